"""A shaft as the beam that is rated. Its checks and its plots both come from here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearcad.formulas import beam
from gearcad.rating.bearings import Loads


class Stiffness(NamedTuple):
    """How far a shaft gives at some place, or may give: in mm, and its lean in radians."""

    deflection: float
    slope: float


@dataclass(frozen=True)
class LoadedShaft:
    """Each of its `cases` is nominal and has the forces of the bearings, at `centers`, in it."""

    segments: tuple[beam.Segment, ...]
    cases: tuple[Loads, ...]
    centers: tuple[float, float]
    modulus: float

    def worst_load(self, heights: Sequence[float]) -> beam.SectionLoad:
        """The largest size of each kind of load, in any case and at any of these heights."""
        loads = [beam.section_load(case, z) for case in self.cases for z in heights]
        return beam.SectionLoad(*(max(map(abs, each)) for each in zip(*loads, strict=True)))

    def worst_sags(self, heights: Sequence[float]) -> list[Stiffness]:
        """For each height, the largest in any case."""
        lines = [
            beam.sags(self.segments, case, self.centers, heights, self.modulus)
            for case in self.cases
        ]
        return [
            Stiffness(
                max(math.hypot(*sag.deflection) for sag in place),
                max(math.hypot(*sag.slope) for sag in place),
            )
            for place in zip(*lines, strict=True)
        ]
