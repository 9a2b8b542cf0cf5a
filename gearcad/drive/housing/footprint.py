"""The plates' outline, and the places of pillars and dowels. All sizes are rules of thumb."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from gearcad.drive.housing.moving import RackPath
from gearcad.errors import GearcadError
from gearcad.kernel.curves import Floats, Points, turn
from gearcad.parts.housing.features import RoundedRectangle

_WORTH_TURNING = 0.95
"""An outline lies askew only if that takes its area down to this share."""
_LONGEST_SPAN = 22
"""Between two pillars along an edge, in their distances from it."""
_MOST_TRIES, _STEPS = 60, 40


@dataclass(frozen=True)
class Ground:
    """Seen along the shafts: discs that the plates cover, and that pillars keep out of."""

    centers: Points
    radii: Floats
    racks: Sequence[RackPath]
    beside_a_rack: float
    """The running gap, which the discs have in their radii."""

    def room_at(self, points: Points) -> Floats:
        """How far each point is from the nearest disc or rack."""
        room = (np.abs(points[..., None] - self.centers) - self.radii).min(axis=-1)
        to_racks = (rack.distances(points) - self.beside_a_rack for rack in self.racks)
        return np.asarray(np.min([room, *to_racks], axis=0))


@dataclass(frozen=True)
class Footprint:
    """The outline of both plates, with a pillar in each corner."""

    blank: RoundedRectangle
    pillars: tuple[complex, ...]
    dowels: tuple[complex, ...]


@dataclass(frozen=True)
class _Box:
    """A rectangle from corner to corner, in a frame that is turned by an `angle`."""

    low: complex
    high: complex
    angle: float

    @classmethod
    def around(cls, ground: Ground, angle: float) -> "_Box":
        local, radii = ground.centers * turn(-angle), ground.radii - 1e-6
        low = (math.floor((along - radii).min()) for along in (local.real, local.imag))
        high = (math.ceil((along + radii).max()) for along in (local.real, local.imag))
        return cls(complex(*low), complex(*high), angle)

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def area(self) -> float:
        return self.size.real * self.size.imag

    def corners(self, inset: float) -> list[complex]:
        """Counterclockwise from the low one, in the assembly."""
        low, high = self.low + inset * (1 + 1j), self.high - inset * (1 + 1j)
        own = low, complex(high.real, low.imag), high, complex(low.real, high.imag)
        return [corner * turn(self.angle) for corner in own]

    def stretched(self, by: complex) -> "_Box":
        """Each part moves the side toward which it points."""
        below = complex(min(by.real, 0), min(by.imag, 0))
        return replace(self, low=self.low + below, high=self.high + by - below)


def footprint(ground: Ground, shafts: Sequence[complex], radius: float, inset: float) -> Footprint:
    """For pillars of a `radius`, which stand `inset` from the edge. Any edge serves as a foot."""
    angles = [cmath.phase(other - one) % (math.pi / 2) for one, other in combinations(shafts, 2)]
    box = _Box.around(ground, 0.0)
    askew = min((_Box.around(ground, angle) for angle in angles), key=lambda b: b.area, default=box)
    box = askew if askew.area < _WORTH_TURNING * box.area else box
    for _ in range(_MOST_TRIES):
        corners = box.corners(inset)
        if len(blocked := np.flatnonzero(ground.room_at(np.array(corners)) < radius)):
            box = _clear_corner(box, int(blocked[0]), ground, radius, inset)
            continue
        step = math.ceil(inset / 4)
        along = [_between(*edge, ground, radius, inset) for edge in _edges(corners)]
        if None in along:
            box = box.stretched(step * (-1j, 1, 1j, -1)[along.index(None)])
            continue
        pillars = [*corners, *(pillar for edge in along for pillar in edge or ())]
        if dowels := _dowels(corners, pillars, ground, radius):
            center = (box.low + box.high) / 2 * turn(box.angle)
            blank = RoundedRectangle(center, box.size.real, box.size.imag, inset, box.angle)
            return Footprint(blank, tuple(pillars), dowels)
        box = box.stretched(step * (1 + 1j)).stretched(-step * (1 + 1j))
    raise GearcadError("the plates have no room for their pillars; change a layout_angle")


def _clear_corner(box: _Box, index: int, ground: Ground, radius: float, inset: float) -> _Box:
    """With the least area added that frees the pillar of one corner."""
    way = (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)[index]
    most = 4 * inset + 1.5 * max((path.rack.height for path in ground.racks), default=0)
    steps = np.arange(_STEPS) * math.ceil(most / _STEPS)
    x, y = (each.ravel() for each in np.meshgrid(steps, steps))
    moves = way.real * x + 1j * way.imag * y
    is_free = ground.room_at(box.corners(inset)[index] + moves * turn(box.angle)) >= radius
    areas = np.where(is_free, (box.size.real + x) * (box.size.imag + y), np.inf)
    return box.stretched(complex(moves[areas.argmin() if is_free.any() else -1]))


def _free_along(start: complex, end: complex, ground: Ground, radius: float) -> Points:
    """The places between two corners where a pillar can stand, in whole mm from the first."""
    length = abs(end - start)
    steps = np.arange(0, length, math.ceil(length / 200)).astype(complex)
    points = np.asarray(start + steps * (end - start) / length, dtype=complex)
    return np.asarray(points[ground.room_at(points) >= radius])


def _edges(corners: list[complex]) -> list[tuple[complex, complex]]:
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def _between(
    start: complex, end: complex, ground: Ground, radius: float, inset: float
) -> list[complex] | None:
    """More pillars along a long edge, as evenly as they can stand. `None` if it must move out."""
    if (spans := math.ceil(abs(end - start) / (_LONGEST_SPAN * inset))) < 2:
        return []
    first, last = sorted((start, end), key=lambda p: (round(p.real, 6), p.imag))
    free, pillars = _free_along(first, last, ground, radius), []
    for number in range(1, spans if len(free) else 0):
        misses = np.abs(free - first - (last - first) * number / spans)
        if misses.min() < abs(last - first) / spans / 3:
            pillars.append(complex(free[misses.argmin()]))
    return pillars if pillars or spans == 2 else None


def _dowels(
    corners: list[complex], pillars: list[complex], ground: Ground, radius: float
) -> tuple[complex, ...]:
    """The two free places that lie furthest apart, if that is far enough to fix an angle."""
    free = np.concatenate([_free_along(*edge, ground, radius) for edge in _edges(corners)])
    free = free[np.abs(free[:, None] - np.array(pillars)).min(axis=1) >= 2 * radius + 1]
    apart = np.abs(free[:, None] - free).round(6)
    if not len(free) or apart.max() < max(0.6 * abs(corners[2] - corners[0]), 2 * radius + 1):
        return ()
    return tuple(complex(free[index]) for index in np.unravel_index(apart.argmax(), apart.shape))
