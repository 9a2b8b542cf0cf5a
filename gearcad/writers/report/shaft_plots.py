"""What a shaft carries along its length, read from the very beam that was rated."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gearcad.drive.line_up import ShaftLine
from gearcad.drive.shafting.supported import Supported
from gearcad.writers.report.shaft_sketch import Axis, Sketch
from gearcad.writers.report.wording import Wording, rounded

_SAMPLES = 60
_BESIDE = 1e-6
_NOTHING = 1e-6


class Tick(NamedTuple):
    """A number on an axis, and its place in percent."""

    text: str
    at: float


class Mark(NamedTuple):
    """A point of a plot. `hint` shows under the pointer, and `text` always."""

    kind: str
    x: float
    y: float
    text: str = ""
    hint: str = ""


@dataclass(frozen=True)
class Plot:
    """`y` is in percent from the top. `limits` are lines across it, by their kind."""

    kind: str
    title: str
    ticks: list[Tick]
    marks: list[Mark]
    curve: str = ""
    limits: dict[str, Tick] = field(default_factory=dict)


@dataclass(frozen=True)
class ShaftPage:
    """A shaft on bearings. One without a load has no plots."""

    line: ShaftLine
    sketch: Sketch
    plots: list[Plot]
    ticks: list[Tick]

    @classmethod
    def of(cls, line: ShaftLine, supported: Supported, words: Wording) -> "ShaftPage":
        """All on the sketch's axis."""
        sketch, scale = Sketch.of(line, supported), words.value(1, "mm")
        axis = sketch.axis
        step = _round_step(scale * (axis.high - axis.low) / 7)
        counts = range(math.ceil(scale * axis.low / step), math.floor(scale * axis.high / step) + 1)
        ticks = [Tick(rounded(n * step, 6), axis.x(n * step / scale)) for n in counts]
        plots = [*_curves(line, supported, axis, words), *_safeties(supported, axis)]
        return cls(line, sketch, plots, ticks)


def _round_step(least: float) -> float:
    """The first of 1, 2 and 5 times a power of ten that is as large."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(n * power for n in (1, 2, 5, 10) if n * power >= least * (1 - 1e-9))


def _curves(line: ShaftLine, supported: Supported, axis: Axis, words: Wording) -> Iterator[Plot]:
    """Moment and torque jump at a load, so each is read on both sides of one."""
    loaded = supported.loaded
    jumps = {load.at[2] + side * _BESIDE for load in loaded.cases[0] for side in (-1, 1)}
    evenly = np.linspace(*line.shaft.ends, _SAMPLES).tolist()
    heights = sorted({*evenly, *jumps, *(z for z, _ in supported.sag_limits)})
    loads = [loaded.worst_load([z]) for z in heights]

    def plot(
        kind: str, title: str, unit: str, values: list[float], *more: tuple[float, float]
    ) -> Iterator[Plot]:
        if max(values) > _NOTHING:
            shown = [words.value(value, unit) for value in values]
            allowed = [(axis.x(z), words.value(limit, unit)) for z, limit in more]
            xs = [axis.x(z) for z in heights]
            yield _curve(kind, f"{title}, {words.unit(unit)}", xs, shown, allowed)

    yield from plot("bending", "Bending moment", "N·m", [each.bending / 1000 for each in loads])
    yield from plot("torque", "Torque", "N·m", [each.torque / 1000 for each in loads])
    sags = [each.deflection for each in loaded.worst_sags(heights)]
    yield from plot("deflection", "Deflection", "mm", sags, *supported.sag_limits)


def _curve(
    kind: str, title: str, xs: list[float], values: list[float], allowed: list[tuple[float, float]]
) -> Plot:
    """With its peak named, and any `allowed` values that are near enough to matter."""
    peak = max(values)
    allowed = [(x, limit) for x, limit in allowed if limit < 4 * peak]
    highest = max([peak, *(limit for _, limit in allowed)])
    step = _round_step(highest / 3)
    top = 1.28 * highest

    def y(value: float) -> float:
        return round(100 * (1 - value / top), 2)

    at_peak = [x for x, value in zip(xs, values, strict=True) if value > peak * (1 - 1e-9)]
    marks = [Mark("peak", at_peak[len(at_peak) // 2], y(peak), rounded(peak))]
    for x, limit in allowed:
        is_clear = all(abs(x - m.x) > 16 or abs(y(limit) - m.y) > 22 for m in marks)
        hint = f"at most {rounded(limit)} under the wheel"
        marks.append(Mark("allowed", x, y(limit), f"≤ {rounded(limit)}" * is_clear, hint))
    ticks = [Tick(rounded(n * step), y(n * step)) for n in range(math.floor(top / step) + 1)]
    curve = " ".join(f"{x:g},{y(value):g}" for x, value in zip(xs, values, strict=True))
    return Plot(kind, title, ticks, marks, f"{xs[0]:g},100 {curve} {xs[-1]:g},100")


def _safeties(supported: Supported, axis: Axis) -> Iterator[Plot]:
    """On a scale of logarithms. A notch that is far safer than it need be stands at the top."""
    sections, least = supported.figures.strength.sections, supported.least_safeties
    if not sections:
        return
    kinds = {
        "fatigue": ([each.fatigue_safety for each in sections], least.fatigue),
        "yield": ([each.static_safety for each in sections], least.static),
    }
    lowest = [min(values) for values, _ in kinds.values()]
    low, high = 0.6 * min(1, *lowest), max(12, 2.5 * max(*least, min(max(lowest), 1e6)))

    def y(value: float) -> float:
        return round(100 * math.log(high / min(value, high)) / math.log(high / low), 2)

    marks = []
    for kind, (values, limit) in kinds.items():
        weakest = values.index(min(values))
        for index, (section, value) in enumerate(zip(sections, values, strict=True)):
            state = " under" * (value < limit) + " beyond" * (value > high)
            text = rounded(value) * (index == weakest and value == min(lowest))
            hint = f"{section.name}: {kind} safety {rounded(value)}"
            marks.append(Mark(kind + state, axis.x(section.at), y(value), text, hint))
    series = (1, 2, 5) if high / low < 100 else (1,)
    rounds = (n * 10.0**power for power in range(-6, 8) for n in series)
    ticks = [Tick(rounded(value), y(value)) for value in rounds if low <= value <= high]
    limits = {kind: Tick(rounded(limit), y(limit)) for kind, (_, limit) in kinds.items()}
    yield Plot("safety", "Safety at each notch", ticks, marks, limits=limits)
