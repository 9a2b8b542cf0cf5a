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
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    flush_right = set(numbers)
    table = Table(
        box=box.SIMPLE_HEAD, show_header=any(header), show_edge=False, header_style="bold"
    )
    for index, name in enumerate(header):
        table.add_column(
            Text(name), justify="right" if index in flush_right else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(cell, style="bold red" if cell == "FAILS" else "") for cell in row))
    console = Console()
    console.width = console.width if console.is_terminal else 160
    with console.capture() as capture:
        console.print(table)
    lines = [line.rstrip() for line in capture.get().splitlines()]
    click.echo("\n".join([click.style(title, bold=True)] * bool(title) + [*lines, ""]))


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
    facts = [f"{output[key]:.5g} {unit_of(key)}" for key in ("speed", "torque") if output[key]]
    click.echo(
        f"{click.style(result['name'], bold=True)} {verdict}"
        + f"; output {', '.join(facts)}" * bool(facts)
    )
