"""Fatigue and yield of a steel shaft at a notch, after DIN 743 (2012).

The standard was not read: its formulas are as two public programs give them, and reproduce the
three examples of its Beiblatt 1. They are for endless life, without corrosion and without credit
for a hardened surface (K_V = 1). Units are mm, N and MPa, with moments and torques in N·mm.
"""

from gearcad.formulas.din743.notches import (
    Notch,
    circlip_groove,
    cross_hole,
    keyseat,
    plain,
    press_fit,
    shoulder,
    spline,
)
from gearcad.formulas.din743.proof import LEAST_SAFETY, Cycle, Safeties, safeties

__all__ = [
    "LEAST_SAFETY",
    "Cycle",
    "Notch",
    "Safeties",
    "circlip_groove",
    "cross_hole",
    "keyseat",
    "plain",
    "press_fit",
    "safeties",
    "shoulder",
    "spline",
]
