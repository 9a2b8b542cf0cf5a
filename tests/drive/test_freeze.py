"""A frozen design gives the same sizes and ratings again, and leaves nothing to be chosen."""

import shutil
import tomllib

import pytest

import gearcad as gc
from tests.published import DATA, FORMAT_1
from tests.test_format_1 import differences

LOAD = {"power": 3, "speed": 950}
OPEN = {
    "an overall ratio": {"ratio": 18},
    "soft steel": {"grinding": False, "stage": [{"kind": "herringbone", "ratio": 3}]},
    "an idler": {"stage": [{"kind": "spur", "ratio": 2.2, "idlers": [{}]}]},
    "a ring": {"stage": [{"kind": "internal", "ratio": 4}]},
    "planets": {"stage": [{"kind": "planetary", "ratio": 5}]},
    "a bevel and a rack": {"stage": [{"kind": "bevel", "ratio": 2}, {"kind": "rack"}]},
    "a chain": {"stage": [{"kind": "chain", "ratio": 2.5}]},
    "a worm": {"stage": [{"kind": "worm", "ratio": 20, "axial_module": 4}]},
    "printed": {
        "process": "fdm",
        "load": {"power": 0.02, "speed": 300},
        "stage": [{"kind": "spur", "ratio": 3, "driver": {"material": "POM"}}],
    },
}
DESIGNS = {name: {"format": 2, "load": LOAD} | keys for name, keys in OPEN.items()} | {
    name: FORMAT_1 / f"{name}.toml"
    for name in ("three-stage", "iso6336", "planetary", "printed-pair", "crossed", "v-belt")
}
OF_THE_CHOOSING = {"format", "choices", "notes", "warnings", "runners_up", "links_unrounded"}


def sizes_and_ratings(value):
    if isinstance(value, list):
        return [*map(sizes_and_ratings, value)]
    if not isinstance(value, dict):
        return value
    return {k: sizes_and_ratings(v) for k, v in value.items() if k not in OF_THE_CHOOSING}


def assert_same(one, other):
    one, other = sizes_and_ratings(one), sizes_and_ratings(other)
    assert not [*differences(one, other), *differences(other, one)]


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_a_frozen_file_gives_the_same_drive_and_chooses_nothing(design, tmp_path):
    drive = gc.design(design)
    again = gc.design(gc.export(drive, tmp_path / "frozen.toml")).as_dict()
    assert_same(drive.as_dict(), again)
    assert again["format"] == 2 and set(again["warnings"]) <= set(drive.warnings)
    assert not [choice for each in (again, *again["stages"]) for choice in each["choices"]]


def test_a_frozen_file_keeps_its_parts_under_another_load(tmp_path):
    drive = gc.design(DESIGNS["an overall ratio"])
    path = gc.export(drive, tmp_path / "frozen.toml")
    loaded = gc.design(path, load=LOAD | {"power": 9})
    assert drive.ok and not loaded.ok
    for before, after in zip(drive.stages, loaded.stages, strict=True):
        assert (after.driver.sizes, after.driven.sizes) == (
            before.driver.sizes,
            before.driven.sizes,
        )


def test_a_frozen_file_needs_no_other_file(run, tmp_path):
    source = shutil.copytree(DATA / "frozen", tmp_path / "source") / "design-1.toml"
    before = run("size --json", source).json
    run("freeze -o alone.toml", source)
    shutil.rmtree(source.parent)
    assert_same(before, run("size --json alone.toml").json)


def test_the_command_prints_what_it_writes_and_what_design_leaves(run, tmp_path):
    source = FORMAT_1 / "reducer.toml"
    printed = tomllib.loads(run("freeze", source).stdout)
    run("freeze -o kept.toml", source)
    run("design --format dxf -o parts", source)
    for name in ("kept.toml", "parts/frozen.toml"):
        assert tomllib.loads((tmp_path / name).read_text(encoding="utf-8")) == printed
    assert tomllib.loads(run("freeze kept.toml").stdout) == printed
    assert printed["format"] == 2 and printed["stage"][0]["driven"]["teeth"] == 4 * 20


def test_the_command_writes_only_toml(run, tmp_path):
    assert (
        "end its name in .toml" in run("freeze -o a.step", FORMAT_1 / "rack.toml", status=2).stderr
    )
    assert not list(tmp_path.iterdir())
