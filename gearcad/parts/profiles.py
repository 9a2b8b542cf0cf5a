"""Finds a cutter or a process by its built-in name, the name of a sample, or its file."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike
from pathlib import Path
from typing import Any

from gearcad.errors import concerning, not_listed
from gearcad.inputs.text import read_toml, without_format
from gearcad.inputs.values import Value, word_of

_BESIDE: ContextVar[Path] = ContextVar("beside", default=Path())
_PACKAGE = Path(__file__).parent.parent
_SAMPLE_FOLDERS = (_PACKAGE / "profiles", _PACKAGE.parent / "profiles")
"""Where a wheel has the samples, and where a checkout has them."""


@contextmanager
def reading_beside(path: Path) -> Iterator[None]:
    """While a design or table is read, the files that it names are sought beside it first."""
    token = _BESIDE.set(path.parent)
    try:
        yield
    finally:
        _BESIDE.reset(token)


def _sample(name: str) -> Path | None:
    folder = next(filter(Path.is_dir, _SAMPLE_FOLDERS), _PACKAGE)
    return next((path for path in folder.glob("*.toml") if path.stem == name), None)


def find_profile(
    model: type[Value], built_in: Mapping[str, Mapping[str, Any]], wanted: object
) -> object:
    """Resolve a name or a path. Anything else is left for the model itself to check."""
    if not isinstance(wanted, str | PathLike):
        return wanted
    if (name := word_of(wanted)) in built_in:
        return model(**built_in[str(name)])
    written = _sample(str(name)) or Path(str(wanted).strip().replace("\\", "/")).expanduser()
    if not written.suffix:
        names = ", ".join(values["name"] for values in built_in.values())
        way_out = f"use one of {names}, or the path of a .toml file"
        raise not_listed(model.__name__.lower(), wanted, way_out)
    beside = _BESIDE.get() / written
    path = beside if beside.exists() or not written.exists() else written
    content = read_toml(path, [])
    with concerning(str(path)):
        return model(**{"name": path.stem} | without_format(content)[0])
