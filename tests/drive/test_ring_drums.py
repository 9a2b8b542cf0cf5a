"""The ring of an internal stage, on its drum and its shaft. Expected values are by hand."""

import math

import pytest

import gearcad as gc
from tests.drive.test_planet_bearings import (
    LOAD,
    assert_lasts_for_ever,
    assert_nothing_overlaps,
    bought,
    checked,
    designed,
)

BOLTS = {"bolt_circle": 145, "bolt_diameter": 6.6, "bolts": 8, "outer_diameter": 160}


def fixed(**ring):
    gears = {"driver": {"teeth": 20, "shift": 0}, "driven": {"teeth": 60, "shift": 0} | ring}
    return designed({"kind": "internal", "module": 2, "width": 20, "efficiency": 1} | gears)


def test_the_screws_hold_the_peak_torque_by_friction():
    drive = fixed(**BOLTS)
    check = checked(drive)["ring screw friction"]
    assert check.value == pytest.approx(2.5 * 90)
    assert check.limit == pytest.approx(8 * 0.12 * 450 * 20.1 * 0.145 / 2, rel=2e-3)
    assert drive.ok and bought(drive)["ISO 4762 M6 × 30, 10.9"] == 8
    assert not checked(fixed(**BOLTS | {"bolts": 2}))["ring screw friction"].ok


def test_the_bearings_take_the_teeth_where_they_are_beyond_the_drum():
    line = fixed().layout.lines[1]
    (teeth,) = (load for load in line.loads if any(load.force))
    drum = line.shaft.stations[0]
    assert drum.z - teeth.at[2] == pytest.approx(drum.wheel.depth + 20 / 2)
    force = 90_000 / 60 / math.cos(math.radians(20))
    near, far = line.supported.figures.bearings
    lever = (far.at[2] - teeth.at[2]) / (far.at[2] - near.at[2])
    assert math.hypot(*near.force[:2]) == pytest.approx(force * lever)


def test_the_keys_of_the_rings_hub_describe_the_drums():
    drive = fixed(bore=35, hub_length=40)
    result, drum = drive.as_dict(), drive.parts["ring-drum"]
    assert (drum.bore, drum.mount.length, drive.parts["ring"].bore) == (35, 40, None)
    assert result["stages"][0]["drum"]["bore"] == result["stages"][0]["driven"]["shaft_diameter"]
    wall = (drum.outer_diameter**2 - drum.inner_diameter**2) * drum.depth
    lip = (drum.outer_diameter**2 - drum.ring_diameter**2) * drum.spigot
    disc = drum.outer_diameter**2 * drum.width + drum.mount.diameter**2 * (40 - drum.width)
    holes = 35**2 * 40 + drum.bolts * drum.screw**2 * (drum.width + drum.depth)
    masses = {row["name"]: row["mass"] for row in result["parts_list"] if row["made"]}
    volume = math.pi / 4 * (wall + lip + disc - holes)
    assert masses["ring-drum"] == pytest.approx(7830e-9 * volume, rel=0.01)
    assert result["mass"] == pytest.approx(sum(masses.values()))


def test_a_rim_too_thin_for_screws_says_that_its_shaft_has_no_bearings():
    drive = fixed(outer_diameter=137)
    assert "ring-drum" not in drive.parts
    assert any("the shaft of ring has no bearings" in text for text in drive.warnings)


@pytest.mark.parametrize("keys", [{"integral": True}, {"overhung": False}])
def test_what_a_drum_rules_out_is_refused(keys):
    with pytest.raises(gc.GearcadError, match="drum"):
        fixed(**keys)


def test_a_driven_and_a_driving_ring_on_one_shaft_go_together_and_freeze():
    stages = [{"kind": "internal", "ratio": ratio} for ratio in (2.5, 0.4)]
    drive = gc.design({"format": 2, "load": LOAD | {"torque": 1}, "stage": stages})
    assert drive.ok, drive.warnings
    assert len(drive.layout.lines) == 3 and all(line.supported for line in drive.layout.lines)
    assert_nothing_overlaps(drive)
    assert_lasts_for_ever(drive)
