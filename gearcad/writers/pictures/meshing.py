"""Diagrams of teeth in mesh, with their line of action. The pinion is below, about the origin."""

import math

import numpy as np

from gearcad.kernel.curves import turn
from gearcad.parts.gears.gear import Gear
from gearcad.parts.gears.pair import Pair
from gearcad.parts.gears.rack_pair import RackPair
from gearcad.writers.pictures.diagrams import (
    BLUE,
    GOLD,
    INK,
    UNDERCUT,
    Diagram,
    Stroke,
    arc,
    teeth_about_x,
)

_PITCH, _BASE = "22 6 3 6", "8 6"
"""The dashes of the two kinds of circle."""


def meshing(pair: Pair) -> Diagram:
    """Two gears turning, in their transverse section."""
    pinion, wheel, side = pair.pinion, pair.wheel, pair.wheel.side
    center, reach = 1j * side * pair.center_distance, 9 * _module(pinion)
    if wheel.internal:
        teeth = 1j * teeth_about_x(wheel.cut.tooth, wheel.outer_diameter / 2)
    else:
        teeth = -1j * turn(-math.pi / wheel.teeth) * teeth_about_x(wheel.cut.tooth, 0)
    mate = Stroke(teeth + center, fill=BLUE, swing=-side * math.tau / wheel.teeth, pivot=center)
    circles = [
        Stroke(arc(diameter / 2, center, -side * math.pi / 2, reach), INK, 1.2, dashes=dashes)
        for diameter, dashes in ((pair.working_diameters[1], _PITCH), (wheel.base_diameter, _BASE))
    ]
    feet = 0.0, side * pair.line_of_action
    caption = f"{pinion.teeth} and {wheel.teeth} teeth"
    return _in_mesh(pinion, [mate, *circles], pair.working_angle, pair.contact, feet, caption)


def rack_meshing(pair: RackPair) -> Diagram:
    """A pinion turning under its rack."""
    pinion, profile = pair.pinion, pair.rack.profile
    side = np.concatenate([curve.at(np.linspace(0, 1, 14)) for curve in profile.side()])
    space = np.concatenate([-side[::-1].conjugate(), side])
    teeth = np.add.outer(profile.pitch * np.arange(-4, 5), space).ravel()
    outline = np.append(teeth, [teeth[-1].real, teeth[0].real]).conjugate()
    rolling = 9 * _module(pinion) * np.array([-1, 1]) + 0.5j * pinion.reference_diameter
    mate = [
        Stroke(outline + 1j * pair.mounting_distance, fill=BLUE, slide=-profile.pitch),
        Stroke(rolling, INK, 1.2, dashes=_PITCH),
    ]
    caption = f"{pinion.teeth} teeth and the rack"
    return _in_mesh(pinion, mate, pinion.system.alpha_t, pair.contact, (0.0,), caption)


def _module(gear: Gear) -> float:
    return gear.module / math.cos(gear.system.beta)


def _in_mesh(
    pinion: Gear,
    mate: list[Stroke],
    angle: float,
    contact: tuple[float, float],
    feet: tuple[float, ...],
    caption: str,
) -> Diagram:
    """`mate` is its teeth and then its circles. At its `feet` the line touches a base circle.

    Those and the ends of the `contact` are distances along it from the pinion's.
    """
    module, base = _module(pinion), pinion.base_diameter / 2
    foot, along, pitch = 1j * base * turn(-angle), -turn(-angle), base / math.cos(angle)
    ends = min(*feet, contact[0]) - module, max(*feet, contact[1] + 2 * module) + module
    teeth = 1j * teeth_about_x(pinion.cut.tooth, 0)
    strokes = [
        mate[0],
        Stroke(teeth, fill=GOLD, swing=math.tau / pinion.teeth),
        *mate[1:],
        Stroke(arc(pitch, 0, math.pi / 2, 9 * module), INK, 1.2, dashes=_PITCH),
        Stroke(arc(base, 0, math.pi / 2, 9 * module), INK, 1.2, dashes=_BASE),
        Stroke(foot + along * np.array(ends), UNDERCUT, 2.0),
        Stroke(foot + along * np.array(contact), UNDERCUT, 7.0),
    ]
    # Letters stand on one side of the line, and the feet, which may be close to them, on the other.
    above = [("A", contact[0]), ("C", base * math.tan(angle)), ("E", contact[1])]
    rows = (above, -1j), (list(zip(("T₁", "T₂"), feet, strict=False)), 1j)
    labels = []
    for marks, side in rows:
        for text, roll in marks:
            point, outward = foot + along * roll, side * along * module
            strokes.append(Stroke(point + outward * np.array([0, 0.25]), UNDERCUT, 2.5))
            labels.append((text, point + 0.52 * outward))
    return Diagram(strokes, 1j * pitch, module * (12 + 7j), caption, tuple(labels))
