"""Finds the places at which a stepped shaft may break."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearcad.formulas import din743
from gearcad.formulas.din743 import Notch
from gearcad.parts.shafts.station import Station
from gearcad.parts.shafts.step import Step
from gearcad.parts.shafts.stepped_shaft import EndKey

_SHARP = 0.2
"""The radius of a turning tool's tip, in mm, which is left in a corner that is drawn sharp."""
_BESIDE = 1e-6


class Section(NamedTuple):
    """A notch, and the heights over which it may meet its worst load."""

    name: str
    notch: Notch
    heights: tuple[float, ...]


def sections(steps: Sequence[Step], stations: Sequence[Station], is_rod: bool) -> Iterator[Section]:
    """Every shoulder, groove, seat and keyed end."""
    wheels = iter(stations)
    for step in steps:
        if step.role in ("seat", "teeth"):
            yield _under(next(wheels), step)
        elif not is_rod and (key := EndKey.of(step)):
            notch = din743.keyseat(step.diameter, key.joint.keys)
            yield Section("keyseat of the end", notch, _along(key.seat.run))
        elif step.role == "bearing":
            yield Section(
                "bearing seat", din743.plain(step.diameter), _along((step.start, step.end))
            )
    for below, above in pairwise(steps):
        if below.role == "circlip groove":
            groove = din743.circlip_groove(below.diameter, above.diameter, below.length)
            yield Section("circlip groove", groove, (below.start, below.end))
        elif below.diameter != above.diameter and above.role != "circlip groove":
            rises = below.diameter < above.diameter
            small, corner = (below, below.upper) if rises else (above, above.lower)
            notch = din743.shoulder(
                small.diameter - 2 * corner.relief,
                max(below.diameter, above.diameter),
                corner.fillet or corner.relief or _SHARP,
            )
            yield Section("shoulder", notch, (below.end,))


def _along(span: tuple[float, float]) -> tuple[float, ...]:
    """A wheel's loads enter at its middle, where the torque and the moment jump."""
    middle = sum(span) / 2
    return span[0], middle - _BESIDE, middle + _BESIDE, span[1]


def _under(station: Station, step: Step) -> Section:
    wheel, mount = station.wheel, station.wheel.mount
    heights = _along((station.z, station.z + wheel.rim.width))
    if mount is None:
        return Section("roots of the teeth", din743.plain(2 * wheel.rim.core), heights)
    joint, heights = mount.hub.joint, (*heights, *_along((step.start, step.end)))
    core = joint.shaft_core(mount.seat) * step.diameter / station.seat_diameter
    match joint.kind:
        case "plain":
            notch = din743.plain(step.diameter)
        case "press-fit" | "clamping-ring":
            notch = din743.press_fit(step.diameter)
        case "involute-spline":
            notch = din743.spline(core, "involute")
        case "straight-spline":
            notch = din743.spline(core, "straight")
        case "serration":
            notch = din743.spline(core, "serration")
        case "taper-pin" | "grooved-pin" | "spring-pin":
            notch = din743.cross_hole(step.diameter, joint.figures(mount.seat).pin_diameter or 0)
        case "square" | "hexagon":
            notch = din743.keyseat(core)
        case _:  # DIN 743 has no figures for a flat or a wedge, so each counts as a keyseat
            notch = din743.keyseat(step.diameter, min(getattr(joint, "keys", 1), 2))
    return Section(f"{joint.kind} seat", notch, heights)
