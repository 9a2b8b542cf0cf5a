"""The drawing of a side plate: its face with numbered holes, a section, and a table of holes."""

import cmath
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gearcad.kernel.body import Placement
from gearcad.kernel.curves import Points, circle
from gearcad.parts.housing.features import Hole
from gearcad.parts.housing.side_plate import SidePlate
from gearcad.writers.drawings.sheet import HEIGHT, MARGIN, TABLE_WIDTH, WIDTH, Sheet
from gearcad.writers.drawings.views import Views, standard_scale

_ROOM = complex(WIDTH - 2 * MARGIN - TABLE_WIDTH, HEIGHT - 2 * MARGIN)
_FOR_DIMENSIONS = complex(45, 85)
_STEP, _MOST_ROWS = 9.0, 44
"""Millimeters of paper between dimension lines, and the rows that fit over the title block."""


def plate_sheet(plate: SidePlate) -> Sheet:
    """Seen from +z, as its other files have it. Pockets on the far side are drawn thin."""
    views = Views(plate)
    low, high = complex(*views.low[:2]), complex(*views.high[:2])
    bores = [hole for hole in plate.holes if hole.use in ("bearing", "opening", "pilot")]
    bores.sort(key=lambda hole: (hole.x, hole.y))
    cut = _section(views, bores)
    size, free = high - low, _ROOM - _FOR_DIMENSIONS
    length = max(size.real, float(np.ptp(np.concatenate(cut).real)))
    sheet = Sheet(
        standard_scale(min(free.real / length, free.imag / (size.imag + plate.thickness)))
    )
    middle = (complex(MARGIN, MARGIN) + _ROOM / 2 + 8j) * sheet.mm + 0.5j * plate.thickness
    origin, step = middle - (low + high) / 2, _STEP * sheet.mm
    _draw_face(sheet, plate, origin)
    low, high = low + origin, high + origin
    sheet.dimension(low, low + size.real, low - 1j * step, upright=False)
    sheet.dimension(low, low + 1j * size.imag, low - step, upright=True)
    for one, other in pairwise(hole.center + origin for hole in bores):
        if abs((other - one).real) > 1e-3:
            sheet.dimension(one, other, high + 1j * step, upright=False)
        if abs((other - one).imag) > 1e-3:
            sheet.dimension(one, other, high + step, upright=True)

    along = np.concatenate(cut).real
    foot = complex(middle.real, low.imag - 3 * step - plate.thickness)
    sheet.polygons([loop + foot - (along.min() + along.max()) / 2 for loop in cut], hatched=True)
    end = foot - np.ptp(along) / 2
    sheet.dimension(end, end + 1j * plate.thickness, end - step, upright=True)
    through = " and ".join(str(plate.holes.index(hole) + 1) for hole in bores[:2])
    title = f"Section through {through}, with +z up"
    sheet.text(title, (foot - 1j * step) / sheet.mm, align="MIDDLE_CENTER")
    sheet.table(list(_rows(plate))[:_MOST_ROWS], HEIGHT - MARGIN)
    return sheet


def _section(views: Views, bores: list[Hole]) -> list[Points]:
    """Along the line of the first two bores, as the way along it + i z."""
    angle = cmath.phase(bores[1].center - bores[0].center) if bores[1:] else 0.0
    section = views.along_axis(Placement().moved(-bores[0].center).turned(-angle))
    return [loop.imag + 1j * loop.real for loop in section.metal]


def _draw_face(sheet: Sheet, plate: SidePlate, origin: complex) -> None:
    inner, outer = ("THIN", "OUTLINE") if plate.outside_up else ("OUTLINE", "THIN")
    sheet.outline(plate.blank.outline.moved(1, origin))
    if plate.recess:
        sheet.outline(plate.recess.outline.moved(1, origin), outer)
    for number, hole in enumerate(plate.holes, 1):
        center, radius = hole.center + origin, hole.widest / 2
        sheet.outline(circle(hole.diameter / 2, center))
        if hole.pocket_diameter:
            sheet.outline(circle(radius, center), inner)
        for way in (1, 1j):
            arm = way * max(radius - 3 * sheet.mm, 0.01 * sheet.mm)
            sheet.center_line(center - arm, center + arm)
        inward = plate.blank.center - hole.center
        corner = complex(1 if inward.real >= 0 else -1, 1 if inward.imag >= -1e-6 else -1)
        at = center / sheet.mm + corner * (0.71 * radius / sheet.mm + 2.5)
        sheet.text(str(number), at, height=2.8, align="MIDDLE_CENTER")


def _rows(plate: SidePlate) -> Iterator[tuple[str, str]]:
    blank = plate.blank
    yield "Outline", f"{blank.length:g} × {blank.width:g}, corners R{blank.radius:g}"
    if any(hole.pocket_depth for hole in plate.holes):
        yield "Pockets open toward", "the far side, -z" if plate.outside_up else "the viewer, +z"
    if plate.recess:
        yield "Recess in the other face", f"□{plate.recess.length:g} × {plate.recess_depth:g} deep"
    if plate.hole_allowance:
        yield "The files add to each diameter", f"{plate.hole_allowance:g} mm"
    yield "Hole, at x and y from the input shaft", "Size"
    for number, hole in enumerate(plate.holes, 1):
        fit = f" {hole.class_}" if hole.class_ and not plate.hole_allowance else ""
        size = f"⌀{hole.widest:g}{fit}"
        if hole.pocket_depth:
            size += f" × {hole.pocket_depth:g} deep, ⌀{hole.diameter:g} through"
        yield f"{number}  {hole.use} at {hole.x:z.3f}, {hole.y:z.3f}", size
