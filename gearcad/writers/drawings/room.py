"""Keeps account of what is on the paper, so that text goes only where it can be read."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from gearcad.kernel.curves import Floats, Points
from gearcad.writers.drawings.marks import Box, Hatch, Label, Mark, Stroke, flattened

_AIR = 0.3 + 0.3j
"""Left free around text."""


class Room:
    """The lines, the boxes of text and symbols, and the areas that are taken."""

    def __init__(self) -> None:
        self._starts: Points = np.zeros(0, complex)
        self._ends: Points = np.zeros(0, complex)
        self._lows: Points = np.zeros(0, complex)
        self._highs: Points = np.zeros(0, complex)
        self._areas: list[tuple[Points, Points]] = []

    def take(self, marks: Iterable[Mark]) -> None:
        """Note what the marks cover."""
        for mark in flattened(marks):
            if isinstance(mark, Label):
                self.take_box(mark.box)
            elif isinstance(mark, Hatch):
                self.take_area(mark.loops)
            else:
                points = mark.points
                if isinstance(mark, Stroke) and mark.closed:
                    points = np.append(points, points[0])
                self._starts = np.append(self._starts, points[:-1])
                self._ends = np.append(self._ends, points[1:])

    def take_box(self, box: Box) -> None:
        """Neither text nor lines may enter it."""
        self._lows = np.append(self._lows, box[0] - _AIR)
        self._highs = np.append(self._highs, box[1] + _AIR)

    def take_area(self, loops: Sequence[Points]) -> None:
        """Lines may enter it, but no text."""
        ends = np.concatenate([np.roll(loop, -1) for loop in loops])
        self._areas.append((np.concatenate(loops), ends))

    def is_free(self, box: Box) -> bool:
        """Whether text may go there."""
        low, high = box[0] - _AIR, box[1] + _AIR
        before, beyond = high - self._lows, self._highs - low
        if ((before.real > 0) & (before.imag > 0) & (beyond.real > 0) & (beyond.imag > 0)).any():
            return False
        enter, leave = _within(self._starts, self._ends, low, high)
        corners = low, high, complex(low.real, high.imag), complex(high.real, low.imag)
        return not (enter < leave).any() and not any(
            _is_inside(corner, *area) for area in self._areas for corner in corners
        )

    def boxes_struck(self, line: Stroke) -> int:
        """How often the line runs through text or a symbol."""
        points = line.points[:, None]
        enter, leave = _within(points[:-1], points[1:], self._lows, self._highs)
        return int((enter < leave).sum())

    def crossings(self, start: complex, end: complex) -> int:
        """How many lines a new one would cross, away from its ends."""
        turn = np.conj(end - start) / abs(end - start)
        a, b = (self._starts - start) * turn, (self._ends - start) * turn
        across = a.imag * b.imag < 0
        a, b = a[across], b[across]
        at = a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)
        return int(((at > 0.3) & (at < abs(end - start) - 0.3)).sum())

    def runs_along(self, start: complex, end: complex, within: float) -> bool:
        """Whether a line is there already, or parallel to it and closer than `within`."""
        turn = np.conj(end - start) / abs(end - start)
        a, b = (self._starts - start) * turn, (self._ends - start) * turn
        shared = np.minimum(np.maximum(a.real, b.real), abs(end - start))
        shared -= np.maximum(np.minimum(a.real, b.real), 0)
        return bool(((abs(a.imag - b.imag) < 1e-3) & (abs(a.imag) < within) & (shared > 0.2)).any())

    def broken(self, line: Stroke) -> list[Stroke]:
        """The line with a gap wherever it meets text, as ISO 129 allows."""
        if not self.boxes_struck(line):
            return [line]
        pieces = []
        for start, end in pairwise(line.points):
            enter, leave = _within(start, end, self._lows, self._highs)
            reached, struck = 0.0, enter < leave
            for stop, resume in [*sorted(zip(enter[struck], leave[struck], strict=True)), (1, 1)]:
                if stop > reached:
                    pieces.append(start + (end - start) * np.array([reached, stop]))
                reached = max(reached, resume)
        return [Stroke(piece, line.layer) for piece in pieces]


def _within(
    starts: Points, ends: Points, lows: Points | complex, highs: Points | complex
) -> tuple[Floats, Floats]:
    """The shares of its length at which each line enters and leaves each box."""
    run, to_low, to_high = ends - starts + 1e-12 * (1 + 1j), lows - starts, highs - starts
    x0, x1 = to_low.real / run.real, to_high.real / run.real
    y0, y1 = to_low.imag / run.imag, to_high.imag / run.imag
    enter = np.maximum(np.maximum(np.minimum(x0, x1), np.minimum(y0, y1)), 0)
    return enter, np.minimum(np.minimum(np.maximum(x0, x1), np.maximum(y0, y1)), 1)


def _is_inside(point: complex, starts: Points, ends: Points) -> bool:
    level: NDArray[np.bool_] = (starts.imag > point.imag) != (ends.imag > point.imag)
    a, b = starts[level] - point, ends[level] - point
    return bool((a.real + (b.real - a.real) * a.imag / (a.imag - b.imag) > 0).sum() % 2)
