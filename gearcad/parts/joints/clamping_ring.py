"""A plain bore for a conical clamping ring, which is a bought part."""

import math

from gearcad.errors import GearcadError
from gearcad.findings import Caveat, Finding, Findings, Rated
from gearcad.formulas.shafts import ring_stress, slip_torque
from gearcad.inputs.values import Length, Number, parameter, size
from gearcad.kernel.body import Body
from gearcad.kernel.sweeps import cylinder
from gearcad.parts.joints.figures import JointLoads, JointSizes
from gearcad.parts.joints.joint import Fastener, Joint, JointDuty, Seat, pressure_check
from gearcad.parts.joints.press_fit import SLIP_SAFETY
from gearcad.standards.shafts import STOCK_SHAFTS


class ClampingRing(Joint):
    kind = "clamping-ring"
    summary = "a plain bore for a clamping ring; the bore is the ring's outer diameter"
    holds_axially = True
    hole_class = "H8"

    shaft_diameter: Length | None = size(
        "the shaft inside a clamping ring; about bore / 1.3 when left out"
    )
    friction: Number = parameter("coefficient of friction in the joint", 0.12, ge=0.01, le=1)

    def shaft(self, bore: float) -> float:
        shaft = self.shaft_diameter or max(
            (size for size in STOCK_SHAFTS if size <= bore / 1.3), default=bore
        )
        if shaft > bore - 1:
            raise GearcadError(
                f"a bore of {bore:g} mm leaves no room for a ring around the shaft; "
                "use a larger one"
            )
        return shaft

    def figures(self, seat: Seat) -> JointSizes:
        return JointSizes(shaft_diameter=self.shaft(seat.bore))

    def rate(self, seat: Seat, duty: JointDuty) -> Rated[JointLoads]:
        """As a press fit that just holds, whose radial force passes through the ring."""
        shaft = self.shaft(seat.bore)
        on_shaft = SLIP_SAFETY * duty.torque / slip_torque(shaft, seat.length, self.friction, 1.0)
        on_hub = on_shaft * shaft / seat.bore
        stress, strength = ring_stress(on_hub, seat.bore / seat.outer), duty.hub.yield_strength
        found: list[Finding] = [
            Caveat(
                "a clamping ring is rated on the least pressure that holds; "
                "take its sizes and real pressures from its maker"
            ),
            pressure_check(
                "ring pressure on the shaft", "p = 3T / (π d² l μ)", on_shaft, duty.shaft_pressure
            ),
            pressure_check(
                "hub stress", "σ = √3 p / (1 - Q²)", stress, strength, "use a thicker hub"
            ),
        ]
        loads = JointLoads(pressure=on_hub, shaft_pressure=on_shaft, hub_stress=stress)
        return Rated(loads, Findings(found))

    def fasteners(self, seat: Seat) -> list[Fastener]:
        shaft = self.shaft(seat.bore)
        skins = (
            cylinder(seat.radius, seat.start, seat.end),
            cylinder(shaft / 2, seat.start, seat.end).flipped(),
        )
        return [
            Fastener(
                "ring",
                f"clamping ring {shaft:g} × {seat.bore:g} × {math.ceil(seat.length)}",
                Body(skins),
            )
        ]
