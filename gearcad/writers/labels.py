"""Shows the figures of a result to people."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from gearcad.figures import Figure, Figures


def shown(value: Any) -> str:
    """A value to five or six digits, which is a micron on most parts."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        digits = 1 if abs(value) >= 10_000 else 3 if abs(value) >= 1 else 4
        return f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".")
    if isinstance(value, list | tuple):
        return " / ".join(map(shown, value))
    return " ".join(map(shown, value.values())) if isinstance(value, Mapping) else str(value)


def three_digits(value: float | None) -> str:
    """A value that is good to about a percent, such as a mass, with no exponent."""
    return shown(None) if value is None else f"{Decimal(f'{value:.3g}'):f}"


def percent(margin: float | None) -> str:
    """A check's margin, with its sign."""
    return "" if margin is None else "> +999 %" if margin > 9.99 else f"{100 * margin:+.1f} %"


def of_an_unused_method(figures: Figures) -> set[str]:
    """The groups that tell what the classic method would have needed, where ISO 6336 decides."""
    method = figures.rows().get("method")
    return {"required_module", "capacity"} if method and method.value == "iso6336" else set()


def side_by_side(
    groups: Sequence[Figures], keys: Sequence[str] = ()
) -> Iterator[tuple[Figure, list[Figure | None]]]:
    """A row for each of `keys`, or for each figure, that any group has: one of them, and all."""
    columns = [group.rows() for group in groups]
    for key in keys or dict.fromkeys(key for column in columns for key in column):
        row = [column.get(key) for column in columns]
        if first := next(filter(None, row), None):
            yield first, row
