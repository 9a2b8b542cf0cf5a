"""ISO/TS 6336-21: scuffing, by the mean temperature of the flanks.

Source: a public program that transcribes the 2022 edition. It holds for steel that has been run in,
in mineral oil, from 1 m/s and up to a contact ratio of 2.5. Temperatures are in °C.
"""

import math
from typing import Annotated

from gearcad.figures import Figures
from gearcad.formulas import losses
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.load_factors import LoadFactors
from gearcad.formulas.iso6336.mesh import Mesh
from gearcad.formulas.oil import dynamic_viscosity
from gearcad.inputs.values import Celsius, Number

_STEEL = 50
"""X_M, the thermal flash factor."""
_FZG_TORQUES = (3.3, 13.7, 35.25, 60.75, 94.1, 135.3, 183.4, 239.3, 302, 372.6, 450.1, 534.5)
"""On the pinion of the FZG test A/8.3/90 at each load stage, in N·m."""
_RELIEF_COUNTS_TO = 6


class Scuffing(Figures):
    """Of one mesh."""

    safety: Number
    mu_mC: Annotated[Number, "mean friction"]
    X_BE: Annotated[Number, "geometry factor"]
    X_alphabeta: Annotated[Number, "pressure angle factor"]
    X_epsilon: Annotated[Number, "contact ratio factor"]
    X_Q: Annotated[Number, "approach factor"]
    X_Ca: Annotated[Number, "tip relief factor"]
    theta_fla: Annotated[Celsius, "mean flash temperature"]
    theta_M: Annotated[Celsius, "bulk temperature"]
    theta_int: Annotated[Celsius, "integral temperature"]
    theta_intS: Annotated[Celsius, "scuffing temperature"]


def scuffing(mesh: Mesh, conditions: Conditions, load: LoadFactors) -> Scuffing:
    """S = θ_intS / θ_int, with θ_int = θ_M + 1.5 θ_fla and θ_M = θ_oil + 0.7 X_S X_mp θ_fla.

    θ_fla = μ X_M X_BE X_αβ (K_Bγ w)^0.75 v^0.5 / |a|^0.25 X_ε / (X_Q X_Ca), where
    w = K_A K_γ K_v K_Hβ K_Hα F_t / b. X_S is 1.2 under a jet and else 1, and X_mp is half of one
    more than the pinion's mates. A speed under 1 m/s counts as that, which errs on the safe side.
    """
    w = load.K_A * load.K_gamma * load.dynamics.K_v * load.face.K_Hbeta
    w *= load.transverse.K_Halpha * mesh.force / mesh.width
    k_b, v = _helical_load_factor(mesh.epsilon_gamma), max(mesh.velocity, 1)
    mu = _friction(mesh, conditions, max(w, losses.LEAST_LINE_LOAD) * k_b, v)
    x_be, x_ab, x_e = _geometry_factor(mesh), _angle_factor(mesh), _contact_ratio_factor(mesh)
    x_q, x_ca = _approach_factor(mesh), _relief_factor(mesh, conditions, load)
    flash = mu * _STEEL * x_be * x_ab * (k_b * w) ** 0.75 * math.sqrt(v)
    flash *= x_e / (x_q * x_ca * abs(mesh.center_distance) ** 0.25)
    mates = conditions.contacts_per_turn[0] + mesh.pinion_idles
    warming = 0.7 * (1.2 if mesh.jet else 1.0) * (1 + mates) / 2
    bulk, limit = conditions.oil_temperature + warming * flash, _limit(mesh, conditions)
    return Scuffing(
        safety=limit / (bulk + 1.5 * flash),
        mu_mC=mu,
        X_BE=x_be,
        X_alphabeta=x_ab,
        X_epsilon=x_e,
        X_Q=x_q,
        X_Ca=x_ca,
        theta_fla=flash,
        theta_M=bulk,
        theta_int=bulk + 1.5 * flash,
        theta_intS=limit,
    )


def _limit(mesh: Mesh, conditions: Conditions) -> float:
    """θ_intS = 80 + 0.23 T + 0.3 X_W T (100 / ν_40)^0.02, for the torque T that the oil fails at.

    X_W is 1.5 where both gears are nitrided, and else 1. Stages 13 and 14 follow T ∝ stage².
    """
    stage = conditions.fzg_stage
    torque = _FZG_TORQUES[stage - 1] if stage <= 12 else 714.2 * (stage / 14) ** 2
    x_w = 1.5 if all(gear.treatment == "nitrided" for gear in mesh.gears) else 1.0
    return float(80 + 0.23 * torque + 0.3 * x_w * torque * (100 / conditions.oil_viscosity) ** 0.02)


def _helical_load_factor(total: float) -> float:
    """K_Bγ = 1 + 0.2 √((ε_γ - 2) (5 - ε_γ)), from 1 at ε_γ = 2 to 1.3 at 3.5."""
    total = min(max(total, 2), 3.5)
    return 1 + 0.2 * math.sqrt((total - 2) * (5 - total))


def _friction(mesh: Mesh, conditions: Conditions, line_load: float, velocity: float) -> float:
    """μ = 0.045 (w / (v_Σ ρ_C))^0.2 η^-0.05 2.2 (Ra / ρ_C)^0.25, with Ra = Rz / 6."""
    eta = dynamic_viscosity(conditions.oil_viscosity, conditions.oil_temperature)
    radius = mesh.normal_radius
    severity = line_load / (mesh.sum_velocity(min(velocity, losses.FASTEST)) * radius)
    return float(0.045 * severity**0.2 * eta**-0.05 * 2.2 * (conditions.mean_ra / radius) ** 0.25)


def _geometry_factor(mesh: Mesh) -> float:
    """X_BE = 0.51 √|u + 1| (√ρ_1 - √(ρ_2 / u)) / |ρ_1 ρ_2|^0.25, at the pinion's tip."""
    pinion = mesh.gears[0]
    own = mesh.system.roll(pinion.teeth, pinion.tip_diameter)
    other = max(abs(mesh.center_distance * math.sin(mesh.alpha_wt) - own), 1e-6)
    sliding = abs(math.sqrt(own) - math.sqrt(other / abs(mesh.u)))
    return float(0.51 * math.sqrt(abs(mesh.u + 1)) * sliding / (own * other) ** 0.25)


def _angle_factor(mesh: Mesh) -> float:
    """X_αβ = 1.22 (sin α_wt cos α_n cos β)^0.25 / √(cos α_wt cos α_t)."""
    system, alpha_wt = mesh.system, mesh.alpha_wt
    above = math.sin(alpha_wt) * math.cos(system.alpha_n) * math.cos(system.beta)
    return float(1.22 * above**0.25 / math.sqrt(math.cos(alpha_wt) * math.cos(system.alpha_t)))


def _contact_ratio_factor(mesh: Mesh) -> float:
    """X_ε, which turns the flash temperature at the pinion's tip into the mean over the path."""
    e_1, e_2 = mesh.addendum_ratios
    total, long, short = e_1 + e_2, max(e_1, e_2), min(e_1, e_2)
    if total < 1:
        sliding = e_1**2 + e_2**2
    elif long < 1:
        sliding = 0.70 * (e_1**2 + e_2**2) - 0.22 * total + 0.52 - 0.60 * e_1 * e_2
    elif total < 2:
        sliding = 0.18 * long**2 + 0.70 * short**2 + 0.82 * long - 0.52 * short - 0.30 * e_1 * e_2
    else:
        sliding = 0.44 * long**2 + 0.59 * short**2 + 0.30 * (long - short) - 0.15 * e_1 * e_2
    return sliding / (2 * total * abs(e_1))


def _approach_factor(mesh: Mesh) -> float:
    """X_Q = 1.4 - 4/15 ε_approach / ε_recess, within 0.6 and 1."""
    recess, approach = mesh.addendum_ratios[:: 1 if mesh.pinion_drives else -1]
    return min(max(1.4 - 4 / 15 * approach / max(recess, 1e-6), 0.6), 1.0)


def _relief_factor(mesh: Mesh, conditions: Conditions, load: LoadFactors) -> float:
    """X_Ca = 1 + (0.06 + 0.18 q) ε + (0.02 + 0.69 q) ε², with ε the longer addendum's ratio.

    q is the relief over the teeth's deflection K_A F_t / (b c), up to 1. Coarse teeth gain nothing.
    """
    if conditions.accuracy_grade > _RELIEF_COUNTS_TO:
        return 1.0
    teeth = load.stiffness
    stiffness = teeth.c_gamma_alpha if mesh.system.beta else teeth.c_single
    q = min((conditions.tip_relief or 0) * mesh.width * stiffness / (load.K_A * mesh.force), 1)
    longer = max(mesh.addendum_ratios)
    return 1 + (0.06 + 0.18 * q) * longer + (0.02 + 0.69 * q) * longer**2
