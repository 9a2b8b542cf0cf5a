"""ISO 6336 for soft steel and gray iron, and its static strength, each against a plain calculation.

The pair has 25 and 75 unshifted spur teeth of module 8, and is 80 mm wide.
"""

from math import cos, hypot, pi, sin, sqrt
from typing import NamedTuple

import pytest
from pytest import approx

from gearcad.formulas.involute import ToothSystem
from gearcad.formulas.iso6336 import Conditions, Mesh, RatedGear, rate
from gearcad.formulas.iso6336.stiffness import running_in
from gearcad.standards.materials import Material, find_material
from tests.formulas.by_hand import (
    ALPHA,
    BASE_PITCH,
    addendum_path,
    between,
    flank_stresses,
    gear_root,
)

TEETH, MODULE, WIDTH, TORQUE = (25, 75), 8, 80, 1500
FORCE = 2000 * TORQUE / 200
PATHS = [addendum_path(z) for z in TEETH]
RATIO = sum(PATHS) / BASE_PITCH
ROOTS = [gear_root(z, RATIO) for z in TEETH]
RADIUS = 75 * sin(ALPHA)
PLAIN = {"dynamic_factor": 1, "face_load_factor": 1, "transverse_load_factor": 1}


class Known(NamedTuple):
    """The limits are those of ISO 6336-5 table 1 at the material's hardness."""

    contact: float
    root: float
    slip_layer: float
    size_factor: float
    elastic: tuple[float, float] = (206_000, 0.3)
    density: float = 7.83e-6


SOFT = {
    "E335": Known(180 + 190, 0.455 * 180 + 69, 0.0833 - 0.35 * 0.0388, 1.03 - 0.048),
    "42CrMo4": Known(1.313 * 300 + 373, 0.425 * 300 + 187, 0.0194 - 0.25 * 0.013, 1.03 - 0.048),
    "GG290": Known(
        1.033 * 220 + 132, 0.256 * 220 + 8, 0.3124, 1.075 - 0.12, (120_000, 0.26), 7.2e-6
    ),
}
each_soft = pytest.mark.parametrize("name", SOFT)


def mesh(pinion, wheel=None, speed=300, life=20_000, module=MODULE):
    materials = (find_material(m) if isinstance(m, str) else m for m in (pinion, wheel or pinion))
    gears = tuple(
        RatedGear(z, 0, 0, module * (z + 2), module * (z - 2.5), 1.25, 0.38, 0, material)
        for z, material in zip(TEETH, materials, strict=True)
    )
    return Mesh(ToothSystem(module, ALPHA), gears, ALPHA, RATIO, WIDTH, TORQUE, speed, life)


def rated(pair, **conditions):
    return rate(pair, Conditions(**conditions))


def film(speed, c_zl=0.83, c_zr=0.15, viscosity=220, rz=6):
    return (
        c_zl + 4 * (1 - c_zl) / (1.2 + 134 / viscosity) ** 2,
        c_zl + 0.02 + 2 * (0.98 - c_zl) / sqrt(0.8 + 32 / (pi * 0.2 * speed / 60)),
        (3 / (rz * (10 / RADIUS) ** (1 / 3))) ** c_zr,
    )


def notch_factor(name, root):
    layer = SOFT[name].slip_layer
    return (1 + sqrt(0.2 * layer * (1 + 2 * root.q_s))) / (1 + sqrt(1.2 * layer))


def roughness_factor(name, rz):
    return 5.306 - 4.203 * (rz + 1) ** 0.01 if name == "E335" else 1.674 - 0.529 * (rz + 1) ** 0.1


# 300, 700 and 1200 rpm are 3.1, 7.3 and 12.6 m/s.
@pytest.mark.parametrize(
    ("name", "speed", "along", "across"),
    [
        ("E335", 300, 160 * 100 / 370, 320 * 100 / 370),
        ("E335", 700, 12_800 / 370, 25_600 / 370),
        ("E335", 1200, 6400 / 370, 12_800 / 370),
        ("42CrMo4", 300, 160 * 100 / 766.9, 320 * 100 / 766.9),
        ("42CrMo4", 700, 12_800 / 766.9, 25_600 / 766.9),
        ("42CrMo4", 1200, 6400 / 766.9, 12_800 / 766.9),
        ("GG290", 300, 27.5, 55),
        ("GG290", 700, 22, 45),
        ("GG290", 1200, 11, 22),
    ],
)
def test_how_much_of_100_microns_wears_in(name, speed, along, across):
    alike, unlike = mesh(name, speed=speed), mesh("16MnCr5", name, speed)
    assert (running_in(alike, 100), running_in(alike, 100, True)) == approx((along, across))
    means = (along + 3) / 2, (across + 6) / 2
    assert (running_in(unlike, 100), running_in(unlike, 100, True)) == approx(means)


def test_no_more_wears_in_than_there_is():
    assert running_in(mesh("S275"), 10, across_face=True) == 10, "though 320 / σ_Hlim is over 1"


@pytest.mark.parametrize(
    ("name", "pitting_allowed", "cycles", "flank", "root"),
    [
        ("E335", False, 1e3, 1.6, 2.5),
        (
            "E335",
            False,
            1e6,
            between(1e6, (1e5, 1.6), (5e7, 1)),
            between(1e6, (1e4, 2.5), (3e6, 1)),
        ),
        ("E335", False, 1e11, 0.85, 0.85),
        ("42CrMo4", True, 1e4, 1.6, 2.5),
        ("42CrMo4", True, 3e6, between(3e6, (6e5, 1.6), (1e7, 1.3)), 1),
        ("42CrMo4", True, 1e9, 1, between(1e9, (3e6, 1), (1e10, 0.85))),
        ("GG290", False, 1e2, 1.3, 1.6),
        ("GG290", True, 2e6, 1, between(2e6, (1e3, 1.6), (3e6, 1))),
        ("GG290", False, 1e10, 0.85, 0.85),
    ],
)
def test_the_life_factors(name, pitting_allowed, cycles, flank, root):
    factors = rated(mesh(name, life=cycles / 18_000), pitting_allowed=pitting_allowed).factors
    found = factors.pitting.flanks[0].Z_NT, factors.root.teeth[0].strength.Y_NT
    assert found == approx((flank, root))


@pytest.mark.parametrize(
    ("limit", "c_zl", "c_zr"),
    [(360, 0.83, 0.15), (849, 0.83, 0.15), (1000, 1000 / 4375 + 0.6357, 0.12), (1201, 0.91, 0.08)],
)
def test_the_film_goes_by_the_softer_gear(limit, c_zl, c_zr):
    pair = mesh("16MnCr5", Material(like="42CrMo4", contact_limit=limit))
    found = rated(pair, oil_viscosity=100, flank_roughness=[4, 12]).factors.pitting.film
    assert (found.Z_L, found.Z_v, found.Z_R) == approx(film(300, c_zl, c_zr, 100, 8))


@pytest.mark.parametrize(("name", "static", "knee"), [("E335", 1.6, 5e7), ("GG290", 1.3, 2e6)])
def test_the_film_counts_for_less_in_a_short_life(name, static, knee):
    z_l, z_v, z_r = film(300)
    flank = rated(mesh(name, life=5e5 / 18_000)).factors.pitting.flanks[0]
    share = between(5e5, (1e5, static), (knee, z_l * z_v * z_r))
    assert flank.sigma_HG == approx(SOFT[name].contact * share)


@pytest.mark.parametrize(
    ("wheel", "rz", "expected"),
    [
        ("S275", 1, 1.2),
        ("E335", 1, 1.2 - 50 / 1700),
        ("42CrMo4", 1, 1.1),
        ("S275", 4, 1.2 * (3 / (4 * (10 / RADIUS * 1500 / (220 * pi)) ** 0.33)) ** 0.15),
        ("42CrMo4", 20, 1),
        ("GG290", 1, 1),
    ],
)
def test_work_hardening_goes_by_hardness_and_roughness(wheel, rz, expected):
    flanks = rated(mesh("16MnCr5", wheel), flank_roughness=rz).factors.pitting.flanks
    assert [flank.Z_W for flank in flanks] == approx([1, expected])


@each_soft
@pytest.mark.parametrize("rz", [3, 40])
def test_the_notch_and_the_roughness_of_a_root(name, rz):
    teeth = rated(mesh(name), root_roughness=rz).factors.root.teeth
    for tooth, root in zip(teeth, ROOTS, strict=True):
        expected = notch_factor(name, root), roughness_factor(name, rz)
        assert (tooth.strength.Y_deltarelT, tooth.strength.Y_RrelT) == approx(expected)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("E335", [1, 0.91, 0.85]), ("42CrMo4", [1, 0.91, 0.85]), ("GG290", [1, 0.775, 0.7])],
)
def test_the_size_factor_from_its_ceiling_to_its_floor(name, expected):
    roots = (rated(mesh(name, module=module)).factors.root for module in (3, 20, 40))
    assert [root.teeth[0].strength.Y_X for root in roots] == approx(expected)


@pytest.mark.parametrize(
    ("pinion", "wheel", "expected"),
    [
        ("E335", "42CrMo4", 189.8),
        ("E335", "GST510", 188.9),
        ("GST510", "GST510", 188.0),
        ("E335", "GG290", 1 / sqrt(pi * (0.91 / 206_000 + 0.9324 / 120_000))),
        ("GG290", "GG195", 1 / sqrt(pi * 0.9324 * (1 / 120_000 + 1 / 100_000))),
    ],
)
def test_the_elasticity_factor(pinion, wheel, expected):
    assert approx(expected, abs=0.05) == rated(mesh(pinion, wheel)).factors.pitting.nominal.Z_E


def load_factors(name):
    """K on the flank and at the root, at 300 rpm, with K_A = 1.25 and all deviations 25 μm."""
    known, w = SOFT[name], 1.25 * FORCE / WIDTH
    worn = 0.275 if name == "GG290" else 160 / known.contact
    single = 0.8 * 0.975 / (0.04723 + 0.15551 / 25 + 0.25791 / 75) * known.elastic[0] / 206_000
    c_alpha = single * (0.75 * RATIO + 0.25)
    mass = pi / 8 * 198**4 / (200 * cos(ALPHA)) ** 2 * known.density / (1 + 1 / 9)
    n = 300 / (30_000 / (pi * 25) * sqrt(c_alpha / mass))
    b_p, b_f = (single * f * (1 - worn) / w for f in (25 * cos(ALPHA), 25))
    k_v = 1 + n * (0.32 * b_p + 0.34 * b_f + 0.23)
    misalignment = (1.33 * 0.023 * w * k_v * 0.4**2 + hypot(25, 25)) * (1 - 2 * worn)
    q = misalignment * 0.85 * c_alpha / (2 * w * k_v)
    k_beta, r = 1 + q, WIDTH / 18
    q_alpha = c_alpha * 25 * (1 - worn * cos(ALPHA)) / (w * k_v * k_beta)
    k_alpha = max(RATIO / 2 * (0.9 + 0.4 * q_alpha), 1)
    assert n < 0.85 and q < 1
    return (
        1.25 * k_v * k_beta * min(k_alpha, 3 / (4 - RATIO)),
        1.25 * k_v * k_beta ** (r**2 / (1 + r + r**2)) * min(k_alpha, RATIO / (RATIO / 4 + 0.75)),
    )


@each_soft
def test_the_whole_of_both_safeties(name):
    deviations = dict.fromkeys(("pitch_tolerance", "profile_tolerance", "helix_tolerance"), 25)
    found, known = rated(mesh(name), application_factor=1.25, **deviations), SOFT[name]
    (on_flank, on_root), (z_l, z_v, z_r) = load_factors(name), film(300)
    contact = flank_stresses(FORCE * on_flank, WIDTH, MODULE, TEETH, PATHS, [known.elastic] * 2)
    for index, cycles in enumerate((3.6e8, 1.2e8)):
        z_nt = between(cycles, (2e6 if name == "GG290" else 5e7, 1), (1e10, 0.85))
        pitting = known.contact * z_nt * z_l * z_v * z_r / contact[index]
        strength = 2 * known.root * between(cycles, (3e6, 1), (1e10, 0.85)) * known.size_factor
        strength *= notch_factor(name, ROOTS[index]) * roughness_factor(name, 18)
        root = strength / ROOTS[index].stress(FORCE * on_root, WIDTH, MODULE)
        assert (found.pitting_safety[index], found.root_safety[index]) == approx((pitting, root))


def yielding(k):
    return lambda y_s: (1 + k * (y_s - 1)) / (1 + k)


@pytest.mark.parametrize(
    ("name", "contact", "root", "notch"),
    [
        ("E335", 1.6 * 370, 2.5 * 150.9, yielding(0.93 * (200 / 335) ** 0.25)),
        ("42CrMo4", 1.6 * 766.9, 2.5 * 314.5, yielding(0.82 * (300 / 650) ** 0.25)),
        ("GG290", 1.3 * 359.26, 1.6 * 64.32, lambda y_s: 1),
        ("16MnCr5", 1.6 * 1500, 2.5 * 425, lambda y_s: 0.44 * y_s + 0.12),
        ("31CrMoV9", 1.3 * 1250, 1.6 * 420, lambda y_s: 0.2 * y_s + 0.6),
    ],
)
def test_static_strength(name, contact, root, notch):
    """The peak stands in for K_A, and neither roughness nor reversal counts."""
    conditions = {"application_factor": 1.5, "root_roughness": 40, "reversed_bending": True}
    gears = rated(mesh(name), peak_factor=4, **conditions, **PLAIN).static.gears
    materials = [SOFT.get(name, SOFT["E335"]).elastic] * 2
    stresses = flank_stresses(4 * FORCE, WIDTH, MODULE, TEETH, PATHS, materials)
    for gear, stress, form in zip(gears, stresses, ROOTS, strict=True):
        bending = form.stress(4 * FORCE, WIDTH, MODULE)
        expected = contact / stress, 2 * root * notch(form.Y_S) / bending
        assert (gear.pitting_safety, gear.root_safety) == approx(expected)
