import math

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from tests import measuring
from tests.published import PROFILES, agree, cases

BASE = {"module": 2, "teeth": 24, "width": 12}
COS_20 = math.cos(math.radians(20))


@cases("stock_gears")
def test_stock_gears(case, tmp_path):
    given = case["given"]
    size = {"module": given.get("normal_module_mm"), "dp": given.get("diametral_pitch_per_in")}
    gear = gc.Gear(
        **size, teeth=given["teeth"], width=5, pressure_angle=given["normal_pressure_angle_deg"]
    )
    reference, tip = (
        gear.reference_diameter,
        2 * np.abs(measuring.contours(gear, tmp_path)[0]).max(),
    )
    inches = {
        "reference_diameter_in": reference / 25.4,
        "tip_minus_reference_diameter_in": (tip - reference) / 25.4,
    }
    agree(case, {"reference_diameter_mm": reference, "tip_diameter_mm": tip} | inches)


@pytest.mark.parametrize(
    ("helix", "herringbone", "groove"),
    [(20, False, 0), (-35, False, 0), (30, True, 0), (-30, True, 4)],
)
def test_the_helix_angle_on_the_step_is_the_one_asked_for(helix, herringbone, groove, tmp_path):
    gear = gc.Gear(**BASE, helix=helix, herringbone=herringbone, groove=groove)
    solid = measuring.step_solid(gc.export(gear, tmp_path / "gear.step"))
    tips = [
        e
        for e in solid.Edges()
        if abs(math.hypot(*e.positionAt(0.5).toTuple()[:2]) - gear.tip_diameter / 2) < 1e-4
    ]
    rails = [edge for edge in tips if edge.BoundingBox().zlen > 1]
    assert len(rails) == 48 * (1 + herringbone)
    for edge in rails:
        (*low, bottom), (*high, top) = sorted(
            (v.toTuple() for v in edge.Vertices()), key=lambda p: p[2]
        )
        slope = (
            np.angle(complex(*high) / complex(*low)) * gear.reference_diameter / 2 / (top - bottom)
        )
        assert math.degrees(math.atan(slope)) == approx(-helix if bottom > 5 else helix, abs=1e-4)
        assert top - bottom == approx((12 - groove) / (1 + herringbone))


def test_ends_bore_keyway_and_lands_are_true_planes_and_cylinders(tmp_path):
    gear = gc.Gear(**BASE, helix=15, bore=12, joint="parallel-key")
    kinds = [
        face.geomType()
        for face in measuring.step_solid(gc.export(gear, tmp_path / "g.step")).Faces()
    ]
    assert {kind: kinds.count(kind) for kind in kinds} == {
        "BSPLINE": 96,
        "CYLINDER": 48 + 3,
        "PLANE": 2 + 3,
    }


@pytest.mark.parametrize(
    ("options", "change"),
    [
        ({"shift": 0.3}, 2 * 0.3 * 2 * math.tan(math.radians(20))),
        ({"thinning": 0.2}, -0.2),
        ({"backlash": 0.2}, -0.1 / COS_20),
        ({"backlash": 0.2, "thinning": 0.1}, -0.1 - 0.1 / COS_20),
    ],
)
def test_tooth_thickness(options, change, tmp_path):
    (outline,) = measuring.contours(gc.Gear(**BASE, **options), tmp_path)
    assert measuring.thickness(outline, 24) == approx(math.pi + change, abs=0.002)


def test_thinning_keeps_the_tip_and_sinks_the_root(tmp_path):
    radii = np.abs(measuring.contours(gc.Gear(**BASE, thinning=0.2), tmp_path)[0])
    assert (radii.min(), radii.max()) == approx((21.5 - 0.1 / math.tan(math.radians(20)), 26))


def test_other_ways_to_give_the_size():
    assert gc.Gear(dp=16, teeth=32, width=5).reference_diameter == approx(2 * 25.4)
    assert gc.Gear(transverse_module=3, helix=30, teeth=20, width=5).reference_diameter == approx(
        60
    )


def test_a_lone_gear_is_never_shifted_unasked():
    gear = gc.Gear(module=10, teeth=13, width=50)
    assert gear.shift == 0 and "a shift of 0.24 avoids" in gear.warnings[0]
    corrected = gear.replace(shift="auto")
    assert corrected.shift == approx(0.2396, abs=1e-4) and not corrected.warnings
    assert gear.replace(shift=corrected.shift - 0.001).undercut


def test_a_tip_diameter_turns_the_blank(tmp_path):
    assert np.abs(
        measuring.contours(gc.Gear(**BASE, tip_diameter=51), tmp_path)[0]
    ).max() == approx(25.5)


def test_tip_relief_and_chamfer_take_what_is_asked(tmp_path):
    def half_thickness(radius, **cutter):
        (outline,) = measuring.contours(
            gc.Gear(**BASE, cutter=cutter), tmp_path, 60, tolerance=1e-5
        )
        return (
            measuring.thickness(outline, radius) / 2 * 24 * COS_20 / radius
        )  # square to the flank

    for radius, taken in ((25.19, 0), (25.9999, 0.04)):
        assert half_thickness(radius) - half_thickness(radius, tip_relief=0.02) == approx(
            taken, abs=2e-4
        )
    assert half_thickness(25.69) == approx(half_thickness(25.69, tip_chamfer=0.15), abs=2e-4)
    steep, steeper = (
        half_thickness(25.9, tip_chamfer=0.15, tip_chamfer_angle=angle) for angle in (45, 60)
    )
    assert half_thickness(25.9) - 0.05 > steep > steeper
    assert (
        half_thickness(25.0, tip_relief=0.02, tip_relief_length=0.8) < half_thickness(25.0) - 0.01
    )


def test_an_unground_gear_keeps_its_stock(tmp_path):
    gear = gc.Gear(**BASE, cutter=PROFILES / "protuberance.toml")
    ground, rough = (
        measuring.contours(gear.replace(unground=state), tmp_path)[0] for state in (False, True)
    )
    assert measuring.thickness(ground, 24) == approx(math.pi, abs=0.002)
    assert measuring.thickness(rough, 24) == approx(math.pi + 2 * 0.05 / COS_20, abs=0.002)
    assert measuring.thickness(rough, 21.6) == approx(measuring.thickness(ground, 21.6), abs=0.004)


@pytest.mark.parametrize("extra", [{}, {"pressure_angle": 25}, {"helix": 20}])
def test_crowning_is_a_parabola_along_the_face(extra, tmp_path):
    gear = gc.Gear(**BASE, crowning=0.05, **extra)
    measuring.sound(gear, tmp_path)
    mesh, radius = measuring.mesh(gear, tmp_path, tolerance=0.001), gear.reference_diameter / 2
    full = math.pi / math.cos(math.radians(gear.helix))
    slant = math.cos(math.radians(gear.pressure_angle)) * math.cos(math.radians(gear.helix))
    for z, drop in ((1e-4, 0.05), (3, 0.0125), (6, 0), (12 - 1e-4, 0.05)):
        twist = z * math.tan(math.radians(gear.helix)) / radius
        found = measuring.thickness(measuring.section(mesh, z)[0], radius, twist)
        assert (full - found) / 2 * slant == approx(drop, abs=0.0015)


def test_a_ring_is_crowned_alike_from_tip_to_root(tmp_path):
    ring = gc.Gear(module=3, teeth=42, width=30, crowning=0.05, internal=True)
    measuring.sound(ring, tmp_path)
    mesh = measuring.mesh(ring, tmp_path, tolerance=0.001)
    end, middle = (
        min(measuring.section(mesh, z), key=lambda loop: abs(loop).min()) for z in (1e-4, 15)
    )
    for radius in (61, 63, 65):
        lost = measuring.thickness(middle, radius, 0) - measuring.thickness(end, radius, 0)
        assert lost / 2 * ring.base_diameter / 2 / radius == approx(0.05, abs=0.002)


@pytest.mark.parametrize(
    "extra", [{}, {"helix": 25}, {"helix": 30, "herringbone": True, "groove": 2}]
)
def test_tooth_chamfer_cuts_both_ends_at_45_degrees(extra, tmp_path):
    gear = gc.Gear(**BASE, tooth_chamfer=1, **extra)
    _, mesh = measuring.sound(gear, tmp_path)
    for z, cut in ((0.25, 0.75), (2, 0), (11.5, 0.5)):
        assert np.abs(measuring.section(mesh, z)[0]).max() == approx(
            gear.tip_diameter / 2 - cut, abs=0.01
        )


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"teeth": 2}, "teeth is 2.*at least 3"),
        ({"teeth": 2001}, "at most 2000"),
        ({"teeth": 20.5}, "not a whole number"),
        ({"teeth": True}, "not a number"),
        ({"module": 0.04}, "at least 0.05"),
        ({"module": 101}, "at most 100"),
        ({"module": float("nan")}, "not a finite number"),
        ({"module": None}, "tooth size is missing"),
        ({"dp": 12}, "both give the tooth size"),
        ({"helix": 61}, "at most 60"),
        ({"width": 0}, "width is 0"),
        ({"herringbone": True}, "needs a helix"),
        ({"groove": 2}, "groove has no effect"),
        ({"herringbone": True, "helix": 30, "groove": 12}, "under the width"),
        ({"pressure_angle": 35}, "dedendum under 1.11"),
        ({"cutter": {"tip_radius": 0.6}}, "at most 0.4719"),
        ({"cutter": PROFILES / "stub-tooth.toml", "pressure_angle": 25}, "leave one out"),
        ({"cutter": "nowhere.toml"}, "cannot be read"),
        ({"outer_diameter": 80}, "no effect without internal"),
        ({"shfit": 0.2}, "did you mean 'shift'"),
    ],
)
def test_refusals_name_the_value(options, complaint):
    with pytest.raises(gc.GearcadError, match=complaint):
        gc.Gear(**BASE | options)


def test_gears_are_immutable_values():
    gear = gc.Gear(**BASE)
    assert gear == gc.Gear(**BASE) and len({gear, gc.Gear(**BASE), gear.replace(teeth=25)}) == 2
    with pytest.raises(ValueError, match="frozen"):
        gear.teeth = 30
