"""The series of bearings that a design chooses from, carried on beyond the catalog's bores."""

import re
from dataclasses import replace
from functools import cache

from gearcad.standards.bearings import Bearing, bearings, find_bearing

BALL_SERIES = "60", "62", "63"
TAPERED_SERIES = "320", "302", "322", "303", "323"
CYLINDRICAL_SERIES = "NU2", "NU3"
"""Those that dealers stock, each from light to heavy."""

_ESTIMATED = "~"
_LARGE_BORES = (160, 170, 180, 190, *range(200, 481, 20))


@cache
def series(name: str) -> dict[float, Bearing]:
    """Its bearings by bore. Those beyond the catalog are estimates, and are marked with a ~."""
    listed = {each.bore: each for each in bearings() if each.series == name}
    largest = listed[max(listed)]
    return listed | {bore: _scaled(largest, bore) for bore in _LARGE_BORES}


def usual_bores() -> list[float]:
    """In mm, rising."""
    return sorted(series(BALL_SERIES[0]))


def is_estimated(bearing: Bearing) -> bool:
    """Whether its sizes and ratings come from no catalog."""
    return bearing.designation.startswith(_ESTIMATED)


def bearing_named(name: str) -> Bearing:
    """One from the catalog, or an estimated one by the name that `series` gives it."""
    names = (*BALL_SERIES, *TAPERED_SERIES, *CYLINDRICAL_SERIES)
    if match := re.fullmatch(rf"{_ESTIMATED}({'|'.join(names)})(\d\d)", name):
        return series(match[1]).get(5 * int(match[2])) or find_bearing(name)
    return find_bearing(name)


def _scaled(model: Bearing, bore: float) -> Bearing:
    """One of the same proportions. After ISO 281 and 76, C goes about as d^1.8 and C_0 as d²."""
    scale = bore / model.bore
    lengths = "outer_diameter", "width", "load_center", "shoulder", "housing_shoulder"
    sizes = {name: round(getattr(model, name) * scale, 0) for name in lengths}
    return replace(
        model,
        designation=f"{_ESTIMATED}{model.series}{bore // 5}",
        bore=float(bore),
        dynamic_rating=round(model.dynamic_rating * scale**1.8, -3),
        static_rating=round(model.static_rating * scale**2, -3),
        limiting_speed=round(model.limiting_speed / scale, -1),
        shoulder_most=round(model.shoulder_most * scale, 0),
        mass=model.mass * scale**3,
        **sizes,
    )
