import math

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from gearcad.solids import brep
from tests import measuring

GEAR = {"module": 2, "teeth": 30, "width": 10, "bore": 12}


@pytest.mark.parametrize(
    ("side", "low", "high"), [("top", 0, 24), ("bottom", -14, 10), ("both", -7, 17)]
)
def test_the_boss_stands_where_it_is_asked_to(side, low, high, tmp_path):
    _, mesh = measuring.sound(
        gc.Gear(**GEAR, hub_length=24, hub_diameter=25, hub_side=side), tmp_path
    )
    assert mesh.bounds[:, 2] == approx([low, high])
    boss, bore = measuring.section(mesh, low + 1 if low else high - 1)
    assert (np.abs(boss).max(), np.abs(bore).max()) == approx((12.5, 6), abs=1e-3)


@pytest.mark.parametrize("diameter", [55, 60, 64, 80])
def test_a_boss_may_reach_into_or_past_the_teeth(diameter, tmp_path):
    _, plain = measuring.sound(gc.Gear(**GEAR), tmp_path)
    _, bossed = measuring.sound(gc.Gear(**GEAR, hub_length=16, hub_diameter=diameter), tmp_path)
    assert bossed.volume - plain.volume == approx(
        6 * math.pi / 4 * (diameter**2 - 12**2), rel=0.002
    )


def test_a_keyed_bossed_webbed_gear_needs_no_boolean(monkeypatch, tmp_path):
    monkeypatch.setattr(brep, "_combine", lambda *_: pytest.fail("a boolean was used"))
    gear = gc.Gear(**GEAR | {"teeth": 60}, helix=20, joint="parallel-key", hub_length=20, web=True)
    measuring.sound(gear, tmp_path)


def test_a_web_takes_out_the_volume_that_its_sizes_say(tmp_path):
    sizes = {"module": 3, "teeth": 60, "width": 30, "bore": 25}
    web = {
        "hub_diameter": 45,
        "web_thickness": 8,
        "rim_thickness": 10,
        "web_holes": 5,
        "web_hole_diameter": 20,
    }
    solid, webbed = (measuring.sound(gc.Gear(**sizes | extra), tmp_path)[0] for extra in ({}, web))
    pockets, holes = math.pi * (76.25**2 - 22.5**2) * 22, 5 * math.pi * 10**2 * 8
    assert solid.Volume() - webbed.Volume() == approx(pockets + holes, rel=1e-4)
    assert len(measuring.contours(gc.Gear(**sizes | web), tmp_path)) == 7


def test_lightening_holes_need_no_web(tmp_path):
    sizes = {"module": 3, "teeth": 40, "width": 4, "bore": 10, "process": "laser"}
    solid, light = gc.Gear(**sizes), gc.Gear(**sizes, web_holes=5, web_hole_diameter=19.95)
    taken = (
        measuring.sound(solid, tmp_path)[0].Volume() - measuring.sound(light, tmp_path)[0].Volume()
    )
    assert taken == approx(5 * math.pi * 10**2 * 4, rel=1e-3) and not light.warnings


def test_set_screws_are_drilled_for_tapping(tmp_path):
    gear = gc.Gear(
        **GEAR,
        joint="parallel-key",
        hub_length=22,
        hub_diameter=24,
        set_screws=2,
        set_screw_size="M5",
    )
    _, mesh = measuring.sound(gear, tmp_path)
    points = np.concatenate(measuring.section(mesh, 16))
    assert 2 * np.abs(points[points.real > 11].imag).min() == approx(4.2, abs=0.02)
    assert 2 * np.abs(points[points.imag > 11].real).min() == approx(4.2, abs=0.02)
    assert np.abs(points[points.real < -11].imag).min() < 0.5


@pytest.mark.parametrize("joint", ["plain", "parallel-key", "hexagon"])
def test_bore_chamfer(joint, tmp_path):
    _, mesh = measuring.sound(gc.Gear(**GEAR, joint=joint, bore_chamfer=0.8), tmp_path)
    for z, radius in ((0.2, 6.6), (5, 6), (9.7, 6.5)):
        assert np.abs(measuring.section(mesh, z)[1]).min() == approx(radius, abs=0.02)


def test_a_bolt_circle(tmp_path):
    gear = gc.Gear(**GEAR, bolt_circle=36, bolts=3, bolt_diameter=5)
    measuring.sound(gear, tmp_path)
    holes = measuring.contours(gear, tmp_path)[2:]
    assert [hole.mean() for hole in holes] == approx(18 * np.exp(1j * math.tau * np.arange(3) / 3))
    assert np.ptp(holes[0].real) == approx(5)


def test_a_hub_alone(tmp_path):
    solid, _ = measuring.sound(gc.Hub(bore=20, diameter=36, length=30), tmp_path)
    assert solid.Volume() == approx(math.pi * (18**2 - 10**2) * 30)


def test_a_bore_that_breaks_into_the_root_is_refused_with_the_largest_that_fits():
    sizes = {"module": 2, "teeth": 20, "width": 10, "joint": "parallel-key"}
    with pytest.raises(gc.GearcadError, match=r"largest that fits is 27 mm"):
        gc.Gear(**sizes, bore=30)
    assert "is left over the bore" in gc.Gear(**sizes, bore=27).warnings[0]
    with pytest.raises(gc.GearcadError, match="breaks into the root"):
        gc.Gear(**sizes, bore=27.5)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"hub_length": 8}, "whole length"),
        ({"hub_diameter": 20}, "no effect without a boss"),
        ({"hub_length": 20, "hub_diameter": 12}, "breaks through a boss"),
        ({"hub_length": 11, "set_screws": 1}, "too short"),
        ({"web": False, "web_thickness": 4}, "without a web"),
        ({"bolt_circle": 54, "bolt_diameter": 5}, "do not fit"),
        ({"bore": None, "joint": "square"}, "needs a bore"),
        ({"bore": 5, "joint": "parallel-key"}, "over 6 up to 500"),
        ({"joint": "paralel key"}, "did you mean 'parallel-key'"),
    ],
)
def test_refusals(options, complaint):
    with pytest.raises(gc.GearcadError, match=complaint):
        gc.Gear(**GEAR | options)
