"""Loads the data files."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

from gearcad.errors import GearcadError

Row = dict[str, Any]
DATA = Path(__file__).with_name("data")


@cache
def table(name: str, *text_columns: str) -> tuple[Row, ...]:
    """The rows of a table. Numbers are floats outside `text_columns`, and blanks are `None`."""
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            {key: cell or None if key in text_columns else _cell(cell) for key, cell in row.items()}
            for row in csv.DictReader(file)
        )


def _cell(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None


def row_for(name: str, size: float, what: str, scale: float = 1.0) -> Row:
    """The row whose first two columns hold `size`: over the first, up to and with the second."""
    rows = table(name)
    over, to = list(rows[0])[:2]
    for row in rows:
        if row[over] * scale + 1e-9 < size <= row[to] * scale + 1e-9:
            return row
    reach = f"over {rows[0][over] * scale:g} up to {rows[-1][to] * scale:g} mm"
    raise GearcadError(f"{what} covers sizes {reach}, not {size:g} mm; use a size in that range")
