"""Strength and heating of plastic gears, in MPa and °C.

Source: VDI 2736 part 2 for POM and PA66, as public programs implement it. It holds from 20 to
120 °C and from 1e5 to 1e8 load cycles; lower values count as those limits. The printed materials
have no standard: their lines run through scattered fatigue tests, and are rough.
"""

import math
from typing import NamedTuple

HOTTEST = 120.0
"""The guideline's fits end at this tooth temperature."""

FLANK_SAFETY = 1.4
"""S_Hmin."""

WIDEST_FACTOR = 12
"""The guideline covers faces up to this many modules wide."""

MOST_CYCLES = 1e8
DRY_FRICTION = 0.2
"""μ of plastic on steel, which stands for plastic on plastic too."""


class _Printed(NamedTuple):
    """The stress at which test bars failed after 1e5 and 1e6 cycles, and the temperature limit."""

    early: float
    late: float
    hottest: float


_PRINTED = {
    "PLA": _Printed(14.0, 9.2, 40.0),  # Martins et al. 2024
    "PETG": _Printed(11.0, 5.9, 60.0),  # the same
    "PA12": _Printed(15.0, 12.0, 80.0),  # Munguia and Dalgarno; Dennig et al. 2020
}
_PRINTED_SAFETY = 2.0


def root_strength(name: str, temperature: float, cycles: float) -> float:
    """The allowed root stress in continuous duty, which for POM and PA66 is σ_FlimN.

    POM: 26 - 0.0025 ϑ² + 400 N^-0.2. PA66: 30 - 0.22 ϑ + (4600 - 900 ϑ^0.3) N^(-1/3).
    A printed material gets half of the straight line, on log-log axes, through its two tests.

    >>> round(root_strength("POM", 60, 1e6), 1)
    42.2
    """
    cycles, temperature = max(cycles, 1e5), max(temperature, 20)
    if name == "POM":
        return float(26 - 0.0025 * temperature**2 + 400 * cycles**-0.2)
    if name == "PA66":
        return float(30 - 0.22 * temperature + (4600 - 900 * temperature**0.3) * cycles ** (-1 / 3))
    early, late, _ = _PRINTED[name]
    return float(early * (late / early) ** math.log10(cycles / 1e5) / _PRINTED_SAFETY)


def flank_strength(temperature: float, cycles: float) -> float:
    """σ_HlimN = 36 - 0.0012 ϑ² + (1000 - 0.025 ϑ²) N^-0.21, of PA66 alone."""
    cycles, temperature = max(cycles, 1e5), max(temperature, 20)
    return float(36 - 0.0012 * temperature**2 + (1000 - 0.025 * temperature**2) * cycles**-0.21)


def hottest(name: str) -> float:
    """The tooth temperature to stay under."""
    return _PRINTED[name].hottest if name in _PRINTED else HOTTEST


def contact_ratio_factor(contact_ratio: float) -> float:
    """Y_ε = 0.25 + 0.75 / ε_α, for a root that is rated with the load at the tip and ε_α ≥ 1."""
    return 0.25 + 0.75 / contact_ratio


def heat_transfer(against_plastic: bool) -> tuple[float, float]:
    """k_ϑ of the flank and of the root, in K (m/s)^0.75 mm^1.75 / W, running dry."""
    return (9000, 2148) if against_plastic else (6300, 900)


def temperature_rise(
    heat: float, transfer: float, width: float, teeth: float, speed_module: float
) -> float:
    """Δϑ = P μ H_V k_ϑ / (b z (v m)^0.75) of an open drive, in K, for `heat` P μ H_V in W."""
    return float(heat * transfer / (width * teeth * speed_module**0.75))
