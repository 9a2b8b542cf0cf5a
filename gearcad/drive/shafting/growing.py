"""Asks a stage to grow, where its shafts, its bearings or its teeth on them do not pass."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gearcad.drive.layout.collisions import Crowded
from gearcad.drive.line_up import Layout
from gearcad.drive.plan import Ask
from gearcad.drive.proposal import Proposal
from gearcad.drive.shafting.settling import Settling

_LEAST_STEP, _MOST_STEP = 1.04, 1.6
"""By which a size is raised at once."""


def grown(
    asks: Sequence[Ask], layout: Layout, settling: Settling, crowded: Sequence[Crowded]
) -> list[Ask]:
    """The asks for the next try. From the first stage that must change, each knows its shafts."""
    stages, wanted = [stage.proposal for stage in layout.stages], list(asks)
    changing = set[int]()
    for (index, place), seat in settling.refused.items():
        wanted[index] = _asking(wanted[index], place, seat=seat)
        changing.add(index)
    for candidate in (each for each in settling.chosen.values() if not each.passes):
        # Stress goes as the cube of a diameter, and the force of the teeth falls as they grow.
        use = max((c.use for c in (*candidate.shaft_checks, *candidate.shaft.whirl)), default=0.0)
        wheels = candidate.asked.wheels
        necks = [wheel for wheel in wheels if wheel.station.neck]
        if use > 1 and necks:
            wheel = min(necks, key=lambda each: each.station.wheel.rim.core)
            root = wheel.station.wheel.rim.room_beside * _step(use**0.25)
            wanted[wheel.seat[0]] = _asking(wanted[wheel.seat[0]], wheel.seat[1], root=root)
            changing.add(wheel.seat[0])
    for pair in crowded:
        one, other = ({stage for stage, _ in line.run.seats} for line in pair.lines)
        for index in one & other:
            if span := getattr(stages[index], "span", 0.0):
                span = max(span * _step(pair.factor, 1.01), wanted[index].span)
                wanted[index] = replace(wanted[index], span=span)
                changing.add(index)
    changing |= {index for index, stage in enumerate(stages) if not stage.carries_load()}
    first = min(changing, default=len(stages))
    return [*wanted[:first], *map(_on_its_shafts, wanted[first:], stages[first:])]


def _step(factor: float, least: float = _LEAST_STEP) -> float:
    return min(max(factor, least), _MOST_STEP)


def _asking(ask: Ask, place: int, **sizes: Any) -> Ask:
    return replace(ask, seatings={**ask.seatings, place: replace(ask.seatings[place], **sizes)})


def _on_its_shafts(ask: Ask, stage: Proposal) -> Ask:
    """A gear that must have a hub also learns how large that hub's bore has come out."""
    seatings = dict(ask.seatings)
    for place, now in stage.brief.ask.seatings.items():
        gear = stage.members[place]
        has_a_hub = gear.spec.hub or gear.spec.integral is False or gear.needs_a_steel_shaft
        seat = now.seat if has_a_hub or now.bar else 0.0
        seatings[place] = replace(
            seatings[place], shaft=now.shaft, seat=max(seat, seatings[place].seat)
        )
    return replace(ask, seatings=seatings)
