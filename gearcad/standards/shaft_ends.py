"""What a shaft meets at its ends: standard ends, motors, lip seals and a housing's circlips.

The ends, most of the seals and the motors' flanges are recalled, and were not seen in ISO 775,
DIN 3760 or IEC 60072. The `source` column of each table says which. Sizes are in mm.
"""

import re
from dataclasses import dataclass
from functools import cache

from gearcad.errors import not_listed
from gearcad.standards.tables import Row, table

_MOTOR_NAME = re.compile(r"(IEC|NEMA)?-?(\d+?)(?:[SML][A-C]?)?(?:[-,]?([2468])-?(?:POLES?|P))?")


@dataclass(frozen=True)
class ShaftEnd:
    """A cylindrical end. Below 10 mm there is one length only, which then serves as both."""

    diameter: float
    length: float
    short_length: float
    fit: str


@dataclass(frozen=True)
class Motor:
    """A motor's shaft, whose length runs from the mounting face, and that face."""

    name: str
    diameter: float
    length: float
    fit: str
    keyed: bool
    pilot: float
    bolt_circle: float
    screw: float
    holes: int = 4


@dataclass(frozen=True)
class Seal:
    """A radial lip seal."""

    shaft: float
    bore: float
    width: float


@cache
def shaft_ends() -> tuple[ShaftEnd, ...]:
    """The ends after ISO 775, by rising diameter."""
    return tuple(
        ShaftEnd(
            row["diameter_mm"],
            row["length_mm"],
            row["length_short_mm"] or row["length_mm"],
            row["tolerance"],
        )
        for row in table("shaft_ends_iso775")
    )


@cache
def motors() -> tuple[Motor, ...]:
    """IEC frames with the B5 flange, then NEMA steppers."""
    return tuple(
        Motor(
            name=row["name"],
            diameter=row["diameter_mm"],
            length=row["length_mm"],
            fit=row["tolerance"],
            keyed=row["keyed"] == "yes",
            pilot=row["pilot_mm"],
            bolt_circle=row["bolt_circle_mm"],
            screw=row["screw_mm"],
            holes=int(row["holes"]),
        )
        for row in table("motors")
    )


def find_motor(name: str) -> Motor:
    """The motor of that frame. From frame 225 up, one with two poles has a thinner shaft.

    >>> [find_motor(name).diameter for name in ("iec90L", "132S", "IEC 225 2-pole", "NEMA 17")]
    [24.0, 38.0, 55.0, 5.0]
    """
    known = {motor.name: motor for motor in motors()}
    if match := _MOTOR_NAME.fullmatch("".join(name.upper().split())):
        family, size, poles = match.groups()
        frame = f"{family or 'IEC'} {size}"
        if motor := known.get(f"{frame} {poles}-pole") or known.get(frame):
            return motor
    raise not_listed("motor", name, f"use one of {', '.join(known)}")


@cache
def seals() -> tuple[Seal, ...]:
    """The seal after DIN 3760 with the smallest bore for each shaft, by rising shaft."""
    rows = table("radial_seals_din3760")
    return tuple(Seal(row["shaft_mm"], row["bore_mm"], row["width_mm"]) for row in rows)


def bore_circlips() -> dict[float, Row]:
    """DIN 472 rings and grooves, by bore. Source: the tables of bd_warehouse and of a dealer."""
    return {row["bore_mm"]: row for row in table("circlips_din472")}
