"""A sheet: the frame, the title block, tables and notes, and views in the room that is left."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from gearcad.writers.drawings.blocks import COLUMN, TITLE_HEIGHT, Table, notes_block, title_block
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.marks import Box, Mark, extent, rectangle
from gearcad.writers.drawings.notation import Notation

A3, A2, MARGIN = complex(420, 297), complex(594, 420), 10.0
"""Papers are their width + i height."""
_GAP = 5.0
"""Around each view."""

Rows = Sequence[Sequence[Canvas]]
"""Views from the top down. Those of one row stand from left to right, with their origins level."""


@dataclass(frozen=True)
class Title:
    """What the title block says. The `mass` is in kg, and the `remarks` lead the notes."""

    name: str
    description: str = ""
    material: str = ""
    mass: float | None = None
    tolerances: str = ""
    remarks: Sequence[str] = ()


@dataclass(frozen=True)
class Sheet:
    """A finished drawing, in mm of paper from its lower left corner."""

    name: str
    scale: float
    notation: Notation
    marks: Sequence[Mark]
    paper: complex = A3


def compose(
    title: Title,
    notation: Notation,
    tables: Sequence[Table],
    notes: Sequence[str],
    views: Callable[[float], Rows],
    size: complex,
    paper: complex = A3,
) -> Sheet:
    """The sheet at the largest standard scale at which nothing overlaps or leaves the frame.

    `views` draws and dimensions all views at a scale, and may be called for several. `size` is
    the width + i height of the part's bare views together, and rules out scales that are too large.
    """
    written, taken = _written(tables, [*title.remarks, *notes], paper)
    rooms = _rooms(taken, paper)
    spare = [high - low - (25 + 20j) for low, high in rooms]
    most = max(min(room.real / size.real, room.imag / size.imag) for room in spare)
    for scale in islice(standard_scales(max(most, 1e-6)), 12):
        drawn = _arranged(views(scale))
        low, high = extent(drawn)
        spare = [top - bottom - (high - low) for bottom, top in rooms]
        free, (bottom, top) = max(
            zip((min(each.real, each.imag) for each in spare), rooms, strict=True),
            key=lambda pair: pair[0],
        )
        if free >= _GAP:
            break
    fields = {
        "Material": title.material or "not specified",
        "Mass": notation.quantity(title.mass, "kg") if title.mass else "",
        "Scale": scale_text(scale),
        "Units": "inches" if notation.units == "in" else "mm",
        "General tolerances": title.tolerances,
        "Sheet": "1/1, A3" if paper == A3 else "1/1, A2",
    }
    corner = complex(paper.real - MARGIN - COLUMN, MARGIN + TITLE_HEIGHT)
    marks: list[Mark] = [
        rectangle(MARGIN * (1 + 1j), complex(paper.real - MARGIN, paper.imag - MARGIN), "FRAME"),
        *(mark.moved((bottom + top - low - high) / 2) for mark in drawn),
        *written,
        *(mark.moved(corner) for mark in title_block(title.name, title.description, fields)),
    ]
    return Sheet(title.name, scale, notation, marks, paper)


def standard_scales(most: float) -> Iterator[float]:
    """The usual scales, down from the largest that is at most `most`.

    >>> list(islice(standard_scales(1.9), 4))
    [1.0, 0.5, 0.4, 0.25]
    """
    power = math.floor(math.log10(most) + 1e-9)
    while True:
        scales = (float(f"{step}e{power}") for step in (5, 4, 2.5, 2, 1))
        yield from (scale for scale in scales if scale <= most * (1 + 1e-9))
        power -= 1


def scale_text(scale: float) -> str:
    """As in 2:1 or 1:5."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def _written(
    tables: Sequence[Table], notes: Sequence[str], paper: complex
) -> tuple[list[Mark], list[Box]]:
    """Tables run down from the upper right corner, and on in a second column if they must.

    The notes go over the title block, or beside it if the tables leave no room.
    """
    edge, top, floor = paper.real - MARGIN - COLUMN, paper.imag - MARGIN, MARGIN + TITLE_HEIGHT
    marks: list[Mark] = []
    taken: list[Box] = [(complex(edge, MARGIN), complex(edge + COLUMN, floor))]

    def put(block: list[Mark], corner: complex, wide: float, high: float) -> None:
        marks.extend(mark.moved(corner) for mark in block)
        taken.append((corner - 1j * high, corner + wide))

    wide, wide_height = notes_block(notes, edge - MARGIN)
    lowest = max(floor, MARGIN + wide_height)
    at = complex(edge, top)
    for table in (table for table in tables if table.rows):
        room = at.imag - (floor if at.real == edge else lowest) - 2
        for index, (block, height) in enumerate(table.pieces(room, top - lowest - 2)):
            at = complex(at.real - COLUMN, top) if index else at
            put(block, at, COLUMN, height)
            at -= 1j * height
    narrow, height = notes_block(notes, COLUMN)
    if notes and at.real == edge and at.imag - height >= floor:
        put(narrow, complex(edge, floor + height), COLUMN, height)
    elif notes:
        put(wide, complex(MARGIN, MARGIN + wide_height), edge - MARGIN, wide_height)
    return marks, taken


def _rooms(taken: Sequence[Box], paper: complex) -> list[Box]:
    """The free rectangles that reach the left of the frame."""
    rooms = []
    for right in sorted({paper.real - MARGIN, *(low.real for low, _ in taken)} - {MARGIN}):
        spans = sorted((low.imag, high.imag) for low, high in taken if low.real < right)
        reached = MARGIN
        for bottom, top in [*spans, (paper.imag - MARGIN, paper.imag)]:
            if bottom > reached + 1:
                rooms.append((complex(MARGIN, reached), complex(right, bottom)))
            reached = max(reached, top)
    return rooms


def _arranged(rows: Rows) -> list[Mark]:
    """Each row is centered under the one before."""
    marks: list[Mark] = []
    top = 0.0
    for row in filter(None, rows):
        beside: list[Mark] = []
        left = 0.0
        for view in row:
            low, high = extent(view.marks)
            beside += (mark.moved(left - low.real) for mark in view.marks)
            left += (high - low).real + _GAP
        low, high = extent(beside)
        marks += (mark.moved(complex(-(low + high).real / 2, top - high.imag)) for mark in beside)
        top -= (high - low).imag + _GAP
    return marks
