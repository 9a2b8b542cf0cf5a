"""Sets the cutter for a cylindrical gear, and generates its tooth."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from gearcad.formulas.involute import ToothSystem
from gearcad.kernel.hobbing import RackTooth, hob
from gearcad.kernel.tooth import CutTooth
from gearcad.parts.gears.cutter import Cutter, rack_tooth, require_plain, tip_form
from gearcad.parts.gears.ring import cut_ring

if TYPE_CHECKING:
    from gearcad.parts.gears.gear import Gear

_RELIEF_LENGTH = 0.2
"""In modules. It is short, so that true involutes still cover about a pitch without load."""


@dataclass(frozen=True)
class GeneratedTooth:
    """A gear's tooth, with how it was cut."""

    tooth: CutTooth
    """For a ring, the tooth space."""
    rack: RackTooth
    """The cutter's tooth in mm, as it would leave the finished flank."""
    thinning: float
    """All the thinning: that asked for, and this gear's half of the backlash."""
    shift: float
    """The generating shift: where the cutter really stands, with the thinning."""
    blank_diameter: float
    """The tip diameter that was asked for, which a pointed tooth or a ring may not keep."""
    tool_radius: float
    """Of the cutter's tip, in mm. A shaper may have less room for it than a rack."""
    shaper_teeth: int | None = None
    root_lost: float = 0.0
    """How much shallower a ring's root is than its cutter would have it, in mm."""


def least_shift(system: ToothSystem, cutter: Cutter, teeth: float, thinning: float = 0.0) -> float:
    """The least shift at which `cutter` leaves no undercut on teeth that are thinned so much."""
    radius = rack_tooth(cutter, 1.0, math.degrees(system.alpha_n)).tip_radius
    return system.least_shift(teeth, cutter.dedendum, radius) - system.thinning_shift(thinning)


def generate(gear: "Gear", tip_diameter: float | None) -> GeneratedTooth:
    """Hob a gear or shape a ring, on a blank of `tip_diameter` or of the cutter's own addendum."""
    cutter, system, module = gear.cutter, gear.system, gear.module
    thinning = gear.manufacture.with_backlash(gear.thinning, system.alpha_n)
    shift = gear.shift + gear.side * system.thinning_shift(thinning)
    addendum = gear.side * cutter.addendum + gear.shift
    blank = tip_diameter or gear.reference_diameter + 2 * module * addendum
    if gear.internal:
        require_plain(cutter, "a ring's shaper cutter has")
    rack = rack_tooth(cutter, module, gear.pressure_angle)
    if gear.internal:
        clearance = module * (cutter.dedendum - cutter.addendum)
        ring = cut_ring(rack, system, gear.teeth, shift, blank, gear.shaper_teeth, clearance)
        return GeneratedTooth(
            ring.space,
            rack,
            thinning,
            shift,
            blank,
            ring.rounding,
            ring.shaper_teeth,
            ring.root_lost,
        )
    tool = rack_tooth(cutter, module, gear.pressure_angle, unground=True) if gear.unground else rack
    tip = tip_form(cutter, module)
    if gear.tip_relief:
        tip = replace(tip, relief=gear.tip_relief, relief_length=_RELIEF_LENGTH * module)
    tooth = hob(tool, gear.teeth, system.beta, shift * module, blank / 2, tip)
    return GeneratedTooth(tooth, rack, thinning, shift, blank, rack.tip_radius)
