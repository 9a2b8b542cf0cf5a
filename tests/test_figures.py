"""A group of figures behaves as a frozen dataclass does."""

import dataclasses
import pickle

import pytest

from gearcad.figures import Figures


class Span(Figures):
    teeth: int
    pins: int = 2


def test_figures_are_values():
    span = Span(teeth=3)
    assert repr(span) == "Span(teeth=3, pins=2)"
    assert {span, Span(pins=2, teeth=3), pickle.loads(pickle.dumps(span))} == {span}
    assert dataclasses.replace(span, pins=1) == Span(teeth=3, pins=1) != span
    with pytest.raises(dataclasses.FrozenInstanceError):
        span.teeth = 4
    with pytest.raises(dataclasses.FrozenInstanceError):
        del span.teeth


@pytest.mark.parametrize(("given", "named"), [({}, "teeth"), ({"teeth": 3, "pin": 1}, "pin")])
def test_a_missing_or_unknown_figure_is_named(given, named):
    with pytest.raises(TypeError, match=f"'{named}'"):
        Span(**given)
