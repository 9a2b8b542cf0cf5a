"""Linear dimensions, each on the nearest line where it can be read."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from gearcad.writers.drawings.canvas import Canvas, Spot
from gearcad.writers.drawings.lettering import width
from gearcad.writers.drawings.marks import Dimension, Label, Stroke, arrowhead, stroke
from gearcad.writers.drawings.notation import FINE, FREE
from gearcad.writers.drawings.symbols import datum_flag

Side = Literal["left", "right", "above", "below"]
_OUTWARD: dict[Side, complex] = {"left": -1, "right": 1, "above": 1j, "below": -1j}
HEIGHT = 2.8
"""Of a dimension's text."""
_FIRST, _STEP, _ROWS = 10.0, 4.0, 60
"""From the part to the first line, and between the lines that are tried. Two steps part two."""


def dimension(
    canvas: Canvas,
    first: complex,
    second: complex,
    side: Side,
    text: str = "<>",
    *,
    fit: str | None = None,
    limits: tuple[float, float] | None = None,
    decimals: int | None = None,
    datum: str = "",
    through: complex | None = None,
) -> tuple[complex, complex]:
    """The distance between two points of the part: upright at the left or right, or else level.

    `<>` in `text` stands for the size, as in `⌀<>` or `(<>)`. After it comes the class `fit` with
    its deviations, or the lower and upper deviation in `limits`. `datum` is a letter for the axis
    or middle plane of what is measured. The line goes outside the part, unless a point is given
    that it must run `through`, as for a diameter across a shaft.

    Returns the ends of its line, on the part's scale, for a frame that goes with the size.
    """
    notation, outward = canvas.notation, _OUTWARD[side]
    along = 1j if outward.real else 1 + 0j
    ends = sorted((first * canvas.scale, second * canvas.scale), key=lambda p: (p / along).real)
    size = abs(((second - first) / along).real)
    decimals = (FINE if fit else FREE) if decimals is None else decimals
    number = notation.length(size, decimals)
    if fit or limits:
        tolerance = (
            notation.deviations(*limits) if limits else notation.fit(size, fit or "", decimals)
        )
        text = text.replace("<>", f"<> {tolerance}")
    measure = _Measure(ends[0], ends[1], along, text, number, notation.per_mm / canvas.scale, datum)
    if through is not None:
        levels = [(through * canvas.scale / along).imag]
    else:
        way = (outward / along).imag
        edge = max(way * (corner / along).imag for corner in (*canvas.body, *ends))
        levels = [way * (edge + _FIRST + row * _STEP) for row in range(_ROWS)]
    shifts = measure.shifts(far=through is not None)
    tries = [(abs(level - levels[0]) + cost, level, at) for level in levels for cost, at in shifts]
    apart = 0.5 if through is not None else 2 * _STEP - 1
    chosen = canvas.place(spot for each in sorted(tries) for spot in measure.spots(*each, apart))
    level = (chosen.tracks[0][0] / along).imag
    low, high = (complex((end / along).real, level) * along / canvas.scale for end in ends)
    return low, high


@dataclass(frozen=True)
class _Measure:
    """On the paper. Divided by `along`, a point is its place along the line + i its level."""

    first: complex
    second: complex
    along: complex
    text: str
    number: str
    factor: float
    datum: str

    @property
    def _span(self) -> tuple[float, float]:
        return (self.first / self.along).real, (self.second / self.along).real

    @property
    def _shown(self) -> str:
        return self.text.replace("<>", self.number)

    def shifts(self, far: bool) -> list[tuple[float, float]]:
        """The places for the middle of the text, each after its cost."""
        (low, high), half = self._span, width(self._shown, HEIGHT) / 2
        middle, play = (low + high) / 2, (high - low) / 2 - half - 1.2
        offsets = [0.0, half + 1.5, -half - 1.5, play / 2, -play / 2, play - 2, 2 - play]
        inside = [(0.3 * n, middle + by) for n, by in enumerate(offsets) if abs(by) <= play]
        beyond = [4.0 + 3 * step for step in range(40 if far else 6)]
        outside = [(5 + gap, high + gap + half) for gap in beyond]
        return inside + outside + [(5.5 + gap, low - gap - half) for gap in beyond]

    def spots(self, cost: float, level: float, at: float, apart: float) -> Iterator[Spot]:
        """With the line at `level` and the text at `at`. A datum may stand at either end."""
        (low, high), along, half = self._span, self.along, width(self._shown, HEIGHT) / 2

        def point(place: float, above: float = 0.0) -> complex:
            return complex(place, level + above) * along

        inward = 1 if high - low > 7 else -1
        tail = 4.0 * (inward < 0)
        for end in (-1, 1) if self.datum else (0,):
            if (end < 0 and at < low) or (end > 0 and at > high):
                continue
            start = point(min(low - tail * (end >= 0), at - half))
            stop = point(max(high + tail * (end <= 0), at + half))
            label = Label(self._shown, point(at, 1.3), HEIGHT, "center", upright=along == 1j)
            marks: list[Stroke | Label] = [label, stroke(start, stop)]
            for way, place, source in ((-1, low, self.first), (1, high, self.second)):
                if inward > 0 or way != end:
                    marks.append(arrowhead(point(place), way * inward * along))
                if abs(reach := point(place) - source) > 1:
                    out = reach / abs(reach)
                    marks.append(stroke(source + 0.6 * out, point(place) + 2 * out))
            places = len(self.number.partition(".")[2])
            ends = self.first, self.second, point(low)
            whole = Dimension(tuple(marks), *ends, along == 1j, self.text, places, self.factor)
            if not end:
                yield Spot(cost, [whole], (), [(start, stop)], apart)
                continue
            foot = point(high if end > 0 else low)
            for stem in (4.0, 9.0, 15.0):
                flag, box = datum_flag(foot, end * along, self.datum, stem)
                yield Spot(cost, [whole, *flag], [box], [(start, stop)], apart)
