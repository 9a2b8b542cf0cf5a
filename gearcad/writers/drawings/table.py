"""The data table of a drawing: what a gear cutter and an inspector ask for, in their order."""

from collections.abc import Iterator, Mapping

from gearcad.figures import Figure
from gearcad.parts.part import Part
from gearcad.parts.wheel import Wheel
from gearcad.writers.labels import shown, with_unit

_MOST_ROWS = 47
_LEFT_OUT = {
    *("kind", "name", "material", "steps", "least_shift", "generating_shift", "involute_lost"),
    *("bore", "undercut", "hub_length", "hub_diameter", "width", "length", "diameter"),
    *("joint.bore_class", "span", "over_pins", "chordal", "teeth_of", "allowances.tool_diameter"),
}
"""Figures, and groups of them, that the views or the title block show, or that a shop can spare."""

_INSPECTION = (
    ("span.length", "Span over {} teeth", "span.teeth"),
    ("over_pins.length", "Size at ⌀{:g} pins or balls", "over_pins.pin"),
    ("chordal.thickness", "Chordal thickness at {:.3f}", "chordal.height"),
)
"""The size that is measured, its label, and the figure that the label names."""


def data_rows(part: Part, wheel: Wheel | None) -> list[tuple[str, str]]:
    """`wheel` is the part itself, or the one that is cut into it."""
    figures = (wheel.sizes.rows() if wheel else {}) | part.figures.rows()
    figures |= pairing.rows() if (pairing := (wheel or part).pairing) else {}
    listed = [
        figure
        for key, figure in figures.items()
        if not {key, key.split(".")[0]} & _LEFT_OUT
        and (figure.value != 0 or key in ("shift", "helix"))
    ]
    own = [_row(figure) for figure in listed if "." not in figure.key]
    nested = [_row(figure) for figure in listed if "." in figure.key]
    return [*own, *_inspection(figures), *nested][:_MOST_ROWS]


def _row(figure: Figure) -> tuple[str, str]:
    label, text = figure.label.removeprefix("web: ").removesuffix(": kind"), with_unit(figure)
    if figure.key == "helix" and figure.value:
        text = f"{shown(abs(figure.value))}°, {'right' if figure.value > 0 else 'left'} hand"
    return label[0].upper() + label[1:], text


def _inspection(figures: Mapping[str, Figure]) -> Iterator[tuple[str, str]]:
    for key, label, named in _INSPECTION:
        if key in figures:
            yield label.format(figures[named].value), f"{figures[key].value:.3f} mm"
            low, high = (
                figures.get(f"{key.split('.')[0]}.{end}") for end in ("minimum", "maximum")
            )
            if low and high:
                series = figures["thickness_series"].value
                yield f"    limits, DIN 3967 {series}", f"{low.value:.3f} to {high.value:.3f} mm"
