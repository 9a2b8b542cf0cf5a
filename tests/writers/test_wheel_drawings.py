"""The drawings of wheels and racks, read back and held against tables, the result and the solid."""

import math
import shutil
import subprocess
from functools import cache

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from gearcad.parts.coupon import Coupon
from gearcad.parts.gears.drum import Drum
from gearcad.parts.gears.grooved_carrier import GroovedCarrier
from gearcad.parts.gears.ring_half import RingHalf
from gearcad.parts.hubs.collar import Collar
from gearcad.solids.mesh import build_mesh
from tests.reading_drawings import Drawing, numbers

KEYED = {"joint": "parallel-key"}
HUB = gc.Hub(bore=25, length=35, **KEYED)
PINS = {"planets": 3, "pin_circle": 90, "pin_diameter": 15, "pin_length": 30, "overhang": 4}
SCREWS = {"bolt_circle": 138, "bolts": 6, "bolt_diameter": 5}
CUP = {"inner_diameter": 126, "depth": 15, "ring_diameter": 150, "ring_width": 15, "spigot": 4}
RING = {"module": 2, "teeth": 56, "width": 20, "internal": True}
PARTS = {
    "gear": lambda: gc.Gear(
        module=3, teeth=40, width=25, bore=30, hub_length=40, key_fit="tight", material="C45"
    ),
    "5 mm": lambda: gc.Gear(module=0.3, teeth=15, width=2, bore=1.5, joint="d-bore"),
    "2 m": lambda: gc.Gear(module=25, teeth=78, width=300, bore=280, keys=2, web=True),
    "blank": lambda: gc.Gear(module=2, teeth=20, width=10, helix=25, herringbone=True, groove=2),
    "ring": lambda: gc.Gear(**RING, **SCREWS),
    "half": lambda: RingHalf.of(gc.Gear(**RING, helix=20, herringbone=True, groove=4), "a", True),
    "print": lambda: gc.Gear(dp=12, teeth=30, width=12.7, bore=12.7, process="fdm", **KEYED),
    "laser": lambda: gc.Sprocket(chain="#25", teeth=18, bore=8, process="laser"),
    "sprocket": lambda: gc.Sprocket(chain="08B-2", teeth=18, bore=20, set_screws=2, **KEYED),
    "V pulley": lambda: gc.Pulley(
        diameter=140, section="SPA", grooves=3, bore=28, joint="taper-key"
    ),
    "flat pulley": lambda: gc.Pulley(diameter=200, width=50, bore=30, joint="press-fit", web=True),
    "bevel": lambda: gc.BevelGear(module=3, teeth=20, mate_teeth=40, bore=16, joint="taper-pin"),
    "worm": lambda: gc.Worm(axial_module=3, starts=2, worm_diameter=44, bore=12, joint="hexagon"),
    "worm wheel": lambda: gc.WormWheel(axial_module=2, teeth=30, bore=20, joint="involute-spline"),
    "hub": lambda: Collar(hub=gc.Hub(bore=60, joint="tangential-key", bore_chamfer=1)),
    "carrier": lambda: GroovedCarrier(
        width=12, collar_diameter=20, collar_length=2, seat_length=24, hub=HUB, **PINS
    ),
    "drum": lambda: Drum(width=10, hub=HUB, **CUP, **SCREWS),
    "rack": lambda: gc.Rack(module=2, teeth=30, width=10, height=15, holes=3, hole_diameter=4),
    "2 m rack": lambda: gc.Rack(
        module=4, teeth=160, width=40, helix=20, herringbone=True, groove=4
    ),
    "coupon": Coupon,
}


@cache
def drawn(name, units="mm"):
    part = PARTS[name]()
    return part, Drawing.of(part, units)


def written(drawing):
    return {round(size.measured, 2): size.text for size in drawing.sizes}


@pytest.mark.parametrize("name", PARTS)
def test_a_sheet_is_sound_and_legible(name):
    _, drawing = drawn(name)
    audit = drawing.document.audit()
    assert not audit.errors and not audit.fixes
    assert drawing.faults() == []
    assert len(drawing.sizes) >= 2


@pytest.mark.parametrize("name", [name for name in PARTS if "rack" not in name][:-1])
def test_a_wheels_dimensions_are_true_and_give_the_outside_of_its_solid(name):
    part, drawing = drawn(name)
    for size in drawing.sizes:
        assert numbers(size.text)[0] == approx(size.measured, abs=0.051)
    x, y, z = build_mesh(part.shape.body, part.rim.outer / 1000).vertices.T
    diameters = [size.measured for size in drawing.sizes if size.text.startswith("⌀")]
    assert max(diameters) == approx(2 * np.hypot(x, y).max(), rel=2e-3)
    if name not in ("bevel", "carrier", "drum"):  # their lengths are given piece by piece
        lengths = [size.measured for size in drawing.sizes if not size.upright]
        assert approx(np.ptp(z), abs=1e-3) in lengths


def test_faults_are_found():
    drawing = Drawing.of(PARTS["5 mm"]())
    at = next(iter(drawing.space.query("TEXT"))).dxf.insert
    drawing.space.add_text("stray", height=3 / drawing.scale).set_placement(at)
    drawing.space.add_line(at, (0, 0))
    faults = " ".join(drawing.faults())
    assert "overlaps 'stray'" in faults and "crosses 'stray'" in faults and "leaves" in faults


def test_a_keyed_gear_has_the_limits_of_the_tables():
    _, drawing = drawn("gear")
    assert {
        126: "⌀126 h11 (0/−0.25)",
        30: "⌀30 H7 (+0.021/0)",
        8: "8 P9 (−0.015/−0.051)",
        33.3: "33.3 +0.2/0",
    }.items() <= written(drawing).items()
    # 13.8448 modules from the span tables, less cd25's 70 and 110 μm of thickness
    span = [3 * 13.8448 - allowance * math.cos(math.radians(20)) for allowance in (0.11, 0.07)]
    assert numbers(drawing.row("Span over 5 teeth")) == approx(span, abs=1e-3)
    assert drawing.row("Accuracy") == "ISO 1328-1:2013 class 8†"
    assert "ISO 2768-mK" in drawing.prose and "A" in drawing.texts
    assert not {"Hand", "Profile shift coefficient", "Lead crowning", "Mate"} & {*drawing.texts}


def test_its_mass_is_that_of_a_disc_and_a_boss():
    part, drawing = drawn("gear")
    volume = math.pi / 4 * (119.3**2 * 25 + part.mount.diameter**2 * 15 - 30**2 * 40)
    (mass,) = (text for text in drawing.texts if text.endswith(" kg"))
    assert numbers(mass) == approx([volume * 7.83e-6], rel=0.02)


def test_a_rated_wheel_has_its_mate_backlash_and_hardening():
    steel = {"material": "16MnCr5", "thickness_series": "cd25", "thinning": 0.1, "shift": 0}
    stage = {
        "kind": "spur",
        "module": 4,
        "width": 40,
        "iso6336": {"accuracy_grade": 6},
        "backlash": 0,
    }
    stage |= {"driver": steel | {"teeth": 25}, "driven": steel | {"teeth": 50}}
    design = gc.design({"format": 2, "load": {"power": 10, "speed": 1000}, "stage": [stage]})
    wheel = design.stages[0].driven
    drawing = Drawing.of(wheel)
    assert drawing.faults() == []
    assert drawing.row("Mate") == "pinion, 25 teeth"
    assert drawing.row("Accuracy") == "ISO 1328-1:2013 class 6"
    # Half of IT7 is 20 μm. Series 25 allows 40 μm on the pinion and 50 on the wheel.
    assert numbers(drawing.row("Center distance")) == approx([150, 0.020], abs=1.1e-3)
    cosine, housing = math.cos(math.radians(20)), 2 * 0.020 * math.sin(math.radians(20))
    backlash = [0.2 * cosine - housing, 0.29 * cosine + housing]
    assert numbers(drawing.row("Normal backlash of the pair")) == approx(backlash, abs=1.5e-3)
    pins = wheel.as_dict()["over_pins"]
    limits = numbers(drawing.row(f"Size over ⌀{pins['pin']:g} pins"))
    assert limits == approx([pins["minimum"], pins["maximum"]], abs=5e-4)
    for words in ("58 to 62 HRC†", "0.60 to 0.80†", "Grind the flanks", "usual practice"):
        assert words in drawing.prose


@pytest.mark.parametrize("name", ["print", "laser"])
def test_a_print_or_a_flat_cut_has_no_machining_tolerances(name):
    _, drawing = drawn(name)
    for asked in ("H7", "h11", "JS9", "Ra ", "ISO 2768", "ISO 1328", "unout", "†"):
        assert asked not in drawing.prose


@pytest.mark.parametrize(
    ("name", "label", "expected"),
    [
        ("sprocket", "Pitch diameter", [12.7 / math.sin(math.pi / 18)]),
        ("sprocket", "Size over ⌀8.51 pins", [81.646 - 0.19, 81.646]),
        ("V pulley", "Datum width", [11]),
        ("bevel", "Cone distance", [math.hypot(30, 60)]),
        ("bevel", "Pitch cone angle", [math.degrees(math.atan(0.5))]),
        ("bevel", "Chordal thickness at 3.083", [4.708 - 0.06, 4.708]),
        ("worm", "Lead", [6 * math.pi]),
        ("worm", "Lead angle", [math.degrees(math.atan(6 / 44))]),
        ("worm wheel", "Reference diameter", [60]),
        ("carrier", "Width of the groove", [1.1, 13, 0.14, 0]),
        ("rack", "Pitch along the rack", [2 * math.pi]),
    ],
)
def test_each_kind_has_its_own_table(name, label, expected):
    assert numbers(drawn(name)[1].row(label)) == approx(expected, abs=1e-3)


def test_the_rim_shows_behind_a_web_and_no_edge_crosses_the_metal():
    gear = gc.Gear(module=3, teeth=80, width=40, bore=40, web=True, hub_length=70, hub_side="both")
    lines = Drawing.of(gear).space.query("LINE[layer=='OUTLINE']")
    upright = [abs(each.dxf.end.y - each.dxf.start.y) for each in lines]
    pocket = (gear.as_dict()["web"]["rim_inner_diameter"] - gear.mount.diameter) / 2
    assert upright.count(approx(pocket, abs=0.1)) == 4
    assert max(upright) < pocket + 0.1


def test_a_racks_section_is_enlarged_but_keeps_its_sizes():
    texts = {size.text for size in drawn("rack")[1].sizes}
    assert {"188.5", "62.83", "31.42", "15 h8 (0/−0.027)", "(13)", "10"} <= texts


def test_inches():
    _, drawing = drawn("gear", "in")
    assert drawing.faults() == []
    assert written(drawing)[30] == "⌀1.1811 H7 (+0.0008/+0.0001)"
    assert drawing.row("Diametral pitch") == "8.4667 (module 3 mm)"
    assert drawing.row("Keyway, right through").endswith("DIN 6885-1, 8 × 7 mm")
    assert "Ra 63" in drawing.texts and " lb" in drawing.prose and drawing.prose.count(" mm") == 2
    for size, low, high in ((126, -0.25, 0), (30, 0, 0.021), (8, -0.051, -0.015)):
        nominal, _, upper, lower = numbers(written(drawing)[size])
        assert size + low <= 25.4 * (nominal + lower) < 25.4 * (nominal + upper) <= size + high


def test_an_inch_gear_has_its_own_pitch_and_key():
    drawing = Drawing.of(gc.Gear(dp=10, teeth=30, width=20, bore=19.05, joint="inch-key"), "in")
    assert drawing.row("Diametral pitch") == "10"
    assert drawing.row("Keyway, right through").endswith("0.1875 × 0.1875 in")


def test_a_long_name_stays_in_its_field():
    gear = PARTS["5 mm"]().replace(material="a very special bronze " * 9)
    assert Drawing.of(gear, name="W" * 200).faults() == []


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_the_pdf_has_real_text_in_any_script(tmp_path):
    gear = PARTS["5 mm"]().replace(name="Шестерня $x^2$ 歯車")
    path = gc.export(gear, tmp_path / "gear.pdf")
    text = subprocess.check_output(["pdftotext", path, "-"], encoding="utf-8")
    for words in ("Шестерня $x^2$", "Number of teeth", "ISO 53 profile A", "⌀1.5 H7"):
        assert words in text
    assert b"/FontFile2" in path.read_bytes()


def test_a_worms_title_has_the_module_of_its_table():
    assert "right-hand worm, 2 starts, axial module 3" in drawn("worm")[1].texts
    assert "right-hand worm wheel, 30 teeth, axial module 2" in drawn("worm wheel")[1].texts


def test_pins_that_sink_below_the_tips_are_left_out():
    gear = gc.Gear(module=0.3, teeth=40, width=3)
    assert gear.as_dict()["over_pins"]["maximum"] < gear.tip_diameter
    prose = Drawing.of(gear).prose
    assert "Size over" not in prose and "Span over 5 teeth" in prose
    assert "Size between" in drawn("ring")[1].prose


def test_a_bevel_gears_tips_are_close_enough_to_gauge_from():
    assert any(" h8 " in size.text for size in drawn("bevel")[1].sizes)
