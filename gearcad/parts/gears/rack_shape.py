"""The section of a rack, and the body that it makes across the width."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gearcad.kernel.body import Body
from gearcad.kernel.curves import Curve, Line, Outline, Trace, circle, mirror_image, polyline
from gearcad.kernel.hobbing import RackTooth
from gearcad.kernel.merging import absorb
from gearcad.kernel.precision import SHORT
from gearcad.kernel.sweeps import extrusion, loft, prism, rectangle
from gearcad.kernel.volume import volume
from gearcad.parts.gears.tooth_size import mesh_tolerance
from gearcad.parts.hubs.mount import CLEAR
from gearcad.parts.shape import Shape

if TYPE_CHECKING:
    from gearcad.parts.gears.rack import Rack


@dataclass(frozen=True)
class RackProfile:
    """The teeth along +x, with the back on y = 0 and the middle of a space at x = 0."""

    tool: RackTooth
    beta: float
    pitch: float
    height: float
    datum: float
    """The height of the cutter's datum line, which thinning lowers."""

    @property
    def backing(self) -> float:
        """The metal under the roots."""
        return self.datum - self.tool.depth

    def half_space(self, height: float) -> float:
        """Half the normal width of a space."""
        tool = self.tool
        return math.pi * tool.module / 4 + (height - self.datum) * math.tan(tool.pressure_angle)

    def side(self) -> list[Curve]:
        """The +x side of the space at x = 0, from the middle of its root to the tip."""
        corners = (complex(self.half_space(y), y) for y in (self.backing, self.height))
        normal = polyline([1j * self.backing, *corners], self.tool.rounding[0])
        stretch = 1 / math.cos(self.beta)

        def stretched(point: Any) -> Any:
            return point.real * stretch + 1j * point.imag

        def transverse(curve: Curve) -> Curve:
            if isinstance(curve, Line):
                return Line(stretched(curve.tail), stretched(curve.head))
            if not self.beta:
                return curve
            return Trace(lambda t: (stretched(curve.at(t)), stretched(curve.heading(t))))

        return [transverse(curve) for curve in normal]

    def outline(self, teeth: int, spare: int = 0) -> Outline:
        """The section at z = 0, with `spare` more teeth at each end."""
        rising = [curve for curve in self.side() if curve.end.imag > self.backing + 1e-9]
        falling = [curve.moved(-1, self.pitch) for curve in mirror_image(rising)]
        tooth = [*rising, Line(rising[-1].end, falling[0].start), *falling]
        first, last = -spare * self.pitch, teeth * self.pitch + spare * self.pitch
        top: list[Curve] = []
        pen = complex(first, self.backing)
        for index in range(-spare, teeth + spare):
            placed = [curve.moved(offset=index * self.pitch) for curve in tooth]
            top += [*polyline([pen, placed[0].start]), *placed]
            pen = placed[-1].end
        top += polyline([pen, complex(last, self.backing)])
        top = absorb(top, min(SHORT, self.tool.module / 50))
        around = polyline([complex(first, self.backing), first, last, complex(last, self.backing)])
        return Outline((*around, *(curve.reversed() for curve in reversed(top))))


def rack_shape(rack: "Rack", hole_diameter: float) -> Shape:
    """A helical rack is made too long, and its ends are then cut square."""
    face, profile, width = rack.face, rack.profile, rack.width
    levels = (0.0, width / 2, width) if face.herringbone else (0.0, width)
    spare = math.ceil(abs(face.lead(levels[1])) / rack.pitch + 0.1) if face.helix else 0
    outline = profile.outline(rack.teeth, spare)
    # Seen from its teeth, a right-hand rack leans toward -x as z rises.
    sections = [
        (z, outline.moved(offset=-face.lead(z)) if face.lead(z) else outline) for z in levels
    ]
    spacing = rack.length / max(rack.holes, 1)
    holes = [
        circle(hole_diameter / 2, complex((index + 0.5) * spacing, profile.backing / 2))
        for index in range(rack.holes)
    ]
    skins = loft(sections), *(prism(hole, 0, width).flipped() for hole in holes)

    far, high = (2 * spare + 1) * rack.pitch, 1j * (rack.height + 1)
    beyond = rack.length + far + high
    ends = [rectangle(-far - 1j, high), rectangle(rack.length - 1j, beyond)] if spare else []
    cuts = [extrusion(end, -1, width + 1) for end in ends]
    # Whatever the helix, each section across the width holds a whole number of pitches.
    metal = rack.teeth * volume(extrusion(profile.outline(1), 0, width - face.groove))
    metal -= rack.holes * math.pi * hole_diameter**2 / 4 * width
    if face.groove:
        over_holes = profile.backing / 2 + (hole_diameter / 2 + CLEAR) * bool(rack.holes)
        floor = max(profile.backing - 0.2 * rack.module, over_holes)
        groove = rectangle(complex(-far, floor), beyond)
        cuts.append(extrusion(groove, face.rows[0][1], face.rows[1][0]))
        metal += rack.length * floor * face.groove
    return Shape(
        Body(skins, cuts=tuple(cuts)),
        (profile.outline(rack.teeth), *holes),
        mesh_tolerance=mesh_tolerance(rack.module),
        flat_cut_misses="the helix" * bool(face.helix),
        known_volume=metal,
    )
