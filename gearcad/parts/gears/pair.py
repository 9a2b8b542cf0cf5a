"""Two cylindrical gears in mesh, judged by the teeth that were really generated."""

import math
from dataclasses import dataclass
from functools import cached_property

from gearcad.figures import Figures
from gearcad.formulas.involute import ToothSystem
from gearcad.inputs.values import Angle, Length, Number
from gearcad.kernel.rolling import Gaps, roll
from gearcad.parts.gears.face import Face
from gearcad.parts.gears.gear import Gear


class RolledGaps(Figures):
    """What rolling two outlines through their mesh finds. A negative gap is an overlap."""

    least_gap: Length
    backlash: Length

    @classmethod
    def of(cls, gaps: Gaps, lever: float) -> "RolledGaps":
        """`lever` turns the pinion's free angle into a gap between the flanks."""
        flank_gap = gaps.turn * lever
        return cls(least_gap=min(flank_gap, gaps.radial), backlash=2 * flank_gap)

    def scaled(self, scale: float) -> "RolledGaps":
        """As they are in a model's files."""
        return RolledGaps(least_gap=self.least_gap * scale, backlash=self.backlash * scale)


class PairFigures(Figures):
    """Two values are the pinion's and the wheel's."""

    center_distance: Length
    working_pressure_angle: Angle
    contact_ratio: Number
    nominal_contact_ratio: Number
    overlap_ratio: Number
    total_contact_ratio: Number
    path_of_contact: Length
    shift_sum: Number
    backlash: Length
    clearance: tuple[Length, ...]
    working_pitch_diameter: tuple[Length, ...]
    active_root_diameter: tuple[Length, ...]
    specific_sliding: tuple[Number | None, ...]
    common_factor: int
    mesh_check: RolledGaps


@dataclass(frozen=True)
class Pair:
    """The pinion has fewer teeth. The wheel may be a ring.

    A place on the line of action is given as a roll: its distance from the pinion's base circle.
    """

    pinion: Gear
    wheel: Gear
    center_distance: float

    @property
    def system(self) -> ToothSystem:
        """What the two gears share."""
        return self.pinion.system

    @property
    def face(self) -> Face:
        """The narrower of the two, over which they touch."""
        return min(self.pinion.face, self.wheel.face, key=lambda face: face.width)

    @property
    def _side(self) -> int:
        return self.wheel.side

    @property
    def _tooth_sum(self) -> int:
        return self.wheel.teeth + self._side * self.pinion.teeth

    @property
    def working_angle(self) -> float:
        """The transverse pressure angle at the pitch point, in radians."""
        return self.system.working_angle(self._tooth_sum, self.center_distance)

    @property
    def backlash(self) -> float:
        """As a feeler gauge reads it."""
        shift = self.wheel.cut.shift + self._side * self.pinion.cut.shift
        spare = self._side * (self.system.shift_for(self._tooth_sum, self.center_distance) - shift)
        return self.system.backlash(spare) if abs(spare) > 1e-11 else 0.0

    @property
    def line_of_action(self) -> float:
        """Its length between the base circles."""
        return self.center_distance * math.sin(self.working_angle)

    def _roll(self, gear: Gear, diameter: float) -> float:
        own = self.system.roll(gear.teeth, diameter)
        return own if gear is self.pinion else self._side * (self.line_of_action - own)

    def _diameter(self, gear: Gear, roll: float) -> float:
        own = roll if gear is self.pinion else self.line_of_action - self._side * roll
        return math.hypot(gear.base_diameter, 2 * own)

    @cached_property
    def _tips(self) -> tuple[float, float]:
        """The rolls at which the wheel's tip comes in and the pinion's goes out."""
        start, end = (
            self._roll(g, 2 * g.cut.tooth.tip_form_radius) for g in (self.wheel, self.pinion)
        )
        return start, end

    @cached_property
    def _roots(self) -> tuple[float, float]:
        """The rolls at which the pinion's involute begins and the wheel's ends."""
        start, end = (self._roll(g, g.root_form_diameter) for g in (self.pinion, self.wheel))
        return start, end

    @property
    def contact(self) -> tuple[float, float]:
        """The rolls between which both gears have an involute to touch with."""
        return max(self._tips[0], self._roots[0]), min(self._tips[1], self._roots[1])

    @property
    def contact_ratio(self) -> float:
        """The transverse one, as far as undercut has left any flank."""
        return max(self.contact[1] - self.contact[0], 0) / self.system.base_pitch

    @property
    def overlap_ratio(self) -> float:
        """Of one helix, on a herringbone."""
        return self.system.overlap_ratio(self.face.helix_width)

    @property
    def clearances(self) -> tuple[float, float]:
        """From each gear's tip to its mate's root."""
        a, pinion, wheel = self.center_distance, self.pinion, self.wheel
        return (
            self._side * (a - wheel.root_diameter / 2) - pinion.tip_diameter / 2,
            self._side * (a - wheel.tip_diameter / 2) - pinion.root_diameter / 2,
        )

    @property
    def specific_sliding(self) -> tuple[float | None, float | None]:
        """At the root of each gear, where it is worst. It has no bound at a base circle."""
        u = self.wheel.teeth / self.pinion.teeth
        (p_start, w_start), (p_end, w_end) = (
            (r, self.line_of_action - self._side * r) for r in self.contact
        )
        return (
            1 - w_start / (u * p_start) if p_start > 1e-6 else None,
            1 - u * p_end / w_end if w_end > 1e-6 else None,
        )

    @property
    def overshoots(self) -> tuple[float, float]:
        """How far the mate's tip goes past the start of each gear's involute."""
        return self._roots[0] - self._tips[0], self._tips[1] - self._roots[1]

    @property
    def harmless_tips(self) -> tuple[float, float]:
        """The tip diameters at which each gear just reaches the start of its mate's involute."""
        start, end = self._roots
        return self._diameter(self.pinion, end), self._diameter(self.wheel, start)

    @property
    def working_diameters(self) -> tuple[float, float]:
        """Of the circles that roll on each other."""
        cosine = math.cos(self.working_angle)
        return self.pinion.base_diameter / cosine, self.wheel.base_diameter / cosine

    @cached_property
    def rolled(self) -> RolledGaps:
        """At full size."""
        pinion, wheel = self.pinion, self.wheel
        gaps = roll(pinion.cut.tooth, wheel.cut.tooth, self.center_distance, wheel.internal)
        return RolledGaps.of(gaps, pinion.base_diameter / 2 * math.cos(self.system.beta_b))

    @property
    def figures(self) -> PairFigures:
        """Play is given as the files have it, at their scale."""
        gears, scale = (self.pinion, self.wheel), self.pinion.scale
        return PairFigures(
            center_distance=self.center_distance,
            working_pressure_angle=math.degrees(self.working_angle),
            contact_ratio=self.contact_ratio,
            nominal_contact_ratio=(self._tips[1] - self._tips[0]) / self.system.base_pitch,
            overlap_ratio=self.overlap_ratio,
            total_contact_ratio=self.contact_ratio + self.overlap_ratio,
            path_of_contact=self.contact_ratio * self.system.base_pitch,
            shift_sum=self.wheel.shift + self._side * self.pinion.shift,
            backlash=self.backlash * scale,
            clearance=self.clearances,
            working_pitch_diameter=self.working_diameters,
            active_root_diameter=tuple(map(self._diameter, gears, self.contact)),
            specific_sliding=self.specific_sliding,
            common_factor=math.gcd(self.pinion.teeth, self.wheel.teeth),
            mesh_check=self.rolled.scaled(scale),
        )
