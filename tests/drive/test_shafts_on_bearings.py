"""Each key of a shaft moves it the right way, and its figures agree with hand calculations."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from tests import measuring

LOAD = {"power": 3, "speed": 1450, "application_factor": 1.25}
PAIR = {"kind": "helical", "ratio": 4}
FIXED = {"kind": "spur", "module": 3, "width": 30, "efficiency": 1}
FIXED |= {"driver": {"teeth": 25, "shift": 0}, "driven": {"teeth": 50, "shift": 0}}
UNLOADED = {"kind": "spur", "module": 1.5, "driver": {"teeth": 18}, "driven": {"teeth": 45}}


def design(*stages, load=LOAD, **top):
    return gc.design({"format": 2, "load": load, "stage": list(stages or [PAIR]), **top})


def shafts(*stages, **keys):
    return design(*stages, **keys).as_dict()["shafts"]


def step(shaft, role):
    return next(step for step in shaft["steps"] if step["role"] == role)


def names(shaft):
    return [bearing["designation"] for bearing in shaft["bearings"]]


def failures(drive):
    return {check.name: check.advice for check in drive.findings.checks if not check.ok}


@cache
def reducer():
    return gc.design({"format": 2, "ratio": 16, "load": LOAD})


def test_life_and_static_safety_of_named_balls_by_hand():
    shaft = shafts(FIXED, shaft=[{"bearings": "6205"}])[0]
    # The gear stands in the middle, so each bearing takes half of the tooth's normal force.
    half = 3000 / (1450 * math.tau / 60) / 0.0375 / math.cos(math.radians(20)) / 2
    for bearing in shaft["bearings"]:
        assert np.linalg.norm(bearing["force"]) == approx(half)
        # NSK's C of 14 kN is under SKF's 14.8, and SKF's C_0 of 7.8 kN under NSK's 7.85.
        assert bearing["life"] == approx((14_000 / (1.25 * half)) ** 3 * 1e6 / (60 * 1450))
        assert bearing["static_safety"] == approx(7800 / (2.5 * half))


def test_tapered_rollers_push_on_each_other():
    shaft = shafts(FIXED, shaft=[{"bearings": "30205"}])[0]
    (lower, upper), seats = shaft["bearings"], [s for s in shaft["steps"] if s["role"] == "bearing"]
    induced = 0.5 * math.hypot(*lower["force"][:2]) / 1.6
    assert (lower["force"][2], upper["force"][2]) == approx((induced, -induced))
    assert (lower["at"][2], upper["at"][2]) == approx(
        (seats[0]["start"] + 12, seats[1]["end"] - 12)
    )


def test_fatigue_at_the_keyseat_of_an_end_by_hand():
    """DIN 743 in torsion alone, for C45 of 700 and 490 MPa, under a torque that swells from 0."""
    shaft = shafts(FIXED, shaft=[{}, {"end_diameter": 20}])[1]
    blank = max(each["diameter"] for each in shaft["steps"])
    tensile = 700 * (1 - 0.26 * math.log10(blank / 16))
    tested = 0.56 * 3 * (tensile / 1000) ** 0.38 + 0.1
    q_test, q = (math.log10(d / 7.5) / math.log10(20) for d in (40, 20))
    beta = tested * (1 - 0.2 * math.log10(tested) * q_test) / (1 - 0.2 * math.log10(tested) * q)
    limit = 0.3 * tensile / (beta / (1 - 0.2 * q))
    amplitude = 1.25 * 2 * 3e6 / (1450 * math.tau / 60) / 2 / (math.pi * 20**3 / 16)
    section = next(each for each in shaft["sections"] if each["name"] == "keyseat of the end")
    expected = limit / (1 + limit / (2 * tensile - limit)) / amplitude
    assert section["fatigue_safety"] == approx(expected, rel=1e-3)


def test_the_gears_are_rated_on_their_own_shaft():
    result = reducer().as_dict()
    for stage, shaft in zip(result["stages"], result["shafts"], strict=False):
        conditions, (lower, upper) = stage["iso6336"]["conditions"], shaft["bearings"]
        teeth = step(shaft, "teeth")
        middle = (teeth["start"] + teeth["end"] - lower["at"][2] - upper["at"][2]) / 2
        assert conditions["bearing_span"] == approx(upper["at"][2] - lower["at"][2])
        assert conditions["pinion_offset"] == approx(abs(middle))
        assert conditions["shaft_diameter"] == step(shaft, "neck")["diameter"]
    given = design(PAIR | {"iso6336": {"bearing_span": 333}}).stages[0]
    assert given.iso6336["conditions"]["bearing_span"] == 333


def test_the_bores_of_a_reducer_lie_in_two_walls_and_take_all_its_forces():
    result = reducer().as_dict()
    inner = [b["at"][2] + b["width"] * (b["stop"] == "behind") for b in result["bores"]]
    assert len(result["bores"]) == 6 and len(np.unique(np.round(inner, 6))) == 2
    assert np.sum([bore["force"] for bore in result["bores"]], axis=0) == approx(0, abs=1e-5)
    distances = np.cumsum([0, *(stage["center_distance"] for stage in result["stages"])])
    assert [bore["at"][0] for bore in result["bores"][::2]] == approx(distances)


def test_the_parts_list_names_what_is_bought():
    result = design({"kind": "chain", "ratio": 2}).as_dict()
    bought = [row for row in result["parts_list"] if not row["made"]]
    count = {
        name: sum(r["quantity"] for r in bought if r["name"] == name)
        for name in ("bearing", "key", "circlip")
    }
    assert result["stages"][0]["driven"]["material"] == "C45"
    assert count == {"bearing": 4, "key": 4, "circlip": 2}
    assert {row["description"] for row in bought} >= {*names(result["shafts"][0])}


def test_an_exported_shaft_has_its_steps_fillets_and_keyseats(tmp_path):
    shaft = reducer().as_dict()["shafts"][-1]
    part = reducer().parts[shaft["name"]]
    solid, mesh = (
        measuring.step_solid(gc.export(part, tmp_path / "s.step")),
        measuring.mesh(part, tmp_path),
    )
    assert solid.Volume() == approx(mesh.volume, rel=2e-3)
    for each in shaft["steps"]:
        radii = np.abs(measuring.section(mesh, (each["start"] + each["end"]) / 2 + 0.01)[0])
        assert radii.max() == approx(each["diameter"] / 2, abs=0.011)
        assert ("keyseat" in each) == (radii.min() < 0.45 * each["diameter"])
    seat = step(shaft, "seat")
    side = int(np.argmax(seat["relief"]))
    bottom = (seat["start"] + seat["relief"][0], seat["end"] - seat["relief"][1])[side]
    radii = np.abs(measuring.section(mesh, bottom + 1e-4)[0])
    assert radii.max() == approx(seat["diameter"] / 2 - seat["relief"][side], abs=0.02)


@pytest.mark.parametrize(
    "harder",
    [
        {"load": LOAD | {"life": 2e6}},
        {"load": LOAD | {"peak_factor": 40}},
        {"shaft": [{}, {"radial_load": 6000}]},
        {"shafts": {"minimum_fatigue_safety": 8}},
        {"shafts": {"minimum_static_safety": 9}},
    ],
    ids=str,
)
def test_a_harder_duty_takes_larger_bearings(harder):
    usual, large = (shafts(FIXED, **keys)[1]["bearings"][0] for keys in ({}, harder))
    assert large["dynamic_rating"] > usual["dynamic_rating"]


def test_a_stricter_limit_makes_the_shafts_stiffer():
    strict = gc.design(
        {"format": 2, "ratio": 16, "load": LOAD, "shafts": {"gear_deflection": 0.003}}
    )
    for drive, holds in ((reducer(), False), (strict, True)):
        deflection = drive.as_dict()["shafts"][0]["deflection"]
        assert drive.ok and (deflection <= 0.003 * drive.stages[0].module) == holds


def test_reversing_lowers_the_fatigue_safety_and_loads_both_bearings_with_thrust():
    keys = {"shaft": [{}, {"bearings": "6206", "end_diameter": 25}]}
    stage = FIXED | {"kind": "helical", "helix": 20, "driven": {"teeth": 50, "bore": 35}}
    steady, both = (shafts(stage, load=LOAD | {"reversing": on}, **keys)[1] for on in (False, True))
    assert both["fatigue_safety"] < steady["fatigue_safety"]
    assert max(b["life"] for b in both["bearings"]) < 0.9 * max(
        b["life"] for b in steady["bearings"]
    )


def test_a_hollow_shaft_gives_more_and_a_stronger_steel_bears_more():
    keys = {"shaft": [{}, {"bearings": "6206", "end_diameter": 25}]}
    plain, hollow, alloy = (
        shafts(FIXED, shafts=table, **keys)[1]
        for table in ({}, {"hollow": 0.5}, {"material": "42CrMo4"})
    )
    assert hollow["inner_diameter"] == 12.5 and hollow["deflection"] > plain["deflection"]
    assert alloy["fatigue_safety"] > 1.15 * plain["fatigue_safety"]


@pytest.mark.parametrize(("side", "sign"), [("top", 1), ("bottom", -1)])
def test_an_end_has_the_size_and_the_side_that_are_asked_for(side, sign):
    shaft = shafts(FIXED, shaft=[{"end_diameter": 28, "end_side": side}])[0]
    end = step(shaft, "end")
    assert (end["diameter"], end["end"] - end["start"], end["class"]) == (28, 60, "j6")
    assert sign * end["start"] > 0 and end["takes"].startswith("DIN 6885 A 8 × 7")
    assert step(shaft, "seal")["diameter"] >= 30


@pytest.mark.parametrize(
    ("stage", "hangs"),
    [
        (PAIR, [False, False]),
        (PAIR | {"driver": {"overhung": True}}, [True, False]),
        ({"kind": "bevel", "ratio": 3}, [True, False]),
        ({"kind": "chain", "ratio": 2}, [True, True]),
        ({"kind": "chain", "ratio": 2, "driven": {"overhung": False}}, [True, False]),
    ],
)
def test_which_wheels_hang_outside_their_bearings(stage, hangs):
    def is_outside(shaft):
        lower, upper = (bearing["at"][2] for bearing in shaft["bearings"])
        return not lower < shaft["loads"][0]["at"][2] < upper

    assert [is_outside(shaft) for shaft in shafts(stage)] == hangs


def test_an_open_end_grows_for_a_load_from_outside():
    drive = design(load={"power": 4, "speed": 100}, shaft=[{}, {"radial_load": 15_000}])
    assert drive.ok and step(drive.as_dict()["shafts"][1], "end")["diameter"] > 60


def test_an_overhung_hub_of_an_odd_bore_with_a_chamfer_is_held_at_both_faces():
    stage = {"kind": "chain", "ratio": 2, "driven": {"bore": 25.4, "bore_chamfer": 1.5}}
    shaft = shafts(stage, load={"power": 0.5, "speed": 300})[1]
    place = shaft["steps"].index(step(shaft, "seat"))
    groove, _, shoulder = shaft["steps"][place - 1 : place + 2]
    assert groove["takes"] == "DIN 471 25 × 1.2" and shoulder["diameter"] >= 25.4 + 2 * 1.5 + 2


def test_a_spacer_slides_on_and_suits_the_ring_that_it_presses():
    """SKF asks for at least 35.6 mm at a 6206, and at most 23 at the small face of a 30203."""
    plain = design(FIXED, shaft=[{}, {"bearings": "6206"}]).parts["output-shaft-spacer"]
    assert plain.bore == 30.1 and plain.outer_diameter >= 35.6
    bevel = {"kind": "bevel", "ratio": 3, "driver": {"integral": True}}
    assert (
        19
        < design(bevel, shaft=[{"bearings": "30203"}]).parts["pinion-spacer"].outer_diameter
        <= 23
    )


def test_the_bores_have_the_worst_of_both_senses():
    bores = design(load=LOAD | {"reversing": True}, shafts={"bearings": "6206"}).as_dict()["bores"]
    thrust = max(abs(bore["force"][2]) for bore in bores[:2])
    assert thrust > 100 and [bore["axial_load"] for bore in bores[:2]] == approx([thrust] * 2)


def test_herringbone_teeth_locate_their_pinion():
    pinion, wheel = shafts({"kind": "herringbone", "ratio": 4}, load={"power": 300, "speed": 990})
    assert {each["kind"] for each in pinion["bearings"]} == {"cylindrical"}
    assert "cylindrical" not in {each["kind"] for each in wheel["bearings"]}


def test_coaxial_shafts_get_walls_of_their_own():
    stage = PAIR | {"center_distance": 100}
    stages, load = (stage, stage | {"layout_angle": 180}), {"power": 1, "speed": 1450}
    assert design(*stages, load=load).ok
    (advice,) = (
        text
        for name, text in failures(design(*stages, load=load, shafts={"walls": "common"})).items()
        if "room" in name
    )
    assert "output-shaft collides with input-shaft" in advice


def test_an_open_center_distance_grows_to_leave_a_wall_between_named_bearings():
    drive = design(shafts={"bearings": "6310"})
    assert drive.ok and drive.stages[0].center_distance >= 110 * 1.06
    cramped = design(PAIR | {"center_distance": 100}, shafts={"bearings": "6310"})
    assert "stand too close" in failures(cramped)["wall between bearings"]


@pytest.mark.parametrize(
    ("table", "check", "advice"),
    [
        ({"bearings": "6002"}, "bearing life", "name larger bearings"),
        ({"bearings": "NU205"}, "bearing thrust", "name tapered rollers"),
        ({"bearings": "6204", "end_diameter": 25}, "order of assembly", "over an end of 25 mm"),
        ({"bearings": "NU205"}, "order of assembly", "make one a ball bearing"),
        ({"end_diameter": 10}, "key pressure at the end", "a larger end_diameter"),
    ],
)
def test_what_is_named_is_checked(table, check, advice):
    failed = failures(design(shaft=[table]))
    assert advice in next(text for name, text in failed.items() if name.endswith(check))


def test_a_bearing_beyond_the_catalog_is_called_an_estimate():
    drive = design(load={"power": 400, "speed": 60})
    assert drive.ok and names(drive.as_dict()["shafts"][1])[0].startswith("~")
    assert any("is scaled up" in text and "C of at least" in text for text in drive.warnings)


@pytest.mark.parametrize("keys", [{"rod": 8}, {"bearings": "608-2RS"}])
def test_a_rod_and_its_bearings_give_parts_that_fit_them(keys, tmp_path):
    drive = design(UNLOADED, load=None, shafts=keys, process="fdm")
    assert drive.ok and not drive.warnings
    for shaft in drive.as_dict()["shafts"]:
        assert names(shaft) == ["608", "608"] and {s["diameter"] for s in shaft["steps"]} == {8}
    bore = measuring.contours(drive.parts["pinion"], tmp_path)[1]
    assert 2 * np.abs(bore).max() == approx(8.3, abs=0.01)
    spacer = measuring.section(measuring.mesh(drive.parts["input-shaft-spacer-1"], tmp_path), 0.5)
    inner, outer = sorted(2 * np.abs(loop).max() for loop in spacer)
    assert inner == approx(8.3, abs=0.02) and outer < 15  # a 608's outer ring begins at about 19


def test_a_plastic_pinion_gets_a_steel_shaft():
    stage = {"kind": "spur", "ratio": 3, "driver": {"material": "POM"}}
    drive = design(stage, load={"power": 0.1, "speed": 500})
    assert drive.ok and drive.stages[0].driver.bore and drive.parts["input-shaft"].material == "C45"


def test_without_a_load_or_a_wish_there_are_no_shafts():
    assert shafts(UNLOADED, load=None) == []


def test_a_motor_carries_the_first_pinion():
    drive = design(shaft=[{"motor": "IEC 100"}])
    result = drive.as_dict()
    assert drive.ok and drive.stages[0].driver.bore == 28
    assert result["shafts"][0]["length"] == 60 and "motor-shaft" not in drive.parts
    assert "IEC 100" in [row["description"] for row in result["parts_list"]]
    assert result["stages"][0]["iso6336"]["conditions"]["shaft_layout"] == "c"
    assert any("the motor's bearings take" in note for note in result["notes"])
    wide = design(UNLOADED | {"width": 40}, load=None, shaft=[{"motor": "NEMA 17"}])
    assert "too short" in failures(wide)["motor-shaft reach into the hub"]


def test_a_stress_asks_for_plain_bars():
    assert not any("bearings" in shaft for shaft in shafts(shafts={"stress": 25}))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"shaft": [{}, {}, {}]}, "3 .* tables for 2 shafts"),
        ({"shaft": [{"bearings": "6299"}]}, "unknown bearing '6299'"),
        ({"shaft": [{"bearings": ["6205", "30205"]}]}, "make both tapered, or neither"),
        ({"shaft": [{"bearings": ["6205"] * 3}]}, "two bearings, not 3"),
        ({"shaft": [{"rod": 8, "bearings": "6205"}]}, "does not fit a rod of 8 mm"),
        ({"shafts": {"rod": 11}}, "use 10 or 12 mm"),
        ({"shaft": [{}, {"motor": "IEC 90"}]}, "name it in the first"),
        ({"shaft": [{"motor": "IEC 90", "end_diameter": 20}]}, "no effect on a motor"),
        ({"shaft": [{"end_diameter": 20}], "shafts": {"stress": 20}}, "needs shafts on bearings"),
        ({"shaft": [{"end_diameter": 20}], "format": 1}, "put format = 2"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(gc.GearcadError, match=message):
        design(**keys)


def test_a_gap_that_is_given_must_hold_the_bearing():
    with pytest.raises(gc.GearcadError, match=r"axial_gap is 12, but the bearings there need \d+"):
        design(PAIR, {"kind": "chain", "ratio": 2, "axial_gap": 12})


@pytest.mark.parametrize("torque", [0.1, 0.12, 0.14, 0.16, 0.2])
def test_a_motor_s_flat_is_rated_on_as_much_of_it_as_is_in_the_hub(torque):
    drive = gc.design(
        {
            "format": 2,
            "process": "fdm",
            "housing": "plates",
            "load": {"torque": torque, "speed": 300, "life": 500},
            "shaft": [{"motor": "NEMA 17"}],
            "stage": [{"kind": "spur", "ratio": 4}],
        }
    )
    result = drive.as_dict()
    checks = {check["name"]: check for check in result["checks"] + result["stages"][0]["checks"]}
    reach = checks["motor-shaft reach into the hub"]
    allowed = checks["pinion pressure on the flats"]["limit"]
    flat = 2 * math.sqrt(4.5 * 0.5)  # its width on a 5 mm shaft that is 4.5 mm across it
    pressure = 12_000 * torque / (flat**2 * reach["value"])
    assert drive.ok == reach["ok"] == (pressure <= allowed)


def test_printed_spacers_are_of_their_wheels_material_and_so_have_a_mass():
    stage, load = {"kind": "spur", "ratio": 3}, {"torque": 0.1, "speed": 300}
    drive = design(stage, load=load, process="fdm", housing="plates")
    spacers = [part for name, part in drive.parts.items() if name.endswith("shaft-spacer-1")]
    assert spacers and {part.material for part in spacers} == {"PETG"}
    assert drive.as_dict()["mass"] > 0


def test_a_pinion_that_fails_on_a_slender_shaft_gets_a_thicker_one():
    soft = {"kind": "helical", "ratio": 2.4, "driver": {"material": "E295"}}
    load = {"power": 0.063, "speed": 2900, "life": 40000}
    drive = design({"kind": "bevel", "ratio": 2.3}, soft, load=load)
    pinion = drive.stages[1].driver
    assert drive.ok and pinion.bore > pinion.reference_diameter / 5
