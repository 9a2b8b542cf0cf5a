"""Module series, basic racks and tooth thickness allowances."""

import re

from gearcad.errors import GearcadError
from gearcad.standards.tables import Row, row_for, table


def preferred_modules(series: int = 1) -> list[float]:
    """Those of ISO 54, in mm. Series 2 is the second choice."""
    rows = table("gear_modules")
    return [
        row["module_mm"] for row in rows if (row["series"], row["standard"]) == (series, "ISO 54")
    ]


def basic_racks() -> dict[str, Row]:
    """The ISO 53 profiles, by letter."""
    return {row["profile"]: row for row in table("basic_racks_iso53")}


def series_named(name: object) -> str:
    """A DIN 3967 series in the spelling `cd25`. Drawings also write `25cd` or `cd 25`."""
    text = re.sub(r"^(\d+)([a-z]+)$", r"\2\1", re.sub(r"\s", "", str(name).casefold()))
    if not re.fullmatch(r"(a|ab|b|bc|c|cd|d|e|f|g|h)(2[1-9]|30)", text):
        raise GearcadError(f"{name!r} is no DIN 3967 series; use a to h and 21 to 30, as in cd25")
    return text


THICKNESS_SERIES = ("g", "f", "e", "d", "cd", "c", "bc", "b", "ab", "a")
"""Those of DIN 3967 that thin a tooth, from the least."""


def thickness_allowances(series: str, diameter: float) -> tuple[float, float]:
    """The upper and lower allowance on normal tooth thickness, in mm."""
    letters, grade = series[:-2], series[-2:]
    upper = row_for("tooth_thickness_allowance_din3967", diameter, "DIN 3967")[
        f"series_{letters}_um"
    ]
    spread = row_for("tooth_thickness_tolerance_din3967", diameter, "DIN 3967")[
        f"series_{grade}_um"
    ]
    return upper / 1000, (upper - spread) / 1000


def application_factor(driver_shock: str, driven_shock: str) -> float:
    """K_A of ISO 6336-1, for shocks that are smooth, slight, moderate or heavy.

    >>> application_factor("slight", "moderate")
    1.6
    """
    rows = table("application_factors_iso6336")
    return float(next(row[driven_shock] for row in rows if row["driver"] == driver_shock))
