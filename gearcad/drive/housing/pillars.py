"""The pillars between the plates: bolts clamp some, and dowels in two others locate the plates."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gearcad.drive.fitting import Fitting
from gearcad.drive.housing.footprint import Footprint
from gearcad.drive.housing.stack import Stack
from gearcad.drive.read import Design
from gearcad.kernel.body import Placement
from gearcad.parts.housing.features import Hole, hole_at
from gearcad.parts.housing.hardware import dowel, length_with_nut, nut, screw, washer
from gearcad.parts.shafts.spacer import Spacer
from gearcad.standards.bearings import Bearing
from gearcad.standards.bolts import DOWEL_DIAMETERS, BoltSize, bolt_size, bolt_sizes, dowel_lengths

_BEARING_IN_BOLTS, _LONGEST_BOLT = 7.0, 20.0
"""The largest bearing's diameter and a bolt's length, at most, in threads. Rules of thumb."""
_PILLAR_IN_BOLTS, _DOWEL_IN_A_PILLAR = 2.5, 3.0
"""A pillar's diameter in threads, and how many of its own diameters a dowel goes into one."""


@dataclass(frozen=True)
class Pillars:
    """Heights are the assembly's: of the plates' `inner` faces, and of the `outer` ones."""

    thread: BoltSize
    inner: tuple[float, float]
    outer: tuple[float, float]
    is_printed: bool

    @classmethod
    def of(
        cls, design: Design, stack: Stack, planes: tuple[float, float], bearings: Sequence[Bearing]
    ) -> "Pillars":
        """`planes` are those of the bearings' inner faces."""
        inner = planes[0] - stack.proud, planes[1] + stack.proud
        outer = planes[0] - stack.outside, planes[1] + stack.outside
        least = max(bearing.outer_diameter for bearing in bearings) / _BEARING_IN_BOLTS
        suited = (
            each
            for each in bolt_sizes()
            if each.size >= least
            and length_with_nut(each, outer[1] - outer[0] + 2 * each.washer_thickness)
            <= _LONGEST_BOLT * each.size
        )
        given = design.plates.bolt
        thread = bolt_size(given) if given else next(suited, bolt_sizes()[-1])
        return cls(thread, inner, outer, design.is_printed)

    @property
    def diameter(self) -> float:
        """Of each pillar. It covers a washer and a nut."""
        return math.ceil(_PILLAR_IN_BOLTS * self.thread.size)

    @property
    def _hole(self) -> float:
        """A print's gets its allowance on top, and so starts from the closer size."""
        return self.thread.close_hole if self.is_printed else self.thread.medium_hole

    @property
    def _dowel(self) -> float:
        return max(each for each in DOWEL_DIAMETERS if each <= self.thread.size)

    def holes(self, plan: Footprint) -> Iterator[Hole]:
        """Those of every plate."""
        for number, spot in enumerate(plan.pillars, 1):
            yield hole_at(spot, f"bolt {number}", "bolt", self._hole)
        for number, spot in enumerate(plan.dowels, 1):
            yield hole_at(spot, f"dowel {number}", "dowel", self._dowel, class_="H7")

    def fittings(self, plan: Footprint, making: Mapping[str, Any]) -> Iterator[Fitting]:
        """The pillars, which are made with those keys, and all that goes through them."""
        thread, (bottom, top), length = self.thread, self.outer, self.inner[1] - self.inner[0]

        def at(spots: Sequence[complex], *heights: float) -> tuple[Placement, ...]:
            return tuple(Placement().moved(spot, z) for spot in spots for z in heights)

        sizes: dict[str, Any] = {"outer_diameter": self.diameter, "length": round(length, 6)}
        kinds = ("pillar", self._hole, plan.pillars), ("dowel-pillar", self._dowel, plan.dowels)
        for name, bore, spots in kinds:
            tube = Spacer(name=name, bore=bore, **sizes, **making)
            yield Fitting(name, tube, at(spots, self.inner[0]))
        head, seat = bottom - thread.washer_thickness, top + thread.washer_thickness
        bolt = screw(thread, length_with_nut(thread, seat - head))
        yield Fitting("pillar-bolt", bolt, at(plan.pillars, head))
        yield Fitting("pillar-washer", washer(thread), at(plan.pillars, head, top))
        yield Fitting("pillar-nut", nut(thread), at(plan.pillars, seat))
        length, heights = self._dowels()
        yield Fitting("dowel", dowel(self._dowel, length), at(plan.dowels, *heights))

    def _dowels(self) -> tuple[float, list[float]]:
        """One through both plates if so long a one is made, or else one in each end of a pillar."""
        (bottom, top), (low, high), stocked = self.outer, self.inner, dowel_lengths(self._dowel)
        if top - bottom <= stocked[-1] + (low - bottom) / 2:
            length = max(each for each in stocked if each <= top - bottom + 1e-6)
            return length, [(bottom + top - length) / 2]
        inside = min(_DOWEL_IN_A_PILLAR * self._dowel, (high - low) / 2 - 0.5)
        length = max(
            (each for each in stocked if each <= low - bottom + inside), default=stocked[0]
        )
        inside = max(min(inside, length / 2), length - (low - bottom))
        return length, [low + inside - length, high - inside]
