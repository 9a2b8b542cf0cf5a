"""Moves crowded labels apart along a row."""

from collections.abc import Sequence


def spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """The middles of labels of those widths, in their order, as near the `wanted` as can be.

    >>> spread([0, 10, 11, 30], [5, 5, 5, 5])
    [0.0, 8.0, 13.0, 30.0]
    """
    offsets, reached = [], 0.0
    for width in widths:
        offsets.append(reached + width / 2)
        reached += width
    huddles: list[list[float]] = []
    for place, offset in zip(wanted, offsets, strict=True):
        huddles.append([place - offset])
        while huddles[1:] and _mean(huddles[-2]) > _mean(huddles[-1]):
            last = huddles.pop()
            huddles[-1] += last
    shifts = (_mean(huddle) for huddle in huddles for _ in huddle)
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]


def _mean(numbers: Sequence[float]) -> float:
    return sum(numbers) / len(numbers)
