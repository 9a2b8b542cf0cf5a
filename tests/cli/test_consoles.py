"""The commands on consoles and systems other than the UTF-8 ones that they are written on."""

import os
import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import click
import ezdxf
import pytest

from gearcad.cli.main import COMMANDS, gearcad
from gearcad.writers import batch
from tests import measuring
from tests.published import FORMAT_1, ROOT

ASCII = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
CONSOLES = {"ascii": ASCII, "cp1252": {"PYTHONIOENCODING": "cp1252"}}
GEAR = ["gear", "--module", "1", "--teeth", "20", "--width", "5"]


@pytest.fixture
def python(tmp_path):
    def start(environment, *arguments):
        result = subprocess.run(
            [sys.executable, *arguments],
            env=os.environ | {"PYTHONPATH": str(ROOT)} | environment,
            cwd=tmp_path,
            capture_output=True,
        )
        assert result.returncode == 0, result.stderr
        return result

    return start


@pytest.mark.parametrize("console", CONSOLES)
def test_limits_keep_their_sense_and_their_columns(console, python):
    result = python(CONSOLES[console], "-m", "gearcad", "size", FORMAT_1 / "reducer.toml")
    text = result.stdout.decode(console)
    assert "<= " in text and "?" not in text and "\\" not in text
    assert ("N*m" if console == "ascii" else "N·m") in text
    table = re.search(r"^  check .*?\n\n", text, re.DOTALL | re.MULTILINE)[0].rstrip()
    header, *rows = table.splitlines()
    assert {row.rindex("%") + 1 for row in rows} == {len(header)}


@pytest.mark.parametrize("console", CONSOLES)
def test_a_printed_starter_is_utf8(console, python):
    text = python(CONSOLES[console], "-m", "gearcad", "new", "spur", "-o", "-").stdout.decode()
    assert "N·m" in text and tomllib.loads(text)["stage"][0]["kind"] == "spur"


@pytest.mark.parametrize("console", CONSOLES)
def test_accents_in_arguments_tables_and_file_names(console, python, tmp_path):
    (tmp_path / "räder.csv").write_bytes("name,module,teeth,width\nzębnik,1,30,5".encode())
    python(CONSOLES[console], "-m", "gearcad", "batch", "räder.csv", "--format", "stl")
    python(CONSOLES[console], "-m", "gearcad", *GEAR, "--name", "Größe", "-o", "é.svg")
    mesh = measuring.stl_mesh(tmp_path / "exports/räder/zębnik.stl")
    assert mesh.extents[0] == pytest.approx(32, abs=0.05)
    assert "Größe" in (tmp_path / "é.svg").read_text(encoding="utf-8")


def test_an_accented_file_name_from_python_in_an_ascii_locale(python, tmp_path):
    line = r"import gearcad as g; g.export(g.Gear(module=1, teeth=20, width=5), 'r\xe4d.stl')"
    python(ASCII, "-c", line)
    assert measuring.stl_mesh(tmp_path / "räd.stl").extents[0] == pytest.approx(22, abs=0.05)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")
def test_a_file_name_in_another_encoding(run):
    path = Path(os.fsdecode("räd.pdf".encode("latin-1")))
    run(" ".join(GEAR), "--json", "-o", path)
    assert b"/Title (r?d)" in path.read_bytes()


def test_r12_is_written_in_silence(python, tmp_path):
    assert not python({}, "-m", "gearcad", *GEAR, "--dxf-version", "r12", "-o", "a.dxf").stderr
    assert ezdxf.readfile(tmp_path / "a.dxf").dxfversion == "AC1009"


def test_the_help_calls_no_number_a_name():
    shown = {
        (param.name, param.metavar)
        for name in COMMANDS
        for param in gearcad.get_command(click.Context(gearcad), name).params
        if param.metavar
    }
    assert all(metavar.isascii() for _, metavar in shown)
    assert {("speed", "RPM"), ("roughness", "MICRONS"), ("pitch", "MM"), ("strands", "N")} <= shown
    numbers = r"speed|pitch|diameter|width|depth|length|strands|teeth|angle"
    assert not [key for key, metavar in shown if metavar == "NAME" and re.search(numbers, key)]


def test_windows_gets_no_more_workers_than_it_allows(run, monkeypatch):
    asked = []

    def pool(workers, initializer):
        asked.append(workers)
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(batch, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(batch, "os", SimpleNamespace(cpu_count=lambda: 128))
    monkeypatch.setattr(batch, "ProcessPoolExecutor", pool)
    Path("t.csv").write_text("module,teeth,width\n" + "1,0,5\n" * 100)
    run("batch t.csv --format stl", status=1)
    assert asked == [61]
