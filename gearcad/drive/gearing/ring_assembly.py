"""How mates get into a herringbone ring, whose teeth do not slide along the axis."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from gearcad.drive.layout.motion import Motion
from gearcad.drive.member import Member
from gearcad.errors import GearcadError
from gearcad.findings import Caution, Caveat, Finding, Note
from gearcad.kernel.body import Placement
from gearcad.parts.gears.gear import Gear
from gearcad.parts.gears.pair import Pair
from gearcad.parts.gears.ring_half import RingHalf
from gearcad.rating.mesh import INTO_A_RING

_LEAST_GAP = 0.02
"""In mm. Under this, the facets of a mesh file could bring two bodies together."""


@dataclass(frozen=True)
class _OnTop:
    """The motion of a half that is turned over onto the top face of a `ring` of some `width`."""

    ring: Motion
    width: float

    @property
    def direction(self) -> int:
        """About its own z, which points against the ring's."""
        return -self.ring.direction

    def __call__(self, turn: float) -> Placement:
        """Its place."""
        return Placement().turned(math.pi, "x").moved(z=self.width).within(self.ring(turn))


def halves(ring: Member[Gear]) -> list[Member[Gear]]:
    """The two pieces that stand in the ring's place."""
    lower, upper = f"{ring.name}-lower", f"{ring.name}-upper"
    on_top = _OnTop(ring.motion, ring.part.width)
    return [
        replace(ring, name=lower, part=RingHalf.of(ring.part, lower, upper=False)),
        replace(ring, name=upper, part=RingHalf.of(ring.part, upper, upper=True), motion=on_top),
    ]


def least_gap(pairs: Sequence[Pair]) -> float:
    """Between any two gears in mesh, with the play shared evenly, at the scale of the files."""
    return min(pair.rolled.least_gap * pair.pinion.scale for pair in pairs)


def find_way_in(pairs: Sequence[Pair], mates: int, way: str | None) -> Iterator[Finding]:
    """For a stage whose last pair has a herringbone ring, with so many `mates` inside it."""
    mate, ring = pairs[-1].pinion, pairs[-1].wheel
    if way == "halves":
        yield from _find_in_halves(ring)
    elif way == "in-place":
        yield from _find_in_place(pairs)
    elif obstacle := _obstacle(mate, ring, mates):
        yield Caution(
            f"{obstacle}, and herringbone teeth do not slide along the axis; {INTO_A_RING}"
        )


def _obstacle(mate: Gear, ring: Gear, mates: int) -> str | None:
    """Tips that foul on the way in from the side are the trimming check's concern."""
    if mate.tip_diameter >= ring.tip_diameter:
        return "the set cannot be put together: the ring's opening is smaller than its mate"
    if mates > 2:
        return "the set cannot be put together: the planets leave the sun no way in from the side"
    if mates == 2:
        return "the set cannot be put together unless the sun can be rolled in between the planets"
    return None


def _find_in_halves(ring: Gear) -> Iterator[Finding]:
    how = "put the other gears in mesh, and screw a half of the ring onto them from each side"
    if ring.bolt_circle:
        yield Caveat(f"{how}, so that the holes line up; the bolts are neither listed nor rated")
    else:
        yield Note(how)
        yield Caution(
            "the ring's halves have no holes, and the teeth push them apart; clamp them in a "
            "housing, give the ring a bolt_circle, or leave out its outer_diameter"
        )


def _find_in_place(pairs: Sequence[Pair]) -> Iterator[Finding]:
    process, gap = pairs[-1].wheel.process, least_gap(pairs)
    if process and not process.additive:
        raise GearcadError(
            f'ring_assembly is "in-place", but {process.name} does not print; '
            'use "halves", or a process such as fdm'
        )
    if gap < _LEAST_GAP:
        raise GearcadError(
            f'ring_assembly is "in-place", but teeth {max(gap, 0):.3f} mm apart would print as one '
            "piece; give a process such as fdm, or a backlash of 0.2"
        )
    yield Caveat(
        f"print the gears from plate.3mf, where they stand in mesh {gap:.2f} mm apart; "
        "if they fuse, give more backlash, or a first_layer_chamfer"
    )
