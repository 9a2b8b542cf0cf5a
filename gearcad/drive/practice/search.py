"""Finds the cheapest size at which a stage's finished gears pass, by a few real trials.

A model ranks every size. The best is built and rated, which corrects the model, until the model
knows of nothing better than what has been built.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from gearcad.drive.adjust import Trial
from gearcad.drive.gearing.tooth_sets import ToothSet
from gearcad.drive.plan import Brief
from gearcad.drive.practice.flanks import touches_for
from gearcad.drive.practice.needs import Needs, overloads
from gearcad.drive.practice.sizes import Sizes, pinion_counts, round_width, sizes_of
from gearcad.drive.practice.steels import Steels
from gearcad.errors import GearcadError
from gearcad.inputs.values import keys_given

if TYPE_CHECKING:
    from gearcad.drive.gearing.geared import GearedSpec, GearProposal

_MOST_SIZES, _MOST_WIDTHS = 24, 8
_NOT_WORTH_A_TRIAL = 0.04
_NEAR_ENOUGH = 1.2
"""A trial whose width the model then moves by more than this is only learned from."""
_TIGHT = 0.95
"""A face is not trimmed further once the load is this share of what it can carry."""
_UNSOUND = 20.0
"""The cost of gears that do not go together, or whose hubs do not fit."""


@dataclass(frozen=True)
class Draft:
    """One size, as it was built."""

    trial: Trial
    cost: float

    @property
    def stage(self) -> "GearProposal":
        """Its blanks."""
        return self.trial.blanks

    @property
    def overload(self) -> float:
        """About how many times too high the load is for it."""
        return max(overloads(self.stage).values(), default=0.0)


@dataclass(frozen=True)
class Search:
    """For one stage in one set of materials."""

    spec: "GearedSpec"
    brief: Brief
    steels: Steels

    @cached_property
    def _sets(self) -> list[ToothSet]:
        return list(self.spec.tooth_sets(self.brief, pinion_counts(self.spec, self.brief)))

    def best(self) -> Draft | None:
        """The cheapest that passes, or else the nearest to it. `None` if none can be made."""
        if not self._sets:
            return None
        sizes, needs = sizes_of(self.spec, self.brief, self.steels, self._sets), self._first_needs()
        best, sounded = None, set[tuple[int, float]]()
        for _ in range(_MOST_SIZES):
            costs = sizes.cost(needs, sizes.width_for(needs))
            if not len(sizes) or (best and best.cost <= costs.min() + _NOT_WORTH_A_TRIAL):
                break
            size = sizes.where(costs.argmin())
            name, width = (int(size.tooth_set), float(size.module)), float(size.width_for(needs))
            others = sizes.where((sizes.tooth_set != name[0]) | (sizes.module != name[1]))
            try:
                plain = self._plain(size, width)
                trial = _touched(plain, width)
                before, needs = (
                    needs,
                    _with_room(needs.shown_by(trial.blanks, float(size.diameter)), trial, size),
                )
                if name not in sounded and _is_far_off(size, before, needs):
                    sounded.add(name)
                    continue
                trial = _trimmed(plain, size, trial)
            except GearcadError:
                sizes, needs = others, _larger_than(size, needs)
                continue
            sizes, needs = others, needs.shown_by(_as_rated(trial), float(size.diameter))
            cost = float(size.cost(needs, np.array(trial.blanks.width)))
            if not trial.has_room(full_walls=True):
                cost, needs = cost + _UNSOUND, _larger_than(size, needs)
            if not trial.blanks.goes_together():
                cost, sizes = cost + _UNSOUND, sizes.where(sizes.tooth_set != name[0])
            if not best or cost < best.cost:
                best = Draft(trial, cost)
        return best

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


def _is_far_off(size: Sizes, before: Needs, after: Needs) -> bool:
    old, new = (
        float(max(needs.width(size.diameter, size.module), size.narrowest))
        for needs in (before, after)
    )
    return max(old / new, new / old) > _NEAR_ENOUGH or after.least_diameter > float(size.diameter)


def _trimmed(plain: "GearProposal", size: Sizes, trial: Trial) -> Trial:
    """The narrowest that carries the load, or else the widest that was tried."""
    passing, too_narrow = None, 0.0
    for _ in range(_MOST_WIDTHS):
        width = trial.blanks.width
        overload = max(overloads(trial.blanks).values(), default=0.0)
        if overload <= 1:  # no hub makes teeth stronger, and finishing is slow
            overload = max(overloads(_as_rated(trial)).values(), default=0.0)
        passing, too_narrow = (trial, too_narrow) if overload <= 1 else (passing, width)
        wanted = max(width * overload, size.narrowest, too_narrow + 1e-6)
        width = float(min(round_width(wanted), size.widest))
        if _TIGHT <= overload <= 1 or not too_narrow < width < (
            passing.blanks.width if passing else math.inf
        ):
            break
        trial = _touched(plain, width)
    return passing or trial


def _with_room(needs: Needs, trial: Trial, size: Sizes) -> Needs:
    """With the pinion at which each gear would have room for its shaft, or for its hub."""
    brief, growth = trial.blanks.brief, 0.0
    for gear in (gear for gear in trial.blanks.gears if gear.on_shaft):
        table, rim = gear.spec, gear.part.rim
        wanted = brief.shafts.required(gear.duty.torque, in_one_piece=True) or 0.0
        if table.hub or table.integral is False or brief.manufacture.is_cut_flat:
            bore = (table.hub and table.hub.bore) or brief.shafts.required(gear.duty.torque)
            wanted = (bore or 0.0) + 2 * rim.wall
        growth = max(growth, wanted / rim.room_beside)
    is_short = growth > 1 or not needs.least_diameter
    return replace(needs, least_diameter=growth * float(size.diameter)) if is_short else needs


def _larger_than(size: Sizes, needs: Needs) -> Needs:
    return replace(needs, least_diameter=max(needs.least_diameter, 1.07 * float(size.diameter)))
