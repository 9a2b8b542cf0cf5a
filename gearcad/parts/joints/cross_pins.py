"""A pin across the boss and the shaft, in double shear. For small torques."""

import math
from collections.abc import Iterator
from functools import partial
from typing import ClassVar

from gearcad.errors import GearcadError
from gearcad.findings import Caution, Caveat, Finding, Findings, Rated
from gearcad.inputs.values import Length, size
from gearcad.kernel.body import Body
from gearcad.kernel.curves import circle
from gearcad.kernel.sweeps import cylinder, loft, radial
from gearcad.parts.joints.figures import JointLoads, JointSizes
from gearcad.parts.joints.joint import Fastener, Joint, JointDuty, Seat, pressure_check
from gearcad.standards.shafts import one_of, pins
from gearcad.standards.tables import Row

PIN_SHEAR = 70.0
"""The allowed shear in a steel pin under a pulsating load, in MPa. A rule of thumb."""


class _CrossPin(Joint):
    holds_axially = True
    form: ClassVar[str]
    taper: ClassVar[float] = 0.0

    pin_diameter: Length | None = size(
        "diameter of the joint's pin; about a quarter of the bore when left out"
    )

    def _pin(self, bore: float) -> Row:
        rows = {row["diameter_mm"]: row for row in pins(self.form)}
        if self.pin_diameter:
            diameter = one_of(list(rows), self.pin_diameter, f"{self.form} pin")
        else:
            diameter = next((d for d in rows if d >= 0.24 * bore), max(rows))
            diameter = max((d for d in rows if d <= min(diameter, bore / 3)), default=diameter)
        if diameter > 0.4 * bore:
            raise GearcadError(
                f"a pin of {diameter:g} mm would cut a {bore:g} mm shaft in two; "
                "use one up to a third of it"
            )
        return rows[diameter]

    def boss(self, bore: float) -> float:
        return float(math.ceil(2.5 * self._pin(bore)["diameter_mm"]))

    def length_for(self, seat: Seat, duty: JointDuty) -> float:
        return 0.0

    def figures(self, seat: Seat) -> JointSizes:
        return JointSizes(
            pin_diameter=self._pin(seat.bore)["diameter_mm"],
            pin_length=seat.outer,
            pin_height=seat.station,
        )

    def find(self, seat: Seat) -> Iterator[Finding]:
        pin = self._pin(seat.bore)
        if pin["confidence"] == "memory":
            yield Caution(
                "this size of spring pin is from memory and unconfirmed; check it against ISO 8752"
            )
        elif not pin["length_min_mm"] <= seat.outer <= pin["length_max_mm"]:
            yield Caution(
                f"{pin['standard']} lists no such pin {seat.outer:g} mm long; change pin_diameter"
            )

    def rate(self, seat: Seat, duty: JointDuty) -> Rated[JointLoads]:
        """The handbook's three checks. In the shaft, the pressure grows from the axis outward."""
        d, torque = self._pin(seat.bore)["diameter_mm"], 1000 * duty.torque
        shear = 4 * torque / (math.pi * d**2 * seat.bore)
        shaft = 6 * torque / (d * seat.bore**2 * (1 - duty.hollow**3))
        hub = 4 * torque / (d * (seat.outer**2 - seat.bore**2))
        check = partial(pressure_check, advice="use a larger bore or pin, or a key")
        found: list[Finding] = [
            Caveat(
                f"the allowed shear of {PIN_SHEAR:g} MPa on a pin's full section is a rule of thumb"
            ),
            check("pin shear", "τ = 4T / (π d_pin² d)", shear, PIN_SHEAR),
            check("pin pressure in the shaft", "p = 6T / (d_pin d²)", shaft, duty.shaft_pressure),
            check("pin pressure in the hub", "p = 4T / (d_pin (D² - d²))", hub, duty.hub_pressure),
        ]
        return Rated(JointLoads(shear=shear, pressure=hub, shaft_pressure=shaft), Findings(found))

    def _rod(self, seat: Seat, reach: float, allowance: float = 0.0) -> Body:
        """The pin's outside, along x. A taper pin has its nominal size at its small end, at -x."""
        diameter = self._pin(seat.bore)["diameter_mm"] + allowance
        ends = [
            (x, circle((diameter + self.taper * (x + seat.outer / 2)) / 2)) for x in (-reach, reach)
        ]
        return Body((loft(ends),))

    def hub_cuts(self, seat: Seat, allowance: float) -> list[Body]:
        return [radial(self._rod(seat, seat.outer / 2 + 1, allowance), seat.station)]

    def shaft_cuts(self, seat: Seat) -> list[Body]:
        return self.hub_cuts(seat, 0.0)

    def fasteners(self, seat: Seat) -> list[Fastener]:
        pin, reach = self._pin(seat.bore), seat.outer / 2
        skins = self._rod(seat, reach).skins
        if pin["wall_mm"]:
            skins += (cylinder(pin["diameter_mm"] / 2 - pin["wall_mm"], -reach, reach).flipped(),)
        name = f"{pin['standard']} {pin['diameter_mm']:g} × {seat.outer:g}"
        return [Fastener("pin", name, radial(Body(skins), seat.station))]


class TaperPin(_CrossPin):
    kind = "taper-pin"
    summary = "ISO 2339 taper pin, 1:50, across the boss"
    form = "taper"
    taper = 1 / 50


class GroovedPin(_CrossPin):
    kind = "grooved-pin"
    summary = "ISO 8740 grooved pin across the boss"
    form = "grooved"


class SpringPin(_CrossPin):
    kind = "spring-pin"
    summary = "ISO 8752 spring pin across the boss"
    form = "spring"
