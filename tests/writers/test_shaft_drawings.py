"""The drawings of shafts, spacers and side plates, read back from their DXFs."""

from functools import cache
from pathlib import Path

import pytest
import shapely

import gearcad as gc
from gearcad.solids.mesh import build_mesh
from gearcad.writers.drawings.remarks import part_remarks
from tests.reading_drawings import Drawing, numbers

EXAMPLES = Path(__file__).parents[2] / "examples"
FINE = {"kind": "spur", "module": 0.5, "width": 3, "driver": {"teeth": 20}, "driven": {"teeth": 40}}
PAIR = FINE | {"module": 3, "width": 30}
DESIGNS = {
    "reducer": EXAMPLES / "reducer.toml",
    "printed": EXAMPLES / "printed-box.toml",
    "tiny": {"format": 2, "shafts": {"rod": 3}, "stage": [FINE]},
    "huge": {
        "format": 2,
        "load": {"power": 900, "speed": 60},
        "stage": [
            {"kind": "spur", "module": 30, "width": 1000, "ratio": 2, "driver": {"teeth": 30}}
        ],
    },
    "milled": {
        "format": 2,
        "housing": "plates",
        "shaft": [{"motor": "NEMA 17"}],
        "stage": [FINE | {"module": 1, "width": 6, "driven": {"teeth": 80}}],
    },
}
LIMITS = {
    (24, "j6"): (0.009, -0.004),
    (28, "h9"): (0, -0.052),
    (30, "k6"): (0.015, 0.002),
    (40, "k6"): (0.018, 0.002),
    (55, "k6"): (0.021, 0.002),
    (70, "m6"): (0.030, 0.011),
    (75, "k6"): (0.021, 0.002),
    (75, "h9"): (0, -0.074),
    (80, "k6"): (0.021, 0.002),
}
"""From the tables of ISO 286-2."""
SHAFTS = ("stage1-pinion", "stage2-pinion", "output-shaft")


@cache
def solved(design):
    return gc.design(DESIGNS[design])


@cache
def drawn(design, name, units="mm"):
    return Drawing.of(solved(design).parts[name], units, name)


def steps_of(name):
    return next(s for s in solved("reducer").as_dict()["shafts"] if s["name"] == name)["steps"]


@pytest.mark.parametrize("name", SHAFTS)
def test_every_diameter_is_given_with_its_limits(name):
    drawing = drawn("reducer", name)
    diameters = [size for size in drawing.sizes if size.text.startswith("⌀")]
    assert drawing.faults() == []
    assert {round(step["diameter"], 2) for step in steps_of(name)} == {d.number for d in diameters}
    for step in (step for step in steps_of(name) if step.get("class")):
        fit = step["diameter"], step["class"]
        text = next(d.text for d in diameters if d.text.startswith("⌀{:g} {}".format(*fit)))
        assert tuple(numbers(text.partition("(")[2])) == LIMITS[fit]


@pytest.mark.parametrize("name", SHAFTS)
def test_diameters_and_lengths_are_those_of_the_solid(name):
    sizes = drawn("reducer", name).sizes
    solid = build_mesh(solved("reducer").parts[name].shape.body, 0.02).manifold()
    low, high = solid.bounding_box()[2::3]
    origin = min(point.real for size in sizes if not size.upright for point in size.points)
    assert all(size.number == pytest.approx(size.measured, abs=0.006) for size in sizes)
    assert max(size.measured for size in sizes) == pytest.approx(high - low, abs=0.01)
    for size in (size for size in sizes if size.text.startswith("⌀")):
        loops = solid.slice(low + size.points[0].real - origin).to_polygons()
        radius = max(abs(complex(*point)) for loop in loops for point in loop)
        assert 2 * radius == pytest.approx(size.number, abs=0.05)


@pytest.mark.parametrize("name", SHAFTS)
def test_each_shoulder_and_keyseat_is_placed_once_from_the_left_face(name):
    steps, sizes = steps_of(name), drawn("reducer", name).sizes
    level = [size for size in sizes if not size.upright]
    origin = min(point.real for size in level for point in size.points)
    running = [round(s.measured, 3) for s in level if abs(s.points[0].real - origin) < 1e-6]
    following = zip(steps, [*steps[1:], {"diameter": 0}], strict=True)
    faces = [step["end"] for step, after in following if step["diameter"] != after["diameter"]]
    keyseats = [step["keyseat"] for step in steps if step.get("keyseat")]
    for place in (*faces, *(start for start, _ in keyseats)):
        assert running.count(round(place - steps[0]["start"], 3)) == 1
    for start, end in keyseats:
        assert pytest.approx(end - start) in [size.measured for size in level]


def test_a_pinion_shaft_has_all_that_a_quote_needs():
    drawing = drawn("reducer", "stage2-pinion")
    gear, texts = solved("reducer").stages[1].driver, [size.text for size in drawing.sizes]
    assert {"16 N9 (0/−0.043)", "49 (0/−0.2)"} <= set(texts)  # DIN 6885 on 55 mm
    assert drawing.row("Number of teeth") == str(gear.teeth)
    assert {"A", "B", "A-B", "C", "C–C", "Ra 0.8", "relief R0.8", "1.6 × 45°"} <= set(drawing.texts)
    for words in ("16MnCr5", "HRC", "CHD", "ISO 1328-1", "ISO 6411", "ISO 2768", "bearing 32308"):
        assert words in drawing.prose
    assert "seal's track" in drawn("reducer", "stage1-pinion").prose


def test_a_bevel_pinion_has_its_table_and_its_apex():
    drive = gc.design(EXAMPLES / "bevel.toml")
    shaft, gear = drive.parts["pinion"], drive.stages[0].driver
    drawing, teeth = Drawing.of(shaft), shaft.sizes.steps[-1]
    shoulder = max(step.end for step in shaft.sizes.steps if step.role == "bearing")
    apex = teeth.start - shoulder + gear.mounting_distance
    assert f"From the bearing shoulder at {shoulder - shaft.ends[0]:g}," in drawing.prose
    assert drawing.row("Shaft angle") == "60°"
    assert f"apex at {round(apex, 2):g} ±0.05" in drawing.prose
    assert any(text.startswith("1.3 H13 wide") for text in drawing.texts)  # DIN 471 on 20 mm
    assert drawing.faults() == []


def test_a_pulley_that_is_cut_into_its_shaft_has_its_grooves():
    small = {"diameter": 63, "integral": True}
    stage = {"kind": "belt", "section": "SPZ", "driver": small, "driven": {"diameter": 160}}
    drive = gc.design({"load": {"power": 3, "speed": 1450}, "stage": [stage]})
    drawing = Drawing.of(drive.layout.lines[0].shaft)
    assert drawing.row("Datum diameter") == "63"
    assert drawing.faults() == []


def test_inches():
    drawing = drawn("reducer", "stage1-pinion", "in")
    assert all(abs(size.number - size.measured / 25.4) < 6e-4 for size in drawing.sizes)
    assert "⌀1.1811 k6 (+0.0005/+0.0001)" in drawing.texts
    assert drawing.faults() == []


@pytest.mark.parametrize("design", ["tiny", "huge"])
def test_nothing_overlaps_on_a_thin_rod_or_a_long_shaft(design):
    shaft = solved(design).layout.lines[-1].shaft
    assert shaft.diameter == 3 or shaft.sizes.length > 1900
    assert Drawing.of(shaft).faults() == []


@pytest.mark.parametrize(
    ("joint", "words"),
    [
        ("parallel-key", "8 N9"),
        ("inch-key", "6.35 H9 (+0.036/0)"),
        ("taper-key", "8 D10"),
        ("involute-spline", "DIN 5480"),
        ("taper-pin", "drilled together"),
        ("hexagon", "across flats"),
        ("d-bore", "22.5"),
    ],
)
def test_a_plain_bar_of_format_1_shows_its_joint(joint, words):
    stage = PAIR | {"driver": {"teeth": 20, "bore": 25, "joint": joint}}
    drawing = Drawing.of(gc.design({"stage": [stage]}).parts["input-shaft"])
    assert drawing.faults() == []
    assert words in drawing.prose
    assert "A-B" not in drawing.texts


def test_a_spacer_slides_on_and_has_a_close_length():
    spacer, drawing = (
        solved("reducer").parts["stage2-pinion-spacer"],
        drawn("reducer", "stage2-pinion-spacer"),
    )
    assert sorted(size.measured for size in drawing.sizes) == pytest.approx(
        sorted(spacer.sizes.as_dict().values())
    )
    assert {"⌀40.1 H11 (+0.16/0)", f"{spacer.length:g} ±0.05"} <= set(drawing.texts)
    assert drawing.faults() == []


@pytest.mark.parametrize(("design", "is_fitted"), [("milled", True), ("printed", False)])
def test_a_plates_table_has_each_hole_where_it_is_drawn(design, is_fitted):
    plate, drawing = solved(design).parts["side-plate-1"], drawn(design, "side-plate-1")
    assert drawing.faults() == []
    assert ("H7 (+0.021/0)" in drawing.prose) == is_fitted
    origin = next(
        size for size in drawing.sizes if not size.upright and "(" not in size.text
    ).points[1]
    circles = [(complex(*c.dxf.center.vec2), c.dxf.radius) for c in drawing.space.query("CIRCLE")]
    for number, hole in enumerate(plate.holes, 1):
        x, y = (f"{round(each, 3):g}" for each in (hole.x, hole.y))
        assert f"{number} {hole.use} {x} {y} ⌀{hole.widest:g}" in drawing.prose
        center = origin + hole.center
        assert any(abs(at - center) + abs(2 * r - hole.widest) < 1e-6 for at, r in circles)
        middle = shapely.Point(center.real * drawing.scale, center.imag * drawing.scale)
        nearest = min(box.distance(middle) for text, box in drawing.labels if text == str(number))
        assert nearest < hole.widest / 2 * drawing.scale + 25


@pytest.mark.parametrize(
    ("design", "name", "noun"),
    [
        ("reducer", "output-shaft", "shaft"),
        ("reducer", "stage2-pinion-spacer", "spacer"),
        ("milled", "side-plate-1", "plate"),
    ],
)
def test_a_title_in_inches_has_no_millimeters(design, name, noun):
    texts = drawn(design, name, "in").texts
    assert texts[texts.index(name) + 1] == noun


def test_the_sheets_of_a_design_warn_of_its_failure_and_give_quantities(tmp_path):
    stage = {"kind": "planetary", "ratio": 4, "module": 1, "width": 5}
    drive = gc.design({"format": 2, "load": {"power": 5, "speed": 1450}, "stage": [stage]})
    assert not drive.ok
    files = gc.export_all(drive, tmp_path, "drawing.dxf")
    for name in drive.parts:
        text = Path(files[name]["drawing.dxf"]).read_text(encoding="utf-8")
        assert "THIS DESIGN FAILS A CHECK" in text
        assert name not in ("planet", "ring") or ("Quantity: 3 per" in text) == (name == "planet")
    assert not any("FAILS" in str(notes) for notes in part_remarks(solved("reducer")).values())


@pytest.mark.parametrize(
    ("example", "label", "key"),
    [
        ("rack", "Pinion's axis to rack's back", "mounting_distance"),
        ("bevel", "Shaft angle", "shaft_angle"),
        ("worm", "Center distance", "center_distance"),
    ],
)
def test_racks_bevels_and_worms_have_their_mates_and_backlash(example, label, key):
    drive = gc.design(EXAMPLES / f"{example}.toml")
    stage = next(each for each in drive.stages if each.kind == example)
    figures = stage.figures.as_dict()
    for part, mate in ((stage.driver, stage.driven), (stage.driven, stage.driver)):
        drawing = Drawing.of(drive.parts[part.name])
        assert drawing.faults() == []
        assert drawing.row("Mate").startswith(f"{mate.name}, ")
        assert drawing.row("Normal backlash, teeth as drawn") == f"{figures['backlash']:.3f}"
        assert numbers(drawing.row(label))[0] == pytest.approx(figures[key], abs=1e-3)
        assert example == "bevel" or "±" in drawing.row(label)


def test_a_plates_section_stands_in_line_under_its_face():
    plate, drawing = solved("printed").parts["side-plate-1"], drawn("printed", "side-plate-1")
    length, thickness = (
        next(size for size in drawing.sizes if size.measured == pytest.approx(each, abs=0.01))
        for each in (plate.blank.length, plate.thickness)
    )
    assert thickness.points[0].real == pytest.approx(length.points[0].real, abs=0.05)
