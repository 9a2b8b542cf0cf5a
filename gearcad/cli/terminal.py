"""Prints results for people, and as JSON for programs."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import click

from gearcad.findings import Figures
from gearcad.writers.labels import flattened, label_of, percent, shown, unit_of

_STAGE_KEYS = (
    *(
        "ratio",
        "module",
        "width",
        "helix",
        "chain",
        "links",
        "section",
        "belt_length",
        "planets",
        "held",
    ),
    *("shaft_angle", "center_distance", "cone_distance", "working_pressure_angle", "contact_ratio"),
    *(
        "overlap_ratio",
        "lead_angle",
        "efficiency",
        "self_locking",
        "backlash",
        "design_power",
        "chain_speed",
    ),
    *(
        "pull",
        "wrap",
        "normal_force",
        "hinge_load",
        "travel_per_turn",
        "rack_speed",
        "force",
        "runners_up",
    ),
    *(
        "capacity.wear",
        "capacity.bending",
        "capacity.heat",
        "iso6336.capacity.pitting",
        "iso6336.capacity.root",
    ),
    *("iso6336.pitting_safety", "iso6336.root_safety", "governs", "lubrication"),
)
_MEMBER_KEYS = (
    *(
        "teeth",
        "shift",
        "material",
        "speed",
        "torque",
        "reference_diameter",
        "tip_diameter",
        "root_diameter",
    ),
    *(
        "mounting_distance",
        "span.teeth",
        "span.length",
        "shaft_required",
        "shaft_diameter",
        "bore",
        "joint.kind",
    ),
    *(
        "joint.key_width",
        "joint.key_height",
        "joint.key_length",
        "joint.designation",
        "joint.fit",
        "hub_length",
    ),
)


def print_json(document: Any) -> None:
    click.echo(
        json.dumps(document, indent=2, allow_nan=False, default=lambda number: number.item())
    )


def print_remarks(warnings: Iterable[str], notes: Iterable[str] = ()) -> None:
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
    lines, flush_right = [header, *rows] if any(header) else list(rows), set(numbers)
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
    columns: Sequence[Mapping[str, Any]],
    keys: Sequence[str] = (),
    names: Sequence[str] = (),
    title: str = "",
) -> None:
    """One row for each of `keys` that has a value in some column, or for every figure."""
    flat = [dict(flattened(column)) for column in columns]
    present = [key for key in keys or flat[0] if any(key in column for column in flat)]
    rows = []
    for key in present:
        numeric = not any(isinstance(column.get(key), str | bool) for column in flat)
        rows.append(
            [label_of(key), *(shown(column.get(key)) for column in flat), unit_of(key) * numeric]
        )
    print_table(["", *(names or [""]), ""], rows, range(1, len(columns) + 1), title)


def print_checks(checks: Sequence[Figures]) -> None:
    """Checks against zero have no margin, and are shown only when they fail."""
    rows = [
        [
            c["name"],
            shown(float(c["value"])),
            ("≥ " if c["at_least"] else "≤ ") + shown(float(c["limit"])),
            c["unit"],
            percent(c["margin"]),
            "ok" if c["ok"] else "FAILS",
        ]
        for c in checks
        if c["margin"] is not None or not c["ok"]
    ]
    if rows:
        print_table(["check", "value", "limit", "", "margin", ""], rows, (1, 2, 4))


def print_drive(result: Figures) -> None:
    for number, stage in enumerate(result["stages"], 1):
        members = [stage["driver"], *stage["others"], stage["driven"]]
        print_figures([stage], _STAGE_KEYS, title=f"Stage {number}: {stage['kind']}")
        print_figures(members, _MEMBER_KEYS, [member["name"] for member in members])
        print_checks(stage["checks"])
    print_checks(result["checks"])
    if result["allowances"]:
        print_figures([result["allowances"]], title="Applied")
    output = result["output"]
    verdict = (
        click.style("passes every check", fg="green")
        if result["ok"]
        else click.style("FAILS", fg="red")
    )
    count = len(result["warnings"])
    verdict += f", with {count} warning{'s' * (count > 1)}" if count and result["ok"] else ""
    facts = [f"{output[key]:.5g} {unit_of(key)}" for key in ("speed", "torque") if output[key]]
    click.echo(
        f"{click.style(result['name'], bold=True)} {verdict}"
        + f"; output {', '.join(facts)}" * bool(facts)
    )
