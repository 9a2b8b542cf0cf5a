"""Chooses between A3 and A2, for drawings that have much to show."""

from collections.abc import Callable, Sequence
from functools import cache

from gearcad.writers.drawings.blocks import Table
from gearcad.writers.drawings.notation import Notation
from gearcad.writers.drawings.sheet import A2, A3, Rows, Sheet, Title, compose

_MOST_ROWS = 34
"""Of all tables, which on A3 would leave the views too little room."""


def on_a3_or_a2(
    title: Title,
    notation: Notation,
    tables: Sequence[Table],
    notes: Sequence[str],
    views: Callable[[float], Rows],
    size: complex,
) -> Sheet:
    """As `compose` does. A2 is taken where A3 is short of full size, and A2 comes nearer."""
    content = title, notation, tables, notes, cache(views), size
    if sum(len(table.rows) for table in tables) > _MOST_ROWS:
        return compose(*content, A2)
    small = compose(*content, A3)
    if small.scale >= 1:
        return small
    large = compose(*content, A2)
    return large if large.scale > small.scale else small
