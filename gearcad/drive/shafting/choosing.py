"""Chooses the slimmest shaft that passes, with the bearings to carry it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.drive.shafting.corners import Blank, with_corners
from gearcad.drive.shafting.diameters import (
    Diameters,
    all_ends,
    diameters_for,
    end_of,
    seat_over,
    shoulder_behind,
)
from gearcad.drive.shafting.places import Pair, Places, end_span, places_for
from gearcad.drive.shafting.runs import ShaftLoad, pure_torque
from gearcad.drive.shafting.site import Site
from gearcad.drive.shafting.steps import Sleeve, lay_out
from gearcad.findings import Check
from gearcad.formulas.beam import PointLoad
from gearcad.formulas.shafts import UNKEYED_STRESS, shaft_diameter
from gearcad.parts.shafts.step import Step
from gearcad.rating.bearings import BearingRating
from gearcad.rating.shaft_ends import end_key_checks
from gearcad.rating.shaft_strength import ShaftRating
from gearcad.standards.bearing_series import (
    BALL_SERIES,
    CYLINDRICAL_SERIES,
    TAPERED_SERIES,
    is_estimated,
    series,
    usual_bores,
)
from gearcad.standards.shaft_ends import ShaftEnd

_WORTH_BALLS = 1.25
"""Balls are taken even if they are this many times as large as the rollers that would do."""
_BEARING_SHARE = 0.6
"""A bearing's bore is at least this share of an open seat beside it, however light its load."""
_MOST_BORES = 14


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
        keys = (check for end in ends for check in _key_checks(site, end))
        return [*self.shaft.checks, *keys]

    @property
    def assembly_check(self) -> Check:
        """Whether everything slides to its seat."""
        advice = f"{self.sizes.misfit}; change that bore, the end_diameter or the bearings"
        formula = "things that cannot slide to their seats"
        return Check("order of assembly", formula, bool(self.sizes.misfit) + 0, 0, "", advice)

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


def choose(site: Site, compact: bool = False) -> Candidate:
    """Balls where they do. A `compact` choice has the least outer diameter, of whatever kind."""
    least_end = _least_end(site)
    if pair := site.spec.named_bearings:
        return Candidate(site, pair, diameters_for(site, (pair[0].bore, pair[1].bore), least_end))
    tried, nearest, passing = list[Candidate](), list[Candidate](), list[Candidate]()
    for sizes in _diameters(site, least_end)[:_MOST_BORES]:
        if passing and sizes.bores[0] > _WORTH_BALLS * passing[0].sizes.bores[0]:
            break
        if _is_hopeless(nearest) and not passing:
            break
        kinds = [[Candidate(site, pair, sizes) for pair in pairs] for pairs in _pairs(site, sizes)]
        for best in filter(None, (next((c for c in kind if c.lasts), None) for kind in kinds)):
            is_balls = best.pair[0].kind == "ball"
            if passing and not compact and not is_balls:
                continue
            (passing if best.passes else nearest).append(best)
            is_liked = is_balls and best.passes and not compact
            if is_liked and best.outer_diameter <= _WORTH_BALLS * passing[0].outer_diameter:
                return best
        tried += (each for kind in kinds for each in kind)
    if passing:
        return min(passing, key=lambda each: each.outer_diameter) if compact else passing[0]
    if not site.is_bold and any(w.hangs and w.is_open and w.station.wheel.hub for w in site.wheels):
        bold = choose(replace(site, is_bold=True), compact)
        if bold.passes:
            return bold
    nearest = nearest or [min(tried, key=lambda each: max(c.use for c in each.bearings.checks))]
    least = min(each.use for each in nearest)
    return next(each for each in nearest if each.use <= 1.1 * least)


def _is_hopeless(failing: list[Candidate]) -> bool:
    """Whether the last three bores gained nothing, as when roots keep a neck from growing."""
    by_bore = list({each.sizes.bores: each for each in failing}.values())
    uses = [each.use for each in by_bore]
    return len(uses) > 3 and min(uses[-3:]) > max(0.97 * uses[-4], 1)


def _diameters(site: Site, least_end: ShaftEnd | None) -> list[Diameters]:
    """From the slimmest worth trying upward. If none is sound, the nearest to it."""
    seats = [wheel.station.diameter for wheel in site.wheels if wheel.station.wheel.hub]
    if site.is_rod:
        bores = [bore for bore in usual_bores() if bore >= max(seats) - 1e-6]
        bores = bores[:1] if site.spec.rod or not all(w.is_open for w in site.wheels) else bores
        return [
            diameters_for(site, (bore, bore), least_end) for bore in bores or usual_bores()[-1:]
        ]
    torque = max(abs(site.outside[1]), *(_torque_of(wheel.loads[0]) for wheel in site.wheels))
    least = max(
        _BEARING_SHARE * max(seats, default=0), 0.8 * shaft_diameter(torque, UNKEYED_STRESS)
    )
    bores = [bore for bore in usual_bores() if bore not in (7, 9)]
    all_ = [diameters_for(site, _bores(site, bore), least_end) for bore in bores]
    fitting = [sizes for sizes in all_ if not sizes.misfit]
    sound = [sizes for sizes in fitting if not sizes.is_cramped and min(sizes.bores) >= least]
    return sound or fitting[-1:] or [min(all_, key=lambda each: abs(each.bores[0] - least))]


def _torque_of(loads: tuple[ShaftLoad, ...]) -> float:
    return abs(sum(x.at[0] * x.force[1] - x.at[1] * x.force[0] for x in loads)) / 1000


def _bores(site: Site, bore: float) -> tuple[float, float]:
    """Both alike, unless the bearing at a head must slide over a hub's seat."""
    hubs = site.between if site.head else []
    least = max((shoulder_behind(hub, seat_over(hub, bore)) for hub in hubs), default=bore)
    inner = next((size for size in usual_bores() if size >= least), bore)
    return (bore, inner) if site.head > 0 else (inner, bore)


def _pairs(site: Site, sizes: Diameters) -> Iterator[list[Pair]]:
    """Those of balls and then those of rollers, each from light to heavy."""
    rollers = CYLINDRICAL_SERIES if site.floats and not site.in_plates else TAPERED_SERIES
    for names in (BALL_SERIES, rollers)[: 1 if site.is_rod else 2]:
        listed = (tuple(series(name).get(bore) for bore in sizes.bores) for name in names)
        pairs = [(low, high) for low, high in listed if low and high]
        if site.is_rod and sizes.bores[0] < 8:  # the thinnest series is hard to buy so small
            pairs = pairs[1:]
        if pairs:
            yield sorted(pairs, key=lambda pair: (is_estimated(pair[0]), pair[0].outer_diameter))


def _least_end(site: Site) -> ShaftEnd | None:
    """The one given, or else the first whose key carries the torque into a steel coupling.

    Its torsion stress is kept low, which leaves room for what a coupling or a pulley may add.
    """
    if not site.end_side:
        return None
    if site.spec.end_diameter:
        return end_of(site.spec.end_diameter)
    least = shaft_diameter(abs(site.outside[1]), UNKEYED_STRESS)
    for end in (end for end in all_ends() if end.diameter >= least):
        (step,) = with_corners([Blank("end", 0, end.length, end.diameter)])
        if all(check.ok for check in _key_checks(site, step)):
            return end
    return all_ends()[-1]


def _key_checks(site: Site, end: Step) -> list[Check]:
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
