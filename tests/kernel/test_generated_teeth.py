"""Exported teeth against a brute-force sweep of the cutter."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import gearcad as gc
from tests import measuring, sweeping
from tests.published import PROFILES

GEARS = {
    "five teeth": {"module": 3, "teeth": 5, "shift": 0.2},
    "deep undercut": {"module": 2, "teeth": 10, "shift": -0.3},
    "last with undercut": {"module": 2, "teeth": 17},
    "first without": {"module": 2, "teeth": 18},
    "base circle over the root": {"module": 1, "teeth": 41},
    "base circle under it": {"module": 1, "teeth": 42},
    "large shift": {"module": 25, "teeth": 30, "shift": 1.0},
    "fine and thinned": {"module": 0.2, "teeth": 60, "shift": -0.6, "thinning": 0.01},
    "14.5 degrees": {"module": 2, "teeth": 24, "pressure_angle": 14.5},
    "right hand": {"module": 2, "teeth": 12, "helix": 20},
    "left hand": {"module": 1.5, "teeth": 7, "helix": -45},
    "herringbone": {"module": 2, "teeth": 21, "helix": 30, "herringbone": True},
    "grooved": {"module": 2, "teeth": 21, "helix": -30, "herringbone": True, "groove": 3},
}


def flat(loop, count=500):
    points = np.random.default_rng(1).permutation(loop)[:count]
    return np.column_stack([points.real, points.imag, np.zeros(len(points))])


def worst(points, gear, sizes):
    points = sweeping.on_teeth(points, gear)
    assert len(points) > 100
    return sweeping.errors(points, **sizes).max()


@pytest.mark.parametrize("sizes", GEARS.values(), ids=GEARS)
def test_every_format_is_within_its_tolerance(sizes, tmp_path):
    sizes = sizes | {"width": 8 * sizes["module"]}
    gear = gc.Gear(**sizes)
    solid, mesh = measuring.sound(gear, tmp_path)
    assert worst(measuring.step_points(solid), gear, sizes) <= 0.0002
    assert worst(flat(measuring.contours(gear, tmp_path)[0]), gear, sizes) <= 0.001
    assert worst(measuring.mesh_points(mesh), gear, sizes) <= min(0.01, gear.module / 200)


def test_the_sweep_notices_a_wrong_root(tmp_path):
    sizes = {"module": 2, "teeth": 20, "width": 5}
    gear = gc.Gear(**sizes, cutter="iso53-b")
    points = flat(measuring.contours(gear, tmp_path)[0])
    assert worst(points, gear, sizes) > 0.02
    assert worst(points, gear, sizes | {"radius": 0.3}) <= 0.001


@pytest.mark.parametrize(
    ("cutter", "rack"),
    [
        ("C", {"radius": 0.25}),
        ("ISO 53 D", {"dedendum": 1.4, "radius": 0.39}),
        (PROFILES / "stub-tooth.toml", {"dedendum": 1.0, "radius": 0.3}),
        (PROFILES / "full-radius-root.toml", {"dedendum": 1.35, "radius": 0.41993}),
        (PROFILES / "protuberance.toml", {"dedendum": 1.4, "radius": 0.39, "protuberance": 0.015}),
    ],
)
@pytest.mark.parametrize("teeth", [11, 80])
def test_other_cutters(cutter, rack, teeth, tmp_path):
    sizes = {"module": 4, "teeth": teeth, "width": 5}
    gear = gc.Gear(**sizes, cutter=cutter)
    assert worst(flat(measuring.contours(gear, tmp_path)[0]), gear, sizes | rack) <= 0.001


def test_a_steep_pressure_angle_takes_the_largest_tip_radius_that_fits(tmp_path):
    alpha = math.radians(28)
    radius = (math.pi / 4 - 1.25 * math.tan(alpha)) * math.cos(alpha) / (1 - math.sin(alpha))
    sizes = {"module": 2, "teeth": 15, "width": 5, "pressure_angle": 28}
    gear = gc.Gear(**sizes)
    solid, _ = measuring.sound(gear, tmp_path)
    assert worst(measuring.step_points(solid), gear, sizes | {"radius": radius}) <= 0.0002


@pytest.mark.parametrize("tolerance", [0.02, 0.0001])
def test_tolerance_is_kept_and_used(tolerance, tmp_path):
    sizes = {"module": 8, "teeth": 12, "width": 5}
    gear = gc.Gear(**sizes)
    in_dxf = worst(flat(measuring.contours(gear, tmp_path, tolerance=tolerance)[0]), gear, sizes)
    in_stl = worst(
        measuring.mesh_points(measuring.mesh(gear, tmp_path, tolerance=tolerance)), gear, sizes
    )
    assert tolerance / 10 < in_dxf <= tolerance
    assert tolerance / 2 < in_stl <= tolerance


@settings(max_examples=120)
@given(
    teeth=st.integers(3, 80),
    module=st.sampled_from([0.05, 0.5, 2, 20]),
    shift=st.floats(-1, 1.6),
    pressure_angle=st.floats(10, 32),
    helix=st.just(0.0) | st.floats(-60, 60),
    cutter=st.sampled_from(
        [
            "A",
            "D",
            {"tip_radius": 0},
            {"tip_radius": "full"},
            {"tip_relief": 0.02, "tip_chamfer": 0.1},
        ]
    ),
)
def test_any_accepted_gear_is_simple_and_closed(tmp_path_factory, **sizes):
    try:
        gear = gc.Gear(**sizes, width=sizes["module"])
    except gc.GearcadError:
        reject()
    folder = tmp_path_factory.getbasetemp()
    (outline,) = measuring.contours(gear, folder, per_segment=2)
    assert shapely.LinearRing(measuring.xy(outline)).is_simple
    area = shapely.Polygon(measuring.xy(outline)).area
    assert measuring.mesh(gear, folder).volume == pytest.approx(area * gear.width, rel=0.02)


def test_a_pointed_tooth_is_topped_with_a_warning(tmp_path):
    gear = gc.Gear(module=2, teeth=8, width=5, shift=0.9)
    (outline,) = measuring.contours(gear, tmp_path)
    assert np.abs(outline).max() * 2 == pytest.approx(gear.tip_diameter)
    assert gear.tip_diameter < 16 + 4 * 1.9
    assert measuring.thickness(outline, gear.tip_diameter / 2 - 1e-4) == pytest.approx(
        0.2, abs=0.002
    )
    assert "topped" in gear.warnings[0]


def test_a_severed_tooth_is_refused():
    with pytest.raises(gc.GearcadError, match="severs"):
        gc.Gear(module=2, teeth=4, width=5, shift=-0.5)
