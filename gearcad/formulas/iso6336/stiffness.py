"""ISO 6336-1, method B: the stiffness of the teeth, and how much of a deviation wears in."""

import math
from statistics import fmean
from typing import Annotated

from gearcad.figures import Figures
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.mesh import Mesh, RatedGear
from gearcad.inputs.values import Number, Unit

PerMicron = Annotated[float, Unit("N/(mm·μm)")]

FULL_LOAD = 100.0
"""Below this line load, in N/mm, the teeth are softer than the formulas have them."""

_STEEL_MODULUS = 206_000.0
_MEASURED_SHARE = 0.8
"""C_M: measured stiffness over the theoretical one."""


class Stiffness(Figures):
    """Force on each mm of face for each μm along the line of action."""

    c_th: Annotated[PerMicron, "theoretical single stiffness"]
    C_R: Annotated[Number, "blank factor"]
    c_single: Annotated[PerMicron, "single stiffness"]
    c_gamma_alpha: Annotated[PerMicron, "mesh stiffness"]
    c_gamma_beta: Annotated[PerMicron, "mesh stiffness for the face load"]


def stiffness(mesh: Mesh, conditions: Conditions, line_load: float) -> Stiffness:
    """c' = c'_th C_M C_R C_B cos β, c_γα = c' (0.75 ε_α + 0.25) and c_γβ = 0.85 c_γα.

    c' goes with the harmonic mean of the moduli, and under 100 N/mm with the load's fourth root.
    """
    c_th, c_r = 1 / _flexibility(mesh), _blank_factor(conditions, mesh.system.module)
    modulus = 2 / sum(1 / gear.material.elastic_modulus for gear in mesh.gears)
    single = _MEASURED_SHARE * c_th * c_r * _rack_factor(mesh) * math.cos(mesh.system.beta)
    single *= min(line_load / FULL_LOAD, 1) ** 0.25 * modulus / _STEEL_MODULUS
    c_alpha = single * (0.75 * mesh.epsilon_alpha + 0.25)
    return Stiffness(
        c_th=c_th, C_R=c_r, c_single=single, c_gamma_alpha=c_alpha, c_gamma_beta=0.85 * c_alpha
    )


def _flexibility(mesh: Mesh) -> float:
    """q' = 1 / c'_th of one pair of solid steel teeth, in mm·μm/N.

    The standard's series C_1 + C_2/z_1 + C_3/z_2 + C_4 x_1 + C_5 x_1/z_1 + C_6 x_2 + C_7 x_2/z_2
    + C_8 x_1² + C_9 x_2², in the virtual tooth counts. Its constants stand in that order. A ring
    counts as a rack.
    """
    (z_1, x_1), (z_2, x_2) = ((mesh.system.virtual_teeth(g.teeth), g.shift) for g in mesh.gears)
    z_2 = z_2 if z_2 > 0 else math.inf
    unshifted = 0.04723 + 0.15551 / z_1 + 0.25791 / z_2
    linear = -0.00635 * x_1 - 0.11654 * x_1 / z_1 - 0.00193 * x_2 - 0.24188 * x_2 / z_2
    return unshifted + linear + 0.00529 * x_1**2 + 0.00182 * x_2**2


def _rack_factor(mesh: Mesh) -> float:
    """C_B = (1 + 0.5 (1.2 - h_fP/m)) (1 - 0.02 (20° - α_n)), as the mean of both gears."""
    by_depth = fmean(1 + 0.5 * (1.2 - gear.dedendum) for gear in mesh.gears)
    return by_depth * (1 - 0.02 * (20 - math.degrees(mesh.system.alpha_n)))


def _blank_factor(conditions: Conditions, module: float) -> float:
    """C_R = 1 + ln(b_s / b) / (5 e^(s_R / 5m)), for webs from 0.2 b and rims from one module."""
    rim = min(max((conditions.rim_thickness or 0) / module, 1), 100)
    return 1 + math.log(conditions.web_ratio) / (5 * math.exp(rim / 5))


def running_in(mesh: Mesh, deviation: float, across_face: bool = False) -> float:
    """y_α or y_f for a deviation f, or `across_face` y_β, in μm. Unlike materials are averaged.

    | Material   | y_α           | at most, over 5 m/s | over 10 m/s   |
    | iron       | 0.275 f       | 22                  | 11            |
    | soft steel | 160 f/σ_Hlim  | 12,800/σ_Hlim       | 6400/σ_Hlim   |
    | hardened   | 0.075 f, to 3 |                     |               |

    y_β and its limits are twice as much, but that iron's first limit is 45.
    """
    scale = 2 if across_face else 1
    speed_band = 0 if mesh.velocity <= 5 else 1 if mesh.velocity <= 10 else 2

    def allowance(gear: RatedGear) -> float:
        if gear.treatment == "iron":
            limits = (math.inf, 45, 22) if across_face else (math.inf, 22, 11)
            return min(0.275 * scale * deviation, limits[speed_band])
        if gear.is_soft_steel:
            limit = (math.inf, 12_800, 6400)[speed_band]
            return scale * min(160 * deviation, limit) / gear.contact_limit
        return scale * min(0.075 * deviation, 3)

    return min(fmean(map(allowance, mesh.gears)), deviation)
