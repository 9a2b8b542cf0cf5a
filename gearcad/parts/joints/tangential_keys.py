"""Tangential keys: two pairs of wedges 120° apart, one pair for each direction of torque."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearcad.findings import Caution, Caveat, Finding, Findings, Rated
from gearcad.formulas.mechanics import rim_force
from gearcad.inputs.values import Switch, parameter
from gearcad.kernel.body import Body, Placement
from gearcad.kernel.curves import Arc, Outline, mirror_image, polyline, turn
from gearcad.kernel.sweeps import extrusion, loft, rectangle
from gearcad.parts.joints.figures import JointLoads, JointSizes
from gearcad.parts.joints.joint import Fastener, Joint, JointDuty, Seat, pressure_check
from gearcad.parts.joints.keyways import key_figures
from gearcad.standards.shafts import KeySection, tangential_key

_APART = math.radians(60)
"""Each pair's radial face stands this far to one side of +x."""


class TangentialKeys(Joint):
    kind = "tangential-key"
    summary = "DIN 271 tangential keys for bores of 60 to 500 mm, or DIN 268 for 100 to 320 mm"
    holds_axially = True

    reversing: Switch = parameter("take the deeper keys of DIN 268, for reversing shocks", False)

    def _key(self, bore: float) -> KeySection:
        return tangential_key(bore, self.reversing)[0]

    def figures(self, seat: Seat) -> JointSizes:
        sizes = key_figures(seat, self._key(seat.bore))
        return replace(sizes, over_keyway=None, key_length=seat.length, taper="1:100")

    def find(self, seat: Seat) -> Iterator[Finding]:
        yield Caveat("the 120° between tangential keys is from memory, and unconfirmed")
        if not tangential_key(seat.bore, self.reversing)[1]:
            yield Caution(
                "this size of DIN 271 is from memory and unconfirmed; check it against the standard"
            )

    def rate(self, seat: Seat, duty: JointDuty) -> Rated[JointLoads]:
        """One pair carries the whole torque, on its depth t."""
        depth = self._key(seat.bore).height
        force = rim_force(duty.torque, seat.bore - depth)
        pressure = force / (depth * seat.length)
        check = pressure_check("key pressure", "p = 2T / ((d - t) t l)", pressure, duty.pressure)
        return Rated(JointLoads(force=force, pressure=pressure), Findings([check]))

    def hole(self, seat: Seat, z: float) -> Outline:
        key, r = self._key(seat.bore), seat.radius
        roof = r - key.height + key.hub_depth
        corners = [r, roof, complex(roof, key.width), complex(r - key.height, key.width)]
        notch = polyline([corner * turn(_APART) for corner in corners])
        far, near = (
            Arc.about(0, notch[-1].end, notch[-1].end.conjugate()),
            Arc(0, r, -_APART, 2 * _APART),
        )
        return Outline((near, *notch, far, *mirror_image(notch)))

    def corner_radius(self, seat: Seat) -> float:
        return 0.0

    def shaft_core(self, seat: Seat) -> float:
        return seat.bore - 2 * self._key(seat.bore).height

    def _both(self, body: Body, middle: float) -> list[Body]:
        over = Placement().turned(math.pi, "x").moved(z=2 * middle)
        return [body.placed(Placement().turned(_APART)), body.placed(over.turned(-_APART))]

    def shaft_cuts(self, seat: Seat) -> list[Body]:
        floor = seat.radius - self._key(seat.bore).height
        notch = extrusion(rectangle(floor, seat.bore * (1 + 1j)), *seat.run)
        return self._both(notch, sum(seat.run) / 2)

    def fasteners(self, seat: Seat) -> list[Fastener]:
        key, r = self._key(seat.bore), seat.radius
        lean = min(seat.length / 200, key.width / 4)
        splits = ((seat.start, key.width / 2 - lean), (seat.end, key.width / 2 + lean))
        inner = loft([(z, rectangle(r - key.height, complex(r, y))) for z, y in splits])
        outer = loft(
            [(z, rectangle(complex(r - key.height, y), complex(r, key.width))) for z, y in splits]
        )
        name = (
            f"DIN {268 if self.reversing else 271} wedge, pair {key.height:g} × {key.width:.1f} × "
            f"{seat.length:g}"
        )
        return [
            Fastener("key", name, body)
            for skin in (inner, outer)
            for body in self._both(Body((skin,)), seat.middle)
        ]
