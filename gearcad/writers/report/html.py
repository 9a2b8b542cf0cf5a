"""One offline HTML page for a design."""

import base64
import re
from dataclasses import dataclass, replace
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from gearcad import __version__
from gearcad.drive.layout.assembly import assembly_items, parts_list
from gearcad.drive.result import Drive, Stage
from gearcad.drive.shafting.bores import bores_of
from gearcad.errors import GearcadError
from gearcad.figures import Figure
from gearcad.writers import labels, shaft_table
from gearcad.writers.formats import Options
from gearcad.writers.pictures import png
from gearcad.writers.pictures.diagrams import Diagram, generation, meshing

_SHOWN_ELSEWHERE = ("kind", "name", "ok", "iso6336", "meshes", "margin")


@dataclass(frozen=True)
class _StageSection:
    """What the page shows of one stage."""

    stage: Stage
    figures: list[Figure]
    members: list[tuple[Figure, list[Figure | None]]]
    iso: list[Figure]
    diagrams: list[Diagram]


def write_drive(drive: Drive, options: Options) -> bytes:
    """The page, with its pictures inside it."""
    pages = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters |= {
        "shown": labels.shown,
        "percent": labels.percent,
        "three_digits": labels.three_digits,
        "with_unit": labels.with_unit,
    }
    page = pages.get_template("report.html").render(
        drive=drive,
        sections=[_section(stage) for stage in drive.stages],
        own=shaft_table.beside_the_shafts(drive.own_findings, drive.layout),
        shaft_header=shaft_table.HEADER,
        shaft_rows=shaft_table.shaft_rows(drive.layout),
        lines=[line for line in drive.layout.lines if line.supported or line.motor],
        bores=list(bores_of(drive.layout)),
        parts_list=parts_list(drive.layout),
        picture=_picture(drive),
        version=__version__,
    )
    return page.encode(errors="replace")


def _picture(drive: Drive) -> str | None:
    try:
        picture = png.picture(assembly_items(drive.layout), (900, 600))
    except GearcadError:  # a part too large to mesh can still be reported on
        return None
    return base64.b64encode(png.encoded(picture)).decode()


def _section(stage: Stage) -> _StageSection:
    figures = stage.figures.rows().values()
    drawn = [*map(meshing, stage.pairs), *(generation(each.part) for each in stage.members)]
    members = labels.side_by_side(stage.member_figures)
    return _StageSection(
        stage,
        figures=[each for each in figures if each.key.split(".")[0] not in _SHOWN_ELSEWHERE],
        members=[(first, row) for first, row in members if first.key not in _SHOWN_ELSEWHERE],
        iso=[_with_its_symbol(each) for each in figures if each.key.startswith("iso6336.")],
        diagrams=[diagram for diagram in drawn if diagram],
    )


def _with_its_symbol(figure: Figure) -> Figure:
    """Under its own heading a figure needs no group's name, and a factor is known by its symbol."""
    label = re.sub(r"^iso6336: (factors: |conditions: )?", "", figure.label)
    group, _, symbol = figure.key.rpartition(".")
    return replace(figure, label=f"{label}, {symbol}" if group.endswith("factors") else label)
