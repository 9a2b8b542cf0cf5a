import math

import numpy as np
import pytest
import shapely
from pytest import approx

import gearcad as gc
from gearcad.parts.joints import JOINTS
from tests import measuring
from tests.published import rows

BORES = {"tangential-key": 60, "serration": 26, "straight-spline": 26, "inch-key": 25.4}
STYLES = {"spur": {}, "helical": {"helix": 15}, "herringbone": {"helix": 25, "herringbone": True}}


def hole(folder, bore, joint, **options):
    return measuring.contours(gc.Hub(bore=bore, joint=joint, **options), folder)[1]


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
@pytest.mark.parametrize("joint", JOINTS)
def test_every_joint_gives_a_sound_gear(joint, style, tmp_path):
    bore = BORES.get(joint, 25)
    measuring.sound(
        gc.Gear(module=bore / 4, teeth=12, shift=0.3, width=14, bore=bore, joint=joint, **style),
        tmp_path,
    )


@pytest.mark.parametrize("joint", JOINTS)
def test_hub_shaft_and_loose_pieces_fit_together(joint, tmp_path):
    torque = 500 if joint == "tangential-key" else 40
    stage = {
        "kind": "friction",
        "ratio": 1,
        "width": 15,
        "driver": {"diameter": 150, "joint": joint},
        "driven": {"joint": joint},
    }
    drive = gc.design({"load": {"torque": torque, "speed": 100}, "stage": stage})
    assert drive.ok, drive.warnings
    solids = measuring.step_solids(gc.export(drive, tmp_path / "assembly.step"))
    assert all(solid.isValid() for solid in solids)
    for index, one in enumerate(solids):
        assert all(measuring.common_volume(one, other) < 1e-3 for other in solids[:index])
    measuring.sound(drive.parts["output-shaft"], tmp_path)


@pytest.mark.parametrize("joint", [kind for kind in JOINTS if kind != "plain"])
def test_every_joint_fails_when_overloaded(joint, run):
    bore = BORES.get(joint, 25)
    line = (
        f"joint --joint {joint} --bore {bore} --hub-length {bore} --shaft-stress 1000 --json "
        "--torque"
    )
    assert run(line, bore**3 / 5000).json["ok"]
    failed = [
        check["name"]
        for check in run(
            line, bore**3 / (8 if "spline" in joint or joint == "serration" else 20), status=1
        ).json["checks"]
        if not check["ok"]
    ]
    assert failed and "shaft torsion" not in failed


@pytest.mark.parametrize(
    ("joint", "bore", "width", "over_keyway"),
    [
        ("parallel-key", 8, 2, 9),
        ("parallel-key", 22, 6, 24.8),
        ("parallel-key", 22.01, 8, 25.31),
        ("parallel-key", 60, 18, 64.4),
        ("parallel-key", 500, 100, 519.5),
        ("inch-key", 25.4, 6.35, 1.114 * 25.4),
        ("woodruff-key", 20, 6, 22.6),
        ("taper-key", 40, 12, 42.4 - 0.5),
        ("gib-head-key", 40, 12, 42.4 - 0.5),
        ("flat-key", 40, 12, 43.7 - 0.5),
        ("saddle-key", 40, 12, 43.7 - 0.5),
    ],
)
def test_keyways_on_the_dxf_match_the_tables(joint, bore, width, over_keyway, tmp_path):
    loop = hole(tmp_path, bore, joint, length=50)
    keyway = loop[np.abs(loop) > bore / 2 + 1e-3]
    assert np.ptp(keyway.imag) == approx(width, abs=1e-6)
    assert np.ptp(loop.real) == approx(over_keyway, abs=0.011 if joint == "inch-key" else 1e-3)


def test_parallel_key_options(tmp_path):
    def area(**options):
        return shapely.Polygon(measuring.xy(hole(tmp_path, 30, "parallel-key", **options))).area

    assert area(keyway_radius=0) - area() == approx(2 * 0.25**2 * (1 - math.pi / 4), rel=0.01)
    assert area(keys=2) - area() == approx(area() - math.pi * 15**2, abs=0.01)
    narrow = hole(tmp_path, 30, "parallel-key", key_width=6)
    assert np.ptp(narrow[narrow.real > 15].imag) == approx(6)


@pytest.mark.parametrize(("entry", "rise"), [("top", 0.4), ("bottom", -0.4)])
def test_a_taper_keyway_slopes_one_in_a_hundred(entry, rise, tmp_path):
    mesh = measuring.mesh(gc.Hub(bore=40, joint="taper-key", length=50, key_entry=entry), tmp_path)
    low, high = (measuring.section(mesh, z)[1].real.max() for z in (5, 45))
    assert high - low == approx(rise, abs=1e-4)


@pytest.mark.parametrize(
    ("joint", "options", "bore", "inner", "outer", "corners"),
    [
        ("straight-spline", {}, 26, 26, 32, 6),
        ("straight-spline", {"spline_series": "light"}, 26, 26, 30, 6),
        ("involute-spline", {"spline_module": 1.25}, 25, 22.5, 25, 18),
        ("involute-spline", {"spline_teeth": 28}, 30, 28, 30, 28),
        ("serration", {}, 26, 26.5, 30.07, 35),
        ("square", {}, 10, 10, 10 * math.sqrt(2), 4),
        ("hexagon", {}, 10, 10, 20 / math.sqrt(3), 6),
        ("d-bore", {"across_flat": 4.4}, 5, 3.8, 5, 1),
        ("axial-pin", {"pin_diameter": 4}, 20, 20, 24, 1),
        ("tangential-key", {}, 100, 100, 2 * math.hypot(50.3, 28.618), 2),
        ("tangential-key", {"reversing": True}, 100, 100, 2 * math.hypot(50.3, 30), 2),
    ],
)
def test_shaped_holes(joint, options, bore, inner, outer, corners, tmp_path):
    loop = hole(tmp_path, bore, joint, **options)
    assert (2 * np.abs(loop).min(), 2 * np.abs(loop).max()) == approx((inner, outer), abs=2e-3)
    assert len(measuring.crossings(loop, (inner + outer) / 4 + 1e-4)) == 2 * corners


@pytest.mark.parametrize(
    "row", rows("din5480_splines"), ids=lambda row: row["reference_diameter_mm"]
)
def test_din_5480_check_values(row, tmp_path):
    bore, module, teeth = (
        float(row["reference_diameter_mm"]),
        float(row["module_mm"]),
        int(row["teeth"]),
    )
    gear = {"teeth": 40, "bore": bore, "joint": "involute-spline", "spline_module": module}
    drive = gc.design(
        {"stage": {"kind": "spur", "module": bore / 10, "width": 10, "ratio": 1, "driver": gear}}
    )
    joint = drive.as_dict()["stages"][0]["driver"]["joint"]
    assert (joint["spline_teeth"], joint["shift"]) == (teeth, approx(float(row["profile_shift"])))
    assert joint["base_diameter"] == approx(float(row["base_diameter_mm"]), abs=1e-3)
    in_hub = measuring.contours(drive.stages[0].driver, tmp_path, 30)[1]
    on_shaft = measuring.section(
        measuring.mesh(drive.parts["input-shaft"], tmp_path, tolerance=0.001), 5
    )[0]
    for loop, small, large in (
        (in_hub, "hub_tip_mm", "hub_root_broached_mm"),
        (on_shaft, "shaft_root_broached_mm", "shaft_tip_mm"),
    ):
        assert (2 * np.abs(loop).min(), 2 * np.abs(loop).max()) == approx(
            (float(row[small]), float(row[large])), abs=3e-3
        )
    pitch_radius = module * teeth / 2 + 1e-4
    assert measuring.thickness(on_shaft, pitch_radius) == approx(
        float(row["tooth_thickness_mm"]), abs=4e-3
    )


@pytest.mark.parametrize(
    ("joint", "taper"), [("grooved-pin", 0), ("spring-pin", 0), ("taper-pin", 0.02)]
)
def test_a_cross_pin_goes_through_both_walls(joint, taper, tmp_path):
    mesh = measuring.mesh(
        gc.Hub(bore=20, diameter=40, length=20, joint=joint, pin_diameter=6), tmp_path
    )
    points = np.concatenate(measuring.section(mesh, 10))
    for end, diameter in (
        (points[points.real < -19.7], 6),
        (points[points.real > 19.7], 6 + 40 * taper),
    ):
        assert 2 * np.abs(end.imag).min() == approx(diameter, abs=0.03)


def test_an_option_of_another_joint_is_refused():
    with pytest.raises(gc.GearcadError, match="keys has no effect on a hexagon"):
        gc.Hub(bore=10, joint="hexagon", keys=2)


@pytest.mark.parametrize("joint", ["serration", "straight-spline"])
def test_every_listed_size_can_be_made(joint, tmp_path):
    for bore in JOINTS[joint]().bores():
        assert shapely.LinearRing(measuring.xy(hole(tmp_path, bore, joint))).is_simple


@pytest.mark.parametrize("joint", ["serration", "straight-spline"])
def test_every_tabled_spline_makes_a_closed_hub(joint):
    for bore in JOINTS[joint]().bores():
        hub = gc.Hub(bore=bore, joint=joint, diameter=2 * bore, length=bore)
        assert gc.to_trimesh(hub, tolerance=0.05).is_volume
