"""A circle of screws that carries a torque. Units are mm, N, MPa and N·m."""

import math

from gearcad.standards.shafts import SCREW_PITCHES

_LEAST_PRELOAD = 450.0
"""On the stress area. VDI 2230 tightens class 10.9 to about 740, and a wrench may give 1.6 less."""
FRICTION = 0.12
"""Between clean steel faces. VDI 2230 has 0.1 to 0.23."""


def stress_area(screw: float) -> float:
    """A_s = π (d - 0.9382 P)² / 4 of a coarse thread (ISO 898-1).

    >>> round(stress_area(8), 1)
    36.6
    """
    return math.pi / 4 * (screw - 0.9382 * SCREW_PITCHES[screw]) ** 2


def friction_torque(screw: float, count: int, circle: float) -> float:
    """T = n μ F_V d / 2, at which the faces slip under screws of class 10.9 (VDI 2230)."""
    return count * FRICTION * _LEAST_PRELOAD * stress_area(screw) * circle / 2000


def hole_pressure(torque: float, screw: float, count: int, circle: float, length: float) -> float:
    """p = 2 T / (d n d_s l), from statics, where the screws bear in their holes instead."""
    return 2000 * torque / (circle * count * screw * length)
