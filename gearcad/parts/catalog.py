"""The parts that can be asked for by name, in a command or a table."""

from importlib import import_module

from gearcad.errors import unknown
from gearcad.inputs.values import word_of
from gearcad.parts.part import Part

PARTS = {
    "gear": "gear.Gear",
    "rack": "rack.Rack",
    "bevel": "bevel_gear.BevelGear",
    "worm": "worm.Worm",
    "worm-wheel": "worm_wheel.WormWheel",
    "sprocket": "sprocket.Sprocket",
    "pulley": "pulley.Pulley",
    "hub": "wheel.Collar",
    "coupon": "coupon.Coupon",
}


def part_model(kind: str) -> type[Part]:
    if word_of(kind) not in PARTS:
        raise unknown("kind", kind, PARTS)
    module, name = PARTS[str(word_of(kind))].split(".")
    model: type[Part] = getattr(import_module(f"gearcad.parts.{module}"), name)
    return model
