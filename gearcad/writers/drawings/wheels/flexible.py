"""The rims of sprockets and pulleys."""

import math
from collections.abc import Iterator

from gearcad.parts.flexible.pulley import Pulley
from gearcad.parts.flexible.sprocket import Sprocket
from gearcad.standards.fits import standard_tolerance
from gearcad.writers.drawings.blocks import Row, Table
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import dimension
from gearcad.writers.drawings.notation import FINE, Notation, degrees
from gearcad.writers.drawings.notes import CUSTOM, is_machined, treatment_notes
from gearcad.writers.drawings.wheels.rim_data import Diameter, Finish, RimData


def sprocket_rim(sprocket: Sprocket, notation: Notation) -> RimData:
    """Runout is of the roots, on which the chain lies. Its rule is recalled from ISO 606."""
    root, tip, tooth = sprocket.root_diameter, sprocket.tip_diameter, sprocket.tooth_width
    has_rows = sprocket.chain.strands > 1

    def sizes(section: Canvas) -> None:
        if has_rows:
            dimension(section, -0.5j * root, tooth - 0.5j * root, "below")

    radial, axial = min(max(0.0008 * root + 0.08, 0.15), 0.76), min(0.0009 * root + 0.08, 1.14)
    return RimData(
        Table("Sprocket", list(_sprocket_rows(sprocket, notation))),
        list(treatment_notes(sprocket, notation, None)),
        [*[Diameter(2 * sprocket.rim.core, tooth)] * has_rows, Diameter(tip, tooth / 2)],
        Finish(round(radial, 2), round(axial, 2), 3.2),
        circles=[tip],
        outside=[complex(tooth / 2, root / 2)],
        working=[complex(sprocket.width - tooth / 2, -sprocket.reference_diameter / 2)],
        sizes=sizes,
    )


def _sprocket_rows(sprocket: Sprocket, notation: Notation) -> Iterator[Row]:
    sizes, chain = sprocket.sizes, sprocket.chain

    def under(size: float, of: float, grade: int, decimals: int) -> str:
        if not is_machined(sprocket):
            return notation.gauged(size, 2)
        least = size - standard_tolerance(min(of, 3150), grade)
        return notation.between(least, size, decimals) + CUSTOM

    yield "Chain", "", sizes.chain
    yield "Pitch", "p", notation.length(sizes.pitch, FINE)
    yield "Roller diameter", "d1", notation.length(sizes.roller_diameter)
    yield "Number of teeth", "z", str(sizes.teeth)
    if sizes.gap is None:
        yield "Tooth form", "", "ANSI B29.1"
    else:
        yield "Tooth form", "", f"ISO 606, {sizes.gap:.0%} from least to greatest gap"
    yield "Pitch diameter", "d", notation.gauged(sizes.reference_diameter)
    yield "Root diameter", "df", under(sizes.root_diameter, sizes.root_diameter, 11, 2)
    pins = f"Size over ⌀{notation.length(sizes.over_pins.pin)} pins"
    yield pins, "MR", under(sizes.over_pins.length, sizes.root_diameter, 11, FINE)
    yield "Tooth width", "bf1", under(sizes.tooth_width, sizes.tooth_width, 14, 2)
    if sizes.strands > 1:
        rows = f"{sizes.strands} in line, {notation.length(chain.transverse_pitch)} apart"
        yield "Rows of teeth", "", rows
    if sizes.side_relief:
        relief = f"{notation.length(sizes.side_relief)}, R{notation.length(sizes.pitch)}"
        yield "Relief on each side", "ba, rx", relief


def pulley_rim(pulley: Pulley, notation: Notation) -> RimData:
    """A V pulley is sized on its datum diameter, and a flat one over its crown."""
    sizes, width, tip = pulley.sizes, pulley.width, pulley.tip_diameter
    notes = list(treatment_notes(pulley, notation, None))
    if is_machined(pulley):
        notes.append(f"Balance statically to grade G 16{CUSTOM} of ISO 21940-11.")
    finish = Finish.usual(tip, 10, 3.2)
    if not (grooves := sizes.grooves):
        rows: list[Row] = [("Diameter", "d", notation.length(tip))]
        if pulley.crown:
            radius = (width**2 / 4 + pulley.crown**2) / (2 * pulley.crown)
            rows.append(("Height of the crown", "h", notation.length(pulley.crown)))
            rows.append(("Radius of the crown", "R", notation.length(radius, 0)))
        top = complex(width / 2, tip / 2)
        return RimData(
            Table("Flat rim", rows),
            notes,
            [Diameter(tip, width / 2)],
            finish,
            circles=[tip],
            outside=[top],
            working=[top.conjugate()],
            has_pitch_cylinder=False,
        )
    heights, above = pulley.groove_heights, (tip - pulley.diameter) / 2
    mouth = grooves.datum_width + 2 * above * math.tan(math.radians(grooves.groove_angle / 2))

    def lines(section: Canvas) -> None:
        for z in heights:
            section.center_line(complex(z, -sizes.root_diameter / 2), complex(z, -tip / 2), 1.5)

    def lengths(section: Canvas) -> None:
        edges = [complex(z, -tip / 2) for z in (0, *heights[:2])]
        dimension(section, edges[0], edges[1], "below")
        if edges[2:]:
            dimension(section, edges[1], edges[2], "below")

    rows = [
        ("Section", "", f"{grooves.section}, ISO 4183"),
        ("Number of grooves", "", str(grooves.grooves)),
        ("Datum diameter", "dd", notation.length(pulley.diameter)),
        (
            "Groove angle",
            "α",
            degrees(grooves.groove_angle) + f" ±0.5°{CUSTOM}" * is_machined(pulley),
        ),
        ("Datum width", "wd", notation.length(grooves.datum_width)),
        ("Width at the top", "", notation.length(mouth)),
        ("Depth", "", notation.length((tip - sizes.root_diameter) / 2)),
    ]
    flank = complex(heights[-1] + grooves.datum_width / 2, pulley.diameter / 2)
    return RimData(
        Table("V grooves", rows),
        notes,
        [Diameter(pulley.diameter), Diameter(tip)],
        finish,
        circles=[tip],
        outside=[complex((heights[0] - mouth / 2) / 2, tip / 2)],
        working=[flank],
        lines=lines,
        sizes=lengths,
    )
