import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import gearcad as gc
from tests import measuring
from tests.published import agree, cases


@cases("tooth_thickness")
def test_published_sizes(case):
    given = case["given"]
    helix, teeth = math.radians(given["helix_angle_deg"]), given["teeth"]
    sizes = {
        "module": given.get("normal_module_mm"),
        "pressure_angle": given.get("normal_pressure_angle_deg"),
        "shift": given.get("profile_shift", given.get("ring_profile_shift_outward")),
    }
    if "transverse_module_mm" in given:
        angle = math.degrees(math.atan(math.tan(math.radians(20)) * math.cos(helix)))
        shift = given["transverse_profile_shift"] / math.cos(helix)
        sizes = {
            "transverse_module": given["transverse_module_mm"],
            "pressure_angle": angle,
            "shift": shift,
        }
    gear = gc.Gear(
        **sizes,
        teeth=teeth,
        width=100,
        helix=given["helix_angle_deg"],
        internal=given.get("internal"),
        thinning=-given.get("tooth_thickness_allowance_mm", 0),
        span_teeth=given.get("teeth_spanned", given.get("gaps_spanned")),
        pin=given.get("ball_diameter_mm"),
    )
    found = gear.as_dict()
    pins, side = found["over_pins"], -1 if gear.internal else 1
    centers = (pins["length"] - side * pins["pin"]) / (
        math.cos(math.pi / 2 / teeth) if teeth % 2 else 1
    )
    virtual = teeth / math.cos(helix) ** 3
    chordal = found["chordal"] or {}
    agree(
        case,
        {
            "span_mm": found["span"]["length"],
            "span_contact_diameter_mm": found["span"]["contact_diameter"],
            "base_diameter_mm": gear.base_diameter,
            "normal_tip_thickness_mm": gear.tip_land,
            "over_two_balls_mm": pins["length"],
            "between_two_balls_mm": pins["length"],
            "radial_single_ball_mm": (centers + side * pins["pin"]) / 2,
            "ball_contact_diameter_mm": pins["contact_diameter"],
            "normal_tooth_thickness_mm": found["normal_thickness"],
            "virtual_teeth": virtual,
            "half_tooth_angle_deg": math.degrees(
                found["normal_thickness"] / (gear.module * virtual)
            ),
            "chordal_thickness_mm": chordal.get("thickness"),
            "chordal_height_mm": chordal.get("height"),
        },
    )


@pytest.mark.parametrize(
    "sizes",
    [
        {"teeth": 9, "shift": 0.3},
        {"teeth": 24},
        {"teeth": 57, "shift": -0.4, "backlash": 0.2},
        {"teeth": 31, "helix": 25},
    ],
)
def test_calipers_on_the_dxf_read_the_reported_span(sizes, tmp_path):
    gear = gc.Gear(module=3, width=60, **sizes)
    span, pitch = gear.as_dict()["span"], math.tau / gear.teeth
    outline = measuring.contours(gear, tmp_path, 60)[0] * np.exp(
        -0.5j * pitch * (span["teeth"] - 1)
    )
    gripped = outline[
        (np.abs(np.angle(outline)) < span["teeth"] * pitch / 2)
        & (np.abs(outline) > gear.root_form_diameter / 2)
    ]
    base_helix = math.asin(math.sin(math.radians(gear.helix)) * math.cos(math.radians(20)))
    assert np.ptp(gripped.imag) * math.cos(base_helix) == approx(span["length"], abs=0.002)


@pytest.mark.parametrize(("teeth", "helix"), [(20, 0), (23, 0), (22, 30), (19, -20)])
def test_balls_dropped_into_the_dxf_give_the_reported_size(teeth, helix, tmp_path):
    gear = gc.Gear(module=2, teeth=teeth, width=30, helix=helix)
    pins, radius = gear.as_dict()["over_pins"], gear.reference_diameter / 2
    outline = measuring.contours(gear, tmp_path, 80)[0] * np.exp(-1j * math.pi / teeth)
    z = np.linspace(-2, 2, 401)[:, None]
    space = outline[np.abs(np.angle(outline)) < math.pi / teeth] * np.exp(
        1j * z * math.tan(math.radians(helix)) / radius
    )
    center = brentq(
        lambda x: np.hypot(np.abs(space - x), z).min() - pins["pin"] / 2, radius - 1, radius + 4
    )
    opposite = center * np.exp(1j * math.tau * (teeth // 2) / teeth)
    assert abs(center - opposite) + pins["pin"] == approx(pins["length"], abs=0.005)


def test_limits_follow_din_3967():
    # At a diameter of 100 mm, 27cd allows -70 and -170 μm, and cd25 -70 and -110.
    for series, lower in (("27cd", 0.170), (None, 0.110)):
        span = gc.Gear(module=4, teeth=25, width=20, thickness_series=series).as_dict()["span"]
        taken = np.array([span["length"] - span["maximum"], span["length"] - span["minimum"]])
        assert taken / math.cos(math.radians(20)) == approx([0.070, lower])


def test_a_face_too_narrow_for_the_span_is_said():
    gear = gc.Gear(module=3, teeth=60, width=8, helix=30)
    assert "too narrow" in gear.warnings[0]
    assert not gear.replace(width=60).warnings


@pytest.mark.parametrize("options", [{"span_teeth": 9}, {"pin": 0.5}, {"pin": 20}])
def test_a_gauge_that_misses_the_flank_is_refused(options):
    with pytest.raises(gc.GearcadError, match="the involute"):
        gc.Gear(module=2, teeth=24, width=10, **options)


def test_a_thinned_gear_is_its_own_upper_limit():
    span = gc.Gear(module=4, teeth=25, width=20, backlash=0.5).as_dict()["span"]
    assert span["maximum"] == approx(span["length"])
    assert span["maximum"] - span["minimum"] == approx(0.04 * math.cos(math.radians(20)))
