"""The promise of format 2: a frozen design always gives the same parts.

`data/frozen/format-2.jsonl.xz` has a line for each design: its name, its frozen content, and the
sizes of each part when it was frozen. Add to it, and never change a line.
"""

import json
import lzma

import pytest
from jsonschema import Draft7Validator

import gearcad as gc
from gearcad.drive.schema import design_schema
from tests.published import DATA
from tests.test_format_1 import differences

RECORD = DATA / "frozen" / "format-2.jsonl.xz"
ENTRIES = [json.loads(line) for line in lzma.decompress(RECORD.read_bytes()).splitlines()]


def test_the_schema_accepts_what_is_frozen():
    validator = Draft7Validator(design_schema())
    assert [e.message for entry in ENTRIES for e in validator.iter_errors(entry["design"])] == []


def parts_of(drive):
    return {name: part.as_dict() for name, part in drive.parts.items()}


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["name"])
def test_a_frozen_design_keeps_its_parts(entry):
    parts = parts_of(gc.design(entry["design"]))
    assert parts.keys() == entry["parts"].keys()
    assert list(differences(entry["parts"], parts)) == []
