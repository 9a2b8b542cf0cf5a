"""What a release has promised: its public names, and its file formats."""

import inspect

import click
import pytest

import gearcad as gc
from gearcad.cli.main import COMMANDS, gearcad
from gearcad.drive.schema import design_schema
from tests.published import DATA, EXAMPLES


def json_keys(value, path):
    if isinstance(value, list):
        return {key for each in value for key in json_keys(each, path)}
    if not isinstance(value, dict):
        return set()
    path = f"{value['kind']}" if "kind" in value else path
    return {f"json {path}: {key}" for key in value}.union(
        *(json_keys(each, key) for key, each in value.items())
    )


def public_surface():
    names = set()
    for name in gc.__all__:
        thing = getattr(gc, name)
        if hasattr(thing, "model_fields"):
            properties = [
                key
                for key in dir(thing)
                if isinstance(inspect.getattr_static(thing, key), property)
            ]
            members = [
                key
                for key in (*thing.model_fields, *properties)
                if not key.startswith(("_", "model_"))
            ]
        else:
            members = list(inspect.signature(thing).parameters) if inspect.isfunction(thing) else []
        names |= {f"python gc: {name}", *(f"python {name}: {member}" for member in members)}
    for name in COMMANDS:
        params = gearcad.get_command(click.Context(gearcad), name).params
        names |= {f"command {name}: {flag}" for param in params for flag in param.opts}
    schema = design_schema()
    stages = schema["properties"]["stage"]["items"]["anyOf"]
    tables = {"design": schema} | {stage["properties"]["kind"]["const"]: stage for stage in stages}
    for stage in stages:
        for key, value in stage["properties"].items():
            if reference := value.get("anyOf", [{}])[0].get("$ref"):
                tables[f"{stage['properties']['kind']['const']}.{key}"] = schema["definitions"][
                    reference.split("/")[-1]
                ]
    tables |= {name.lower(): schema["definitions"][name] for name in ("Load", "Shafts", "Material")}
    names |= {
        f"file {table}: {key}" for table, content in tables.items() for key in content["properties"]
    }
    return names.union(
        *(json_keys(gc.design(path).as_dict(), "design") for path in EXAMPLES.glob("*.toml"))
    )


def test_the_public_surface_is_the_one_promised():
    lines = (DATA / "public_surface.txt").read_text(encoding="utf-8").splitlines()
    promised = {
        f"{line.split(': ')[0]}: {name}" for line in lines for name in line.split(": ")[1].split()
    }
    found = public_surface()
    assert not promised - found, "released names must keep working"
    assert not found - promised, "a new public name is a promise; list it"


def test_the_frozen_design_cutter_and_process_load_whole():
    drive = gc.design(DATA / "frozen" / "design-1.toml")
    gears, chain = drive.stages
    pinion = gears.driver
    assert (pinion.teeth, pinion.shift, pinion.material, pinion.hub.joint.keys) == (
        23,
        0.2,
        "shop-steel",
        2,
    )
    assert pinion.tip_diameter - pinion.reference_diameter == pytest.approx(2 * 3 * 1.1)
    assert (gears.backlash, pinion.kerf, gears.iso6336["edition"]) == (
        pytest.approx(0.12),
        0.1,
        2006,
    )
    assert (chain.chain, chain.links, chain.application_factor, chain.driven.hub.joint.kind) == (
        "12B-2",
        100,
        1.5,
        "taper-key",
    )


def test_the_frozen_batch_loads_whole(run):
    pinion, cog = run("batch --format stl --json", DATA / "frozen" / "batch-1.csv").json["parts"]
    assert (pinion["width"], pinion["cutter"], pinion["joint"]["kind"]) == (
        12.7,
        "cutter-1",
        "d-bore",
    )
    assert (cog["chain"], cog["teeth"], cog["bore"]) == ("08B-1", 16, 12)
