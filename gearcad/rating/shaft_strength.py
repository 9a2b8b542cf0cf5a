"""Rates a shaft on its bearings: fatigue and yield by DIN 743, stiffness, and whirl."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

from gearcad.figures import Figures
from gearcad.findings import Check
from gearcad.formulas import beam, din743
from gearcad.formulas.din743 import Cycle
from gearcad.inputs.values import Length, Number, Speed, Torque, Unit
from gearcad.parts.shafts.station import Station
from gearcad.parts.shafts.step import Step
from gearcad.rating.bearings import BearingRating
from gearcad.rating.loaded_shaft import LoadedShaft, Stiffness
from gearcad.rating.notches import Section, sections
from gearcad.standards.materials import Material
from gearcad.standards.shaft_steels import ShaftSteel, shaft_steel

_BEARING_SLOPES = {"ball": 0.003, "tapered": 0.001, "cylindrical": 0.001}
"""In radians, from the upper ends of Shigley's and SKF's ranges."""
_BELOW_WHIRL = 0.75
_NO_LOAD = 1e-3
"""In N·mm."""
_MODULUS_OF_STEEL = 200_000

Milliradians = Annotated[float, Unit("mrad")]


class Limits(NamedTuple):
    """The least safeties of a shaft."""

    fatigue: float
    static: float


class SectionFigures(Figures):
    """One notch. Its loads are nominal, and the safeties have the service factors in them."""

    name: str
    at: Length
    diameter: Length
    bending_moment: Torque
    torque: Torque
    fatigue_safety: Number
    static_safety: Number


class StrengthFigures(Figures):
    """`deflection` and `slope` are the largest under a wheel, at the nominal load."""

    fatigue_safety: Number | None
    static_safety: Number | None
    deflection: Length
    slope: Milliradians
    bearing_slope: Milliradians
    critical_speed: Speed
    sections: tuple[SectionFigures, ...]


def steel_of(material: Material) -> tuple[ShaftSteel, bool]:
    """With whether DIN 743 lists it. Any other is taken to break at 1.3 times its yield point."""
    if listed := shaft_steel(material.name):
        return listed, True
    strength = material.yield_strength
    return ShaftSteel(material.name, "quenched_tempered", 1.3 * strength, strength), False


@dataclass(frozen=True)
class ShaftRating:
    """Of `steps` that carry `stations`, each with its `stiffness`, under the bearings' cases."""

    steps: Sequence[Step]
    stations: Sequence[Station]
    stiffness: Sequence[Stiffness]
    bearings: BearingRating
    material: Material
    hollow: float
    limits: Limits
    is_rod: bool
    way_out: str

    @cached_property
    def sections(self) -> list[SectionFigures]:
        """Those that carry a load, by rising z."""
        rated = map(self._section, sections(self.steps, self.stations, self.is_rod))
        return sorted(filter(None, rated), key=lambda each: each.at)

    @cached_property
    def checks(self) -> list[Check]:
        """All but the critical speed, which is slow to find and seldom decides."""
        return [*self._strength_checks(), *self._stiffness_checks()]

    @cached_property
    def whirl(self) -> list[Check]:
        """Its check, if it turns."""
        speed, advice = self.bearings.service.speed, f"it would whirl; {self.way_out}"
        limit = _BELOW_WHIRL * self._critical_speed
        return [Check("critical speed", "n ≤ 0.75 n_crit", speed, limit, "rpm", advice)] * bool(
            speed
        )

    @property
    def figures(self) -> StrengthFigures:
        """With every loaded notch."""
        wheels, bearings = self._sags[:-2], self._sags[-2:]
        return StrengthFigures(
            fatigue_safety=min((each.fatigue_safety for each in self.sections), default=None),
            static_safety=min((each.static_safety for each in self.sections), default=None),
            deflection=max(each.deflection for each in wheels),
            slope=1000 * max(each.slope for each in wheels),
            bearing_slope=1000 * max(each.slope for each in bearings),
            critical_speed=self._critical_speed,
            sections=tuple(self.sections),
        )

    @cached_property
    def loaded(self) -> LoadedShaft:
        """The beam from which every check's loads and sags are taken."""
        each = zip(self.bearings.cases, self.bearings.forces, strict=True)
        cases = tuple((*loads, *forces) for loads, forces in each)
        return LoadedShaft(tuple(self._segments), cases, self._centers, self._modulus)

    @property
    def sag_limits(self) -> tuple[tuple[float, float], ...]:
        """The height of each wheel's middle, and the deflection that is allowed there."""
        wheels = zip(self._middles, self.stiffness, strict=True)
        return tuple((z, may.deflection) for z, may in wheels)

    @cached_property
    def _bore(self) -> float:
        return self.hollow * min(s.diameter for s in self.steps if s.role != "circlip groove")

    @cached_property
    def _segments(self) -> list[beam.Segment]:
        """Teeth count as far as their roots, and hubs not at all."""
        cores = (2 * station.wheel.rim.core for station in self.stations if station.neck)
        return [
            beam.Segment(
                s.start, s.end, next(cores) if s.role == "teeth" else s.diameter, self._bore
            )
            for s in self.steps
        ]

    @property
    def _modulus(self) -> float:
        given = self.material.elastic_modulus
        return beam.STEEL_MODULUS if given > _MODULUS_OF_STEEL else given

    @cached_property
    def _steel(self) -> tuple[ShaftSteel, float]:
        """With the diameter at which it is heat treated, which is that of its blank."""
        return steel_of(self.material)[0], max(segment.diameter for segment in self._segments)

    @property
    def _centers(self) -> tuple[float, float]:
        lower, upper = self.bearings.supports
        return lower.center, upper.center

    @cached_property
    def _middles(self) -> list[float]:
        return [station.z + station.wheel.rim.width / 2 for station in self.stations]

    def _section(self, section: Section) -> SectionFigures | None:
        """Bending is all amplitude. Torque and thrust swell from 0 at each start, or reverse."""
        bending, torque, tension = self.loaded.worst_load(section.heights)
        if max(bending, torque) < _NO_LOAD:
            return None
        service = self.bearings.service
        running, peak, steady = (
            service.application_factor,
            service.peak_factor,
            not service.reversing,
        )

        def cycle(load: float, mean: float) -> Cycle:
            return Cycle(running * load * mean, running * load * (1 - mean), peak * load)

        cycles = cycle(tension, steady / 2), cycle(bending, 0), cycle(torque, steady / 2)
        fatigue, static = din743.safeties(section.notch, *self._steel, *cycles, self._bore)
        return SectionFigures(
            name=section.name,
            at=(min(section.heights) + max(section.heights)) / 2,
            diameter=section.notch.diameter,
            bending_moment=bending / 1000,
            torque=torque / 1000,
            fatigue_safety=fatigue,
            static_safety=static,
        )

    def _strength_checks(self) -> Iterator[Check]:
        for name, key, least in (
            ("fatigue", "fatigue_safety", self.limits.fatigue),
            ("yield", "static_safety", self.limits.static),
        ):
            if worst := min(self.sections, key=lambda each: getattr(each, key), default=None):
                where = f"the {worst.name} of ⌀{worst.diameter:.4g} mm at z = {worst.at:.4g} mm"
                advice, safety = f"it is too weak at {where}; {self.way_out}", getattr(worst, key)
                yield Check(name, f"DIN 743, at {where}", safety, least, "", advice, at_least=True)

    @cached_property
    def _sags(self) -> list[Stiffness]:
        """The worst at each wheel, and then at the two bearings."""
        return self.loaded.worst_sags([*self._middles, *self._centers])

    def _stiffness_checks(self) -> Iterator[Check]:
        wheels = list(zip(self._sags, self.stiffness, strict=False))
        slopes = (_BEARING_SLOPES[each.bearing.kind] for each in self.bearings.supports)
        at_bearings = zip((each.slope for each in self._sags[-2:]), slopes, strict=True)
        rows = (
            ("deflection", [(has.deflection, may.deflection) for has, may in wheels], 1, "mm"),
            ("slope at a wheel", [(has.slope, may.slope) for has, may in wheels], 1000, "mrad"),
            ("slope at a bearing", list(at_bearings), 1000, "mrad"),
        )
        for name, pairs, scale, unit in rows:
            value, limit = max(pairs, key=lambda pair: pair[0] / pair[1])
            if value > 1e-9 and limit < math.inf:
                advice = f"the shaft is too limber; {self.way_out}"
                yield Check(name, "w'' = M / (E I)", scale * value, scale * limit, unit, advice)

    @cached_property
    def _critical_speed(self) -> float:
        """Each wheel counts as a solid disc of the shaft's material, which mostly errs safely."""
        rims, density = [station.wheel.rim for station in self.stations], self.material.density
        discs = (math.pi * ((rim.core + rim.outer) / 2) ** 2 * rim.width for rim in rims)
        masses = [(z, 1e-9 * density * disc) for z, disc in zip(self._middles, discs, strict=True)]
        return beam.critical_speed(self._segments, self._centers, masses, self._modulus, density)
