"""Rates the two bearings of a shaft, by ISO 281 and ISO 76."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

from gearcad.errors import at_least
from gearcad.figures import Figures, Point, Vector
from gearcad.findings import Caution, Check, Finding
from gearcad.formulas import bearings as formulas
from gearcad.formulas.beam import PointLoad, reactions
from gearcad.inputs.values import Force, Hours, Length, Number, Unit
from gearcad.standards.bearing_series import is_estimated
from gearcad.standards.bearings import Bearing

Loads = tuple[PointLoad, ...]
_NO_FORCE = 1e-6
"""In N. Less is the dust of rounding, as where a planetary set's forces cancel."""
_OTHER_BEARINGS = "name larger bearings, or leave them and the bores beside them open"
_PLAIN_BEARINGS = 'for plain bearings of your own, set method = "torsion" in [shafts]'


@dataclass(frozen=True)
class ShaftService:
    """What a shaft and its bearings must stand. The factors multiply the nominal loads."""

    speed: float
    life: float
    application_factor: float
    peak_factor: float
    reversing: bool


@dataclass(frozen=True)
class Support:
    """A bearing whose lower face is at `start`.

    The housing `stops` its outer ring on that side along z. With 0, it holds it on both.
    """

    bearing: Bearing
    start: float
    stops: int

    @property
    def end(self) -> float:
        """The height of its upper face."""
        return self.start + self.bearing.width

    @property
    def center(self) -> float:
        """The height at which it bears. A tapered bearing's cup has its back to the stop."""
        reach = self.bearing.load_center
        return self.end - reach if self.stops > 0 else self.start + reach


class BearingFigures(Figures):
    """`at` is its load center, and `force` the nominal one on the shaft.

    Its radial and axial loads are nominal too, but the largest of all cases.
    """

    designation: str
    kind: str
    bore: Length
    outer_diameter: Length
    width: Length
    start: Length
    at: Point
    force: Annotated[Vector, Unit("N")]
    radial_load: Force
    axial_load: Force
    dynamic_rating: Force
    equivalent_load: Force
    life: Hours | None
    static_safety: Number | None


class _Worst(NamedTuple):
    """One bearing's loads in N, each in the case in which it is highest."""

    dynamic: float
    static: float
    radial: float
    axial: float
    """These two are nominal."""


def bearing_forces(supports: Sequence[Support], loads: Loads) -> Loads:
    """The force of each bearing on the shaft, with the thrust that tapered rollers induce."""
    lower, upper = supports
    radial = reactions(loads, lower.center, upper.center)
    thrust = math.fsum(load.force[2] for load in loads)
    if lower.bearing.kind == "tapered":
        sizes = [math.hypot(x, y) for x, y, _ in radial]
        pushes = formulas.tapered_thrusts(
            lower.bearing, sizes[0], upper.bearing, sizes[1], lower.stops * thrust
        )
        axial = [-each.stops * push for each, push in zip(supports, pushes, strict=True)]
    else:
        locating = (each for each in supports if each.bearing.kind != "cylindrical")
        taker = next((each for each in locating if each.stops * thrust >= 0), lower)
        axial = [-thrust * (each is taker) for each in supports]
    return tuple(
        PointLoad((0.0, 0.0, each.center), _without_dust(x, y, z))
        for each, (x, y, _), z in zip(supports, radial, axial, strict=True)
    )


def _without_dust(*force: float) -> Vector:
    x, y, z = (part if abs(part) > _NO_FORCE else 0.0 for part in force)
    return x, y, z


@dataclass(frozen=True)
class BearingRating:
    """Each of the `cases` counts as if it lasted the whole life. The first is the one shown."""

    supports: tuple[Support, Support]
    cases: Sequence[Loads]
    service: ShaftService

    @cached_property
    def forces(self) -> list[Loads]:
        """The two bearings', in each case."""
        return [bearing_forces(self.supports, loads) for loads in self.cases]

    @cached_property
    def _worst(self) -> list[_Worst]:
        found, running, peak = [], self.service.application_factor, self.service.peak_factor
        for support, forces in zip(self.supports, zip(*self.forces, strict=True), strict=True):
            parts = [(math.hypot(x, y), abs(z)) for _, (x, y, z), _ in forces]
            bearing = support.bearing
            dynamic = (
                formulas.equivalent_load(bearing, running * r, running * a) for r, a in parts
            )
            static = (formulas.static_load(bearing, peak * r, peak * a) for r, a in parts)
            found.append(_Worst(max(dynamic), max(static), *map(max, zip(*parts, strict=True))))
        return found

    @cached_property
    def checks(self) -> list[Check]:
        """Each criterion, at the bearing where it is worse."""
        worst: dict[str, Check] = {}
        for support, loads in zip(self.supports, self._worst, strict=True):
            for check in self._checks(support.bearing, loads):
                if check.name not in worst or check.use > worst[check.name].use:
                    worst[check.name] = check
        return list(worst.values())

    @property
    def figures(self) -> tuple[BearingFigures, ...]:
        """By rising z."""
        return tuple(
            BearingFigures(
                designation=(bearing := support.bearing).designation,
                kind=bearing.kind,
                bore=bearing.bore,
                outer_diameter=bearing.outer_diameter,
                width=bearing.width,
                start=support.start,
                at=force.at,
                force=force.force,
                radial_load=loads.radial,
                axial_load=loads.axial,
                dynamic_rating=bearing.dynamic_rating,
                equivalent_load=loads.dynamic,
                life=self._life(bearing, loads) if loads.dynamic and self.service.speed else None,
                static_safety=bearing.static_rating / loads.static if loads.static else None,
            )
            for support, force, loads in zip(
                self.supports, self.forces[0], self._worst, strict=True
            )
        )

    def find(self) -> Iterator[Finding]:
        """Its checks, and what to ask a maker for where the catalog has ended."""
        yield from self.checks
        needed: dict[str, float] = {}
        for support, loads in zip(self.supports, self._worst, strict=True):
            is_fast = self.service.speed > (bearing := support.bearing).limiting_speed / 2
            if is_fast and loads.dynamic < formulas.least_load(bearing):
                yield Caution(
                    f"{bearing.designation} is fast and barely loaded, and may skid; preload it"
                )
            if is_estimated(bearing):
                share = (self.service.life / self._life(bearing, loads)) ** 0.3
                name = bearing.designation
                needed[name] = max(needed.get(name, 0), share * bearing.dynamic_rating / 1000)
        for name, rating in needed.items():
            yield Caution(
                f"the catalog ends at a bore of 150 mm, so {name} is scaled up from it; take the "
                "true sizes from a maker"
                + f", with C of at least {at_least(rating):g} kN"
                * (rating > 0)
            )

    def _life(self, bearing: Bearing, loads: _Worst) -> float:
        return formulas.rating_life(bearing, loads.dynamic, self.service.speed)

    def _checks(self, bearing: Bearing, loads: _Worst) -> Iterator[Check]:
        service, advice = self.service, _OTHER_BEARINGS
        if loads.dynamic and service.speed:
            sizes = self._life(bearing, loads), service.life
            formula = "L_10h = (C / P)^p 10⁶ / (60 n)"
            yield Check("bearing life", formula, *sizes, "h", advice, at_least=True)
        if loads.static:  # the peak factor has the shocks in it already
            sizes = (
                bearing.static_rating / loads.static,
                formulas.least_static_safety(bearing, False),
            )
            formula = "s_0 = C_0 / P_0 at the peak"
            yield Check("bearing static safety", formula, *sizes, "", advice, at_least=True)
        if loads.axial and bearing.kind != "tapered":
            thrust, limit = service.application_factor * loads.axial, formulas.thrust_limit(bearing)
            advice = "name tapered rollers, or leave the bearings open"
            yield Check("bearing thrust", "F_a ≤ C_0 / 2 or / 4", thrust, limit, "N", advice)
        if service.speed:
            sizes, advice = (
                (service.speed, bearing.limiting_speed),
                f"use smaller ones; {_PLAIN_BEARINGS}",
            )
            yield Check("bearing speed", "the catalog's limit", *sizes, "rpm", advice)
