"""The backlash, crowning and relief that format 2 chooses, measured on the exported teeth."""

import math

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from gearcad.drive.layout.assembly import assembly_items
from tests import measuring
from tests.reading_drawings import Drawing

ALPHA = math.radians(20)
FINE = 0.0005


def designed(power=60, **stage):
    load = {"power": power, "speed": 500}
    return gc.design({"format": 2, "load": load, "stage": [{"kind": "spur", "ratio": 2} | stage]})


@pytest.fixture(scope="module")
def pair():
    return designed().stages[0]


@pytest.fixture(scope="module")
def outlines(pair, tmp_path_factory):
    """Those in the flat files of pinion and wheel."""
    folder, gears = tmp_path_factory.mktemp("flat"), (pair.driver, pair.driven)
    return [measuring.contours(gear, folder, 40, tolerance=FINE / 5)[0] for gear in gears]


@pytest.fixture(scope="module")
def pinion(pair, tmp_path_factory):
    return measuring.mesh(pair.driver, tmp_path_factory.mktemp("solid"), tolerance=4 * FINE)


def base_radius(gear):
    return gear.teeth * gear.module / 2 * math.cos(ALPHA)


def base_thickness(outline, gear, radius):
    """Normal to the flanks, of the involute tooth that is as thick as this one at a radius."""
    base = base_radius(gear)
    angle = math.acos(base / radius)
    return base * (measuring.thickness(outline, radius) / radius + 2 * (math.tan(angle) - angle))


def test_the_backlash_is_on_the_teeth_and_enough(pair, outlines):
    gears, distance = (pair.driver, pair.driven), pair.center_distance
    radii = [distance * gear.teeth / (gears[0].teeth + gears[1].teeth) for gear in gears]
    around = math.tau * radii[0] / gears[0].teeth - sum(map(measuring.thickness, outlines, radii))
    normal = around * base_radius(gears[0]) / radii[0]
    least = 2 / 3 * (0.06 + 0.0005 * distance + 0.03 * pair.module)  # ISO/TR 10064-2
    assert normal == approx(pair.backlash, abs=0.001) and least < normal < 2 * least


def test_the_relief_that_is_rated_is_on_both_tips(pair, outlines):
    rated = pair.iso6336["conditions"]["tip_relief"] / 1000
    bending = pair.application_factor * pair.forces["tangential"] / pair.width / 14 / 1000
    assert rated == approx(bending, abs=0.001) and rated > 0.02
    for gear, outline in zip((pair.driver, pair.driven), outlines, strict=True):
        radii = gear.reference_diameter / 2, gear.tip_diameter / 2 - 0.002
        whole, at_the_tip = (base_thickness(outline, gear, radius) for radius in radii)
        assert (whole - at_the_tip) / 2 == approx(rated, abs=0.001)


def test_the_crowning_that_is_rated_is_on_the_pinion(pair, pinion):
    gear, rated = pair.driver, pair.iso6336["factors"]["C_beta"] / 1000
    middle, *ends = (
        base_thickness(measuring.section(pinion, height)[0], gear, gear.reference_diameter / 2)
        for height in gear.width / 2 + np.array([0, -0.5, 0.5]) * pair.width
    )
    assert rated > 0.006 and [(middle - end) / 2 for end in ends] == approx([rated] * 2, abs=0.002)


def test_a_flat_file_shows_the_middle_section(pair, pinion, outlines):
    gear, radius = pair.driver, pair.driver.reference_diameter / 2
    middle, end = (
        measuring.thickness(measuring.section(pinion, height)[0], radius)
        for height in (gear.width / 2, 0.01)
    )
    assert measuring.thickness(outlines[0], radius) == approx(middle, abs=0.004)
    assert middle - end > 0.012


def test_the_drawing_asks_for_what_is_rated():
    design = designed(driver={"integral": True, "crowning": 0.017, "tip_relief": 0.033})
    drawing = Drawing.of(design.parts["pinion"])
    assert drawing.row("Lead crowning") == "17 μm"
    assert drawing.row("Tip relief").startswith("33 μm")


@pytest.mark.parametrize("kind", ["helical", "herringbone"])
def test_a_wider_pinion_stands_out_at_both_faces_and_meshes(kind, tmp_path):
    design = designed(power=2, kind=kind)
    (stage,), places = design.stages, {i.name: i.placement for i in assembly_items(design.layout)}
    pinion, wheel = (
        measuring.manifold(measuring.mesh(gear, tmp_path, tolerance=0.005))
        for gear in (stage.driver, stage.driven)
    )
    middles = [
        places[name].apply(np.array([0, 0, gear.width / 2]))[2]
        for name, gear in (("pinion", stage.driver), ("wheel", stage.driven))
    ]
    assert stage.driver.width > stage.driven.width and middles[0] == approx(middles[1])

    def overlap(slip):
        """With the pinion turned so that its flanks advance by so many mm."""
        lever = stage.driver.reference_diameter / 2 * math.cos(math.radians(stage.helix))
        turned = pinion.rotate((0, 0, math.degrees(slip / lever / math.cos(ALPHA))))
        one = turned.transform(places["pinion"].matrix[:3])
        return (one ^ wheel.transform(places["wheel"].matrix[:3])).volume()

    for side in (-1, 1):
        assert overlap(side * (stage.backlash / 2 - 0.015)) < 1e-6
        assert overlap(side * (stage.backlash / 2 + 0.03)) > 1e-5
