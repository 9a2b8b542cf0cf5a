"""The one way through: read, plan, propose, finish, line up, rate and report."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import Any

from gearcad.drive.finish import finish
from gearcad.drive.idle_keys import find_idle_keys
from gearcad.drive.layout.frames import Clearing
from gearcad.drive.layout.masses import weigh
from gearcad.drive.line_up import Layout, line_up
from gearcad.drive.plan import Brief, Duty
from gearcad.drive.proposal import Proposal
from gearcad.drive.rate import rate_layout, rate_stage
from gearcad.drive.read import Design, Source, read
from gearcad.drive.result import Drive, DriveFigures, ShaftEnd
from gearcad.drive.train import Train
from gearcad.errors import GearcadError, concerning
from gearcad.findings import Caution, Choice, Findings, Note
from gearcad.inputs.names import file_name
from gearcad.inputs.text import read_toml
from gearcad.inputs.values import as_given, refuse_idle
from gearcad.parts.process import Manufacture
from gearcad.parts.profiles import reading_beside

_TAKEN_NAMES = re.compile(r"assembly|report|plate|.*-drawing|.*shaft(-\d+)?")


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
    train = Train.of(spec, _first_brief(spec))
    layout, own = _laid_out(_with_opposed_thrusts(train))
    proposals = [stage.proposal for stage in layout.stages]
    reached = [stage.ratio or 1.0 for stage in proposals]
    own = Findings([*train.findings, *own, *train.confirm(reached, bool(spec.overall_ratio))])
    stages, findings, masses = [], list(source.findings), weigh(layout)
    for number, proposal in enumerate(proposals, 1):
        with concerning(f"stage {number}"):
            stages.append(rate_stage(proposal, masses))
        findings += stages[-1].findings.of(f"stage {number}" if proposals[1:] else "")
    findings += [*own, *find_idle_keys(spec, proposals)]
    for number in _adding_thrusts(proposals):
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


def _with_opposed_thrusts(train: Train) -> list[Proposal]:
    """Each open hand answers the stage before. So before a fixed one, the first is turned round."""
    stages = _finished_stages(train, train.first)
    if _adding_thrusts(stages) and any(table.has_open_hand for table in train.tables):
        other = _finished_stages(train, replace(train.first, hand=-1))
        return min(stages, other, key=lambda each: len(_adding_thrusts(each)))
    return stages


def _adding_thrusts(stages: Sequence[Proposal]) -> list[int]:
    """The numbers of the stages whose output shaft is pushed one way by both its wheels."""
    shafts = enumerate(pairwise(stages), 1)
    return [number for number, (one, other) in shafts if one.thrusts[1] * other.thrusts[0] > 0]


def _finished_stages(train: Train, brief: Brief) -> list[Proposal]:
    """One after another, since each one's brief depends on the ratio that the last one reached."""
    stages: list[Proposal] = []
    for number in range(1, len(train.tables) + 1):
        with concerning(f"stage {number}"):
            if not stages:
                refuse_idle(train.tables[0], "on the first stage", "axial_gap")
            elif stages[-1].output_axis is None:
                kind = stages[-1].spec.kind
                raise GearcadError(f"nothing can follow a {kind} stage; make that the last")
            brief = stages[-1].next_brief() if stages else brief
            brief = replace(brief, prefix=f"stage{number}-" * (len(train.tables) > 1))
            table, brief = train.next_stage([stage.ratio or 1.0 for stage in stages], brief)
            stage = table.propose(brief).with_losses()
            if brief.leeway.is_share and train.tables[1:]:
                reason = "its share of the overall ratio, for the lightest drive"
                stage = stage.noting([Choice("ratio", f"{stage.ratio:.4g}", reason)])
            stages.append(finish(stage))
    _require_distinct([member.name for stage in stages for member in stage.members])
    _require_distinct([piece.name for stage in stages for piece in stage.pieces])
    return stages


def _laid_out(stages: Sequence[Proposal]) -> tuple[Layout, Findings]:
    """As closely as the shoulders allow, or else further apart."""
    for clearing in Clearing:
        layout = line_up(stages, clearing)
        if (findings := rate_layout(layout)).ok:
            break
    return layout, findings


def _require_distinct(names: list[str]) -> None:
    files = [file_name(name).casefold() for name in names]
    for name, file in zip(names, files, strict=True):
        if files.count(file) > 1 or _TAKEN_NAMES.fullmatch(file):
            raise GearcadError(
                f"the name {name!r} is taken by another part or file; choose another"
            )
