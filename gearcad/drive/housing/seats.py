"""The seat of each bearing in its plate."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearcad.drive.fitting import Fitting
from gearcad.drive.housing.moving import center_of
from gearcad.drive.housing.stack import Stack
from gearcad.drive.line_up import Layout
from gearcad.drive.shafting.places import inset_of
from gearcad.errors import GearcadError
from gearcad.kernel.body import Placement
from gearcad.parts import bought
from gearcad.parts.housing.features import Hole, hole_at
from gearcad.parts.shafts.spacer import Spacer
from gearcad.standards.bearings import Bearing
from gearcad.standards.shaft_ends import bore_circlips
from gearcad.standards.tables import Row

_THINNEST_RING = 0.3
"""In mm. Less room than this behind a bearing is left as end float."""


@dataclass(frozen=True)
class Seat:
    """In the assembly's coordinates."""

    name: str
    """The bearing's own."""
    bearing: Bearing
    center: complex
    side: int
    """-1 in the lower plate, and +1 in the upper."""
    face: float
    """The height of the plane that the plates' inner faces are measured from."""
    is_clipped: bool
    """Whether a circlip holds it on the inside too, for which it lies deeper than that plane."""

    @property
    def depth(self) -> float:
        """From that plane to its outer face."""
        return self.bearing.width + inset_of(self.bearing) * self.is_clipped

    @property
    def _clip(self) -> Row:
        if clip := bore_circlips().get(self.bearing.outer_diameter):
            return clip
        raise GearcadError(f"DIN 472 has no circlip for {self.name}; use balls or tapered rollers")

    @property
    def opening(self) -> float:
        """The diameter of the hole in its shoulder, which leaves the inner ring free.

        The catalog's largest leaves a small ball bearing too narrow a ledge for a print or a cut.
        """
        bearing, most = self.bearing, self.bearing.housing_shoulder
        if bearing.kind != "ball":
            return most
        return min(most, max(most - 1, (bearing.bore + bearing.outer_diameter) / 2))

    def hole(self, stack: Stack, in_retainer: bool) -> Hole:
        """A pocket, or else a bore through one plate and an opening in the other."""
        bore = self.bearing.outer_diameter
        if in_retainer:
            return hole_at(self.center, self.name, "opening", self.opening)
        if stack.retainer:
            return hole_at(self.center, self.name, "bearing", bore, class_="H7")
        pocket = bore, self.depth - stack.proud + stack.play
        hole = hole_at(self.center, self.name, "bearing", self.opening, pocket, "H7")
        if not self.is_clipped:
            return hole
        width = self._clip["groove_width_mm"]
        sizes = {"groove_diameter": self._clip["groove_diameter_mm"], "groove_width": width}
        return replace(hole, **sizes, groove_start=round(inset_of(self.bearing) - width, 6))

    def rings(self, stack: Stack, making: Mapping[str, Any]) -> Iterator[Fitting]:
        """Its circlip, or the ring that fills a through bore behind a narrow bearing."""
        if self.is_clipped:
            groove, thickness = self._clip["groove_diameter_mm"], self._clip["ring_thickness_mm"]
            name = f"DIN 472 {self.bearing.outer_diameter:g} × {thickness:g}"
            end = self.face + self.side * inset_of(self.bearing)
            place = Placement().moved(self.center, end - thickness * (self.side > 0))
            clip = bought.ring("circlip", name, self.opening, groove, thickness)
            yield Fitting(f"{self.name}-circlip", clip, (place,))
        length = round(stack.thickness - stack.grip(self.bearing) - stack.play, 6)
        if stack.retainer and length >= _THINNEST_RING:
            name, outer = f"{self.name}-ring", self.bearing.outer_diameter - 0.2
            ring = Spacer(
                name=name, bore=self.opening, outer_diameter=outer, length=length, **making
            )
            end = self.face + self.side * (stack.proud + stack.thickness)
            yield Fitting(
                name, ring, (Placement().moved(self.center, end - length * (self.side > 0)),)
            )


def seats_of(layout: Layout) -> Iterator[Seat]:
    """From the input on."""
    for line in layout.lines:
        supports = line.supported.supports if line.supported else ()
        rise, center = float(line.placement.matrix[2, 3]), center_of(line.placement)
        for support, side, fitting in zip(supports, (-1, 1), line.fittings, strict=False):
            face = rise + (support.start if side > 0 else support.end)
            face -= side * inset_of(support.bearing) * (not support.stops)
            yield Seat(fitting.name, support.bearing, center, side, face, not support.stops)
