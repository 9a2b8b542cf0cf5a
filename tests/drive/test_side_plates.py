"""Side plates, measured in the files that they are written to."""

import cmath
import math
import pickle
import tomllib
from itertools import combinations

import ezdxf
import numpy as np
import pytest

import gearcad as gc
from gearcad.errors import GearcadError
from tests.measuring import dxf_loops, mesh, overlaps_in, section, sound, step_solids
from tests.published import EXAMPLES

SPUR = {"kind": "spur", "module": 1.5, "width": 8, "driver": {"teeth": 18}, "driven": {"teeth": 54}}
SKATE = {"rod": 8, "bearings": "608"}  # 8 × 22 × 7
CENTERS = 0, 54, 54 + cmath.rect(54, math.radians(60))  # 1.5 × (18 + 54) / 2 apart
NEMA_17 = [{"motor": "NEMA 17"}]  # a pilot of 22, M3 on a square of 31, and 24 mm of shaft


def box(*stages, **top):
    stages = stages or (SPUR, SPUR | {"layout_angle": 60})
    return gc.design({"format": 2, "housing": "plates", "shafts": SKATE, "stage": stages} | top)


def circles(part, folder):
    found = ezdxf.readfile(gc.export(part, folder / "plate.dxf")).modelspace().query("CIRCLE")
    return [(complex(*each.dxf.center.vec2), 2 * each.dxf.radius) for each in found]


def diameter_at(holes, center, within=1e-6):
    (diameter,) = (size for at, size in holes if abs(at - center) < within)
    return diameter


def cut_diameter(triangles, height, center):
    loop = min(section(triangles, height), key=lambda each: np.abs(each - center).max())
    radii = np.abs(loop - center)
    assert np.ptp(radii) < 0.02
    return 2 * radii.max()


def failures(drive):
    return {check.name: check.advice for check in drive.findings.checks if not check.ok}


def bought(drive):
    rows = drive.as_dict()["parts_list"]
    return {row["description"]: row["quantity"] for row in rows if not row["made"]}


def heights(drive, name):
    (fitting,) = (each for each in drive.layout.fittings if each.name == name)
    bottom = fitting.places[0].matrix[2, 3]
    return bottom, bottom + fitting.thing.thickness


@pytest.mark.parametrize(
    ("top", "bore", "scale"),
    [
        ({"process": "fdm"}, 22.3, 1),
        ({"process": "mill"}, 22, 1),
        ({"process": "mill", "hole_allowance": -0.02}, 21.98, 1),
        ({"process": "laser", "kerf": 0.2}, 22.05 - 0.2, 1),
        ({"process": "fdm", "scale": 2}, 44.3, 2),
    ],
)
def test_the_dxf_has_each_bore_on_its_center(top, bore, scale, tmp_path):
    drive = box(**top)
    assert drive.ok, drive.warnings
    for name in ("side-plate-1", "side-plate-2"):
        holes = circles(drive.parts[name], tmp_path)
        assert [diameter_at(holes, scale * at) for at in CENTERS] == pytest.approx([bore] * 3)
        assert bool(drive.parts[name].shape.flat_cut_misses) == (top["process"] != "laser")


@pytest.mark.parametrize(
    ("name", "outer", "way"), [("side-plate-1", 0, 1), ("side-plate-2", 9, -1)]
)
def test_pockets_open_toward_the_gears(name, outer, way, tmp_path):
    solid, triangles = sound(box(process="fdm", first_layer_chamfer=0.4).parts[name], tmp_path)
    assert triangles.bounds[:, 2] == pytest.approx([0, 9])
    assert solid.BoundingBox().zlen == pytest.approx(9, abs=1e-4)
    for center in CENTERS:
        foot, shoulder, pocket = (
            cut_diameter(triangles, outer + way * depth, center) for depth in (0.1, 1.79, 1.81)
        )
        assert pocket == pytest.approx(22.3, abs=0.01)  # 7.2 deep
        assert 15 < shoulder <= 20  # between the inner ring and the catalog's largest
        assert foot - shoulder == pytest.approx(2 * 0.3, abs=0.02)


def test_the_outline_covers_the_wheels_and_pillars_miss_them(tmp_path):
    plate = box(process="fdm").parts["side-plate-1"]
    holes = [hole for hole in circles(plate, tmp_path) if hole[1] < 10]
    edge = dxf_loops(tmp_path / "plate.dxf", 200)[0]
    for center, tip in zip(CENTERS, (15, 42, 42), strict=True):
        assert np.abs(edge - center).min() >= tip + 3 - 1e-6
        assert min(abs(at - center) for at, _ in holes) >= tip + 3 + 5 - 1e-6
    dowels = [at for at, size in holes if size == pytest.approx(4.3)]
    assert len(dowels) == 2 and abs(dowels[0] - dowels[1]) > 100
    assert len(holes) >= 6


@pytest.mark.parametrize(
    "top",
    [
        {"process": "mill", "shaft": NEMA_17, "stage": [SPUR | {"width": 16}]},
        {"process": "laser", "shaft": [{"bearings": "688"}], "stage": [SPUR]},
    ],
    ids=["sunk motor", "unlike bearings"],
)
def test_no_solid_of_the_housing_overlaps_another(top, tmp_path):
    drive = box(**top)
    assert drive.ok, drive.warnings
    solids = step_solids(gc.export(drive, tmp_path / "box.step"))
    boxes = [solid.BoundingBox() for solid in solids]
    boxes = [np.array([[b.xmin, b.ymin, b.zmin], [b.xmax, b.ymax, b.zmax]]) for b in boxes]
    is_gear = [len(solid.Faces()) > 60 for solid in solids]
    assert sum(is_gear) == 2 and len(solids) > 30
    for i, j in combinations(range(len(solids)), 2):
        shared = np.minimum(boxes[i][1], boxes[j][1]) - np.maximum(boxes[i][0], boxes[j][0])
        if shared.min() > 1e-3 and not (is_gear[i] or is_gear[j]):
            assert solids[i].intersect(solids[j]).Volume() < 1e-3
    for gear in (each for each, toothed in zip(boxes, is_gear, strict=True) if toothed):
        assert heights(drive, "side-plate-1")[1] + 2 <= gear[0, 2] + 1e-3
        assert heights(drive, "side-plate-2")[0] - 2 >= gear[1, 2] - 1e-3


def test_beside_an_nu_bearing_both_outer_rings_lie_behind_circlips(tmp_path):
    design = {"format": 2, "ratio": 4, "housing": "plates", "load": {"power": 0.5, "speed": 900}}
    drive = gc.design(design | {"shaft": [{"bearings": ["6204", "NU204"]}]})
    assert drive.ok, drive.warnings
    assert overlaps_in(gc.export(drive, tmp_path / "box.glb")) == []
    rows = {row["description"]: row["quantity"] for row in drive.as_dict()["parts_list"]}
    assert rows["DIN 472 47 × 1.75"] == 2
    # DIN 472 has a groove of 49.5 × 1.85 in a bore of 47, and it begins at the bearing's face.
    bore = drive.as_dict()["bores"][0]
    face = bore["at"][2] + bore["width"] - heights(drive, "side-plate-1")[0]
    plate = mesh(drive.parts["side-plate-1"], tmp_path)
    for z, diameter in ((face - 0.05, 47), (face + 0.05, 49.5), (face + 1.9, 47)):
        loop = min(section(plate, z), key=lambda each: np.abs(each).max())
        assert 2 * np.abs(loop).max() == pytest.approx(diameter, abs=0.02)


def test_a_flat_cut_holds_its_bearings_with_retaining_plates(tmp_path):
    drive = box(SPUR, process="laser", shaft=[{"bearings": "688"}])  # 8 × 16 × 5
    side, retainer = drive.parts["side-plate-1"], drive.parts["retaining-plate-1"]
    assert 15 < diameter_at(circles(retainer, tmp_path), 54) <= 20
    assert heights(drive, "retaining-plate-1")[1] == pytest.approx(heights(drive, side.name)[0])
    assert drive.parts["input-shaft-bearing-1-ring"].length == pytest.approx(7 - 5)
    triangles = mesh(side, tmp_path)
    assert len(np.unique(triangles.vertices[:, 2].round(6))) == 2
    bearing = next(b for b in drive.as_dict()["bores"] if b["name"] == "output-shaft-bearing-1")
    assert bearing["at"][2] - heights(drive, "retaining-plate-1")[1] == pytest.approx(0.1)


def test_the_motor_has_its_pattern_and_is_sunk_only_where_its_shaft_is_short(tmp_path):
    narrow, wide = (box(SPUR | {"width": b}, process="fdm", shaft=NEMA_17) for b in (8, 18))
    holes = circles(narrow.parts["side-plate-1"], tmp_path)
    assert diameter_at(holes, 0) == pytest.approx(22.3)
    for corner in (1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j):
        assert diameter_at(holes, 15.5 * corner, 1e-3) == pytest.approx(3.2 + 0.3)
    assert narrow.ok and wide.ok
    assert bought(narrow)["ISO 4762 M3 × 10"] == 4  # 9 - 3.2 of plate, and 4.2 of thread
    flush, sunk = (section(mesh(d.parts["side-plate-1"], tmp_path), 1) for d in (narrow, wide))
    assert len(flush) - len(sunk) == 4
    square = min(sunk, key=lambda loop: np.abs(loop).max())
    assert 42.3 < np.ptp(square.real) < 44 and "recess needs support" in str(wide.findings.notes)


def test_the_keys_of_the_plates(tmp_path):
    usual = box(SPUR, process="mill")
    own = box(SPUR, process="mill", plates={"thickness": 12, "material": "POM", "bolt": 6})
    for drive, thickness, hole, density in ((usual, 10, 4.5, 2700), (own, 12, 6.6, 1410)):
        triangles = mesh(drive.parts["side-plate-2"], tmp_path)
        assert triangles.extents[2] == pytest.approx(thickness)
        sizes = [round(size, 6) for _, size in circles(drive.parts["side-plate-2"], tmp_path)]
        assert sizes.count(hole) == bought(drive)[f"ISO 4032 M{int(hole)}"] >= 4
        (row,) = (r for r in drive.as_dict()["parts_list"] if r["name"] == "side-plate-2")
        assert row["mass"] == pytest.approx(triangles.volume * density * 1e-9, rel=2e-3)


def test_pillars_leave_a_racks_path_free(tmp_path):
    drive = box({"kind": "rack", "module": 1.5, "width": 8, "driver": {"teeth": 18}})
    back = drive.stages[0].mounting_distance
    assert drive.ok
    for at, size in circles(drive.parts["side-plate-1"], tmp_path):
        assert size > 10 or not 13.5 - 1.5 - 5 < at.real < back + 5


def test_pillars_stand_outside_a_chain(tmp_path):
    sprockets = {"driver": {"teeth": 17}, "driven": {"teeth": 17}}
    drive = box({"kind": "chain", "chain": "06B-1", "center_distance": 300} | sprockets)
    strand = 9.525 / math.sin(math.pi / 17) / 2 + 8.26 / 2
    holes = [at for at, size in circles(drive.parts["side-plate-1"], tmp_path) if size < 10]
    assert drive.ok and len(holes) > 6
    assert all(abs(at - np.clip(at.real, 0, 300)) > strand + 5 for at in holes)


def test_a_frozen_or_pickled_box_has_the_same_plates(tmp_path):
    drive = gc.design(EXAMPLES / "printed-box.toml")
    content = tomllib.loads(gc.export(drive, tmp_path / "box.toml").read_text(encoding="utf-8"))
    assert content["plates"] == {"thickness": 9, "bolt": 4}
    for copy in (gc.design(content), pickle.loads(pickle.dumps(drive))):
        assert copy.parts["side-plate-2"].as_dict() == drive.parts["side-plate-2"].as_dict()


def test_every_format_takes_plates_and_pillars(tmp_path):
    parts = box(SPUR, process="fdm").parts
    for suffix in ("svg", "3mf", "png", "pdf"):
        assert gc.export(parts["side-plate-2"], tmp_path / f"plate.{suffix}").stat().st_size
    for name, sizes in (("side-plate-2", {54, 9}), ("pillar", {4.3, 10})):
        sheet = ezdxf.readfile(gc.export(parts[name], tmp_path / "a.drawing.dxf")).modelspace()
        assert sizes <= {round(each.get_measurement(), 3) for each in sheet.query("DIMENSION")}


def test_plates_hold_no_oil():
    def said(speed, **keys):
        stage, load = {"kind": "helical", "ratio": 3} | keys, {"power": 2, "speed": speed}
        return " ".join(box(stage, load=load, shafts={}).warnings)

    assert 'lubrication = "grease" is tolerable' in said(700)
    assert "hold no oil" not in said(700, lubrication="grease")
    assert "grease will not do" in said(6000)


def test_a_layout_that_cannot_work_names_the_parts(tmp_path):
    small = SPUR | {"module": 1, "driver": {"teeth": 20}, "driven": {"teeth": 30}}
    drive = box(small, process="fdm", shaft=NEMA_17)
    advice = failures(drive)["material between holes"]
    assert "output-shaft-bearing-1 and the motor's pilot" in advice and "center distance" in advice
    mesh(drive.parts["side-plate-1"], tmp_path)
    behind = box(small, process="fdm", shaft=[*NEMA_17, {"end_side": "bottom"}])
    assert "the motor collides with output-shaft" in failures(behind)["room in the housing"]
    assert "seat of a bearing" in failures(box(SPUR, process="laser", plates={"thickness": 3}))
    assert "input-shaft free end" in failures(box(SPUR, plates={"thickness": 30}))


def test_an_open_center_distance_makes_room_for_the_motor():
    load, shaft = {"power": 0.37, "speed": 1400}, [{"motor": "IEC 71"}]  # a pilot of 110
    drive = box({"kind": "helical", "ratio": 2}, load=load, shafts={}, shaft=shaft)
    assert "material between holes" not in failures(drive)
    assert drive.stages[0].center_distance > 55 + drive.as_dict()["bores"][0]["diameter"] / 2


@pytest.mark.parametrize(
    ("top", "reason"),
    [
        *(
            ({"stage": [{"kind": k, "module": 2, "ratio": 10}]}, "not parallel")
            for k in ("bevel", "worm")
        ),
        (
            {"stage": [SPUR, {"kind": "crossed", "module": 2, "ratio": 2}]},
            "stage 2 .* not parallel",
        ),
        ({"stage": [{"kind": "planetary", "ratio": 4}]}, "one axis"),
        ({"stage": [{"kind": "internal", "ratio": 4}]}, "ring closes round"),
        ({"stage": [SPUR, SPUR | {"layout_angle": 180}]}, "one axis.*layout_angle"),
        ({"stage": [SPUR | {"idlers": [{"teeth": 20, "overhung": True}]}]}, "take overhung out"),
        ({"shafts": {"walls": "separate"}}, "take walls out"),
        ({"shafts": {"bearings": ["6204", "NU204"]}, "process": "laser"}, "NU204 needs a circlip"),
        ({"housing": "none", "plates": {"bolt": 4}}, "no effect without housing"),
        ({"plates": {"bolt": 7}}, "M7"),
        ({"plates": {"thickness": 2}}, "no seat"),
        ({"plates": {"material": "cheese"}}, "plates: .*cheese"),
        ({"stage": [SPUR | {"driven": {"teeth": 54, "name": "pillar"}}]}, "taken by the housing"),
    ],
)
def test_refusals(top, reason):
    with pytest.raises(GearcadError, match=reason):
        box(**top)
