"""Cuts an external tooth by rolling a rack on the blank.

A point of the rack at `u` along it and `h` above the rolling line cuts when its normal passes
through the pitch point. That one condition turns a straight edge into an involute and the tip
rounding into the root fillet. The tooth space is centered on +x while it is being cut.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from gearcad.errors import GearcadError
from gearcad.kernel.curves import Curve, Points, Trace, turn
from gearcad.kernel.envelope import Stretch, angle_at, between_radii, widest
from gearcad.kernel.precision import SLIVER, WELD
from gearcad.kernel.tooth import CutTooth, Tooth
from gearcad.roots import find_root

POINTED_LAND = 0.01
"""A tip narrower than this many modules counts as a point."""

TOPPED_LAND = 0.1
"""The land, in modules, that a pointed tooth is topped to."""


@dataclass(frozen=True)
class RackTooth:
    """The cutter's tooth in its normal section. It reaches `depth` below its datum line."""

    module: float
    pressure_angle: float
    depth: float
    tip_radius: float
    protuberance: float = 0.0
    protuberance_angle: float = 0.0
    stock: float = 0.0
    """Left on each flank for grinding."""

    @property
    def full_radius(self) -> float:
        """The tip radius at which the two roundings meet."""
        alpha = self.pressure_angle
        half_tip = math.pi * self.module / 4 - self.depth * math.tan(alpha)
        half_tip += (self.protuberance - self.stock) / math.cos(alpha)
        return half_tip * math.cos(alpha) / (1 - math.sin(alpha))

    @property
    def rounding(self) -> tuple[float, float]:
        """The tip rounding's radius, and its center's distance from the tooth's center line."""
        spare = (self.full_radius - self.tip_radius) * math.tan(
            math.pi / 4 - self.pressure_angle / 2
        )
        return (self.tip_radius, spare) if spare > SLIVER / 2 else (self.full_radius, 0.0)

    def side(self, height: float) -> Points:
        """One side as `u + i h`, from the middle of the tip up to `height` above the datum line."""
        alpha, (radius, center) = self.pressure_angle, self.rounding
        angle = self.protuberance_angle if self.protuberance else alpha
        tip = complex(center, radius - self.depth) - 1j * radius * np.exp(
            1j * np.linspace(0, math.pi / 2 - angle, 16)
        )
        on_datum = math.pi * self.module / 4 - self.stock / math.cos(alpha)
        proud = tip[-1].real - on_datum - tip[-1].imag * math.tan(alpha)
        knee = tip[-1].imag + (
            proud / (math.tan(alpha) - math.tan(angle)) if self.protuberance else 0
        )
        flank = [complex(on_datum + h * math.tan(alpha), h) for h in (min(knee, height), height)]
        return np.concatenate([[-1j * self.depth], tip, flank])


@dataclass(frozen=True)
class TipForm:
    """What the cutter's ramps take off the tip, measured on the gear."""

    relief: float = 0.0
    relief_length: float = 0.0
    chamfer: float = 0.0
    chamfer_angle: float = 0.0


@dataclass(frozen=True)
class Involute(Trace):
    """The trace of a straight edge, which finds a radius without a search."""

    cutting: Callable[[float], float] = field(kw_only=True)
    """The parameter of `path` at a radius."""

    def reaching(self, radius: float) -> float:
        if self.offset or self.first == self.last:
            return super().reaching(radius)
        along = self.cutting(radius / abs(self.factor)) - self.first
        return min(max(along / (self.last - self.first), 0.0), 1.0)


@dataclass(frozen=True)
class Rolling:
    """A rack whose rolling line turns a blank of reference `radius`."""

    radius: float
    helix: float

    def cut(self, u: Any, h: Any, lean: Any) -> tuple[Any, Any]:
        """The gear point and heading that a rack point cuts, whose normal leans by `lean`."""
        slope = math.cos(self.helix) * np.tan(lean)
        s = -h * slope
        roll = np.exp(1j * (u / math.cos(self.helix) - s) / self.radius)
        return (self.radius + h + 1j * s) * roll, (slope + 1j) * roll

    def base_radius(self, angle: float) -> float:
        """Of the involute that a straight edge of pressure `angle` cuts."""
        return self.radius / math.hypot(1, math.tan(angle) / math.cos(self.helix))

    def unwinding(self, angle: float, inner: float, outer: float) -> float:
        """The polar angle that the same involute covers between two radii."""
        base = self.base_radius(angle)
        first, last = (math.sqrt((radius / base) ** 2 - 1) for radius in (inner, outer))
        return last - first - math.atan((last - first) / (1 + first * last))

    def height_cutting(self, radius: float, angle: float) -> float:
        """The height at which a straight edge of pressure `angle` cuts the given `radius`.

        Inside the edge's base circle this is the height at which its involute begins.
        """
        transverse = math.atan(math.tan(angle) / math.cos(self.helix))
        roll = math.sqrt(max(radius**2 - (self.radius * math.cos(transverse)) ** 2, 0))
        return (roll - self.radius * math.sin(transverse)) * math.sin(transverse)

    def edge(self, offset: float, angle: float, low: float, high: float) -> Involute:
        """The involute cut between two heights by the edge `u = offset + h tan(angle)`."""
        low = max(low, self.height_cutting(0, angle))
        slope, lean = math.tan(angle), math.pi / 2 - angle
        return Involute(
            lambda h: self.cut(offset + h * slope, h, lean),
            low,
            max(low, high),
            cutting=lambda radius: self.height_cutting(radius, angle),
        )

    def corner(self, u: float, h: float, radius: float, angle: float) -> Trace:
        """The fillet cut by a rounding about (`u`, `h`), up to an edge of pressure `angle`."""

        # Steps even in the lean would race through the far end of the trace, and steps even in
        # its tangent through the near end. The inverse Gudermannian lies between the two.
        def path(stretched: Any) -> tuple[Any, Any]:
            lean = np.arctan(np.sinh(stretched))
            return self.cut(u + radius * np.sin(lean), h - radius * np.cos(lean), lean)

        return Trace(path, 0.0, math.asinh(1 / math.tan(angle)))


@lru_cache(maxsize=256)
def hob(
    rack: RackTooth,
    teeth: int,
    helix: float,
    offset: float,
    tip_radius: float,
    tip_form: TipForm = TipForm(),
) -> CutTooth:
    """The tooth that `rack` cuts with its datum line `offset` outside the reference circle."""
    rolling = Rolling(rack.module * teeth / 2 / math.cos(helix), helix)
    root_radius = rolling.radius + offset - rack.depth
    if root_radius < 0.1 * rack.module:
        raise GearcadError("the cutter would reach the gear's axis; use more teeth or more shift")
    if tip_radius <= root_radius + SLIVER:
        raise GearcadError("the tip circle lies inside the root circle; use a larger tip diameter")
    root_traces, flank, undercut = _traces(rack, rolling, offset, tip_radius)

    def land(traces: list[Curve], radius: float) -> float:
        space = max(angle_at(trace, radius) for trace in traces)
        return 2 * radius * (math.pi / teeth - space) * math.cos(helix) / rack.module

    involute = next(
        (s for s in widest([*root_traces, flank], tip_radius) if s.index == len(root_traces)), None
    )
    if involute is None or land([flank], involute.inner) <= 2 * TOPPED_LAND:
        raise GearcadError(
            "the cutter leaves no involute flank; use more teeth or a shift nearer 0"
        )
    topped = land([flank], tip_radius) < POINTED_LAND
    if topped:
        tip_radius = find_root(lambda r: land([flank], r) - TOPPED_LAND, involute.inner, tip_radius)
    ramps = _ramps(rack, rolling, flank, tip_radius, tip_form, involute)
    if ramps and land([flank, *ramps], tip_radius) < POINTED_LAND:
        raise GearcadError(
            "the tip relief and chamfer bring the tooth to a point; use less of them"
        )

    traces = [*root_traces, flank, *ramps]
    pieces = [between_radii(traces[s.index], s.inner, s.outer) for s in widest(traces, tip_radius)]
    side = tuple(p.moved(turn(-math.pi / teeth)) for p in pieces if abs(p.end - p.start) > WELD)
    tip_form_radius = tip_radius - tip_form.chamfer
    unrelieved = tip_radius - tip_form.relief_length if tip_form.relief else tip_radius
    tooth = CutTooth(
        side,
        teeth,
        involute.inner,
        tip_form_radius,
        min(unrelieved, tip_form_radius),
        undercut,
        topped,
    )
    _require_whole(tooth, rack.module)
    return tooth


def _traces(
    rack: RackTooth, rolling: Rolling, offset: float, tip_radius: float
) -> tuple[list[Curve], Trace, bool]:
    """The traces of the cutter's tip and of its flank, and whether the flank is undercut."""
    alpha = rack.pressure_angle
    rho, center_u = rack.rounding
    center_h = offset - rack.depth + rho
    flank_u = math.pi * rack.module / 4 - offset * math.tan(alpha) - rack.stock / math.cos(alpha)
    angle = rack.protuberance_angle if rack.protuberance else alpha
    traces: list[Curve] = [rolling.corner(center_u, center_h, rho, angle)]
    if angle != alpha:
        ramp_u = center_u + rho / math.cos(angle) - center_h * math.tan(angle)
        knee = (ramp_u - flank_u) / (math.tan(alpha) - math.tan(angle))
        traces.append(rolling.edge(ramp_u, angle, center_h - rho * math.sin(angle), knee))
    # Below a protuberance's knee the flank's line runs inside the cutter, and so cuts nothing.
    flank_start = center_h - rho * math.sin(alpha)
    top = rolling.height_cutting(tip_radius + rack.module, alpha)
    undercut = flank_start < rolling.height_cutting(0, alpha) - WELD
    return traces, rolling.edge(flank_u, alpha, flank_start, top), undercut


def _ramps(
    rack: RackTooth,
    rolling: Rolling,
    flank: Curve,
    tip_radius: float,
    form: TipForm,
    involute: Stretch,
) -> list[Curve]:
    """Steeper edges of the cutter, placed so that this gear gets just the tip form asked for."""
    ramps: list[Curve] = []

    def start_of(length: float) -> float:
        if tip_radius - length <= involute.inner:
            raise GearcadError("the tip relief or chamfer is longer than the flank; shorten it")
        return tip_radius - length

    def ramp(angle: float, start: float) -> Curve:
        low, high = (rolling.height_cutting(r, angle) for r in (involute.inner, 1.1 * tip_radius))
        edge = rolling.edge(0.0, angle, low, high)
        meeting = max(angle_at(trace, start) for trace in (flank, *ramps))
        return edge.moved(turn(meeting - angle_at(edge, start)))

    if form.relief:
        alpha, start = rack.pressure_angle, start_of(form.relief_length)
        depth = form.relief / rolling.base_radius(alpha)
        wanted = rolling.unwinding(alpha, start, tip_radius) + depth

        def excess(angle: float) -> float:
            return rolling.unwinding(angle, start, tip_radius) - wanted

        steepest = max(math.radians(45), alpha + 0.1)
        if excess(steepest) < 0:
            raise GearcadError("the tip relief is too deep for its length; lengthen it")
        ramps.append(ramp(find_root(excess, alpha, steepest), start))
    if form.chamfer:
        ramps.append(ramp(form.chamfer_angle, start_of(form.chamfer)))
    return ramps


def _require_whole(tooth: Tooth, module: float) -> None:
    radii, half_angles = tooth.half_angles(48)
    neck = radii <= abs(tooth.flank[0].end)
    if (2 * radii * half_angles)[neck].min() < POINTED_LAND * module:
        raise GearcadError("the undercut severs the tooth; use more teeth or more shift")
    if np.diff(radii).min() < -WELD:
        raise GearcadError("the cutter's tip folds the root over itself; use a smaller shift")
