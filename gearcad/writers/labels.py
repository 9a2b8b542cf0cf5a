"""Shows the figures of a result to people, with their words and units."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

_UNITS = (
    (
        r"(^|_)(ratio|factor|safety|shift|shift_sum|teeth|margin|sliding)$|^margin\.|teeth_in_mesh",
        "",
    ),
    (r"(chain|belt|rim|pitch_line|sliding|rack)_speed", "m/s"),
    (r"angle$|helix$|^wrap$", "°"),
    (r"speed$", "rpm"),
    (r"torque$", "N·m"),
    (r"power$|capacity", "kW"),
    (r"force|pull$|_load$", "N"),
    (r"pressure$|stress$|shear$", "MPa"),
    (r"temperature$", "°C"),
    (r"cutter_tip_radius", "× module"),
    (
        r"diameter|module|width|length|distance|depth|height|bore$|pitch$|radius|thick|backlash|clearance|"
        r"allowance|kerf|land$|chamfer|groove$|crown|relief$|circle$|pin$|gap$|imum$|shaft_required|thinning|"
        r"lost$|hub$|over_keyway|across|interference|deviations|path_of|travel|lead$|addendum|dedendum|apex|start$|end$",
        "mm",
    ),
)
_UNITLESS = ("gap", "direction")


def unit_of(key: str) -> str:
    """The unit of a JSON key. A nested key is joined to its parents with dots."""
    last = key.rsplit(".", 1)[-1]
    inherits = key.split(".")[-2:][0] in ("capacity", "required_module", "forces", "margin")
    subject = key if inherits else last
    return (
        ""
        if last in _UNITLESS
        else next((unit for pattern, unit in _UNITS if re.search(pattern, subject)), "")
    )


def label_of(key: str) -> str:
    return key.replace("_", " ").replace(".", ": ")


def shown(value: Any) -> str:
    """A value to five or six digits, which is a micron on most parts."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        digits = 1 if abs(value) >= 10_000 else 3 if abs(value) >= 1 else 4
        return f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".")
    if isinstance(value, list | tuple):
        return " / ".join(map(shown, value))
    return " ".join(map(shown, value.values())) if isinstance(value, Mapping) else str(value)


def with_unit(key: str, value: Any) -> str:
    numeric = isinstance(value, int | float | list) and not isinstance(value, bool)
    unit = unit_of(key) if numeric else ""
    return shown(value) + (unit if unit in ("", "°") else f" {unit}")


def percent(margin: float | None) -> str:
    return "" if margin is None else "> +999 %" if margin > 9.99 else f"{100 * margin:+.1f} %"


def flattened(figures: Mapping[str, Any], parent: str = "") -> Iterator[tuple[str, Any]]:
    """Every figure that has a value, under its dotted key."""
    for key, value in figures.items():
        if isinstance(value, Mapping):
            yield from flattened(value, f"{parent}{key}.")
        elif value is not None and not (isinstance(value, list) and not value):
            yield f"{parent}{key}", value
