"""ISO 6336-1, method B: the dynamic factor of a pair that vibrates on its own mesh stiffness."""

import math
from statistics import fmean
from typing import Annotated, NamedTuple

import numpy as np

from gearcad.figures import Figures
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.mesh import Mesh
from gearcad.formulas.iso6336.stiffness import FULL_LOAD, Stiffness, running_in
from gearcad.formulas.iso6336.tolerances import Tolerances
from gearcad.inputs.values import Number, Unit

_RESONANCE_ENDS, _SUPERCRITICAL = 1.15, 1.5
"""In resonance ratios N."""

_RELIEF_COUNTS_TO = 5
"""From the next class on, deviations swamp any tip relief, and B_k = 1."""


class Dynamics(Figures):
    """Where the user gives K_v, it stands alone."""

    m_red: Annotated[float | None, Unit("kg/mm"), "reduced mass"] = None
    N: Annotated[Number | None, "resonance ratio"] = None
    N_S: Annotated[Number | None, "resonance ratio at which resonance begins"] = None
    B_p: Annotated[Number | None, "effect of the pitch deviation"] = None
    B_f: Annotated[Number | None, "effect of the profile deviation"] = None
    B_k: Annotated[Number | None, "effect of the tip relief"] = None
    K_v: Annotated[Number, "dynamic factor"]

    @property
    def resonates(self) -> bool:
        """Whether the pair runs at a speed that the standard says to avoid."""
        return bool(self.N and self.N_S and self.N_S < self.N < _SUPERCRITICAL)


class _Weights(NamedTuple):
    """C_v1 to C_v7."""

    c_1: float
    c_2: float
    c_3: float
    c_4: float
    c_5: float
    c_6: float
    c_7: float


def dynamics(
    mesh: Mesh, conditions: Conditions, errors: Tolerances, teeth: Stiffness, line_load: float
) -> Dynamics:
    """K_v by the resonance ratio N, for a line load w in N/mm:

    up to N_S:    1 + N (C_v1 B_p + C_v2 B_f + C_v3 B_k)
    up to 1.15:   1 + C_v1 B_p + C_v2 B_f + C_v4 B_k
    from 1.5:     C_v5 B_p + C_v6 B_f + C_v7, with a straight line between

    B_p = c' (f_pb - y_α) / w, B_f = c' (f_fα - y_f) / w and B_k = |1 - c' C_a / w|.
    N_S = 0.5 + 0.35 √(w / 100), up to 0.85.
    """
    if conditions.dynamic_factor:
        return Dynamics(K_v=conditions.dynamic_factor)
    m_red = _reduced_mass(mesh)
    n = mesh.speed / _resonance_speed(mesh, teeth.c_gamma_alpha, m_red)
    n_s = 0.5 + 0.35 * math.sqrt(min(line_load / FULL_LOAD, 1))
    b_p, b_f = (
        teeth.c_single * (error - running_in(mesh, error)) / line_load
        for error in (errors.f_pb, errors.f_falpha)
    )
    b_k = 1.0
    if conditions.accuracy_grade <= _RELIEF_COUNTS_TO:
        relief = conditions.tip_relief or _worn_relief(mesh)
        b_k = abs(1 - teeth.c_single * relief / line_load)

    c = _weights(mesh.epsilon_gamma)
    if n <= n_s:
        k_v = 1 + n * (c.c_1 * b_p + c.c_2 * b_f + c.c_3 * b_k)
    else:
        resonant = 1 + c.c_1 * b_p + c.c_2 * b_f + c.c_4 * b_k
        beyond = c.c_5 * b_p + c.c_6 * b_f + c.c_7
        k_v = max(float(np.interp(n, [_RESONANCE_ENDS, _SUPERCRITICAL], [resonant, beyond])), 1.0)
    return Dynamics(m_red=m_red, N=n, N_S=n_s, B_p=b_p, B_f=b_f, B_k=b_k, K_v=k_v)


def _reduced_mass(mesh: Mesh) -> float:
    """m_red = (π/8) (d_m1⁴ / d_b1²) / (1/ρ_1 + 1/(ρ_2 u²)), in kg for each mm of solid blanks.

    A ring is bolted to so much that it counts as having no end of mass.
    """
    pinion, wheel = mesh.gears
    mean_diameter = (pinion.tip_diameter + pinion.root_diameter) / 2
    area = math.pi / 8 * mean_diameter**4 / mesh.system.base_diameter(pinion.teeth) ** 2
    lightness = 1 / pinion.material.density + (mesh.u > 0) / (wheel.material.density * mesh.u**2)
    return area * 1e-9 / lightness  # densities are in kg/m³


def _resonance_speed(mesh: Mesh, c_gamma_alpha: float, m_red: float) -> float:
    """n_E1 = 30,000 / (π z_1) √(c_γα / m_red), in rpm of the pinion."""
    return 30_000 / (math.pi * mesh.gears[0].teeth) * math.sqrt(c_gamma_alpha / m_red)


def _worn_relief(mesh: Mesh) -> float:
    """C_ay = (σ_Hlim / 97 - 18.45)² / 18 + 1.5: the tip relief that running in leaves, in μm."""
    return fmean((gear.contact_limit / 97 - 18.45) ** 2 / 18 + 1.5 for gear in mesh.gears)


def _weights(e: float) -> _Weights:
    """The standard's table for a total contact ratio `e` over 1: constants up to 2, fits above."""
    c_7 = 0.125 * math.sin(math.pi * (min(max(e, 1.5), 2.5) - 2)) + 0.875  # from 0.75 to 1
    if e <= 2:
        return _Weights(c_1=0.32, c_2=0.34, c_3=0.23, c_4=0.90, c_5=0.47, c_6=0.47, c_7=c_7)
    return _Weights(
        c_1=0.32,
        c_2=0.57 / (e - 0.3),
        c_3=0.096 / (e - 1.56),
        c_4=(0.57 - 0.05 * e) / (e - 1.44),
        c_5=0.47,
        c_6=0.12 / (e - 1.74),
        c_7=c_7,
    )
