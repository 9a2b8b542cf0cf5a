"""Measures and wraps text in the drawings' font. A text's height is that of its capitals."""

import unicodedata
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

FONT = Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"
CAPITALS = 0.729
"""Their height in the font's em."""
TEXT = 2.5
"""The usual height on the paper, in mm."""


@cache
def _font() -> FT2Font:
    return FT2Font(str(FONT))


def is_in_font(letter: str) -> bool:
    """Whether the drawings' own font can show it."""
    return bool(_font().get_char_index(ord(letter)))


@cache
def _advance(letter: str) -> float:
    """In ems. A letter from another font is taken to be a little wider than a square."""
    if not is_in_font(letter):
        return 1.15
    font = _font()
    return font.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM


def width(text: str, height: float = TEXT) -> float:
    """Of one line on the paper."""
    return sum(map(_advance, text)) * height / CAPITALS


def printable(text: str) -> str:
    """One line, with spaces in place of control characters."""
    unfit = ("Cc", "Cs", "Zl", "Zp")
    return "".join(" " if unicodedata.category(letter) in unfit else letter for letter in text)


def wrapped(text: str, room: float, height: float = TEXT, most: int = 8) -> list[str]:
    """Lines no wider than `room`, broken between words if they can be, and cut off after `most`.

    >>> wrapped("Break all sharp edges", 25)
    ['Break all', 'sharp edges']
    """
    lines: list[str] = []
    rest = printable(text).strip()
    while rest and len(lines) < most:
        fits, used = 0, 0.0
        while fits < len(rest) and (used := used + width(rest[fits], height)) <= room + 1e-6:
            fits += 1
        space = rest.rfind(" ", 0, fits + 1) if fits < len(rest) else -1
        end = space if space > 0 else max(fits, 1)
        lines.append(rest[:end].rstrip())
        rest = rest[end:].lstrip()
    if rest:
        lines[-1] = lines[-1][:-3] + "…"
    return lines or [""]
