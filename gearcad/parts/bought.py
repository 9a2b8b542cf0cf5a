"""Round things that are bought, drawn just well enough to show the room that they take."""

from dataclasses import dataclass
from functools import cache

from gearcad.kernel.body import Body
from gearcad.kernel.curves import Line, polyline
from gearcad.kernel.sweeps import revolved
from gearcad.parts.shape import Shape, SweptRing
from gearcad.standards.bearings import Bearing
from gearcad.standards.tables import Row


@dataclass(frozen=True)
class Bought:
    """A solid of revolution about z, under its standard name.

    Its `corners` are `radius + i z`, counterclockwise. With none on the axis it is a ring.
    """

    kind: str
    description: str
    corners: tuple[complex, ...]

    @property
    def full_size_shape(self) -> Shape:
        """Equal things share one, so that it is built once."""
        return _shape(self.corners)


@cache
def _shape(corners: tuple[complex, ...]) -> Shape:
    sides = polyline([*corners, corners[0]])
    off_axis = [side for side in sides if not isinstance(side, Line) or side.start.real > 0]
    radii, heights = [c.real for c in corners], [c.imag for c in corners]
    envelope = SweptRing(max(radii), min(heights), max(heights), min(radii))
    return Shape(Body((revolved(off_axis),)), envelope=(envelope,))


def ring(kind: str, description: str, bore: float, outer: float, width: float) -> Bought:
    """A plain one from z = 0 up. With a `bore` of 0 it is a pin."""
    inner, rim, top = bore / 2, outer / 2, 1j * width
    return Bought(kind, description, (inner + 0j, rim + 0j, rim + top, inner + top))


def bearing_ring(bearing: Bearing) -> Bought:
    """Of true size from z = 0 up, with the chamfers that clear the fillets at its shoulders."""
    inner, outer, top = bearing.bore / 2, bearing.outer_diameter / 2, 1j * bearing.width
    edge = min(bearing.fillet, (outer - inner) / 4)
    corners = (
        *(inner + edge + 0j, outer - edge + 0j, outer + 1j * edge, outer + top - 1j * edge),
        *(outer - edge + top, inner + edge + top, inner + top - 1j * edge, inner + 1j * edge),
    )
    return Bought("bearing", bearing.designation, corners)


def circlip_name(clip: Row) -> str:
    """Of a row of DIN 471."""
    return f"DIN 471 {clip['shaft_mm']:g} × {clip['ring_thickness_mm']:g}"


def circlip_ring(clip: Row) -> Bought:
    """In its groove. Its outside is an estimate of its back, without the lugs."""
    outer = clip["groove_diameter_mm"] + 2 * (0.07 * clip["shaft_mm"] + 0.7)
    sizes = clip["groove_diameter_mm"], outer, clip["ring_thickness_mm"]
    return ring("circlip", circlip_name(clip), *sizes)
