"""The cup that carries a turning ring gear on its shaft."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.figures import Figures, Inline
from gearcad.findings import Finding
from gearcad.inputs.values import Length, Switch, parameter, size
from gearcad.kernel.sweeps import cylinder
from gearcad.parts.hubs.hub_shape import HoleCircle, with_holes
from gearcad.parts.rim import Rim
from gearcad.parts.shape import Shape, SweptRing
from gearcad.parts.walls import Edge
from gearcad.parts.wheel import MountingFigures, Wheel


class DrumFigures(Figures):
    """`width` is the disc's, and `depth` runs from it to the ring's face."""

    outer_diameter: Length
    inner_diameter: Length
    width: Length
    depth: Length
    spigot_diameter: Length
    spigot_length: Length
    thread: str
    mounting: Inline[MountingFigures]


class Drum(Wheel):
    """A disc with a wall, whose spigot centers the ring. Tapped holes are drawn at full size."""

    kind = "drum"
    has_teeth = False

    width: Length = size("thickness of the disc", ...)
    inner_diameter: Length = size("inside the wall", ...)
    depth: Length = size("from the disc to the ring's face", ...)
    ring_diameter: Length = size("the ring's outside, which the spigot fits", ...)
    ring_width: Length = size("from that face to the heads of the screws", ...)
    spigot: Length = size("length and thickness of the lip around the ring", ...)
    opens_up: Switch = parameter("whether the ring is on its +z side", False)

    def _check(self) -> None:
        super()._check()
        self._check_mounting()

    @property
    def outer_diameter(self) -> float:
        """Over the spigot."""
        return self.ring_diameter + 2 * self.spigot

    @property
    def screw(self) -> float:
        """The size of its threads."""
        return self.bolt_diameter or 0.0

    @property
    def head_diameter(self) -> float:
        """Of a socket head screw, as ISO 4762 has it."""
        return 1.5 * self.screw + (self.screw <= 10)

    def height_of(self, reach: float) -> float:
        """The z that lies so far out from the disc toward the ring."""
        return self.width + reach if self.opens_up else -reach

    def _between(self, start: float, end: float) -> tuple[float, float]:
        low, high = sorted((self.height_of(start), self.height_of(end)))
        return low, high

    @property
    def _seat_radius(self) -> float:
        return (self.ring_diameter + self.manufacture.full_size(self.hole_allowance)) / 2

    def _rim(self) -> Rim:
        outer, inner, lip = (
            self.outer_diameter / 2,
            self.inner_diameter / 2,
            self.depth + self.spigot,
        )
        skins = (
            cylinder(outer, *self._between(-self.width, lip)),
            cylinder(inner, *self._between(0, self.depth)).flipped(),
            cylinder(self._seat_radius, *self._between(self.depth, lip)).flipped(),
        )
        return Rim(
            skins,
            None,
            self.width,
            core=inner,
            outer=outer,
            wall=0.0,
            flat_cut_misses="the wall and the spigot",
        )

    def _bolt_room(self) -> tuple[Edge, Edge]:
        outside = Edge("the spigot", self.ring_diameter / 2, way_out="a larger outer_diameter")
        return Edge("the inside", self.inner_diameter / 2), outside

    @property
    def _bolt_hole(self) -> float:
        return self.screw

    def _shape(self) -> Shape:
        """The room that it sweeps takes in the heads of its screws."""
        assert self.bolt_circle
        shape, outer, top = self._bare_shape(), self.rim.outer, self.depth + self.ring_width
        heads = [(self.bolt_circle + side * self.head_diameter) / 2 for side in (1, -1)]
        swept = (
            SweptRing(outer, *self._between(0, self.depth), self.rim.core),
            SweptRing(
                outer, *self._between(self.depth, self.depth + self.spigot), self._seat_radius
            ),
            SweptRing(heads[0], *self._between(top, top + self.screw), heads[1]),
        )
        through = self._between(-self.width, self.depth)
        holes = HoleCircle(self.bolts, self.screw, self.bolt_circle, *through)
        return with_holes(replace(shape, envelope=(*shape.envelope, *swept)), holes)

    @property
    def description(self) -> str:
        """A line for parts lists."""
        return f"drum ⌀{self.outer_diameter:g}, with {self.bolts} holes tapped M{self.screw:g}"

    @property
    def sizes(self) -> DrumFigures:
        """Those of its cup, its holes and its hub."""
        return DrumFigures(
            outer_diameter=self.outer_diameter,
            inner_diameter=self.inner_diameter,
            width=self.width,
            depth=self.depth,
            spigot_diameter=self.ring_diameter,
            spigot_length=self.spigot,
            thread=f"M{self.screw:g}",
            mounting=self._mounting,
        )

    def _find(self) -> Iterator[Finding]:
        yield from self._find_bore_chamfer_only()
        yield from super()._find()
