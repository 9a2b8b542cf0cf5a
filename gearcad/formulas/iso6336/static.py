"""ISO 6336-2 and -3 at the static point: whether a rare peak dents a flank or breaks a tooth.

The notch factors are recalled from ISO 6336-3, and are not confirmed.
"""

from gearcad.figures import Figures
from gearcad.formulas.iso6336.mesh import RatedGear
from gearcad.formulas.iso6336.root import TEST_GEAR_NOTCH
from gearcad.inputs.values import Number, Stress

_LIFE_FACTORS = {"iron": (1.3, 1.6), "nitrided": (1.3, 1.6), "nitrocarburized": (1.1, 1.1)}
"""Z_NT and Y_NT at the static point. Other materials have 1.6 and 2.5."""


class Static(Figures):
    """Of one gear, under the peak torque."""

    pitting_safety: Number
    root_safety: Number
    contact_stress: Stress
    root_stress: Stress


def static_strength(gear: RatedGear, contact: float, root: float, y_s: float) -> Static:
    """S_H = σ_Hlim Z_NT / σ_H and S_F = σ_Flim Y_ST Y_NT Y_δrelT / σ_F, for stresses in MPa.

    Oil film, roughness, size and reversal count for nothing here.
    """
    z_nt, y_nt = _LIFE_FACTORS.get(gear.treatment, (1.6, 2.5))
    return Static(
        pitting_safety=gear.contact_limit * z_nt / contact,
        root_safety=gear.root_limit * TEST_GEAR_NOTCH * y_nt * _notch_factor(gear, y_s) / root,
        contact_stress=contact,
        root_stress=root,
    )


def _notch_factor(gear: RatedGear, y_s: float) -> float:
    """Y_δrelT, which is 1 at the test gears' Y_S = 2.

    | structural steel | (1 + k (Y_S - 1)) / (1 + k), k = 0.93 (200 / σ_S)^0.25 |
    | through-hardened | the same, with k = 0.82 (300 / σ_0.2)^0.25             |
    | surface-hardened | 0.44 Y_S + 0.12                                        |
    | nitrided         | 0.20 Y_S + 0.60                                        |
    | gray iron        | 1                                                      |
    """
    if gear.is_soft_steel:
        scale, strength = (0.93, 200) if gear.treatment == "structural" else (0.82, 300)
        k = scale * (strength / gear.material.yield_strength) ** 0.25
        return float((1 + k * (y_s - 1)) / (1 + k))
    return 1 + {"surface": 0.44, "iron": 0.0}.get(gear.treatment, 0.2) * (y_s - 2)
