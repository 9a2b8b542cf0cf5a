"""Speeds, torques and tooth counts of a simple planetary set.

Source: Willis's equation and the assembly conditions, as in the KHK gear reference. They hold for
one row of equal planets between a sun and a ring, without losses. Members are tooth counts.
"""

import math
from collections.abc import Iterator

MEMBERS = ("sun", "ring", "carrier")


def torque_shares(sun: float, ring: float) -> dict[str, float]:
    """The outside torques on the three members stand as these numbers. So Σ share × speed = 0."""
    return {"sun": sun, "ring": ring, "carrier": -sun - ring}


def ratio(sun: float, ring: float, driver: str, driven: str) -> float:
    """The driver's speed over the driven member's, with the third held. Negative if they oppose.

    >>> ratio(40, 80, "sun", "carrier")
    3.0
    """
    shares = torque_shares(sun, ring)
    return -shares[driven] / shares[driver]


def can_space_evenly(sun: int, ring: int, planets: int) -> bool:
    """Whether (z_sun + z_ring) / n is whole, so that n planets go in at equal angles."""
    return (sun + ring) % planets == 0


def neighbor_gap(distance: float, planet_tip_diameter: float, planets: int) -> float:
    """2 a sin(180° / n) - d_a: the room between two planets' tips, in the unit of the two."""
    return (
        2 * distance * math.sin(math.pi / planets) - planet_tip_diameter
        if planets > 1
        else math.inf
    )


def tooth_sets(
    suns: range, planets: int, fewest_planet: int, most: int
) -> Iterator[tuple[int, int, int]]:
    """Sun, planet and ring that mesh unshifted, space evenly and keep the planets apart."""
    for sun in suns:
        for planet in range(fewest_planet, (most - sun) // 2 + 1):
            if neighbor_gap((sun + planet) / 2, planet + 2, planets) < 0.5:
                break
            if can_space_evenly(sun, sun + 2 * planet, planets):
                yield sun, planet, sun + 2 * planet


def uneven_load(planets: int, sun_floats: bool) -> float:
    """K_γ: how much more than its share the most loaded planet takes. These are estimates.

    Those for a sun that cannot float are AGMA 6123's for its lowest level of precision, as
    recalled, and from six planets on no less than those for one that can.
    """
    if sun_floats:
        return {1: 1.0, 2: 1.1, 3: 1.1, 4: 1.25, 5: 1.35}.get(planets, 1.5)
    return {1: 1.0, 2: 1.16, 3: 1.23, 4: 1.32, 5: 1.35, 6: 1.5, 7: 1.5}.get(planets, 1.6)


def shares(planets: int, uneven: float) -> list[float]:
    """Each planet's load over an even share, if the first has K_γ and the others the rest alike.

    >>> shares(3, 1.5)
    [1.5, 0.75, 0.75]
    """
    first = min(uneven, planets)
    return [first, *((planets - first) / (planets - 1) for _ in range(planets - 1))]
