"""A stepped shaft on the Z axis as a beam on two pins: reactions, bending, sag and whirl.

Source: statics and Euler-Bernoulli bending, as in Shigley's Mechanical Engineering Design,
chapters 4 and 7. Units are mm, N, MPa, kg and rpm, with moments and torques in N·mm.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.errors import GearcadError

Vector = tuple[float, float, float]

STEEL_MODULUS = 210_000.0
STEEL_DENSITY = 7850.0
"""In kg/m³."""

_LUMPS = 10


class PointLoad(NamedTuple):
    """A force on the shaft or on a wheel of it, and a pure torque about +Z."""

    at: Vector
    force: Vector
    torque: float = 0.0


class Segment(NamedTuple):
    """A length of one section."""

    start: float
    end: float
    diameter: float
    bore: float = 0.0


class SectionLoad(NamedTuple):
    """What a section carries. `bending` is the resultant of both planes."""

    bending: float
    torque: float
    tension: float


class Sag(NamedTuple):
    """The x and y parts of the axis's deflection, and of its slope along +Z in radians."""

    deflection: tuple[float, float]
    slope: tuple[float, float]


def reactions(loads: Sequence[PointLoad], lower: float, upper: float) -> tuple[Vector, Vector]:
    """The radial forces of two supports on the shaft: B = -Σ((z - z_A) F - r F_z) / L, A = -ΣF - B.

    r is a load's offset from the axis. Loads may lie outside the span. Thrust is left unbalanced.

    >>> lower, upper = reactions([PointLoad((0, 0, 25), (400, 0, 0))], 0, 100)
    >>> lower[0], upper[0]
    (-300.0, -100.0)
    """
    span = _span(lower, upper)
    sum_x = sum_y = upper_x = upper_y = 0.0
    for (x, y, z), (f_x, f_y, f_z), _ in loads:
        sum_x += f_x
        sum_y += f_y
        upper_x -= ((z - lower) * f_x - x * f_z) / span
        upper_y -= ((z - lower) * f_y - y * f_z) / span
    return (-sum_x - upper_x, -sum_y - upper_y, 0.0), (upper_x, upper_y, 0.0)


def section_load(loads: Sequence[PointLoad], z: float) -> SectionLoad:
    """M = |Σ((z - z_i) F + r F_z)|, T = -Σ(x F_y - y F_x + T_i) and N = -ΣF_z.

    The sums are over the loads strictly below `z`, which must include the reactions.
    """
    m_x = m_y = torque = tension = 0.0
    for (x, y, height), (f_x, f_y, f_z), couple in loads:
        if height < z:
            m_x += (z - height) * f_x + x * f_z
            m_y += (z - height) * f_y + y * f_z
            torque -= x * f_y - y * f_x + couple
            tension -= f_z
    return SectionLoad(math.hypot(m_x, m_y), torque, tension)


def sags(
    segments: Sequence[Segment],
    loads: Sequence[PointLoad],
    supports: tuple[float, float],
    heights: Sequence[float],
    modulus: float = STEEL_MODULUS,
) -> list[Sag]:
    """The sag at each height, from w'' = M / (E I) with w = 0 at both supports.

    `loads` include the reactions. The end segments reach as far as any load or height does.
    Shear is left out, so a span of less than ten diameters sags somewhat more.
    """
    lower, upper = supports
    span = _span(lower, upper)
    line = _free_line(segments, loads, [*supports, *heights], modulus)
    base = line[lower][0]
    tilt = (line[upper][0] - base) / span
    found = []
    for z in heights:
        w, theta = line[z][0] - base - tilt * (z - lower), line[z][1] - tilt
        found.append(Sag((w.real, w.imag), (theta.real, theta.imag)))
    return found


def critical_speed(
    segments: Sequence[Segment],
    supports: tuple[float, float],
    masses: Sequence[tuple[float, float]],
    modulus: float = STEEL_MODULUS,
    density: float = STEEL_DENSITY,
) -> float:
    """n = 30 ω / π, where 1 / ω² is the largest eigenvalue of δ_ij m_j (Shigley, section 7-6).

    δ_ij is the deflection at i under a unit force at j. `masses` are (z, kg), and the shaft's own
    is added in ten lumps. Supports are rigid: real bearings give way and lower the result.

    >>> round(critical_speed([Segment(0, 1000, 20)], (0, 1000), []), -1)
    2440.0
    """
    lumps = [lump for lump in (*masses, *_own_masses(segments, density)) if lump[1] > 0]
    heights = [z for z, _ in lumps]
    influence = []
    for z in heights:
        loads = [PointLoad((0.0, 0.0, z), (1.0, 0.0, 0.0))]
        for at, force in zip(supports, reactions(loads, *supports), strict=True):
            loads.append(PointLoad((0.0, 0.0, at), force))
        line = sags(segments, loads, supports, heights, modulus)
        influence.append([sag.deflection[0] for sag in line])
    # In tonnes, N and mm give rad/s. The root on both sides keeps the matrix symmetric.
    roots = np.sqrt([mass / 1000 for _, mass in lumps])
    largest = np.linalg.eigvalsh(np.outer(roots, roots) * influence)[-1] if lumps else 0.0
    return 30 / math.pi / math.sqrt(largest) if largest > 0 else math.inf


def _span(lower: float, upper: float) -> float:
    if lower == upper:
        raise GearcadError(f"both bearings of a shaft act at {lower:g} mm; move them apart")
    return upper - lower


def _free_line(
    segments: Sequence[Segment], loads: Sequence[PointLoad], heights: list[float], modulus: float
) -> dict[float, tuple[complex, complex]]:
    """Deflection and slope as x + iy at every node, if both were 0 at the lowest.

    The curvature κ is linear between nodes, so θ += l (κ_0 + κ_1) / 2 and
    w += l θ + l² (2 κ_0 + κ_1) / 6 are exact.
    """
    steps = sorted(segments)
    ends = [step.end for step in steps[:-1]]
    stiffness = [modulus * math.pi * (step.diameter**4 - step.bore**4) / 64 for step in steps]
    jumps: dict[float, tuple[complex, complex]] = {}
    for (x, y, z), (f_x, f_y, f_z), _ in loads:
        force, couple = jumps.get(z, (0j, 0j))
        jumps[z] = force + complex(f_x, f_y), couple + complex(x, y) * f_z
    nodes = sorted({*ends, *jumps, *heights})
    w = theta = shear = moment = 0j
    line = {nodes[0]: (w, theta)}
    index = 0
    for start, end in pairwise(nodes):
        while index < len(ends) and ends[index] <= start:
            index += 1
        if start in jumps:
            shear += jumps[start][0]
            moment += jumps[start][1]
        length = end - start
        kappa_0 = moment / stiffness[index]
        moment += shear * length
        kappa_1 = moment / stiffness[index]
        w += length * (theta + length * (2 * kappa_0 + kappa_1) / 6)
        theta += length * (kappa_0 + kappa_1) / 2
        line[end] = w, theta
    return line


def _own_masses(segments: Sequence[Segment], density: float) -> list[tuple[float, float]]:
    """The center and the mass of each of some equal lengths of the shaft."""
    bottom = min(segment.start for segment in segments)
    pitch = (max(segment.end for segment in segments) - bottom) / _LUMPS
    lumps = []
    for index in range(_LUMPS):
        volume = moment = 0.0
        for start, end, diameter, bore in segments:
            low, high = max(start, bottom + index * pitch), min(end, bottom + (index + 1) * pitch)
            if high > low:
                piece = math.pi / 4 * (diameter**2 - bore**2) * (high - low)
                volume += piece
                moment += piece * (low + high) / 2
        if volume:
            lumps.append((moment / volume, volume * density * 1e-9))
    return lumps
