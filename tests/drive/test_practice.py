"""What format 2 chooses for one gear stage, and how each of its keys moves that."""

import math
import re

import pytest
from pytest import approx

import gearcad as gc
from tests import soaking
from tests.designing import both, by_practice

LOAD = {"power": 15, "speed": 1450}
FIXED = {"module": 2.5, "width": 40, "helix": 12, "driver": {"teeth": 21}, "driven": {"teeth": 83}}


def chosen(load=None, top=None, **keys):
    result = by_practice(LOAD | (load or {}), {"ratio": 4} | keys, **top or {})
    return result["stages"][0] | {"said": "\n".join(result["warnings"] + result["notes"])}


def bulk(stage):
    """b d_1², which the flanks' strength goes by."""
    return stage["width"] * stage["driver"]["reference_diameter"] ** 2


def reasons(stage):
    return {choice["key"]: choice["reason"] for choice in stage["choices"]}


@pytest.fixture(scope="module")
def usual():
    return chosen()


def steel(like, contact, root, **keys):
    return {"like": like, "contact_limit": contact, "root_limit": root} | keys


BUILT = {
    "ISO/TR 6336-30, example 1": (
        {"torque": 9000, "speed": 360, "life": 50_000, "application_factor": 1},
        (steel("16MnCr5", 1500, 500), steel("16MnCr5", 1500, 500)),
        {"teeth": (17, 103), "module": 8, "helix": 15.8, "width": 100, "safety": 1.03},
    ),
    # As quoted in the tests of github.com/hanslhansl/din3990, where σ_FE is twice the root limit.
    "DIN 3990-11, example 1": (
        {"power": 1500, "speed": 275.2, "application_factor": 1.25},
        (steel("16MnCr5", 1500, 430), steel("42CrMo4", 740, 295, hardness=266)),
        {"teeth": (23, 113), "module": 16, "helix": 7, "width": 480, "safety": 1.2},
    ),
}


@pytest.mark.parametrize(("load", "steels", "built"), BUILT.values(), ids=BUILT)
def test_a_published_duty_gets_about_the_published_size(load, steels, built):
    pinion, wheel = built["teeth"]
    keys = {"ratio": wheel / pinion, "iso6336": {"minimum_pitting_safety": built["safety"]}}
    keys |= {"driver": {"material": "one"}, "driven": {"material": "other"}}
    result = by_practice(load, keys, materials=dict(zip(("one", "other"), steels, strict=True)))
    (stage,) = result["stages"]
    diameter = pinion * built["module"] / math.cos(math.radians(built["helix"]))
    # A safety against pitting goes as the root of b d_1².
    at_equal_safety = bulk(stage) * (built["safety"] / min(stage["iso6336"]["pitting_safety"])) ** 2
    for size in (bulk(stage), at_equal_safety):
        assert 0.8 <= math.cbrt(size / (built["width"] * diameter**2)) <= 1.2
    assert result["ok"]


def test_an_open_stage_is_as_a_designer_would_have_it(usual):
    rating = usual["iso6336"]
    assert usual["ok"] and 1.1 <= min(rating["pitting_safety"]) <= 1.2 * 1.1
    assert min(rating["root_safety"]) >= 1.5 and rating["factors"]["K_Hbeta"] <= 1.6
    assert both(usual, "heat_treatment") == ["case-hardened"] * 2
    assert usual["center_distance"] % 1 == 0 and math.gcd(*both(usual, "teeth")) == 1
    assert usual["width"] * math.sin(math.radians(usual["helix"])) >= math.pi * usual["module"]
    assert usual["specific_sliding"][0] == approx(usual["specific_sliding"][1], rel=0.02)
    assert 0 < usual["driver"]["width"] - usual["driven"]["width"] <= 2 * usual["module"]


def test_a_reason_is_given_for_what_was_open_and_for_nothing_else(usual):
    given = {"module": 2.5, "width": 40, "helix": 12, "efficiency": 0.97, "viscosity_grade": 100}
    given |= {"application_factor": 1.1, "center_distance": 125}
    stage = chosen(**given)
    assert all(reasons(usual)[key] for key in given) and not given.keys() & reasons(stage)
    assert {key: stage[key] for key in given} == given


def test_a_shop_that_cannot_grind_gets_soft_gears(usual):
    stage = chosen(top={"grinding": False})
    assert stage["ok"] and "case-hardened" not in both(stage, "heat_treatment")
    assert stage["iso6336"]["conditions"]["accuracy_grade"] >= 7
    assert "tip_relief" not in stage["driver"] and bulk(stage) > 2 * bulk(usual)


def test_hardened_teeth_that_are_not_ground_are_rated_as_coarse(usual):
    stage = chosen(top={"grinding": False}, driver={"material": "16MnCr5"})
    assert stage["iso6336"]["conditions"]["accuracy_grade"] >= 8 and bulk(stage) > bulk(usual)


@pytest.mark.parametrize(
    ("load", "conditions"),
    [
        ({"driven_shock": "heavy"}, {}),
        ({"application_factor": 2}, {}),
        ({"peak_factor": 10}, {}),
        ({}, {"minimum_pitting_safety": 1.4}),
        ({}, {"minimum_root_safety": 3.5}),
        ({}, {"minimum_static_pitting_safety": 2}),
        ({}, {"minimum_static_root_safety": 6}),
        ({}, {"fzg_stage": 6}),
    ],
    ids=lambda keys: "".join(keys),
)
def test_a_harder_duty_gets_larger_gears(load, conditions, usual):
    stage = chosen(load, iso6336=conditions)
    assert stage["ok"] and bulk(stage) > 1.1 * bulk(usual)


@pytest.mark.parametrize(
    ("driver", "driven", "factor"),
    [("uniform", "uniform", 1), ("light", "moderate", 1.6), ("moderate", "heavy", 2)],
)
def test_the_application_factor_is_that_of_iso_6336(driver, driven, factor):
    stage = chosen({"driver_shock": driver, "driven_shock": driven}, **FIXED)
    assert stage["iso6336"]["factors"]["K_A"] == factor


@pytest.mark.parametrize(
    ("power", "speed", "kind"), [(0.3, 900, "grease"), (15, 900, "oil bath"), (15, 9000, "oil jet")]
)
def test_the_lubrication_goes_by_power_and_speed(power, speed, kind):
    assert chosen({"power": power, "speed": speed}, **FIXED)["lubrication"] == kind


def test_slow_gears_get_a_thicker_oil():
    slow, fast = (chosen({"speed": speed}, **FIXED) for speed in (300, 3000))
    assert slow["viscosity_grade"] > fast["viscosity_grade"]


def test_the_oil_reaches_the_rating_and_the_losses():
    thin, thick = (chosen(viscosity_grade=grade, **FIXED) for grade in (68, 460))
    assert thin["margin"]["pitting"] < thick["margin"]["pitting"]
    assert thin["losses"]["mesh"] > thick["losses"]["mesh"]
    assert thin["losses"]["churning"] < thick["losses"]["churning"]
    hot = chosen(viscosity_grade=460, iso6336={"oil_temperature": 110}, **FIXED)
    assert hot["scuffing_safety"] < thick["scuffing_safety"] * 0.75
    assert chosen(lubrication="oil-jet", **FIXED)["losses"]["churning"] == 0


def test_the_classic_method_brings_the_handbooks_sizing_with_it():
    handbook, mixed = chosen(method="classic"), chosen(method="classic", sizing="practice")
    assert both(handbook, "teeth") == [18, 72] and math.gcd(*both(mixed, "teeth")) == 1
    assert handbook["method"] == mixed["method"] == "classic" and handbook["ok"] and mixed["ok"]


def test_a_printers_backlash_rules_printed_gears():
    plastic = {"module": 2, "driver": {"material": "POM"}, "driven": {"material": "POM"}}
    printed = chosen({"power": 0.01}, {"process": "fdm"}, **plastic)
    alone = gc.Gear(module=2, teeth=20, width=10, process="fdm")
    assert printed["backlash"] == approx(alone.backlash)
    assert alone.backlash > 0 and "backlash" not in reasons(printed)


@pytest.mark.parametrize(("key", "value"), [("center_distance", 50), ("module", 0.5)])
def test_the_value_in_the_way_is_named_with_one_that_does(key, value):
    keys = {"driver": {"teeth": 21}} if key == "module" else {}
    stage = chosen(**keys, **{key: value})
    way = re.search(rf"{key} = {value} stands in the way, and {key} = ([\d.]+)", stage["said"])
    assert not stage["ok"] and stage[key] == value
    assert chosen(**keys, **{key: float(way[1])})["ok"]


def test_a_soft_material_or_a_shop_that_cannot_grind_may_be_in_the_way(usual):
    room = {"center_distance": usual["center_distance"]}
    soft = chosen(driver={"material": "C45"}, **room)
    assert not soft["ok"] and "the material given stands in the way, and 16MnCr5" in soft["said"]
    unground = chosen(top={"grinding": False}, **room)
    assert not unground["ok"] and "grinding = false stands in the way" in unground["said"]


@pytest.mark.parametrize(("on_the_wheel", "is_rated"), [(0, False), (0.02, True)])
def test_tip_relief_is_rated_only_if_both_gears_have_it(on_the_wheel, is_rated):
    stage = chosen(driver={"tip_relief": 0.02}, driven={"tip_relief": on_the_wheel})
    assert stage["iso6336"]["conditions"]["tip_relief"] == (20 if is_rated else None)
    assert ("only one gear of a mesh has tip relief" in stage["said"]) != is_rated


def test_a_planets_relief_needs_none_on_the_ring():
    stage = chosen(kind="planetary")
    assert stage["others"][0]["tip_relief"] and "tip_relief" not in stage["others"][1]
    assert "tip relief" not in stage["said"]


@pytest.mark.parametrize("seed", range(20))
def test_a_slice_of_the_open_drives(seed):
    assert soaking.judge_drive(seed, 2) == ("sound", "")


def test_gears_that_only_their_dynamic_factor_makes_large_have_a_warning_with_true_ways_out():
    load, soft = {"power": 0.068, "speed": 2900}, {"material": "E335"}
    keys = {"kind": "helical", "driver": soft, "driven": soft}
    large = chosen(load, **keys)
    assert large["iso6336"]["factors"]["K_v"] > 10 and "dynamic factor" in large["said"]
    for other in (chosen(load, **keys, method="classic"), chosen(load, kind="helical")):
        assert other["ok"] and "dynamic factor" not in other["said"]
        assert bulk(other) < bulk(large) / 5
