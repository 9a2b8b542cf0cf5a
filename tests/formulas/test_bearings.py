import math
from dataclasses import replace

import pytest
from pytest import approx

from gearcad.formulas import bearings as iso
from gearcad.formulas.beam import PointLoad, reactions
from gearcad.standards.bearings import find_bearing
from tests.published import agree, cases


@cases("shafts", "ball")
def test_published_ball_bearing(case):
    given = case["given"]
    bearing, speed = find_bearing(given["designation"]), given["speed_rpm"]
    assert (bearing.dynamic_rating, bearing.static_rating) == (given["C_n"], given["C0_n"])
    relative = bearing.f0 * given["Fa_n"] / bearing.static_rating
    e, y = iso.ball_factors(relative)
    load = iso.equivalent_load(bearing, given["Fr_n"], given["Fa_n"])
    lives = {
        "life_h": iso.rating_life(bearing, load, speed),
        "life_without_thrust_h": iso.rating_life(bearing, given["Fr_n"], speed),
    }
    agree(case, {"f0_Fa_over_C0": relative, "e": e, "Y": y, "P_n": load} | lives)


@cases("shafts", "taper-pair")
def test_published_tapered_pair(case):
    given = case["given"]
    pair = [
        replace(find_bearing("30206"), dynamic_rating=rating, y=y, e=e)
        for rating, y, e in zip(given["C_n"], given["Y"], given["e"], strict=True)
    ]
    force = PointLoad((0, 0, given["load_x_mm"]), (given["radial_load_n"], 0, 0))
    radial = [math.hypot(*each) for each in reactions([force], *given["load_centres_x_mm"])]
    axial = iso.tapered_thrusts(
        pair[0], radial[0], pair[1], radial[1], given["thrust_n"], given["induced_factor"]
    )
    loads = list(map(iso.equivalent_load, pair, radial, axial))
    lives = list(map(iso.rating_life, pair, loads, [given["speed_rpm"]] * 2))
    agree(case, {"Fr_n": radial, "Fa_bearing_1_n": axial[0], "P_n": loads, "life_h": lives})


@pytest.mark.parametrize(
    ("thrust", "expected"), [(0, (1000, 1000)), (-300, (1000, 1300)), (900, (1400, 500))]
)
def test_opposed_bearings_share_their_induced_thrust(thrust, expected):
    bearing = find_bearing("30206")
    assert iso.tapered_thrusts(bearing, 3200, bearing, 1600, thrust) == approx(expected)


def test_ball_factors_are_held_beyond_their_table():
    assert (iso.ball_factors(0), iso.ball_factors(20)) == ((0.19, 2.3), (0.44, 1.0))


@pytest.mark.parametrize(
    ("name", "static", "thrust", "safety", "seat"),
    [
        ("608", 1600, 342.5, 1, "j6"),
        ("6008", 1600, 2750, 1, "k6"),
        ("6208", 1600, 8950, 1, "k6"),
        ("30206", 2300, math.inf, 1.5, "k6"),
        ("NU210", 1000, 0, 1.5, "m6"),
        ("NU230", 1000, 0, 1.5, "n6"),
    ],
)
def test_rules_of_each_kind(name, static, thrust, safety, seat):
    bearing = find_bearing(name)
    assert iso.static_load(bearing, 1000, -2000) == approx(static)
    assert iso.static_load(bearing, 1000, 100) == iso.equivalent_load(bearing, 1000, 100) == 1000
    assert (iso.thrust_limit(bearing), iso.seat_class(bearing)) == (thrust, seat)
    assert (
        iso.least_static_safety(bearing, False) == safety < iso.least_static_safety(bearing, True)
    )


def test_a_bearing_at_rest_or_without_load_lasts_for_ever():
    bearing = find_bearing("608")
    assert iso.rating_life(bearing, 0, 100) == iso.rating_life(bearing, 100, 0) == math.inf
