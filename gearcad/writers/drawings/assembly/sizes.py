"""The dimensions of a section: center distances, the spans between bearings, and overall sizes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearcad.drive.layout.frames import PlacedStage
from gearcad.drive.line_up import Layout
from gearcad.formulas.backlash import distance_tolerance
from gearcad.kernel.curves import Points
from gearcad.parts.pairing import USUAL_GRADE
from gearcad.writers.drawings.assembly import balloons
from gearcad.writers.drawings.assembly.pieces import Piece, Spot
from gearcad.writers.drawings.assembly.planes import Cut
from gearcad.writers.drawings.canvas import Canvas
from gearcad.writers.drawings.dimensions import Side, dimension
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import is_machined

_CLEAR, _ROW = balloons.STAND_OFF + balloons.RADIUS + 7, 8.0
"""From the view to its first dimension, and between two, in mm of paper."""
_OUTWARD: dict[Side, complex] = {"left": -1, "right": 1, "above": 1j, "below": -1j}


class _Size(NamedTuple):
    first: complex
    second: complex
    side: Side
    text: str = "<>"
    limits: tuple[float, float] | None = None
    decimals: int = 2

    @property
    def span(self) -> list[float]:
        """Its two ends along its line."""
        return sorted(
            end.imag if _OUTWARD[self.side].real else end.real for end in (self.first, self.second)
        )


def outline_of(pieces: Sequence[Piece]) -> Points:
    """All their corners."""
    return np.concatenate([loop for piece in pieces for loop in (*piece.metal, *piece.teeth)])


def dimension_view(canvas: Canvas, cut: Cut, pieces: Sequence[Piece], layout: Layout) -> None:
    """Beyond the balloons. A span along a slanting shaft is left to the table."""
    low, high = canvas.body
    middle = (low + high) / 2 / canvas.scale
    sizes = [
        *_distances(cut, pieces, canvas.notation),
        *_spans(cut, layout, middle),
        *_overall(cut, pieces),
    ]
    rows: dict[Side, list[list[tuple[float, float]]]] = {side: [] for side in _OUTWARD}
    for size in sorted(sizes, key=lambda size: size.span[1] - size.span[0]):
        start, end = (each * canvas.scale for each in size.span)
        text = 10 + 2.5 * len(size.text) + 25 * bool(size.limits)
        if end - start < text:  # it goes beyond one end or the other
            start, end = start - text, end + text
        own = rows[size.side]
        free = (row for row in own if all(end < a + 0.01 or start > b - 0.01 for a, b in row))
        if (row := next(free, None)) is None:
            own.append(row := [])
        row.append((start, end))
        corner = low if size.side in ("left", "below") else high
        through = (corner + _OUTWARD[size.side] * (_CLEAR + _ROW * own.index(row))) / canvas.scale
        ends, limits = (size.first, size.second), size.limits
        dimension(
            canvas,
            *ends,
            size.side,
            size.text,
            limits=limits,
            decimals=size.decimals,
            through=through,
        )


def distance_limits(stage: PlacedStage, distance: float) -> tuple[float, float] | None:
    """The deviations for which the backlash has room. Strands, prints and flat cuts get none."""
    proposal = stage.proposal
    has_mesh = "backlash" in type(proposal.spec).model_fields and not proposal.strand()
    if not has_mesh or not is_machined(proposal.members[0].part):
        return None
    half = round(distance_tolerance(distance, proposal.accuracy_grade or USUAL_GRADE), 3)
    return -half, half


def _is_square(spot: Spot) -> bool:
    return abs(spot.along.real * spot.along.imag) < 1e-6


def _distances(cut: Cut, pieces: Sequence[Piece], notation: Notation) -> Iterator[_Size]:
    """Each extension line starts where the center line ends."""
    ends = np.array([end for piece in pieces for line in piece.center_lines for end in line])
    for stage, one, other, left_out in cut.distances:
        if not _is_square(one):
            continue
        way = 1 if abs(one.along.real) > 0.5 else 1j
        found = []
        for origin in (one.origin, other.origin):
            on_axis = ends[np.abs(((ends - origin) / way).imag) < 1e-4]
            found.append(min(map(complex, on_axis), key=lambda p: (p / way).real, default=origin))
        distance = abs(((other.origin - one.origin) / way).imag) + left_out
        limits = distance_limits(stage, distance)
        text = f"{notation.length(distance, 1)}, not to scale" if left_out else "<>"
        decimals = 1 if stage.proposal.strand() else 3
        yield _Size(found[0], found[1], "left" if way == 1 else "below", text, limits, decimals)


def _spans(cut: Cut, layout: Layout, middle: complex) -> Iterator[_Size]:
    """Each on its shaft's side of the view. Shafts in common walls share one."""
    spans: dict[tuple[float, ...], list[_Size]] = {}
    for line in layout.lines:
        if not line.supported or not (axis := cut.axis_of(line.placement)):
            continue
        spot, (lower, upper) = axis.spot_of(line.placement), line.supported.supports
        if _is_square(spot):
            off, is_level = spot.origin - middle, abs(spot.along.real) > 0.5
            side: Side = "above" if off.imag > 1 else "below"
            side = side if is_level else "right" if off.real > 0 else "left"
            first, second = (
                spot.of(complex(face)) + _OUTWARD[side] * support.bearing.outer_diameter / 2
                for face, support in ((lower.end, lower), (upper.start, upper))
            )
            size = _Size(first, second, side)
            spans.setdefault((is_level, *np.round(size.span, 4)), []).append(size)
    for alike in spans.values():
        yield max(alike, key=lambda size: ((size.first - middle) / _OUTWARD[size.side]).real)


def _overall(cut: Cut, pieces: Sequence[Piece]) -> Iterator[_Size]:
    """A section that is developed or broken has a true size only along parallel shafts."""
    points = outline_of(pieces)
    sides: dict[complex, Side] = {1: "below", 1j: "left"}
    for way, side in sides.items():
        if not (cut.is_true or all(abs((a.spot.along / way).real) > 0.999 for a in cut.axes)):
            continue
        along = np.round((points / way).real, 2)
        ends = [points[along == end] for end in (along.min(), along.max())]
        first, second = (min(map(complex, end), key=lambda p: p.real + p.imag) for end in ends)
        yield _Size(first, second, side, "(<>)", decimals=1)
