"""A planetary set: sun, planets, ring and carrier, with any one of them held."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

from gearcad.drive.correction import Correction
from gearcad.drive.gear_cutting import CylindricalSpec, GearMemberSpec, contact_of
from gearcad.drive.gear_sizing import Trial
from gearcad.drive.load import Flow
from gearcad.drive.stage import Member, MemberSpec, Motion, Setting, Stage, make, spinning
from gearcad.errors import GearcadError, concerning
from gearcad.findings import Check, Findings
from gearcad.inputs.values import Count, Length, Number, Word, about, chosen, size
from gearcad.kernel.body import Placement
from gearcad.kernel.curves import turn
from gearcad.parts.carrier import Carrier
from gearcad.parts.gear import Gear
from gearcad.parts.hub import Hub
from gearcad.parts.pair import Pair
from gearcad.sizing import planetary
from gearcad.sizing.tooth_counts import MOST_TEETH
from gearcad.standards.shafts import STOCK_SHAFTS

Central = Annotated[Literal["sun", "ring", "carrier"], Word]
_FEWEST_PLANET = 14
_UNEVEN_LOAD = {1: 1.0, 2: 1.1, 3: 1.1, 4: 1.25, 5: 1.35}
"""How much more than its share the most loaded planet takes. Estimates, for a floating sun."""


class PlanetarySpec(CylindricalSpec):
    planets: Count = about("number of planets", 3, ge=1, le=12)
    held: Central = about("the member that stands still", "ring")
    input: Central = chosen("the member on the input shaft; by the ratio when left out", str)
    load_sharing: Number | None = about(
        "the most loaded planet's load over an even share", None, ge=1, le=3
    )
    center_distance: Length | None = size("from the sun's axis to a planet's")
    sun: GearMemberSpec = chosen("the sun, whose hand the helix is", GearMemberSpec)
    planet: GearMemberSpec = chosen("each planet; its bore is the carrier's pin", GearMemberSpec)
    ring: GearMemberSpec = chosen("the ring", GearMemberSpec)
    carrier: MemberSpec = chosen("the carrier", MemberSpec)

    @classmethod
    def _gather(cls, given: dict[str, object]) -> dict[str, object]:
        """`driver` and `driven` are other names for the tables of the input and the output."""
        tables = {role: given.pop(role) for role in ("driver", "driven") if role in given}
        if tables:
            roles = {key: given[key] for key in ("kind", "held", "input", "ratio") if key in given}
            bare = cls._from({"ratio": 2} | roles)
            for role, table in tables.items():
                member = bare.input if role == "driver" else bare._output
                if member in given:
                    raise GearcadError(
                        f"{role} and {member} are the same member here; keep one table"
                    )
                given[member] = table
        return given

    def _check(self) -> None:
        super()._check()
        fast, slow = (member for member in planetary.MEMBERS if member != self.held)
        self._settle(input=self.input or (fast if (self.ratio or 1) >= 1 else slow))
        if self.input == self.held:
            raise GearcadError(f"the {self.held} cannot be both held and the input; change one")
        if (
            not self.ratio
            and sum(bool(spec.teeth) for spec in (self.sun, self.planet, self.ring)) < 2
        ):
            raise GearcadError(
                "ratio is missing; give it, or the teeth of two of sun, planet and ring"
            )
        if self.center_distance and not self.module:
            raise GearcadError("a planetary center_distance needs a module; give one")

    @property
    def _output(self) -> str:
        return next(member for member in planetary.MEMBERS if member not in (self.held, self.input))

    @cached_property
    def _teeth(self) -> tuple[int, int, int]:
        sun, planet, ring = given = self.sun.teeth, self.planet.teeth, self.ring.teeth
        if sum(map(bool, given)) >= 2:
            planet = planet or ((ring or 0) - (sun or 0)) // 2
            sun, ring = sun or (ring or 0) - 2 * planet, ring or (sun or 0) + 2 * planet
            if min(sun, planet) < 3 or abs(ring - sun - 2 * planet) > 4:
                raise GearcadError(
                    f"{sun}, {planet} and {ring} teeth do not fit together; "
                    "the ring needs about the sun's and two planets'"
                )
            if not planetary.can_space_evenly(sun, ring, self.planets):
                counts = ", ".join(
                    str(n) for n in range(1, 13) if planetary.can_space_evenly(sun, ring, n)
                )
                raise GearcadError(
                    f"{self.planets} planets cannot be spaced evenly, since {sun} + {ring} teeth "
                    f"do not divide by it; use other teeth, or {counts} planets"
                )
            return sun, planet, ring
        fewest = self._fewest_teeth(self.sun)
        suns = range(sun, sun + 1) if sun else range(fewest, 12 * fewest)
        sets = planetary.tooth_sets(
            suns, self.planets, planet or _FEWEST_PLANET, ring or min(30 * fewest, MOST_TEETH)
        )
        sets = (
            each
            for each in sets
            if all(fixed in (None, z) for fixed, z in zip(given, each, strict=True))
        )

        def miss(each: tuple[int, int, int]) -> float:
            return abs(
                abs(planetary.ratio(each[0], each[2], self.input, self._output)) / (self.ratio or 1)
                - 1
            )

        # Exactness is worth some more teeth, and a planet free of undercut a few.
        best = min(
            sets,
            key=lambda each: (
                miss(each) + 2e-4 * (each[2] + 60 * (miss(each) > 1e-9) + 20 * (each[1] < fewest))
            ),
            default=None,
        )
        if best is None or miss(best) > 0.05:
            raise GearcadError(
                f"no teeth give a ratio near {self.ratio:g} with the {self.held} held and "
                f"{self.planets} planets; hold another member, or use fewer planets or two stages"
            )
        return best

    def solve(self, setting: Setting) -> Stage:
        findings, (sun, _, ring) = Findings(), self._teeth
        ratio = abs(planetary.ratio(sun, ring, self.input, self._output))
        self._confirm_ratio(ratio, 0.05, findings)
        trial = self._size(setting)
        findings.absorb(trial.findings)
        rating, planet = self._rate(setting, trial, findings), trial.pairs[1].pinion
        figures = self._tooth_figures(trial, findings) | rating
        figures |= {
            "planets": self.planets,
            "held": self.held,
            "input": self.input,
            "load_sharing": self._sharing,
        }
        if self.planets > 1:
            gap = planetary.neighbor_gap(
                figures["center_distance"], planet.tip_diameter, self.planets
            )
            findings.checks.append(
                Check(
                    "room between planets",
                    "2 a sin(180° / n) - d_a",
                    gap,
                    0.1 * trial.module,
                    "mm",
                    "use fewer planets or a smaller ratio",
                    at_least=True,
                )
            )
        if setting.flow.speed and self.planets > 1 and not self.load_sharing:
            findings.note(
                f"the load sharing factor of {self._sharing:g} is an estimate; "
                "give load_sharing if you know yours"
            )
        if self.held != "ring":
            findings.note("the ring turns, and has no shaft here: bolt it to a drum of your own")
        return Stage(
            "planetary",
            ratio,
            tuple(trial.members),
            figures,
            findings,
            Placement(),
            pairs=tuple(trial.pairs),
        )

    @property
    def _sharing(self) -> float:
        return self.load_sharing or _UNEVEN_LOAD.get(self.planets, 1.5)

    def _try(self, setting: Setting, module: float, width: float) -> Trial:
        findings, system, (z_sun, z_planet, z_ring) = Findings(), self._system(module), self._teeth
        specs = {"sun": self.sun, "planet": self.planet, "ring": self.ring}
        sun, planet, ring = (
            self._blank(setting, module, spec, z)
            for spec, z in zip(specs.values(), self._teeth, strict=True)
        )
        order = 1 if z_sun <= z_planet else -1
        outer = Correction(system, sun, planet) if order > 0 else Correction(system, planet, sun)
        inner = Correction(system, planet, ring, -1)
        between = system.diameter(z_sun + z_ring) / 4
        wanted = self.center_distance or (
            between
            if z_ring != z_sun + 2 * z_planet and None in (sun.shift, planet.shift)
            else None
        )
        shifts = outer.shifts(wanted, None)
        distance = wanted or outer.distance(shifts)
        x_sun, x_planet = shifts[::order]
        x_ring = replace(inner, pinion=replace(planet, shift=x_planet)).shifts(distance, None)[1]
        lost = outer.shortening(shifts, distance), inner.shortening((x_planet, x_ring), distance)

        sizes = {"module": module, "width": width}
        gears = {
            "sun": self._gear(
                setting,
                "sun",
                self.sun,
                lost[0],
                **sizes,
                teeth=z_sun,
                shift=x_sun,
                helix=self.helix,
            ),
            "planet": self._gear(
                setting,
                "planet",
                self.planet,
                max(lost),
                **sizes,
                teeth=z_planet,
                shift=x_planet,
                helix=0.0 - self.helix,
            ),
            "ring": self._gear(
                setting,
                "ring",
                self.ring,
                lost[1],
                **sizes,
                teeth=z_ring,
                shift=x_ring,
                helix=0.0 - self.helix,
                internal=True,
            ),
        }
        hub, root = self.planet.hub or Hub(), gears["planet"].root_diameter
        pin = hub.bore or max(
            (size for size in STOCK_SHAFTS if size <= 0.45 * root), default=round(0.4 * root, 2)
        )
        with concerning("planet"):
            gears["planet"] = gears["planet"].replace(hub=hub.replace(bore=pin))
        small, large = ("sun", "planet")[::order]
        pairs = [
            Pair(gears[small], gears[large], distance),
            self._cleared(Pair(gears["planet"], gears["ring"], distance), self.ring, findings),
        ]
        members = self._members(setting, gears | {"ring": pairs[1].wheel}, distance)

        contacts = []
        if speed := setting.flow.speed:
            shares, rates = planetary.torque_shares(z_sun, z_ring), self._rates
            rolling = abs(rates["sun"] - rates["carrier"])
            share = abs(z_sun / shares[self.input]) * rolling / self.planets * self._sharing
            speeds = {"sun": speed * rolling, "planet": speed * rolling * z_sun / z_planet}
            loads = {"sun": self.planets, "planet": 1, "ring": self.planets}
            for pair, (one, other) in zip(pairs, ((small, large), ("planet", "ring")), strict=True):
                contacts.append(
                    contact_of(
                        pair,
                        members[one],
                        members[other],
                        speeds[one],
                        share,
                        (loads[one], loads[other]),
                    )
                )
        return Trial(
            module,
            width,
            [members[name] for name in (self.input, "planet", self.held, self._output)],
            contacts,
            pairs,
            findings,
        )

    @cached_property
    def _rates(self) -> dict[str, float]:
        """Each member's turns for one of the input."""
        sun, planet, ring = self._teeth
        rates = {
            self.input: 1.0,
            self.held: 0.0,
            self._output: 1 / planetary.ratio(sun, ring, self.input, self._output),
        }
        return rates | {
            "planet": rates["carrier"] - (rates["sun"] - rates["carrier"]) * sun / planet
        }

    def _members(
        self, setting: Setting, gears: dict[str, Gear], distance: float
    ) -> dict[str, Member]:
        (z_sun, z_planet, z_ring), rates, planet = self._teeth, self._rates, gears["planet"]
        side = setting.stacking * (-1 if self.input == "carrier" or self._output == "sun" else 1)
        assert planet._mount
        seat, pin = planet._mount.seat, planet._mount.hub.bore
        # The gap has room for the circlips on the ends of the sun's and the carrier's shafts.
        gap, thickness = math.ceil(4 + 0.3 * distance**0.9), math.ceil(0.8 * pin)
        making = setting.making._given() | {"backlash": None} | self.carrier._for_part()
        sizes = {
            "width": thickness,
            "planets": self.planets,
            "pin_circle": 2 * distance,
            "pin_diameter": pin,
        }
        carrier = make(
            Carrier, "carrier", **making, **sizes, pin_length=gap + seat.length, pins_up=side < 0
        )

        def orbiting(index: int) -> Motion:
            def motion(angle: float) -> Placement:
                place = math.tau * index / self.planets + rates["carrier"] * angle
                spin = (
                    place
                    + math.pi
                    - math.pi / z_planet
                    - (rates["sun"] * angle - place) * z_sun / z_planet
                )
                return Placement().turned(spin).moved(distance * turn(place))

            return motion

        motions = {
            "sun": spinning(rates["sun"]),
            "ring": spinning(rates["ring"], math.pi * (z_planet - 2) / z_ring),
            "carrier": spinning(
                rates["carrier"],
                axis=Placement().moved(
                    z=seat.end + gap if side > 0 else seat.start - gap - thickness
                ),
            ),
            "planet": orbiting(0),
        }
        specs = {
            "sun": self.sun,
            "planet": self.planet.replace(hub=None),
            "ring": self.ring,
            "carrier": self.carrier,
        }
        rolling = abs(rates["sun"] - rates["carrier"]) * z_sun
        loads = [
            rolling * self.planets / z_sun,
            rolling / z_planet,
            rolling * self.planets / z_ring,
        ]
        found = self._materials(setting, [specs[name].material for name in gears], loads)
        materials = dict(zip(gears, found, strict=True)) | {
            "carrier": setting.material(self.carrier.material)
        }
        flow, shares = setting.flow, planetary.torque_shares(z_sun, z_ring)
        flows = {
            self.input: flow,
            self._output: flow.through(1 / abs(rates[self._output]), self.efficiency),
            self.held: Flow(
                flow.speed and 0.0,
                reaction=flow.torque and flow.torque * abs(shares[self.held] / shares[self.input]),
            ),
            "planet": Flow(flow.speed and flow.speed * abs(rates["planet"])),
        }
        return {
            name: Member(
                name,
                name,
                part,
                specs[name],
                motions[name],
                flows[name],
                int(math.copysign(bool(rates[name]), rates[name])),
                materials[name],
                on_shaft=name in ("sun", "carrier"),
                copies=tuple(map(orbiting, range(1, self.planets))) if name == "planet" else (),
                stub={"sun": side, "carrier": -side}.get(name, 0),
            )
            for name, part in (gears | {"carrier": carrier}).items()
        }
