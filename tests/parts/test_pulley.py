import math

import numpy as np
import pytest
from pytest import approx

import gearcad as gc
from tests import measuring


def radius_at(mesh, z):
    return np.abs(measuring.section(mesh, z)[0]).max()


@pytest.mark.parametrize(("diameter", "angle"), [(118, 34), (125, 38)])
def test_v_grooves_follow_iso_4183(diameter, angle, tmp_path):
    _, mesh = measuring.sound(
        gc.Pulley(diameter=diameter, section="spa", grooves=2, bore=25, joint="taper-key"), tmp_path
    )
    assert mesh.bounds[1, 2] == approx(35)
    assert [radius_at(mesh, z) - diameter / 2 for z in (1, 10, 15.5, 25)] == approx(
        [2.8, -11, 0, -11], abs=0.01
    )
    assert 2 * math.degrees(
        math.atan(1 / (radius_at(mesh, 15.5) - radius_at(mesh, 14.5)))
    ) == approx(angle, abs=0.2)


def test_a_flat_pulley_is_crowned(tmp_path):
    _, mesh = measuring.sound(
        gc.Pulley(diameter=200, width=50, crown=1, bore=30, hub_length=60), tmp_path
    )
    assert [radius_at(mesh, z) for z in (1e-3, 12.5, 25)] == approx([99, 99.75, 100], abs=0.01)
