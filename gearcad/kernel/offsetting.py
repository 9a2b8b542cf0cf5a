"""Moves an outline of lines and arcs sideways, exactly, for kerf and allowances."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from gearcad.errors import GearcadError
from gearcad.kernel.biarcs import Segment
from gearcad.kernel.curves import Arc, Floats, Line, Outline, Points, turn
from gearcad.kernel.precision import WELD

_NEIGHBORS = 60
"""How many segments to either side can be near enough to matter."""


@dataclass
class _Piece:
    """A moved segment, of which the stretch from `first` to `last` is still wanted."""

    segment: Segment
    first: float = 0.0
    last: float = 1.0


def offset(outline: Outline, distance: float) -> Outline:
    """The outline at `distance` outside this one, or inside if it is negative.

    Outside corners are rounded and inside corners trimmed, as by a round tool.
    """
    if not distance:
        return outline
    segments = [curve for curve in outline.pitch if isinstance(curve, Segment)]
    assert len(segments) == len(outline.pitch), "fit arcs first"
    step = turn(math.tau / outline.repeats)
    pieces = []
    for segment, following in zip(segments, [*segments[1:], segments[0].moved(step)], strict=True):
        if moved := _moved(segment, distance):
            pieces.append(_Piece(moved))
        bend = cmath.phase(following.heading(0.0) / segment.heading(1.0))
        if bend * distance > WELD / 10:
            first = cmath.phase(-1j * segment.heading(1.0) * distance)
            pieces.append(_Piece(Arc(segment.end, abs(distance), first, bend)))
    kept = [piece.segment.between(piece.first, piece.last) for piece in _trimmed(pieces, step)]
    kept = [segment for segment in kept if segment.length > WELD / 10]
    if not kept or _comes_closer(kept, segments, outline.repeats, abs(distance)):
        raise GearcadError(
            f"moving the outline by {abs(distance):g} mm closes a gap in it; use less"
        )
    return Outline(tuple(kept), outline.repeats)


def _moved(segment: Segment, distance: float) -> Segment | None:
    if isinstance(segment, Line):
        return segment.moved(offset=-1j * segment.heading(0.0) * distance)
    radius = segment.radius + distance * math.copysign(1, segment.sweep)
    return replace(segment, radius=radius) if radius > WELD else None


def _trimmed(pieces: list[_Piece], step: complex) -> list[_Piece]:
    """Close each break in the cycle at the nearest crossing, dropping what lies between."""

    def placed(index: int) -> Segment:
        return pieces[index % len(pieces)].segment.moved(step ** (index // len(pieces)))

    def mend(index: int) -> bool:
        for dropped in range(min(max(len(pieces) - 1, 1), _NEIGHBORS)):
            for back in range(dropped + 1):
                before, after = index - back, index + 1 + dropped - back
                early, late = pieces[before % len(pieces)], pieces[after % len(pieces)]
                crossings = _crossings(placed(before), placed(after))
                if found := [(s, t) for s, t in crossings if s > early.first and t < late.last]:
                    early.last, late.first = max(found)
                    for gone in sorted(
                        (i % len(pieces) for i in range(before + 1, after)), reverse=True
                    ):
                        del pieces[gone]
                    return True
        return False

    index = 0
    while index < len(pieces):
        end = placed(index).at(pieces[index].last)
        start = placed(index + 1).at(pieces[(index + 1) % len(pieces)].first)
        count = len(pieces)
        if abs(end - start) > WELD / 2 and not mend(index):
            return []
        index = max(index + 1 - 2 * (count - len(pieces)), 0)
    return pieces


def _crossings(one: Segment, other: Segment) -> list[tuple[float, float]]:
    """The parameters at which two segments cross."""
    found = [(_parameter(one, point), _parameter(other, point)) for point in _meetings(one, other)]
    return [(s, t) for s, t in found if -1e-9 <= s <= 1 + 1e-9 and -1e-9 <= t <= 1 + 1e-9]


def _meetings(one: Segment, other: Segment) -> list[complex]:
    """Where the whole lines or circles meet."""
    if isinstance(one, Arc) and isinstance(other, Arc):
        apart = abs(other.center - one.center)
        if apart < WELD:
            return []
        along = (apart**2 + one.radius**2 - other.radius**2) / (2 * apart)
        toward = (other.center - one.center) / apart
        foot = one.center + along * toward
        return _meetings(Line(foot, foot + 1j * toward), one)
    if isinstance(one, Arc):
        return _meetings(other, one)
    heading = one.heading(0.0)
    if isinstance(other, Line):
        start, run = (other.tail - one.tail) / heading, other.heading(0.0) / heading
        return (
            [other.tail - other.heading(0.0) * start.imag / run.imag]
            if abs(run.imag) > 1e-12
            else []
        )
    center = (other.center - one.tail) / heading
    square = other.radius**2 - center.imag**2
    return [
        one.tail + heading * (center.real + sign * math.sqrt(square))
        for sign in (-1, 1)
        if square >= 0
    ]


def _parameter(segment: Segment, point: complex) -> float:
    return float(_parameters(segment, np.asarray(point)))


def _parameters(segment: Segment, points: Points) -> Floats:
    if isinstance(segment, Line):
        return np.asarray(((points - segment.tail) / (segment.head - segment.tail)).real)
    middle = segment.at(0.5) - segment.center
    return np.asarray(0.5 + np.angle((points - segment.center) / middle) / segment.sweep)


def _comes_closer(
    moved: list[Segment], original: list[Segment], repeats: int, distance: float
) -> bool:
    points = np.array([segment.at(np.linspace(0, 1, 5)) for segment in moved]).ravel()
    if repeats > 1:
        points = np.outer([turn(k * math.tau / repeats) for k in (-1, 0, 1)], points).ravel()
    points = np.sort(points)
    for segment in original:
        x, reach = segment.at(0.5).real, segment.length / 2 + distance
        near = points[slice(*np.searchsorted(points.real, [x - reach, x + reach]))]
        gaps = np.abs(segment.at(np.clip(_parameters(segment, near), 0, 1)) - near)
        if gaps.min(initial=distance) < distance - 100 * WELD:
            return True
    return False
