"""`gearcad design`, `gearcad size` and `gearcad freeze`."""

from pathlib import Path
from typing import Any

import click

from gearcad.cli import terminal
from gearcad.cli.flags import Command, fields_of, json_flag, take
from gearcad.drive.result import Drive
from gearcad.drive.solve import design
from gearcad.errors import GearcadError
from gearcad.findings import Json
from gearcad.parts.process import Manufacture
from gearcad.writers.exporting import export, export_all, hints
from gearcad.writers.formats import DEFAULT_FORMATS, FORMATS, Options, suffixes_named
from gearcad.writers.print_warnings import drive_warnings


def format_flag() -> click.Option:
    """`--format`, for the commands that write a folder."""
    choices = ", ".join(
        suffix for suffix, each in FORMATS.items() if suffix.isalnum() and each.parts
    )
    text = f"any of {choices}, drawing, with commas  [default: {','.join(DEFAULT_FORMATS)}]"
    return click.Option(
        ["--format", "formats"], metavar="LIST", multiple=True, default=DEFAULT_FORMATS, help=text
    )


def folder_flag() -> click.Option:
    """`-o`, for the commands that write a folder."""
    text = "where the files go  [default: exports/<file stem>]"
    return click.Option(
        ["-o", "--output", "folder"], metavar="FOLDER", type=click.Path(path_type=Path), help=text
    )


def command(name: str) -> click.Command:
    """`design`; `size`, which writes no file; or `freeze`, which writes the design."""
    file, manufacture = (
        click.Argument(["file"], type=click.Path(path_type=Path)),
        ("Making", fields_of(Manufacture)),
    )
    if name == "size":
        return Command(name, _size, [file, json_flag()], [manufacture])
    if name == "freeze":
        text = "the design file to write  [default: standard output]"
        kind = click.Path(path_type=Path, allow_dash=True)
        output = click.Option(["-o", "--output", "path"], metavar="FILE", type=kind, help=text)
        return Command(name, _freeze, [file, output], [manufacture])
    files = "Files", fields_of(Options, without=["show_cutter"])
    return Command(
        name, _design, [file, folder_flag(), format_flag(), json_flag()], [manufacture, files]
    )


def _size(file: Path, as_json: bool, **overrides: Any) -> None:
    drive = design(file, **overrides)
    _report(drive, drive.as_dict(), as_json)


def _freeze(file: Path, path: Path | None, **overrides: Any) -> None:
    drive = design(file, **overrides)
    if path is None or str(path) == "-":
        click.echo(FORMATS["toml"].writer.write_drive(drive, Options()), nl=False)
    elif path.suffix.casefold() != ".toml":
        raise GearcadError(f"{path}: a frozen design is a TOML file; end its name in .toml")
    else:
        export(drive, path)
        click.echo(f"Wrote {path}.")
    terminal.print_remarks(drive.warnings)
    click.get_current_context().exit(0 if drive.ok else 1)


def _design(
    file: Path, folder: Path | None, formats: tuple[str, ...], as_json: bool, **given: Any
) -> None:
    suffixes, options = suffixes_named(formats), take(given, Options)
    write_drive(
        design(file, **given), folder or Path("exports") / file.stem, suffixes, options, as_json
    )


def write_drive(
    drive: Drive, folder: Path, suffixes: list[str], options: dict[str, Any], as_json: bool
) -> None:
    """Export a drive, and tell the user of its result and its files."""
    if folder.suffix[1:].casefold() in FORMATS and not folder.is_dir():
        raise GearcadError(
            f"-o names a folder, not a file like {folder}; choose files with --format"
        )
    files = export_all(drive, folder, suffixes, **options)
    result = drive.as_dict(files)
    result["notes"] = [*result["notes"], *hints(list(drive.parts.values()), suffixes)]
    result["warnings"] += drive_warnings(drive, suffixes)
    tight = any(getattr(stage, "backlash", None) == 0 for stage in drive.stages)
    if tight and {"stl", "3mf"} & set(suffixes):
        result["notes"].append(
            "these meshes have no backlash, so a print will bind; "
            "add --process fdm or --backlash 0.2"
        )
    _report(
        drive,
        result,
        as_json,
        f"Wrote {sum(map(len, files.values()))} files to {folder}; open report.html there.",
    )


def _report(drive: Drive, result: Json, as_json: bool, closing: str = "") -> None:
    if as_json:
        terminal.print_json(result)
    else:
        terminal.print_drive(drive)
    terminal.print_remarks(result["warnings"], result["notes"])
    if closing and not as_json:
        click.echo(closing)
    click.get_current_context().exit(0 if drive.ok else 1)
