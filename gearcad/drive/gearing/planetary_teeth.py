"""Chooses the teeth of sun, planet and ring that a table leaves open."""

from collections.abc import Iterator
from typing import NamedTuple

from gearcad.errors import GearcadError
from gearcad.formulas import planetary
from gearcad.formulas.tooth_counts import MOST_TEETH
from gearcad.roots import find_root

Teeth = tuple[int, int, int]
GivenTeeth = tuple[int | None, int | None, int | None]

_FEWEST_PLANET = 14
_BASES = 1.1, 30.0
"""The least and the most teeth of a ring over those of its sun."""
_LEAST_WITH_RING_HELD = 3
"""From about this reduction, no other held member does better than the ring."""


class RatioWish(NamedTuple):
    """A ratio that may be missed by the share `slack`, and the members that it is between."""

    ratio: float
    slack: float
    input: str
    held: str
    output: str


def completed_teeth(given: GivenTeeth, planets: int) -> Teeth:
    """From the teeth of two or three members, if those can be put together."""
    sun, planet, ring = (count or 0 for count in given)
    planet = planet or (ring - sun) // 2
    sun, ring = sun or ring - 2 * planet, ring or sun + 2 * planet
    if min(sun, planet) < 3 or abs(ring - sun - 2 * planet) > 4:
        raise GearcadError(
            f"{sun}, {planet} and {ring} teeth do not fit together; "
            "the ring needs about the sun's and two planets'"
        )
    if not planetary.can_space_evenly(sun, ring, planets):
        counts = (str(n) for n in range(1, 13) if planetary.can_space_evenly(sun, ring, n))
        raise GearcadError(
            f"{planets} planets cannot be spaced evenly, since {sun} + {ring} teeth do "
            f"not divide by it; use other teeth, or {', '.join(counts)} planets"
        )
    return sun, planet, ring


def teeth_for(wish: RatioWish, given: GivenTeeth, planets: int, fewest: int) -> Teeth:
    """The unshifted set nearest to a ratio. Gears of `fewest` teeth are just free of undercut."""
    sun, planet, ring = given
    suns = range(sun, sun + 1) if sun else range(fewest, 12 * fewest)
    largest = ring or min(30 * fewest, MOST_TEETH)
    sets = (
        each
        for each in planetary.tooth_sets(suns, planets, planet or _FEWEST_PLANET, largest)
        if all(map(_suits, given, each))
    )

    def miss(each: Teeth) -> float:
        return abs(abs(planetary.ratio(each[0], each[2], wish.input, wish.output)) / wish.ratio - 1)

    def cost(each: Teeth) -> float:
        """Exactness is worth some more teeth in the ring, and a planet free of undercut a few."""
        return miss(each) + 2e-4 * (each[2] + 60 * (miss(each) > 1e-9) + 20 * (each[1] < fewest))

    best = min(sets, key=cost, default=None)
    if best is None or miss(best) > wish.slack:
        reduction = max(wish.ratio, 1 / wish.ratio)
        remedy = "fewer planets or two stages"
        if reduction < _LEAST_WITH_RING_HELD or wish.held != "ring":
            remedy = f"another held member, or {remedy}"
        raise GearcadError(
            f"no teeth give a ratio near {wish.ratio:g} with the {wish.held} held and "
            f"{planets} planets; use {remedy}"
        )
    return best


def sets_near(wish: RatioWish, given: GivenTeeth, planets: int, suns: range) -> Iterator[Teeth]:
    """The sets that go together and come near a ratio. A planet may be half a tooth short."""

    # Each ratio is a simple function of z_ring / z_sun, so that is found once.
    def miss(base: float) -> float:
        return abs(planetary.ratio(1, base, wish.input, wish.output)) - wish.ratio

    if miss(_BASES[0]) * miss(_BASES[1]) > 0:
        return
    base = find_root(miss, *_BASES)
    for sun in [given[0]] if given[0] else range(suns.start, suns.stop * (3 if base < 3 else 1)):
        nearest = round(sun * base)
        for ring in range(nearest - planets, min(nearest + planets, MOST_TEETH) + 1):
            teeth = sun, (ring - sun) // 2, ring
            gap = planetary.neighbor_gap((sun + teeth[1]) / 2, teeth[1] + 3, planets)
            fits = teeth[1] >= _FEWEST_PLANET and planetary.can_space_evenly(sun, ring, planets)
            is_near = abs(miss(ring / sun)) <= wish.slack * wish.ratio
            if fits and is_near and gap > 0 and all(map(_suits, given, teeth)):
                yield teeth


def _suits(fixed: int | None, teeth: int) -> bool:
    return fixed in (None, teeth)
