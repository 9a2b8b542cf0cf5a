import unicodedata

import pytest
from pytest import approx

import gearcad as gc
from gearcad.inputs.units import number, ratio

CLEAN = (
    'name = "Größe"\n[load]\npower = 1.5\nspeed = 1450\n[[stage]]\nkind = "helical"\nratio = '
    "2.5\nhelix = 20\ndriver = { teeth = 20, bore = 19.05 }\n"
)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1/2 in", "mm", 12.7),
        ('1 1/2"', "mm", 38.1),
        ("1½ inches", "mm", 38.1),
        ("2,5", "mm", 2.5),
        ("0,125", "mm", 0.125),
        (" 3CM ", "mm", 30),
        ("−0.3", "", -0.3),
        ("1e-3", "", 0.001),
        ("5 hp", "kW", 3.7285),
        ("5 PS", "kW", 3.6775),
        ("750W", "kW", 0.75),
        ("2 MW", "kW", 2000),
        ("1450/min", "rpm", 1450),
        ("1450 1/min", "rpm", 1450),
        ("1 450 min⁻¹", "rpm", 1450),
        ("10 rad/s", "rpm", 95.493),
        ("20°", "°", 20),
        ("12 N·m", "N·m", 12),
        ("10 lbf-ft", "N·m", 13.5582),
        ("14 N/mm²", "MPa", 14),
        ("20,000.0 hours", "h", 20000),
        ("98 %", "fraction", 0.98),
    ],
)
def test_numbers_with_units(text, unit, value):
    assert number(text, unit) == approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("1,450", "1450 or 1.450"),
        ("5 kg", "unit 'kg'"),
        ("1/0", "finite"),
        ("abc", "not a number"),
        ("", "not a number"),
        ("1.2.3", "not a number"),
    ],
)
def test_what_is_no_number_or_could_be_two(text, complaint):
    with pytest.raises(gc.GearcadError, match=complaint):
        number(text, "mm")


def test_a_ratio_with_a_colon():
    assert (ratio("7:2"), ratio("1 : 4"), ratio("63/20")) == (3.5, 0.25, 3.15)


VARIANTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows code page": CLEAN.replace("helix = 20", 'helix = "20°"').encode("cp1252"),
    "windows line ends": CLEAN.replace("\n", "\r\n").encode(),
    "old mac line ends": CLEAN.replace("\n", "\r").encode(),
    "upper case": CLEAN.upper().replace("GRÖSSE", "Größe").encode(),
    "decimal commas": CLEAN.replace(".", ",").encode(),
    "bare units and words": CLEAN.replace("1.5", "1500 W")
    .replace("19.05", "3/4 in")
    .replace('"helical"', "helical")
    .encode(),
    "curly quotes": CLEAN.replace('"helical"', "“helical”").encode(),
    "accents apart": unicodedata.normalize("NFD", CLEAN).encode(),
    "one pair of brackets": CLEAN.replace("[[stage]]", "[stage]").encode(),
}


@pytest.mark.parametrize("content", VARIANTS.values(), ids=VARIANTS)
def test_variants_of_a_design_give_the_clean_result(content, tmp_path):
    (tmp_path / "clean.toml").write_bytes(CLEAN.encode())
    (tmp_path / "variant.toml").write_bytes(content)
    clean, variant = (gc.design(tmp_path / f"{name}.toml") for name in ("clean", "variant"))
    assert variant.name == "Größe" and variant.stages[0].figures == clean.stages[0].figures
    assert variant.stages[0].driver.bore == approx(19.05)


TABLES = {
    "plain": b"name,module,teeth,width\ngear,1.5,20,12.7\n",
    "semicolons": "Name;Module;Teeth;Width\r\ngear;1,500;20;12,7\r\n;;;\r\n".encode("utf-8-sig"),
    "tabs in utf-16": "name\tmodule\tteeth\twidth\ngear\t1.5\t20.0\t12.7\n".encode("utf-16"),
    "title and blanks": b"Lathe,,\n\nname, module, teeth, width, notes\n\ngear, 1.5, 20, 12.7, x\n",
    "units": b"name,module [mm],teeth,Width (in)\ngear,1.5,20,1/2\n",
    "row of units": b"name,module,teeth,width\n,mm,-,[in]\ngear,1.5,20,0.5\n",
    "total": b"name,module,teeth,width\ngear,1.5,20,12.7\nTotal,1.5,20,12.7\n",
    "separator line": b'sep=;\nname;module;teeth;width\ngear;1.5;20;"0.5"""\n',
}


@pytest.mark.parametrize("content", TABLES.values(), ids=TABLES)
def test_variants_of_a_table_give_the_clean_result(content, run, tmp_path):
    (tmp_path / "table.csv").write_bytes(content)
    (part,) = run("batch table.csv --format stl --json").json["parts"]
    assert [part[key] for key in ("name", "module", "teeth", "width")] == ["gear", 1.5, 20, 12.7]


def test_a_sample_cutter_is_found_by_name_from_any_folder(run):
    result = run("gear --module 2 --teeth 20 --width 5 --cutter Stub-Tooth --json").json
    assert result["tip_diameter"] == approx(2 * (20 + 2 * 0.8))
