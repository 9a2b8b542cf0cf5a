"""A shaft drawn to scale with its wheels, bearings and forces, and the axis that its plots share.

Places on the page are in percent of a plot's width and height, so that text keeps its size
however wide the page is.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.drive.line_up import ShaftLine
from gearcad.drive.shafting.supported import Supported
from gearcad.parts.shafts.spacer import Spacer

_FLATTEST, _TALLEST = 0.14, 0.34
"""The sketch's height over its width."""
_LABEL = 22
"""The share of the width that a force's label may need on a phone, in percent."""
_NO_FORCE = 1e-3


@dataclass(frozen=True)
class Axis:
    """The stretch of z that the sketch and the plots show."""

    low: float
    high: float

    def x(self, z: float) -> float:
        """From the left."""
        return round(100 * (z - self.low) / (self.high - self.low), 2)


class Box(NamedTuple):
    """A rectangle of the sketch. Its `kind` gives its color."""

    kind: str
    x: float
    y: float
    width: float
    height: float


class Force(NamedTuple):
    """All that acts at one height, in N. `across` is x + iy."""

    tag: str
    name: str
    z: float
    across: complex
    along: float
    is_bearing: bool = False
    estimated: bool = False


class Arrow(NamedTuple):
    """A force that comes from above if `side` is -1. A `tier` of 1 clears its neighbor's label."""

    force: Force
    x: float
    side: int
    tier: int


@dataclass(frozen=True)
class Sketch:
    """`aspect` is its width over its height."""

    axis: Axis
    aspect: float
    boxes: list[Box]
    arrows: list[Arrow]

    @classmethod
    def of(cls, line: ShaftLine, supported: Supported) -> "Sketch":
        """A wheel that is much larger than the bearings is broken off."""
        (start, end), rims = line.shaft.ends, [each.wheel.rim for each in line.shaft.stations]
        needed = 1.1 * max(each.bearing.outer_diameter for each in supported.supports)
        needed = max(needed, 1.1 * max(step.diameter for step in line.shaft.sizes.steps))
        spans = [*supported.loaded.centers, *(z for s in line.shaft.stations for z in s.span)]
        start, end = min(start, *spans), max(end, *spans)
        width = max(1.08 * (end - start), needed / _TALLEST)
        wanted = min(2.04 * max(rim.outer for rim in rims), 1.25 * needed, _TALLEST * width)
        height = max(needed, wanted, _FLATTEST * width)
        axis = Axis((start + end - width) / 2, (start + end + width) / 2)

        def box(kind: str, z0: float, z1: float, r0: float, r1: float) -> Box:
            y0, y1 = (round(50 + 100 * r / height, 2) for r in (r0, r1))
            x0, x1 = axis.x(z0), axis.x(z1)
            return Box(kind, x0, y0, round(x1 - x0, 2), round(y1 - y0, 2))

        boxes = [box(*each) for each in _outlines(line, supported, 0.52 * height)]
        return cls(axis, round(width / height, 3), boxes, _arrows(_forces(line, supported), axis))

    def room(self, side: int) -> int:
        """How many tiers of arrows stand on that side."""
        return max((each.tier + 1 for each in self.arrows if each.side == side), default=0)


def _outlines(
    line: ShaftLine, supported: Supported, furthest: float
) -> Iterator[tuple[str, float, float, float, float]]:
    """Each rectangle's kind, its two heights and its two signed radii, from the back."""
    for station in line.shaft.stations:
        rim, mount = station.wheel.rim, station.wheel.mount
        outer, (low, high) = min(rim.outer, furthest), station.span
        if mount and (
            boss := getattr(station.wheel.figures.rows().get("hub_diameter"), "value", 0)
        ):
            yield "wheel", low, high, -min(boss / 2, outer), min(boss / 2, outer)
        yield "wheel", station.z, station.z + rim.width, -outer, outer
    for fitting in supported.fittings:
        if isinstance(spacer := fitting.thing, Spacer):
            ends = fitting.places[0].apply(np.array([[0, 0, 0], [0, 0, spacer.length]]))[:, 2]
            yield (
                "spacer",
                min(ends),
                max(ends),
                -spacer.outer_diameter / 2,
                spacer.outer_diameter / 2,
            )
    for support in supported.supports:
        inner, outer = support.bearing.bore / 2, support.bearing.outer_diameter / 2
        yield "bearing", support.start, support.end, -outer, -inner
        yield "bearing", support.start, support.end, inner, outer
    for start, end, diameter, _ in supported.loaded.segments:
        yield "steel", start, end, -diameter / 2, diameter / 2
    if bore := line.shaft.inner_diameter:
        yield "hole", *line.shaft.ends, -bore / 2, bore / 2


def _forces(line: ShaftLine, supported: Supported) -> list[Force]:
    """Those of the case that the result shows. Loads at one height are added up."""
    found = [
        Force(tag, each.designation, each.at[2], complex(*each.force[:2]), each.force[2], True)
        for tag, each in zip("AB", supported.figures.bearings, strict=True)
    ]
    for z in sorted({round(load.at[2], 6) for load in line.loads}):
        loads = [each for each in line.loads if round(each.at[2], 6) == z and any(each.force)]
        across = sum(complex(*load.force[:2]) for load in loads)
        along = math.fsum(load.force[2] for load in loads)
        if max(abs(across), abs(along)) > _NO_FORCE:
            name = ", ".join(dict.fromkeys(load.name for load in loads))
            estimated = any(load.estimated for load in loads)
            found.append(Force(f"F{len(found) - 1}", name, z, across, along, False, estimated))
    return sorted(found, key=lambda force: force.z)


def _arrows(forces: list[Force], axis: Axis) -> list[Arrow]:
    """The largest load points down, and any other force as its part along that one does."""
    loads = (force.across for force in forces if not force.is_bearing)
    down, arrows = max(loads, key=abs, default=0j), list[Arrow]()
    for force in forces:
        x, side = axis.x(force.z), -1 if (force.across * down.conjugate()).real > 0 else 1
        taken = {each.tier for each in arrows if each.side == side and x - each.x < _LABEL}
        arrows.append(Arrow(force, x, side, min(set(range(len(taken) + 1)) - taken)))
    return arrows
