"""The one way through: read, plan, propose, finish, line up, rate and report."""

import math
import re
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from gearcad.drive.housing.motor_mount import crowded_by_the_motor
from gearcad.drive.housing.plates import housed
from gearcad.drive.housing.refusals import refuse_unsuited
from gearcad.drive.idle_keys import find_idle_keys
from gearcad.drive.layout.collisions import Crowded, crowded_pairs
from gearcad.drive.layout.frames import Clearing, place
from gearcad.drive.layout.masses import weigh
from gearcad.drive.line_up import Layout, plain_line
from gearcad.drive.plan import Ask, Brief, Duty
from gearcad.drive.proposal import Proposal
from gearcad.drive.proposing import Proposing, adding_thrusts
from gearcad.drive.rate import rate_layout, rate_stage
from gearcad.drive.read import Design, Source, read
from gearcad.drive.result import Drive, DriveFigures, ShaftEnd
from gearcad.drive.shafting.growing import grown
from gearcad.drive.shafting.runs import Axis, runs_of
from gearcad.drive.shafting.seatings import first_asks, with_seatings
from gearcad.drive.shafting.settling import Settling
from gearcad.drive.train import Train
from gearcad.errors import GearcadError, concerning
from gearcad.findings import Caution, Findings, Note
from gearcad.inputs.names import file_name
from gearcad.inputs.text import read_toml
from gearcad.inputs.values import as_given
from gearcad.parts.process import Manufacture
from gearcad.parts.profiles import reading_beside

_TAKEN_NAMES = re.compile(r"assembly|report|plate|.*-drawing|.*shaft(-\d+)?")
_MOST_TRIES = 8
_GROWTH = 1.35
"""A center distance grows at most this many times so that all bearings can share two walls."""


def design(source: str | PathLike[str] | Mapping[str, Any], **overrides: Any) -> Drive:
    """Size and check a drive, from a design file or from the same content as a dictionary.

    `overrides` replace top-level keys, as in `design("reducer.toml", process="fdm")`.
    """
    if isinstance(source, Mapping):
        return solve(read(source, overrides))
    if not isinstance(source, str | PathLike):
        raise GearcadError(f"{source!r} is not a design; give the path of a file, or a dictionary")
    path, doubts = Path(source), list[str]()
    content = read_toml(path, doubts)
    with concerning(str(path)), reading_beside(path):
        return solve(read(content, overrides, path, Findings(map(Caution, doubts))))


def solve(source: Source) -> Drive:
    """Choose what a design leaves open, and check the drive that comes of it."""
    spec = source.design
    refuse_unsuited(spec)
    train = Train.of(spec, _first_brief(spec))
    layout, own = _on_bearings(spec, train) if spec.shafts.on_bearings else _on_bars(train)
    proposals = [stage.proposal for stage in layout.stages]
    reached = [stage.ratio or 1.0 for stage in proposals]
    own = Findings([*train.findings, *own, *train.confirm(reached, bool(spec.overall_ratio))])
    stages, findings, masses = [], list(source.findings), weigh(layout)
    for number, proposal in enumerate(proposals, 1):
        with concerning(f"stage {number}"):
            stages.append(rate_stage(proposal, masses, layout))
        findings += stages[-1].findings.of(f"stage {number}" if proposals[1:] else "")
    findings += [*own, *find_idle_keys(spec, proposals)]
    for number in adding_thrusts(proposals):
        text = f"the thrusts of stages {number} and {number + 1} add up on their shaft"
        findings.append(Note(f"{text}; the other hand on one of them would oppose them"))

    output, has_ratio = proposals[-1].members[-1], all(stage.ratio for stage in stages)
    figures = DriveFigures(
        ratio=math.prod(reached) if has_ratio else None,
        efficiency=math.prod(stage.efficiency for stage in proposals),
        input=ShaftEnd.of(Duty.of(spec.load)),
        output=ShaftEnd.of(output.duty, output.direction),
        mass=masses.total,
        allowances=spec.figures,
    )
    name = spec.name or (source.path.stem if source.path else "drive")
    return Drive(name, source, tuple(stages), layout, figures, own, Findings(findings))


def _first_brief(spec: Design) -> Brief:
    manufacture = Manufacture(**as_given(spec, *Manufacture.model_fields))
    brief = Brief(
        Duty.of(spec.load), spec.load, spec.shafts, manufacture, spec.materials, spec.grinding
    )
    with concerning("shafts"):
        brief.material(spec.shafts.material)
    return brief


def _on_bars(train: Train) -> tuple[Layout, Findings]:
    """As closely as the shoulders allow, or else further apart."""
    stages = Proposing(train).stages([Ask()] * len(train.tables))[1]
    _require_distinct(stages)
    for clearing in Clearing:
        placed = place(stages, clearing, {})
        axes = filter(None, (Axis.of(run, placed) for run in runs_of(stages)))
        layout = Layout.of(placed, [plain_line(axis) for axis in axes])
        if (findings := rate_layout(layout)).ok:
            break
    return layout, findings


def _on_bearings(design: Design, train: Train) -> tuple[Layout, Findings]:
    """Gears and shafts size each other, so stages are proposed again until both pass."""
    proposing, asks = Proposing(train), first_asks(design, train.tables)
    common, before = design.shafts.walls != "separate", None
    may_part = design.shafts.walls is None and design.housing != "plates" and len(asks) > 1
    for _ in range(_MOST_TRIES):
        try:
            known = list(zip(*proposing.stages(asks), strict=True))
        except GearcadError:
            if before is None:
                raise
            break  # what is fixed cannot grow, so the last try stands, and fails its checks
        blanks = with_seatings(design, [blank for blank, _ in known])
        _require_distinct(blanks)
        sizes = [[member.part for member in stage.members] for stage in blanks]
        layout, settling, crowded = _settled(Settling(design, list(blanks), common, known))
        is_stuck = sizes == before
        if (
            common
            and may_part
            and crowded
            and (is_stuck or max(c.factor for c in crowded) > _GROWTH)
        ):
            common, is_stuck = False, False
            layout, settling, crowded = _settled(Settling(design, list(blanks), common, known))
        wanted = grown(asks, layout, settling, crowded)
        if is_stuck or wanted == asks:
            break
        asks, before = wanted, sizes
    layout = housed(design, layout)
    return layout, rate_layout(layout)


def _settled(settling: Settling) -> tuple[Layout, Settling, list[Crowded]]:
    layout = settling.layout()
    return (
        layout,
        settling,
        [*crowded_pairs(layout), *crowded_by_the_motor(settling.design, layout)],
    )


def _require_distinct(stages: Sequence[Proposal]) -> None:
    _require_distinct_names([member.name for stage in stages for member in stage.members])
    _require_distinct_names([piece.name for stage in stages for piece in stage.pieces])


def _require_distinct_names(names: list[str]) -> None:
    files = [file_name(name).casefold() for name in names]
    for name, file in zip(names, files, strict=True):
        if files.count(file) > 1 or _TAKEN_NAMES.fullmatch(file):
            raise GearcadError(
                f"the name {name!r} is taken by another part or file; choose another"
            )
