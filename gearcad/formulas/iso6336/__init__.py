"""The safeties of a spur or helical mesh by ISO 6336: pitting, root, static strength and scuffing.

Source: public implementations that cite the standard's clauses, tested on ISO/TR 6336-30 example 1.
The standard itself was not at hand, so each function gives its equation rather than a clause.

Range: steel and iron, a normal pressure angle of 15° to 25°, a helix up to 30°, a transverse
contact ratio of 1 to 2.5, and teeth cut by a rack without undercut.

Units: mm, N, MPa, rpm and m/s; deviations and roughness in μm; stiffness in N/(mm·μm). Two values
are the pinion's and the wheel's. Results carry the standard's own symbols.
"""

import math

from gearcad.figures import Figures, Inline
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.load_factors import LoadFactors, load_factors
from gearcad.formulas.iso6336.mesh import Mesh, RatedGear
from gearcad.formulas.iso6336.pitting import PittingFactors, pitting_factors
from gearcad.formulas.iso6336.root import RootFactors, root_factors
from gearcad.formulas.iso6336.scuffing import Scuffing, scuffing
from gearcad.formulas.iso6336.static import Static, static_strength
from gearcad.inputs.values import Number, Stress

__all__ = ["Conditions", "Mesh", "RatedGear", "Safeties", "rate"]


class Factors(Figures):
    """Everything on the way to the safeties."""

    load: Inline[LoadFactors]
    pitting: Inline[PittingFactors]
    root: Inline[RootFactors]


class StaticSafeties(Figures):
    """Under the peak torque."""

    gears: Inline[tuple[Static, ...]]


class Safeties(Figures):
    """The rating of one mesh."""

    edition: int
    pitting_safety: tuple[Number, ...]
    root_safety: tuple[Number, ...]
    contact_stress: tuple[Stress, ...]
    root_stress: tuple[Stress, ...]
    static: StaticSafeties
    scuffing: Scuffing
    factors: Factors
    conditions: Conditions


def rate(mesh: Mesh, conditions: Conditions) -> Safeties:
    """S_H = σ_HG / σ_H and S_F = σ_FG / σ_F, with the stresses

    σ_H = Z_B,D σ_H0 √(K_A K_γ K_v K_Hβ K_Hα) and σ_F = σ_F0 K_A K_γ K_v K_Fβ K_Fα.

    The peak factor takes the place of K_A in the static stresses. The other factors stay, which
    errs on the safe side, since they fall as the load rises.
    """
    load = load_factors(mesh, conditions)
    pitting, root = pitting_factors(mesh, conditions), root_factors(mesh, conditions)
    shared = load.K_A * load.K_gamma * load.dynamics.K_v
    on_flank = math.sqrt(shared * load.face.K_Hbeta * load.transverse.K_Halpha)
    on_root = shared * load.face.K_Fbeta * load.transverse.K_Falpha
    sigma_h = tuple(flank.Z_BD * pitting.nominal.sigma_H0 * on_flank for flank in pitting.flanks)
    sigma_f = tuple(tooth.sigma_F0 * on_root for tooth in root.teeth)
    peak = conditions.peak_factor / load.K_A
    static = (
        static_strength(gear, flank * math.sqrt(peak), fillet * peak, tooth.form.Y_S)
        for gear, flank, fillet, tooth in zip(mesh.gears, sigma_h, sigma_f, root.teeth, strict=True)
    )
    return Safeties(
        edition=conditions.edition,
        pitting_safety=tuple(
            flank.sigma_HG / stress for flank, stress in zip(pitting.flanks, sigma_h, strict=True)
        ),
        root_safety=tuple(
            tooth.strength.sigma_FG / stress
            for tooth, stress in zip(root.teeth, sigma_f, strict=True)
        ),
        contact_stress=sigma_h,
        root_stress=sigma_f,
        static=StaticSafeties(gears=tuple(static)),
        scuffing=scuffing(mesh, conditions, load),
        factors=Factors(load=load, pitting=pitting, root=root),
        conditions=conditions,
    )
