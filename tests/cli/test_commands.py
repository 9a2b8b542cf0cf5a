import csv
import json
import subprocess
import sys

import pytest
from pytest import approx

from gearcad.cli.main import COMMANDS
from tests import measuring
from tests.published import EXAMPLES, FORMAT_1, HANDBOOK

GEAR = "gear --module 2 --teeth 20 --width 10"


def in_a_new_process(arguments, folder):
    """The command's standard output, and the heavy libraries that it loaded."""
    code = (
        "import atexit, sys; atexit.register(lambda: print(*{'OCP', 'trimesh', 'ezdxf'} & "
        "set(sys.modules), file=open('loaded', 'w'), flush=True)); from gearcad.cli.main import "
        "main; main()"
    )
    done = subprocess.run(
        [sys.executable, "-c", code, *arguments],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    return done.stdout, (folder / "loaded").read_text().split()


@pytest.mark.parametrize(
    ("arguments", "loaded"),
    [
        (["--help"], []),
        (["size", FORMAT_1 / "reducer.toml"], []),
        ([*GEAR.split(), "--bore", "8", "--set-screws", "1", "-o", "g.stl"], []),
        (["design", FORMAT_1 / "reducer.toml", "--format", "stl,dxf"], ["ezdxf"]),
    ],
)
def test_only_step_loads_the_cad_kernel(arguments, loaded, tmp_path):
    assert in_a_new_process(arguments, tmp_path)[1] == loaded


def test_the_main_job_writes_sound_files_and_clean_json(tmp_path):
    output, _ = in_a_new_process(["design", FORMAT_1 / "reducer.toml", "--json"], tmp_path)
    for part in (json.loads(output)["stages"][0][end] for end in ("driver", "driven")):
        files = {suffix: tmp_path / path for suffix, path in part["files"].items()}
        assert measuring.stl_mesh(files["stl"]).volume == approx(
            measuring.step_solid(files["step"]).Volume(), rel=0.005
        )
        outline, bore, *_ = measuring.dxf_loops(files["dxf"])
        assert (2 * abs(outline).max(), 2 * abs(bore).min()) == approx(
            (part["tip_diameter"], part["bore"])
        )
    assert (tmp_path / "exports/reducer/assembly.step").exists()


def test_a_missing_system_library_is_named(run, monkeypatch):
    def fail(name):
        raise ImportError("libGL.so.1: cannot open shared object file")

    monkeypatch.setattr("gearcad.solids.cad_kernel.import_module", fail)
    assert "libGL.so.1; install it" in run(f"{GEAR} -o g.step", status=2).stderr


def test_an_interrupt_while_the_kernel_loads_is_no_missing_kernel(run, monkeypatch):
    def fail(name):
        raise ImportError("initialization failed") from KeyboardInterrupt()

    monkeypatch.setattr("gearcad.solids.cad_kernel.import_module", fail)
    assert "interrupted" in run(f"{GEAR} -o g.step", status=130).stderr


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help(name, run):
    assert COMMANDS[name][1] in run(name, "--help").stdout


def test_a_design_that_fails_still_gives_its_files(run, tmp_path):
    (tmp_path / "weak.toml").write_text(
        (FORMAT_1 / "reducer.toml").read_text() + "module = 5\nwidth = 100\n"
    )
    result = run("design weak.toml --format dxf", status=1)
    assert "FAILS" in result.stdout and "wear fails" in result.stderr
    assert (tmp_path / "exports/weak/wheel.dxf").exists()


def test_hints_for_a_flat_helical_and_a_tight_print(run):
    assert "middle section" in run(f"{GEAR} --helix -15 -o g.dxf").stderr
    assert "no backlash" in run("design --format stl", FORMAT_1 / "corrected-pinion.toml").stderr
    assert (
        "no backlash"
        not in run("design --format stl --process fdm", FORMAT_1 / "corrected-pinion.toml").stderr
    )


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        ("gear --dp 16 --teeth 32 --width 1/4in --shift auto", "width", 6.35),
        (
            "gear --module 2 --teeth 50 --width 8 --internal --outer-diameter 130",
            "outer_diameter",
            130,
        ),
        ("rack --module 2 --teeth 30 --width 10 --height 15", "pitch_line_height", 13),
        ("bevel --module 3 --teeth 20 --mate-teeth 40", "pitch_cone_angle", 26.56505),
        ("worm --axial-module 3 --starts 2 --worm-diameter 44", "lead_angle", 7.76517),
        (
            "worm-wheel --axial-module 3 --starts 2 --worm-diameter 44 --teeth 30",
            "center_distance",
            67,
        ),
        ("sprocket --chain #25 --teeth 12 --process laser", "reference_diameter", 24.5345),
        ("pulley --diameter 100 --section SPZ --grooves 2", "width", 28),
        ("hub --bore 20 --joint parallel-key --hub-length 30", "hub_length", 30),
        ("coupon --bore 8", "bore", 8),
    ],
)
def test_part_commands(line, key, value, run, tmp_path):
    assert run(f"{line} -o part.stl --json").json[key] == approx(value, abs=1e-4)
    measuring.stl_mesh(tmp_path / "part.stl")


def test_set_commands(run):
    stage = run(
        "planetary --module 1 --width 8 --sun-teeth 18 --ring-teeth 72 --sun-bore 5 --format stl "
        "--json"
    ).json["stages"][0]
    assert (stage["ratio"], stage["driver"]["bore"], stage["others"][0]["teeth"]) == (5, 5, 27)
    stage = run("crossed --module 2 --ratio 1 --shaft-angle 60 --format stl --json").json["stages"][
        0
    ]
    assert stage["driven"]["helix"] == approx(30)


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        (f"{GEAR} -o gear.obj", "suffix picks the format"),
        (f"{GEAR} -o g.stl --lines-only", "no effect"),
        (f"{GEAR} --teeth 21", "given twice"),
        (f"{GEAR} -o g.stl --tolerance 0", "tolerance is"),
        ("gear --module 2 --width 5", "teeth is missing"),
        ("bevel --module 2 --teeth 20 --mate-teeth 20 -o b.dxf", "no flat contour"),
        ("size nowhere.toml", "cannot be read"),
    ],
)
def test_refusals(line, complaint, run):
    assert complaint in run(line, status=2).stderr


@pytest.mark.parametrize(
    ("what", "name"),
    [
        ("materials", "E335"),
        ("chains", "08B-1"),
        ("cutters", "iso53-d"),
        ("joints", "d-bore"),
        ("processes", "sls"),
    ],
)
def test_lists(what, name, run):
    assert name in run("list", what).stdout
    assert name in [row["name"] for row in run("list --json", what).json[what]]


def test_handbook_tooth_searches(run):
    exact, near = HANDBOOK["tooth_search"]
    found = run("teeth --ratio 4.8 --module 4 --center-distance 232 --json").json["candidates"]
    assert found[0]["teeth"] == exact["exact"]["teeth"]
    found = run("teeth --ratio 1.5 --module 1.25 --center-distance 40 --coprime --json").json[
        "candidates"
    ]
    assert [each["teeth"] for each in found[:2]] == list(near["exact"].values())


def test_a_tooth_search_finds_the_best_there_is(run):
    best = min(abs(b / a / 3.14159 - 1) for a in range(17, 151) for b in range(17, 151))
    assert abs(run("teeth --ratio 3.14159 --json").json["candidates"][0]["ratio_error"]) == approx(
        best
    )
    assert not run("teeth --ratio 3.14159 --ratio-error 0 --json", status=1).json["candidates"]


@pytest.mark.parametrize(
    ("options", "stages"),
    [("--stages 2", 2), ("--stages 3 --coprime", 3), ("--coaxial", 2), ("--coaxial --stages 3", 3)],
)
def test_tooth_searches_over_stages(options, stages, run):
    for found in run(f"teeth --ratio 17.3 --ratio-error 0.1% {options} --json").json["candidates"]:
        pairs = [stage["teeth"] for stage in found["stages"]]
        ratio = 1
        for driver, driven in pairs:
            ratio *= driven / driver
        assert len(pairs) == stages and ratio == approx(17.3, rel=0.001)
        assert "coaxial" not in options or len({sum(pair) for pair in pairs}) == 1


def test_joint_gives_sizes_from_a_load(run):
    result = run("joint --power 45 --speed 180 --shaft-stress 30 --material GG240 --json").json
    joint = result["joint"]
    assert (result["bore"], joint["key_width"], joint["key_height"]) == (75, 20, 12)
    assert joint["bearing_length_required"] == approx(63_662 / (4.5 * 75), rel=1e-4)
    assert (
        joint["key_length"] == 220 <= result["hub_length"]
        and "two keys or a spline" in result["warnings"][0]
    )


def test_joint_gives_stresses_from_sizes(run):
    line = "joint --torque 60 --bore 25 --key-length 32 --shaft-stress 20 --json"
    assert run(line).json["joint"]["pressure"] == approx(67, abs=0.5)
    assert run(line, "--keys", 2).json["joint"]["pressure"] == approx(66.67 / 1.5, abs=0.01)
    assert run(line, "--key-ends", "square").json["joint"]["pressure"] == approx(50)


def test_joint_chooses_the_lightest_press_fit_that_holds(run):
    line = "joint --joint press-fit --bore 50 --hub-diameter 95 --hub-length 60 --json --torque"
    light, heavy = (run(line, torque).json["joint"] for torque in (50, 300))
    assert (light["fit"], heavy["fit"]) == ("H7/r6", "H7/s6")
    pressure = 206_000 * (0.018 - 0.0032) / 50 * (1 - (50 / 95) ** 2) / 2
    assert heavy["slip_torque"] == approx(
        3.14159 / 2 * 50**2 * 60 * 0.12 * pressure / 1000, rel=1e-4
    )
    assert heavy["heating_temperature"] == approx(20 + (0.059 + 0.05) / (11e-6 * 50))


def test_the_example_batch(run):
    assert [
        part["kind"]
        for part in run("batch --format stl,dxf --json", EXAMPLES / "parts.csv").json["parts"]
    ] == ["gear", "gear", "sprocket"]


def test_a_batch_survives_bad_rows_and_bad_names(run, tmp_path):
    names = ["../up", "same", "SAME", "=1+1", "/etc/x", "CON", ""]
    rows = [f"{name},1,{20 + index},5" for index, name in enumerate(names)]
    (tmp_path / "t.csv").write_text(
        "\n".join(["name,module,teeth,width", "bad,1,2,5", "spilled,1,5,20,5", *rows])
    )
    result = run("batch t.csv -o out --format stl --process fdm --json", status=1).json
    assert [text[:16] for text in result["warnings"][:2]] == [
        "row 2 is refused",
        "row 3 is refused",
    ]
    assert {path.parent.name for path in tmp_path.rglob("*.stl")} == {"out"}
    for part in result["parts"][2:]:
        assert measuring.stl_mesh(part["files"]["stl"]).extents[0] == approx(
            part["teeth"] + 2, abs=0.1
        )
        assert part["allowances"]["backlash"] == 0.2
    summary = list(csv.DictReader((tmp_path / "out/summary.csv").open(encoding="utf-8-sig")))
    assert [row["status"] for row in summary] == ["refused"] * 2 + ["made"] * 7 and summary[5][
        "name"
    ] == "'=1+1"


def test_an_unknown_column_is_refused(run, tmp_path):
    (tmp_path / "t.csv").write_text("module,teeth,wdith\n1,20,5")
    assert "did you mean 'width'" in run("batch t.csv", status=2).stderr
