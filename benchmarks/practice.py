"""How well format 2 chooses: `python -m benchmarks.practice [DRIVES]`.

It sizes seeded open drives, and times `gearcad size`. The exit status is 1 if a target is missed.
"""

import statistics
import sys
import tempfile
import tomllib
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import tomlkit

import gearcad as gc
from benchmarks.timing import GEARCAD, run, table
from gearcad.drive.freeze import frozen
from tests.soaking import is_beyond_any_chain, open_drive

SAFETIES = ("pitting", "root", "static pitting", "static root", "scuffing")
THREE_STAGES = """
format = 2
ratio = 60
load = { power = 15, speed = 1450 }
stage = [{ kind = "helical" }, { kind = "helical" }, { kind = "helical" }]
"""


class Outcome(NamedTuple):
    """Of one drive, with a number for each stage that ISO 6336 rates."""

    fault: str = ""
    is_beyond_any_chain: bool = False
    reserves: tuple[float, ...] = ()
    """The governing safety over its least, in the stage's worst mesh."""
    face_loads: tuple[float, ...] = ()
    thaws: bool = False
    """Whether its frozen file gives other shafts."""
    estimates: bool = False
    """Whether it has a bearing beyond the catalog."""


def size(seed):
    try:
        drive = gc.design(open_drive(seed, 2))
    except Exception as error:  # a refusal counts against an open drive as a crash does
        return Outcome(repr(error))
    result, again = drive.as_dict(), gc.design(tomllib.loads(tomlkit.dumps(frozen(drive))))
    rated = [stage for stage in result["stages"] if stage.get("method") == "iso6336"]
    return Outcome(
        "" if drive.ok else "; ".join(drive.warnings),
        is_beyond_any_chain(drive),
        tuple(
            min(c["value"] / c["limit"] for c in stage["checks"] if c["name"] in SAFETIES)
            for stage in rated
        ),
        tuple(stage["iso6336"]["factors"]["K_Hbeta"] for stage in rated),
        result["shafts"] != again.as_dict()["shafts"],
        any(bore["bearing"].startswith("~") for bore in result["bores"]),
    )


def open_drives(count):
    """Print each drive that does not pass, and return rows of name, figure and its limit."""
    outcomes = []
    with ProcessPoolExecutor() as pool:
        for seed, outcome in enumerate(pool.map(size, range(count), chunksize=20)):
            outcomes.append(outcome)
            if outcome.fault or outcome.thaws:
                print(f"seed {seed}: {outcome.fault or 'frozen, it has other shafts'}", flush=True)
    failing = [each for each in outcomes if each.fault]
    beyond = sum(each.is_beyond_any_chain for each in failing)
    reserves = [reserve for each in outcomes for reserve in each.reserves]
    face_loads = [factor for each in outcomes for factor in each.face_loads]
    print(f"{count - len(failing)} of {count} open drives pass, and {beyond} are beyond any chain.")
    print(f"{sum(each.estimates for each in outcomes)} have a bearing beyond the catalog.")
    print(f"ISO 6336 rates {len(reserves)} of their stages.\n")
    return [
        ("Other drives that fail", len(failing) - beyond, 0),
        ("Frozen files that give other shafts", sum(each.thaws for each in outcomes), 0),
        ("Stages with a mesh under a least safety", sum(each < 1 for each in reserves), 0),
        ("Median governing safety over its least", statistics.median(reserves), 1.2),
        ("Median K_Hβ", statistics.median(face_loads), 1.6),
    ]


def three_stages():
    """With the gears alone, and with their shafts and bearings."""
    bars = 'shafts = { method = "torsion" }'
    for words, more, most in (("on plain bars", bars, 1), ("on bearings", "", None)):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "three-stages.toml"
            path.write_text(THREE_STAGES + more, encoding="utf-8")
            seconds = run([*GEARCAD, "size", path], 9).seconds
            yield f"`size` of three open stages {words}, s", seconds, most


if __name__ == "__main__":
    rows = [*open_drives(int(sys.argv[1]) if sys.argv[1:] else 2000), *three_stages()]
    table(
        ["Figure", "Measured", "At most"],
        [(n, f"{x:.3g}", "" if most is None else most) for n, x, most in rows],
    )
    sys.exit(0 if all(figure <= most for _, figure, most in rows if most is not None) else 1)
