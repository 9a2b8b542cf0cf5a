"""The assembly drawing, read back from its DXF and held against the result."""

import shutil
import subprocess
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
import shapely

import gearcad as gc
from gearcad.writers.drawings import dxf
from gearcad.writers.drawings.assembly.balloons import place_balloons
from gearcad.writers.formats import Options
from tests.reading_drawings import Drawing, numbers

EXAMPLES = Path(__file__).parents[2] / "examples"
PAIR = {"kind": "spur", "module": 2, "width": 12, "driver": {"teeth": 18}, "driven": {"teeth": 30}}
OWN = {
    "bent": {"format": 2, "shafts": {"rod": 8}, "stage": [PAIR, PAIR | {"layout_angle": 70}]},
    "crossed": EXAMPLES / "crossed.toml",
}
NAMES = ("three-stage", "bevel", "crossed", "planetary", "rack", "printed-box", "printed-pair")


@cache
def solved(name):
    return gc.design(OWN.get(name, EXAMPLES / f"{name}.toml"))


@cache
def drawn(name, units="mm"):
    return Drawing(dxf.write_drive(solved(name), Options(units=units)))


def balloons(drawing):
    """Each number in a circle, with its leader from the part to that circle, in the model's mm."""
    lines = [
        [complex(point.x, point.y) for point in (line.dxf.start, line.dxf.end)]
        for line in drawing.space.query("LINE[layer=='DIMENSIONS']")
    ]
    found = []
    for circle in drawing.space.query("CIRCLE[layer=='DIMENSIONS']"):
        center = complex(circle.dxf.center.x, circle.dxf.center.y)
        middle = shapely.Point(center.real * drawing.scale, center.imag * drawing.scale)
        (number,) = (text for text, box in drawing.labels if box.contains(middle))
        (leader,) = (
            ends for ends in lines if abs(abs(ends[1] - center) - circle.dxf.radius) < 1e-6
        )
        found.append((int(number), shapely.LineString([(p.real, p.imag) for p in leader])))
    return found


def hatched(drawing):
    """The area of each hatch in the model's mm, with its pattern."""
    found = []
    for hatch in drawing.space.query("HATCH"):
        area = shapely.Polygon()
        for path in hatch.paths:
            area ^= shapely.Polygon([point[:2] for point in path.vertices]).buffer(0)
        found.append((area, (hatch.dxf.pattern_angle, round(hatch.dxf.pattern_scale, 6))))
    return found


@pytest.mark.parametrize("name", [*NAMES, "bent"])
def test_each_item_has_one_balloon_and_nothing_overlaps(name):
    drawing, rows = drawn(name), solved(name).as_dict()["parts_list"]
    found = balloons(drawing)
    assert drawing.faults() == []
    shown = [number for number, row in enumerate(rows, 1) if row["name"] != "set screw"]
    assert sorted(number for number, _ in found) == shown
    assert not any(one.crosses(other) for (_, one), (_, other) in combinations(found, 2))
    for number, row in enumerate(rows, 1):
        assert f"{number} {row['quantity']} {row['name'][:12]}" in drawing.prose


@pytest.mark.parametrize("name", ["bent", "crossed", "planetary", "printed-box"])
def test_center_distances_are_measured_on_the_section(name):
    sizes = drawn(name).sizes
    assert all(size.number == pytest.approx(size.measured, abs=0.051) for size in sizes)
    for stage in solved(name).stages:
        assert pytest.approx(stage.center_distance, abs=1e-4) in [size.measured for size in sizes]


def test_a_center_distance_has_half_of_it7_and_a_chain_none():
    first, _, chain = (stage.center_distance for stage in solved("three-stage").stages)
    texts = {size.number: size.text for size in drawn("three-stage").sizes}
    unit = 0.45 * first ** (1 / 3) + 0.001 * first
    assert numbers(texts[round(first, 3)])[1] in (round(n * unit / 2000, 3) for n in (16, 25))
    assert texts[round(chain, 1)] == f"{chain:.1f}, not to scale"


def test_spans_are_those_between_the_bores_of_the_result():
    bores = solved("three-stage").as_dict()["bores"]
    measured = [size.measured for size in drawn("three-stage").sizes]
    for lower, upper in zip(bores[::2], bores[1::2], strict=True):
        assert pytest.approx(upper["at"][2] - lower["at"][2] - lower["width"]) in measured


def test_balloons_point_at_their_own_parts():
    """Wheels and spacers are hatched, and shafts and keys are not."""
    drawing, rows = drawn("three-stage"), solved("three-stage").as_dict()["parts_list"]
    areas = shapely.union_all([area for area, _ in hatched(drawing)])
    shafts = {shaft["name"] for shaft in solved("three-stage").as_dict()["shafts"]}
    for number, leader in balloons(drawing):
        row = rows[number - 1]
        if row["name"] != "chain":
            is_cut = row["made"] and row["name"] not in shafts
            assert areas.contains(shapely.Point(leader.coords[0])) == is_cut, row["name"]


def test_neighbors_are_hatched_differently_and_do_not_overlap():
    for (one, pattern), (other, its) in combinations(hatched(drawn("printed-box")), 2):
        assert one.intersection(other).area < 0.01
        assert pattern != its or one.distance(other) > 0.5


def test_only_a_bent_train_is_developed():
    assert "Developed section through the shafts" in drawn("bent").texts
    assert "Section through the shafts" in drawn("planetary").texts
    assert sum(text.startswith("Section along") for text in drawn("crossed").texts) == 2


def test_notes_give_the_rating_and_the_sense():
    result, prose = solved("planetary").as_dict(), drawn("planetary").prose
    assert "Rated input 5.5 kW" in prose
    assert "Ratio 5:1. The output turns with the input." in prose
    assert f"ISO VG {result['stages'][0]['viscosity_grade']}" in prose
    assert "turns against the input" in drawn("printed-pair").prose


def test_inches():
    drawing = drawn("rack", "in")
    assert all(abs(size.number - size.measured / 25.4) < 0.006 for size in drawing.sizes)
    assert "0.536 hp" in drawing.prose  # 0.4 kW
    assert drawing.faults() == []


def test_a_crowd_of_leaders_never_crosses():
    dice = np.random.default_rng(1)
    targets = {n: dice.uniform(0, 60, (1, 2)) @ np.array([1, 0.5j]) for n in range(30)}
    placed = place_balloons(targets, 0j, 60 + 30j, [])
    leaders = [shapely.LineString([(p.real, p.imag) for p in (b.tip, b.center)]) for b in placed]
    assert not any(one.crosses(other) for one, other in combinations(leaders, 2))
    assert min(abs(one.center - other.center) for one, other in combinations(placed, 2)) > 8


def test_a_users_words_stay_text(tmp_path):
    name = r"$x^2$ %%c \P <b>"
    stage = PAIR | {"driver": {"teeth": 18, "name": "Ritzel größer"}}
    drive = gc.design({"format": 2, "name": name, "stage": [stage]})
    files = gc.export_all(drive, tmp_path, "drawing.dxf")[""]
    assert Path(files["drawing.dxf"]).name == "assembly.drawing.dxf"
    assert {name, "Ritzel größer"} <= set(Drawing(Path(files["drawing.dxf"]).read_bytes()).texts)
    page = gc.export(drive, tmp_path / "x.pdf")
    assert page.read_bytes().startswith(b"%PDF")
    if shutil.which("pdftotext"):
        assert name in subprocess.check_output(["pdftotext", page, "-"], encoding="utf-8")
