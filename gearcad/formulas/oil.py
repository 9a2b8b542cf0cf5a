"""Mineral gear oil: its viscosity when warm, and the grade that a speed calls for."""

import math

import numpy as np

GRADES = (32, 46, 68, 100, 150, 220, 320, 460, 680)
"""ISO VG numbers, which are viscosities at 40 °C in mm²/s."""
_AT_100 = (5.4, 6.8, 8.7, 11.2, 14.7, 19, 24, 30.5, 39)
"""Of each grade at 100 °C. They are recalled from makers' sheets, and only 220's is confirmed."""
_DENSITY_AT_15 = 890
_THINNEST_FOR_GEARS = 68


def kinematic_viscosity(grade: float, temperature: float) -> float:
    """ν in mm²/s at so many °C. By ASTM D341, lg lg(ν + 0.7) is straight against lg T in kelvin.

    >>> round(kinematic_viscosity(220, 100), 1)
    19.0
    """
    nearest = min(max(grade, GRADES[0]), GRADES[-1])
    at_100 = math.exp(np.interp(math.log(nearest), np.log(GRADES), np.log(_AT_100)))
    at_100 *= (grade / nearest) ** 0.65  # beyond the table, along its own slope
    warm, hot = (math.log10(math.log10(nu + 0.7)) for nu in (grade, at_100))
    along = math.log((temperature + 273.15) / 313.15) / math.log(373.15 / 313.15)
    return float(10**10 ** (warm + along * (hot - warm)) - 0.7)


def dynamic_viscosity(grade: float, temperature: float) -> float:
    """η = ν (ρ_15 - 0.7 (θ - 15)) / 1000, in mPa·s at θ °C."""
    density = _DENSITY_AT_15 - 0.7 * (temperature - 15)
    return kinematic_viscosity(grade, temperature) * density / 1000


def grade_for(pitch_line_speed: float) -> int:
    """The grade nearest to ν_40 = 500 / √v, with v in m/s. Errichello's rule, as recalled.

    >>> grade_for(5)
    220
    """
    wanted = max(500 / math.sqrt(pitch_line_speed), _THINNEST_FOR_GEARS)
    return min(GRADES, key=lambda grade: abs(math.log(grade / wanted)))
