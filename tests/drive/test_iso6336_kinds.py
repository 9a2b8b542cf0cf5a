"""Each kind of mesh by ISO 6336, from a design file to stresses that are worked by hand.

Unless a test is about them, the load factors are 1, so that the stresses are the nominal ones.
"""

from math import atan, cos, hypot, inf, log, log10, pi, radians, sin, sqrt, tan

import pytest
from pytest import approx

import gearcad as gc
from tests.formulas.by_hand import (
    ALPHA,
    BASE_PITCH,
    addendum_path,
    flank_stresses,
    gear_root,
    rack_root,
)

MODULE, WIDTH, TORQUE, SPEED, LIFE = 3, 30, 200, 1000, 1000
POWER = TORQUE * SPEED * pi / 30_000
PLAIN = {"dynamic_factor": 1, "face_load_factor": 1, "transverse_load_factor": 1}


def gear(teeth, **keys):
    return {"teeth": teeth, "shift": 0, "material": "16MnCr5"} | keys


def rated(kind, load=None, conditions=PLAIN, **keys):
    duty = {"torque": TORQUE, "speed": SPEED, "life": LIFE, "application_factor": 1}
    stage = {"kind": kind, "method": "iso6336", "module": MODULE, "width": WIDTH, "backlash": 0}
    stage |= {"viscosity_grade": 220, "iso6336": {"accuracy_grade": 6} | conditions}
    design = {"format": 2, "load": duty | (load or {}), "stage": [stage | keys]}
    return gc.design(design | {"shafts": {"method": "torsion"}}).as_dict()["stages"][0]


def pair(load=None, conditions=PLAIN, **keys):
    pinion = gear(24, integral=True, **keys)
    return rated("spur", load, conditions, driver=pinion, driven=gear(72, **keys))


def assert_stresses(stage, force, teeth, paths, roots, module=MODULE):
    found = stage["iso6336"]
    assert found["factors"]["F_t"] == approx(force)
    contact = flank_stresses(force, WIDTH, module, teeth, paths)
    assert found["contact_stress"] == approx(contact, rel=1e-3)
    bending = [root.stress(force, WIDTH, module) for root in roots]
    assert found["root_stress"] == approx(bending, rel=1e-3)


def ring(teeth, **keys):
    """Its addendum is 0.8 modules, so that its tips clear the pinion as they are."""
    sizes = {"tip_diameter": MODULE * (teeth - 1.6), "outer_diameter": MODULE * (teeth + 12)}
    return gear(teeth, **sizes | keys)


def assert_ring_stresses(stage, force, pinion, teeth):
    paths = addendum_path(pinion), addendum_path(-teeth, 0.8)
    ratio = sum(paths) / BASE_PITCH
    roots = gear_root(pinion, ratio), rack_root(ratio, 0.8)
    assert_stresses(stage, force, (pinion, -teeth), paths, roots)


def assert_external_stresses(stage, force, teeth, module=MODULE):
    paths = [addendum_path(z) for z in teeth]
    roots = [gear_root(z, sum(paths) / BASE_PITCH) for z in teeth]
    assert_stresses(stage, force, teeth, paths, roots, module)


def test_a_ring():
    stage = rated("internal", driver=gear(24, integral=True), driven=ring(72))
    assert_ring_stresses(stage, 2000 * TORQUE / 72, 24, 72)
    assert stage["iso6336"]["factors"]["N_L"] == approx([6e7, 2e7])


def test_a_thin_ring():
    thick, thin = (
        rated(
            "internal", driver=gear(24), driven=ring(72, outer_diameter=MODULE * (74.5 + 2 * rim))
        )
        for rim in (3.5, 2)
    )
    stresses = [stage["iso6336"]["root_stress"][1] for stage in (thick, thin)]
    assert stresses[1] / stresses[0] == approx(1.15 * log(8.324 / 2), rel=1e-3)


def rack(shift=0, **keys):
    pinion = gear(24, shift=shift, integral=True)
    return rated("rack", driver=pinion, driven={"material": "16MnCr5"}, **keys)


@pytest.mark.parametrize("shift", [0, 0.3])
def test_a_rack(shift):
    stage = rack(shift, travel=96 * pi * MODULE)
    paths = addendum_path(24, 1 + shift), (1 - shift) / sin(ALPHA)
    ratio = sum(paths) / BASE_PITCH
    roots = gear_root(24, ratio, shift), rack_root(ratio)
    assert_stresses(stage, 2000 * TORQUE / 72, (24, inf), paths, roots)
    assert stage["iso6336"]["factors"]["N_L"] == approx([6e7, 1.5e7]), "a stroke is four turns"


def planetary(sun=24, planet=30, material="16MnCr5", **keys):
    """The stage shows its worst mesh, which a soft ring makes the inner one."""
    gears = {"sun": gear(sun, integral=True), "planet": gear(planet)}
    gears["ring"] = ring(sun + 2 * planet, material=material)
    return rated("planetary", planets=3, load_sharing=1.2, **gears, **keys)


PLANET_FORCE = 1.2 * 2000 * TORQUE / 72 / 3
SUN_TURNS = 60 * LIFE * SPEED * 84 / (24 + 84)
"""Against the carrier."""


def test_a_sun_and_its_planets():
    stage = planetary()
    assert_external_stresses(stage, PLANET_FORCE, (24, 30))
    factors = stage["iso6336"]["factors"]
    assert factors["N_L"] == approx([3 * SUN_TURNS, SUN_TURNS * 24 / 30])
    assert factors["Y_M"] == [1, 0.7]


def test_planets_and_their_ring():
    stage = planetary(material="E295")
    assert_ring_stresses(stage, PLANET_FORCE, 30, 84)
    factors = stage["iso6336"]["factors"]
    assert factors["N_L"] == approx([SUN_TURNS * 24 / 30, 3 * SUN_TURNS * 24 / 84])
    assert factors["Y_M"] == [0.7, 1]


def test_a_driving_carrier_shares_its_torque_between_sun_and_ring():
    stage = planetary(input="carrier")
    assert_external_stresses(stage, PLANET_FORCE * 24 / (24 + 84), (24, 30))


@pytest.mark.parametrize(("material", "mates"), [("16MnCr5", 3), ("E295", 2)])
def test_every_mate_warms_a_sun_or_a_planet(material, mates):
    found = planetary(material=material)["iso6336"]["scuffing"]
    assert found["theta_M"] == approx(70 + 0.7 * (1 + mates) / 2 * found["theta_fla"])


@pytest.mark.parametrize("teeth", [(24, 48), (48, 24)])
def test_a_bevel_pair_as_its_virtual_gears(teeth):
    stage = rated("bevel", driver=gear(teeth[0]), driven=gear(teeth[1]))
    cone = atan(24 / 48)
    mean_module = MODULE * (1 - WIDTH / (MODULE * hypot(24, 48)))
    force = 2000 * TORQUE / (mean_module * teeth[0])
    assert_external_stresses(stage, force, (24 / cos(cone), 48 / sin(cone)), mean_module)
    factors = stage["iso6336"]["factors"]
    assert factors["v"] == approx(pi * mean_module * teeth[0] * SPEED / 60_000)
    assert factors["N_L"] == approx([6e7 * teeth[0] / 24, 6e7 * teeth[0] / 48])


def test_the_peak_of_the_load_reaches_the_static_checks():
    usual, jolted = pair({"application_factor": 1.5}), pair({"peak_factor": 12})
    nominal = pair()["iso6336"]
    for stage, peak in ((usual, 3), (jolted, 12)):
        static = stage["iso6336"]["static"]
        assert static["root_stress"] == approx([peak * s for s in nominal["root_stress"]])
        contact = [sqrt(peak) * s for s in nominal["contact_stress"]]
        assert static["contact_stress"] == approx(contact)
        check = next(check for check in stage["checks"] if check["name"] == "static pitting")
        assert check["value"] == approx(1.6 * 1500 / max(contact)) and check["ok"] == (peak == 3)


def test_reversing_lowers_the_root_safety_alone():
    one_way, both_ways = (pair({"reversing": each})["iso6336"] for each in (False, True))
    assert both_ways["root_safety"] == approx([0.7 * each for each in one_way["root_safety"]])
    assert both_ways["pitting_safety"] == one_way["pitting_safety"]
    assert both_ways["static"] == one_way["static"]


def test_crowning_helps_until_there_is_too_much():
    conditions = {"dynamic_factor": 1, "helix_tolerance": 15}
    straight, crowned, barrel = (
        pair(conditions=conditions, crowning=microns / 2000)["iso6336"]["factors"]
        for microns in (0, 12, 100)
    )
    assert crowned["K_Hbeta"] < straight["K_Hbeta"] < barrel["K_Hbeta"]
    line_load, stiffness = 2000 * TORQUE / 72 / WIDTH, straight["c_gamma_beta"]
    initial = 1.33 * 0.023 * line_load * (WIDTH / 72) ** 2 + hypot(15, 15)
    for found, share in ((straight, 1), (crowned, 0.5)):
        assert found["K_Hbeta"] == approx(1 + 0.85 * share * initial * stiffness / (2 * line_load))
    # Springs under a parabola, of which 6 μm has worn off, must together carry the line load.
    middle = barrel["K_Hbeta"] * line_load / stiffness
    pressed = [max(middle - 94 * ((step + 0.5) / 1000) ** 2, 0) for step in range(1000)]
    assert stiffness * sum(pressed) / 1000 == approx(line_load, rel=1e-4)


def test_tip_relief_helps_against_scuffing_up_to_the_deflection():
    stages = [pair(tip_relief=microns / 1000)["iso6336"] for microns in (0, 6, 20, 40)]
    none, some, enough, more = (stage["scuffing"]["safety"] for stage in stages)
    assert none < some < enough == approx(more)
    deflection = 2000 * TORQUE / 72 / WIDTH / stages[0]["factors"]["c_single"]
    e = addendum_path(72) / BASE_PITCH
    shares = 0, 6 / deflection, 1, 1
    expected = [1 + (0.06 + 0.18 * q) * e + (0.02 + 0.69 * q) * e**2 for q in shares]
    assert [stage["scuffing"]["X_Ca"] for stage in stages] == approx(expected)


def test_tip_relief_is_lost_on_coarse_teeth():
    stage = pair(conditions={"accuracy_grade": 7}, tip_relief=0.02)
    assert stage["iso6336"]["scuffing"]["X_Ca"] == 1


def viscosity_at_70():
    """Of ISO VG 220 in mm²/s, between its 220 at 40 °C and 19 at 100 °C."""
    cool, hot = log10(log10(220.7)), log10(log10(19.7))
    return 10**10 ** (cool + (hot - cool) * log(343.15 / 313.15) / log(373.15 / 313.15)) - 0.7


def mesh_loss(force, speed, teeth, paths):
    """In kW, at Ra = 0.5 μm. The sliding is summed along the path, under a load shared evenly."""
    velocity, normal = pi * MODULE * teeth[0] * speed / 60_000, force / cos(ALPHA)
    curvature = sum(2 / (MODULE * z) for z in teeth)
    severity = max(normal / WIDTH, 150) * curvature / (2 * velocity * sin(ALPHA) ** 2)
    eta = viscosity_at_70() * (890 - 0.7 * 55) / 1000
    friction = 0.048 * severity**0.2 * eta**-0.05 * 0.5**0.25
    step, work = sum(paths) / 10_000, 0
    for place in (-paths[1] + (index + 0.5) * step for index in range(10_000)):
        is_alone = paths[0] - BASE_PITCH < place < BASE_PITCH - paths[1]
        sliding = abs(place) * MODULE * curvature * velocity
        work += normal * (1 if is_alone else 0.5) * sliding * step
    return friction * work / BASE_PITCH / 1000


def churning(tip, speed):
    """In kW, of a gear that dips by two tooth depths."""
    teeth = (7.93 - 4.648 / MODULE) / sqrt(tan(radians(10)))
    drag = 1.474 * tip**5.7 + 7.37 * tip**4.7 * WIDTH * teeth
    return 4.5 * MODULE / tip * viscosity_at_70() * speed**3 * drag / 0.2e26


SMOOTH = PLAIN | {"flank_roughness": 3}


def test_the_efficiency_of_a_pair():
    stage, force = pair(conditions=SMOOTH), 2000 * TORQUE / 72
    in_mesh = mesh_loss(force, SPEED, (24, 72), (addendum_path(24), addendum_path(72)))
    in_bearings = 0
    for torque, speed in ((TORQUE, SPEED), (3 * TORQUE, SPEED / 3)):
        bore = (16_000 * torque / (pi * 20)) ** (1 / 3)
        in_bearings += 0.5 * 0.0018 * force / cos(ALPHA) * bore * speed / 9549.3 / 1000
    expected = {"mesh": in_mesh, "bearings": in_bearings, "churning": churning(222, SPEED / 3)}
    assert stage["losses"] == approx(expected, rel=1e-3)
    assert stage["efficiency"] == approx(1 - sum(expected.values()) / POWER, abs=1e-4)


def test_a_planetary_set_loses_in_all_six_meshes():
    stage, rolling = planetary(conditions=SMOOTH), SUN_TURNS / 60 / LIFE
    sun, planet, inside = addendum_path(24), addendum_path(30), addendum_path(-84, 0.8)
    outer = mesh_loss(PLANET_FORCE / 1.2, rolling, (24, 30), (sun, planet))
    inner = mesh_loss(PLANET_FORCE / 1.2, rolling * 24 / 30, (30, -84), (planet, inside))
    assert stage["losses"]["mesh"] == approx(3 * (outer + inner), rel=1e-3)


@pytest.mark.parametrize("travel", [30, 3000])
def test_beside_a_rack_the_pinion_churns_the_oil(travel):
    stage = rack(travel=travel, lubrication="oil-bath")
    assert stage["losses"]["churning"] == approx(churning(78, SPEED), rel=1e-3)


def test_the_hand_of_a_helix_changes_nothing():
    right, left = (
        rated("helical", conditions={}, helix=helix, driver=gear(24), driven=gear(72))
        for helix in (20, -20)
    )
    assert (left["iso6336"], left["losses"]) == (right["iso6336"], right["losses"])
