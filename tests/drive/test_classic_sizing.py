import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import gearcad as gc
from tests.designing import both, drive, failed, solve
from tests.published import FORMAT_1, HANDBOOK

LOAD = {"power": 38, "speed": 1000, "life": 5000}
PINION = {"teeth": 20, "material": "E335"}


@pytest.mark.parametrize(
    ("case", "file"),
    list(zip(HANDBOOK["sizing"], ["reducer", "cast-iron-wheel", "helical"], strict=True)),
)
def test_handbook_sizing(case, file):
    stage = gc.design(FORMAT_1 / f"{file}.toml").as_dict()["stages"][0]
    exact, printed = case["exact"], case["printed"]
    assert stage["ok"] and both(stage, "teeth") == case["given"]["teeth"]
    assert both(stage, "material") == [
        (case["given"] | exact)[gear] for gear in ("pinion", "wheel")
    ]
    assert (stage["module"], stage["width"]) == (exact["module"], exact["width"])
    assert stage["center_distance"] == approx(exact["center_distance"], abs=1e-3)
    for criterion in ("wear", "bending"):
        assert stage["required_module"][criterion] == approx(exact[f"{criterion}_module"], abs=1e-4)
        assert stage["required_module"][criterion] == approx(
            printed[f"{criterion}_module"], rel=0.015
        )
    assert both(stage, "shaft_required") == approx(exact["shafts"], abs=0.01)
    assert both(stage, "shaft_required") == approx(printed["shafts"], abs=1)
    assert "torques" not in exact or both(stage, "torque") == approx(exact["torques"], abs=0.06)
    assert stage["governs"] == "wear"


def test_handbook_rating():
    (case,) = HANDBOOK["rating"]
    stage = gc.design(FORMAT_1 / "existing-pair.toml").stages[0]
    assert stage.capacity == approx(case["exact"], rel=2e-5)
    assert stage.capacity == approx(case["printed"], rel=0.035)


def test_handbook_geometry():
    plain, corrected = (case["exact"] for case in HANDBOOK["geometry"])
    stage = solve({"speed": 800}, module=8, driver={"teeth": 20}, driven={"teeth": 80})
    assert [both(stage, f"{name}_diameter") for name in ("reference", "root", "tip")] == [
        plain[name] for name in ("reference", "root", "tip")
    ]
    assert (stage["driven"]["speed"], stage["center_distance"]) == (
        plain["output_speed"],
        plain["center_distance"],
    )

    gears = {"driver": {"teeth": 13, "shift": 0.3}, "driven": {"teeth": 65, "shift": 0}}
    stage = solve(module=10, shorten_tips=False, **gears)
    assert (both(stage, "root_diameter"), both(stage, "tip_diameter")) == (
        corrected["root"],
        corrected["tip_unshortened"],
    )
    assert stage["center_distance"] == approx(corrected["center_distance"], abs=1e-4)
    assert stage["working_pressure_angle"] == approx(corrected["working_pressure_angle"], abs=1e-4)
    assert solve(module=10, **gears)["clearance"] == approx([2.5, 2.5])
    assert both(solve(module=10, ratio=5, driver={"teeth": 13}), "shift") == approx(
        [corrected["shift_needed"], -corrected["shift_needed"]], abs=1e-4
    )


def test_forces_speed_and_lubrication():
    helical = solve(LOAD, kind="helical", helix=20, module=6, ratio=4, driver=PINION)
    tangential = 2 * 362_873 / (120 / math.cos(math.radians(20)))
    expected = {
        "tangential": tangential,
        "radial": 0.38733 * tangential,
        "axial": 0.36397 * tangential,
    }
    assert helical["forces"] == approx(expected, rel=1e-4)
    assert solve(LOAD, kind="herringbone", ratio=4)["forces"]["axial"] == 0
    for speed, method in ((600, "grease"), (700, "oil bath"), (1600, "oil jet")):
        assert solve({"speed": speed}, module=6, ratio=4, driver=PINION)["lubrication"] == method


@settings(max_examples=40)
@given(
    power=st.floats(0.05, 400),
    speed=st.floats(50, 2400),
    ratio=st.floats(1, 7),
    factor=st.integers(8, 30),
)
def test_the_size_chosen_is_the_smallest_that_carries_the_load(power, speed, ratio, factor):
    load = {"power": power, "speed": speed, "life": 8000}
    stage = solve(load, ratio=ratio, width_factor=factor)
    module, width = stage["module"], stage["width"]
    assert not failed(stage) and min(filter(None, stage["capacity"].values())) >= power
    assert factor * module <= width <= math.ceil(1.05 * factor * module) and width == int(width)
    assert all(
        bore is None or bore >= need
        for bore, need in zip(both(stage, "bore"), both(stage, "shaft_required"), strict=True)
    )
    series = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50]
    if smaller := series[: series.index(module)]:
        lesser = solve(
            {"speed": speed, "life": 8000},
            ratio=ratio,
            module=smaller[-1],
            width=1.05 * factor * smaller[-1],
        )
        assert min(filter(None, lesser["capacity"].values())) < power


def test_a_speed_up_is_sized_as_the_reduction_that_it_mirrors():
    stage = solve(LOAD | {"speed": 250}, ratio=0.25, driven=PINION)
    assert (stage["module"], stage["width"], both(stage, "teeth")) == (6, 123, [80, 20])
    assert both(stage, "material") == ["E295", "E335"] and both(stage, "name") == [
        "wheel",
        "pinion",
    ]


def test_what_is_fixed_is_kept_and_checked():
    assert failed(solve(LOAD, ratio=4, module=6, width=120, driver=PINION)) == {"wear"}
    assert solve(LOAD, ratio=4, width=70, driver=PINION)["module"] == 8
    assert solve(LOAD, ratio=4, module=5.5, driver=PINION)["width"] == math.ceil(
        122.45 * 36 / 5.5**2
    )
    assert "wear" in failed(solve(LOAD, ratio=4, module=4, driver=PINION))
    assert failed(solve(LOAD, ratio=4, driver=PINION | {"bore": 50})) == {"pinion shaft torsion"}


def test_a_groove_is_added_to_the_width_that_the_teeth_need():
    grooved, plain = (solve(LOAD, kind="herringbone", ratio=3, groove=groove) for groove in (8, 0))
    assert (grooved["width"], grooved["capacity"]) == (plain["width"] + 8, plain["capacity"])
    assert both(grooved, "helix") == [30, -30]


def test_heat_counts_above_1000_rpm():
    stage = solve({"speed": 1001}, module=2, width=30, ratio=3, driver={"teeth": 20})
    assert stage["capacity"]["heat"] == approx(20 * 2 * 30 / (1360 * 4 / (7 * 20 * 3)))
    assert solve({"speed": 1000}, module=2, ratio=3)["capacity"]["heat"] is None


@pytest.mark.parametrize(
    ("options", "teeth"),
    [
        ({"ratio": 4}, [18, 72]),
        ({"ratio": 3.15}, [20, 63]),
        ({"ratio": 3.15, "driver": {"teeth": 23}}, [23, 72]),
        ({"ratio": 2, "pressure_angle": 14.5}, [31, 62]),
    ],
)
def test_tooth_counts_left_open(options, teeth):
    stage = solve(module=2, **options)
    assert both(stage, "teeth") == teeth and both(stage, "undercut") == [False, False]


def test_a_ratio_that_whole_teeth_miss_is_stated():
    stage = solve(module=2, ratio=math.pi)
    assert math.gcd(*both(stage, "teeth")) == 1 and stage["ratio"] == approx(math.pi, rel=0.005)
    assert f"ratio reached is {stage['ratio']:.5g}" in stage["said"]


def test_a_wheel_that_would_undercut_takes_no_opposite_shift():
    stage = solve(module=2, driver={"teeth": 12}, driven={"teeth": 15})
    assert both(stage, "shift") == approx([1 - 12 / 17.097, 1 - 15 / 17.097], abs=1e-3)


@pytest.mark.parametrize("name", ["e335", "FE590", " fe  590", "St 60"])
def test_materials_by_any_name(name):
    assert solve(LOAD, ratio=4, driver={"material": name})["driver"]["material"] == "E335"


def test_a_material_of_your_own():
    own = {"materials": {"Shop Steel": {"like": "E335", "hardness": 360, "bending_stress": 150}}}
    sizes = {"module": 5, "width": 90, "ratio": 4, "driven": {"material": "hardened"}}
    mine, stock = (
        solve({"speed": 500}, own, **sizes, driver={"teeth": 20, "material": m})
        for m in ("shopsteel", "E335")
    )
    assert mine["capacity"]["wear"] == approx(4 * stock["capacity"]["wear"])
    assert mine["capacity"]["bending"] == approx(1.5 * stock["capacity"]["bending"])
    assert "Shop Steel is estimated" in mine["said"]


@pytest.mark.parametrize(
    ("material", "speed", "remark"),
    [
        ("GG240", 200, "estimated"),
        ("GST440", 200, "estimated"),
        ("phenolic", 200, "unchecked"),
        ("GG195", 3000, "not rated"),
    ],
)
def test_wear_is_never_passed_silently(material, speed, remark):
    warnings = drive(LOAD | {"speed": speed}, ratio=2, driven={"material": material}).warnings
    assert [text for text in warnings if material in text and remark in text]


def test_a_module_whose_root_is_thinner_than_its_shaft_is_passed_over():
    stage = solve(
        {"torque": 300, "speed": 20, "life": 150},
        ratio=3,
        driver={"material": "hardened"},
        driven={"material": "hardened"},
    )
    assert stage["required_module"]["bending"] < 3 < stage["module"] and not failed(stage)
    assert "thinner than the shaft needs" in stage["said"]
