"""Kerf, hole allowance, backlash and scale, measured on the files."""

import math

import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx

import gearcad as gc
from gearcad.parts.coupon import Coupon
from tests import measuring
from tests.published import PROFILES

PARTS = {
    "gear": gc.Gear(module=2, teeth=24, width=6, bore=12, joint="parallel-key"),
    "undercut gear": gc.Gear(module=3, teeth=9, width=6, bore=6, joint="hexagon"),
    "ring": gc.Gear(module=2, teeth=40, width=6, internal=True),
    "sprocket": gc.Sprocket(chain="08B", teeth=15, bore=25, joint="involute-spline"),
    "ansi sprocket": gc.Sprocket(chain="#25", teeth=20, bore=8, joint="d-bore"),
    "rack": gc.Rack(module=2, teeth=4, width=6, holes=2, hole_diameter=4),
}


def moved_by(loop, original):
    """How far outside `original` the points of a loop are."""
    shape, points = (
        shapely.Polygon(measuring.xy(original)),
        shapely.points(measuring.xy(loop[:: len(loop) // 400 + 1])),
    )
    return shapely.distance(shape.exterior, points) * np.where(
        shapely.contains(shape, points), -1, 1
    )


@pytest.mark.parametrize("kerf", [0.2, 0.7])
@pytest.mark.parametrize("part", PARTS.values(), ids=PARTS)
def test_kerf_moves_every_contour_into_the_waste(part, kerf, tmp_path):
    before, after = (measuring.contours(each, tmp_path) for each in (part, part.replace(kerf=kerf)))
    for index, (original, loop) in enumerate(zip(before, after, strict=True)):
        assert moved_by(loop, original) == approx(-kerf / 2 if index else kerf / 2, abs=2e-4)
        assert shapely.LinearRing(measuring.xy(loop)).is_simple
    assert {entity.dxftype() for entity in ezdxf.readfile(tmp_path / "part.dxf").modelspace()} <= {
        "LWPOLYLINE",
        "CIRCLE",
    }
    assert (
        measuring.mesh(part.replace(kerf=kerf), tmp_path).volume
        == measuring.mesh(part, tmp_path).volume
    )


def test_a_kerf_wider_than_a_hole_is_refused(tmp_path):
    with pytest.raises(gc.GearcadError, match="kerf.*use less"):
        gc.export(gc.Gear(module=2, teeth=20, width=3, bore=1, kerf=1.2), tmp_path / "gear.dxf")


@pytest.mark.parametrize("name", ["gear", "undercut gear", "sprocket", "ansi sprocket", "rack"])
def test_hole_allowance_opens_holes_alone(name, tmp_path):
    part = PARTS[name].replace(hole_allowance=0.3)
    (outline, hole, *_), (same, larger, *_) = (
        measuring.contours(each, tmp_path) for each in (PARTS[name], part)
    )
    assert same == approx(outline)
    assert moved_by(larger, hole) == approx(0.15, abs=2e-3)
    measuring.sound(part, tmp_path)


@pytest.mark.parametrize("name", ["sprocket", "ansi sprocket"])
def test_backlash_widens_a_sprockets_gaps(name, tmp_path):
    part = PARTS[name]
    (outline, hole), (opened, same) = (
        measuring.contours(each, tmp_path) for each in (part, part.replace(backlash=0.2))
    )
    assert same == approx(hole)
    assert np.abs(opened).max() == approx(np.abs(outline).max())
    assert moved_by(opened[np.abs(opened) < part.tip_diameter / 2 - 0.2], outline) == approx(
        -0.1, abs=2e-4
    )


def test_a_process_sets_allowances_that_can_be_overridden(tmp_path):
    gear = PARTS["gear"].replace(process="FDM", hole_allowance=0.1)
    outline, hole = measuring.contours(gear, tmp_path)
    assert gear.as_dict()["allowances"] == {
        "process": "fdm",
        "backlash": 0.2,
        "hole_allowance": 0.1,
        "tool_diameter": 0.4,
    }
    assert measuring.thickness(outline, 24) == approx(
        math.pi - 0.1 / math.cos(math.radians(20)), abs=0.002
    )
    assert np.abs(hole).min() == approx(6.05)


@pytest.mark.parametrize("process", ["fdm", "resin", "sls", "laser", "waterjet", "mill"])
def test_no_built_in_process_adds_kerf(process):
    assert PARTS["gear"].replace(process=process).kerf == 0


def test_a_process_file_may_ask_for_kerf():
    assert PARTS["gear"].replace(process=PROFILES / "my-laser.toml").kerf == 0.2


@pytest.mark.parametrize("extra", [{}, {"helix": 30, "herringbone": True}])
def test_first_layer_chamfer_draws_in_the_bottom_edges(extra, tmp_path):
    gear = PARTS["gear"].replace(
        process=PROFILES / "my-printer.toml", hole_allowance=0, joint="plain", **extra
    )
    _, mesh = measuring.sound(gear, tmp_path)
    for z, inset in ((1e-4, 0.3), (0.15, 0.15), (0.4, 0), (5.9, 0)):
        outline, hole = measuring.section(mesh, z)
        assert (np.abs(outline).max(), np.abs(hole).max()) == approx(
            (gear.tip_diameter / 2 - inset, 6 + inset), abs=0.01
        )


def test_a_scale_model_gets_its_allowances_after_scaling(tmp_path):
    model = gc.Gear(
        module=8,
        teeth=24,
        width=40,
        bore=48,
        hub_length=60,
        set_screws=1,
        scale=0.25,
        backlash=0.2,
        hole_allowance=0.3,
    )
    outline, hole = measuring.contours(model, tmp_path)
    assert measuring.thickness(outline, 24) == approx(
        math.pi - 0.1 / math.cos(math.radians(20)), abs=0.002
    )
    assert np.abs(hole) == approx(6.15)
    assert measuring.sound(model, tmp_path)[1].bounds[1] == approx([26, 26, 15], abs=0.01)


def test_corner_relief_lets_a_round_cutter_clear_the_keyway(tmp_path):
    sharp = gc.Hub(bore=30, joint="parallel-key", keyway_radius=0)
    wanted = shapely.Polygon(measuring.xy(measuring.contours(sharp, tmp_path)[1]))
    gear = gc.Gear(
        module=3, teeth=30, width=8, hub=sharp, process="mill", tool_diameter=3, corner_relief=True
    )
    relieved = shapely.Polygon(measuring.xy(measuring.contours(gear, tmp_path)[1]))
    assert wanted.difference(relieved.buffer(-1.499).buffer(1.5, 64)).area < 1e-3
    assert wanted.difference(wanted.buffer(-1.499).buffer(1.5, 64)).area > 0.9
    measuring.sound(gear, tmp_path)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"module": 0.5, "process": "fdm"}, "tip land"),
        ({"module": 1, "process": "mill"}, "root fillet"),
        ({"bore": 20, "joint": "parallel-key", "process": "mill"}, "tightest corner"),
        ({"helix": 50, "width": 60, "process": "fdm"}, "lean"),
        ({"helix": 10, "process": "laser"}, "cannot make the helix"),
        ({"hole_allowance": 0.2}, "no effect"),
    ],
)
def test_process_warnings(options, warning):
    sizes = {"module": 4, "teeth": 30, "width": 20}
    assert [text for text in gc.Gear(**sizes | options).warnings if warning in text]
    assert not gc.Gear(**sizes, process=options.get("process")).warnings


def test_the_coupon_has_stepped_holes_and_gaps(tmp_path):
    coupon = Coupon(bore=6, steps=4, step=0.05, process="fdm")
    measuring.sound(coupon, tmp_path)
    outline, *holes = measuring.contours(coupon, tmp_path)
    assert [np.ptp(hole.real) for hole in holes] == approx([6.2, 6.25, 6.3, 6.35])
    edge = shapely.LineString(
        [(0, outline.imag.max() - 1e-9), (holes[-1].real.max() + 1, outline.imag.max() - 1e-9)]
    )
    gaps = [gap.length for gap in edge.difference(shapely.Polygon(measuring.xy(outline))).geoms]
    assert (np.array(gaps) - math.pi) * math.cos(math.radians(20)) == approx([0.1, 0.15, 0.2, 0.25])
