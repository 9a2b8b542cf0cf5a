"""Writes sizes with the decimals that they deserve, in mm or in inches. All arguments are in mm."""

import math
from contextlib import suppress
from dataclasses import dataclass

from gearcad.errors import GearcadError
from gearcad.standards.fits import deviations
from gearcad.standards.shafts import INCH
from gearcad.writers.labels import three_digits
from gearcad.writers.units import Units, unit_in, value_in

FREE, FINE = 2, 3
"""The decimals of a mm on sizes under the general tolerance, and on those that are gauged."""


def plain(value: float, decimals: int) -> str:
    """A number without trailing zeros.

    >>> plain(12.5, 3), plain(40, 2), plain(-0.0001, 2)
    ('12.5', '40', '0')
    """
    text = f"{value:z.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@dataclass(frozen=True)
class Notation:
    """`decimals` always counts those of a mm. Inches get one more, and keep their zeros."""

    units: Units = "mm"

    @property
    def per_mm(self) -> float:
        """The reader's units in a mm."""
        return 1 / INCH if self.units == "in" else 1.0

    def length(self, size: float, decimals: int = FREE) -> str:
        """A nominal size.

        >>> Notation().length(31.75), Notation("in").length(31.75)
        ('31.75', '1.250')
        """
        return self.gauged(size, decimals) if self.units == "in" else plain(size, decimals)

    def gauged(self, size: float, decimals: int = FINE) -> str:
        """A size that keeps its trailing zeros, such as a limit."""
        return f"{size * self.per_mm:z.{decimals + (self.units == 'in')}f}"

    def between(self, low: float, high: float, decimals: int = FINE) -> str:
        """Both limits of a size."""
        return f"{self.gauged(low, decimals)} to {self.gauged(high, decimals)}"

    def tolerance(self, size: float) -> str:
        """The width of a tolerance zone, as a frame has it."""
        return self.length(size, 4 if size < 0.005 else FINE)

    def deviations(self, lower: float, upper: float) -> str:
        """The upper one first. Half microns are kept.

        >>> Notation().deviations(0, 0.2), Notation().deviations(-0.0215, 0.0215)
        ('+0.2/0', '±0.0215')
        """
        places = max(len(plain(each, 4).partition(".")[2]) for each in (lower, upper))
        places = FINE if self.units == "in" else max(places, FINE * (upper - lower < 0.099))
        if abs(lower + upper) < 1e-9:
            return f"±{self.gauged(upper, places)}"
        return "/".join(
            "+−"[each < 0] + self.gauged(abs(each), places) if abs(each) > 1e-9 else "0"
            for each in (upper, lower)
        )

    def fit(self, size: float, tolerance_class: str, decimals: int = FINE) -> str:
        """An ISO 286 class with its deviations, or alone if the tables lack them.

        Inches count from the size as it is written with `decimals`, and stay within the class.

        >>> Notation().fit(40, "k6"), Notation("in").fit(25, "k6")
        ('k6 (+0.018/+0.002)', 'k6 (+0.0005/+0.0001)')
        """
        with suppress(GearcadError):
            lower, upper = deviations(size, tolerance_class)
            if self.units == "mm":
                return f"{tolerance_class} ({self.deviations(lower, upper)})"
            written = float(self.length(size, decimals)) * INCH
            return f"{tolerance_class} ({_inward(size + lower - written, size + upper - written)})"
        return tolerance_class

    def fitted(self, size: float, tolerance_class: str | None) -> str:
        """A size with its fit, if it has one, for a table or a note."""
        if not tolerance_class:
            return self.length(size)
        return f"{self.length(size, FINE)} {self.fit(size, tolerance_class)}"

    def small(self, size: float) -> str:
        """A flank's deviation or modification, with its unit."""
        if self.units == "in":
            return f"{size / INCH:.5f} in"
        return f"{plain(1000 * size, 1)} μm"

    def roughness(self, microns: float) -> str:
        """Inches have their own series, in μin.

        >>> Notation().roughness(1.6), Notation("in").roughness(1.6)
        ('Ra 1.6', 'Ra 63')
        """
        series = {0.2: 8, 0.4: 16, 0.8: 32, 1.6: 63, 3.2: 125, 6.3: 250, 12.5: 500}
        return f"Ra {series.get(microns, round(40 * microns)) if self.units == 'in' else microns:g}"

    def quantity(self, value: float, unit: str) -> str:
        """A mass, a torque or the like to three digits, with its unit."""
        if unit == "kg" and self.units == "mm" and value < 0.1:
            return f"{three_digits(1000 * value)} g"
        return f"{three_digits(value_in(value, unit, self.units))} {unit_in(unit, self.units)}"


def degrees(angle: float, decimals: int = 4) -> str:
    """An angle that is given in degrees."""
    return f"{plain(angle, decimals)}°"


def _inward(lower: float, upper: float) -> str:
    """Deviations in inches, with a fifth decimal where four would leave under half the zone."""
    for places in (4, 5):
        step = INCH / 10**places
        low, high = math.ceil(lower / step - 1e-6), math.floor(upper / step + 1e-6)
        if (high - low) * step >= (upper - lower) / 2:
            break
    if low == -high:
        return f"±{high / 10**places:.{places}f}"
    ends = (f"{each / 10**places:+.{places}f}" if each else "0" for each in (high, low))
    return "/".join(ends).replace("-", "−")
