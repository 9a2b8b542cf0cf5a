"""Prints results for people, and as JSON for programs."""

import json
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import click

from gearcad.cli.console import as_printed
from gearcad.figures import Figures
from gearcad.findings import Check, Choice, Json
from gearcad.writers.labels import percent, shown, side_by_side, three_digits

if TYPE_CHECKING:
    from gearcad.drive.result import Drive

# fmt: off
_STAGE_KEYS = (
    "ratio", "module", "width", "helix", "chain", "links", "section", "belt_length", "planets",
    "held", "shaft_angle", "center_distance", "cone_distance", "working_pressure_angle",
    "contact_ratio", "overlap_ratio", "lead_angle", "efficiency", "self_locking", "backlash",
    "design_power", "chain_speed", "pull", "wrap", "normal_force", "hinge_load", "travel_per_turn",
    "rack_speed", "force", "runners_up", "capacity.wear", "capacity.bending", "capacity.heat",
    "iso6336.capacity.pitting", "iso6336.capacity.root", "iso6336.pitting_safety",
    "iso6336.root_safety", "governs", "application_factor", "lubrication", "viscosity_grade",
)
_CLASSIC_KEYS = ("capacity.wear", "capacity.bending", "capacity.heat")
_MEMBER_KEYS = (
    "teeth", "shift", "width", "material", "speed", "torque", "reference_diameter", "tip_diameter",
    "root_diameter", "mounting_distance", "span.teeth", "span.length", "shaft_required",
    "shaft_diameter", "bore", "joint.kind", "joint.key_width", "joint.key_height",
    "joint.key_length", "joint.designation", "joint.fit", "hub_length",
)
# fmt: on


def print_json(document: Json) -> None:
    """One document, and nothing else on standard output."""
    click.echo(
        json.dumps(document, indent=2, allow_nan=False, default=lambda number: number.item())
    )


def print_remarks(warnings: Iterable[str], notes: Iterable[str] = ()) -> None:
    """On standard error, so that they never mix with a result."""
    for text in warnings:
        click.echo(click.style("warning: ", fg="yellow") + text, err=True)
    for text in notes:
        click.echo(click.style("note: ", dim=True) + text, err=True)


def print_table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    numbers: Iterable[int] = (),
    title: str = "",
) -> None:
    """`numbers` are the columns to set flush right."""
    header, *body = ([*map(as_printed, cells)] for cells in (header, *rows))
    lines, flush_right = [header, *body] if any(header) else body, set(numbers)
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    if title:
        click.secho(title, bold=True)
    for cells in lines:
        padded = (
            cell.rjust(width) if index in flush_right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
        )
        failing = cells[-1] == "FAILS"
        click.secho(
            f"  {'  '.join(padded)}".rstrip(), bold=cells is header, fg="red" if failing else None
        )
    click.echo()


def print_figures(
    groups: Sequence[Figures], keys: Sequence[str] = (), names: Sequence[str] = (), title: str = ""
) -> None:
    """A column for each group, and a row for each of `keys` or for every figure."""
    rows = [
        [first.label, *(shown(figure.value if figure else None) for figure in row), first.unit]
        for first, row in side_by_side(groups, keys)
    ]
    print_table(["", *(names or [""]), ""], rows, range(1, len(groups) + 1), title)


def print_checks(checks: Sequence[Check]) -> None:
    """Checks against zero have no margin, and are shown only when they fail."""
    rows = [
        [
            check.name,
            shown(float(check.value)),
            ("≥ " if check.at_least else "≤ ") + shown(float(check.limit)),
            check.unit,
            percent(check.margin),
            "ok" if check.ok else "FAILS",
        ]
        for check in checks
        if check.margin is not None or not check.ok
    ]
    if rows:
        print_table(["check", "value", "limit", "", "margin", ""], rows, (1, 2, 4))


def print_choices(choices: Sequence[Choice]) -> None:
    """A line for each key that was left open."""
    if choices:
        print_table(["chosen", "", "why"], [(c.key, c.value, c.reason) for c in choices])


def print_drive(drive: "Drive") -> None:
    """Each stage with its parts and checks, then the shafts, and then the verdict."""
    from gearcad.writers import shaft_table  # a part's command need not load what a drive takes

    for number, stage in enumerate(drive.stages, 1):
        members = stage.member_figures
        by_iso = getattr(stage, "method", None) == "iso6336"
        keys = [key for key in _STAGE_KEYS if not (by_iso and key in _CLASSIC_KEYS)]
        print_figures([stage.figures], keys, title=f"Stage {number}: {stage.kind}")
        print_figures(members, _MEMBER_KEYS, [member.name for member in members])
        print_checks(stage.checks)
        print_choices(stage.findings.choices)
    if rows := shaft_table.shaft_rows(drive.layout):
        print_table(shaft_table.HEADER, rows, range(2, len(shaft_table.HEADER)))
    print_checks(shaft_table.beside_the_shafts(drive.own_findings, drive.layout).checks)
    print_choices(drive.own_findings.choices)
    if drive.figures.allowances.rows():
        print_figures([drive.figures.allowances], title="Applied")
    verdict, count = click.style("FAILS", fg="red"), len(drive.warnings)
    if drive.ok:
        verdict = click.style("passes every check", fg="green")
        verdict += f", with {count} warning{'s' * (count > 1)}" if count else ""
    output = (first for first, _ in side_by_side([drive.figures.output], ("speed", "torque")))
    facts = ", ".join(f"{figure.value:.5g} {figure.unit}" for figure in output)
    verdict += f"; output {facts}" if facts else ""
    if drive.figures.input.power and drive.figures.efficiency < 1:
        verdict += f"; efficiency {drive.figures.efficiency:.1%}"
    verdict += f"; mass {three_digits(mass)} kg" if (mass := drive.figures.mass) else ""
    click.echo(f"{click.style(drive.name, bold=True)} {verdict}")
