"""One shaft on one pair of bearings, as a search tries it."""

from dataclasses import dataclass
from functools import cached_property

from gearcad.drive.shafting.diameters import Diameters
from gearcad.drive.shafting.places import Pair, Places, end_span, places_for
from gearcad.drive.shafting.runs import ShaftLoad, pure_torque
from gearcad.drive.shafting.site import Site
from gearcad.drive.shafting.steps import Sleeve, lay_out
from gearcad.findings import Check
from gearcad.formulas.beam import PointLoad
from gearcad.parts.shafts.step import Step
from gearcad.rating.bearings import BearingRating
from gearcad.rating.shaft_ends import end_key_checks
from gearcad.rating.shaft_strength import ShaftRating


@dataclass(frozen=True)
class Candidate:
    """One shaft on one pair of bearings, worked out as far as the search asks."""

    asked: Site
    pair: Pair
    sizes: Diameters

    @cached_property
    def places(self) -> Places:
        """Of its bearings."""
        return places_for(self.asked, self.pair)

    @cached_property
    def layout(self) -> tuple[tuple[Step, ...], tuple[Sleeve, ...]]:
        """Its steps and its spacers."""
        return lay_out(self.places, self.sizes)

    @cached_property
    def loads(self) -> list[tuple[ShaftLoad, ...]]:
        """In each sense of rotation, with a load from outside either way along the wheels' own."""
        site, cases = self.places.site, []
        end = sum(end_span(self.places, self.sizes.end)) / 2 if self.sizes.end else 0.0
        for sense, of_wheels in enumerate(zip(*(w.loads for w in site.wheels), strict=True)):
            loads = [load for each in of_wheels for load in each]
            if site.outside[1]:
                loads.append(pure_torque(site.outside[0], (-1) ** sense * site.outside[1], end))
            pull = sum(complex(*load.force[:2]) for load in loads)
            pull = site.spec.radial_load * (pull / abs(pull) if abs(pull) > 1e-6 else 1)
            for way in (1, -1) if pull else ():
                force = way * pull.real, way * pull.imag, 0.0
                outside = ShaftLoad(name="radial load", at=(0.0, 0.0, end), force=force, torque=0.0)
                cases.append((*loads, outside))
            cases += [tuple(loads)] * (not pull)
        return cases

    @cached_property
    def bearings(self) -> BearingRating:
        """Under those loads."""
        cases = [
            tuple(PointLoad(x.at, x.force, 1000 * x.torque) for x in each) for each in self.loads
        ]
        return BearingRating(self.places.supports, cases, self.asked.service)

    @cached_property
    def shaft(self) -> ShaftRating:
        """On those bearings."""
        site = self.places.site
        return ShaftRating(
            self.layout[0],
            [wheel.station for wheel in site.wheels],
            [wheel.stiffness for wheel in site.wheels],
            self.bearings,
            site.material,
            site.hollow,
            site.limits,
            site.is_rod,
            _way_out(site),
        )

    @cached_property
    def shaft_checks(self) -> list[Check]:
        """Those of the shaft itself, but for its critical speed."""
        site, ends = self.asked, (step for step in self.layout[0] if step.role == "end")
        keys = (check for end in ends for check in key_checks(site, end))
        return [*self.shaft.checks, *keys]

    @property
    def lasts(self) -> bool:
        """Whether its bearings pass."""
        return all(check.ok for check in self.bearings.checks)

    @cached_property
    def use(self) -> float:
        """The most that any check but that of whirl uses of its limit."""
        checks = *self.bearings.checks, *self.shaft_checks
        return max((check.use for check in checks), default=0.0)

    @property
    def passes(self) -> bool:
        """Whether every check does."""
        return self.lasts and self.use <= 1 + 1e-9 and all(c.ok for c in self.shaft.whirl)

    @property
    def outer_diameter(self) -> float:
        """Of its larger bearing."""
        return max(bearing.outer_diameter for bearing in self.pair)


def key_checks(site: Site, end: Step) -> list[Check]:
    """Of an end of that site's shaft. A rod has no key there."""
    torque = site.service.application_factor * abs(site.outside[1])
    return [] if site.is_rod else end_key_checks(end, torque, site.material, site.service.reversing)


def _way_out(site: Site) -> str:
    if site.is_rod:
        return "use a thicker rod"
    ways = [f"a larger {wheel.station.wheel.name}" for wheel in site.wheels if wheel.station.neck]
    fixed = (wheel.station.wheel for wheel in site.wheels if not wheel.is_open)
    ways += (f"a larger bore in {wheel.name}" for wheel in fixed if wheel.hub)
    ways += ["a larger end_diameter"] * bool(site.spec.end_diameter)
    ways += ["bearings of a larger bore"] * bool(site.spec.bearings)
    return f"use {', or '.join(ways or ['a stronger steel'])}"
