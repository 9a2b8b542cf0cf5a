"""Choices of format 2 that a gearbox designer or a workshop would otherwise send back."""

import re

import pytest

import gearcad as gc
from tests.designing import both, by_practice

PLATE = {"power": 0.25, "speed": 200, "life": 2000}
PRINT = {"power": 0.01, "speed": 300, "life": 200}
ON_PLAIN_BEARINGS = {"shafts": {"method": "torsion"}}
HEAVY = {"power": 37, "speed": 1000, "life": 40_000}


def spur(ratio, **keys):
    return {"kind": "spur", "ratio": ratio} | keys


def of_stages(result, key):
    return [stage[key] for stage in result["stages"]]


def materials(result):
    return {name for stage in result["stages"] for name in both(stage, "material")}


def reasons(stage):
    return {choice["key"]: choice["reason"] for choice in stage["choices"]}


def test_a_laser_gets_straight_teeth_and_joints_that_hold_in_a_plate():
    result = by_practice(PLATE, process="laser", ratio=10)
    assert of_stages(result, "kind") == ["spur"] * 2
    assert result["ok"] and not result["warnings"]
    assert "no boss" in reasons(result["stages"][1])["driven bore"]


def test_a_plate_keeps_the_bore_or_the_joint_that_is_given():
    slow = PLATE | {"speed": 60}
    narrow = by_practice(slow, spur(3, driven={"bore": 32}), process="laser")
    assert narrow["stages"][0]["driven"]["bore"] == 32 and not narrow["ok"]
    square = by_practice(slow, spur(3, driven={"joint": "square"}), process="laser")
    assert square["ok"] and square["stages"][0]["driven"]["joint"]["kind"] == "square"


def test_a_plate_that_runs_fast_is_sent_to_be_hobbed():
    result = by_practice(PLATE | {"speed": 1450}, spur(3), process="laser")
    assert any("have them hobbed" in text for text in result["warnings"])


@pytest.mark.parametrize(("process", "plastic"), [("fdm", "PETG"), ("sls", "PA12")])
def test_a_print_is_of_its_printers_plastic(process, plastic):
    result = by_practice(PRINT, process=process, ratio=9)
    assert result["ok"] and materials(result) == {plastic}
    assert set(of_stages(result, "kind")) == {"spur"}
    assert "printer" in reasons(result["stages"][0])["material"]


def test_a_printed_mate_is_of_the_plastic_that_is_named():
    result = by_practice(PRINT, spur(3, driven={"material": "PLA"}), process="resin")
    assert materials(result) == {"PLA"}


def test_resin_needs_a_material_unless_it_is_a_model():
    with pytest.raises(gc.GearcadError, match="no material is known for the process resin"):
        by_practice(PRINT, process="resin", ratio=3)
    model = by_practice(HEAVY, process="resin", scale=0.5, ratio=3)
    assert materials(model) == {"16MnCr5"} and of_stages(model, "kind") == ["helical"]


@pytest.mark.parametrize(("process", "feature"), [("mill", "root fillet"), ("sls", "tip land")])
def test_the_tool_can_make_the_teeth(process, feature):
    result = by_practice(PRINT | {"power": 0.001}, spur(3), process=process)
    assert result["ok"] and not [text for text in result["warnings"] if feature in text]


def test_a_chain_stage_says_why_for_each_key_that_it_leaves_open():
    def chosen(**keys):
        (stage,) = by_practice({"power": 2, "speed": 300}, {"kind": "chain", "ratio": 2} | keys)[
            "stages"
        ]
        return {choice["key"] for choice in stage["choices"]} & {"chain", "teeth", "links"}

    assert chosen() == {"chain", "teeth", "links"}
    assert chosen(chain="12B-1", links=110) == {"teeth"}


@pytest.mark.parametrize(
    ("load", "stage", "top"),
    [
        (HEAVY, {"ratio": 4}, {"grinding": False}),
        ({"power": 7.5, "speed": 1450}, spur(3, driver={"material": "C45"}), {}),
        ({"power": 22, "speed": 450, "life": 10_000}, spur(4.5, driven={"material": "GG290"}), {}),
        ({"power": 2000, "speed": 9000}, {"kind": "herringbone", "ratio": 6}, ON_PLAIN_BEARINGS),
    ],
    ids=["tempered", "C45", "cast iron", "turbo"],
)
def test_a_pair_is_no_thin_disc(load, stage, top):
    result = by_practice(load, stage, **top)
    (pair,) = result["stages"]
    assert result["ok"] and 0.7 <= pair["width"] / pair["driver"]["reference_diameter"] <= 1.3
    if pair["kind"] != "herringbone":
        assert pair["iso6336"]["conditions"]["accuracy_grade"] >= 7, "soft teeth are not ground"


@pytest.mark.parametrize(
    ("ratio", "grinding", "count"), [(7.1, True, 1), (8, True, 2), (24, False, 2)]
)
def test_no_stage_is_added_for_a_small_saving(ratio, grinding, count):
    result = by_practice({"power": 15, "speed": 1450}, ratio=ratio, grinding=grinding)
    assert result["ok"] and not result["warnings"] and len(result["stages"]) == count


def test_what_would_do_is_the_next_preferred_value_that_does():
    def at(distance):
        return by_practice(HEAVY, {"ratio": 4, "center_distance": distance}, grinding=False)

    way = re.search(r"and center_distance = (\d+) mm would do", at(315)["warnings"][-1])
    assert way[1] == "355" and at(355)["ok"]  # which follows 315 in R20


def test_gears_that_may_exist_get_a_note_on_what_was_chosen_for_them():
    def notes(**keys):
        gears = {"driver": {"teeth": 21} | keys, "driven": {"teeth": 84} | keys}
        stage = spur(None, module=5, width=90, **gears)
        stage |= {"iso6336": {"accuracy_grade": 8}} if keys else {}
        said = by_practice({"power": 10, "speed": 1100}, stage)["notes"]
        return [text for text in said if "gears that exist" in text]

    (note,) = notes()
    assert all(key in note for key in ("material", "shift", "crowning", "accuracy_grade"))
    assert not notes(material="C45", shift=0, crowning=0)


@pytest.mark.parametrize(("power", "is_hardened"), [(0.02, False), (0.5, True)])
def test_the_stages_of_one_housing_are_hardened_all_or_none(power, is_hardened):
    result = by_practice({"power": power, "speed": 6000, "life": 1000}, ratio=100)
    assert result["ok"] and {name == "16MnCr5" for name in materials(result)} == {is_hardened}
    assert min(of_stages(result, "overlap_ratio")) >= 1


@pytest.mark.parametrize("lubrication", ["grease", "oil-bath"])
def test_the_viscosity_of_a_grease_is_said_to_be_its_base_oils(lubrication):
    (stage,) = by_practice(PLATE, spur(3, lubrication=lubrication))["stages"]
    assert ("base oil" in reasons(stage)["viscosity_grade"]) == (lubrication == "grease")
