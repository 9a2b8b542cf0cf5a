"""The rims of cylindrical gears and rings."""

from gearcad.parts.gears.gear import Gear
from gearcad.parts.gears.gear_shape import groove_radius
from gearcad.parts.gears.ring_half import RingHalf
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import dimension
from gearcad.writers.drawings.gear_data import blank_tolerances, gear_notes, gear_table
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.wheels.rim_data import Diameter, Finish, RimData


def gear_rim(gear: Gear, notation: Notation) -> RimData:
    """A ring is centered by its outside, which is therefore its datum."""
    blank, notes = blank_tolerances(gear), list(gear_notes(gear, notation))
    diameters = [Diameter(gear.tip_diameter, fit=blank.tip_class)]
    if gear.internal:
        diameters.append(Diameter(gear.outer_diameter, fit="h7", is_datum=True))
    groove = None
    if gear.groove:
        groove = gear.face.rows[0][1], gear.face.rows[1][0]
        notes.append("The groove is central.")
    if isinstance(gear, RingHalf):
        groove = (gear.face.width, gear.width) if gear.recess else None
        notes.append(
            "The right face meets the other half. Drill both together, with their teeth in line."
        )

    floors = [Diameter(2 * groove_radius(gear), groove[0])] if groove else []

    def sizes(section: Canvas) -> None:
        if groove:
            floor = 1j * groove_radius(gear)
            dimension(section, groove[0] + floor, groove[1] + floor, "above")

    return RimData(
        gear_table(gear, notation),
        notes,
        [*floors, *diameters],
        Finish(blank.radial_runout, blank.axial_runout, blank.flank_roughness),
        circles=[each.size for each in diameters],
        outside=[
            complex(share * gear.face.helix_width, gear.tip_diameter / 2) for share in (0.5, 0.2)
        ],
        sizes=sizes,
    )
