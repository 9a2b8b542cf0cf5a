"""The assembly, meshed once, as a picture and as the data that `viewer.js` turns."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.drive.layout.assembly import Item
from gearcad.errors import GearcadError
from gearcad.solids.mesh import Mesh, build_mesh
from gearcad.writers.pictures import png
from gearcad.writers.pictures.palette import colors
from gearcad.writers.pictures.shading import OBLIQUE, shade

_SIZE = (760, 680)
_MOST_TRIANGLES = 400_000
"""Some 7 MB of page. A drive that has more gets the picture alone."""
_STEPS = 2**16 - 1


@dataclass(frozen=True)
class Model:
    """`picture` is a PNG in base64. `scene` holds numbers and base64 only, and no names."""

    picture: str
    scene: dict[str, Any] | None

    @classmethod
    def of(cls, items: Sequence[Item]) -> "Model | None":
        """A drive with a part too large to mesh has none, and can still be reported on."""
        bodies = {id(item.body): item for item in items}
        reach = max(item.body.reach for item in bodies.values())
        try:
            meshes = {key: _coarse(item, reach) for key, item in bodies.items()}
        except GearcadError:
            return None
        placed = [meshes[id(item.body)].placed(item.placement) for item in items]
        image = shade(placed, colors(items), _SIZE)
        is_small = sum(len(mesh.triangles) for mesh in meshes.values()) <= _MOST_TRIANGLES
        return cls(_text(png.encoded(image)), _scene(items, meshes, placed) if is_small else None)


def _coarse(item: Item, reach: float) -> Mesh:
    """To a third of a pixel or so. A thin wall may not bear that, and is meshed as for a file."""
    try:
        tolerance = min(reach / 2000, item.body.reach / 400)
        return build_mesh(item.body, max(item.mesh_tolerance, tolerance))
    except GearcadError:
        return build_mesh(item.body, item.mesh_tolerance)


def _scene(items: Sequence[Item], meshes: dict[int, Mesh], placed: list[Mesh]) -> dict[str, Any]:
    """It lies about the origin within a radius of 1, and is first seen as the picture shows it."""
    seen = OBLIQUE.apply(np.vstack([mesh.vertices for mesh in placed]))
    low, high = seen.min(axis=0), seen.max(axis=0)
    middle = OBLIQUE.inverse().apply((low + high)[None] / 2)[0]
    radius = np.linalg.norm(seen - (low + high) / 2, axis=1).max()
    numbers, parts = {key: number for number, key in enumerate(meshes)}, []
    for item, color in zip(items, colors(items), strict=True):
        matrix = item.placement.matrix
        place = np.column_stack([matrix[:3, :3], matrix[:3, 3] - middle]) / radius
        parts.append(
            {
                "mesh": numbers[id(item.body)],
                "place": [float(f"{number:.7g}") for number in place.round(12).T.ravel()],
                "color": color,
                "plate": item.kind == "side-plate",
            }
        )
    return {
        "meshes": [_packed(mesh) for mesh in meshes.values()],
        "parts": parts,
        "view": OBLIQUE.matrix[:3, :3].round(6).T.ravel().tolist(),
        "half": ((high - low)[:2] / 2 / radius).round(6).tolist(),
    }


def _packed(mesh: Mesh) -> dict[str, Any]:
    """A vertex is `low` + `size` × three 16-bit fractions. Indices are 16-bit, unless `wide`."""
    low, size = mesh.vertices.min(axis=0), np.ptp(mesh.vertices, axis=0)
    is_wide = len(mesh.vertices) > _STEPS
    return {
        "low": low.round(6).tolist(),
        "size": size.round(6).tolist(),
        "vertices": _text(np.rint((mesh.vertices - low) / size * _STEPS).astype("<u2").tobytes()),
        "triangles": _text(mesh.triangles.astype("<u4" if is_wide else "<u2").tobytes()),
        "wide": is_wide,
    }


def _text(content: bytes) -> str:
    return base64.b64encode(content).decode()
