"""What a load asks of a stage's size, as far as its trials have shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from gearcad.formulas.proportions import SOFT_BULK
from gearcad.kernel.curves import Floats

if TYPE_CHECKING:
    from gearcad.drive.gearing.geared import GearProposal


class _Law(NamedTuple):
    """Exponents. Load goes as a check's stress^`load`; b d^`diameter` m^`module` bears it."""

    load: float
    diameter: float
    module: float


_FLANK, _ROOT = _Law(2, 2, 0), _Law(1, 1, 1)
_LAWS = {
    "pitting": _FLANK,
    "static pitting": _FLANK,
    "root": _ROOT,
    "static root": _ROOT,
    "scuffing": _Law(2.5, 1.7, -1),
    "wear": _Law(1, 2, 0),
    "bending": _ROOT,
    "heat": _Law(1, 1, 0),
}
"""They only guide the search to its next trial, which is rated in full."""
_FLANK_GUESS, _ROOT_GUESS = 530.0, 55.0
"""b d² and b d m of a case-hardened pair, in mm³ for each N·m on its pinion."""


def overloads(stage: "GearProposal") -> dict[str, float]:
    """For each check, about how many times too high the load is. Under 1, it passes."""
    return {
        check.name: (1 + (check.margin or 0.0) + 1e-9) ** -_LAWS[check.name].load
        for check in stage.load_checks
    }


@dataclass(frozen=True)
class Needs:
    """The product that each check's law must reach, and the pinion that hubs and shafts need."""

    products: Mapping[str, float] = field(default_factory=dict)
    least_diameter: float = 0.0

    @classmethod
    def guessed(cls, torque: float, is_hard: bool) -> "Needs":
        """For the first trial."""
        flank, root = (1, 1) if is_hard else (SOFT_BULK, 1.5)
        return cls({"pitting": _FLANK_GUESS * flank * torque, "root": _ROOT_GUESS * root * torque})

    def shown_by(self, stage: "GearProposal", diameter: float) -> "Needs":
        """As a trial with a pinion of that `diameter` has them."""
        products = {
            name: overload * stage.width * self._bearing(name, diameter, stage.module)
            for name, overload in overloads(stage).items()
        }
        return replace(self, products=products)

    def width(self, diameter: Floats, module: Floats) -> Floats:
        """The least that passes every check."""
        each = [
            need / self._bearing(name, diameter, module) for name, need in self.products.items()
        ]
        return np.asarray(np.max([0 * diameter, *each], axis=0))

    @staticmethod
    def _bearing(name: str, diameter: Any, module: Any) -> Any:
        return diameter ** _LAWS[name].diameter * module ** _LAWS[name].module
