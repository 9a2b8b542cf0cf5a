"""Planets on bearings or bushes, and the pins that carry them. Expected values are by hand."""

import math
import pickle
from functools import cache
from itertools import combinations

import numpy as np
import pytest

import gearcad as gc
from gearcad.drive.freeze import frozen
from gearcad.drive.layout.assembly import assembly_items
from tests.drive.test_freeze import assert_same

LOAD = {"torque": 30, "speed": 1000, "life": 5000, "application_factor": 1.25}
TEETH = {"sun": {"teeth": 20, "shift": 0}, "planet": {"teeth": 31, "shift": 0}}
FIXED = {"kind": "planetary", "module": 2, "width": 24, "load_sharing": 1.2} | TEETH

# The ring has 82 teeth, so the ratio is 5.1 and the planets stand 51 mm out.
FORCE = 1.2 * 30_000 * 5.1 / (3 * 51)
CARRIER_SPEED = 1000 / 5.1
SPEED = (1000 - CARRIER_SPEED) * 20 / 31
FLUNG = 7830e-9 * math.pi * 31**2 * 24 * 0.051 * (CARRIER_SPEED * math.pi / 30) ** 2


def designed(stage, load=LOAD, **keys):
    return gc.design({"format": 2, "load": load, "stage": [stage]} | keys)


@cache
def fixed(bearings, **keys):
    return designed(FIXED | {"planet_bearings": bearings} | keys)


def checked(drive):
    return {check.name: check for check in drive.stages[0].checks}


def bought(drive):
    rows = drive.as_dict()["parts_list"]
    return {row["description"]: row["quantity"] for row in rows if not row["made"]}


def assert_nothing_overlaps(drive):
    """Where a shaft fills its bore, their chords overlap by no more than the tolerance."""
    from gearcad.solids.mesh import build_mesh

    items = assembly_items(drive.layout)
    meshes = {id(item.body): item.body for item in items}
    meshes = {key: build_mesh(body, 0.03) for key, body in meshes.items()}
    solids = [meshes[id(item.body)].placed(item.placement).manifold() for item in items]
    for (one, first), (other, second) in combinations(zip(items, solids, strict=True), 2):
        boxes = np.array([first.bounding_box(), second.bounding_box()])
        if (boxes[:, 3:].min(0) > boxes[:, :3].max(0)).all():
            shared = first ^ second
            assert shared.volume() <= 0.03 * shared.surface_area() + 1e-6, (one.name, other.name)


def assert_lasts_for_ever(drive):
    assert_same(drive.as_dict(), gc.design(frozen(drive)).as_dict())
    assert pickle.loads(pickle.dumps(drive)).as_dict() == drive.as_dict()


def test_two_ball_bearings_share_the_load_at_their_speed_against_the_carrier():
    drive = fixed("6202", bearings_per_planet=2)
    figures = drive.stages[0].planet_bearings
    assert figures["tangential_force"] == pytest.approx(FORCE)
    assert figures["centrifugal_force"] == pytest.approx(FLUNG)
    assert figures["speed"] == pytest.approx(SPEED)
    load = math.hypot(1.25 * FORCE, FLUNG) / 2
    assert figures["life"] == pytest.approx((7650 / load) ** 3 * 1e6 / (60 * SPEED))
    assert drive.ok and drive.parts["planet"].bore == 35 and figures["bore_class"] == "N7"
    assert bought(drive)["6202"] == 6 and bought(drive)["DIN 471 15 × 1"] >= 3


def test_a_pin_leans_as_a_stepped_cantilever_on_a_disc():
    drive = fixed("6202", bearings_per_planet=2)
    carrier = drive.parts["carrier"]
    near = carrier.seat_length / 2
    far, inertia = near + carrier.collar_length, lambda d: math.pi * d**4 / 64
    beam = near**2 / inertia(15) + (far**2 - near**2) / inertia(carrier.collar_diameter)
    disc = 1.5 * (far + carrier.width / 2) / carrier.width**3
    figures = drive.stages[0].planet_bearings
    assert figures["pin_slope"] == pytest.approx(1000 * FORCE * (beam / 2 + disc) / 206_000)
    # C45 yields at 300 to 490 MPa, and a notched round bar bears up to 1.4 times that in bending.
    stress = 2.5 * FORCE * near / (math.pi * 15**3 / 32)
    assert 300 < figures["pin_static_safety"] * stress < 1.4 * 490
    assert not any("not rated" in note for note in drive.findings.notes)


def test_the_couple_of_helical_planets_loads_their_two_bearings():
    stage = fixed("6202", helix=15).stages[0]
    figures, planet = stage.planet_bearings, stage.others[0]
    force = FORCE * math.cos(math.radians(15))
    couple = force / 2 * math.tan(math.radians(15)) * planet.reference_diameter
    assert figures["count"] == 2 and 1000 * figures["tilting_couple"] == pytest.approx(couple)
    outward = figures["centrifugal_force"] / 2 + 1.25 * couple / (24 - 11)
    load = math.hypot(1.25 * force / 2, outward)
    assert figures["life"] == pytest.approx((7650 / load) ** 3 * 1e6 / (60 * SPEED))


def test_a_bush_is_held_to_its_pressure_and_to_less_heat_in_grease():
    oiled, greased = (fixed("bush", lubrication=kind) for kind in ("oil-bath", "grease"))
    pin, length = oiled.parts["carrier"].pin_diameter, oiled.stages[0].planet_bearings["length"]
    pressure = math.hypot(1.25 * FORCE, FLUNG) / (pin * length)
    assert checked(oiled)["planet bore pressure"].value == pytest.approx(pressure)
    heat = checked(oiled)["planet bore heat"]
    assert heat.value == pytest.approx(pressure * math.pi * pin * SPEED / 60_000)
    assert heat.ok and not checked(greased)["planet bore heat"].ok


def test_a_bearing_that_is_named_is_checked_and_an_open_set_grows_to_hold_it():
    assert not checked(fixed("626"))["planet bearing life"].ok
    drive = designed({"kind": "planetary", "ratio": 4, "planet_bearings": "6305"})
    planet = drive.parts["planet"]
    assert drive.ok and planet.bore == 62
    assert planet.root_diameter - 62 >= 1.2 * (planet.tip_diameter - planet.root_diameter) - 1e-9


@pytest.mark.parametrize(("bore", "runs_on"), [(35, "6202"), (27, "bush")])
def test_a_bore_that_is_given_is_kept(bore, runs_on):
    drive = designed(FIXED | {"planet": TEETH["planet"] | {"bore": bore}})
    assert drive.ok and drive.parts["planet"].bore == bore
    assert drive.stages[0].planet_bearings["designation"] == runs_on


@pytest.mark.parametrize(
    ("keys", "refusal"),
    [
        ({"planet_bearings": "30204"}, "tapered"),
        ({"planet_bearings": "6310"}, "does not fit"),
        ({"planet_bearings": "6999"}, "planet_bearings"),
        ({"bearings_per_planet": 2}, "no effect"),
        ({"planet_bearings": "6202", "planet": {"teeth": 31, "bore": 30}}, "leave one of them"),
    ],
)
def test_what_cannot_be_is_refused(keys, refusal):
    with pytest.raises(gc.GearcadError, match=refusal):
        designed(FIXED | keys)


def test_a_sun_on_bearings_cannot_float_and_so_takes_the_uneven_load():
    keys = {key: value for key, value in FIXED.items() if key != "load_sharing"}
    drive = designed(keys)
    assert drive.stages[0].load_sharing == 1.23
    pull = sum(complex(*load.force[:2]) for load in drive.layout.lines[0].loads)
    assert abs(pull) == pytest.approx(1.5 * 0.23 * 30_000 / (3 * 20) / math.cos(math.radians(20)))
    on_bars = designed(keys, shafts={"method": "torsion"}).stages[0]
    assert on_bars.load_sharing == 1.1 and not hasattr(on_bars, "planet_bearings")


def test_a_turning_ring_says_which_shaft_has_no_bearings():
    drive = designed(FIXED | {"held": "carrier"})
    assert any("output shaft" in text and "no bearings" in text for text in drive.warnings)


@pytest.mark.parametrize(
    ("stage", "keys"),
    [
        ({"ratio": 5, "planet_bearings": "NU202"}, {}),
        ({"ratio": 0.25, "planet_bearings": "bush"}, {}),
        ({"ratio": 4}, {"load": {"torque": 0.3, "speed": 600}, "shaft": [{"motor": "NEMA 17"}]}),
    ],
    ids=["rollers", "bushes, driven by the carrier", "balls, on a motor"],
)
def test_a_set_goes_together_and_freezes(stage, keys):
    drive = designed({"kind": "planetary"} | stage, **keys)
    assert drive.ok, drive.warnings
    assert_nothing_overlaps(drive)
    assert_lasts_for_ever(drive)
