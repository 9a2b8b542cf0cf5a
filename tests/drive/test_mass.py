"""Masses, against the meshes that are exported."""

import math

import pytest

import gearcad as gc

STEEL, IRON, BRONZE, ALUMINUM, PLA = 7830e-9, 7200e-9, 8700e-9, 2700e-9, 1240e-9
"""In kg/mm³."""
LOAD = {"power": 2, "speed": 900}


def design(kind, top=None, **stage):
    return {"stage": [{"kind": kind} | stage], **(top or {})}


def pair(kind="spur", top=None, driver=None, driven=None, **stage):
    ends = {"driver": {"teeth": 20} | (driver or {}), "driven": {"teeth": 30} | (driven or {})}
    return design(kind, top, **{"module": 2, "width": 16} | ends | stage)


def rack(**stage):
    driven = {"holes": 2, "hole_diameter": 5}
    return design("rack", module=2, width=30, travel=30, helix=30, driven=driven, **stage)


def on_a_joint(joint, **hub):
    return pair(driven={"bore": 25, "joint": joint, "hub_length": 40} | hub)


def masses(result):
    return {row["name"]: row["mass"] for row in result["parts_list"] if row["made"]}


def exported(part, density=STEEL):
    return gc.to_trimesh(part).volume * density


HALVES = design("planetary", ratio=4, module=1, width=10, herringbone=True, ring_assembly="halves")
PINION_SHAFT = pair(top={"load": LOAD}, driver={"integral": True, "material": "GG240"})
BOSS_AT_THE_TOE = {"teeth": 20, "bore": 18, "hub_diameter": 28, "hub_length": 60, "hub_side": "top"}
OF_STEEL = {
    "web": pair(driven={"teeth": 90, "bore": 25, "web": True}, width=24),
    "crowned helical": pair("helical", helix=25, driver={"crowning": 0.1, "tooth_chamfer": 1}),
    "herringbone with groove": pair("herringbone", helix=30, groove=4),
    "ring": pair("internal", driven={"teeth": 50}),
    "halves": HALVES,
    "helical rack": rack(),
    "herringbone rack with groove": rack(herringbone=True, groove=6),
    "bevel": design("bevel", module=2, ratio=2, driven={"bore": 20, "joint": "parallel-key"}),
    "bevel with a boss at its toe": design(
        "bevel", module=2, driver=BOSS_AT_THE_TOE, driven={"teeth": 30}
    ),
    "sprockets": design("chain", {"load": LOAD}, ratio=2),
    "pulleys": design("belt", section="SPZ", grooves=2, ratio=2, driver={"diameter": 90}),
    "hollow shafts": pair(top={"load": LOAD, "shafts": {"hollow": 0.6}}),
    "set screws and chamfers": on_a_joint("parallel-key", set_screws=2, bore_chamfer=2),
    "boss through the teeth": on_a_joint("parallel-key", hub_diameter=60, bore_chamfer=2),
    "flat": on_a_joint("d-bore"),
    "cross pin": on_a_joint("taper-pin"),
    "woodruff key": on_a_joint("woodruff-key"),
}


@pytest.mark.parametrize("name", OF_STEEL)
def test_each_part_weighs_what_its_mesh_does(name):
    drive = gc.design(OF_STEEL[name])
    expected = {name: exported(part) for name, part in drive.parts.items()}
    assert masses(drive.as_dict()) == pytest.approx(expected, rel=0.01)


def test_a_worm_and_its_wheel_weigh_by_their_own_materials():
    sizes = {"axial_module": 2, "starts": 2, "worm_diameter": 28, "ratio": 15}
    drive = gc.design(design("worm", **sizes, driven={"material": "bronze"}))
    stage, figures = drive.stages[0], drive.as_dict()["stages"][0]
    assert figures["driver"]["mass"] == pytest.approx(exported(stage.driver), rel=0.005)
    assert figures["driven"]["mass"] == pytest.approx(exported(stage.driven, BRONZE), rel=0.005)


def test_a_plain_wheel_weighs_what_a_cylinder_does():
    own = {"materials": {"light": {"like": "E335", "density": 5000}}}
    driver = {"diameter": 100, "bore": 20, "material": "light"}
    drive = gc.design(design("friction", own, ratio=2, width=30, driver=driver))
    expected = math.pi * (0.05**2 - 0.01**2) * 0.03 * 5000
    assert drive.as_dict()["stages"][0]["driver"]["mass"] == pytest.approx(expected, rel=1e-4)


def test_a_pinion_on_its_shaft_is_one_part_counted_once():
    drive = gc.design(PINION_SHAFT)
    result = drive.as_dict()
    stage, (first, second) = result["stages"][0], result["shafts"]
    assert stage["driver"]["mass"] == first["mass"] == masses(result)["pinion"]
    assert first["mass"] == pytest.approx(exported(drive.parts["pinion"], IRON), rel=0.005)
    assert result["mass"] == pytest.approx(first["mass"] + stage["driven"]["mass"] + second["mass"])
    assert {row["mass"] for row in result["parts_list"] if not row["made"]} == {None}


def test_a_member_is_one_planet_or_both_halves_and_the_total_has_them_all():
    result = gc.design(HALVES).as_dict()
    each, stage = masses(result), result["stages"][0]
    planet, ring = stage["others"]
    assert planet["mass"] == each["planet"]
    assert ring["mass"] == pytest.approx(sum(each[half["name"]] for half in ring["halves"]))
    planets = stage["planets"] * planet["mass"]
    ends = stage["driver"]["mass"] + stage["driven"]["mass"]
    assert stage["driven"]["kind"] == "carrier"
    assert result["mass"] == pytest.approx(ends + planets + ring["mass"])


@pytest.mark.parametrize("content", [pair(driver={"bore": 10}), rack()], ids=["pair", "rack"])
def test_a_model_is_weighed_at_full_size_in_the_material_of_the_shafts(content):
    drive = gc.design(content, process="fdm", scale=0.5, shafts={"material": "aluminum"})
    expected = {name: 8 * exported(part, ALUMINUM) for name, part in drive.parts.items()}
    assert masses(drive.as_dict()) == pytest.approx(expected, rel=0.005)


def test_a_print_of_no_named_material_has_no_mass():
    drive = gc.design(pair(driver={"material": "PLA", "bore": 8}), process="fdm")
    result = drive.as_dict()
    assert result["mass"] is None and result["stages"][0]["driven"]["mass"] is None
    assert masses(result) == {
        "pinion": pytest.approx(exported(drive.parts["pinion"], PLA), rel=0.005),
        "wheel": None,
        "input-shaft": pytest.approx(exported(drive.parts["input-shaft"]), rel=0.005),
    }


def test_the_terminal_and_the_report_give_the_mass(run, tmp_path):
    path = tmp_path / "pair.toml"
    stage = '[[stage]]\nkind = "spur"\nmodule = 2\nwidth = 16\nratio = 2\n'
    path.write_text(stage)
    drive = gc.design(path)
    result = drive.as_dict()
    assert f"mass {result['mass']:.3g} kg\n" in run("size", path).stdout
    page = gc.export(drive, tmp_path / "report.html").read_text(encoding="utf-8")
    assert f"The made parts weigh {result['mass']:.3g} kg." in page
    assert f'<td class="n">{masses(result)["wheel"]:.3g}</td>' in page
    path.write_text('process = "fdm"\n' + stage)
    assert "mass" not in run("size", path).stdout
