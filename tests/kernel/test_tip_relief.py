"""A relief of a few micrometers is as deep and as long as was asked, and can be made."""

import pytest

import gearcad as gc


@pytest.mark.parametrize(
    ("module", "depth", "sizes"),
    [
        (1, 0.06, {"teeth": 14}),
        (1, 0.001, {"teeth": 23, "helix": 15, "crowning": 0.002}),
        (8, 0.1, {"teeth": 90, "shift": 0.3, "crowning": 0.04}),
        (40, 0.001, {"teeth": 17, "helix": 30, "herringbone": True, "crowning": 0.04}),
    ],
    ids=str,
)
def test_a_slight_relief_is_true_and_makes_a_solid(module, depth, sizes):
    plain = gc.Gear(module=module, width=12 * module, **sizes)
    gear = plain.replace(cutter={"tip_relief": depth / module, "tip_relief_length": 0.2})
    tip, tooth = gear.tip_diameter / 2, gear.cut.tooth
    lost = plain.cut.tooth.half_angle(tip) - tooth.half_angle(tip)
    assert lost * gear.base_diameter / 2 == pytest.approx(depth, abs=1e-9)
    assert abs(tooth.flank[-1].start) == pytest.approx(tip - 0.2 * module, abs=1e-6)
    assert gc.to_trimesh(gear).is_volume
    assert gc.to_cadquery(gear).isValid()
