"""Racks, rings, bevel gears and worms, each by itself."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

import gearcad as gc
from tests import measuring
from tests.published import agree, cases

STYLES = [
    {},
    {"helix": 20},
    {"helix": -30, "herringbone": True},
    {"helix": 30, "herringbone": True, "groove": 2},
]


@pytest.mark.parametrize("style", STYLES)
def test_racks_butt_together(style, tmp_path):
    rack = gc.Rack(module=2, teeth=8, width=10, height=15, holes=2, hole_diameter=4, **style)
    _, mesh = measuring.sound(rack, tmp_path)
    length = 8 * 2 * math.pi / math.cos(math.radians(rack.helix))
    assert mesh.bounds == approx(np.array([[0, 0, 0], [length, 15, 10]]), abs=1e-4)
    for z in (1e-6, 3, 9):
        loop = max(measuring.section(mesh, z), key=len)
        ends = [loop[np.abs(loop.real - x) < 1e-4].imag.max() for x in (0, length)]
        assert ends[0] == approx(ends[1], abs=0.02)
        assert z > 1 or ends[0] == approx(10.5)
    holes = measuring.contours(rack, tmp_path)[1:]
    assert [hole.mean().real for hole in holes] == approx([length / 4, 3 * length / 4])


def test_rack_thinning(tmp_path):
    (outline,) = measuring.contours(
        gc.Rack(module=2, teeth=1, width=5, height=15, thinning=0.2), tmp_path
    )
    assert shapely.Polygon(measuring.xy(outline)).intersection(
        shapely.LineString([(0, 13), (7, 13)])
    ).length == approx(math.pi - 0.2)


@cases("rack_bevel_worm", "rack-chordal")
def test_rack_chordal(case):
    chordal = gc.Rack(module=3, teeth=5, width=5).as_dict()["chordal"]
    agree(
        case, {"chordal_thickness_mm": chordal["thickness"], "chordal_height_mm": chordal["height"]}
    )


@pytest.mark.parametrize("style", STYLES)
def test_rings_are_sound(style, tmp_path):
    ring = gc.Gear(
        module=2,
        teeth=40,
        width=10,
        internal=True,
        outer_diameter=120,
        bolt_circle=110,
        bolt_diameter=4,
        **style,
    )
    _, mesh = measuring.sound(ring, tmp_path)
    assert mesh.bounds[1] == approx([60, 60, 10], abs=0.011)


@pytest.mark.parametrize(
    ("options", "outward", "thinner"),
    [
        ({}, 0, 0),
        ({"shift": 0.25}, 0.5, math.tan(math.radians(20))),
        ({"backlash": 0.2}, 0, 0.1 / math.cos(math.radians(20))),
    ],
)
def test_shift_moves_a_ring_outward_and_backlash_opens_it(options, outward, thinner, tmp_path):
    _, teeth = measuring.contours(
        gc.Gear(module=2, teeth=60, width=5, internal=True, **options), tmp_path
    )
    assert np.abs(teeth).min() == approx(58 + outward)
    assert teeth[np.abs(np.angle(teeth)).argmin()].real == approx(58 + outward, abs=1e-3)
    assert measuring.thickness(teeth, 60) == approx(math.pi - thinner, abs=0.002)


@pytest.mark.parametrize("shaper_teeth", [25, 40])
def test_a_ring_is_what_its_shaper_sweeps(shaper_teeth, tmp_path):
    """The cutter is built here from an involute and a rounding, and rolled through the ring."""
    ring = gc.Gear(
        module=2,
        teeth=60,
        width=5,
        internal=True,
        shaper_teeth=shaper_teeth,
        cutter={"tip_radius": 0.2},
    )
    base, roll = shaper_teeth * math.cos(math.radians(20)), np.linspace(0, 1, 2000)
    start = math.pi / 2 / shaper_teeth + math.tan(math.radians(20)) - math.radians(20)
    flank = base * (1 - 1j * roll) * np.exp(1j * (roll - start))
    flank = flank[flank.imag < 0]
    tooth = shapely.Polygon(measuring.xy(np.concatenate([[0], flank, flank[::-1].conjugate()])))
    tooth = (
        tooth.intersection(shapely.Point(0, 0).buffer(shaper_teeth + 2.5, 2048))
        .buffer(-0.4)
        .buffer(0.4, 64)
    )
    outline = measuring.contours(ring, tmp_path)[1] * np.exp(-1j * math.pi / 60)
    space = outline[(np.abs(np.angle(outline)) < math.pi / 60) & (np.abs(outline) > 58.01)][::25]
    turns = np.linspace(-0.35, 0.35, 1401)[:, None]
    seen = (space * np.exp(1j * turns) - (60 - shaper_teeth)) * np.exp(
        -1j * turns * 60 / shaper_teeth
    )
    points = shapely.points(seen.real, seen.imag)
    assert shapely.distance(tooth.simplify(1e-4), points).min(axis=0).max() < 0.002
    assert not shapely.contains(tooth.buffer(-0.002), points).any()


@cases("rack_bevel_worm", "straight-bevel")
def test_published_bevels(case, tmp_path):
    given = case["given"]
    gears = [
        gc.BevelGear(module=3, teeth=z, mate_teeth=60 - z, width=22, system=given["system"])
        for z in given["teeth"]
    ]
    both = [gear.as_dict() for gear in gears]
    found = {
        f"{key}_{'deg' if 'angle' in key else 'mm'}": [each[key] for each in both]
        for key in both[0]
    }
    found["addendum_angle_deg"] = [
        each["tip_cone_angle"] - each["pitch_cone_angle"] for each in both
    ]
    found["dedendum_angle_deg"] = [
        each["pitch_cone_angle"] - each["root_cone_angle"] for each in both
    ]
    agree(case, found | {"cone_distance_mm": gears[0].cone_distance})
    for gear, tip, crown in zip(
        gears, case["expect"]["tip_diameter_mm"], case["expect"]["apex_to_crown_mm"], strict=True
    ):
        points = measuring.sound(gear, tmp_path)[1].vertices
        outermost = points[np.hypot(points[:, 0], points[:, 1]).argmax()]
        assert (2 * math.hypot(*outermost[:2]), gear.mounting_distance - outermost[2]) == approx(
            (tip, crown), abs=1e-3
        )


def test_a_bevel_boss_stands_behind_its_mounting_face(tmp_path):
    gear = gc.BevelGear(
        module=2,
        teeth=12,
        mate_teeth=30,
        mounting_distance=33,
        bore=8,
        joint="d-bore",
        hub_length=25,
    )
    _, mesh = measuring.sound(gear, tmp_path)
    assert 33 - mesh.bounds[0, 2] == approx(gear.as_dict()["hub_mounting_distance"], abs=1e-4)
    assert mesh.bounds[0, 2] < -5


@cases("rack_bevel_worm", "worm")
def test_published_worms(case, tmp_path):
    shared = {
        "axial_module": 3,
        "starts": 2,
        "worm_diameter": case["given"]["worm_reference_diameter_mm"],
    }
    worm, wheel = gc.Worm(**shared, width=25), gc.WormWheel(**shared, teeth=30)
    threads, teeth = (
        np.hypot(*measuring.sound(part, tmp_path)[1].vertices[:, :2].T) for part in (worm, wheel)
    )
    middle = np.abs(
        measuring.section(measuring.mesh(wheel, tmp_path, tolerance=0.002), wheel.width / 2)[0]
    )
    assert (2 * middle.min(), 2 * middle.max()) == approx(
        (wheel.root_diameter, wheel.tip_diameter), abs=0.01
    )
    agree(
        case,
        {
            "lead_angle_deg": worm.lead_angle,
            "lead_mm": worm.lead,
            "axial_pitch_mm": worm.lead / 2,
            "center_distance_mm": wheel.center_distance,
            "worm_tip_diameter_mm": 2 * threads.max(),
            "worm_root_diameter_mm": 2 * threads.min(),
            "wheel_reference_diameter_mm": wheel.reference_diameter,
            "wheel_throat_diameter_mm": wheel.tip_diameter,
            "wheel_root_diameter_mm": wheel.root_diameter,
            "wheel_outside_diameter_mm": 2 * teeth.max(),
            "throat_radius_mm": wheel.as_dict()["throat_radius"],
        },
    )


@pytest.mark.parametrize(("hand", "sign"), [("right", 1), ("left", -1)])
def test_a_worm_wheel_is_the_envelope_of_its_hob(hand, sign, tmp_path):
    """Every flank point is touched by the turning thread once, and never passed."""
    wheel = gc.WormWheel(axial_module=3, starts=2, worm_diameter=36, teeth=32, hand=hand)
    x, y, z = measuring.step_points(
        measuring.step_solid(gc.export(wheel, tmp_path / "wheel.step"))
    ).T
    turns = np.linspace(-math.pi, math.pi, 20001)[:, None]
    seen, offset = (x + 1j * y) * np.exp(1j * turns), z - wheel.width / 2
    radius, around = np.hypot(66 - seen.real, offset), np.arctan2(offset, 66 - seen.real)
    along = seen.imag - 48 * turns - sign * 3 * around
    slope = math.tan(math.radians(20)) * math.hypot(1, 6 / 36)
    beside = np.abs(along % (3 * math.pi) - 1.5 * math.pi) - (
        0.75 * math.pi - (radius - 18) * slope
    )
    # The thread's section is a wedge, less 0.9 mm all round, grown again to round its corners.
    to_flank, to_tip, sine = (
        beside / math.hypot(1, slope) + 0.9,
        radius - 21.75 + 0.9,
        slope / math.hypot(1, slope),
    )
    in_corner = (to_flank > sine * to_tip) & (to_tip > sine * to_flank)
    corner = np.sqrt((to_flank**2 + to_tip**2 - 2 * sine * to_flank * to_tip) / (1 - sine**2))
    least = (np.where(in_corner, corner, np.maximum(to_flank, to_tip)) - 0.9).min(axis=0)
    below_tips = np.hypot(66 - np.hypot(x, y), offset) > 15.01
    assert below_tips.sum() > 200
    assert np.abs(least[below_tips]).max() < 0.0005
