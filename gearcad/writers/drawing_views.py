"""The plane shapes of a drawing, cut from the part itself."""

import math
from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold, OpType

from gearcad.kernel.body import Placement, Skin
from gearcad.kernel.curves import Floats, Points
from gearcad.parts.part import Part
from gearcad.solids.mesh import build_mesh

_AXIS_ACROSS = Placement(np.array([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1.0]]))
"""Puts the part's z along the page and its x up it."""


@dataclass(frozen=True)
class Section:
    """A cut along the axis as `z + i x`. By convention, teeth are outlined but not hatched."""

    hatched: list[Points]
    teeth: list[Points]


class Views:
    """Of a part at its full size, whatever scale its files have."""

    def __init__(self, part: Part) -> None:
        self.shape = part._shape()
        self._part, self._fine = part, max(self.shape.mesh_tolerance, self.shape.body.reach / 8000)
        self._mesh = build_mesh(self.shape.body, self._fine)
        self.low, self.high = self._mesh.vertices.min(axis=0), self._mesh.vertices.max(axis=0)

    def along_axis(self, placement: Placement | None = None) -> Section:
        solid: Manifold = self._mesh.placed(
            _AXIS_ACROSS if placement is None else placement.within(_AXIS_ACROSS)
        ).manifold()
        teeth = self._teeth()
        cut = solid.slice(0.0) - teeth.offset(2 * self._fine, JoinType.Miter)
        return Section(
            _loops(cut.offset(-self._fine).offset(self._fine, JoinType.Miter)), _loops(teeth)
        )

    def across(self, height: float) -> list[Points]:
        return _loops(self._mesh.manifold().slice(height))

    def silhouette(self) -> list[Points]:
        return _loops(self._mesh.manifold().project().simplify(self._fine))

    def _teeth(self) -> CrossSection:
        """The space that the teeth sweep as they turn, on both sides of the axis."""
        sides = [
            CrossSection([loop]) for skin in self._part._toothed_skins() for loop in _swept(skin)
        ]
        zone = CrossSection.batch_boolean(sides, OpType.Add).offset(self._fine, JoinType.Miter)
        zone = zone.offset(-3 * self._fine, JoinType.Miter).offset(2 * self._fine, JoinType.Miter)
        return (zone + zone.mirror((0, 1))).simplify(self._fine / 2)


def _swept(skin: Skin) -> list[Floats]:
    t = np.linspace(0, 1, 17)
    loops = []
    for patch in skin.patches:
        grid = patch.grid(t, t)
        border = np.vstack([grid[:, 0], grid[-1], grid[::-1, -1], grid[0, ::-1]])
        loop = np.column_stack([border[:, 2], np.hypot(border[:, 0], border[:, 1])])
        loops += [loop, loop[::-1].copy()]  # only the one that runs counterclockwise is filled
    return loops


def _loops(region: CrossSection) -> list[Points]:
    return [loop[:, 0] + 1j * loop[:, 1] for loop in region.to_polygons()]


def standard_scale(room: float) -> float:
    """The largest ISO 5455 scale, 1, 2 or 5 times a power of ten, that is at most `room`."""
    decade = 10.0 ** math.floor(math.log10(room))
    return decade * max(step for step in (1, 2, 5) if step * decade <= room * (1 + 1e-9))
