"""Picks the drawing for a part."""

from gearcad.parts.housing.side_plate import SidePlate
from gearcad.parts.part import Part
from gearcad.parts.shafts.shaft import Shaft
from gearcad.parts.shafts.spacer import Spacer
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import dimension
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import general_notes, title_of
from gearcad.writers.drawings.plates import plate_sheet
from gearcad.writers.drawings.shafts.sheet import shaft_sheet
from gearcad.writers.drawings.sheet import Rows, Sheet, compose
from gearcad.writers.drawings.spacers import spacer_sheet
from gearcad.writers.drawings.views import Views


def draw(part: Part, name: str, notation: Notation) -> Sheet:
    """Each kind of part has its own views and tables."""
    if isinstance(part, Shaft):
        return shaft_sheet(part, name, notation)
    if isinstance(part, Spacer):
        return spacer_sheet(part, name, notation)
    if isinstance(part, SidePlate):
        return plate_sheet(part, name, notation)
    return _plain_sheet(part, name, notation)


def _plain_sheet(part: Part, name: str, notation: Notation) -> Sheet:
    """The section of a round part, with its outer sizes."""
    cuts = Views(part)
    (_, _, left), (radius, _, right) = cuts.low, cuts.high
    section = cuts.along_axis()

    def views(scale: float) -> Rows:
        canvas = Canvas(scale, notation)
        canvas.section(section.metal)
        canvas.polygons(section.teeth)
        canvas.center_line(left, right)
        dimension(canvas, left - 1j * radius, left + 1j * radius, "left", "⌀<>")
        dimension(canvas, left - 1j * radius, right - 1j * radius, "below")
        return [[canvas]]

    title, notes = title_of(part, name, notation), list(general_notes(part, notation))
    return compose(title, notation, [], notes, views, complex(right - left, 2 * radius))
