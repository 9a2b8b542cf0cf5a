"""The formats that can be written, and the options that they take."""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Annotated, Literal

from gearcad.errors import GearcadError, unknown
from gearcad.inputs.values import Length, Switch, Value, Word, as_given, parameter
from gearcad.kernel.precision import EDGE
from gearcad.parts.part import Part
from gearcad.writers.units import Units


class Options(Value):
    """What a user may say about the files. Each format names those that it takes."""

    tolerance: Length | None = parameter(
        "largest distance between a file and the exact shape", None, ge=EDGE, le=1
    )
    dxf_version: Annotated[Literal["r12", "r2000", "r2010"], Word] = parameter(
        "r12 suits old controllers", "r2000"
    )
    dxf_units: Annotated[Literal["mm", "in"], Word] = parameter("unit of a DXF's numbers", "mm")
    units: Annotated[Units, Word] = parameter(
        "of the output only: in shows the terminal, drawings and report in inches, hp, lbf and "
        "psi; bare numbers, JSON and CAD files stay in mm",
        "mm",
    )
    lines_only: Switch = parameter("write DXF and SVG contours without arcs", False)
    show_cutter: Switch = parameter("in a PNG, show the cutter carving the tooth", False)


@dataclass(frozen=True)
class Format:
    """Its module has `write_part(part, name, options)`, and if there is a file for the
    `whole` drive, `write_drive(drive, options)`. Both return the file's bytes."""

    module: str
    options: tuple[str, ...] = ("tolerance",)
    whole: str | None = None
    flat: bool = False
    parts: bool = True
    takes_remarks: bool = False
    """Whether `write_part` also takes `remarks`, which are notes from the part's drive."""

    def suits(self, part: Part) -> bool:
        """A flat format needs a part that has contours to cut."""
        return bool(part.shape.contours) or not self.flat

    @property
    def writer(self) -> ModuleType:
        """Its module, loaded when it is first needed."""
        return import_module(f"gearcad.writers.{self.module}")


FORMATS = {
    "step": Format("cad.step", whole="assembly"),
    "stl": Format("cad.stl"),
    "dxf": Format("cad.dxf", ("tolerance", "dxf_version", "dxf_units", "lines_only"), flat=True),
    "svg": Format("cad.svg", ("tolerance", "lines_only"), flat=True),
    "3mf": Format("cad.three_mf", whole="plate"),
    "glb": Format("cad.glb", whole="assembly"),
    "png": Format("pictures.png", ("show_cutter",), whole="assembly"),
    "pdf": Format("drawings.pdf", ("units",), whole="assembly", takes_remarks=True),
    "drawing.dxf": Format("drawings.dxf", ("units",), whole="assembly", takes_remarks=True),
    "html": Format("report.html", ("units",), whole="report", parts=False),
    "toml": Format("frozen", (), whole="frozen", parts=False),
}
DEFAULT_FORMATS = ("step", "stl", "dxf")
_OTHER_NAMES = {"stp": ["step"], "drawing": ["pdf", "drawing.dxf"]}


def suffixes_named(names: str | Iterable[str]) -> list[str]:
    """The suffixes for a list such as `step,stl`."""
    is_list = isinstance(names, Iterable) and not isinstance(names, str)
    words = (
        (" ".join(map(str, names)) if is_list else str(names)).replace(",", " ").casefold().split()
    )
    suffixes = [
        suffix
        for word in words
        for suffix in _OTHER_NAMES.get(word.lstrip("."), [word.lstrip(".")])
    ]
    for suffix in suffixes or [""]:
        if suffix not in FORMATS:
            raise unknown("format", suffix, [*FORMATS, "drawing"])
    return list(dict.fromkeys(suffixes))


def suffix_of(path: Path) -> str:
    """The key in `FORMATS` that a file name asks for."""
    name = path.name.casefold()
    suffix = (
        "step"
        if name.endswith(".stp")
        else max((s for s in FORMATS if name.endswith(f".{s}")), key=len, default=None)
    )
    if suffix is None:
        raise GearcadError(
            f"{path}: the suffix picks the format; use one of {', '.join(f'.{s}' for s in FORMATS)}"
        )
    return suffix


def require_used(options: Options, suffixes: list[str]) -> None:
    """Refuse an option that none of the formats asked for would take."""
    for option in as_given(options):
        takers = [suffix for suffix, format_ in FORMATS.items() if option in format_.options]
        if getattr(options, option) and not set(takers) & set(suffixes):
            raise GearcadError(
                f"{option} has no effect on the files asked for; it applies to {', '.join(takers)}"
            )
