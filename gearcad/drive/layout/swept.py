"""The ring of space that a turning part sweeps, in its place."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gearcad.drive.layout.strands import Strand
from gearcad.kernel.body import Placement
from gearcad.kernel.curves import Floats, Points
from gearcad.parts.shape import SweptRing

_TOUCH = 1e-6


@dataclass(frozen=True)
class Swept:
    """Rings on parallel axes are compared exactly, and others by points of their surfaces."""

    ring: SweptRing
    placement: Placement

    def holds(self, points: Floats, margin: float = 0.0) -> bool:
        """Whether any of the (n, 3) points is inside it, or within a radial `margin`."""
        x, y, z = self.placement.inverse().apply(points).T
        radii, ring = np.hypot(x, y), self.ring
        across = (radii < ring.radius + margin - _TOUCH) & (radii > ring.inner - margin - _TOUCH)
        return bool((across & (z > ring.bottom + _TOUCH) & (z < ring.top - _TOUCH)).any())

    @property
    def surface(self) -> Floats:
        """(n, 3) points of its side and its two ends."""
        ring = self.ring
        around = np.exp(1j * np.linspace(0, math.tau, 96))[:, None]
        side = _points(ring.radius * around, np.linspace(ring.bottom, ring.top, 64))
        disc = np.linspace(ring.inner, ring.radius, 24) * around
        ends = _points(disc[..., None], np.array([ring.bottom, ring.top]))
        return self.placement.apply(np.vstack([side, ends]))

    def extent(self, frame: Placement) -> tuple[float, float]:
        """The lowest and highest z that it reaches in a frame."""
        matrix = self.placement.within(frame.inverse()).matrix
        ends = [matrix[2, 3] + matrix[2, 2] * z for z in (self.ring.bottom, self.ring.top)]
        spread = self.ring.radius * math.hypot(matrix[2, 0], matrix[2, 1])
        return min(ends) - spread, max(ends) + spread

    def meets(self, other: "Swept") -> bool:
        """Whether the two overlap, and do more than touch."""
        matrix = other.placement.within(self.placement.inverse()).matrix
        if abs(matrix[2, 2]) < 1 - 1e-12:
            if self.clears(other) or other.clears(self):
                return False
            return self.holds(other.surface) or other.holds(self.surface)
        low, high = other.extent(self.placement)
        apart, one, two = math.hypot(matrix[0, 3], matrix[1, 3]), self.ring, other.ring
        nested = apart <= max(one.inner - two.radius, two.inner - one.radius) + _TOUCH
        level = min(high, one.top) - max(low, one.bottom) > _TOUCH
        return level and apart < one.radius + two.radius - _TOUCH and not nested

    def grown(self, margin: float) -> "Swept":
        """With a larger radius."""
        return Swept(replace(self.ring, radius=self.ring.radius + margin), self.placement)

    def clears(self, other: "Swept") -> bool:
        """True only if they cannot meet: by the other's extent along this axis, or its distance."""
        low, high = other.extent(self.placement)
        if high <= self.ring.bottom + _TOUCH or low >= self.ring.top - _TOUCH:
            return True
        ring = other.ring
        middle = other.placement.apply(np.array([0, 0, (ring.bottom + ring.top) / 2]))
        x, y, _ = self.placement.inverse().apply(middle)
        return math.hypot(x, y) > self.ring.radius + math.hypot(ring.radius, ring.length / 2)

    def cuts(self, strand: Strand, frame: Placement) -> bool:
        """Whether a chain or belt in that frame runs through it."""
        points = _points(strand.path[:, None], np.linspace(strand.bottom, strand.top, 9))
        return self.holds(frame.apply(points), strand.reach)


def _points(plane: Points, heights: Floats) -> Floats:
    """(n, 3) points from places in the plane and heights that broadcast against each other."""
    xy, z = np.broadcast_arrays(plane, heights)
    return np.column_stack([xy.real.ravel(), xy.imag.ravel(), z.ravel()])
