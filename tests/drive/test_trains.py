"""What format 2 chooses for a train as a whole: stages, ratios, hands, oil and losses."""

import math

import pytest
from pytest import approx

import gearcad as gc
from tests.designing import both, by_practice

LOAD = {"power": 5, "speed": 1450}


@pytest.fixture(scope="module")
def three():
    return by_practice(LOAD, {}, {}, {}, ratio=60)


def ratio_of(result):
    return math.prod(
        stage["driven"]["teeth"] / stage["driver"]["teeth"] for stage in result["stages"]
    )


def thrusts(result, number):
    """Of the two gears on the shaft after a stage."""
    wheel = f"on stage{number}-wheel"
    (loads,) = (s["loads"] for s in result["shafts"] if any(wheel in x["name"] for x in s["loads"]))
    return [x["force"][2] for x in loads if x["name"].startswith("stage") and " on " in x["name"]]


def test_teeth_hunt_within_the_ratio_error_of_the_whole_train(three):
    assert three["ok"] and not three["warnings"]
    assert three["ratio"] == approx(ratio_of(three)) == approx(60, rel=0.02)
    assert [math.gcd(*both(stage, "teeth")) for stage in three["stages"]] == [1, 1, 1]


@pytest.mark.parametrize(("error", "share"), [("0.3 %", 0.003), (None, 0.02)])
def test_the_errors_of_stages_do_not_add_up(error, share):
    result = by_practice(LOAD, {"ratio": 4}, {"ratio": 3}, {"ratio": 2}, ratio_error=error)
    assert result["ok"] and ratio_of(result) == approx(24, rel=share)


def test_the_ratio_is_exact_without_a_load_or_without_room():
    unloaded = by_practice(None, {"module": 2}, {"module": 3}, ratio=12.5)
    assert ratio_of(unloaded) == approx(12.5, rel=1e-12)
    assert ratio_of(by_practice(LOAD, ratio=14, ratio_error=0)) == approx(14, rel=1e-12)


def test_a_ratio_that_no_teeth_make_is_owned_up_to():
    result = by_practice(None, {"module": 2}, ratio=math.pi)
    assert ratio_of(result) == approx(math.pi, rel=1e-3)
    assert any("no teeth here make 3.14159 exactly" in text for text in result["warnings"])


def test_teeth_that_miss_the_ratio_fail_the_train():
    teeth = {"ratio": 3, "driver": {"teeth": 20}, "driven": {"teeth": 61}}
    assert by_practice(LOAD, teeth)["ok"]
    strict = by_practice(LOAD, teeth, ratio_error=0.01)
    (check,) = (check for check in strict["checks"] if not check["ok"])
    assert (check["name"], check["value"]) == ("ratio error", approx(100 / 60))


def test_ratios_that_contradict_each_other_are_refused():
    with pytest.raises(gc.GearcadError, match="make a ratio of 6, not the overall 10"):
        by_practice(LOAD, {"ratio": 2}, {"ratio": 3}, ratio=10)
    with pytest.raises(gc.GearcadError, match="keep one"):
        by_practice(LOAD | {"output_speed": 145}, ratio=10)


@pytest.mark.parametrize(("output_speed", "count"), [(500, 1), (90, 2), (15, 3), (4000, 1)])
def test_an_output_speed_settles_the_number_of_stages(output_speed, count):
    """Catalog reducers have one stage up to about 6, two up to 25 or 30, and three up to 150."""
    result = by_practice(LOAD | {"output_speed": output_speed})
    assert result["ok"] and len(result["stages"]) == count
    assert result["output"]["speed"] == approx(output_speed, rel=0.021)


def test_the_split_is_lighter_than_a_lopsided_one():
    load = LOAD | {"power": 50}
    chosen = by_practice(load, {}, {}, ratio=16)
    # Niemann's rule for the lightest two stages, from memory, is i_1 = 0.8 i^(2/3).
    assert chosen["stages"][0]["ratio"] == approx(0.8 * 16 ** (2 / 3), rel=0.25)
    assert chosen["mass"] < by_practice(load, {"ratio": 8}, {"ratio": 2})["mass"]


def test_an_open_stage_takes_what_a_fixed_one_leaves():
    fixed = {"driver": {"teeth": 20}, "driven": {"teeth": 50}}
    assert by_practice(LOAD, {}, fixed, ratio=10)["stages"][0]["ratio"] == approx(4, rel=0.02)


def test_thrusts_oppose_on_both_middle_shafts(three):
    for number in (1, 2):
        one, other = thrusts(three, number)
        assert one * other < 0


@pytest.mark.parametrize("helix", [15, -15])
def test_an_open_hand_answers_a_fixed_one_after_it(helix):
    result = by_practice(LOAD, {"ratio": 3}, {"ratio": 3, "helix": helix})
    one, other = thrusts(result, 1)
    assert one * other < 0 and result["stages"][1]["helix"] == helix


def test_thrusts_that_are_made_to_add_up_get_a_note():
    result = by_practice(LOAD, *[{"ratio": 3, "helix": 15}] * 2)
    one, other = thrusts(result, 1)
    assert one * other > 0 and any("stages 1 and 2 add up" in text for text in result["notes"])


def test_each_stage_gets_what_the_one_before_leaves(three):
    power = 5
    for stage in three["stages"]:
        assert stage["driver"]["torque"] * stage["driver"]["speed"] * math.pi / 3e4 == approx(power)
        assert 0.975 < stage["efficiency"] < 0.995, "a ground stage loses about 1 to 2 %"
        power *= stage["efficiency"]
    assert (three["output"]["power"], three["efficiency"]) == approx((power, power / 5))


def test_one_housing_has_one_oil(three):
    ((kind, _),) = {(stage["lubrication"], stage["viscosity_grade"]) for stage in three["stages"]}
    assert kind == "oil bath"


@pytest.mark.parametrize(("material", "cautions"), [("16MnCr5", 0), ("42CrMo4", 1)])
def test_two_gears_cut_into_one_shaft_should_be_of_one_material(material, cautions):
    first = {"ratio": 2, "driven": {"integral": True, "material": "16MnCr5"}}
    second = {"ratio": 2, "driver": {"integral": True, "material": material}}
    said = [text for text in by_practice(LOAD, first, second)["warnings"] if "one shaft" in text]
    assert len(said) == cautions and all("stage2-pinion of 42CrMo4" in text for text in said)


def test_an_open_pinion_takes_the_material_of_its_shaft():
    first = {"ratio": 2, "driven": {"integral": True, "material": "42CrMo4"}}
    assert by_practice(LOAD, first, {"ratio": 2})["stages"][1]["driver"]["material"] == "42CrMo4"
