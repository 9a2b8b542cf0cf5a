"""Loads published answers, and holds results against them."""

import csv
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
EXAMPLES, PROFILES, DATA = ROOT / "examples", ROOT / "profiles", ROOT / "tests" / "data"
FORMAT_1 = DATA / "format-1"
"""Designs whose results are known from the handbook, or can never change."""


def load(name):
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))


def cases(name, prefix=""):
    found = {key: case for key, case in load(name).items() if key.startswith(prefix)}
    assert found
    return pytest.mark.parametrize("case", found.values(), ids=found)


def rows(name):
    with (DATA / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def agree(case, results):
    """Every published value must be among `results`, within its tolerance."""
    for key, expected in case["expect"].items():
        if isinstance(expected, bool):
            assert results[key] is expected, key
        else:
            assert results[key] == pytest.approx(expected, abs=case["tolerance"][key] * 1.0001), key


HANDBOOK = load("handbook")
