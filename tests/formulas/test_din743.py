import math

import pytest
from pytest import approx

from gearcad.errors import GearcadError
from gearcad.formulas import din743
from gearcad.formulas.din743 import Cycle, factors, proof
from gearcad.standards.shaft_steels import shaft_steel
from tests.published import agree, cases

NONE, BENDING, TORQUE = Cycle(0, 0, 0), Cycle(0, 1e5, 2e5), Cycle(1e5, 1e5, 4e5)
C45 = shaft_steel("C45")


def safeties(notch, bore=0.0):
    return din743.safeties(notch, C45, 50, NONE, BENDING, TORQUE, bore)


def published_notch(given):
    d, rz = given["d_mm"], given["Rz_um"]
    if given["notch"] == "shoulder":
        return din743.shoulder(d, given["D_mm"], given["r_mm"], rz)
    if given["notch"] == "keyway":
        return din743.keyseat(d, given["keys"])
    return din743.circlip_groove(d, given["D_mm"], given["width_mm"], rz, given["r_mm"])


@cases("shafts", "din743")
def test_published_proofs(case):
    given = case["given"]
    notch, steel = published_notch(given), shaft_steel(given["steel"])
    d, treated, overload = given["d_mm"], given["d_eff_mm"], given["load_case"]
    sections = math.pi * d**2 / 4, math.pi * d**3 / 32, math.pi * d**3 / 16
    unit, scales = ("mpa", sections) if "mean_mpa" in given else ("load", (1, 1000, 1000))
    loads = [
        Cycle(*(given[f"{name}_{unit}"][i] * scale for name in Cycle._fields))
        for i, scale in enumerate(scales)
    ]
    found = din743.safeties(notch, steel, treated, *loads, case=overload)
    sigma_b, sigma_s = factors.strengths_at(steel, treated)
    mean = math.hypot(loads[1].mean / sections[1], math.sqrt(3) * loads[2].mean / sections[2])
    results = {
        "safety_fatigue": found.fatigue,
        "safety_yield": found.static,
        "K1_tensile": sigma_b / steel.tensile_strength,
        "K1_yield": sigma_s / steel.yield_strength,
        "K2": factors.size_factor(d),
        "KF_bending": factors.roughness_factors(notch, sigma_b)[1],
        "sigma_mv_mpa": mean,
    }
    alpha, beta = factors.notch_factors(notch, sigma_b, sigma_s)
    for i, name, share, own_mean in ((1, "bending", 0.5, mean), (2, "torsion", 0.3, mean / 3**0.5)):
        part, swing = proof.resistances(notch, steel, treated)[i], loads[i].amplitude / sections[i]
        results |= {
            f"alpha_{name}": alpha[i],
            f"beta_{name}": beta[i],
            f"K_{name}": share * sigma_b / part.fatigue_limit,
            f"WK_{name}_mpa": part.fatigue_limit,
            f"psi_{name}": part.sensitivity,
            f"FK_{name}_mpa": part.yield_limit,
            f"ADK_{name}_mpa": swing and proof.bearable_amplitude(part, own_mean, swing, overload),
        }
    if notch.kind == "shoulder":
        gradient = factors.shoulder_form(d, notch.depth, notch.radius)[1][1]
        results["gradient_bending_per_mm"] = gradient
        results["support_bending"] = factors.support_number(gradient, sigma_s)
    elif notch.kind == "keyseat":
        results["beta_bending_test_size"] = factors.joint_factors(notch, sigma_b)[1]
    else:
        tested = factors.groove_factors(notch.depth, notch.width, notch.radius, sigma_s)
        results["beta_bending_test_size"] = tested[1]
    agree(case, results)


@pytest.mark.parametrize(
    ("notch", "bending", "torsion"),
    [
        (din743.keyseat(40, keys=2), 3.45, 2.047),
        (din743.press_fit(40), 2.7, 1.755),
        (din743.spline(29, "straight"), 1.235, 1.522),
        (din743.spline(29, "serration"), 1.339, 1.522),
        (din743.spline(29, "involute"), 1.256, 1.391),
    ],
)
def test_joints_on_their_test_bars_worked_by_hand(notch, bending, torsion):
    beta = factors.notch_factors(notch, 1000, 800)[1]
    assert beta == approx((bending, bending, torsion), abs=0.001)


def test_a_cross_hole_worked_by_hand():
    notch = din743.cross_hole(20, 5)
    assert factors.notch_factors(notch, 700, 490)[0] == approx((2.75, 1.95, 1.4605))
    assert proof.sections(notch, 0) == approx((214.16, 452.06, 1237.46), abs=0.01)


def test_a_small_polished_bar_has_the_strength_of_its_steel():
    bar, force = din743.plain(5, rz=1), 100 * math.pi * 5**2 / 4
    assert din743.safeties(bar, C45, 5, Cycle(0, force, force), NONE, NONE) == approx((2.8, 4.9))


def test_a_steel_that_may_be_hard_gets_no_plastic_support():
    bending = Cycle(0, 0, 100 * math.pi * 10**3 / 32)
    found = din743.safeties(din743.plain(10), shaft_steel("16MnCr5"), 10, NONE, bending, NONE)
    assert found == approx((math.inf, 6.95))


def test_no_load_is_infinitely_safe():
    assert din743.safeties(din743.keyseat(30), C45, 30, NONE, NONE, NONE) == (math.inf, math.inf)


def test_compression_counts_as_tension():
    pulled, pushed = (
        din743.safeties(din743.keyseat(30), C45, 50, Cycle(force, 0, force), BENDING, TORQUE)
        for force in (2e4, -2e4)
    )
    assert pulled == pushed < safeties(din743.keyseat(30))


def test_worse_shapes_are_rated_worse_even_beyond_the_range():
    for notches in (
        [din743.plain(30), *(din743.shoulder(30, 40, radius) for radius in (5, 1, 0.3))],
        [din743.shoulder(30, large, 0.5) for large in (30, 32, 40)],
        [din743.cross_hole(30, hole) for hole in (6, 9, 12, 29)],
    ):
        found = [safeties(notch).fatigue for notch in notches]
        assert found == sorted(found, reverse=True)
    sharp = [safeties(din743.shoulder(30, 40, radius)).fatigue for radius in (0, 0.15)]
    assert 0 < sharp[0] < sharp[1]
    assert safeties(din743.plain(30), bore=30) == approx((0, 0), abs=1e-6)


def test_shapes_that_cannot_be_are_refused():
    with pytest.raises(GearcadError, match="cuts nothing"):
        din743.circlip_groove(30, 30, 1.6)
    with pytest.raises(GearcadError, match="0 mm has no section"):
        din743.plain(0)
    with pytest.raises(GearcadError, match="did you mean 'involute'"):
        din743.spline(30, "involut")
