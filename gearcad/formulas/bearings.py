"""Life and static safety of rolling bearings, after ISO 281 and ISO 76.

Source: the two standards as the catalogs of SKF and NSK give them. The factor a_ISO for oil and
dirt is left out, and clearance is normal. Units are mm, N, rpm and hours.
"""

import math
from itertools import pairwise

from gearcad.standards.bearings import Bearing

_BALL_FACTORS = (
    (0.172, 0.19, 2.30),
    (0.345, 0.22, 1.99),
    (0.689, 0.26, 1.71),
    (1.03, 0.28, 1.55),
    (1.38, 0.30, 1.45),
    (2.07, 0.34, 1.31),
    (3.45, 0.38, 1.15),
    (5.17, 0.42, 1.04),
    (6.89, 0.44, 1.00),
)
"""f_0 F_a / C_0, e and Y of deep-groove ball bearings."""

_LIGHT_SERIES = ("MR", "618", "619", "60")
_BALL_SEATS = ((18, "j6"), (100, "k6"), (200, "m6"))
_ROLLER_SEATS = ((40, "k6"), (140, "m6"))


def ball_factors(relative_thrust: float) -> tuple[float, float]:
    """e and Y at f_0 F_a / C_0: linear between ISO 281's rows, and held beyond 0.172 and 6.89."""
    thrust = max(relative_thrust, _BALL_FACTORS[0][0])
    for (low, e_low, y_low), (high, e_high, y_high) in pairwise(_BALL_FACTORS):
        if thrust <= high:
            share = (thrust - low) / (high - low)
            return e_low + share * (e_high - e_low), y_low + share * (y_high - y_low)
    return _BALL_FACTORS[-1][1:]


def equivalent_load(bearing: Bearing, radial: float, axial: float) -> float:
    """P = F_r up to F_a = e F_r, and X F_r + Y F_a beyond, but never less than F_r (ISO 281).

    X is 0.56 for balls and 0.4 for tapered rollers, whose F_a must include the induced thrust.
    An NU bearing has P = F_r; see `thrust_limit`. The sign of `axial` does not matter.

    >>> from gearcad.standards.bearings import find_bearing
    >>> round(equivalent_load(find_bearing("6208"), 2500, 1000), -1)
    3070.0
    """
    axial = abs(axial)
    if bearing.kind == "cylindrical":
        return radial
    if bearing.kind == "ball":
        x = 0.56
        e, y = ball_factors(bearing.f0 * axial / bearing.static_rating)
    else:
        x, e, y = 0.4, bearing.e, bearing.y
    return radial if axial <= e * radial else max(radial, x * radial + y * axial)


def static_load(bearing: Bearing, radial: float, axial: float) -> float:
    """P_0 = max(F_r, X_0 F_r + Y_0 F_a), which gives the static safety C_0 / P_0 (ISO 76).

    Balls have X_0 = 0.6 and Y_0 = 0.5, tapered rollers X_0 = 0.5, and NU bearings P_0 = F_r.
    """
    x_0, y_0 = (0.6, 0.5) if bearing.kind == "ball" else (0.5, bearing.y0)
    return max(radial, x_0 * radial + y_0 * abs(axial))


def rating_life(bearing: Bearing, load: float, speed: float) -> float:
    """L_10h = (C / P)^p 10⁶ / (60 n), with p = 3 for balls and 10/3 for rollers (ISO 281).

    Nine bearings in ten reach it. As recalled, it holds up to P = C / 2. With no load or no
    speed it is infinite.

    >>> from gearcad.standards.bearings import find_bearing
    >>> round(rating_life(find_bearing("6208"), 2500, 900), -3)
    29000.0
    """
    if load < 1e-9 or speed == 0:
        return math.inf
    exponent = 3 if bearing.kind == "ball" else 10 / 3
    return math.pow(bearing.dynamic_rating / load, exponent) * 1e6 / (60 * abs(speed))


def tapered_thrusts(
    first: Bearing,
    first_radial: float,
    second: Bearing,
    second_radial: float,
    thrust: float,
    factor: float = 0.5,
) -> tuple[float, float]:
    """F_a1 = max(S_1, S_2 + K_a) and F_a2 = max(S_2, S_1 - K_a), with S = 0.5 F_r / Y.

    These are the axial loads of two opposed tapered bearings with no play and no preload. The
    first takes a positive `thrust` K_a. SKF and NTN have the `factor` 0.5, and NSK has 0.6.
    A bearing of another kind induces nothing.
    """
    s_1 = factor * first_radial / first.y if first.y else 0.0
    s_2 = factor * second_radial / second.y if second.y else 0.0
    return max(s_1, s_2 + thrust), max(s_2, s_1 - thrust)


def thrust_limit(bearing: Bearing) -> float:
    """The most thrust that SKF allows a ball bearing: C_0 / 2, or C_0 / 4 if small or light.

    An NU bearing takes none. Tapered rollers have no limit but their life and static safety.
    """
    if bearing.kind != "ball":
        return math.inf if bearing.kind == "tapered" else 0.0
    light = bearing.bore <= 12 or bearing.series in _LIGHT_SERIES
    return bearing.static_rating * (0.25 if light else 0.5)


def least_static_safety(bearing: Bearing, shock: bool) -> float:
    """SKF's least C_0 / P_0 when turning: 1 for balls and 1.5 for rollers; 1.5 and 3 in shock."""
    if bearing.kind == "ball":
        return 1.5 if shock else 1.0
    return 3.0 if shock else 1.5


def least_load(bearing: Bearing) -> float:
    """P = 0.01 C for balls and 0.02 C for rollers, below which they may skid. SKF's rough rule."""
    return bearing.dynamic_rating * (0.01 if bearing.kind == "ball" else 0.02)


def seat_class(bearing: Bearing) -> str:
    """The tolerance of a solid steel shaft in a turning inner ring, under a normal load.

    Source: NSK's table of fits, with grade 6 also where it has grade 5.
    """
    seats = _BALL_SEATS if bearing.kind == "ball" else _ROLLER_SEATS
    return next((seat for largest, seat in seats if bearing.bore <= largest), "n6")
