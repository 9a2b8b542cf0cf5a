"""gearcad: from a load to finished drive parts.

The names in `__all__` are the public API. They load on first use, so that the import is instant.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gearcad.drive.train import Drive, design
    from gearcad.errors import GearcadError
    from gearcad.parts.bevel_gear import BevelGear
    from gearcad.parts.cutter import Cutter
    from gearcad.parts.gear import Gear
    from gearcad.parts.hub import Hub
    from gearcad.parts.process import Process
    from gearcad.parts.pulley import Pulley
    from gearcad.parts.rack import Rack
    from gearcad.parts.sprocket import Sprocket
    from gearcad.parts.worm import Worm
    from gearcad.parts.worm_wheel import WormWheel
    from gearcad.standards.chains import Chain
    from gearcad.writers.exporting import export, export_all
    from gearcad.writers.handover import to_cadquery, to_trimesh

__version__ = "0.1.0"

__all__ = [
    "BevelGear",
    "Chain",
    "Cutter",
    "Drive",
    "Gear",
    "GearcadError",
    "Hub",
    "Process",
    "Pulley",
    "Rack",
    "Sprocket",
    "Worm",
    "WormWheel",
    "design",
    "export",
    "export_all",
    "to_cadquery",
    "to_trimesh",
]

_HOMES = {
    "BevelGear": "parts.bevel_gear",
    "Rack": "parts.rack",
    "Worm": "parts.worm",
    "WormWheel": "parts.worm_wheel",
    "Chain": "standards.chains",
    "Cutter": "parts.cutter",
    "Drive": "drive.train",
    "Gear": "parts.gear",
    "GearcadError": "errors",
    "Hub": "parts.hub",
    "Process": "parts.process",
    "Pulley": "parts.pulley",
    "Sprocket": "parts.sprocket",
    "design": "drive.train",
    "export": "writers.exporting",
    "export_all": "writers.exporting",
    "to_cadquery": "writers.handover",
    "to_trimesh": "writers.handover",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gearcad' has no attribute {name!r}")
    return getattr(import_module(f"gearcad.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
