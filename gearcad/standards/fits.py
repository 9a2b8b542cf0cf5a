"""ISO 286 limits for the classes that hubs and keyways use."""

import re

from gearcad.errors import GearcadError
from gearcad.standards.tables import row_for

KEYWAY_FITS = {"sliding": ("H9", "D10"), "normal": ("N9", "JS9"), "tight": ("P9", "P9")}
"""The classes of the keyway's width in the shaft and in the hub."""


def deviations(size: float, tolerance_class: str) -> tuple[float, float]:
    """The lower and upper deviation from `size`, in mm.

    >>> deviations(50, "s6")
    (0.043, 0.059)
    """
    found = re.fullmatch(r"(H|JS|D|js|[hkmnprsu]|[NP](?=9))([5-9]|10|11)", tolerance_class)
    if not found:
        raise GearcadError(
            f"the class {tolerance_class!r} is not in the tables; use one such as H7 or s6"
        )
    letter, grade = found[1], int(found[2])
    width = row_for("iso286_it_grades", size, "ISO 286")[f"it{grade}_um"]
    row = row_for("iso286_fundamental_deviations", size, "ISO 286")
    by_rule = {
        "H": 0,
        "h": -width,
        "JS": -width / 2,
        "js": -width / 2,
        "D": row["hole_d_ei_um"],
        "N": -width - (4 if size <= 3 else 0),
        "P": -row["p_ei_um"] - width,
        "k": row["k_ei_um"] if grade <= 7 else 0,
    }
    lower = by_rule[letter] if letter in by_rule else row[f"{letter}_ei_um"]
    return lower / 1000, (lower + width) / 1000


def interference(size: float, fit: str) -> tuple[float, float]:
    """The least and greatest interference of a fit such as `H7/s6`, in mm."""
    (hole_low, hole_high), (shaft_low, shaft_high) = (deviations(size, c) for c in fit.split("/"))
    return shaft_low - hole_high, shaft_high - hole_low
