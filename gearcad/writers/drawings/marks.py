"""What a sheet is made of, in mm of paper. The DXF and the PDF are two copies of the same marks."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from gearcad.kernel.curves import Arc, Outline, Points
from gearcad.writers.drawings.lettering import TEXT, width

Layer = Literal["FRAME", "OUTLINE", "THIN", "CENTER", "HIDDEN", "DIMENSIONS", "TEXT"]
PENS: dict[Layer, float] = {
    "FRAME": 0.5,
    "OUTLINE": 0.5,
    "THIN": 0.18,
    "CENTER": 0.18,
    "HIDDEN": 0.25,
    "DIMENSIONS": 0.18,
    "TEXT": 0.25,
}
"""The width of each layer's lines."""
DASHES: dict[Layer, tuple[float, ...]] = {"CENTER": (7, 1, 0.6, 1), "HIDDEN": (2.5, 1)}
"""The lengths of line and gap in turn."""
Box = tuple[complex, complex]
"""The lower left and the upper right corner."""


@dataclass(frozen=True, eq=False)
class Stroke:
    """Straight lines through points. `filled` is for arrowheads and the like."""

    points: Points
    layer: Layer = "DIMENSIONS"
    closed: bool = False
    filled: bool = False

    def moved(self, by: complex) -> Self:
        """The same, elsewhere."""
        return replace(self, points=self.points + by)


@dataclass(frozen=True, eq=False)
class Contour:
    """A closed outline of lines and arcs, which a DXF keeps as such."""

    outline: Outline
    layer: Layer = "OUTLINE"

    @cached_property
    def points(self) -> Points:
        """Chords that are within 0.01 mm of it, back to the first."""
        pitch = []
        for curve in self.outline.pitch:
            steps = abs(curve.sweep) * math.sqrt(curve.radius / 0.08) if type(curve) is Arc else 0
            pitch.append(curve.at(np.linspace(0, 1, int(steps) + 1, endpoint=False)))
        around = self.outline.repeated(np.concatenate(pitch))
        return np.append(around, around[0])

    def moved(self, by: complex) -> Self:
        """The same, elsewhere."""
        return replace(self, outline=self.outline.moved(1, by))


@dataclass(frozen=True, eq=False)
class Hatch:
    """Section lines within loops, of which one inside another is a hole."""

    loops: tuple[Points, ...]
    angle: float = 45.0
    spacing: float = 2.5

    @property
    def points(self) -> Points:
        """Of all its loops."""
        return np.concatenate(self.loops)

    def moved(self, by: complex) -> Self:
        """The same, elsewhere."""
        return replace(self, loops=tuple(loop + by for loop in self.loops))


@dataclass(frozen=True)
class Label:
    """One line of text on a baseline through `at`. If `upright`, it is read from the right."""

    text: str
    at: complex
    height: float = TEXT
    align: Literal["left", "center"] = "left"
    upright: bool = False

    @property
    def box(self) -> Box:
        """What it covers, with its descenders and brackets."""
        length, height = width(self.text, self.height), self.height
        start = -length / 2 if self.align == "center" else 0.0
        if self.upright:
            low, high = complex(-1.1 * height, start), complex(0.3 * height, start + length)
        else:
            low, high = complex(start, -0.3 * height), complex(start + length, 1.1 * height)
        return self.at + low, self.at + high

    @property
    def points(self) -> Points:
        """The corners of its box."""
        return np.array(self.box)

    def moved(self, by: complex) -> Self:
        """The same, elsewhere."""
        return replace(self, at=self.at + by)


@dataclass(frozen=True, eq=False)
class Dimension:
    """The `marks` that show a size, and what a CAD program needs to draw them anew."""

    marks: tuple[Stroke | Label, ...]
    first: complex
    second: complex
    through: complex
    upright: bool
    text: str
    """`<>` stands for the number."""
    decimals: int
    factor: float
    """From a distance on the paper to the number."""

    @property
    def points(self) -> Points:
        """Of all its marks."""
        return np.concatenate([mark.points for mark in self.marks])

    def moved(self, by: complex) -> Self:
        """The same, elsewhere."""
        marks, through = tuple(mark.moved(by) for mark in self.marks), self.through + by
        first, second = self.first + by, self.second + by
        return replace(self, marks=marks, first=first, second=second, through=through)


Mark = Stroke | Contour | Hatch | Label | Dimension


def stroke(*points: complex, layer: Layer = "DIMENSIONS") -> Stroke:
    """An open line through points."""
    return Stroke(np.array(points, dtype=complex), layer)


def rectangle(low: complex, high: complex, layer: Layer = "THIN") -> Stroke:
    """Between two opposite corners."""
    corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
    return Stroke(np.array(corners, dtype=complex), layer, closed=True)


def arrowhead(tip: complex, heading: complex, length: float = 2.5) -> Stroke:
    """It points along `heading`."""
    corners = tip - length * heading / abs(heading) * np.array([0, 1 + 0.16j, 1 - 0.16j])
    return Stroke(corners, closed=True, filled=True)


def flattened(marks: Iterable[Mark]) -> Iterator[Stroke | Contour | Hatch | Label]:
    """With dimensions taken apart."""
    for mark in marks:
        yield from mark.marks if isinstance(mark, Dimension) else (mark,)


def extent(marks: Sequence[Mark]) -> Box:
    """The box around them all."""
    points = np.concatenate([mark.points for mark in marks] or [np.zeros(1, complex)])
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())
