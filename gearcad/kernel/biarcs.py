"""Fits exact curves with tangent arcs, which is what a machine controller follows best."""

import cmath
import math
from itertools import pairwise

import numpy as np

from gearcad.kernel.curves import Arc, Curve, Floats, Line, Outline, Points
from gearcad.kernel.fitting import refine, sites

Segment = Line | Arc
_STRAIGHT = 1e-7


def as_arcs(outline: Outline, tolerance: float) -> Outline:
    """The same outline in lines and arcs alone."""
    pitch = [segment for curve in outline.pitch for segment in _fit(curve, tolerance)]
    return Outline(tuple(pitch), outline.repeats)


def _fit(curve: Curve, tolerance: float) -> list[Segment]:
    if isinstance(curve, Segment):
        return [curve]

    def misses(breaks: Floats) -> Floats:
        samples = curve.at(sites(breaks, np.linspace(0, 1, 33)))
        pairs = zip(_biarcs(curve, breaks), samples, strict=True)
        return np.array([_miss(first, second, points) for (first, second), points in pairs])

    breaks = refine(misses, 0.9 * tolerance, order=3, spans=1, most=10_000)
    return [segment for pair in _biarcs(curve, breaks) for segment in pair]


def _biarcs(curve: Curve, breaks: Floats) -> list[tuple[Segment, Segment]]:
    """For each span, the two arcs of equal chord that match its ends and their headings."""
    pairs = []
    stations = zip(curve.at(breaks).tolist(), curve.heading(breaks).tolist(), strict=True)
    for (start, leaving), (end, arriving) in pairwise(stations):
        chord = end - start
        bend = cmath.phase(leaving / chord) - cmath.phase(arriving / chord)
        joint = start + chord / 2 * (1 + 1j * math.tan(bend / 4))
        pairs.append((_tangent(start, leaving, joint), _tangent(end, -arriving, joint).reversed()))
    return pairs


def _tangent(start: complex, heading: complex, end: complex) -> Segment:
    half_sweep = cmath.phase((end - start) / heading)
    if abs(half_sweep) < _STRAIGHT:
        return Line(start, end)
    to_center = 1j * heading * abs(end - start) / (2 * math.sin(half_sweep))
    return Arc(start + to_center, abs(to_center), cmath.phase(-to_center), 2 * half_sweep)


def _miss(first: Segment, second: Segment, points: Points) -> float:
    beyond = ((points - first.end) / first.heading(1.0)).real > 0
    return float(np.abs(np.where(beyond, _offset(second, points), _offset(first, points))).max())


def _offset(segment: Segment, points: Points) -> Floats:
    if isinstance(segment, Line):
        return np.asarray(((points - segment.tail) / segment.heading(0.0)).imag)
    return np.asarray(np.abs(points - segment.center) - segment.radius)
