"""Flank tolerances in μm: ISO 1328-1:2013 for the 2019 rating, and 1995 for the 2006 one.

They hold for diameters of 5 to 10,000 mm, modules of 0.5 to 70 and faces of 4 to 1000 mm.
"""

import math
from itertools import pairwise
from typing import Annotated

from gearcad.figures import Figures
from gearcad.formulas.iso6336.conditions import Conditions
from gearcad.formulas.iso6336.mesh import Mesh
from gearcad.inputs.values import Microns

# The 1995 edition gives one tolerance for each of these bands of size, in mm.
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10_000)
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)


class Tolerances(Figures):
    """Of pitch and profile, the larger of the two gears' counts."""

    f_pb: Annotated[Microns, "base pitch deviation"]
    f_falpha: Annotated[Microns, "profile form deviation"]
    f_Hbeta: Annotated[tuple[Microns, ...], "helix slope deviation"]


def flank_tolerances(mesh: Mesh, conditions: Conditions) -> Tolerances:
    """Those of class 5, times √2 for each class above it. f_pb = f_pt cos α_t."""
    class_5 = _class_5_of_2013 if conditions.edition == 2019 else _class_5_of_1995
    system, width = mesh.system, mesh.width / mesh.helices
    diameters = (gear.size or abs(system.diameter(gear.teeth)) for gear in mesh.gears)
    by_gear = [class_5(diameter, system.module, width) for diameter in diameters]
    step = math.sqrt(2) ** (conditions.accuracy_grade - 5)
    pitch, profile, helix = (
        tuple(_rounded(step * value) for value in both) for both in zip(*by_gear, strict=True)
    )
    return Tolerances(
        f_pb=max(conditions.pitch_tolerance or pitch) * math.cos(system.alpha_t),
        f_falpha=max(conditions.profile_tolerance or profile),
        f_Hbeta=conditions.helix_tolerance or helix,
    )


def total_tolerances(d: float, m: float, b: float, grade: int) -> dict[str, float]:
    """What an inspector holds a gear to by ISO 1328-1:2013: f_p, F_p, F_α, F_β and F_r.

    For class 5, F_p = 0.002 d + 0.55 √d + 0.7 m + 12 and F_r = 0.9 F_p. F_α and F_β are the root
    sum of squares of slope and form, with f_Hα = 0.4 m + 0.001 d + 4 and
    f_fβ = 0.07 √d + 0.45 √b + 4.

    >>> total_tolerances(100, 2, 25, 5)
    {'fp': 6.0, 'Fp': 19, 'Fα': 8.0, 'Fβ': 9.5, 'Fr': 17}
    """
    pitch, profile_form, helix_slope = _class_5_of_2013(d, m, b)
    cumulative = 0.002 * d + 0.55 * math.sqrt(d) + 0.7 * m + 12
    class_5 = {
        "fp": pitch,
        "Fp": cumulative,
        "Fα": math.hypot(0.4 * m + 0.001 * d + 4, profile_form),
        "Fβ": math.hypot(helix_slope, 0.07 * math.sqrt(d) + 0.45 * math.sqrt(b) + 4),
        "Fr": 0.9 * cumulative,
    }
    return {name: _rounded(math.sqrt(2) ** (grade - 5) * each) for name, each in class_5.items()}


def _class_5_of_2013(d: float, m: float, b: float) -> tuple[float, float, float]:
    """f_pt = 0.001 d + 0.4 m + 5, f_fα = 0.55 m + 5 and f_Hβ = 0.05 √d + 0.35 √b + 4."""
    return 0.001 * d + 0.4 * m + 5, 0.55 * m + 5, 0.05 * math.sqrt(d) + 0.35 * math.sqrt(b) + 4


def _class_5_of_1995(d: float, m: float, b: float) -> tuple[float, float, float]:
    """f_pt = 0.3 (m + 0.4 √d) + 4, f_fα = 2.5 √m + 0.17 √d + 0.5, f_Hβ = 0.07 √d + 0.45 √b + 3.

    Each size is the geometric mean of its band. The last formula is recalled, and gives the
    values of ISO/TR 6336-30 example 1.
    """
    root_d = math.sqrt(_band_mean(d, _DIAMETERS))
    m, b = _band_mean(m, _MODULES), _band_mean(b, _WIDTHS)
    return (
        0.3 * (m + 0.4 * root_d) + 4,
        2.5 * math.sqrt(m) + 0.17 * root_d + 0.5,
        0.07 * root_d + 0.45 * math.sqrt(b) + 3,
    )


def _band_mean(size: float, bounds: tuple[float, ...]) -> float:
    means = (math.sqrt(low * high) for low, high in pairwise(bounds) if low < size <= high)
    return next(means, size)


def _rounded(value: float) -> float:
    """The standard rounds to 1 μm above 10, to 0.5 from 5, and to 0.1 below."""
    step = 1 if value > 10 else 0.5 if value >= 5 else 0.1
    return round(value / step) * step
