"""Finds the cheapest size at which a stage's finished gears pass, by a few real trials.

A model ranks every size. The best is built and rated, which corrects the model, until the model
knows of nothing better than what has been built.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from gearcad.drive.adjust import Trial
from gearcad.drive.plan import Brief
from gearcad.drive.practice.flanks import touches_for
from gearcad.drive.practice.needs import Needs, overloads
from gearcad.drive.practice.sizes import Sizes, pinion_counts, round_width, sizes_of
from gearcad.drive.practice.steels import Steels
from gearcad.errors import GearcadError
from gearcad.inputs.values import keys_given

if TYPE_CHECKING:
    from gearcad.drive.gearing.geared import GearedSpec, GearProposal

_MOST_STEPS, _MOST_WIDTHS = 40, 8
_NOT_WORTH_A_TRIAL = 0.04
_NEAR_ENOUGH = 1.2
"""A trial whose width the model then moves by more than this is only learned from."""
_TIGHT = 0.95
"""A face is not trimmed further once the load is this share of what it can carry."""
_UNSOUND = 20.0
"""The cost of gears that do not go together, or whose hubs do not fit."""


@dataclass(frozen=True)
class Draft:
    """One `size`, as it was built from its `plain` gears."""

    size: Sizes
    plain: "GearProposal"
    trial: Trial
    cost: float
    is_final: bool = False
    """Whether its cost is that of the finished gears, in mesh."""

    @property
    def stage(self) -> "GearProposal":
        """Its blanks."""
        return self.trial.blanks

    @property
    def overload(self) -> float:
        """About how many times too high the load is for it."""
        return _overload(self.stage)


class Search:
    """For one stage in one set of materials. It keeps the sizes left, and what it has learned."""

    def __init__(self, spec: "GearedSpec", brief: Brief, steels: Steels) -> None:
        self.spec, self.brief, self.steels = spec, brief, steels
        self._sets = list(spec.tooth_sets(brief, pinion_counts(spec, brief)))
        self._sizes, self._needs = sizes_of(spec, brief, steels, self._sets), self._first_needs()
        self._sounded = set[tuple[int, float]]()

    def best(self) -> Draft | None:
        """The cheapest that passes, or else the nearest to it. `None` if none can be made."""
        drafts: list[Draft] = []
        for _ in range(_MOST_STEPS):
            drafts.sort(key=lambda draft: draft.cost)
            costs = self._sizes.cost(self._needs, self._sizes.width_for(self._needs))
            if len(costs) and not (drafts and drafts[0].cost <= costs.min() + _NOT_WORTH_A_TRIAL):
                drafts += filter(None, [self._draft(self._sizes.where(costs.argmin()))])
            elif drafts and not drafts[0].is_final:
                drafts[0] = self._finished(drafts[0])
            else:
                break
        return min(drafts, key=lambda draft: draft.cost, default=None)

    def _draft(self, size: Sizes) -> Draft | None:
        """`None` if it cannot be made, or if the model was so far off that it must rank again."""
        name, before = (int(size.tooth_set), float(size.module)), self._needs
        width, draft = float(size.width_for(before)), None
        try:
            plain = self._plain(size, width)
            trial = _touched(plain, width)
            self._learn(trial.blanks, size)
            if name not in self._sounded and _is_far_off(size, before, self._needs):
                self._sounded.add(name)
                return None
            trial = _trimmed(plain, size, trial, lambda each: each.blanks)
            draft = Draft(size, plain, trial, self._learn(trial.blanks, size))
        except GearcadError:
            self._outgrow(size)
        sizes = self._sizes
        self._sizes = sizes.where((sizes.tooth_set != name[0]) | (sizes.module != name[1]))
        return draft

    def _finished(self, draft: Draft) -> Draft:
        """A hub may thin a rim or not fit, and tips may foul. All that is slow to find out."""
        size, trial, cost = draft.size, draft.trial, draft.cost
        if draft.stage.carries_load() and not trial.carries:
            with suppress(GearcadError):
                trial = _trimmed(draft.plain, size, trial, _as_rated)
            cost = self._learn(_as_rated(trial), size)
        if not trial.has_room(full_walls=True):
            cost += _UNSOUND * (1 if trial.has_room(full_walls=False) else 2)
            self._outgrow(size)
        if not trial.blanks.goes_together():
            cost += _UNSOUND
            self._sizes = self._sizes.where(self._sizes.tooth_set != size.tooth_set)
        return replace(draft, trial=trial, cost=cost, is_final=True)

    def _learn(self, stage: "GearProposal", size: Sizes) -> float:
        """Correct the model by a trial, and return that trial's cost."""
        self._needs = self._needs.shown_by(stage, float(size.diameter))
        return float(size.cost(self._needs, np.array(stage.width)))

    def _outgrow(self, size: Sizes) -> None:
        self._needs = replace(self._needs, outgrown=float(size.diameter))

    def _first_needs(self) -> Needs:
        spec, torque = self.spec, self.brief.duty.torque
        if not torque:
            return Needs()
        on_pinion = torque * min(spec.fixed_ratio or 1, 1) / getattr(spec, "planets", 1)
        return Needs.guessed(on_pinion, self.steels.treatments[0] == "surface")

    def _plain(self, size: Sizes, width: float) -> "GearProposal":
        """The gears of a size, before their flanks are touched."""
        spec, module, tables = self.spec, float(size.module), self.steels.tables(float(size.module))
        for role, teeth in self._sets[int(size.tooth_set)].teeth.items():
            tables.setdefault(role, {})["teeth"] = teeth
        keys = {"module": None if spec.module else module, "center_distance": float(size.distance)}
        if size.helix and not keys_given(spec, "helix"):
            keys["helix"] = float(size.helix) * (self.brief.hand if spec.has_open_hand else 1)
        filled = spec.with_tables(tables, **{key: value for key, value in keys.items() if value})
        return filled.at_size(self.brief, module, width)


def _touched(plain: "GearProposal", width: float) -> Trial:
    touches = touches_for(plain, width)
    spec = plain.spec.with_tables(touches.tables, **touches.keys)
    blanks = spec.at_size(plain.brief, plain.module, width).noting(touches.findings)
    return Trial(replace(blanks, solid_rims=True))


def _as_rated(trial: Trial) -> "GearProposal":
    """Finished, if it can be, since a hub may thin a rim."""
    return trial.blanks if isinstance(trial.finished, GearcadError) else trial.finished


def _overload(stage: "GearProposal") -> float:
    return max(overloads(stage).values(), default=0.0)


def _is_far_off(size: Sizes, before: Needs, after: Needs) -> bool:
    old, new = (
        float(max(needs.width(size.diameter, size.module), size.narrowest))
        for needs in (before, after)
    )
    return max(old / new, new / old) > _NEAR_ENOUGH or after.least_diameter > float(size.diameter)


def _trimmed(
    plain: "GearProposal", size: Sizes, trial: Trial, rated: Callable[[Trial], "GearProposal"]
) -> Trial:
    """The narrowest whose `rated` gears carry the load, or else the widest that was tried."""
    passing, too_narrow, enough = None, 0.0, math.inf
    for _ in range(_MOST_WIDTHS):
        width, overload = trial.blanks.width, _overload(rated(trial))
        if overload <= 1:
            passing, enough = trial, width
        else:
            too_narrow = width
        wanted = max(width * overload, float(size.narrowest), too_narrow + 1e-6)
        width = float(min(round_width(wanted), size.widest))
        if _TIGHT <= overload <= 1 or not too_narrow < width < enough:
            break
        trial = _touched(plain, width)
    return passing or trial
