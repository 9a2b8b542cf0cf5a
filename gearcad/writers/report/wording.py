"""Puts numbers and messages as the report's reader asked to have them."""

import math
import re
from dataclasses import dataclass
from typing import Any

from gearcad.drive.result import Drive
from gearcad.figures import Figure
from gearcad.findings import Choice
from gearcad.writers import labels
from gearcad.writers.units import Units, choice_in, figure_in, text_in, unit_in, value_in

_NOTCH = re.compile(r"(⌀[\d.]+) at (z = -?[\d.]+)(?![\d.e]| mm)")
"""How a check names a place on a shaft. In inches, it must match the plots' axis."""


def rounded(value: float | None, digits: int = 3) -> str:
    """A load or a result, which is good to a few digits.

    >>> rounded(20812.4), rounded(0.021949), rounded(1.5), rounded(-0.0)
    ('20,800', '0.0219', '1.5', '0')
    """
    if value is None or not math.isfinite(value):
        return "–" if value is None else "∞"
    if abs(value) < 1e-7:
        return "0"
    if abs(value) >= 1e9:
        return f"{value:.{digits}g}"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    text = f"{round(value, decimals):,.{max(decimals, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def joined(number: str, unit: str) -> str:
    """A number and its unit, which a line never parts."""
    return number + (unit if unit in ("", "°") else f"\N{NO-BREAK SPACE}{unit}")


def _shown(value: Any, unit: str) -> str:
    """Inches need a decimal more than millimeters do."""
    if unit == "in" and isinstance(value, list):
        return " / ".join(_shown(each, unit) for each in value)
    if unit == "in" and isinstance(value, float):
        return f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".")
    return labels.shown(value)


@dataclass(frozen=True)
class Wording:
    """Every value comes in with its metric unit. `names` are the user's, and stay as they are."""

    units: Units
    names: tuple[str, ...]

    @classmethod
    def of(cls, drive: Drive, units: Units) -> "Wording":
        """For one drive's report."""
        members = (member for stage in drive.stages for member in stage.members)
        return cls(units, (drive.name, *(member.name for member in members)))

    def unit(self, unit: str) -> str:
        """The symbol that the reader sees."""
        return unit_in(unit, self.units)

    def value(self, value: float, unit: str) -> float:
        """In that unit."""
        return float(value_in(float(value), unit, self.units))

    def number(self, value: float | None, unit: str, digits: int = 3) -> str:
        """A load or a result, for a column or an axis that names the unit."""
        return rounded(None if value is None else self.value(value, unit), digits)

    def amount(self, value: float, unit: str, digits: int = 3) -> str:
        """The same with its unit."""
        return joined(self.number(value, unit, digits), self.unit(unit))

    def size(self, value: float) -> str:
        """A length that is made or measured, with all its digits and no unit."""
        return _shown(self.value(value, "mm"), self.unit("mm"))

    def figure(self, figure: Figure | None) -> str:
        """Its value and its unit, or a dash."""
        if figure is None:
            return "–"
        figure = figure_in(figure, self.units)
        return joined(_shown(figure.value, figure.unit), figure.unit)

    def label(self, figure: Figure) -> str:
        """In inches, a module's is the diametral pitch."""
        return figure_in(figure, self.units).label

    def text(self, text: str) -> str:
        """A warning, a note or advice."""
        if self.units == "in":
            text = _NOTCH.sub(r"\1 mm at \2 mm", text)
        return text_in(text, self.units, self.names)

    def choice(self, choice: Choice) -> Choice:
        """Its value and its reason."""
        return choice_in(choice, self.units, self.names)
