"""The proportions that gearbox designers give a pair. They are practice, and no standard.

Source: Niemann's table of pinion teeth and Roloff/Matek's of face widths, through public manuals.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

SOFT_BULK = 4.0
"""The volume of tempered gears over that of case-hardened ones: (1500 / 730)² by their σ_Hlim."""

SANE_FACE_LOAD = 1.6
"""Over this K_Hβ, a designer crowns the teeth, makes them more exactly, or narrows them."""

_VOLUME_PER_TORQUE = 413.0
"""π b d_1² / 4 over T_1 (u + 1) / u of a case-hardened pair, in mm³ for each N·m."""
_LIGHTEST_TORQUE = 8.0
"""In N·m. Under it, gears are as small as a module of 1 lets them be."""
_RATIOS = (1, 2, 4, 8)
_PINIONS = {
    "structural": ((32, 29, 25, 22), (60, 55, 50, 45)),
    "through": ((30, 27, 23, 20), (50, 45, 40, 35)),
    "iron": ((26, 23, 21, 18), (45, 40, 35, 30)),
    "nitrided": ((24, 21, 19, 16), (40, 35, 31, 26)),
    "surface": ((21, 19, 16, 14), (32, 29, 25, 22)),
}
"""The fewest and the most teeth at each of those ratios, by heat treatment."""
_OTHER_PINIONS = 18, 30
_WIDTHS = {
    "structural": (1.1, 1.4),
    "through": (1.0, 1.3),
    "iron": (1.0, 1.3),
    "nitrided": (0.6, 0.8),
}
"""The usual b / d_1 of a pinion that is off center between its bearings, and the most."""
_HARDENED_WIDTHS = 0.9, 1.1


class Span(NamedTuple):
    """Two limits of one proportion."""

    low: float
    high: float


def pinion_teeth(treatment: str | None, ratio: float) -> Span:
    """The fewest and the most. Soft flanks pit long before their roots break, so they take more.

    >>> pinion_teeth("surface", 4)
    Span(low=16.0, high=25.0)
    """
    rows = _PINIONS.get(_kind(treatment))
    if not rows:
        return Span(*_OTHER_PINIONS)
    size = abs(math.log(ratio))
    return Span(*(float(np.interp(size, np.log(_RATIOS), row)) for row in rows))


def width_over_diameter(treatment: str | None) -> Span:
    """The usual b / d_1, and the most."""
    return Span(*_WIDTHS.get(_kind(treatment), _HARDENED_WIDTHS))


def _kind(treatment: str | None) -> str:
    return "nitrided" if treatment == "nitrocarburized" else str(treatment)


def pair_volume(torque: Floats, ratio: Floats) -> Floats:
    """V = k T_1 (u + 1) (1 + u²) / u, in mm³, of two solid discs at equal flank pressure."""
    u, on_pinion = np.maximum(ratio, 1 / ratio), torque * np.minimum(ratio, 1)
    load = _VOLUME_PER_TORQUE * np.maximum(on_pinion, _LIGHTEST_TORQUE)
    return np.asarray(load * (u + 1) / u * (1 + u**2))
