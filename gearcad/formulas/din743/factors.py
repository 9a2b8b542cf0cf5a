"""What size, roughness and notches take from a steel's strength, after DIN 743-2.

Sizes are in mm and strengths in MPa. σ_B and σ_S are the tensile and the yield strength at the
shaft's size. Where there are three values, they are for tension, bending and torsion.
"""

import math

from gearcad.formulas.din743.notches import Notch
from gearcad.standards.shaft_steels import ShaftSteel

Triple = tuple[float, float, float]

_SLOW, _USUAL, _FAST = (100, 0.23, 0.89), (16, 0.26, 0.67), (16, 0.41, 0.60)
_SIZE_LAWS = {
    "structural": (_SLOW, (32, 0.26, 0.75)),
    "nitriding": (_SLOW, _SLOW),
    "quenched_tempered": (_USUAL, (16, 0.34, 0.57)),
    "case_hardening_CrNiMo": (_USUAL, _USUAL),
    "case_hardening": (_FAST, _FAST),
}
"""d_0, c and the floor of K_1, for the tensile and for the yield strength."""

_SPLINE_SHARES = {"straight": (0.45, 1.0), "serration": (0.65, 1.0), "involute": (0.49, 0.75)}


def strengths_at(steel: ShaftSteel, treated_diameter: float) -> tuple[float, float]:
    """σ_B and σ_S, each times K_1 = 1 - c lg(d_eff / d_0), held between 1 and the group's floor.

    d_eff is the diameter at heat treatment, up to 500 mm.

    >>> from gearcad.standards.shaft_steels import shaft_steel
    >>> [round(strength) for strength in strengths_at(shaft_steel("34CrMo4"), 50)]
    [871, 665]
    """
    tensile, yielding = (
        max(1 - c * math.log10(max(treated_diameter / d_0, 1)), floor)
        for d_0, c, floor in _SIZE_LAWS[steel.group]
    )
    return tensile * steel.tensile_strength, yielding * steel.yield_strength


def size_factor(d: float) -> float:
    """K_2 = 1 - 0.2 lg(d / 7.5) / lg 20 in bending and torsion, held outside 7.5 to 150 mm."""
    return 1 - 0.2 * math.log(min(max(d, 7.5), 150) / 7.5, 20)


def roughness_factors(notch: Notch, sigma_b: float) -> Triple:
    """K_Fσ = 1 - 0.22 lg Rz (lg(σ_B / 20) - 1) and K_Fτ = 0.575 K_Fσ + 0.425, for Rz ≥ 1 µm.

    A circlip groove's are relative to those of its test bars, which had Rz 20.
    """
    loss = 0.22 * max(math.log10(sigma_b / 20) - 1, 0)
    own = loss * math.log10(max(notch.rz, 1))
    tested = loss * math.log10(20) if notch.kind == "groove" else 0.0
    normal = (1 - own) / (1 - tested)
    return normal, normal, (1 - 0.575 * own) / (1 - 0.575 * tested)


def shoulder_form(d: float, t: float, r: float) -> tuple[Triple, Triple]:
    """α = 1 + 1 / √(A r/t + 2 B (r/d) (1 + 2 r/d)² + C (r/t)^z d/D), and the gradients G in 1/mm.

    It holds for r/t ≥ 0.03 and α ≤ 6. A sharper shoulder is extrapolated, and so rated worse.
    """
    ratio, fillet = d / (d + 2 * t), 2 * r / d * (1 + 2 * r / d) ** 2
    alpha = (
        1 + 1 / math.sqrt(0.62 * r / t + 3.5 * fillet),
        1 + 1 / math.sqrt(0.62 * r / t + 5.8 * fillet + 0.2 * (r / t) ** 3 * ratio),
        1 + 1 / math.sqrt(3.4 * r / t + 19 * fillet + (r / t) ** 2 * ratio),
    )
    phi = 1 / (4 * math.sqrt(t / r) + 2) if ratio > 0.67 else 0.0
    return alpha, (2.3 * (1 + phi) / r, 2.3 * (1 + phi) / r, 1.15 / r)


def hole_form(d: float, r: float) -> tuple[Triple, Triple]:
    """α = 3 - x, 3 + 1.4 x - 2.8 √x and 2.023 - 1.125 √x with x = 2 r / d, and the gradients G.

    They go with the net section. Beyond x = 0.3, where the range ends, α falls no further.
    """
    x = min(2 * r / d, 0.3)
    alpha = 3 - x, 3 + 1.4 * x - 2.8 * math.sqrt(x), 2.023 - 1.125 * math.sqrt(x)
    return alpha, (2.3 / r, 2.3 / r + 2 / d, 1.15 / r + 2 / d)


def support_number(gradient: float, sigma_s: float) -> float:
    """n = 1 + √G 10^-(0.33 + σ_S / 712), for a soft surface. A hard one has more."""
    return 1 + math.sqrt(gradient) * math.pow(10, -(0.33 + sigma_s / 712))


def groove_factors(t: float, m: float, r: float, sigma_s: float) -> Triple:
    """β of a circlip groove t deep and m wide, on a bar of 30 mm.

    They are 0.9 (1.27 + 1.17 x), 0.9 (1.14 + 1.08 x) and 1.48 + 0.45 √(t / (r + ρ)), with
    x = √(t / (r + 2.9 ρ)) and ρ = 10^-(0.514 + 0.00152 σ_S). Below m/t = 1.4 they grow by
    1.08 (m/t)^-0.2. ρ is charted for σ_S of 200 to 800; it is held below and extrapolated above.
    """
    rho = math.pow(10, -(0.514 + 0.00152 * max(sigma_s, 200)))
    x = math.sqrt(t / (r + 2.9 * rho))
    narrow = 1.08 * math.pow(m / t, -0.2) if m / t < 1.4 else 1.0
    return (
        min(narrow * 0.9 * (1.27 + 1.17 * x), 4.0),
        min(narrow * 0.9 * (1.14 + 1.08 * x), 4.0),
        min(narrow * (1.48 + 0.45 * math.sqrt(t / (r + rho))), 2.5),
    )


def joint_factors(notch: Notch, sigma_b: float) -> Triple:
    """β of a key or a press fit on a bar of 40 mm, or of splines on one of 29 mm.

    With R = σ_B / 1000, a key has 3 R^0.38 in bending and a press fit 2.7 R^0.43. Splines have a
    share of exp(0.42 R²) - 1. The tests cover R of 0.4 to 1.2; it is held below that.
    """
    strength = max(sigma_b, 400) / 1000
    if notch.kind == "keyseat":
        one, more = 3 * math.pow(strength, 0.38), 1.15 if notch.keys > 1 else 1.0
        bending, torsion = more * one, more * (0.56 * one + 0.1)
    elif notch.kind == "press-fit":
        bending = 2.7 * math.pow(strength, 0.43)
        torsion = 0.65 * bending
    else:
        excess = math.exp(0.42 * strength**2) - 1
        bending, torsion = (1 + share * excess for share in _SPLINE_SHARES[notch.kind])
    return bending, bending, torsion


def resized(beta: float, tested: float, d: float) -> float:
    """β = β_BK K_3(d_BK) / K_3(d), with K_3 = 1 - (1 - K_2) lg β_BK, from the test bar's size."""
    k_tested, k_own = (1 - (1 - size_factor(size)) * math.log10(beta) for size in (tested, d))
    return beta * k_tested / k_own


def notch_factors(notch: Notch, sigma_b: float, sigma_s: float) -> tuple[Triple, Triple]:
    """The form factors α and the notch factors β = α / n. Where tests give β, it serves as both."""
    d = notch.diameter
    if notch.kind == "plain":
        return (1.0, 1.0, 1.0), (1.0, 1.0, 1.0)
    if notch.kind in ("shoulder", "cross-hole"):
        if notch.kind == "shoulder":
            alpha, gradients = shoulder_form(d, notch.depth, notch.radius)
        else:
            alpha, gradients = hole_form(d, notch.radius)
        tension, bending, torsion = (
            max(form / support_number(gradient, sigma_s), 1.0)
            for form, gradient in zip(alpha, gradients, strict=True)
        )
        return alpha, (tension, bending, torsion)
    if notch.kind == "groove":
        tested, bar = groove_factors(notch.depth, notch.width, notch.radius, sigma_s), 30
    else:
        tested, bar = joint_factors(notch, sigma_b), 29 if notch.kind in _SPLINE_SHARES else 40
    tension, bending, torsion = (resized(beta, bar, d) for beta in tested)
    return (tension, bending, torsion), (tension, bending, torsion)
