"""A flat or V belt on two pulleys."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearcad.drive.engagement import Engagement, strands
from gearcad.drive.layout.strands import Strand, belt_strand
from gearcad.drive.plan import Brief
from gearcad.drive.stages.smooth_wheels import SmoothWheelsSpec, SmoothWheelsStage
from gearcad.errors import GearcadError, at_least
from gearcad.figures import Figures, Velocity
from gearcad.findings import Caution, Finding, Findings, Rated
from gearcad.formulas import belt
from gearcad.formulas.mechanics import pull_of, rim_speed
from gearcad.inputs.values import (
    Angle,
    Count,
    Force,
    Length,
    Number,
    Switch,
    Text,
    as_given,
    parameter,
    refuse_idle,
    size,
)
from gearcad.kernel.body import Placement

_SHAFT_LOAD_FACTORS = {"flat": 4.0, "v": 2.0}
"""Both strands' tensions over the pull. Estimates, where NTN's ranges end and NSK's begin."""


class BeltFigures(Figures):
    """`pull` is the tight strand's tension less the slack one's."""

    section: str
    crossed: bool
    slip: Number
    center_distance: Length
    belt_length: Length
    wrap: tuple[Angle, ...]
    belt_speed: Velocity | None
    pull: Force | None


@dataclass(frozen=True, kw_only=True)
class BeltStage(SmoothWheelsStage):
    """The belt's power is not rated."""

    spec: "BeltSpec"
    distance: float

    def engagements(self, turn: float = 0.0) -> list[Engagement]:
        """Both strands, at an estimated tension."""
        spec, factor = self.spec, _SHAFT_LOAD_FACTORS["flat" if self.spec.is_flat else "v"]
        torque = self.brief.torque
        return strands(self.members, spec.diameters, self.distance, torque, factor, spec.crossed)

    def usual_efficiency(self) -> tuple[float, str]:
        """A V belt loses more, as it wedges in and out."""
        return 0.98 if self.spec.is_flat else 0.96, "an estimate for such a belt, beside any slip"

    def chosen_keys(self) -> dict[str, Any]:
        """With its distance, unless the belt's length sets that."""
        distance = None if self.spec.belt_length else self.distance
        return super().chosen_keys() | {"section": self.spec.section, "center_distance": distance}

    def strand(self) -> Strand:
        """The belt, or the row of V belts."""
        driver, driven = self.members
        return belt_strand(driver.part, driven.part, self.distance, self.spec.crossed)

    def rate(self) -> Rated[BeltFigures]:
        """Its path and its pull."""
        spec, duty = self.spec, self.brief.duty
        path = spec.diameters, self.distance, spec.crossed
        velocity = duty.speed and rim_speed(spec.diameters[0], duty.speed)
        figures = BeltFigures(
            section=self.members[0].part.section or "flat",
            crossed=spec.crossed,
            slip=spec.slip,
            center_distance=self.distance,
            belt_length=belt.belt_length(*path),
            wrap=tuple(map(math.degrees, belt.wraps(*path))),
            belt_speed=velocity,
            pull=duty.power and velocity and pull_of(duty.power, velocity),
        )
        return Rated(figures, Findings(_find(min(figures.wrap))))


def _find(wrap: float) -> Iterator[Finding]:
    if wrap < 120:
        yield Caution(
            f"the belt wraps only {wrap:.0f}° of the small pulley; use a longer center distance"
        )
    yield Caution("the belt's power is not rated; take its width or number from its maker's tables")


class BeltSpec(SmoothWheelsSpec):
    """A belt stage."""

    section: Text = parameter("flat, or a V section: SPZ, SPA, SPB, SPC, Z, A, B or C", "flat")
    grooves: Count = parameter("number of V belts", 1, ge=1, le=20)
    crossed: Switch = parameter("cross a flat belt, to reverse the direction", False)
    center_distance: Length | None = size("distance between the shafts")
    belt_length: Length | None = size("length of the belt, in place of the distance")

    def _check(self) -> None:
        super()._check()
        if self.belt_length:
            reason = "when belt_length is given, since that sets the distance"
            refuse_idle(self, reason, "center_distance")
        if self.is_flat:
            refuse_idle(self, "on a flat belt", "grooves")
        elif self.crossed:
            raise GearcadError('a V belt cannot run crossed; use section = "flat"')

    @property
    def is_flat(self) -> bool:
        """Whether it has no V section."""
        return self.section.casefold() == "flat"

    def propose(self, brief: Brief) -> BeltStage:
        """Left open, the distance is one and a half times the two diameters."""
        findings, diameters = self._confirm_diameters(brief), self.diameters
        distance = self.center_distance or 1.5 * sum(diameters)
        if self.belt_length:
            distance = belt.distance_for(diameters, self.belt_length, self.crossed)
        sizes = as_given(self, "width", "grooves") | {"section": self.section}
        if self.is_flat:
            sizes = {"width": self.width or max(round(min(diameters) / 2), 5)}
        axis = Placement().moved(distance)
        members = self._members(brief, "pulley", axis, -1 if self.crossed else 1, **sizes)
        between = 0.01 * sum(diameters) * self.crossed  # where a crossed belt passes through
        touching = sum(each.part.tip_diameter for each in members) / 2 + between
        if distance <= touching:
            shortest = belt.belt_length(diameters, touching, self.crossed)
            raise GearcadError(
                f"the pulleys would touch; use a center_distance over {at_least(touching):g} mm, "
                f"or a belt_length over {at_least(shortest):g} mm"
            )
        return BeltStage(
            spec=self,
            brief=brief,
            members=members,
            ratio=self._ratio_reached,
            output_axis=axis,
            findings=findings,
            distance=distance,
        )
