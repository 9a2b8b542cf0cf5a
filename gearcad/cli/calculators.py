"""`gearcad teeth`, `gearcad joint` and `gearcad bearing`, which answer with numbers alone."""

from collections.abc import Sequence
from typing import Any

import click

from gearcad.cli import terminal
from gearcad.cli.flags import Command, fields_of, json_flag
from gearcad.drive.calculators.bearing import BearingProblem
from gearcad.drive.calculators.joint import JointProblem
from gearcad.drive.calculators.teeth import Candidate, ToothSearch
from gearcad.figures import Figures
from gearcad.findings import Findings
from gearcad.parts.hubs.hub import FLAT_HUB_FIELDS
from gearcad.parts.joints import JOINT_OPTIONS
from gearcad.writers.labels import shown, side_by_side


def command(name: str) -> click.Command:
    """The calculator of that name."""
    if name == "teeth":
        return Command(name, _teeth, [json_flag()], [("Search", fields_of(ToothSearch))])
    if name == "bearing":
        params = [click.Argument(["designation"], required=False), json_flag()]
        fields = fields_of(BearingProblem, without=["designation"])
        return Command(name, _bearing, params, [("Load and bearing", fields)])
    sizes = {key: FLAT_HUB_FIELDS[key] for key in ("joint", "bore", "hub_length", "hub_diameter")}
    sections = [
        ("Load", fields_of(JointProblem, without=["hub"])),
        ("Sizes to check", sizes),
        ("Joint", JOINT_OPTIONS),
    ]
    return Command(name, _joint, [json_flag()], sections)


def _teeth(as_json: bool, **given: Any) -> None:
    search = ToothSearch(**given)
    answers = search.answers()
    none = "no tooth counts fit; allow a larger --ratio-error, other teeth limits or more --stages"
    warnings = [] if answers else [none]
    if as_json:
        candidates = [answer.as_dict() for answer in answers]
        head = {"ok": bool(answers), "ratio": search.ratio}
        terminal.print_json(head | {"candidates": candidates, "warnings": warnings})
    elif answers:
        _print_candidates(answers)
    terminal.print_remarks(warnings)
    click.get_current_context().exit(0 if answers else 1)


def _print_candidates(answers: Sequence[Candidate]) -> None:
    keys = "module", "center_distance", "shift_sum", "common_factor"
    extras = [first for first, _ in side_by_side(answers[0].stages, keys)]
    rows = [
        [
            "  ".join("{}:{}".format(*stage.teeth) for stage in answer.stages),
            f"{answer.ratio:.5f}",
            f"{100 * answer.ratio_error:+.3f} %",
            *(shown([getattr(stage, extra.key) for stage in answer.stages]) for extra in extras),
        ]
        for answer in answers
    ]
    header = ["teeth", "ratio", "error", *(extra.label for extra in extras)]
    terminal.print_table(header, rows, range(1, len(header)))


def _joint(as_json: bool, **given: Any) -> None:
    _report(*JointProblem(**given).answer(), as_json)


def _bearing(as_json: bool, **given: Any) -> None:
    _report(*BearingProblem(**given).answer(), as_json)


def _report(figures: Figures, findings: Findings, as_json: bool) -> None:
    if as_json:
        checks = [check.as_dict() for check in findings.checks]
        said = {"checks": checks, "warnings": findings.warnings, "notes": findings.notes}
        terminal.print_json({"ok": findings.ok} | figures.as_dict() | said)
    else:
        terminal.print_figures([figures])
        terminal.print_checks(findings.checks)
    terminal.print_remarks(findings.warnings, findings.notes)
    click.get_current_context().exit(0 if findings.ok else 1)
