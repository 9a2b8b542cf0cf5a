"""Socket head screws (ISO 4762) with their nuts (ISO 4032) and washers (ISO 7089), and dowels.

Source: the tables of bd_warehouse, which give the largest sizes allowed. The medium holes of
M12 and M16 (ISO 273) and the dowels (ISO 8734) are recalled. Sizes are in mm.
"""

from dataclasses import dataclass
from functools import cache

from gearcad.errors import not_listed
from gearcad.standards.tables import table

BOLT_LENGTHS = (5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 301, 20))
DOWEL_DIAMETERS = 3, 4, 5, 6, 8, 10, 12, 16, 20
_DOWEL_LENGTHS = (*range(6, 33, 2), *range(35, 101, 5))


@dataclass(frozen=True)
class BoltSize:
    """One coarse thread. A screw's head is as high as its `size`."""

    size: float
    pitch: float
    head_diameter: float
    nut_across_flats: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float
    close_hole: float
    medium_hole: float


@cache
def bolt_sizes() -> tuple[BoltSize, ...]:
    """From M3 up."""
    return tuple(BoltSize(*row.values()) for row in table("bolts_iso4762"))


def bolt_size(size: float) -> BoltSize:
    """That of a nominal diameter.

    >>> bolt_size(8).nut_across_flats
    13.0
    """
    known = {each.size: each for each in bolt_sizes()}
    if size not in known:
        raise not_listed("bolt", f"M{size:g}", f"use one of {', '.join(f'{s:g}' for s in known)}")
    return known[size]


def dowel_lengths(diameter: float) -> list[int]:
    """Those that are stocked, which go up to ten diameters."""
    return [length for length in _DOWEL_LENGTHS if length <= 10 * diameter]
