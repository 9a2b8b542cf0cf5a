"""The data and the notes of the teeth that are cut into a shaft."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.parts.gears.gear import Gear
from gearcad.parts.shafts.shaft import Shaft
from gearcad.writers.drawings.blocks import Table
from gearcad.writers.drawings.gear_data import blank_tolerances, gear_notes, gear_table
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import is_machined


def teeth_tables(shaft: Shaft, notation: Notation) -> Iterator[Table]:
    """One for each wheel. Two are told apart by their tip diameters."""
    for wheel in shaft.cut_in:
        if isinstance(wheel, Gear):
            table = gear_table(wheel, notation)
            where = f" at ⌀{notation.length(2 * wheel.rim.outer)}" * bool(shaft.cut_in[1:])
            yield replace(table, title=table.title + where)


def teeth_notes(shaft: Shaft, notation: Notation) -> list[str]:
    """What two wheels share is said once."""
    notes: list[str] = []
    for wheel in shaft.cut_in:
        if isinstance(wheel, Gear):
            notes += gear_notes(wheel, notation)
            flanks = notation.roughness(blank_tolerances(wheel).flank_roughness)
            notes += [f"Tooth flanks {flanks}."] * is_machined(wheel)
    plain = [step.diameter for step in shaft.sizes.steps if step.role in ("neck", "shoulder")]
    if any(size > 2 * wheel.rim.core for wheel in shaft.cut_in for size in plain):
        notes.append("The cutter may run out into the steps beside the teeth, but into no seat.")
    return list(dict.fromkeys(notes))
