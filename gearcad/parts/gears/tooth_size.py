"""The size and form of a tooth, and the ways in which they may be given."""

import math
from typing import Any

from gearcad.errors import GearcadError
from gearcad.inputs.values import (
    Angle,
    Length,
    Number,
    Value,
    as_given,
    chosen,
    keys_given,
    parameter,
)
from gearcad.parts.gears.cutter import AnyCutter, cutting_angle, default_cutter
from gearcad.parts.gears.stub_teeth import gather_stub
from gearcad.parts.shape import MESH_TOLERANCE
from gearcad.standards.shafts import INCH

MODULES = (0.05, 100.0)


def mesh_tolerance(module: float) -> float:
    """In mm. Small teeth need a finer mesh than the usual one."""
    return min(MESH_TOLERANCE, module / 200)


class ToothSize(Value):
    """The keys that give a tooth's size and form, in a part or in a stage."""

    module: Length = chosen("normal module", ge=MODULES[0], le=MODULES[1])
    transverse_module: Length | None = parameter("the size as a transverse module", None, gt=0)
    dp: Number | None = parameter(
        "the size as a normal diametral pitch, in teeth per inch; 12/14 is a stub tooth", None, gt=0
    )
    pressure_angle: Angle = chosen("normal pressure angle; the cutter's when left out", ge=5, le=45)
    cutter: AnyCutter = chosen("iso53-a to iso53-d, or a cutter file", default_cutter)

    @classmethod
    def _gather(cls, given: dict[str, Any]) -> dict[str, Any]:
        return super()._gather(gather_stub(given))


def settled_size(owner: Value, helix: float = 0.0, required: bool = False) -> dict[str, float]:
    """The normal `module` and `pressure_angle` of a value that has the keys of `ToothSize`.

    Where no size is given or `required`, the module is 0.
    """
    keys = ToothSize(**as_given(owner, *ToothSize.model_fields))
    given = keys_given(keys, "module", "transverse_module", "dp")
    if required and not given:
        raise GearcadError("the tooth size is missing; give module, transverse_module or dp")
    if len(given) > 1:
        raise GearcadError(f"{given[0]} and {given[1]} both give the tooth size; keep one")
    module = keys.module
    if keys.dp:
        module = INCH / keys.dp
    elif keys.transverse_module:
        module = keys.transverse_module * math.cos(math.radians(helix))
    if given and not MODULES[0] <= module <= MODULES[1]:
        raise GearcadError(
            f"{given[0]} gives a module of {module:.4g}; "
            f"use one of {MODULES[0]:g} to {MODULES[1]:g}"
        )
    angle = cutting_angle(keys.cutter, keys.pressure_angle or None)
    return {"module": module, "pressure_angle": angle}


def tooth_keys(owner: ToothSize, module: float) -> dict[str, Any]:
    """The keys that a table lacks to fix the size and form of its teeth."""
    is_open = not keys_given(owner, "dp", "transverse_module")
    # At another angle the default cutter's tip adapts, which a named one is warned of.
    cutter = {"cutter": owner.cutter} if owner.pressure_angle == 20 else {}
    return {"module": module if is_open else None, "pressure_angle": owner.pressure_angle} | cutter
