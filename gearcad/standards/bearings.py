"""Catalog rolling bearings: deep-groove balls, tapered rollers and cylindrical rollers (NU).

Source: the general catalogs of SKF and NSK. Where their ratings differ the lower is taken, since
the maker is not known. Units are mm, N, rpm and kg.
"""

import math
import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Literal

from gearcad.errors import not_listed
from gearcad.standards.tables import Row, table

BearingKind = Literal["ball", "tapered", "cylindrical"]
KINDS: tuple[BearingKind, ...] = ("ball", "tapered", "cylindrical")

USUAL_F0 = 12.3
"""The f_0 that gives the older tables by F_a / C_0, for a ball bearing whose own is not known."""

SKF_TAPERED_LEAD = 1.2
"""SKF rates tapered rollers about this much above NSK, in the sizes that both list."""

_SOLID_DENSITY = 0.65 * 7.85e-6
"""In kg/mm³. Steel fills about this share of the ring, in the small sizes whose mass is listed."""

_SUFFIXES = re.compile(
    r"([-/._]?(2?RS[1HLR]?|2?RZ|2?ZR?|DDU?|VV|LL[BU]|C[2-5MN]|P[056]|EC[JMP]?|TN9?|TVP2?|J2?|[AEMQX]))*"
)
"""Seals, shields, clearances, precision classes and cages, which leave the main sizes alone."""


@dataclass(frozen=True)
class Bearing:
    """One bearing. Factors that its kind does not have are 0."""

    designation: str
    kind: BearingKind
    series: str
    bore: float
    outer_diameter: float
    width: float
    """Assembled, for tapered rollers. With shields, for miniatures that are wider so."""
    dynamic_rating: float
    static_rating: float
    f0: float
    e: float
    y: float
    y0: float
    load_center: float
    """Where the reaction acts: from the cup's back face for tapered rollers, else the middle."""
    limiting_speed: float
    """Of the open bearing. Contact seals allow about half of it."""
    shoulder: float
    """The least diameter of a shaft shoulder."""
    shoulder_most: float
    """The largest, over which the rollers of an NU bearing still pass."""
    housing_shoulder: float
    """The largest bore of a housing shoulder."""
    fillet: float
    """The largest radius at the shaft shoulder."""
    mass: float


@cache
def bearings() -> tuple[Bearing, ...]:
    """Every catalog bearing, by bore, then outer diameter, then width."""
    found = [_bearing(kind, row) for kind in KINDS for row in _rows(kind)]
    return tuple(sorted(found, key=lambda each: (each.bore, each.outer_diameter, each.width)))


def find_bearing(name: str) -> Bearing:
    """The bearing of that designation, as a catalog or a shop writes it.

    >>> [find_bearing(name).designation for name in ("688zz", "6205-2RS/C3", "NU 208 ECP")]
    ['618/8', '6205', 'NU208']
    """
    known = _by_name()
    text = re.sub(r"^(SKF|NSK|FAG|NTN)?(HR)?", "", "".join(name.upper().split()))
    for length in range(len(text), 0, -1):
        if text[:length] in known and _SUFFIXES.fullmatch(text[length:]):
            return known[text[:length]]
    near = get_close_matches(text, known, n=3)
    hint = f"listed names like it are {', '.join(near)}; " if near else ""
    raise not_listed("bearing", name, f"{hint}`gearcad list bearings` shows them all")


@cache
def _by_name() -> dict[str, Bearing]:
    known = {bearing.designation: bearing for bearing in bearings()}
    return known | {
        row["alias"]: known[row["designation"]] for row in _rows("ball") if row["alias"]
    }


def _rows(kind: BearingKind) -> tuple[Row, ...]:
    return table(f"{kind}_bearings", "designation", "alias", "series")


def _bearing(kind: BearingKind, row: Row) -> Bearing:
    bore, outer, width = row["d_mm"], row["D_mm"], row["B_mm"]
    other_rating = row["C_nsk_kN"] or row["C_kN"] / (SKF_TAPERED_LEAD if kind == "tapered" else 1)
    return Bearing(
        designation=row["designation"],
        kind=kind,
        series=row["series"],
        bore=bore,
        outer_diameter=outer,
        width=width,
        dynamic_rating=round(1000 * min(row["C_kN"], other_rating), 0),
        static_rating=round(1000 * min(row["C0_kN"], row["C0_nsk_kN"] or math.inf), 0),
        f0=(row["f0"] or USUAL_F0) if kind == "ball" else 0.0,
        e=row.get("e", 0.0),
        y=row.get("Y", 0.0),
        y0=row.get("Y0", 0.0),
        load_center=row.get("a_mm", width / 2),
        limiting_speed=row["limiting_speed_rpm"],
        shoulder=row["da_min_mm"],
        shoulder_most=row.get("da_max_mm", math.inf),
        housing_shoulder=row["Da_max_mm"],
        fillet=row["ra_max_mm"],
        mass=row["mass_kg"] or _SOLID_DENSITY * math.pi / 4 * (outer**2 - bore**2) * width,
    )
