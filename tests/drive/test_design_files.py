import json
import runpy
import tomllib

import jsonschema
import pytest

import gearcad as gc
from gearcad.drive.stages import KINDS
from tests.designing import drive
from tests.published import EXAMPLES

DESIGNS = sorted(EXAMPLES.glob("*.toml"))


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_every_example_runs(path, run, tmp_path):
    result = run("design --format stl --json", path).json
    assert (
        result["ok"] and (tmp_path / "exports" / path.stem / "report.html").stat().st_size > 10_000
    )
    for stage in result["stages"]:
        assert all((tmp_path / stage[end]["files"]["stl"]).exists() for end in ("driver", "driven"))


def test_the_example_script_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(EXAMPLES / "keyed_pinion.py"))
    assert "shift 0.240" in capsys.readouterr().out and len(list(tmp_path.glob("exports/*"))) == 3


@pytest.mark.parametrize("kind", KINDS)
def test_every_starter_runs_as_it_stands(kind, run):
    run("new", kind)
    assert run("size --json", f"{kind}.toml").json["stages"][0]["kind"] == kind
    assert "there already" in run("new", kind, status=2).stderr


def test_the_schema_takes_the_examples_and_not_a_typo(run):
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    for path in DESIGNS:
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))
    assert not validator.is_valid({"stage": [{"kind": "spur", "driver": {"teth": 20}}]})


def test_python_objects_serve_as_content():
    design = drive(
        module=2,
        ratio=2,
        cutter=gc.Cutter(addendum=0.8),
        driver={"hub": gc.Hub(bore=8, joint="square")},
    )
    assert (
        design.stages[0].driver.tip_diameter == 36 + 3.2
        and design.stages[0].driver.hub.joint.kind == "square"
    )


def test_a_cutter_file_is_found_beside_the_design(tmp_path):
    (tmp_path / "short.toml").write_text("addendum = 0.75")
    (tmp_path / "design.toml").write_text(
        '[[stage]]\nkind = "spur"\nmodule = 2\nratio = 2\ncutter = "short.toml"'
    )
    assert gc.design(tmp_path / "design.toml").stages[0].driver.tip_diameter == 39


SPUR = '[[stage]]\nkind = "spur"\nmodule = 2\nratio = 2\n'


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "stage is missing"),
        ("format = 3\n" + SPUR, "reads formats 1 to 2"),
        (SPUR + "widht = 3", "stage 1: unknown key 'widht'; did you mean 'width'"),
        (SPUR + "centre_distance = 60", "did you mean 'center_distance'"),
        (SPUR + "driver = { teth = 3 }", "driver: unknown key 'teth'; did you mean 'teeth'"),
        (SPUR + 'material = "E335"', "put it in driver or driven"),
        ("[load]\nspeed = 100\n" + SPUR + 'driver = { material = "bronze" }', "no tooth strengths"),
        (SPUR + "helix = 15", "no effect on a spur stage"),
        (SPUR + "driver = { teeth = 20 }\ndriven = { teeth = 60 }", "a ratio of 3, not 2"),
        (SPUR + 'driver = { material = "E3355" }', "unknown material 'E3355'; see `gearcad"),
        (SPUR + 'driver = { joint = "square" }', "no effect without a bore"),
        (SPUR + 'driver = { name = "wheel" }', "is taken"),
        (SPUR + "width = ", "cannot read 'width ='"),
        (SPUR + "driver = 20", "should be a table"),
        ('[[stage]]\nkind = "spurr"', "did you mean 'spur'"),
        ('[[stage]]\nkind = "spur"\nratio = 2', "module is missing"),
        ("[load]\npower = 3\n" + SPUR, "speed is missing"),
        ("[load]\npower = -3\nspeed = 100\n" + SPUR, "power is -3"),
        ("[load]\npower = 3\ntorque = 3\nspeed = 100\n" + SPUR, "keep one"),
        ('[load]\npower = "3 mm"\nspeed = 100\n' + SPUR, "the unit 'mm'"),
        ('[[stage]]\nkind = "rack"\nmodule = 2\n' + SPUR, "nothing can follow a rack"),
        ("#" * 1_000_001, "limit of 1 MB"),
        ("a = " + "[" * 5000, "not TOML|cannot read"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_bad_file_is_refused_and_nothing_is_written(text, complaint, run, tmp_path):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(gc.GearcadError, match=complaint):
        gc.design("bad.toml")
    assert run("design bad.toml --json", status=2).stdout == ""
    assert [path.name for path in tmp_path.iterdir()] == ["bad.toml"]
