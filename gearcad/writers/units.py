"""Puts figures into the units that the reader asked for. JSON and CAD files never come here."""

from dataclasses import replace
from typing import Any, Literal

from gearcad.figures import Figure

Units = Literal["mm", "in"]

_POUND_FORCE, _INCH = 4.4482216152605, 25.4
_IN_INCHES = {
    "mm": ("in", 1 / _INCH),
    "μm": ("μin", 1000 / _INCH),
    "kW": ("hp", 1 / 0.74569987158227),
    "N": ("lbf", 1 / _POUND_FORCE),
    "N·m": ("lbf·in", 1000 / _INCH / _POUND_FORCE),
    "MPa": ("psi", _INCH**2 / _POUND_FORCE),
    "m/s": ("ft/min", 60_000 / (12 * _INCH)),
    "kg": ("lb", 1 / 0.45359237),
}
"""What each unit becomes, and the factor. Any other stays as it is."""


def unit_in(unit: str, units: Units) -> str:
    """The symbol that takes the place of a metric one."""
    return _IN_INCHES[unit][0] if units == "in" and unit in _IN_INCHES else unit


def value_in(value: Any, unit: str, units: Units) -> Any:
    """A number in `unit`, or a list of them, in `unit_in(unit, units)`.

    >>> round(value_in(15.0, "kW", "in"), 2), value_in([25.4, None], "mm", "in")
    (20.12, [1.0, None])
    """
    if isinstance(value, list | tuple):
        return [value_in(each, unit, units) for each in value]
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return (
        round(value * _IN_INCHES[unit][1], 12)
        if is_number and unit_in(unit, units) != unit
        else value
    )


def figure_in(figure: Figure, units: Units) -> Figure:
    """In inches, a module becomes the diametral pitch."""
    if units == "in" and figure.unit == "mm" and figure.key.endswith("module"):
        label = figure.label.replace("module", "diametral pitch")
        return replace(figure, label=label, unit="", value=_INCH / figure.value)
    value = value_in(figure.value, figure.unit, units)
    return replace(figure, unit=unit_in(figure.unit, units), value=value)
