"""The calculation of one rolling bearing, apart from any shaft."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearcad.drive.load import DEFAULT_LIFE
from gearcad.errors import GearcadError
from gearcad.figures import Figures, Mass
from gearcad.findings import Caution, Caveat, Check, Finding, Findings, Note, Rated
from gearcad.formulas import bearings as iso
from gearcad.inputs.values import (
    Force,
    Hours,
    Length,
    Number,
    Speed,
    Text,
    Value,
    parameter,
    refuse_idle,
)
from gearcad.standards.bearings import USUAL_F0, Bearing, bearings, find_bearing
from gearcad.standards.shafts import one_of

_PREFERENCE = ("ball", "cylindrical", "tapered")
"""A tapered bearing needs a second one against it, so it comes last."""


class BearingAnswer(Figures):
    """A bearing under its load. One that is known by its ratings alone has no name or sizes."""

    designation: str | None
    kind: str
    bore: Length | None
    outer_diameter: Length | None
    width: Length | None
    mass: Mass | None
    dynamic_rating: Force
    static_rating: Force | None
    equivalent_load: Force
    life: Hours | None
    static_load: Force
    static_safety: Number | None


class BearingProblem(Value):
    """A bearing that is named or rated is checked. Otherwise the smallest that lasts is chosen."""

    designation: Text | None = parameter("the bearing to check, such as 6205", None)
    radial: Force = parameter("radial load, with any allowance for shock", ge=0, le=1e9)
    axial: Force = parameter("thrust", 0.0, ge=0, le=1e9)
    speed: Speed = parameter("speed of one ring against the other", ge=0, le=1e6)
    life: Hours | None = parameter(
        f"running hours to reach; {DEFAULT_LIFE:g} when choosing", None, ge=1e-3, le=1e7
    )
    bore: Length | None = parameter("the bore to choose at", None, ge=0.01, le=1e4)
    dynamic_rating: Force | None = parameter("C, in place of the catalog's", None, ge=1, le=1e9)
    static_rating: Force | None = parameter("C0, in place of the catalog's", None, ge=1, le=1e9)

    def _check(self) -> None:
        if max(self.radial, self.axial) < 1e-6:
            raise GearcadError("there is no load; give a radial or an axial one above 0")
        if self.designation:
            bore = find_bearing(self.designation).bore
            if self.bore not in (None, bore):
                raise GearcadError(
                    f"{self.designation} has a bore of {bore:g} mm, not {self.bore:g} mm; "
                    "leave out the bore or the designation"
                )
        elif self.dynamic_rating:
            refuse_idle(self, "beside dynamic_rating, which leaves nothing to choose", "bore")
            if self.axial and not self.static_rating:
                raise GearcadError("static_rating is missing; the effect of thrust depends on it")
        elif self.static_rating:
            raise GearcadError("static_rating is not enough; add dynamic_rating or a designation")
        elif self.life is None:
            self._settle(life=DEFAULT_LIFE)

    def answer(self) -> Rated[BearingAnswer]:
        """The bearing, and its checks."""
        bearing = self._given() if self.designation or self.dynamic_rating else self._chosen()
        figures = self._figures(bearing)
        findings = *self._checks(bearing, figures), *self._remarks(bearing, figures)
        return Rated(figures, Findings(findings))

    def _given(self) -> Bearing:
        bearing = find_bearing(self.designation) if self.designation else _unlisted()
        return replace(
            bearing,
            dynamic_rating=self.dynamic_rating or bearing.dynamic_rating,
            static_rating=self.static_rating or bearing.static_rating,
        )

    def _chosen(self) -> Bearing:
        """The smallest that passes, of the first kind that has one. Else the nearest miss."""
        stock = list(bearings())
        if self.bore:
            bore = one_of(sorted({each.bore for each in stock}), self.bore, "bearing bore")
            stock = [each for each in stock if each.bore == bore]
        stock.sort(key=lambda each: (_PREFERENCE.index(each.kind), each.outer_diameter, each.width))
        margins = {}
        for bearing in stock:
            checks = list(self._checks(bearing, self._figures(bearing)))
            if all(check.ok for check in checks):
                return bearing
            margins[bearing] = min(check.margin or 0.0 for check in checks)
        return max(margins, key=margins.__getitem__)

    def _figures(self, bearing: Bearing) -> BearingAnswer:
        load = iso.equivalent_load(bearing, self.radial, self.axial)
        static_load = iso.static_load(bearing, self.radial, self.axial)
        return BearingAnswer(
            designation=bearing.designation or None,
            kind=bearing.kind,
            bore=bearing.bore or None,
            outer_diameter=bearing.outer_diameter or None,
            width=bearing.width or None,
            mass=bearing.mass or None,
            dynamic_rating=bearing.dynamic_rating,
            static_rating=_finite(bearing.static_rating),
            equivalent_load=load,
            life=_finite(iso.rating_life(bearing, load, self.speed)),
            static_load=static_load,
            static_safety=_finite(bearing.static_rating / static_load) if static_load else None,
        )

    def _checks(self, bearing: Bearing, figures: BearingAnswer) -> Iterator[Check]:
        larger = "use a larger bearing, or lighten its load"
        if self.life and figures.life is not None:
            formula = "L10h = (C / P)^p 10⁶ / (60 n)"
            yield Check("life", formula, figures.life, self.life, "h", larger, at_least=True)
        if (safety := figures.static_safety) is not None:
            least = iso.least_static_safety(bearing, shock=False)
            yield Check("static safety", "s0 = C0 / P0", safety, least, "", larger, at_least=True)
        if self.axial and (most := _finite(iso.thrust_limit(bearing))) is not None:
            advice = "use a larger ball bearing, or tapered rollers"
            yield Check("thrust", "Fa ≤ the maker's limit", self.axial, most, "N", advice)
        if self.speed and (most := _finite(bearing.limiting_speed)):
            advice = "use a smaller bearing, or run it slower"
            yield Check("speed", "n ≤ the limiting speed", self.speed, most, "rpm", advice)

    def _remarks(self, bearing: Bearing, figures: BearingAnswer) -> Iterator[Finding]:
        load, least = figures.equivalent_load, iso.least_load(bearing)
        if self.speed and load > bearing.dynamic_rating / 2:
            yield Caution(
                f"the load of {load:.4g} N is over half the dynamic rating, where the life "
                "formula ends; use a larger bearing, or ask its maker"
            )
        if self.speed and load < least:
            yield Caution(
                f"under {least:.4g} N the rolling elements may skid; "
                "preload the bearing, or use a smaller one"
            )
        if self.speed > bearing.limiting_speed / 2:
            yield Caveat("the speed limit is the open bearing's; contact seals allow about half")
        if bearing.kind == "tapered":
            yield Caveat("the axial load must include the thrust that the opposed bearing induces")
        if not bearing.designation:
            yield Caveat(f"taken for a deep-groove ball bearing with f0 = {USUAL_F0:g}")
        elif not self.dynamic_rating:
            yield Note("ratings are the lower of SKF's and NSK's; your maker's may be higher")
        if self.speed:
            yield Caveat("nine bearings in ten reach this life; oil and dirt are not rated")


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _unlisted() -> Bearing:
    """A ball bearing of no known size, and so with the thrust limit of the smallest."""
    return replace(
        bearings()[0],
        designation="",
        bore=0.0,
        outer_diameter=0.0,
        width=0.0,
        mass=0.0,
        f0=USUAL_F0,
        static_rating=math.inf,
        limiting_speed=math.inf,
    )
