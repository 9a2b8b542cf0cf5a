"""The play that a pair needs so as not to jam when it is warm and badly made. Sizes are in mm."""

import math

_MOST_PER_MODULE = 0.1
"""The standard's formula is for modules from 1.5, and would eat up much smaller teeth."""


def least_backlash(distance: float, module: float) -> float:
    """j_bn = ⅔ (0.06 + 0.0005 a + 0.03 m) of ISO/TR 10064-2, for iron and steel up to 15 m/s.

    >>> round(least_backlash(200, 3), 3)
    0.167
    """
    return min(2 / 3 * (0.06 + 0.0005 * distance + 0.03 * module), _MOST_PER_MODULE * module)


def backlash_left(thinning: float, closer: float, alpha_n: float, alpha_wt: float) -> float:
    """j_bn = Σ|E_sn| cos α_n - 2 f_a sin α_wt, for gears that stand f_a `closer` than drawn.

    Helical gears lose only cos β_b of the second term, so for them it errs on the safe side.
    """
    return thinning * math.cos(alpha_n) - 2 * closer * math.sin(alpha_wt)


def distance_tolerance(distance: float, grade: int) -> float:
    """f_a: half of IT7 for gears of accuracy grade 6 or finer, and else of IT8.

    IT7 is 16 and IT8 25 of ISO 286's units i = 0.45 ∛a + 0.001 a μm, here without its steps.
    """
    return (16 if grade <= 6 else 25) * (0.45 * math.cbrt(distance) + 0.001 * distance) / 2000


def drawn_backlash(distance: float, module: float, grade: int) -> float:
    """What leaves the least backlash where the gears stand closest, at 20°."""
    closer = min(distance_tolerance(distance, grade), _MOST_PER_MODULE * module / 4)
    return least_backlash(distance, module) + 2 * closer * math.sin(math.radians(20))
