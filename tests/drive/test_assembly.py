import math
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from gearcad.drive.layout.assembly import assembly_items
from tests import measuring
from tests.designing import drive, solve
from tests.published import FORMAT_1

LOAD = {"power": 3, "speed": 900, "life": 5000}


def assembled(design, folder):
    solids = measuring.step_solids(gc.export(design, folder / "assembly.step"))
    names = [item.name for item in assembly_items(design.layout)]
    assert len(solids) == len(names) and all(solid.isValid() for solid in solids)
    return dict(zip(names, solids, strict=True))


def require_apart(design, solids):
    """Teeth touch along lines, which booleans handle badly, so meshing pairs go by their ends."""
    meshing = {frozenset(m.name for m in stage.members) for stage in design.stages if stage.pairs}
    for (one, first), (other, second) in combinations(solids.items(), 2):
        if {one, other} in meshing:
            assert measuring.tooth_overlap(first, second) < 1e-4, (one, other)
        else:
            assert measuring.common_volume(first, second) < 1e-3, (one, other)


def test_in_the_reducer_nothing_intersects_and_each_key_lies_in_both_grooves(tmp_path):
    design = gc.design(FORMAT_1 / "reducer.toml")
    solids = assembled(design, tmp_path)
    assert set(solids) == {
        "pinion",
        "wheel",
        "pinion-key",
        "wheel-key",
        "input-shaft",
        "output-shaft",
    }
    require_apart(design, solids)
    for gear, shaft, x in (("pinion", "input-shaft", 0), ("wheel", "output-shaft", 300)):
        twisted = solids[f"{gear}-key"].rotate((x, 0, 0), (x, 0, 1), 0.5)
        assert all(measuring.common_volume(twisted, solids[name]) > 10 for name in (gear, shaft))


@pytest.mark.parametrize(
    "options", [{"kind": "helical", "helix": -20}, {"kind": "herringbone", "groove": 3}]
)
def test_helical_pairs_are_placed_in_mesh(options, tmp_path):
    design = drive(module=3, width=24, ratio=1.7, layout_angle=40, driver={"teeth": 13}, **options)
    solids = assembled(design, tmp_path)
    require_apart(design, solids)
    center = design.stages[0].center_distance * np.exp(1j * math.radians(40))
    assert complex(solids["wheel"].Center().x, solids["wheel"].Center().y) == approx(
        center, abs=1e-3
    )
    assert (
        measuring.tooth_overlap(solids["pinion"].rotate((0, 0, 0), (0, 0, 1), 0.3), solids["wheel"])
        > 0.05
    )


def test_three_stages(tmp_path):
    design = gc.design(FORMAT_1 / "three-stage.toml")
    result = design.as_dict()
    assert design.ok and result["output"]["speed"] == approx(1450 / 15)
    assert result["output"]["torque"] == approx(
        2200 / (1450 * math.pi / 30) * 15 * 0.98 * 0.98 * 0.97
    )
    assert [stage["driven"]["direction"] for stage in result["stages"]] == [-1, 1, 1]
    assert result["stages"][1]["driven"]["bore"] == result["stages"][2]["driver"]["bore"]
    assert assembled(design, tmp_path)
    assert measuring.overlaps_in(gc.export(design, tmp_path / "assembly.glb")) == []


@pytest.mark.parametrize(
    "stages",
    [
        [{"kind": "bevel", "ratio": 2}, {"kind": "spur", "ratio": 2, "layout_angle": 90}],
        [
            {"kind": "belt", "ratio": 2, "crossed": True, "driver": {"diameter": 80}},
            {"kind": "worm", "module": 5, "ratio": 10},
        ],
        [
            {"kind": "planetary", "ratio": 4},
            {
                "kind": "belt",
                "ratio": 1.5,
                "section": "SPA",
                "grooves": 2,
                "driver": {"diameter": 125},
            },
        ],
        [{"kind": "chain", "ratio": 2, "strands": 2}, {"kind": "planetary", "ratio": 0.25}],
    ],
    ids=lambda stages: "-".join(stage["kind"] for stage in stages),
)
def test_mixed_trains_assemble_without_overlap(stages):
    from gearcad.solids.mesh import build_mesh

    design = gc.design({"load": LOAD, "backlash": 0.1, "stage": stages})
    assert design.ok, design.warnings
    items = assembly_items(design.layout)
    solids = [build_mesh(item.body, 0.004).placed(item.placement).manifold() for item in items]
    for (one, first), (other, second) in combinations(zip(items, solids, strict=True), 2):
        # Where a shaft fills its bore, their chords overlap by no more than the tolerance.
        shared = first ^ second
        assert shared.volume() <= 0.002 * shared.surface_area() + 1e-9, (one.name, other.name)


def test_parts_that_collide_are_reported():
    stages = [{"kind": "spur", "ratio": 2}, {"kind": "chain", "ratio": 2, "layout_angle": 180}]
    assert gc.design({"load": LOAD, "stage": stages}).ok
    stages = [stages[0], {"kind": "spur", "ratio": 4, "layout_angle": 180, "axial_gap": 14}]
    tight = gc.design({"load": LOAD, "stage": stages})
    assert not tight.ok and "collides with" in tight.warnings[0]


def test_a_pinion_too_small_for_its_keyway_is_one_piece_with_its_shaft(tmp_path):
    design = gc.design(FORMAT_1 / "two-stage.toml")
    pinion = design.as_dict()["stages"][0]["driver"]
    assert (
        pinion["integral"]
        and pinion["bore"] is None
        and pinion["shaft_diameter"] >= pinion["shaft_required"]
    )
    assert any("one piece with its shaft, since" in text for text in design.warnings)
    _, mesh = measuring.sound(design.parts["stage1-pinion"], tmp_path)
    radii = [np.abs(measuring.section(mesh, z)[0]).max() for z in (-10, 10)]
    assert radii == approx([pinion["shaft_diameter"] / 2, pinion["tip_diameter"] / 2], abs=0.01)


def test_a_shaft_has_shoulder_keyseat_and_circlip_groove(tmp_path):
    _, mesh = measuring.sound(gc.design(FORMAT_1 / "reducer.toml").parts["input-shaft"], tmp_path)
    shoulder, seat, groove, journal = (
        measuring.section(mesh, z)[0] for z in (-1, 61.5, 123 + 2.1, 123 + 2.2)
    )
    assert [2 * np.abs(loop).max() for loop in (seat, groove, journal)] == approx(
        [55, 52, 55], abs=0.02
    )
    assert 2 * np.abs(shoulder).max() > 60
    keyseat = seat[np.abs(seat) < 27.4]
    assert (keyseat.real.min(), np.ptp(keyseat.imag)) == approx((27.5 - 6, 16), abs=1e-3)


def test_hollow_shafts(tmp_path):
    solid, hollow = (drive(LOAD, {"shafts": {"hollow": share}}, ratio=2) for share in (0, 0.5))
    required = [each.as_dict()["stages"][0]["driven"]["shaft_required"] for each in (solid, hollow)]
    assert required[1] == approx(required[0] / (1 - 0.5**4) ** (1 / 3))
    outer, inner = measuring.section(
        measuring.sound(hollow.parts["output-shaft"], tmp_path)[1], -10
    )
    assert np.abs(inner).max() == approx(np.abs(outer).max() / 2, abs=0.01)
    with pytest.raises(gc.GearcadError, match="breaks through under the joint"):
        drive(LOAD, {"shafts": {"hollow": 0.85}}, ratio=2)


def test_the_hub_follows_from_the_joint():
    stage = solve(
        {"torque": 300, "speed": 100},
        kind="chain",
        ratio=1,
        chain="20B",
        driven={"material": "GG240"},
    )
    steel, iron = stage["driver"], stage["driven"]
    for part, pressure in ((steel, 125), (iron, 75)):
        needed = 600_000 / 48 / (3.5 * pressure) + 14
        assert (
            needed <= part["joint"]["key_length"] < 1.15 * needed
            and part["joint"]["key_length"] <= part["hub_length"]
        )
    assert iron["hub_diameter"] > steel["hub_diameter"] > 1.5 * 48


def test_where_one_key_would_be_too_long_another_joint_is_chosen():
    def pulley(stress, **driver):
        sizes = {"ratio": 1, "driver": {"diameter": 400, "material": "GG240"} | driver}
        return solve(
            {"torque": 2000, "speed": 100}, {"shafts": {"stress": stress}}, kind="belt", **sizes
        )

    assert pulley(18)["driver"]["joint"]["keys"] == 2 and "two keys" in pulley(18)["said"]
    assert pulley(40)["driver"]["joint"]["kind"] == "involute-spline"
    assert "use two keys or a spline" in pulley(18, joint="parallel-key")["said"]


def test_a_large_wheel_gets_a_web_unless_told_not_to():
    load = {"power": 38, "speed": 1000, "life": 5000}
    assert "web" in solve(load, ratio=4)["driven"] and "web" not in solve(load, ratio=4)["driver"]
    assert "web" not in solve(load, ratio=4, driven={"web": False})["driven"]


def test_the_parts_list():
    rows = gc.design(FORMAT_1 / "reducer.toml").as_dict()["parts_list"]
    assert [row["name"] for row in rows if row["made"]] == [
        "pinion",
        "wheel",
        "input-shaft",
        "output-shaft",
    ]
    assert {"DIN 6885 A 16 × 10 × 45", "DIN 471 85 × 3"} <= {row["description"] for row in rows}
    planets = next(
        row
        for row in gc.design(FORMAT_1 / "planetary.toml").as_dict()["parts_list"]
        if row["name"] == "planet"
    )
    assert planets["quantity"] == 3


def test_a_scaled_design_stays_in_mesh(tmp_path):
    design = gc.design(FORMAT_1 / "corrected-pinion.toml", scale=0.1, process="fdm")
    solids = assembled(design, tmp_path)
    assert solids["wheel"].BoundingBox().zlen == approx(10, abs=1e-3)
    assert solids["output-shaft"].BoundingBox().center.x == approx(39.292, abs=1e-3)
    assert design.stages[0].mesh_check["backlash"] == approx(0.2, abs=0.003)
    assert measuring.tooth_overlap(solids["pinion"], solids["wheel"]) == 0


@pytest.mark.parametrize("joint", ["d-bore", "hexagon", "involute-spline", "axial-pin"])
def test_a_hub_slides_off_its_shaft(joint):
    design = drive(
        module=2,
        width=10,
        ratio=1,
        driver={"bore": 12, "joint": joint},
        driven={"bore": 12, "joint": joint},
    )
    for gear, shaft, way in (("pinion", "input-shaft", 1), ("wheel", "output-shaft", -1)):
        hub, rod = (
            measuring.manifold(gc.to_trimesh(design.parts[name], 0.001)) for name in (gear, shaft)
        )
        assert all((hub.translate((0, 0, way * z)) ^ rod).volume() < 0.3 for z in (5, 12, 20))


def test_a_plate_that_is_cut_flat_is_rated_without_a_boss():
    pinion = solve(
        {"power": 0.25, "speed": 2500}, {"process": "laser"}, kind="chain", chain="25", ratio=4
    )["driver"]
    assert (pinion["hub_length"], pinion["joint"]["key_ends"]) == (pinion["width"], "square")
    assert pinion["joint"]["pressure"] == approx(2 * 954.9 / 8 / (0.8 * pinion["width"]), rel=1e-3)
