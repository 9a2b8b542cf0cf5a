"""The two proofs of DIN 743-1, against fatigue and against yield. Loads are in N and N·mm."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

from gearcad.formulas.din743 import factors
from gearcad.formulas.din743.factors import Triple
from gearcad.formulas.din743.notches import Notch
from gearcad.standards.shaft_steels import ShaftSteel

LEAST_SAFETY = 1.2
"""What both proofs need. It covers the scatter of the method, and no doubt about the loads."""

_FATIGUE_SHARES = (0.4, 0.5, 0.3)
"""The fatigue limits of a smooth bar, as shares of its tensile strength."""

_ALL_ROUND = ("shoulder", "groove", "press-fit")
_NO_STRESS = 1e-6
"""In MPa. Less is what rounding leaves of loads that cancel."""


class Cycle(NamedTuple):
    """A load that swings about a mean, and the peak that it reaches now and then."""

    mean: float
    amplitude: float
    peak: float


class Safeties(NamedTuple):
    """Against fatigue and against yield."""

    fatigue: float
    static: float


class Resistance(NamedTuple):
    """What a notch bears of one kind of load."""

    section: float
    """The area or the section modulus, in mm² or mm³."""
    fatigue_limit: float
    """σ_WK, about a mean of 0."""
    sensitivity: float
    """ψ, by which a mean stress lowers that limit."""
    yield_limit: float
    """σ_FK."""


def sections(notch: Notch, bore: float) -> Triple:
    """A = π (d² - d_i²) / 4, W_b = π (d⁴ - d_i⁴) / (32 d) and W_t = 2 W_b.

    A cross hole of radius r takes 2 r d from the area and r d² / 3 from each modulus. Where
    nothing is left a sliver is returned, so that any load fails.
    """
    d, r = notch.diameter, notch.radius if notch.kind == "cross-hole" else 0.0
    area, modulus = math.pi * (d**2 - bore**2) / 4, math.pi * (d**4 - bore**4) / (32 * d)
    net = area - 2 * r * d, modulus - r * d**2 / 3, 2 * modulus - r * d**2 / 3
    return max(net[0], 1e-9), max(net[1], 1e-9), max(net[2], 1e-9)


def yield_limits(notch: Notch, alpha: Triple, sigma_s: float, hollow: bool, hard: bool) -> Triple:
    """σ_FK = K_2F γ_F σ_S, and τ_FK = K_2F σ_S / √3, in MPa.

    K_2F is 1.2 in bending and torsion, or 1.1 and 1 if hollow. At a notch that runs all round,
    γ_F rises by 0.05 as α passes 1.5, 2 and 3. Under a hard surface both are 1.
    """
    if hard:
        return sigma_s, sigma_s, sigma_s / math.sqrt(3)
    steps = (1.5, 2, 3) if notch.kind in _ALL_ROUND else ()
    tension, bending = (1 + 0.05 * sum(form > step for step in steps) for form in alpha[:2])
    k_bending, k_torsion = (1.1, 1.0) if hollow else (1.2, 1.2)
    return tension * sigma_s, k_bending * bending * sigma_s, k_torsion * sigma_s / math.sqrt(3)


@lru_cache(maxsize=4096)
def resistances(
    notch: Notch, steel: ShaftSteel, treated_diameter: float, bore: float = 0.0
) -> tuple[Resistance, ...]:
    """σ_WK = σ_W / (β / K_2 + 1 / K_F - 1) and ψ = σ_WK / (2 σ_B - σ_WK), and the yield limit.

    There is one each for tension, bending and torsion. A steel for case hardening or nitriding may
    or may not be hard at the notch, so it gets the worse of the two in each proof.
    """
    sigma_b, sigma_s = factors.strengths_at(steel, max(treated_diameter, notch.diameter))
    alpha, beta = factors.notch_factors(notch, sigma_b, sigma_s)
    k_2 = 1.0, factors.size_factor(notch.diameter), factors.size_factor(notch.diameter)
    k_f = factors.roughness_factors(notch, sigma_b)
    hard = steel.group.startswith(("case_hardening", "nitriding"))
    limits = yield_limits(notch, alpha, sigma_s, bore > 0, hard)
    found = []
    for i, section in enumerate(sections(notch, bore)):
        fatigue = _FATIGUE_SHARES[i] * sigma_b / (beta[i] / k_2[i] + 1 / k_f[i] - 1)
        found.append(Resistance(section, fatigue, fatigue / (2 * sigma_b - fatigue), limits[i]))
    return tuple(found)


def bearable_amplitude(part: Resistance, mean: float, amplitude: float, case: int = 2) -> float:
    """σ_ADK in MPa, at the equivalent mean stress σ_mv and an amplitude σ_a over 0.

    In case 1 an overload leaves the mean alone: min(σ_WK - ψ σ_mv, σ_FK - σ_mv). In case 2 both
    grow together: min(σ_WK / (1 + ψ k), σ_FK / (1 + k)), with k = σ_mv / σ_a.
    """
    _, fatigue, psi, yielding = part
    if case == 1:
        return max(min(fatigue - psi * mean, yielding - mean), 0.0)
    k = mean / amplitude
    return min(fatigue / (1 + psi * k), yielding / (1 + k))


def safeties(
    notch: Notch,
    steel: ShaftSteel,
    treated_diameter: float,
    tension: Cycle,
    bending: Cycle,
    torque: Cycle,
    bore: float = 0.0,
    case: Literal[1, 2] = 2,
) -> Safeties:
    """S = 1 / √((σ_zd / σ_zd,K + σ_b / σ_b,K)² + (τ / τ_K)²), of amplitudes and of peaks.

    The mean stress is σ_mv = √((σ_zd,m + σ_b,m)² + 3 τ_m²). Signs are dropped, so compression
    counts as tension, which is on the safe side. Overload `case` 2 suits a gear shaft, whose loads
    rise together. A proof with no load gives infinity.

    >>> from gearcad.formulas.din743 import keyseat
    >>> from gearcad.standards.shaft_steels import shaft_steel
    >>> loads = Cycle(0, 0, 0), Cycle(0, 1.2e6, 1.8e6), Cycle(3e6, 0, 4.5e6)
    >>> found = safeties(keyseat(50), shaft_steel("42CrMo4"), 50, *loads, case=1)
    >>> round(found.fatigue, 2), round(found.static, 2)
    (1.27, 2.57)
    """
    parts = pull, bend, twist = resistances(notch, steel, treated_diameter, bore)
    normal = abs(tension.mean) / pull.section + abs(bending.mean) / bend.section
    sigma_mv = math.hypot(normal, math.sqrt(3) * torque.mean / twist.section)
    means = sigma_mv, sigma_mv, sigma_mv / math.sqrt(3)
    swings, peaks = [], []
    for part, load, mean in zip(parts, (tension, bending, torque), means, strict=True):
        amplitude, peak = abs(load.amplitude) / part.section, abs(load.peak) / part.section
        peaks.append(peak / part.yield_limit if peak > _NO_STRESS else 0.0)
        if amplitude > _NO_STRESS:
            bearable = bearable_amplitude(part, mean, amplitude, case)
            swings.append(amplitude / bearable if bearable else math.inf)
        else:
            swings.append(0.0)
    return Safeties(_safety(*swings), _safety(*peaks))


def _safety(tension: float, bending: float, torsion: float) -> float:
    used = math.hypot(tension + bending, torsion)
    return 1 / used if used else math.inf
