"""The tables of a design file that concern the whole drive: its load and its shafts."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from gearcad.errors import GearcadError
from gearcad.formulas.shafts import KEYED_STRESS, UNKEYED_STRESS, shaft_diameter
from gearcad.inputs.values import (
    Celsius,
    Fraction,
    Hours,
    Number,
    Power,
    Speed,
    Stress,
    Switch,
    Text,
    Torque,
    Value,
    Word,
    chosen,
    keys_given,
    parameter,
    refuse_idle,
    word_of,
)

DEFAULT_LIFE = 20_000.0
SHOCK_KEYS = ("driver_shock", "driven_shock", "application_factor")
_ISO_NAMES: dict[object, str] = {"uniform": "smooth", "light": "slight"}


def _shock_class(value: object) -> object:
    return _ISO_NAMES.get(word_of(value), word_of(value)) if isinstance(value, str) else value


Shock = Annotated[Literal["smooth", "slight", "moderate", "heavy"], BeforeValidator(_shock_class)]


class Load(Value):
    """The `[load]` table: what comes in at the first shaft, and how."""

    power: Power | None = parameter("input power", None, ge=1e-9, le=1e6)
    torque: Torque | None = parameter("input torque, in place of power", None, ge=1e-9, le=1e9)
    speed: Speed = parameter("input speed", ge=1e-4, le=1e6)
    output_speed: Speed | None = parameter("in place of the overall ratio", None, ge=1e-4, le=1e6)
    life: Hours = parameter("running hours", DEFAULT_LIFE, ge=1e-3, le=1e7)
    driver_shock: Shock = parameter("of the motor", "smooth")
    driven_shock: Shock = chosen(
        "of the machine; for gears, slight when left out", lambda: "smooth"
    )
    application_factor: Number | None = parameter(
        "K_A, in place of the shock classes", None, ge=1, le=10
    )
    peak_factor: Number | None = parameter(
        "a rare peak torque over the nominal one; twice K_A when left out", None, ge=1, le=100
    )
    reversing: Switch = parameter("whether the load often changes its direction", False)
    temperature: Celsius = parameter("ambient temperature, for plastic gears", 20.0, ge=-50, le=150)

    def _check(self) -> None:
        if self.power and self.torque:
            raise GearcadError("power and torque both give the load; keep one")
        if self.application_factor:
            refuse_idle(self, "when application_factor is given", "driver_shock", "driven_shock")

    @property
    def tells_its_shocks(self) -> bool:
        """Whether it has a shock class, or the factor that follows from them."""
        return bool(keys_given(self, *SHOCK_KEYS))


class Shafts(Value):
    """The `[shafts]` table."""

    method: Annotated[Literal["torsion"], Word] = parameter("how they are sized", "torsion")
    stress: Stress | None = parameter(
        "allowed torsion stress; left out, 20 under a hub and 40 beside teeth that are cut in",
        None,
        ge=0.1,
        le=1000,
    )
    hollow: Fraction = parameter("inner diameter over outer diameter", 0.0, ge=0, le=0.9)
    material: Text = parameter("the shafts' material, for the pressure in joints", "C45")

    def allowed(self, in_one_piece: bool = False) -> float:
        """The torsion stress under a hub, or beside a wheel that is cut into the shaft."""
        return self.stress or (UNKEYED_STRESS if in_one_piece else KEYED_STRESS)

    def required(self, torque: float | None, in_one_piece: bool = False) -> float | None:
        """The diameter that a torque needs, in mm, if there is a torque."""
        return shaft_diameter(torque, self.allowed(in_one_piece), self.hollow) if torque else None
