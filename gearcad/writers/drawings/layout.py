"""Picks the drawing for a part."""

from gearcad.parts.part import Part
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import dimension
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import general_notes, title_of
from gearcad.writers.drawings.sheet import Rows, Sheet, compose
from gearcad.writers.drawings.views import Views


def draw(part: Part, name: str, notation: Notation) -> Sheet:
    """Each kind of part has its own views and tables."""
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
