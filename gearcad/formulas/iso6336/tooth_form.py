"""ISO 6336-3, method B: the critical section of a tooth that a rack has cut.

A ring's tooth is taken as a rack's of the same depth, as in DIN 3990. The real one is wider at its
root, so this errs on the safe side.
"""

import math
from dataclasses import replace
from typing import Annotated

from gearcad.figures import Figures
from gearcad.formulas.involute import ToothSystem, involute
from gearcad.formulas.iso6336.mesh import RACK_TEETH, RatedGear
from gearcad.inputs.values import Angle, Length, Number
from gearcad.roots import find_root

NOTCH_RANGE = (1, 8)
"""Of q_s, within which Y_S holds."""


class ToothForm(Figures):
    """The virtual spur gear's tooth, as a notched beam."""

    s_Fn: Annotated[Length, "root chord"]
    rho_F: Annotated[Length, "root fillet radius"]
    h_Fe: Annotated[Length, "bending arm"]
    alpha_Fen: Annotated[Angle, "load angle"]
    q_s: Annotated[Number, "notch parameter"]
    Y_F: Annotated[Number, "form factor"]
    Y_S: Annotated[Number, "stress correction factor"]


def tooth_form(
    system: ToothSystem, gear: RatedGear, pitches_from_tip: float, f_epsilon: float = 1.0
) -> ToothForm:
    """At the 30° tangents to the fillets, with the load so many base pitches below the tip.

    Y_F = f_ε 6 h_Fe m cos α_Fen / (s_Fn² cos α_n), and Y_S = (1.2 + 0.13 L) q_s^(1/(1.21 + 2.3/L)),
    with L = s_Fn / h_Fe and q_s = s_Fn / (2 ρ_F).
    """
    alpha, m = system.alpha_n, system.module
    gear = gear if gear.teeth > 0 else _as_a_rack(system, gear)
    chord, fillet, level = _critical_section(system, gear)
    alpha_f, crossing = _load_line(system, gear, pitches_from_tip)
    arm = max(crossing - level, 1e-3)
    slenderness, notch = chord / arm, chord / (2 * fillet)
    return ToothForm(
        s_Fn=chord * m,
        rho_F=fillet * m,
        h_Fe=arm * m,
        alpha_Fen=math.degrees(alpha_f),
        q_s=notch,
        Y_F=f_epsilon * 6 * arm * math.cos(alpha_f) / (chord**2 * math.cos(alpha)),
        Y_S=(1.2 + 0.13 * slenderness) * abs(notch) ** (1 / (1.21 + 2.3 / abs(slenderness))),
    )


def _as_a_rack(system: ToothSystem, ring: RatedGear) -> RatedGear:
    root = system.diameter(RACK_TEETH) - 2 * system.module * ring.dedendum
    return replace(
        ring,
        teeth=RACK_TEETH,
        shift=0.0,
        generating_shift=ring.generating_shift - ring.shift,
        tip_diameter=root + 2 * ring.depth,
        root_diameter=root,
    )


def _critical_section(system: ToothSystem, gear: RatedGear) -> tuple[float, float, float]:
    """s_Fn, ρ_F and the section's distance from the axis, in modules.

    E = π/4 - h_fP tan α_n + (s_pr - (1 - sin α_n) ρ_fP) / cos α_n and G = ρ_fP - h_fP + x place the
    center of the cutter's tip rounding. H = (2 / z_n) (π/2 - E) - π/3, and the cutter touches the
    section where θ = (2 G / z_n) tan θ - H. Then s_Fn = z_n sin(π/3 - θ) + √3 (G / cos θ - ρ_fP),
    and ρ_F = ρ_fP + 2 G² / (cos θ (z_n cos²θ - 2 G)).
    """
    alpha, rho, z_n = system.alpha_n, gear.tool_radius, system.virtual_teeth(gear.teeth)
    e = math.pi / 4 - gear.dedendum * math.tan(alpha)
    e += (gear.protuberance - (1 - math.sin(alpha)) * rho) / math.cos(alpha)
    g, h = rho - gear.dedendum + gear.generating_shift, 2 / z_n * (math.pi / 2 - e) - math.pi / 3
    theta = find_root(lambda t: 2 * g / z_n * math.tan(t) - h - t, 0.0, 1.25)
    offset = g / math.cos(theta) - rho
    chord = z_n * math.sin(math.pi / 3 - theta) + math.sqrt(3) * offset
    fillet = rho + 2 * g**2 / (math.cos(theta) * (z_n * math.cos(theta) ** 2 - 2 * g))
    return chord, max(fillet, 1e-3), (z_n * math.cos(math.pi / 3 - theta) + offset) / 2


def _load_line(system: ToothSystem, gear: RatedGear, pitches: float) -> tuple[float, float]:
    """α_Fen, and how far from the axis the load's line crosses the tooth's middle, in modules.

    On the loaded diameter d_en, cos α_en = d_bn / d_en and the half angle of the tooth is
    γ_e = (π/2 + 2 x tan α_n) / z_n + inv α_n - inv α_en. Then α_Fen = α_en - γ_e, and the crossing
    is at (cos γ_e - sin γ_e tan α_Fen) d_en / 2.
    """
    alpha, z_n = system.alpha_n, system.virtual_teeth(gear.teeth)
    base = z_n * math.cos(alpha)
    tip = z_n + (gear.tip_diameter - system.diameter(gear.teeth)) / system.module
    roll = math.sqrt(max(tip**2 - base**2, 0)) - 2 * math.pi * math.cos(alpha) * pitches
    loaded = math.hypot(roll, base)
    alpha_e = math.acos(base / loaded)
    gamma = (math.pi / 2 + 2 * gear.generating_shift * math.tan(alpha)) / z_n
    gamma += involute(alpha) - involute(alpha_e)
    alpha_f = alpha_e - gamma
    return alpha_f, (math.cos(gamma) - math.sin(gamma) * math.tan(alpha_f)) * loaded / 2
