"""Lays out the drawing of a shaft: its side view, its sections, its corners and its notes."""

from collections.abc import Iterator, Sequence

from gearcad.parts.shafts.shaft import Shaft
from gearcad.writers.drawings.blocks import Table
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import (
    CUSTOM,
    general_notes,
    is_machined,
    material_of,
    treatment_notes,
)
from gearcad.writers.drawings.papers import on_a3_or_a2
from gearcad.writers.drawings.shafts.callouts import datum_of
from gearcad.writers.drawings.shafts.joints import Cut, cut_note, cuts_in, draw_section
from gearcad.writers.drawings.shafts.lands import GROOVE, Land, is_rod, lands_of
from gearcad.writers.drawings.shafts.side_view import SideView
from gearcad.writers.drawings.shafts.teeth import teeth_notes, teeth_tables
from gearcad.writers.drawings.sheet import Rows, Sheet, Title
from gearcad.writers.drawings.views import Views

_CENTER_HOLES = {
    10: "A 1/2.12",
    18: "A 1.6/3.35",
    30: "A 2.5/5.3",
    80: "A 4/8.5",
    180: "A 6.3/13.2",
}
"""Up to each diameter of an end. The sizes are ISO 6411's, and the choice is a rule of thumb."""
_USES = {"seat": "hub", "end": "coupling", "teeth": "teeth", "seal": "seal", "bearing": "bearing"}


def shaft_sheet(shaft: Shaft, title: Title, notation: Notation) -> Sheet:
    """A pinion shaft has the tables and the notes of its teeth too."""
    solid, lands, cuts = Views(shaft), lands_of(shaft), cuts_in(shaft)
    side = SideView(shaft, lands, cuts, solid)
    is_toleranced = all(map(is_machined, (shaft, *shaft.cut_in)))
    datum = datum_of(lands) * is_toleranced

    def views(scale: float) -> Rows:
        main, sections = Canvas(scale, notation), [Canvas(scale, notation) for _ in cuts]
        side.draw(main, is_toleranced)
        for canvas, cut in zip(sections, cuts, strict=True):
            draw_section(canvas, solid, cut, 1 if side.faces_slots else 1j, datum)
        return [[main], sections]

    tables = [*teeth_tables(shaft, notation), _corners(shaft, lands, notation)]
    notes = [*_notes(shaft, lands, cuts, notation, is_toleranced)]
    notes += general_notes(
        next((wheel for wheel in shaft.cut_in if not is_toleranced), shaft), notation
    )
    length, thickest = shaft.ends[1] - shaft.ends[0], max(land.diameter for land in lands)
    size = complex(length, thickest + max((cut.step.diameter for cut in cuts), default=0))
    return on_a3_or_a2(title, notation, tables, notes, views, size)


def _corners(shaft: Shaft, lands: Sequence[Land], notation: Notation) -> Table:
    """Details would show these at ten times the size. Each row is known by its diameter."""

    def corner(land: Land, upper: bool) -> str:
        kind, size = land.corner(upper) or ("", 0.0)
        forms = {"fillet": "R{}", "relief": "relief R{}", "chamfer": "{} × 45°"}
        return forms[kind].format(notation.length(size)) if kind else ""

    def use(land: Land) -> str:
        takes = next((step.takes for step in land.steps if step.takes), "")
        if land.role == GROOVE:
            return f"{notation.length(land.end - land.start)} H13 wide, for {takes or 'a circlip'}"
        return " ".join(filter(None, (_USES.get(land.role), takes * (land.role != "end"))))

    rows = [
        (
            f"⌀{notation.length(land.diameter)}",
            notation.length(land.start - shaft.ends[0]),
            *(corner(land, upper) for upper in (False, True)),
            use(land),
        )
        for land in lands
    ]
    is_telling = any(
        land.corner(False) or land.corner(True) or land.role == GROOVE for land in lands
    )
    header = "Step", "From", "Left corner", "Right corner", "For"
    return Table("Steps, from the left", rows if is_telling and lands[1:] else [], header)


def _notes(
    shaft: Shaft,
    lands: Sequence[Land],
    cuts: Sequence[Cut],
    notation: Notation,
    is_toleranced: bool,
) -> Iterator[str]:
    if is_rod(shaft):
        ends = (corner for upper in (False, True) if (corner := lands[0].corner(upper)))
        chamfer = next((f", and chamfer its ends {notation.length(c[1])} × 45°" for c in ends), "")
        yield f"Cut from ground bar{chamfer}."
    elif shaft.cut_in:
        yield from teeth_notes(shaft, notation)
    else:
        yield from treatment_notes(shaft, notation, None)
    yield from (cut_note(cut, notation) for cut in cuts)
    if is_rod(shaft) or not is_toleranced:
        return
    if datum_of(lands):
        zones = {land.bearing_form[1] for land in lands if land.role == "bearing"}
        yield (
            f"Shoulders at bearings and hubs: axial runout {notation.tolerance(min(zones))} "
            f"to A-B, and {notation.roughness(1.6)}."
        )
    else:
        yield "No bearings have been chosen: fit the journals to yours. Chamfer both ends."
    if any(step.relief for land in lands for step in land.steps):
        yield "A relief is a half-round groove beside the shoulder, as deep as its radius."
    if any(land.role == "seal" for land in lands):
        material = material_of(shaft.cut_in[0]) if shaft.cut_in else None
        is_carburized = bool(material and material.iso_class.startswith("case-hardened"))
        verb = "Carburize and plunge-grind" if is_carburized else "Plunge-grind"
        yield f"{verb} the seal's track, with no lead and no scratches."
    if not shaft.hollow:
        end = min(lands[0].diameter, lands[-1].diameter)
        size = next((name for most, name in _CENTER_HOLES.items() if end <= most), "A 10/21.2")
        yield (
            f"Center holes ISO 6411-{size}{CUSTOM} in both ends may remain."
            if end >= 6
            else "No center holes."
        )
