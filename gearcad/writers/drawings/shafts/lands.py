"""A shaft as a turner sees it: lengths of one diameter, each with its fit and its finish.

The fits of journals, the roughness and the runout are usual shop figures, and no standard's.
"""

from dataclasses import dataclass, replace
from itertools import groupby

from gearcad.parts.shafts.figures import StepFigures
from gearcad.parts.shafts.shaft import Shaft

GROOVE = "circlip groove"
_FITS = {"journal": "h9", GROOVE: "h11"}
"""Where the result names none: things must slide over a journal."""
_ROUGHNESS = {"bearing": 0.8, "seal": 0.4, "seat": 1.6, "end": 1.6}
"""Ra, in µm."""
_RUNOUT = {"seat": 0.02, "end": 0.025, "seal": 0.03}
"""In mm, up to a diameter of 120. Beyond that it is doubled."""
_BEARING_FORM = {10: (2.5, 6), 18: (3, 8), 30: (4, 10), 50: (4, 12), 80: (5, 15), 120: (6, 15)}
_BEARING_FORM |= {180: (8, 20), 250: (10, 20), 100_000: (13, 25)}
"""Up to each bore, a seat's cylindricity and its shoulder's runout in µm.

To 180 mm they are a textbook's, after GB/T 275 for bearings of normal class, and then estimates.
"""


@dataclass(frozen=True)
class Land:
    """One or more steps that are turned as one. `role` is that of the step which sets its fit."""

    steps: tuple[StepFigures, ...]
    role: str
    fit: str | None

    @property
    def start(self) -> float:
        """The height of its lower end."""
        return self.steps[0].start

    @property
    def end(self) -> float:
        """The height of its upper end."""
        return self.steps[-1].end

    @property
    def diameter(self) -> float:
        """Over any teeth or splines."""
        return self.steps[0].diameter

    @property
    def roughness(self) -> float | None:
        """Ra in µm, where it is finer than the general one."""
        return _ROUGHNESS.get(self.role) if self.fit else None

    @property
    def runout(self) -> float | None:
        """Radial, to the axis of the bearing seats, in mm."""
        usual = _RUNOUT.get(self.role) if self.fit else None
        return usual and usual * (1 + (self.diameter > 120))

    @property
    def bearing_form(self) -> tuple[float, float]:
        """As a bearing's seat: its cylindricity, and the axial runout of its shoulder, in mm."""
        form = next(form for bore, form in _BEARING_FORM.items() if self.diameter <= bore)
        return form[0] / 1000, form[1] / 1000

    def corner(self, upper: bool) -> tuple[str, float] | None:
        """The `fillet`, `relief` or `chamfer` at one end, with its size."""
        step = self.steps[-upper]
        sizes = (("fillet", step.fillet), ("relief", step.relief), ("chamfer", step.chamfer))
        return next(((kind, pair[upper]) for kind, pair in sizes if pair and pair[upper]), None)


def is_rod(shaft: Shaft) -> bool:
    """Whether it is cut from ground bar, and not turned."""
    return bool(getattr(shaft, "is_rod", False))


def lands_of(shaft: Shaft) -> list[Land]:
    """By rising z. A step without a fit takes that of a neighbor of its own diameter."""
    lands: list[Land] = []
    for _, run in groupby(shaft.sizes.steps, lambda step: (step.diameter, step.role == "teeth")):
        steps = list(run)
        if is_rod(shaft):
            fit = next((step.class_ for step in steps if step.class_), None)
            lands.append(Land(tuple(steps), "rod", fit))
        else:
            lands += _parted(steps)
    return lands


def _parted(steps: list[StepFigures]) -> list[Land]:
    """Steps of one diameter, parted before each further one that has a fit."""
    lands: list[Land] = []
    for step in steps:
        if not lands or (step.class_ and any(each.class_ for each in lands[-1].steps)):
            lands.append(Land((), step.role, _FITS.get(step.role)))
        own = lands[-1]
        own = replace(own, role=step.role, fit=step.class_) if step.class_ else own
        lands[-1] = replace(own, steps=(*own.steps, step))
    return lands
