"""One length of a shaft, and the surface that a lathe leaves on it."""

import math
from dataclasses import dataclass, replace

from gearcad.kernel.body import Skin
from gearcad.kernel.curves import Arc, Curve, Line
from gearcad.kernel.sweeps import revolved


@dataclass(frozen=True)
class Corner:
    """How a step ends: with a `fillet` up to a larger neighbor, or a `chamfer` to a smaller one.

    A `relief` is a half-round groove of that radius, so that a hub with sharp edges can lie flat
    against the shoulder.
    """

    fillet: float = 0.0
    relief: float = 0.0
    chamfer: float = 0.0

    def rising(self, radius: float, z: float) -> list[Curve]:
        """Its meridian as `radius + i z`, at the upper end `z` of a step of that radius."""
        if self.fillet:
            center = complex(radius + self.fillet, z - self.fillet)
            return [Arc(center, self.fillet, math.pi, -math.pi / 2)]
        if self.relief:
            return [Arc(complex(radius, z - self.relief), self.relief, -math.pi / 2, -math.pi)]
        ends = complex(radius, z - self.chamfer), complex(radius - self.chamfer, z)
        return [Line(*ends)] if self.chamfer else []

    def falling(self, radius: float, z: float) -> list[Curve]:
        """The same at the lower end."""
        if self.fillet:
            center = complex(radius + self.fillet, z + self.fillet)
            return [Arc(center, self.fillet, -math.pi / 2, -math.pi / 2)]
        if self.relief:
            return [Arc(complex(radius, z + self.relief), self.relief, -math.pi / 2, -math.pi)]
        ends = complex(radius - self.chamfer, z), complex(radius, z + self.chamfer)
        return [Line(*ends)] if self.chamfer else []

    @property
    def length(self) -> float:
        """How much of the step it takes."""
        return self.fillet + 2 * self.relief + self.chamfer


@dataclass(frozen=True)
class Step:
    """A length of shaft. It is round, unless it has `skins` of its own."""

    role: str
    start: float
    end: float
    diameter: float
    skins: tuple[Skin, ...] = ()
    fit: str | None = None
    """Its ISO 286 class."""
    takes: str | None = None
    """The designation of the bearing, seal or circlip that sits on it."""
    lower: Corner = Corner()
    upper: Corner = Corner()

    @property
    def length(self) -> float:
        """Along the axis."""
        return self.end - self.start

    def raised(self, rise: float) -> "Step":
        """The same step, further along z."""
        skins = tuple(skin.moved(rise=rise) for skin in self.skins) if rise else self.skins
        return replace(self, start=self.start + rise, end=self.end + rise, skins=skins)

    def turned(self) -> Skin:
        """Its round surface, with its corners."""
        radius = self.diameter / 2
        plain = Line(
            complex(radius, self.start + self.lower.length),
            complex(radius, self.end - self.upper.length),
        )
        below, above = self.lower.falling(radius, self.start), self.upper.rising(radius, self.end)
        return revolved([*below, plain, *above])
