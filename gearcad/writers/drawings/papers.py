"""Chooses between A3 and A2, for drawings that have much to show."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache

from gearcad.writers.drawings.blocks import Table
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.sheet import A2, A3, Rows, Sheet, Title, compose

_MOST_ROWS = 34
"""Of all tables, which on A3 would leave the views too little room."""


class _TooSmallError(Exception):
    """Ends the search for a scale that fits."""


def on_a3_or_a2(
    title: Title,
    notation: Notation,
    tables: Sequence[Table],
    notes: Sequence[str],
    views: Callable[[float], Rows],
    size: complex,
) -> Sheet:
    """As `compose` does. A2 is taken where A3 is short of full size, and A2 comes nearer."""
    drawn = cache(views)

    def on_a3(least: float) -> Sheet | None:
        def unless_smaller(scale: float) -> Rows:
            if scale < least:
                raise _TooSmallError
            return drawn(scale)

        if sum(len(table.rows) for table in tables) <= _MOST_ROWS:
            with suppress(_TooSmallError):
                return compose(title, notation, tables, notes, unless_smaller, size, A3)
        return None

    if full_size := on_a3(1):
        return full_size
    large = compose(title, notation, tables, notes, drawn, size, A2)
    return on_a3(large.scale) or large
