"""The backlash of a stage whose tables, design and printer give it none."""

import math
from collections.abc import Sequence
from contextlib import suppress

from gearcad.drive.plan import Brief
from gearcad.drive.stage_spec import ToothedSpec
from gearcad.errors import GearcadError
from gearcad.findings import Choice
from gearcad.formulas.backlash import (
    backlash_left,
    distance_tolerance,
    drawn_backlash,
    least_backlash,
)
from gearcad.inputs.values import keys_given
from gearcad.parts.gears.gear import Gear
from gearcad.parts.gears.pair import Pair
from gearcad.standards.gears import THICKNESS_SERIES, thickness_allowances

_SWELLING = 0.003
"""Of the center distance: plastics grow with heat and moisture. A rule of thumb."""
_CUT_GRADE, _FINEST_MODULE = 8, 1.0
_GROUND_TO = 6


def is_play_open(spec: ToothedSpec, brief: Brief) -> bool:
    """Whether nothing settles the backlash. A process that cuts only sets the least."""
    making = brief.manufacture
    thinned = any(keys_given(table, "thinning") for table in spec.tables.values())
    given = keys_given(spec, "backlash") or keys_given(making, "backlash")
    return not (given or thinned or making.is_printed)


def open_backlash(
    spec: ToothedSpec, brief: Brief, distance: float, module: float, plastic: bool = False
) -> float | None:
    """The stage's `backlash`, rounded up to two figures, if it is open."""
    if not is_play_open(spec, brief):
        return None
    distance, module = (size * brief.manufacture.scale for size in (distance, module))
    play = drawn_backlash(distance, module, _CUT_GRADE) + _SWELLING * distance * plastic
    places = 1 - math.floor(math.log10(play))
    return max(math.ceil(play * 10**places) / 10**places, brief.manufacture.backlash)


def why_backlash(play: float) -> Choice:
    """The reason for an open backlash."""
    reason = "at least ISO/TR 10064-2's, with room for the housing's tolerance and for plastics"
    return Choice("backlash", f"{play:g} mm", reason)


def thickness_series(pairs: Sequence[Pair], grade: int) -> str | None:
    """The tightest DIN 3967 series that leaves every mesh its least backlash, if one suits."""
    if not pairs or pairs[0].system.module < _FINEST_MODULE:
        return None
    names = (f"{letters}{25 if grade <= _GROUND_TO else 26}" for letters in THICKNESS_SERIES)
    with suppress(GearcadError):  # the gears are too large for its table
        return next(
            (name for name in names if all(_is_enough(name, p, grade) for p in pairs)), None
        )
    return None


def allowance(series: str, gear: Gear) -> float:
    """The thinning at which the gear is drawn: that of its thickest teeth."""
    return -thickness_allowances(series, gear.reference_diameter)[0]


def _is_enough(series: str, pair: Pair, grade: int) -> bool:
    distance, system = pair.center_distance, pair.system
    thinning = allowance(series, pair.pinion) + allowance(series, pair.wheel)
    closer = distance_tolerance(distance, grade)
    left = backlash_left(thinning, closer, system.alpha_n, pair.working_angle)
    return left >= least_backlash(distance, system.module)
