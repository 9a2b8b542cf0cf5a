"""Lays out a part's shop drawing: a section, a face view, dimensions and the data table."""

from ezdxf.document import Drawing

from gearcad.parts.housing.side_plate import SidePlate
from gearcad.parts.part import Part
from gearcad.parts.shafts.shaft import Shaft
from gearcad.parts.shafts.spacer import Spacer
from gearcad.parts.wheel import Wheel
from gearcad.writers.drawings.dimensions import BarViews, RoundViews, ShaftViews, wheel_of
from gearcad.writers.drawings.plates import plate_sheet
from gearcad.writers.drawings.sheet import HEIGHT, MARGIN, ROW, TABLE_WIDTH, WIDTH, Sheet
from gearcad.writers.drawings.table import data_rows
from gearcad.writers.drawings.views import Views, standard_scale

_FOR_DIMENSIONS = complex(85, 60)


def _room(size: complex, rows: int) -> complex:
    """Paper for the views: left of the table, or the whole width for a slim part below it."""
    beside = complex(WIDTH - 2 * MARGIN - TABLE_WIDTH, HEIGHT - 2 * MARGIN)
    below = complex(WIDTH - 2 * MARGIN, HEIGHT - 2 * MARGIN - 2 * ROW * max(rows, 8))
    return max(beside, below, key=lambda room: _fitting_scale(size, room))


def _fitting_scale(size: complex, room: complex) -> float:
    free = room - _FOR_DIMENSIONS
    return min(free.real / size.real, free.imag / size.imag)


def _two_views(part: Part) -> Sheet:
    views, is_round = Views(part), isinstance(part, Wheel | Shaft | Spacer)
    x, y, z = views.high - views.low
    across, up = (y, x) if is_round else (x, y)
    size, rows = complex(z + across, up), data_rows(part, wheel_of(part))
    room = _room(size, len(rows))
    scale = standard_scale(_fitting_scale(size, room))
    sheet, spare = Sheet(scale), room.real - size.real * scale
    section_at = complex(MARGIN + 0.44 * spare, HEIGHT / 2) * sheet.mm - views.low[2]
    face_at = complex(MARGIN + room.real - 0.2 * spare, HEIGHT / 2) * sheet.mm - across / 2
    layout = BarViews if not is_round else ShaftViews if isinstance(part, Shaft) else RoundViews
    layout(sheet, views, part, section_at, face_at).draw()

    sheet.table(rows, HEIGHT - MARGIN)
    return sheet


def draw(part: Part, name: str) -> Drawing:
    """The sheet, at the largest standard scale that leaves room for the dimensions."""
    sheet = plate_sheet(part) if isinstance(part, SidePlate) else _two_views(part)
    scale = 1 / sheet.mm
    facts = [
        ("Material", part.material or "not specified"),
        ("Scale on A3", f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"),
        ("Dimensions", "mm, first angle"),
    ]
    if part.scale != 1:
        facts.append(("NOT FOR THE REAL PART", f"allowances of a {part.scale:g} model"))
    sheet.title_block(name, facts)
    return sheet.document
