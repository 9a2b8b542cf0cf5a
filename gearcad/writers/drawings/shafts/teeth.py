"""The data and the notes of the wheels that are cut into a shaft."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from gearcad.parts.gears.bevel_gear import BevelGear
from gearcad.parts.shafts.shaft import Shaft
from gearcad.writers.drawings.blocks import Table
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import is_machined
from gearcad.writers.drawings.wheels.sheet import rim_data

_ON_THE_APEX = 0.05
"""In mm, either way. Usual practice."""


def teeth_tables(shaft: Shaft, notation: Notation) -> Iterator[Table]:
    """One for each wheel. Two are told apart by their tip diameters."""
    for wheel in shaft.cut_in:
        table = rim_data(wheel, notation).table
        where = f" at ⌀{notation.length(2 * wheel.rim.outer)}" * bool(shaft.cut_in[1:])
        yield replace(table, title=table.title + where)


def teeth_notes(shaft: Shaft, notation: Notation) -> list[str]:
    """What two wheels share is said once."""
    notes: list[str] = []
    for station in (each for each in shaft.stations if each.neck):
        wheel, rim = station.wheel, rim_data(station.wheel, notation)
        notes += rim.notes
        if is_machined(wheel) and rim.finish.roughness:
            surface = "Tooth flanks" if wheel.has_teeth else "Running surface"
            notes.append(f"{surface} {notation.roughness(rim.finish.roughness)}.")
        if isinstance(wheel, BevelGear):
            face, level = _locating_face(shaft, station.z, notation)
            apex = station.z + wheel.mounting_distance - level
            limits = f" {notation.deviations(-_ON_THE_APEX, _ON_THE_APEX)}" * is_machined(wheel)
            crown = notation.length(apex - wheel.sizes.apex_to_crown)
            notes.append(
                f"From {face}, the crown is at {crown} "
                f"and the apex at {notation.length(apex)}{limits}."
            )
    plain = [step.diameter for step in shaft.sizes.steps if step.role in ("neck", "shoulder")]
    toothed = [wheel for wheel in shaft.cut_in if wheel.has_teeth and not wheel.rim.back]
    if any(size > 2 * wheel.rim.core for wheel in toothed for size in plain):
        notes.append("The cutter may run out into the steps beside the teeth, but into no seat.")
    return list(dict.fromkeys(notes))


def _locating_face(shaft: Shaft, back: float, notation: Notation) -> tuple[str, float]:
    """The name and height of the nearest bearing shoulder behind a bevel gear's `back`, if any."""
    shoulders = [
        step.end
        for step, after in pairwise(shaft.sizes.steps)
        if step.role == "bearing" and after.diameter > step.diameter and step.end <= back + 1e-6
    ]
    if not shoulders:
        return "the left face", shaft.ends[0]
    place = notation.length(shoulders[-1] - shaft.ends[0])
    return f"the bearing shoulder at {place}", shoulders[-1]
