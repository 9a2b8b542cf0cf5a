"""Picks the drawing for a part."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from gearcad.parts.coupon import Coupon
from gearcad.parts.gears.rack import Rack
from gearcad.parts.housing.side_plate import SidePlate
from gearcad.parts.part import Part
from gearcad.parts.shafts.shaft import Shaft
from gearcad.parts.shafts.spacer import Spacer
from gearcad.parts.wheel import Wheel
from gearcad.writers.drawings.bars import coupon_sheet, rack_sheet
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.notes import title_of
from gearcad.writers.drawings.plates import plate_sheet
from gearcad.writers.drawings.shafts.sheet import shaft_sheet
from gearcad.writers.drawings.sheet import Sheet, Title
from gearcad.writers.drawings.spacers import spacer_sheet
from gearcad.writers.drawings.wheels.sheet import wheel_sheet

SHEETS: dict[type, Callable[[Any, Title, Notation], Sheet]] = {
    Wheel: wheel_sheet,
    Rack: rack_sheet,
    Coupon: coupon_sheet,
    Shaft: shaft_sheet,
    Spacer: spacer_sheet,
    SidePlate: plate_sheet,
}


def draw(part: Part, name: str, notation: Notation, remarks: Sequence[str] = ()) -> Sheet:
    """Each kind of part has its own views and tables."""
    sheet = next(sheet for kind, sheet in SHEETS.items() if isinstance(part, kind))
    return sheet(part, replace(title_of(part, name, notation), remarks=remarks), notation)
