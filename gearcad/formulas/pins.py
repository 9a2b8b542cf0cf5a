"""Loads, pressures and slopes of a planet on a pin that stands out from one disc.

Units are mm, N, MPa, rpm, kg and radians, with moments in N·mm.
"""

import math

_DISC_GIVE = 1.5
"""An estimate, from the high end of Roark's factors for a plate with a trunnion."""


def centrifugal_force(mass: float, distance: float, speed: float) -> float:
    """F = m a ω², of a planet whose carrier turns at that speed.

    >>> round(centrifugal_force(2, 100, 1000))
    2193
    """
    return mass * distance / 1000 * (speed * math.pi / 30) ** 2


def tilting_couple(force: float, diameter: float, helix: float) -> float:
    """M = F d tan β / 2, from statics, where F is the pin's tangential force.

    The two meshes push a helical planet opposite ways along its axis, one diameter apart.
    """
    return force * diameter * abs(math.tan(helix)) / 2


def bush_pressure(force: float, couple: float, diameter: float, length: float) -> float:
    """p = √(F² + (6 M / l)²) / (d l) at the edge, for a couple at right angles to the force.

    It is on the projected area, and rises linearly along the bush, as statics has it.
    """
    return math.hypot(force, 6 * couple / length) / (diameter * length)


def pin_slope(
    force: float, pin: tuple[float, float], collar: tuple[float, float], modulus: float
) -> float:
    """θ = F (l² / I_pin + (L² - l²) / I_collar) / (2 E), under the force on a stepped cantilever.

    Each pair is a diameter, and the force's arm at that part's foot: l and L. Source: Euler's beam.
    """
    i_pin, i_collar = (math.pi * diameter**4 / 64 for diameter, _ in (pin, collar))
    return force * (pin[1] ** 2 / i_pin + (collar[1] ** 2 - pin[1] ** 2) / i_collar) / (2 * modulus)


def disc_slope(moment: float, thickness: float, modulus: float) -> float:
    """θ = 1.5 M / (E t³), by which a disc lets a pin or a hub lean. It is an estimate."""
    return _DISC_GIVE * moment / (modulus * thickness**3)
