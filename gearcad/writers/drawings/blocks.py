"""The written parts of a sheet: tables, notes and the title block. Each hangs down from 0."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from gearcad.writers.drawings.lettering import width, wrapped
from gearcad.writers.drawings.marks import Label, Mark, rectangle, stroke
from gearcad.writers.drawings.symbols import first_angle

COLUMN = 126.0
"""The width of tables and of the title block."""
TITLE_HEIGHT = 38.0
_TEXT, _LINE, _PAD = 2.2, 3.8, 1.4
Row = tuple[str, ...]


@dataclass(frozen=True)
class Table:
    """Rows of equal length under a title. Columns take the width they need, and cells wrap."""

    title: str
    rows: Sequence[Row]
    header: Row = ()
    """The names of the columns, if they need any."""

    def pieces(self, first: float, later: float) -> list[tuple[list[Mark], float]]:
        """Its marks and their height, in pieces no higher than `first` and then `later`."""
        widths = self._widths()
        head = [_row((self.title,), [COLUMN], 2.6)]
        head += [_row(self.header, widths, _TEXT)] if self.header else []
        groups, room = [list(head)], first
        for row in (_row(cells, widths, _TEXT) for cells in self.rows):
            if sum(height for _, height in [*groups[-1], row]) > room:
                groups, room = [*groups, list(head)], later
            groups[-1].append(row)
        return [_stacked(group) if len(group) > len(head) else ([], 0.0) for group in groups]

    def _widths(self) -> list[float]:
        rows = [self.header, *self.rows] if self.header else self.rows
        columns = zip(*rows, strict=True)
        needs = [max(width(cell, _TEXT) for cell in column) + 2 * _PAD for column in columns]
        needs = [min(need, COLUMN) for need in needs]
        while sum(needs) > COLUMN:
            needs[needs.index(max(needs))] -= 0.5
        return [need * COLUMN / sum(needs) for need in needs]


def _row(cells: Row, widths: Sequence[float], text: float) -> tuple[list[Mark], float]:
    lines = [wrapped(cell, room - 2 * _PAD, text) for cell, room in zip(cells, widths, strict=True)]
    height = _LINE * (max(map(len, lines)) - 1) + text + 2.6
    marks: list[Mark] = [stroke(-1j * height, COLUMN - 1j * height, layer="THIN")]
    for left, cell in zip(accumulate(widths, initial=0.0), lines, strict=False):
        marks += [stroke(left, left - 1j * height, layer="THIN")] * bool(left)
        corner = complex(left + _PAD, -1.2 - text)
        marks += (Label(line, corner - 1j * n * _LINE, text) for n, line in enumerate(cell) if line)
    return marks, height


def _stacked(rows: Sequence[tuple[list[Mark], float]]) -> tuple[list[Mark], float]:
    tops = list(accumulate((height for _, height in rows), initial=0.0))
    marks = [m.moved(-1j * top) for (row, _), top in zip(rows, tops, strict=False) for m in row]
    return [*marks, rectangle(-1j * tops[-1], COLUMN, "FRAME")], tops[-1]


def notes_block(notes: Sequence[str], room: float) -> tuple[list[Mark], float]:
    """Numbered notes, `room` wide, and their height."""
    marks: list[Mark] = [Label("Notes", 2 - 4.5j, 2.6)]
    y = -5.5
    for number, note in enumerate(notes, 1):
        marks.append(Label(f"{number}.", complex(2, y - _LINE), _TEXT))
        for line in wrapped(note, room - 10, _TEXT):
            y -= _LINE
            marks.append(Label(line, complex(8, y), _TEXT))
        y -= 0.5
    return marks, 2 - y


def title_block(title: str, subtitle: str, fields: dict[str, str]) -> list[Mark]:
    """After ISO 7200. Who owns, approved and issued the drawing is left for them to fill in."""
    marks: list[Mark] = [rectangle(-1j * TITLE_HEIGHT, COLUMN, "FRAME")]
    marks += _fitted(title, 2 - 7j, COLUMN - 26, 4.5) + _fitted(subtitle, 2 - 12j, COLUMN - 26, 2.2)
    marks += [
        stroke(COLUMN - 22, COLUMN - 22 - 14j, layer="THIN"),
        *first_angle(COLUMN - 10.5 - 7j),
    ]
    rows = (
        {"Material": 62, "Mass": 24, "Scale": 18, "Units": 22},
        {"General tolerances": 62, "Drawing number": 42, "Sheet": 22},
        {"Legal owner": 38, "Approved by": 24, "Date of issue": 42, "Revision": 22},
    )
    for index, row in enumerate(rows):
        corner = -1j * (14 + 8 * index)
        marks.append(stroke(corner, corner + COLUMN, layer="THIN"))
        for name, room in row.items():
            marks += [stroke(corner, corner - 8j, layer="THIN")] * bool(corner.real)
            marks.append(Label(name, corner + 1.2 - 2.4j, 1.5))
            marks += _fitted(fields.get(name, ""), corner + 1.2 - 6.6j, room - 2.4, 2.5)
            corner += room
    return marks


def _fitted(text: str, at: complex, room: float, height: float) -> list[Mark]:
    """One line, which is set smaller if it is long, and cut off if it is very long."""
    height = max(height * min(1, 0.999 * room / (width(text, height) or 1)), 1.5)
    return [Label(line, at, height) for line in wrapped(text, room, height, most=1) if line]
