"""Gives a shaft's steps their fillets, reliefs and chamfers. Sizes are rules of thumb, in mm."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from gearcad.parts.shafts.step import Corner, Step

_RELIEFS = {10: 0.2, 18: 0.4, 50: 0.6, 80: 0.8, 160: 1.2, math.inf: 2.0}
"""The radius up to each diameter, about as DIN 509 has it."""
_RADII = (0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1.0, 1.2, 1.6, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
_SLID_ONTO = ("bearing", "seal", "end", "journal")


class Blank(NamedTuple):
    """A step before it has corners."""

    role: str
    start: float
    end: float
    diameter: float
    fit: str | None = None
    takes: str | None = None
    most_fillet: float = math.inf
    relief: float = 0.0
    setback: float = 0.0
    """Of a seat: how far its hub overhangs it, which is the room for a fillet."""
    is_round: bool = True
    face: float | None = None
    """Of teeth: the diameter of the plain face beside them."""

    @property
    def length(self) -> float:
        """Along the axis."""
        return self.end - self.start


def relief_for(diameter: float) -> float:
    """The radius of the groove in the corner of a hub's seat."""
    return next(radius for largest, radius in _RELIEFS.items() if diameter <= largest)


def with_corners(blanks: Sequence[Blank]) -> tuple[Step, ...]:
    """By rising z."""
    around = zip(blanks, [None, *blanks[:-1]], [*blanks[1:], None], strict=True)
    return tuple(
        Step(
            blank.role,
            round(blank.start, 9),
            round(blank.end, 9),
            float(blank.diameter),
            fit=blank.fit,
            takes=blank.takes,
            lower=_corner(blank, below),
            upper=_corner(blank, above),
        )
        for blank, below, above in around
    )


def _corner(own: Blank, other: Blank | None) -> Corner:
    """A fillet and the chamfer above it share the face of one step, so each leaves some over."""
    if own.face or not own.is_round or "circlip groove" in (own.role, other and other.role):
        return Corner()
    rise = ((other.face or other.diameter) - own.diameter) / 2 if other else -own.diameter / 4
    if rise < 0:
        most = min(0.3 * -rise, 0.03 * own.diameter, 0.4 * own.length, 2.0)
        is_led_in = own.role in _SLID_ONTO or bool(own.setback) or other is None
        return Corner(chamfer=_rounded_down(most) * is_led_in)
    if not rise or not other or not other.is_round:
        return Corner()
    if own.role == "seat":
        return Corner(relief=own.relief * (own.length > 4 * own.relief))
    most = min(own.most_fillet, 0.6 * rise, 0.4 * own.length, own.diameter / 10)
    return Corner(fillet=_rounded_down(min(most, other.setback) if other.role == "seat" else most))


def _rounded_down(radius: float) -> float:
    index = bisect_left(_RADII, radius + 1e-9)
    return _RADII[index - 1] if index else 0.0
