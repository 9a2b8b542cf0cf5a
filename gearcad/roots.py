"""Bracketed root finding, without the start-up cost of importing scipy."""

import math
from collections.abc import Callable


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The zero of `function` between `low` and `high`, by Ridders' method.

    Where rounding leaves both ends with one sign, the end nearer to zero is the root.
    """
    at_low, at_high = function(low), function(high)
    resolution = 1e-15 * max(abs(low), abs(high))
    noise = 1e-15 * max(abs(at_low), abs(at_high))
    while at_low * at_high < 0 and abs(high - low) > resolution:
        middle = (low + high) / 2
        at_middle = function(middle)
        spread = math.sqrt(at_middle**2 - at_low * at_high)
        guess = middle + (middle - low) * math.copysign(1, at_low) * at_middle / spread
        at_guess = function(guess)
        if abs(at_guess) <= noise:
            return guess
        if at_guess * at_middle <= 0:
            low, at_low, high, at_high = middle, at_middle, guess, at_guess
        elif at_guess * at_low < 0:
            high, at_high = guess, at_guess
        else:
            low, at_low = guess, at_guess
    return low if abs(at_low) <= abs(at_high) else high
