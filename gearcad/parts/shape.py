"""A part's geometry, as the builders, the drawings and the collision check take it."""

from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.kernel.body import Body, Skin
from gearcad.kernel.curves import Outline
from gearcad.kernel.volume import volume

MESH_TOLERANCE = 0.01
"""How far a mesh may lie from the true surface, in mm, unless the teeth are small."""


@dataclass(frozen=True)
class SweptRing:
    """A ring of space about the part's axis that the part sweeps as it turns."""

    radius: float
    bottom: float
    top: float
    inner: float = 0.0

    @property
    def length(self) -> float:
        """Along the axis."""
        return self.top - self.bottom


@dataclass(frozen=True)
class Shape:
    """A body, and what else can be known of it without building it."""

    body: Body
    contours: tuple[Outline, ...] = ()
    """What a flat cut follows: the outer contour and then the holes, at z = 0."""
    envelope: tuple[SweptRing, ...] = ()
    mesh_tolerance: float = MESH_TOLERANCE
    flat_cut_misses: str = ""
    """What the contours leave out, if the part is more than their extrusion."""
    teeth: tuple[Skin, ...] = ()
    """What a drawing's section outlines rather than cuts."""
    known_volume: float | None = None
    """In mm³, for a body that `volume` does not suit."""

    @cached_property
    def volume(self) -> float:
        """In mm³."""
        return self.known_volume or volume(self.body)

    def scaled(self, scale: float) -> "Shape":
        """The shape of a model's files. Envelope and teeth stay at full size, where they serve."""
        if scale == 1:
            return self
        contours = tuple(contour.moved(scale) for contour in self.contours)
        tolerance = self.mesh_tolerance * min(scale, 1)
        return replace(
            self,
            body=self.body.scaled(scale),
            contours=contours,
            mesh_tolerance=tolerance,
            known_volume=self.known_volume and self.known_volume * scale**3,
        )
