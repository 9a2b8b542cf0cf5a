"""A drive's design file, with every choice written in."""

import tomlkit

from gearcad import __version__
from gearcad.drive.freeze import frozen
from gearcad.drive.result import Drive
from gearcad.writers.formats import Options

_HEADING = f"""\
# Frozen by gearcad {__version__}. Every choice is written in, so it always gives the same parts.
# What you change is checked, and what you take out is chosen again.
"""


def write_drive(drive: Drive, options: Options) -> bytes:
    """As TOML."""
    return (_HEADING + tomlkit.dumps(frozen(drive))).encode(errors="replace")
