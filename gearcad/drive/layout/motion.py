"""Where a part stands in its stage when the input shaft, on the z axis, is turned by an angle."""

import cmath
import math
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from gearcad.kernel.body import Placement


class Motion(Protocol):
    """Angles are in radians."""

    @property
    def direction(self) -> int:
        """+1 if the part turns about its own z as the stage's input does, and 0 if it is held."""

    def __call__(self, turn: float) -> Placement:
        """Its place."""


def _sign(rate: float) -> int:
    return (rate > 0) - (rate < 0)


@dataclass(frozen=True)
class Spin:
    """About a fixed `axis`, at `rate` turns for one of the input."""

    rate: float = 1.0
    phase: float = 0.0
    axis: Placement = field(default_factory=Placement)

    @property
    def direction(self) -> int:
        """The sign of its rate."""
        return _sign(self.rate)

    def __call__(self, turn: float) -> Placement:
        """Its place."""
        return Placement().turned(self.phase + self.rate * turn).within(self.axis)


@dataclass(frozen=True)
class Orbit:
    """A planet's `spin` about its own axis, which the `carrier` takes round at a `distance`."""

    spin: Spin
    carrier: Spin
    distance: float

    @property
    def direction(self) -> int:
        """That of its spin, as the housing sees it."""
        return self.spin.direction

    def __call__(self, turn: float) -> Placement:
        """Its place."""
        around = self.carrier.phase + self.carrier.rate * turn
        return self.spin(turn).moved(cmath.rect(self.distance, around))


@dataclass(frozen=True)
class Centered:
    """Of a gear that is wider than its mates, and so stands out by an `overhang` at each face.

    It is turned back by the `twist` of its teeth over that length, so that they still mesh.
    """

    motion: Motion
    overhang: float
    twist: float

    @property
    def direction(self) -> int:
        """That of its motion."""
        return self.motion.direction

    def __call__(self, turn: float) -> Placement:
        """Its place."""
        return Placement().turned(-self.twist).moved(z=-self.overhang).within(self.motion(turn))


@dataclass(frozen=True)
class Raised:
    """Of a part that is fixed to another, with its own z = 0 higher by `rise`."""

    motion: Motion
    rise: float

    @property
    def direction(self) -> int:
        """That of its motion."""
        return self.motion.direction

    def __call__(self, turn: float) -> Placement:
        """Its place."""
        return Placement().moved(z=self.rise).within(self.motion(turn))


@dataclass(frozen=True)
class Slide:
    """A rack's, along y from `start`, as a pinion of `radius` rolls it. Its teeth face -x."""

    start: complex
    radius: float
    direction: int = 1

    def __call__(self, turn: float) -> Placement:
        """Its place."""
        return Placement().turned(math.pi / 2).moved(self.start + 1j * turn * self.radius)


def axis_distance(one: Placement, other: Placement) -> float:
    """The shortest distance between the z axes of two placements."""
    (axis, origin), (other_axis, other_origin) = (p.matrix[:3, 2:].T for p in (one, other))
    normal, between = np.cross(axis, other_axis), other_origin - origin
    if np.linalg.norm(normal) < 1e-9:
        return float(np.linalg.norm(np.cross(axis, between)))
    return float(abs(normal @ between) / np.linalg.norm(normal))
