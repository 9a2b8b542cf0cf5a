"""Lays text out in lines and tables that fit a screen."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

import click

from gearcad.cli.console import as_printed

WIDTH = 100
_GAP = "  "
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """As it will be shown. What could steer a terminal, as from a name, is spelled out."""
    return as_printed(_CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text))


def width_of(text: str) -> int:
    """In columns, of which a Chinese character takes two."""
    if text.isascii():
        return len(text)
    signs = (sign for sign in text if not unicodedata.combining(sign))
    return sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1 for sign in signs)


def wrapped(text: str, width: int, at: str = " ") -> list[str]:
    """Lines that break `at` a separator where they can, else between words, else anywhere."""
    lines: list[str] = []
    for piece in re.split(f"(?<={at})", text) if at else text:
        if lines and width_of((lines[-1] + piece).rstrip()) <= width:
            lines[-1] += piece
        elif at and width_of(piece.rstrip()) > width:
            *whole, rest = wrapped(piece.rstrip(), width, "" if at == " " else " ")
            lines += [*whole, rest + " "]
        else:
            lines.append(piece)
    return [line.rstrip() for line in lines] or [""]


def print_title(text: str, color: str | None = None) -> None:
    """In bold, at the margin."""
    for line in wrapped(printable(text), WIDTH):
        click.secho(line, bold=True, fg=color)


def print_phrases(phrases: Iterable[str]) -> None:
    """One after another under a title, each kept on one line."""
    if text := ", ".join(phrases):
        for line in wrapped(printable(text), WIDTH - len(_GAP), ", "):
            click.echo(_GAP + line)


def print_table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    numbers: Iterable[int] = (),
    fit: bool = True,
) -> None:
    """`numbers` are the columns to set flush right. To `fit`, the widest cells are wrapped."""
    header, *body = ([*map(printable, cells)] for cells in (header, *rows))
    lines, flush_right = [header, *body] if any(header) else body, set(numbers)
    widths = [max(map(width_of, column)) for column in zip(*lines, strict=True)]
    while fit and sum(width + len(_GAP) for width in widths if width) > WIDTH:
        widths[widths.index(max(widths))] -= 1
    for cells in lines:
        for line in _lines_of(cells, widths, flush_right):
            click.secho(line, bold=cells is header, fg="red" if cells[-1] == "FAILS" else None)


def _lines_of(cells: Sequence[str], widths: Sequence[int], flush_right: set[int]) -> Iterator[str]:
    for pieces in zip_longest(*map(wrapped, cells, widths), fillvalue=""):
        line = ""
        for index, (piece, width) in enumerate(zip(pieces, widths, strict=True)):
            room = " " * (width - width_of(piece))
            line += _GAP * bool(width) + (room + piece if index in flush_right else piece + room)
        yield line.rstrip()
