"""Chooses the shifts of a pair, and the center distance that goes with them."""

import math
from dataclasses import dataclass, replace

from gearcad.errors import GearcadError
from gearcad.formulas.involute import ToothSystem
from gearcad.formulas.iso6336.mesh import RACK_TEETH
from gearcad.roots import find_root

USUAL_SUMS = (-0.4, 1.0)
"""The shift sums that are used unasked to reach a center distance."""


def tooth_sums(system: ToothSystem, distance: float) -> range:
    """The tooth sums that a usual shift brings to a center distance."""
    nominal = 2 * distance / system.diameter(1)
    near = range(max(math.floor(nominal) - 3, 1), math.ceil(nominal) + 2)
    fitting = [
        z
        for z in near
        if system.base_diameter(z) < 2 * distance
        and USUAL_SUMS[0] <= system.shift_for(z, distance) <= USUAL_SUMS[1]
    ]
    return range(fitting[0], fitting[-1] + 1) if fitting else range(0)


@dataclass(frozen=True)
class Blank:
    """A gear before its shift is settled. `least` is the least shift without undercut."""

    teeth: float
    least: float
    addendum: float
    shift: float | None = None
    liked: float = 0.0
    """What it would have, if neither undercut nor a center distance had a say."""
    most: float = 1.5
    """Beyond this, balancing would thin its tips too much."""

    @property
    def own(self) -> float:
        """Its shift when nothing else has a say."""
        return max(self.least, self.liked) if self.shift is None else self.shift

    def with_sound_tips(self) -> "Blank":
        """Its `most` keeps a tip land of about 0.4 modules at 20°, by a straight line."""
        return replace(self, most=min(0.055 * self.teeth - 0.25, 0.8))


@dataclass(frozen=True)
class Correction:
    """`side` is -1 if the wheel is a ring."""

    system: ToothSystem
    pinion: Blank
    wheel: Blank
    side: int = 1

    @property
    def _teeth(self) -> float:
        return self.wheel.teeth + self.side * self.pinion.teeth

    def distance(self, shifts: tuple[float, float]) -> float:
        """The center distance at which those shifts leave no backlash."""
        total = shifts[1] + self.side * shifts[0]
        distance = self.system.center_distance(self._teeth, total)
        if distance <= self.system.base_diameter(self._teeth) / 2 * (1 + 1e-9):
            raise GearcadError(
                f"a shift sum of {total:.3g} is too low for these gears to mesh; use more shift"
            )
        return distance

    def shortening(self, shifts: tuple[float, float], distance: float) -> float:
        """The modules to take off each tip so that the cutter's clearance is kept."""
        gained = (distance - self.system.diameter(self._teeth) / 2) / self.system.module
        lost = sum(shifts) - gained if self.side > 0 else gained - shifts[1] + shifts[0]
        return lost if lost > 1e-12 else 0.0

    def shifts(self, distance: float | None, split: str | None) -> tuple[float, float]:
        """Those given are kept. The rest reach `distance`, or else just avoid undercut."""
        pinion, wheel = self.pinion, self.wheel
        if pinion.shift is not None and wheel.shift is not None:
            if distance:
                self._sum_for(distance)
            return pinion.shift, wheel.shift
        if distance is None and split is None:
            opposite = -self.side * pinion.own + 0.0
            sound = wheel.shift is None and (self.side < 0 or opposite >= wheel.least)
            return pinion.own, opposite if sound else wheel.own
        total = self._sum_for(distance) if distance else 0.0
        if wheel.shift is not None:
            return self.side * (total - wheel.shift), wheel.shift
        first = self._split(total, split or "balanced") if pinion.shift is None else pinion.shift
        return first, total - self.side * first

    def _sum_for(self, distance: float) -> float:
        total = self.system.shift_for(self._teeth, distance)
        if distance <= self.system.base_diameter(self._teeth) / 2 or abs(total) > 4:
            standard = self.system.diameter(self._teeth) / 2
            raise GearcadError(
                f"no shift brings {self.pinion.teeth:g} and {self.wheel.teeth:g} teeth of module "
                f"{self.system.module:g} to a center_distance of {distance:g} mm; "
                f"use one near {standard:.5g} mm, or other teeth"
            )
        return total if abs(total) > 1e-12 else 0.0

    def _split(self, total: float, split: str) -> float:
        if split == "pinion":
            return self.side * total
        if split == "equal":
            return self.side * total / 2
        if self.side < 0:
            return self.pinion.own
        low, high = self.pinion.least, total - self.wheel.least
        if low > high:
            return (low + high) / 2
        return find_root(
            lambda shift: self._imbalance(shift, total),
            max(low, min(high, -1)),
            min(high, max(low, self.pinion.most)),
        )

    def _imbalance(self, shift: float, total: float) -> float:
        """Zero when the specific sliding is the same at both roots: u² ρ_1A ρ_1E = ρ_2A ρ_2E."""
        system, shifts = self.system, (shift, total - shift)
        distance = self.distance(shifts)
        line = distance * math.sin(system.working_angle(self._teeth, distance))
        shortening = self.shortening(shifts, distance)
        pinion, wheel = (
            system.roll(
                blank.teeth,
                system.diameter(blank.teeth)
                + 2 * system.module * (blank.addendum + x - shortening),
            )
            for blank, x in zip((self.pinion, self.wheel), shifts, strict=True)
        )
        return (self.wheel.teeth / self.pinion.teeth) ** 2 * (line - wheel) * pinion - wheel * (
            line - pinion
        )


def against_a_rack(system: ToothSystem, pinion: Blank) -> float:
    """The shift that balances a pinion's sliding against a rack's, or nearly against a ring's."""
    rack = Blank(RACK_TEETH, -math.inf, pinion.addendum)
    return Correction(system, replace(pinion, shift=None), rack).shifts(None, "balanced")[0]
