"""Whether plates hold their bearings, and keep out of the way. The limits are rules of thumb."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gearcad.drive.fitting import Fitting
from gearcad.drive.housing.motor_mount import MotorMount
from gearcad.drive.housing.moving import Loop, Moving, RackPath, Turning, center_of
from gearcad.drive.housing.seats import Seat
from gearcad.drive.housing.stack import Stack
from gearcad.drive.layout.swept import Swept
from gearcad.drive.line_up import Layout
from gearcad.drive.read import Design
from gearcad.findings import Check
from gearcad.kernel.body import Placement
from gearcad.parts.housing.side_plate import RECESS, SidePlate, Wall
from gearcad.parts.shape import SweptRing

_BESIDE_A_BORE, _BETWEEN_HOLES = 3.0, 2.0
"""In mm."""
_LEAST_GRIP, _LEAST_END = 0.5, 0.6
"""The shares of a bearing's width within its plate, and of a shaft's end outside it."""
_TOUCH = 1e-6


def plate_of(fitting: Fitting) -> SidePlate:
    """The part of a fitting that is known to be a plate."""
    assert isinstance(fitting.thing, SidePlate)
    return fitting.thing


def round_a_bore(design: Design, diameter: float) -> float:
    """The material that a bearing needs between it and an edge, in mm."""
    return max(0.15 * diameter, 3.0 if design.is_printed else 5.0)


def of_plates(
    design: Design, plates: Sequence[Fitting], stack: Stack, seats: Sequence[Seat]
) -> Iterator[Check]:
    """The worst place of each kind."""
    parts = [plate_of(each) for each in plates]
    edges = (
        Check(
            "material round a bore",
            "from the bore to the plate's edge",
            plate.to_edge(hole),
            round_a_bore(design, hole.widest),
            "mm",
            f"{hole.name} stands too near the edge of {plate.name}; use a smaller bearing",
            at_least=True,
        )
        for plate in parts
        for hole in plate.holes
        if hole.use == "bearing"
    )
    walls = (_wall_check(plate, wall) for plate in parts for wall in plate.walls())
    for found in (edges, walls):
        yield min(found, key=lambda check: round(check.value - check.limit, 6))
    seat = min(seats, key=lambda each: each.bearing.width)
    advice = f"{seat.name} stands too far out of its plate; raise the thickness under [plates]"
    sizes = stack.grip(seat.bearing), _LEAST_GRIP * seat.bearing.width
    yield Check("seat of a bearing", "its width within the plate", *sizes, "mm", advice, True)


def _wall_check(plate: SidePlate, wall: Wall) -> Check:
    uses = {hole.use for hole in (wall.hole, wall.other) if hole}
    other = wall.other.name if wall.other else RECESS
    advice = f"in {plate.name}, {wall.hole.name} and {other} stand too close"
    advice += ", so the second is left out" * (wall.thickness <= 0)
    advice += "; use a larger center distance, another layout_angle or smaller bearings"
    advice += ", or a smaller motor" * bool(uses & {"pilot", "screw"} or not wall.other)
    sizes = wall.thickness, _BESIDE_A_BORE if "bearing" in uses else _BETWEEN_HOLES
    return Check("material between holes", "a - (D_1 + D_2) / 2", *sizes, "mm", advice, True)


def of_ends(layout: Layout, outer: tuple[float, float]) -> Iterator[Check]:
    """Whether a coupling finds enough of each shaft's end outside the plates."""
    for line in layout.lines:
        rise = float(line.placement.matrix[2, 3])
        for step in line.shaft.sizes.steps:
            if step.role == "end":
                length = step.end - step.start
                free = max(outer[0] - rise - step.start, rise + step.end - outer[1])
                advice = f"the plate buries the end of {line.label}; lower its thickness"
                sizes = min(free, length), _LEAST_END * length
                name, formula = f"{line.label} free end", "its length outside the plate"
                yield Check(name, formula, *sizes, "mm", advice, at_least=True)


def room_check(
    plates: Sequence[Fitting], small: Sequence[Fitting], moving: Moving, mount: MotorMount | None
) -> Check:
    """Plates, pillars, bolts and the motor's body against all that moves, and against the motor."""
    fixed = [
        Turning(fitting.name, Swept(ring, place))
        for fitting in small
        for place in fitting.places
        for ring in _rings(fitting)
    ]
    pairs = [pair for plate in plates for pair in _in_a_plate(plate, moving)]
    pairs += (pair for each in fixed for pair in _meetings(each, moving))
    if mount:
        others = (each for each in (*fixed, *moving.turning) if not each.name.startswith("motor-"))
        pairs += (("the motor", name) for name, swept in others if mount.body.meets(swept))
    found = dict.fromkeys(f"{one} collides with {other}" for one, other in pairs)
    ways = "change a layout_angle, an end_side, a center distance or the plates' thickness"
    advice, formula = f"{', and '.join(found)}; {ways}", "pairs whose swept volumes overlap"
    return Check("room in the housing", formula, len(found), 0, "collisions", advice)


def _rings(fitting: Fitting) -> list[SweptRing]:
    """A screw takes the room of its head only where that is."""
    (whole, *more), thing = fitting.thing.full_size_shape.envelope, fitting.thing
    if thing.kind != "screw":
        return [whole, *more]
    return [replace(whole, top=0.0), SweptRing(-whole.bottom / 2, 0.0, whole.top)]


def _level(one: tuple[float, float], other: tuple[float, float]) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > _TOUCH


def _in_a_plate(fitting: Fitting, moving: Moving) -> Iterator[tuple[str, str]]:
    """What reaches into a plate must lie in one of its holes."""
    plate, place = plate_of(fitting), fitting.places[0]
    for name, swept in moving.turning:
        if _level(heights := swept.extent(place), (0, plate.thickness)):
            center = center_of(swept.placement)
            rooms = (plate.room_in(h, *heights) / 2 - abs(h.center - center) for h in plate.holes)
            if max(rooms) < swept.ring.radius - _TOUCH:
                yield fitting.name, name
    bottom = float(place.matrix[2, 3])
    traveling: list[Loop | RackPath] = [*moving.loops, *moving.racks]
    for each in traveling:
        if _level(each.heights, (bottom, bottom + plate.thickness)):
            yield fitting.name, each.name


def _meetings(fixed: Turning, moving: Moving) -> Iterator[tuple[str, str]]:
    own, heights = fixed.swept, fixed.swept.extent(Placement())
    center, radius = center_of(own.placement), own.ring.radius
    for name, swept in moving.turning:
        is_near = abs(center_of(swept.placement) - center) < radius + swept.ring.radius
        if is_near and own.meets(swept):
            yield fixed.name, name
    for loop in moving.loops:
        is_near = np.abs(loop.path - center).min() < radius + loop.strand.reach
        if is_near and _level(loop.heights, heights):
            yield fixed.name, loop.name
    for rack in moving.racks:
        if _level(rack.heights, heights) and rack.distances(np.array([center]))[0] < radius:
            yield fixed.name, f"the path of {rack.name}"
