"""ISO 6336-1: how much more than the nominal load the worst place on a tooth carries."""

import math
from typing import Annotated

from gearcad.figures import Figures, Inline, Velocity
from gearcad.formulas.iso6336.conditions import HELIX_MODIFICATIONS, Conditions
from gearcad.formulas.iso6336.dynamics import Dynamics, dynamics
from gearcad.formulas.iso6336.mesh import Mesh
from gearcad.formulas.iso6336.stiffness import Stiffness, running_in, stiffness
from gearcad.formulas.iso6336.tolerances import Tolerances, flank_tolerances
from gearcad.inputs.values import Force, Microns, Number

_SHAFT_CONSTANTS = {
    "a": (0.48, 0.8),
    "b": (-0.48, -0.8),
    "c": (1.33, 1.33),
    "d": (-0.36, -0.6),
    "e": (-0.6, -1.0),
}
"""K' of the standard's five layouts, with and without the pinion's body stiffening its shaft."""

_STIFFENS_FROM = 1.15
"""d_1 / d_sh."""


class FaceLoad(Figures):
    """Where the user gives K_Hβ, the misalignments are not worked out."""

    f_sh: Annotated[Microns | None, "misalignment from deflection"] = None
    f_ma: Annotated[Microns | None, "misalignment from manufacture"] = None
    C_beta: Annotated[Microns | None, "crowning of the teeth"] = None
    F_betay: Annotated[Microns | None, "misalignment after running in"] = None
    K_Hbeta: Annotated[Number, "face load factor, flank"]
    K_Fbeta: Annotated[Number, "face load factor, root"]


class TransverseLoad(Figures):
    """How unevenly the pairs of teeth in mesh share the load."""

    K_Halpha: Annotated[Number, "transverse load factor, flank"]
    K_Falpha: Annotated[Number, "transverse load factor, root"]


class LoadFactors(Figures):
    """The factors of part 1, in the order in which each needs the one before."""

    F_t: Annotated[Force, "tangential force"]
    v: Annotated[Velocity, "pitch line speed"]
    K_A: Annotated[Number, "application factor"]
    K_gamma: Annotated[Number, "mesh load factor"]
    tolerances: Inline[Tolerances]
    stiffness: Inline[Stiffness]
    dynamics: Inline[Dynamics]
    face: Inline[FaceLoad]
    transverse: Inline[TransverseLoad]


def load_factors(mesh: Mesh, conditions: Conditions) -> LoadFactors:
    """All of them, from the line load w = K_A K_γ F_t / b and w_m = w K_v, in N/mm."""
    w = conditions.application_factor * conditions.mesh_load_factor * mesh.force / mesh.width
    errors, teeth = flank_tolerances(mesh, conditions), stiffness(mesh, conditions, w)
    vibration = dynamics(mesh, conditions, errors, teeth, w)
    w_m = w * vibration.K_v
    face = _face_load(mesh, conditions, errors, teeth, w_m)
    return LoadFactors(
        F_t=mesh.force,
        v=mesh.velocity,
        K_A=conditions.application_factor,
        K_gamma=conditions.mesh_load_factor,
        tolerances=errors,
        stiffness=teeth,
        dynamics=vibration,
        face=face,
        transverse=_transverse_load(mesh, conditions, errors, teeth, w_m * face.K_Hbeta),
    )


def _face_load(
    mesh: Mesh, conditions: Conditions, errors: Tolerances, teeth: Stiffness, w_m: float
) -> FaceLoad:
    """Method C. With q = F_βy c_γβ / (2 w_m), K_Hβ = 1 + q; from q = 1 on, it is 2 √q.

    F_βy = F_βx - y_β, and F_βx = 1.33 B_1 f_sh + B_2 f_ma, but not under 0.005 w_m or f_Hβ / 2.
    f_ma = √(f_Hβ1² + f_Hβ2²).
    """
    if given := conditions.face_load_factor:
        return FaceLoad(K_Hbeta=given, K_Fbeta=_at_the_root(mesh, given))
    f_sh, f_ma = _deflection(mesh, conditions, w_m), math.hypot(*errors.f_Hbeta)
    b_1, b_2 = HELIX_MODIFICATIONS[conditions.helix_modification]
    if mesh.crowning:
        b_1, b_2 = _credit_for(mesh.crowning, f_sh, f_ma)
    initial = max(1.33 * b_1 * f_sh + b_2 * f_ma, 0.005 * w_m, 0.5 * max(errors.f_Hbeta))
    effective = initial - running_in(mesh, initial, across_face=True)
    q = effective * teeth.c_gamma_beta / (2 * w_m)
    k = 1 + q if q < 1 else 2 * math.sqrt(q)  # beyond q = 1, only part of the face touches
    k = max(k, _on_the_crown(mesh, teeth, w_m), mesh.least_face_load)
    return FaceLoad(
        f_sh=f_sh,
        f_ma=f_ma,
        C_beta=mesh.crowning or None,
        F_betay=effective,
        K_Hbeta=k,
        K_Fbeta=_at_the_root(mesh, k),
    )


def _credit_for(crowning: float, f_sh: float, f_ma: float) -> tuple[float, float]:
    """B_1 and B_2. The standard halves B_2 at C_β = f_ma / 2, and B_1 too at (f_ma + f_sh) / 2.

    Between its points we draw straight lines.
    """
    beyond = max(crowning - f_ma / 2, 0)
    return max(1 - beyond / f_sh, 0.5), max(1 - crowning / f_ma, 0.5)


def _on_the_crown(mesh: Mesh, teeth: Stiffness, w_m: float) -> float:
    """The K_Hβ that a parabolic crown causes on perfect shafts, so that too much of it costs.

    This is no part of the standard. It follows from teeth that act as a bed of springs: with
    q = C_β c_γβ / w_m it is 1 + q / 3, and from q = 1.5, where the ends lift off, ∛(2.25 q).
    """
    left = mesh.crowning - running_in(mesh, mesh.crowning, across_face=True)
    q = left * teeth.c_gamma_beta / w_m
    return 1 + q / 3 if q < 1.5 else math.cbrt(2.25 * q)


def _deflection(mesh: Mesh, conditions: Conditions, w_m: float) -> float:
    """f_sh = 0.023 w_m (|1 + K' l s / d_1² (d_1 / d_sh)⁴ - 0.3| + 0.3) (b / d_1)², in μm.

    l is the bearing span, and s the pinion's offset from its middle. A herringbone is taken as one
    helix of the whole width, which errs on the safe side.
    """
    bending = 0.0
    if conditions.bearing_span and conditions.shaft_diameter:
        slenderness = mesh.d_1 / conditions.shaft_diameter
        constant = _SHAFT_CONSTANTS[conditions.shaft_layout][slenderness < _STIFFENS_FROM]
        leverage = conditions.bearing_span * conditions.pinion_offset / mesh.d_1**2
        bending = constant * leverage * slenderness**4
    return 0.023 * w_m * (abs(0.7 + bending) + 0.3) * (mesh.width / mesh.d_1) ** 2


def _at_the_root(mesh: Mesh, k_h_beta: float) -> float:
    """K_Fβ = K_Hβ^(r² / (1 + r + r²)), with r the smaller b / h of the two gears, at least 3."""
    r = max(mesh.width / mesh.helices / max(gear.depth for gear in mesh.gears), 3)
    return float(k_h_beta ** (r**2 / (1 + r + r**2)))


def _transverse_load(
    mesh: Mesh, conditions: Conditions, errors: Tolerances, teeth: Stiffness, peak_load: float
) -> TransverseLoad:
    """Method B. With q = c_γα (f - y_α) / (w_m K_Hβ), where f is the larger of f_pb and f_fα:

    up to ε_γ = 2:  K = (ε_γ / 2) (0.9 + 0.4 q)
    above:          K = 0.9 + 0.4 q √(2 (ε_γ - 1) / ε_γ)

    K is at least 1, and at most what puts the whole load on one pair of teeth: ε_γ / (ε_α Z_ε²)
    on the flank, and ε_γ / (0.25 ε_α + 0.75) at the root.
    """
    if given := conditions.transverse_load_factor:
        return TransverseLoad(K_Halpha=given, K_Falpha=given)
    deviation = max(errors.f_pb, errors.f_falpha) - running_in(mesh, errors.f_pb)
    q = teeth.c_gamma_alpha * deviation / peak_load
    e, e_alpha = mesh.epsilon_gamma, mesh.epsilon_alpha
    k = e / 2 * (0.9 + 0.4 * q) if e <= 2 else 0.9 + 0.4 * q * math.sqrt(2 * (e - 1) / e)
    return TransverseLoad(
        K_Halpha=max(min(k, e / (e_alpha * mesh.z_epsilon**2)), 1.0),
        K_Falpha=max(min(k, e / (0.25 * e_alpha + 0.75)), 1.0),
    )
