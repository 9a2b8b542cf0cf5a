"""The dimensions of a shaft's side view: diameters above it, and running lengths below."""

from collections.abc import Sequence
from typing import NamedTuple

from gearcad.kernel.curves import circle
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import HEIGHT
from gearcad.writers.drawings.lettering import width
from gearcad.writers.drawings.marks import Contour, Dimension, Label, Stroke, arrowhead, stroke
from gearcad.writers.drawings.notation import FINE, FREE
from gearcad.writers.drawings.spreading import spread

_PITCH = 5.6
"""Between upright texts, in mm of paper."""
_JOG, _DROP = 7.0, 20.0
"""The height in which lines swerve to their texts, and from the shaft to the line of lengths."""


class Diameter(NamedTuple):
    """It is drawn across the shaft at the height `at`."""

    at: float
    size: float
    fit: str | None


class Place(NamedTuple):
    """A height along the shaft, whose extension line starts at `radius`."""

    at: float
    radius: float
    tolerance: float = 0.0


def draw_diameters(canvas: Canvas, diameters: Sequence[Diameter]) -> list[Dimension]:
    """Each line runs on over the shaft to its text, and swerves where texts would crowd."""
    notation, scale, top = canvas.notation, canvas.scale, canvas.body[1].imag + 6
    columns = spread([each.at * scale for each in diameters], [_PITCH] * len(diameters))
    drawn = []
    for (at, size, fit), column in zip(diameters, columns, strict=True):
        number = notation.length(size, FINE if fit else FREE)
        text = f"⌀<> {notation.fit(size, fit)}" if fit else "⌀<>"
        shown = text.replace("<>", number)
        low, high = (complex(at, side * size / 2) * scale for side in (-1, 1))
        foot, inward = complex(column, top + _JOG), 1 if size * scale > 7 else -1
        path = low - 4j * (inward < 0), complex(at * scale, top), foot
        marks: tuple[Stroke | Label, ...] = (
            Label(shown, foot + complex(-1.3, 1), HEIGHT, upright=True),
            stroke(*path, foot + 1j * (1 + width(shown, HEIGHT))),
            *(arrowhead(end, way * inward) for end, way in ((low, -1j), (high, 1j))),
        )
        drawn.append(_measured(canvas, marks, (low, high, low), True, text, number))
    canvas.add(*drawn)
    return drawn


def draw_lengths(canvas: Canvas, origin: Place, places: Sequence[Place]) -> None:
    """Running dimensions to ISO 129, from a small circle at the `origin`."""
    notation, scale, level = canvas.notation, canvas.scale, canvas.body[0].imag - _DROP
    start = complex(origin.at * scale, level)
    source = complex(origin.at, -origin.radius) * scale
    columns = spread([each.at * scale for each in (origin, *places)], [_PITCH] * (len(places) + 1))
    canvas.add(Contour(circle(1.0, start), "DIMENSIONS"))
    before = start
    for place, column in zip((origin, *places), columns, strict=True):
        edge, tip = complex(place.at, -place.radius) * scale, complex(place.at * scale, level)
        number = notation.length(place.at - origin.at)
        limits = notation.deviations(-place.tolerance, place.tolerance)
        text = f"<> {limits}" if place.tolerance else "<>"
        shown, foot = text.replace("<>", number), complex(column, level - 2 - _JOG)
        at = foot + complex(HEIGHT / 2, -1 - width(shown, HEIGHT))
        marks: list[Stroke | Label] = [Label(shown, at, HEIGHT, upright=True)]
        marks.append(stroke(edge - 0.6j, tip - 2j, foot))
        if place is origin:
            canvas.add(*marks)
            continue
        marks += [stroke(before, tip), *[arrowhead(tip, 1)] * ((tip - before).real > 3)]
        canvas.add(_measured(canvas, marks, (source, edge, start), False, text, number))
        before = tip


def _measured(
    canvas: Canvas,
    marks: Sequence[Stroke | Label],
    points: tuple[complex, complex, complex],
    upright: bool,
    text: str,
    number: str,
) -> Dimension:
    decimals, factor = len(number.partition(".")[2]), canvas.notation.per_mm / canvas.scale
    return Dimension(tuple(marks), *points, upright, text, decimals, factor)
