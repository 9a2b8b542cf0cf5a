"""How thick the plates are, and where they lie along the shafts. All are rules of thumb, in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.drive.read import Design
from gearcad.drive.shafting.places import inset_of
from gearcad.errors import GearcadError
from gearcad.standards.bearings import Bearing
from gearcad.standards.shaft_ends import Motor

UNDER_A_HEAD, OVER_A_HEAD = 2.0, 0.2
"""The material that a counterbore leaves, and by how much it is deeper than a screw's head."""
_STOCK = 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 25, 30, 35, 40
"""The thicknesses in which plate is sold. Beyond them it goes by tens."""
_LIKED_GRIP = 0.75
"""The share of a bearing's width that a plate of open thickness holds, at least."""


@dataclass(frozen=True)
class Stack:
    """One side of the box, outward from the plane of the bearings' inner faces."""

    proud: float
    """How far the bearings stand out of the plate's inner face."""
    thickness: float
    retainer: float
    """The thickness of a second plate, which holds the bearings where no pocket can be cut."""
    play: float
    """Behind each outer ring. A shaft's end float is twice this."""

    @classmethod
    def of(cls, design: Design, bearings: Sequence[Bearing]) -> "Stack":
        """Both sides are alike, so that one piece of stock serves."""
        clipped = _deepest_behind_a_circlip(design, bearings)
        widths, given = [bearing.width for bearing in bearings], design.plates.thickness
        play = 0.2 if design.is_printed else 0.1
        largest = max(bearing.outer_diameter for bearing in bearings)
        shoulder = 0.0 if design.is_cut_flat else max(1.5 if design.is_printed else 2, largest / 25)
        reach = max(*widths, clipped) + play + shoulder
        motor = design.shaft[0].named_motor if design.shaft else None
        head = motor.screw + OVER_A_HEAD if motor else 0.0
        least = max(reach, head + UNDER_A_HEAD)
        if design.is_cut_flat:
            least = max(reach - (1 - _LIKED_GRIP) * min(widths), head - OVER_A_HEAD)
        thickness = given or (math.ceil(least - 1e-6) if design.is_printed else _stocked(least))
        proud = round(max(reach - thickness, 0.0), 6)
        if proud > (0 if clipped else min(widths) - 0.5):
            raise GearcadError(
                f"plates: a thickness of {thickness:g} mm leaves no seat for a bearing; "
                f"use {math.ceil(reach):g} mm, or leave it out"
            )
        retainer = _stocked(max(thickness / 3, 0.6 * motor.screw if motor else 0))
        return cls(proud, float(thickness), retainer * design.is_cut_flat, play)

    @property
    def outside(self) -> float:
        """From that plane to the outermost face."""
        return self.proud + self.thickness + self.retainer

    def grip(self, bearing: Bearing) -> float:
        """How much of a bearing's width lies in the plate."""
        return bearing.width - self.proud


def _deepest_behind_a_circlip(design: Design, bearings: Sequence[Bearing]) -> float:
    """Only a pair that is named can have an NU bearing here. Without one, it is 0."""
    pairs = (table.named_bearings or () for table in (design.shafts, *design.shaft))
    held = (each for pair in pairs if any(b.kind == "cylindrical" for b in pair) for each in pair)
    return max((each.width + inset_of(each) for each in held if each in bearings), default=0.0)


def _stocked(least: float) -> float:
    return float(
        next((each for each in _STOCK if each >= least - 1e-6), 10 * math.ceil(least / 10))
    )


def flange_radius(motor: Motor) -> float:
    """An estimate from its screws, which takes in the corners of a NEMA motor's square."""
    if side := square_side(motor):
        return side / math.sqrt(2)
    return motor.bolt_circle / 2 + 2 * motor.screw


def square_side(motor: Motor) -> float | None:
    """The room for a NEMA motor, whose number is the most that it measures, in tenths of inches."""
    family, size = motor.name.split()[:2]
    return round(2.54 * int(size), 1) if family == "NEMA" else None
