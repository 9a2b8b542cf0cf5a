"""Lays out a part's shop drawing: a section, a face view, dimensions and the data table."""

from ezdxf.document import Drawing

from gearcad.parts.part import Part
from gearcad.writers.drawing_dimensions import BarViews, RoundViews, ShaftViews
from gearcad.writers.drawing_sheet import HEIGHT, MARGIN, TABLE_WIDTH, WIDTH, Sheet
from gearcad.writers.drawing_table import data_rows
from gearcad.writers.drawing_views import Views, standard_scale

_ROOM = complex(WIDTH - 2 * MARGIN - TABLE_WIDTH, HEIGHT - 2 * MARGIN)
_FOR_DIMENSIONS = complex(85, 60)


def draw(part: Part, name: str) -> Drawing:
    views, figures = Views(part), part.as_dict() | part._in_drive
    x, y, z = views.high - views.low
    across, up = (y, x) if part._is_round else (x, y)
    free = _ROOM - _FOR_DIMENSIONS
    scale = standard_scale(min(free.real / (z + across), free.imag / up))
    sheet, spare = Sheet(scale), _ROOM.real - (z + across) * scale
    section_at = complex(MARGIN + 0.44 * spare, HEIGHT / 2) * sheet.mm - views.low[2]
    face_at = complex(MARGIN + _ROOM.real - 0.2 * spare, HEIGHT / 2) * sheet.mm - across / 2
    layout = BarViews if not part._is_round else ShaftViews if "steps" in figures else RoundViews
    layout(sheet, views, figures, section_at, face_at).draw()

    sheet.table(data_rows(figures), HEIGHT - MARGIN)
    facts = [
        ("Material", part.material or "not specified"),
        ("Scale on A3", f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"),
        ("Dimensions", "mm, first angle"),
    ]
    if part.scale != 1:
        facts.append(("NOT FOR THE REAL PART", f"allowances of a {part.scale:g} model"))
    sheet.title_block(name, facts)
    return sheet.document
