"""A drive is a value: it can be written back, sent to another process, and never changed."""

import copy
import dataclasses
import json
import pickle
import pkgutil
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context

import pytest

import gearcad as gc
from gearcad.figures import Figures, columns
from gearcad.inputs.describing import annotations_in
from tests.designing import drive
from tests.parts.test_values import wreck
from tests.published import EXAMPLES, FORMAT_1
from tests.random_designs import seeded_designs
from tests.reading_drawings import Drawing, numbers
from tests.test_format_1 import differences

FILES = sorted(EXAMPLES.glob("*.toml"))
GEARED = ("spur", "helical", "herringbone", "internal", "rack", "planetary", "bevel")


def written_back(design, result):
    """The design with the sizes of its result fixed."""
    design = copy.deepcopy(design)
    for table, stage in zip(design["stage"], result["stages"], strict=True):
        parts = [stage["driver"], *stage["others"], stage["driven"]]
        if stage["kind"] in GEARED:
            table |= {"module": stage["module"], "width": stage["width"]}
        if stage["kind"] == "chain":
            table.pop("series", None), table.pop("center_distance", None)
            table |= {"chain": stage["chain"], "links": stage["links"]}
        if stage["kind"] == "planetary":
            own = [table.setdefault(part["name"].split("-")[-1], {}) for part in parts]
        else:
            driver, driven = (table.setdefault(end, {}) for end in ("driver", "driven"))
            own = [driver, *table.get("idlers", []), driven]
        for keys, part in zip(own, parts, strict=True):
            keys |= {key: part[key] for key in ("teeth", "material", "integral") if part.get(key)}
            keys |= {"shift": part["shift"]} if part["kind"] == "gear" else {}
            if part["bore"]:
                joint = part["joint"]
                keys |= {"bore": part["bore"], "hub_length": part["hub_length"]}
                keys |= {"joint": joint["kind"]} | {
                    k: joint[k] for k in ("keys", "fit") if k in joint
                }
    return design


def ratings(result):
    kept = "ok", "checks", "capacity", "margin", "governs", "iso6336", "forces", "center_distance"
    stages = [{key: stage[key] for key in kept if key in stage} for stage in result["stages"]]
    return {"ok": result["ok"], "stages": stages, "parts_list": result["parts_list"]}


@seeded_designs(sorted({*range(300, 380)} - {329}))  # whose sizes contradict its ratio
def test_sizes_written_back_give_the_same_ratings(design):
    result = gc.design(design).as_dict()
    again = gc.design(written_back(design, result)).as_dict()
    assert not list(differences(ratings(result), ratings(again)))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_drive_pickles_and_hands_out_nothing_live(path, tmp_path):
    design = gc.design(path)
    before = json.dumps(design.as_dict())
    stl = gc.export(design.stages[0].driven, tmp_path / "one.stl").read_bytes()
    wreck([design.as_dict(), design.warnings, design.parts])
    for stage, figures in zip(design.stages, design.as_dict()["stages"], strict=True):
        wreck([getattr(stage, key) for key in figures])
    twin = pickle.loads(pickle.dumps(design))
    assert json.dumps(design.as_dict()) == json.dumps(twin.as_dict()) == before
    assert gc.export(twin.stages[0].driven, tmp_path / "two.stl").read_bytes() == stl


def test_designs_can_be_swept_over_processes():
    designs = [
        {"load": {"power": power, "speed": 900}, "stage": [{"kind": "spur", "ratio": 3}]}
        for power in (1, 30)
    ]
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        swept = [each.as_dict() for each in pool.map(gc.design, designs)]
        with pytest.raises(gc.GearcadError, match="stage is missing"):
            pool.submit(gc.design, {}).result()
    assert swept == [gc.design(design).as_dict() for design in designs]


def test_a_result_cannot_be_changed():
    design = gc.design(FORMAT_1 / "reducer.toml")
    stage = design.stages[0]
    for owner, name in ((design, "name"), (stage, "module"), (stage.checks[0], "value")):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(owner, name, 1)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_figure_of_a_stage_is_an_attribute(path):
    design = gc.design(path)
    for stage, figures in zip(design.stages, design.as_dict()["stages"], strict=True):
        for key in figures.keys() - {"driver", "driven", "others"}:
            assert getattr(stage, key) == figures[key] and key in dir(stage), key
        parts = [stage.driver, *stage.others, stage.driven]
        listed = [figures["driver"], *figures["others"], figures["driven"]]
        assert [part.name for part in parts] == [part["name"] for part in listed]
        assert [check.ok for check in stage.checks] == [check["ok"] for check in stage.checks]


def test_every_measured_figure_has_its_unit_in_its_type():
    for module in pkgutil.walk_packages(gc.__path__, "gearcad."):
        if module.name.split(".")[1] in ("formulas", "parts", "rating", "drive"):
            import_module(module.name)
    groups = [each for each in Figures.__subclasses__() if each.__module__ != "gearcad.figures"]
    bare = [
        (group.__name__, field.name)
        for group in groups
        for field, column in zip(dataclasses.fields(group), columns(group), strict=True)
        if float in annotations_in(field.type) and column.unit is None
    ]
    assert len(groups) > 60 and not bare


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda design: gc.export_all(design.stages[0].driver, "out"), "not a drive.*export()"),
        (lambda design: gc.export_all(design.stages[0], "out"), "not a drive"),
        (lambda design: gc.export_all(design, None), "None is not a path"),
        (lambda design: gc.export_all(design, "out", 3), "unknown format '3'"),
        (lambda design: gc.export(design.stages[0], "stage.stl"), "not a part"),
        (lambda design: gc.export(design.stages[0].driver, 7), "7 is not a path"),
        (lambda design: gc.to_trimesh(design), "not a part"),
    ],
)
def test_the_wrong_kind_of_thing_is_refused_in_words(call, complaint, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(gc.GearcadError, match=complaint):
        call(drive(module=2, ratio=2))
    assert not list(tmp_path.iterdir())


def mates_of(part):
    """Their teeth and their center distances, read back from the part's drawing."""
    drawing = Drawing.of(part)
    teeth = [numbers(mate)[-1] for mate in drawing.rows("Mate")]
    return teeth, [numbers(distance)[0] for distance in drawing.rows("Center distance")]


def test_each_drawing_names_its_own_mates():
    row = {
        "driver": {"teeth": 20},
        "idlers": [{"teeth": 30}, {"teeth": 45}],
        "driven": {"teeth": 20},
    }
    design = pickle.loads(pickle.dumps(drive(module=2, width=10, **row)))
    assert [mates_of(part) for part in design.parts.values()] == [
        ([30], [50]),
        ([20, 45], [50, 75]),
        ([30, 20], [75, 65]),
        ([45], [65]),
    ]


def test_a_planet_with_the_suns_teeth_has_both_its_mates():
    teeth = {"sun": {"teeth": 24}, "planet": {"teeth": 24}}
    parts = drive(kind="planetary", module=2, width=10, **teeth).parts
    mates = [mates_of(parts[name])[0] for name in ("sun", "planet", "ring")]
    assert mates == [[24], [24, 72], [24]]


def test_a_pinion_cut_into_its_shaft_has_its_mate_and_the_grade_it_was_rated_for():
    stage = {"ratio": 3, "module": 2, "driver": {"teeth": 19, "integral": True}}
    design = drive({"power": 1, "speed": 900}, **stage, iso6336={"accuracy_grade": 6})
    assert mates_of(design.parts["pinion"]) == ([57], [76])
    assert Drawing.of(design.parts["pinion"]).row("Accuracy").endswith("class 6")


def test_a_changed_gear_is_no_longer_that_of_its_drive():
    wheel = drive(module=2, ratio=2).stages[0].driven
    assert mates_of(wheel.replace(teeth=50)) == ([], [])
