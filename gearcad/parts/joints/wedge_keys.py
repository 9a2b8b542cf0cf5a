"""Keys that wedge the hub on a slope of 1:100: sunk, gib-headed, on a flat, or on the round."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

from gearcad.errors import GearcadError, at_most
from gearcad.findings import Caution, Caveat, Finding, Findings, Note, Rated
from gearcad.inputs.values import Number, Word, keys_given, parameter
from gearcad.kernel.body import Body
from gearcad.kernel.curves import Outline, circle, polygon
from gearcad.kernel.sweeps import extrusion, rectangle, sideways
from gearcad.parts.joints.figures import JointLoads, JointSizes
from gearcad.parts.joints.joint import LENGTHEN, Fastener, Joint, JointDuty, Seat, pressure_check
from gearcad.parts.joints.keyways import key_figures, keyed_hole, rate_flanks
from gearcad.standards.shafts import KeySection, flat_key, taper_key

SLOPE = 0.01


class _Wedge(Joint):
    holds_axially = True
    standard: ClassVar[str]

    key_entry: Annotated[Literal["top", "bottom"], Word] = parameter(
        "the end that the key is driven in from", "top"
    )

    def _key(self, bore: float) -> KeySection:
        return taper_key(bore)[0]

    def _entry(self, seat: Seat) -> tuple[float, int]:
        """The height of the keyway's deep end, and the way out of the hub from there."""
        return (seat.end, 1) if self.key_entry == "top" else (seat.start, -1)

    def settled(self, seat: Seat, duty: JointDuty) -> Self:
        return (
            self
            if keys_given(self, "key_entry")
            else self.replace(key_entry="top" if duty.free_end > 0 else "bottom")
        )

    def figures(self, seat: Seat) -> JointSizes:
        sizes = key_figures(seat, self._key(seat.bore))
        return replace(sizes, key_length=seat.length, key_entry=self.key_entry, taper="1:100")

    def find(self, seat: Seat) -> Iterator[Finding]:
        yield Note("a wedge key pushes the hub off center, so keep it for slow drives")

    def hole(self, seat: Seat, z: float) -> Outline:
        key = self._key(seat.bore)
        if SLOPE * seat.length > 0.8 * key.hub_depth:
            raise GearcadError(
                f"a keyway sloping 1:100 runs out in a hub {seat.length:g} mm long; "
                f"use one up to {at_most(0.8 * key.hub_depth / SLOPE):g} mm, or a parallel-key"
            )
        return keyed_hole(seat, key.width, key.hub_depth - SLOPE * abs(z - self._entry(seat)[0]))

    def corner_radius(self, seat: Seat) -> float:
        return 0.0

    def shaft_core(self, seat: Seat) -> float:
        return seat.bore - 2 * self._key(seat.bore).shaft_depth

    def _groove(self, seat: Seat, width: float) -> list[Body]:
        """A groove twice as long as the hub, so that the key can be laid in and driven home."""
        entry, out = self._entry(seat)
        low, high = sorted(
            (entry - out * seat.length, entry + out * (seat.length + self._overhang(seat)))
        )
        floor = seat.radius - self._key(seat.bore).shaft_depth
        return [sideways(rectangle(complex(floor, low), complex(seat.bore, high)), width)]

    def _overhang(self, seat: Seat) -> float:
        return 0.0

    def _side(self, seat: Seat) -> list[complex]:
        """The key's side view as `radius + i distance` out of the hub's deep end."""
        key = self._key(seat.bore)
        floor, roof = seat.radius - key.shaft_depth, seat.radius + key.hub_depth
        return [
            complex(floor, -seat.length),
            complex(roof - SLOPE * seat.length, -seat.length),
            roof,
            floor,
        ]

    def _body(self, seat: Seat, side: list[complex]) -> Body:
        entry, out = self._entry(seat)
        corners = [complex(point.real, entry + out * point.imag) for point in side[::out]]
        return sideways(polygon(corners), self._key(seat.bore).width)

    def fasteners(self, seat: Seat) -> list[Fastener]:
        key = self._key(seat.bore)
        name = (
            f"{self.standard} {key.width:g} × {key.height:g} × "
            f"{seat.length + self._overhang(seat) / 2:g}"
        )
        return [Fastener("key", name, self._body(seat, self._side(seat)))]


class TaperKey(_Wedge):
    kind = "taper-key"
    summary = "DIN 6886 sunk taper key, for bores over 6 up to 500 mm"
    standard = "DIN 6886"

    def length_for(self, seat: Seat, duty: JointDuty) -> float:
        # A longer hub has a shallower keyway, so the length is found in steps.
        length = math.ceil(super().length_for(seat, duty))
        longest = math.floor(0.8 * self._key(seat.bore).hub_depth / SLOPE)
        while length < longest and not self._carries(seat.lengthened(max(length, 1)), duty):
            length += 1
        return min(length, longest)

    def _carries(self, seat: Seat, duty: JointDuty) -> bool:
        return self.rate(seat, duty).findings.ok

    def rate(self, seat: Seat, duty: JointDuty) -> Rated[JointLoads]:
        """Friction is left out: the flanks must carry the torque if the wedge works loose."""
        key = self._key(seat.bore)
        heights = key.hub_depth - SLOPE * seat.length / 2, key.shaft_depth
        return rate_flanks(heights, seat.length, seat, duty, LENGTHEN)

    def shaft_cuts(self, seat: Seat) -> list[Body]:
        return self._groove(seat, self._key(seat.bore).width)


class GibHeadKey(TaperKey):
    kind = "gib-head-key"
    summary = "DIN 6887 taper key with a head to draw it by, for bores over 10 up to 110 mm"
    standard = "DIN 6887"

    def _key(self, bore: float) -> KeySection:
        key, head = taper_key(bore)
        if head is None:
            raise GearcadError(
                f"DIN 6887 covers bores over 10 up to 110 mm, not {bore:g} mm; use a taper-key"
            )
        return key

    def _overhang(self, seat: Seat) -> float:
        return 2 * self._key(seat.bore).height

    def _side(self, seat: Seat) -> list[complex]:
        key, head = taper_key(seat.bore)
        *nose, roof, floor = super()._side(seat)
        gap, crown = 1j * key.height, floor + (head or 0)
        return [
            *nose,
            roof + SLOPE * key.height + gap,
            crown + gap,
            crown + 2 * gap,
            floor + 2 * gap,
        ]


class FlatKey(_Wedge):
    kind = "flat-key"
    summary = "DIN 6883 taper key on a flat, for bores over 22 up to 150 mm"
    standard = "DIN 6883"

    friction: Number = parameter("coefficient of friction in the joint", 0.1, ge=0.01, le=1)

    def _key(self, bore: float) -> KeySection:
        return flat_key(bore, saddle=False)

    def find(self, seat: Seat) -> Iterator[Finding]:
        yield from super().find(seat)
        yield Caution(
            f"the {self.standard} sizes are from memory and unconfirmed; "
            "check them against the standard"
        )

    def rate(self, seat: Seat, duty: JointDuty) -> Rated[JointLoads]:
        """The wedge presses the hub against the far side of the shaft, and both places grip."""
        force = 1000 * duty.torque / (self.friction * seat.bore)
        pressure = force / (self._key(seat.bore).width * seat.length)
        note = Caveat("flat and saddle keys are rated by friction alone, which is an estimate")
        check = pressure_check("wedge pressure", "p = T / (μ d b l)", pressure, duty.pressure)
        return Rated(JointLoads(force=force, pressure=pressure), Findings([note, check]))

    def shaft_cuts(self, seat: Seat) -> list[Body]:
        return self._groove(seat, 2 * seat.bore)


class SaddleKey(FlatKey):
    kind = "saddle-key"
    summary = "DIN 6881 hollow taper key on the uncut shaft, for bores over 22 up to 150 mm"
    standard = "DIN 6881"

    def _key(self, bore: float) -> KeySection:
        return flat_key(bore, saddle=True)

    def shaft_cuts(self, seat: Seat) -> list[Body]:
        return []

    def _body(self, seat: Seat, side: list[complex]) -> Body:
        sunk = [point - (seat.radius / 2 if point.real == seat.radius else 0) for point in side]
        return (
            super()
            ._body(seat, sunk)
            .less(extrusion(circle(seat.radius), seat.start - 1, seat.end + 1))
        )
