"""ISO 6336-2, method B: the nominal contact stress, and the stress at which a flank pits."""

import math
from typing import Annotated

from gearcad.figures import Figures, Inline
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.mesh import Mesh, RatedGear, on_life_curve
from gearcad.inputs.values import Number, Stress, Unit


class NominalContact(Figures):
    """The Hertz stress at the pitch point of perfect gears."""

    Z_H: Annotated[Number, "zone factor"]
    Z_E: Annotated[float, Unit("√MPa"), "elasticity factor"]
    Z_epsilon: Annotated[Number, "contact ratio factor"]
    Z_beta: Annotated[Number, "helix factor, flank"]
    sigma_H0: Annotated[Stress, "nominal contact stress"]


class Film(Figures):
    """What the oil film does for the flanks, beside that of the standard's test gears."""

    Z_L: Annotated[Number, "lubricant factor"]
    Z_v: Annotated[Number, "velocity factor"]
    Z_R: Annotated[Number, "roughness factor, flank"]


class FlankStrength(Figures):
    """Of one gear."""

    Z_BD: Annotated[Number, "single pair factor"]
    sigma_Hlim: Annotated[Stress, "endurance limit, flank"]
    N_L: Annotated[Number, "load cycles"]
    Z_NT: Annotated[Number, "life factor, flank"]
    Z_W: Annotated[Number, "work hardening factor"]
    sigma_HG: Annotated[Stress, "pitting stress limit"]


class PittingFactors(Figures):
    """The factors of part 2."""

    nominal: Inline[NominalContact]
    film: Inline[Film]
    flanks: Inline[tuple[FlankStrength, ...]]


def nominal_contact(mesh: Mesh) -> NominalContact:
    """σ_H0 = Z_H Z_E Z_ε Z_β √(F_t (u + 1) / (d_1 b u)).

    Z_H = √(2 cos β_b / (cos²α_t tan α_wt)), Z_E = 1 / √(π Σ (1 - ν²) / E), and Z_β = 1 / √cos β.
    DIN 3990 and the uncorrected text of 2006 have √cos β.
    """
    system = mesh.system
    z_h = math.sqrt(
        2 * math.cos(system.beta_b) / (math.cos(system.alpha_t) ** 2 * math.tan(mesh.alpha_wt))
    )
    materials = (gear.material for gear in mesh.gears)
    compliance = sum((1 - each.poisson_ratio**2) / each.elastic_modulus for each in materials)
    z_e, z_beta = 1 / math.sqrt(math.pi * compliance), 1 / math.sqrt(math.cos(system.beta))
    loading = math.sqrt(mesh.force * (1 + 1 / mesh.u) / (mesh.d_1 * mesh.width))
    stress = z_h * z_e * mesh.z_epsilon * z_beta * loading
    return NominalContact(
        Z_H=z_h, Z_E=z_e, Z_epsilon=mesh.z_epsilon, Z_beta=z_beta, sigma_H0=stress
    )


def pitting_factors(mesh: Mesh, conditions: Conditions) -> PittingFactors:
    """With σ_HG = σ_Hlim Z_NT Z_L Z_v Z_R Z_W for each gear. The size factor Z_X is 1."""
    film = _film(mesh, conditions)

    def flank(index: int) -> FlankStrength:
        gear, cycles = mesh.gears[index], mesh.cycles(index, conditions)
        curve = _life_curve(gear, conditions)
        z_nt, z_w = (
            on_life_curve(cycles, curve),
            _work_hardening(mesh, conditions) if index else 1.0,
        )
        # Film and hardening count for nothing at the static point, and in full at endurance.
        static, endurance = min(curve), next(n for n, factor in curve.items() if factor == 1)
        faded = on_life_curve(cycles, {static: 1, endurance: film.Z_L * film.Z_v * film.Z_R * z_w})
        return FlankStrength(
            Z_BD=_single_pair_factor(mesh, conditions, index),
            sigma_Hlim=gear.contact_limit,
            N_L=cycles,
            Z_NT=z_nt,
            Z_W=z_w,
            sigma_HG=gear.contact_limit * z_nt * faded,
        )

    return PittingFactors(nominal=nominal_contact(mesh), film=film, flanks=(flank(0), flank(1)))


def _single_pair_factor(mesh: Mesh, conditions: Conditions, index: int) -> float:
    """Z_B or Z_D, from the pitch point to the inner point of single contact: M + ε_β (√f_ZCa - M).

    M = tan α_wt / √((tan α_a1 - 2π/z_1) (tan α_a2 - (ε_α - 1) 2π/z_2)), at least 1, with 1 the
    gear in question and ε_β up to 1. f_ZCa is 1 in 2006. In 2019 it is 1.07 for flanks that are
    modified by experience, and 1.2 for those that are not. A ring's M is 1.
    """
    gear, mate = mesh.gears[index], mesh.gears[1 - index]
    own = mesh.tip_slope(gear) - math.tau / gear.teeth
    other = mesh.tip_slope(mate) - (mesh.epsilon_alpha - 1) * math.tau / mate.teeth
    m = max(math.tan(mesh.alpha_wt) / math.sqrt(max(own * other, 1e-4)), 1) if gear.teeth > 0 else 1
    f_zca = 1.0
    if conditions.edition == 2019:
        f_zca = conditions.flank_modification_factor or (1.07 if conditions.tip_relief else 1.2)
    return m + min(mesh.epsilon_beta, 1) * (math.sqrt(f_zca) - m)


def _film(mesh: Mesh, conditions: Conditions) -> Film:
    """For a mineral oil of ν_40 mm²/s, by the softer gear's σ_Hlim held within 850 to 1200 MPa:

    Z_L = C_ZL + 4 (1 - C_ZL) / (1.2 + 134 / ν_40)²    C_ZL = σ_Hlim / 4375 + 0.6357, 0.83 to 0.91
    Z_v = C_Zv + 2 (1 - C_Zv) / √(0.8 + 32 / v)        C_Zv = C_ZL + 0.02
    Z_R = (3 / Rz_10)^C_ZR                             C_ZR = 0.32 - 0.0002 σ_Hlim

    Rz_10 = Rz ∛(10 / ρ_red) is the mean roughness, as it would act at a relative radius of 10 mm.
    """
    softer = min(gear.contact_limit for gear in mesh.gears)
    c_zl = 0.83 if softer < 850 else 0.91 if softer > 1200 else softer / 4375 + 0.6357
    c_zr, c_zv = 0.32 - 0.0002 * min(max(softer, 850), 1200), c_zl + 0.02
    rz_10 = sum(conditions.flank_roughness) / 2 * math.cbrt(10 / mesh.relative_radius)
    return Film(
        Z_L=c_zl + 4 * (1 - c_zl) / (1.2 + 134 / conditions.oil_viscosity) ** 2,
        Z_v=c_zv + 2 * (1 - c_zv) / math.sqrt(0.8 + 32 / mesh.velocity),
        Z_R=(3 / rz_10) ** c_zr,
    )


def _work_hardening(mesh: Mesh, conditions: Conditions) -> float:
    """Z_W = (1.2 - (HB - 130) / 1700) (3 / Rz_H)^0.15, at least 1, of a soft wheel.

    It applies against a surface-hardened pinion alone, with HB held within 130 to 470, and
    Rz_H = Rz_1 (10 / ρ_red)^0.33 (Rz_1 / Rz_2)^0.66 / (ν_40 v / 1500)^0.33 within 3 to 16 μm.
    """
    pinion, wheel = mesh.gears
    if pinion.treatment != "surface" or not wheel.is_soft_steel:
        return 1.0
    rz_1, rz_2 = conditions.flank_roughness
    rz_h = rz_1 * (10 / mesh.relative_radius) ** 0.33 * (rz_1 / rz_2) ** 0.66
    rz_h /= (conditions.oil_viscosity * mesh.velocity / 1500) ** 0.33
    hardness = min(max(wheel.material.hardness, 130), 470)
    return float(max(1, (1.2 - (hardness - 130) / 1700) * (3 / min(max(rz_h, 3), 16)) ** 0.15))


def _life_curve(gear: RatedGear, conditions: Conditions) -> dict[float, float]:
    """The standard's points of Z_NT by load cycles. The fall to 0.85 is its cautious choice."""
    if gear.treatment in ("iron", "nitrided", "nitrocarburized"):
        return {1e5: 1.1 if gear.treatment == "nitrocarburized" else 1.3, 2e6: 1.0, 1e10: 0.85}
    if conditions.pitting_allowed:
        return {6e5: 1.6, 1e7: 1.3, 1e9: 1.0, 1e10: 0.85}
    return {1e5: 1.6, 5e7: 1.0, 1e10: 0.85}
