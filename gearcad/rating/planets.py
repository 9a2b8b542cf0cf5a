"""Rates what a planet runs on, and the pin that carries it. Sizes are in mm and forces in N."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.findings import Check
from gearcad.formulas import bearings, din743, pins
from gearcad.formulas.din743 import Cycle
from gearcad.rating.bearings import ShaftService
from gearcad.rating.contact import BATH, GREASE, JET
from gearcad.rating.shaft_strength import Limits, steel_of
from gearcad.standards.bearings import Bearing
from gearcad.standards.materials import Material

_BUSH_LIMITS = {GREASE: (10.0, 1.0), BATH: (15.0, 2.5), JET: (15.0, 5.0)}
_BARE_LIMITS = 5.0, 0.3
"""p in MPa and p v in MPa·m/s, of bronze and of a greased bare bore. They are rules of thumb."""
_SHARP = 0.2
"""The radius that a tool leaves in a corner that is drawn sharp."""
_DISC_SHARES = 0.6, 1.5
"""A disc's thickness over the collar's diameter. From the first on, it outlasts the pin."""
_WAY_OUT = "use a larger set or more planets, or leave planet_bearings and the planet's bore open"
_FLUNG = "much of the load is centrifugal, so a slower carrier may be the only way"


@dataclass(frozen=True)
class PlanetDuty:
    """Of the most loaded planet. The `service` has its speed against the carrier."""

    force: float
    """Tangential and nominal, with the load sharing."""
    couple: float
    """By which helical teeth tilt it, in N·mm."""
    centrifugal: float
    service: ShaftService
    lubrication: str
    material: Material
    """The carrier's."""
    limits: Limits
    most_slope: float


@dataclass(frozen=True)
class Journal:
    """A planet's `bore` of some `length`, on so many bearings, or a bush, or its bare `pin`."""

    pin: float
    bore: float
    length: float
    bearing: Bearing | None = None
    count: int = 0

    @property
    def name(self) -> str:
        """As `planet_bearings` has it."""
        if self.bearing:
            return self.bearing.designation
        return "bush" if self.bore > self.pin else "pin"

    @property
    def collar(self) -> float:
        """The diameter of the pin's foot."""
        return math.ceil(1.3 * self.pin + 1)

    @property
    def washer(self) -> float:
        """The thickness of that at each face."""
        return float(max(1, round(0.08 * self.pin)))

    @property
    def play(self) -> float:
        """Between each washer and the planet."""
        return 0.2 if self.pin <= 40 else 0.5

    @property
    def seat(self) -> float:
        """The length of pin from the collar to the circlip."""
        return round(self.length + 2 * (self.washer + self.play), 6)

    def bearing_load(self, duty: PlanetDuty, factor: float) -> float:
        """On the worse bearing, at a `factor` on the teeth's forces. Two stand at the faces."""
        assert self.bearing
        span = self.length - self.bearing.width if self.count > 1 else self.bearing.width / 2
        outward = duty.centrifugal / self.count + factor * duty.couple / span
        return math.hypot(factor * duty.force / self.count, outward)


@dataclass(frozen=True)
class PlanetRating:
    """Of a `journal` on a pin whose collar is `standoff` long, on a `disc` of that thickness."""

    journal: Journal
    duty: PlanetDuty
    standoff: float
    disc: float

    @classmethod
    def on_a_stiff_disc(cls, journal: Journal, duty: PlanetDuty, standoff: float) -> "PlanetRating":
        """The disc is as thick as it must be to take up at most a third of the slope allowed."""
        moment = duty.force * (standoff + (journal.seat + journal.collar) / 2)
        cube = 3 * pins.disc_slope(moment, 1.0, duty.material.elastic_modulus) / duty.most_slope
        least, most = (share * journal.collar for share in _DISC_SHARES)
        return cls(journal, duty, standoff, math.ceil(min(max(math.cbrt(cube), least), most)))

    @cached_property
    def checks(self) -> list[Check]:
        """None without a load."""
        if not self.duty.force:
            return []
        of_bore = self._rolling() if self.journal.bearing else self._sliding()
        checks = [*of_bore, *self._of_the_pin()]
        if 2 * self.duty.centrifugal < self.duty.force:
            return checks
        return [replace(check, advice=f"{check.advice}; {_FLUNG}") for check in checks]

    def _rolling(self) -> Iterator[Check]:
        journal, service, bearing = self.journal, self.duty.service, self.journal.bearing
        assert bearing
        load = journal.bearing_load(self.duty, service.application_factor)
        sizes = bearings.rating_life(bearing, load, service.speed), service.life
        formula = "L_10h = (C / P)^p 10⁶ / (60 n), with n against the carrier"
        yield Check("planet bearing life", formula, *sizes, "h", _WAY_OUT, at_least=True)
        peak = journal.bearing_load(self.duty, service.peak_factor)
        sizes = bearing.static_rating / peak, bearings.least_static_safety(bearing, False)
        formula = "s_0 = C_0 / P_0 at the peak"
        yield Check("planet bearing static safety", formula, *sizes, "", _WAY_OUT, at_least=True)
        sizes, advice = (service.speed, bearing.limiting_speed), "use smaller or ball bearings"
        yield Check("planet bearing speed", "the catalog's limit", *sizes, "rpm", advice)

    def _sliding(self) -> Iterator[Check]:
        journal, duty, factor = self.journal, self.duty, self.duty.service.application_factor
        most = _BUSH_LIMITS[duty.lubrication] if journal.name == "bush" else _BARE_LIMITS
        force, area = (
            math.hypot(factor * duty.force, duty.centrifugal),
            (journal.pin, journal.length),
        )
        edge = pins.bush_pressure(force, factor * duty.couple, *area)
        formula = "p = F / (d l) and any tilt, against a rule of thumb"
        yield Check("planet bore pressure", formula, edge, most[0], "MPa", _WAY_OUT)
        sliding = math.pi * journal.pin * duty.service.speed / 60_000
        heat, formula = (
            pins.bush_pressure(force, 0, *area) * sliding,
            "p v, against a rule of thumb",
        )
        yield Check("planet bore heat", formula, heat, most[1], "MPa·m/s", _WAY_OUT)

    def _of_the_pin(self) -> Iterator[Check]:
        journal, duty, modulus = self.journal, self.duty, self.duty.material.elastic_modulus
        pin, collar = (
            (journal.pin, journal.seat / 2),
            (journal.collar, journal.seat / 2 + self.standoff),
        )
        each = self._safeties(*pin, journal.collar), self._safeties(*collar, 2 * journal.collar)
        advice = f"use a stronger carrier material, or {_WAY_OUT.removeprefix('use ')}"
        formula = "DIN 743, in bending at both ends of the collar"
        for name, *safeties, least in zip(("fatigue", "yield"), *each, duty.limits, strict=True):
            yield Check(f"pin {name}", formula, min(safeties), least, "", advice, at_least=True)
        slope = pins.pin_slope(duty.force, pin, collar, modulus)
        slope += pins.disc_slope(duty.force * (collar[1] + self.disc / 2), self.disc, modulus)
        formula = "θ = F l² / (2 E I), and about 1.5 M / (E t³) from the disc"
        yield Check("pin slope", formula, 1000 * slope, 1000 * duty.most_slope, "mrad", _WAY_OUT)

    def _safeties(self, diameter: float, arm: float, beside: float) -> din743.Safeties:
        """A pin turns with its load, so its bending swells from 0 at each start, or reverses."""
        duty, service = self.duty, self.duty.service
        running, peak = (
            math.hypot(factor * duty.force * arm, duty.centrifugal * arm + factor * duty.couple)
            for factor in (service.application_factor, service.peak_factor)
        )
        mean, idle = running / 2 * (not service.reversing), Cycle(0, 0, 0)
        notch, steel = din743.shoulder(diameter, beside, _SHARP), steel_of(duty.material)[0]
        bending = Cycle(mean, running - mean, peak)
        return din743.safeties(notch, steel, 2 * self.journal.collar, idle, bending, idle)
