"""A tube that keeps two things apart."""

from gearcad.figures import Figures
from gearcad.inputs.values import Length, size
from gearcad.kernel.body import Body
from gearcad.kernel.curves import circle
from gearcad.kernel.sweeps import cylinder
from gearcad.parts.part import Part
from gearcad.parts.shape import Shape, SweptRing


class SpacerFigures(Figures):
    """A flange lets it press on a hub with one end, and on an inner ring alone with the other."""

    bore: Length
    outer_diameter: Length
    length: Length
    flange_diameter: Length | None = None
    flange_length: Length | None = None


class Spacer(Part):
    """It stands on z = 0, and any flange with it."""

    kind = "spacer"
    has_teeth = False

    bore: Length = size("diameter of the hole", ...)
    outer_diameter: Length = size("diameter of the tube", ...)
    length: Length = size("from face to face", ...)
    flange_diameter: Length | None = size("diameter of a flange at one end")
    flange_length: Length | None = size("its length")

    def _shape(self) -> Shape:
        hole = (self.bore + self.manufacture.full_size(self.hole_allowance)) / 2
        rings = [SweptRing(self.outer_diameter / 2, self.flange_length or 0, self.length, hole)]
        if self.flange_diameter and self.flange_length:
            rings.insert(0, SweptRing(self.flange_diameter / 2, 0, self.flange_length, hole))
        skins = [cylinder(ring.radius, ring.bottom, ring.top) for ring in rings]
        body = Body((*skins, cylinder(hole, 0, self.length).flipped()))
        is_flat = self.manufacture.is_cut_flat and not rings[1:]
        contours = (circle(rings[0].radius), circle(hole)) if is_flat else ()
        return Shape(body, contours, tuple(rings))

    @property
    def description(self) -> str:
        """A line for parts lists."""
        flange = f"/{self.flange_diameter:g}" if self.flange_diameter else ""
        return f"spacer ⌀{self.bore:g} × ⌀{self.outer_diameter:g}{flange} × {self.length:g}"

    @property
    def sizes(self) -> SpacerFigures:
        """As they were given."""
        return SpacerFigures(
            bore=self.bore,
            outer_diameter=self.outer_diameter,
            length=self.length,
            flange_diameter=self.flange_diameter,
            flange_length=self.flange_length,
        )
