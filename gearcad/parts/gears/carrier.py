"""A simple planet carrier: a disc with a pin for each planet."""

import math
from collections.abc import Iterator
from typing import Any

from gearcad.figures import Figures, Inline
from gearcad.findings import Caveat, Finding
from gearcad.inputs.values import Count, Length, Switch, parameter, size
from gearcad.kernel.body import Skin
from gearcad.kernel.curves import circle, turn
from gearcad.kernel.sweeps import cylinder, prism
from gearcad.parts.rim import Rim
from gearcad.parts.wheel import MountingFigures, Wheel


class CarrierFigures(Figures):
    """`width` is the disc's."""

    outer_diameter: Length
    width: Length
    planets: int
    pin_circle: Length
    pin_diameter: Length
    pin_length: Length
    mounting: Inline[MountingFigures]


class Carrier(Wheel):
    """The first pin is on +x."""

    kind = "carrier"
    has_teeth = False

    width: Length = size("thickness of the disc", ...)
    planets: Count = parameter("number of pins", ge=1)
    pin_circle: Length = size("diameter of the circle of pins", ...)
    pin_diameter: Length = size("diameter of the pins", ...)
    pin_length: Length = size("how far they stand out", ...)
    pins_up: Switch = parameter("whether they stand on the +z face", False)

    @classmethod
    def _gather(cls, given: dict[str, Any]) -> dict[str, Any]:
        return given  # its pin_diameter is its own, and not a joint's

    def _check(self) -> None:
        super()._check()
        self._check_mounting()

    @property
    def outer_diameter(self) -> float:
        """Of the disc, which leaves 0.3 of a pin outside each."""
        return self.pin_circle + 1.6 * self.pin_diameter

    def _rim(self) -> Rim:
        radius, pin = self.outer_diameter / 2, circle(self.pin_diameter / 2, self.pin_circle / 2)
        foot = self.width if self.pins_up else -self.pin_length
        pins = Skin(prism(pin, foot, foot + self.pin_length).patches, self.planets)
        return Rim(
            (cylinder(radius, 0, self.width), pins),
            None,
            self.width,
            core=(self.pin_circle - self.pin_diameter) / 2,
            outer=radius,
            wall=0.0,
            back=radius - 0.5,
            flat_cut_misses="the pins",
            pitch_circle=self.pin_circle,
            pins=tuple(pin.moved(turn(math.tau * n / self.planets)) for n in range(self.planets)),
        )

    @property
    def description(self) -> str:
        """A line for parts lists."""
        return f"carrier with {self.planets} pins ⌀{self.pin_diameter:g}"

    @property
    def sizes(self) -> CarrierFigures:
        """Those of its disc, its pins and its hub."""
        return CarrierFigures(
            outer_diameter=self.outer_diameter,
            width=self.width,
            planets=self.planets,
            pin_circle=self.pin_circle,
            pin_diameter=self.pin_diameter,
            pin_length=self.pin_length,
            mounting=self._mounting,
        )

    def _find_in_pins(self) -> Iterator[Finding]:
        yield Caveat(
            "the carrier is a simple one whose disc, pins and planet bearings are not rated"
        )

    def _find(self) -> Iterator[Finding]:
        yield from self._find_in_pins()
        yield from self._find_bore_chamfer_only()
        yield from super()._find()
