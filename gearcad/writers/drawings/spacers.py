"""The drawing of a spacer, a washer or a pillar: one section."""

from gearcad.parts.shafts.spacer import Spacer
from gearcad.writers.drawings import leaders
from gearcad.writers.drawings.assembly.pieces import made_piece
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import dimension
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import general_notes, hole_fit, is_machined
from gearcad.writers.drawings.sheet import Rows, Sheet, Title, compose

_LENGTH, _PARALLEL, _FACES = 0.05, 0.01, 1.6
"""Its length sets a stack, and its faces square a bearing. In mm, and Ra in μm; rules of thumb."""


def spacer_sheet(spacer: Spacer, title: Title, notation: Notation) -> Sheet:
    """Its bore slides over a bearing's seat, unless it is to hold a dowel."""
    loops, length = made_piece(title.name, spacer).metal, spacer.length
    bore, outer = 0.5j * spacer.bore, 0.5j * spacer.outer_diameter
    left = 0.5j * (spacer.flange_diameter or spacer.outer_diameter)
    fit = hole_fit(spacer, "H7" if spacer.name == "dowel-pillar" else "H11")
    is_turned = is_machined(spacer)

    def views(scale: float) -> Rows:
        canvas = Canvas(scale, notation)
        canvas.section(loops)
        hole = 1j * min(abs(loop.imag).min() for loop in loops)
        for at in (0.0, length):
            canvas.line(at - hole, at + hole)
        canvas.center_line(0, length)
        dimension(canvas, length - bore, length + bore, "right", "⌀<>", fit=fit)
        dimension(canvas, length - outer, length + outer, "right", "⌀<>")
        if spacer.flange_length:
            dimension(canvas, -left, left, "left", "⌀<>")
            dimension(canvas, -left, spacer.flange_length - left, "below")
        limits = (-_LENGTH, _LENGTH) if is_turned else None
        dimension(canvas, -left, length - outer, "below", limits=limits)
        if is_turned:
            leaders.datum(canvas, (bore + left) / 2, -1, "A")
            face, zone = length + (bore + outer) / 2, _PARALLEL * (1 + (spacer.bore > 50))
            leaders.tolerance(canvas, face, 1, ("parallelism", zone, "A"))
        return [[canvas]]

    finish = f"Both faces {notation.roughness(_FACES)}. Fit and limits follow usual practice."
    notes = [finish] * is_turned
    notes += general_notes(spacer, notation)
    size = length + 2 * left
    return compose(title, notation, [], notes, views, 1.5 * size)
