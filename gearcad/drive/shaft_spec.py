"""The tables of a design file that concern its shafts: all of them, and each by itself."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from gearcad.errors import GearcadError
from gearcad.formulas.shafts import KEYED_STRESS, UNKEYED_STRESS, shaft_diameter
from gearcad.inputs.values import (
    Force,
    Fraction,
    Length,
    Number,
    Stress,
    Text,
    Value,
    Word,
    chosen,
    keys_given,
    parameter,
    refuse_idle,
    size,
)
from gearcad.standards.bearing_series import bearing_named
from gearcad.standards.bearings import Bearing
from gearcad.standards.shaft_ends import Motor, find_motor

_OF_BEARINGS = (
    *("rod", "bearings", "walls"),
    *("minimum_fatigue_safety", "minimum_static_safety", "gear_deflection"),
)


def _pair(value: Any) -> Any:
    names = list(value) if isinstance(value, list | tuple) else [value]
    if len(names) not in (1, 2):
        raise GearcadError(f"a shaft has two bearings, not {len(names)}; name one for both, or two")
    return names[0], names[-1]


_Pair = Annotated[tuple[Text, Text], BeforeValidator(_pair)]


class _Supported(Value):
    """The keys that hold for one shaft, or for all that do not have their own."""

    bearings: _Pair | None = parameter(
        "one designation for both bearings, or two by rising z; chosen when left out", None
    )
    rod: Length | None = size("the diameter of a plain rod that serves as the shaft")

    def _check(self) -> None:
        pair = self.named_bearings
        if pair and (pair[0].kind == "tapered") != (pair[1].kind == "tapered"):
            raise GearcadError(
                f"bearings: {' and '.join(self.bearings or ())} are no pair, since tapered rollers "
                "push each other apart; make both tapered, or neither"
            )
        for bearing in pair if pair and self.rod else ():
            if abs(bearing.bore - (self.rod or 0)) > 1e-6:
                raise GearcadError(
                    f"the bearing {bearing.designation} has a bore of {bearing.bore:g} mm, which "
                    f"does not fit a rod of {self.rod:g} mm; leave one of them out"
                )

    @property
    def named_bearings(self) -> tuple[Bearing, Bearing] | None:
        """By rising z."""
        return self.bearings and (bearing_named(self.bearings[0]), bearing_named(self.bearings[1]))


class ShaftSpec(_Supported):
    """A `[[shaft]]` table. There is one for each shaft from the input on, and then for idlers."""

    end_diameter: Length | None = parameter(
        "of the end that takes a coupling; the least standard one when left out", None, ge=3, le=500
    )
    end_side: Annotated[Literal["top", "bottom"], Word] | None = parameter(
        "where that end stands; top is +z", None
    )
    radial_load: Force = parameter("from outside, at the middle of its end", 0.0, ge=0, le=1e8)
    motor: Text | None = parameter(
        "an IEC frame or a NEMA size, whose own shaft carries the first wheel", None
    )

    def _check(self) -> None:
        super()._check()
        if self.named_motor:
            others = (key for key in type(self).model_fields if key != "motor")
            refuse_idle(self, "on a motor's own shaft", *others)
        if self.rod:
            refuse_idle(self, "on a rod, which has one diameter", "end_diameter")

    @property
    def named_motor(self) -> Motor | None:
        """The one that carries the first wheel."""
        return find_motor(self.motor) if self.motor else None


class Shafts(_Supported):
    """The `[shafts]` table."""

    method: Annotated[Literal["din743", "torsion"], Word] = chosen(
        "din743 puts shafts on bearings; torsion gives plain bars, as a stress does", str
    )
    stress: Stress | None = parameter(
        "allowed torsion stress of plain bars; left out, 20 under a hub and 40 beside teeth",
        None,
        ge=0.1,
        le=1000,
    )
    hollow: Fraction = parameter("inner diameter over the smallest outer one", 0.0, ge=0, le=0.9)
    material: Text = parameter("of shafts that have no teeth cut into them", "C45")
    walls: Annotated[Literal["common", "separate"], Word] | None = parameter(
        "whether parallel shafts have their bearings in the same two walls; where they can", None
    )
    minimum_fatigue_safety: Number = parameter("by DIN 743, which asks for 1.2", 1.5, ge=1, le=10)
    minimum_static_safety: Number = parameter("against yield at the peak", 1.2, ge=1, le=10)
    gear_deflection: Number = parameter(
        "the most that a shaft may give under a gear, in modules", 0.02, ge=1e-4, le=1
    )

    def _check(self) -> None:
        super()._check()
        if self.method == "din743":
            refuse_idle(self, 'with method = "din743"; leave one of them out', "stress")
        if self.method == "torsion" or self.stress:
            reason = "on shafts that are sized for torsion alone; leave out stress and method"
            refuse_idle(self, reason, *_OF_BEARINGS)

    @property
    def asks_for_bearings(self) -> bool:
        """Whether it has a key that only shafts on bearings have a use for."""
        return bool(keys_given(self, *_OF_BEARINGS))

    @property
    def on_bearings(self) -> bool:
        """Whether shafts are real ones, with bearings and ends."""
        return self.method == "din743"

    def allowed(self, in_one_piece: bool = False) -> float:
        """The torsion stress under a hub, or beside a wheel that is cut into the shaft."""
        return self.stress or (UNKEYED_STRESS if in_one_piece else KEYED_STRESS)

    def required(self, torque: float | None, in_one_piece: bool = False) -> float | None:
        """The diameter that a torque needs, in mm, if there is a torque."""
        return shaft_diameter(torque, self.allowed(in_one_piece), self.hollow) if torque else None
