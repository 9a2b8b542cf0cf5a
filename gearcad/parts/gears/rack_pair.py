"""A pinion in mesh with a rack, judged by the teeth that were really generated."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.kernel.rolling import roll_on_rack
from gearcad.parts.gears.face import tooth_figures
from gearcad.parts.gears.gear import Gear
from gearcad.parts.gears.pair import RolledGaps
from gearcad.parts.gears.rack import Rack


@dataclass(frozen=True)
class RackPair:
    """The rack stands as far out as the pinion is shifted."""

    pinion: Gear
    rack: Rack

    @property
    def mounting_distance(self) -> float:
        """From the pinion's axis to the rack's back."""
        pinion = self.pinion
        to_pitch_line = pinion.reference_diameter / 2 + pinion.shift * pinion.module
        return to_pitch_line + self.rack.pitch_line_height

    @property
    def contact(self) -> tuple[float, float]:
        """From the rack's tip, or the start of the pinion's involute, to the pinion's tip.

        Both are distances along the line of action from the pinion's base circle.
        """
        pinion, system = self.pinion, self.pinion.system
        radius, sine = pinion.reference_diameter / 2, math.sin(system.alpha_t)
        tips_inside = radius - self.mounting_distance + self.rack.height
        involute_begins = system.roll(pinion.teeth, pinion.root_form_diameter)
        start = max(radius * sine - tips_inside / sine, involute_begins)
        return start, system.roll(pinion.teeth, 2 * pinion.cut.tooth.tip_form_radius)

    @property
    def contact_ratio(self) -> float:
        """The transverse one."""
        start, end = self.contact
        return max(end - start, 0) / self.pinion.system.base_pitch

    @property
    def backlash(self) -> float:
        """As a feeler gauge reads it."""
        thinning = self.pinion.cut.thinning + tooth_figures(self.rack).thinning
        return thinning * math.cos(self.pinion.system.alpha_n)

    def rolled(self) -> RolledGaps:
        """What rolling the pinion's outline along the rack's finds, at full size."""
        pinion = self.pinion
        rising = (curve for curve in self.rack.profile.side() if curve.end.imag > curve.start.imag)
        side = np.concatenate([curve.at(np.linspace(0, 1, 40)) for curve in rising])
        seen = (self.mounting_distance + 1j * side)[::-1]
        gaps = roll_on_rack(pinion.cut.tooth, pinion.reference_diameter / 2, seen)
        return RolledGaps.of(gaps, pinion.base_diameter / 2 * math.cos(pinion.system.beta_b))
