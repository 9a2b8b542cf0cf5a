"""The steels of DIN 743-3, and estimates for the gear steels that it does not list."""

from dataclasses import dataclass
from functools import cache

from gearcad.standards.tables import table


@dataclass(frozen=True)
class ShaftSteel:
    """Strengths of the small test bar, in MPa. The group decides how they fall with size."""

    name: str
    group: str
    tensile_strength: float
    yield_strength: float


@cache
def shaft_steel(name: str) -> ShaftSteel | None:
    """The steel of that name, or `None` for a material that DIN 743 does not cover.

    >>> shaft_steel("c45")
    ShaftSteel(name='C45', group='quenched_tempered', tensile_strength=700.0, yield_strength=490.0)
    """
    for row in table("shaft_steels_din743"):
        if row["steel"].casefold() == name.casefold():
            return ShaftSteel(row["steel"], row["group"], row["tensile_mpa"], row["yield_mpa"])
    return None
