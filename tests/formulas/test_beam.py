import math
import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from gearcad.errors import GearcadError
from gearcad.formulas.beam import PointLoad, Segment, critical_speed, reactions, sags, section_load
from gearcad.formulas.forces import cylindrical_forces
from tests.published import agree, cases, load

CASES = load("shafts")


def on_z(vector):
    """The sources have the shaft on x."""
    return (*vector[1:], vector[0])


def given_loads(given):
    return [PointLoad(on_z(each["at_in"]), on_z(each["force_lbf"])) for each in given["loads"]]


def balanced(loads, supports):
    forces = reactions(loads, *supports)
    return [*loads, *(PointLoad((0, 0, z), f) for z, f in zip(supports, forces, strict=True))]


@cases("shafts", "reactions")
def test_published_reactions(case):
    given = case["given"]
    if "loads" in given:
        loads = given_loads(given)
    else:
        diameter, torque = given["pitch_diameter_in"], given["torque_on_gear_lbf_in"]
        angles = (math.radians(given[f"{name}_angle_deg"]) for name in ("normal_pressure", "helix"))
        tangential, radial, axial = cylindrical_forces(-torque / 1000, diameter, *angles)
        at = -diameter / 2, 0, given["gear_x_in"]
        loads = [PointLoad(at, (radial, tangential, axial))]
    lower, upper = reactions(loads, *given["bearings_x_in"])
    beyond = section_load(loads, given["bearings_x_in"][1])
    results = {"reaction_A_lbf": [0, *lower[:2]], "reaction_B_lbf": [beyond.tension, *upper[:2]]}
    agree(case, results | {"torque_lbf_in": -beyond.torque})


@cases("shafts", "deflection")
def test_published_deflections(case):
    given = case["given"]
    segments = [Segment(*each) for each in given["segments_from_to_diameter_in"]]
    supports = given["bearings_x_in"]
    loads = balanced(given_loads(given), supports)
    heights = [*supports, loads[0].at[2], segments[0].end]
    a, b, loaded, step = sags(segments, loads, supports, heights, given["modulus_psi"])
    results = {
        "reactions_y_lbf": [each.force[0] for each in loads[1:]],
        "deflection_at_step_in": step.deflection[0],
        "slope_at_load_rad": abs(loaded.slope[0]),
    }
    for name, sag in (("A", a), ("B", b)):
        results[f"slope_{name}_rad"] = abs(sag.slope[0])
        results[f"slope_{name}_deg"] = math.degrees(sag.slope[0])
    agree(case, results)


def test_published_critical_speeds():
    case = CASES["critical-speed-two-gears"]
    given, expect = case["given"], case["expect"]
    supports, modulus, places = given["bearings_x_in"], given["modulus_psi"], given["weights_x_in"]
    shaft = [Segment(*supports, given["diameter_in"])]
    # With inches read as mm and lbf as N, a weight over gravity is a mass in tonnes.
    to_kg = 1000 / given["gravity_in_s2"]
    masses = [(z, weight * to_kg) for z, weight in zip(places, given["weights_lbf"], strict=True)]
    density = given["specific_weight_lbf_in3"] * to_kg * 1e9

    def omega(masses, density):
        return critical_speed(shaft, supports, masses, modulus, density) * math.pi / 30

    def influence(i, j):
        loads = balanced([PointLoad((0, 0, places[j]), (1, 0, 0))], supports)
        return sags(shaft, loads, supports, [places[i]], modulus)[0].deflection[0]

    found = [influence(0, 0), influence(1, 1), influence(0, 1)]
    assert found == approx(expect["influence_11_22_12_in_per_lbf"], abs=1e-7)
    assert omega([], density) == approx(expect["shaft_alone_rad_s"], abs=0.2)
    assert omega(masses, 0) == approx(expect["rayleigh_rad_s"], rel=0.002)
    assert expect["dunkerley_with_shaft_rad_s"] < omega(masses, density) < omega(masses, 0)


def test_an_overhung_mass_whirls_as_on_a_spring():
    stiffness = 3 * 210_000 * (math.pi * 20**4 / 64) / (80**2 * (200 + 80))
    found = critical_speed([Segment(0, 280, 20)], (0, 200), [(280, 5)], density=0)
    assert found == approx(30 / math.pi * math.sqrt(1000 * stiffness / 5))


def test_a_section_carries_what_lies_strictly_below_it():
    loads = balanced([PointLoad((40, 0, 50), (0, 300, 1000))], (0, 100))
    assert section_load(loads, 50) == approx((math.hypot(20_000, 7500), 0, 0))
    assert section_load(loads, 75) == approx((math.hypot(10_000, 3750), -12_000, -1000))
    coupled = [*loads, PointLoad((0, 0, 120), (0, 0, -1000), -12_000)]
    assert section_load(coupled, 121) == approx((0, 0, 0), abs=1e-6)


def finite_elements(segments, loads, supports, nodes):
    """Deflection and slope of each node in both planes, by cubic elements, which are exact here."""
    stiffness, forces = np.zeros((2 * len(nodes),) * 2), np.zeros((2 * len(nodes), 2))
    for i, (start, end) in enumerate(pairwise(nodes)):
        step, h = next((each for each in segments if each.end > start), segments[-1]), end - start
        pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        rigidity = 210_000 * math.pi * (step.diameter**4 - step.bore**4) / 64
        element = rigidity / h**3 * pattern * np.outer([1, h, 1, h], [1, h, 1, h])
        stiffness[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += element
    for at, force, _ in loads:
        forces[2 * nodes.index(at[2])] += force[:2]
        forces[2 * nodes.index(at[2]) + 1] -= np.multiply(at[:2], force[2])
    free = np.setdiff1d(range(2 * len(nodes)), [2 * nodes.index(z) for z in supports])
    moves = np.zeros_like(forces)
    moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    return moves.reshape(-1, 2, 2)


@pytest.mark.parametrize("seed", range(20))
def test_sags_agree_with_finite_elements(seed):
    rng, nodes = random.Random(seed), list(range(-20, 321, 10))
    steps = [0, *sorted(rng.sample(range(10, 300, 10), 4)), 300]
    segments = [Segment(*ends, rng.uniform(15, 40), rng.choice([0, 8])) for ends in pairwise(steps)]
    supports = rng.randrange(0, 100, 10), rng.randrange(150, 301, 10)
    loads = [
        PointLoad(
            (rng.uniform(-80, 80), rng.uniform(-80, 80), z),
            tuple(rng.uniform(-2000, 2000) for _ in "xyz"),
        )
        for z in rng.choices(nodes, k=3)
    ]
    picked = rng.sample(range(len(nodes)), 5)
    found = sags(segments, balanced(loads, supports), supports, [nodes[i] for i in picked])
    expected = finite_elements(segments, loads, supports, nodes)[picked]
    assert np.array(found) == approx(expected, rel=1e-6, abs=1e-8)


def test_two_bearings_at_one_place_are_refused():
    with pytest.raises(GearcadError, match="at 5 mm; move them apart"):
        reactions([], 5, 5)
