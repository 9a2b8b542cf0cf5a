"""The symbols of ISO 1101 and ISO 1302, in mm of paper. `leaders` ties them to a part."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from gearcad.kernel.curves import circle
from gearcad.writers.drawings.lettering import TEXT, width
from gearcad.writers.drawings.marks import (
    Box,
    Contour,
    Label,
    Mark,
    Stroke,
    arrowhead,
    rectangle,
    stroke,
)

Characteristic = Literal[
    "runout", "cylindricity", "roundness", "symmetry", "position", "parallelism", "flatness"
]
CELL = 6.0
"""The height of a frame."""
_LINE = 4.4


@dataclass(frozen=True)
class Tag:
    """What a leader carries. It meets the left edge at 0, or the right edge at the same height."""

    marks: Sequence[Mark]
    box: Box


def text_tag(*lines: str) -> Tag:
    """Lines of text, with the leader at the first."""
    labels = [Label(line, complex(1, -TEXT / 2 - n * _LINE)) for n, line in enumerate(lines)]
    return Tag(labels, (complex(0, labels[-1].at.imag - 1), 2 + max(map(width, lines)) + 1.8j))


def roughness_tag(text: str) -> Tag:
    """The symbol for a machined surface, standing on its reference line."""
    right = 7.4 + width(text)
    tick = stroke(0.9 + 2.8j, 2.5, 6 + 6.1j, right + 6.1j)
    lines = [stroke(0, right), tick, stroke(0.9 + 2.8j, 4.1 + 2.8j)]
    return Tag([*lines, Label(text, 6.6 + 2.5j)], (0, right + 6.1j))


def frame_tag(frames: Sequence[tuple[Characteristic, str, str]]) -> Tag:
    """Geometric tolerances, one under the other: what is held, how closely, and to which datum."""
    marks: list[Mark] = []
    rights = []
    for row, (characteristic, *cells) in enumerate(frames):
        middle, left = -1j * row * CELL, CELL + 1
        marks.append(rectangle(middle - 0.5j * CELL, middle + left + 0.5j * CELL, "DIMENSIONS"))
        marks += (mark.moved(middle + left / 2) for mark in _sign(characteristic))
        for cell in filter(None, cells):
            low, left = middle + left - 0.5j * CELL, left + width(cell) + 3
            marks.append(rectangle(low, middle + left + 0.5j * CELL, "DIMENSIONS"))
            marks.append(Label(cell, low + complex(1.5, (CELL - TEXT) / 2)))
        rights.append(left)
    if rights[0] < max(rights):
        marks.append(stroke(rights[0], max(rights)))
    return Tag(marks, (-1j * CELL * (len(frames) - 0.5), max(rights) + 0.5j * CELL))


def datum_flag(
    foot: complex, heading: complex, letter: str, stem: float = 4.0
) -> tuple[list[Mark], Box]:
    """A triangle that stands on `foot`, and the letter's box, which lies along `heading`."""
    middle, half = foot + (stem + CELL / 2) * heading, CELL / 2 * (1 + 1j)
    marks: list[Mark] = [
        Stroke(foot + heading * np.array([1.4j, 2.4, -1.4j]), closed=True, filled=True),
        stroke(foot, foot + stem * heading),
        rectangle(middle - half, middle + half, "DIMENSIONS"),
        Label(letter, middle - 1.5j, 3.0, "center"),
    ]
    return marks, (middle - half, middle + half)


def first_angle(at: complex) -> list[Mark]:
    """The symbol of ISO 5456-2, about `at`: a cone, and beside it the view of its small end."""
    cone = Stroke(np.array([-8 + 1.4j, -2 + 2.8j, -2 - 2.8j, -8 - 1.4j]), "TEXT", closed=True)
    marks: list[Mark] = [cone, *(Contour(circle(radius, 4), "TEXT") for radius in (1.4, 2.8))]
    marks += stroke(-9, 8, layer="THIN"), stroke(4 - 3.6j, 4 + 3.6j, layer="THIN")
    return [mark.moved(at) for mark in marks]


def _sign(characteristic: Characteristic) -> list[Mark]:
    def ring(radius: float) -> Contour:
        return Contour(circle(radius), "DIMENSIONS")

    slant = 0.95 + 1.65j
    signs: dict[Characteristic, list[Mark]] = {
        "runout": [stroke(-1.5 - 1.8j, 1.5 + 1.8j), arrowhead(1.5 + 1.8j, 1.5 + 1.8j)],
        "cylindricity": [ring(1.3), *(stroke(x - slant, x + slant) for x in (-1.5, 1.5))],
        "roundness": [ring(1.8)],
        "symmetry": [stroke(-2.4, 2.4), *(stroke(y - 1.3, y + 1.3) for y in (-1.1j, 1.1j))],
        "position": [ring(1.3), stroke(-2.2, 2.2), stroke(-2.2j, 2.2j)],
        "parallelism": [stroke(x - slant, x + slant) for x in (-0.8, 0.8)],
        "flatness": [stroke(-2.4 - 1.2j, 1 - 1.2j, 2.4 + 1.2j, -1 + 1.2j, -2.4 - 1.2j)],
    }
    return signs[characteristic]
