import pytest
from pytest import approx

from gearcad.sizing import plastics
from tests.designing import drive, failed, solve

# Tabulated from the VDI 2736 fits, at 1e5, 1e6, 1e7 and 1e8 cycles.
ROOT = {
    ("POM", 20): (65.0, 50.2, 40.9, 35.0),
    ("POM", 100): (41.0, 26.2, 16.9, 11.0),
    ("PA66", 60): (49.7, 32.1, 23.9, 20.1),
}
SIZES = {"module": 1, "width": 10, "driver": {"teeth": 32, "material": "hardened"}}


def test_the_guidelines_strengths():
    cycles = (1e5, 1e6, 1e7, 1e8)
    for (name, temperature), expected in ROOT.items():
        assert [plastics.root_strength(name, temperature, n) for n in cycles] == approx(
            expected, abs=0.05
        )
    assert [plastics.flank_strength(60, n) for n in cycles] == approx(
        (112.8, 81.7, 62.5, 50.7), abs=0.05
    )


def test_root_capacity_of_a_slow_acetal_wheel():
    # For 64 teeth the standard charts give Y_Fa Y_Sa = 2.27 × 1.74; ε is 1.73, and it runs cool.
    stage = solve({"speed": 2, "life": 1e6 / 60}, **SIZES, driven={"teeth": 64, "material": "POM"})
    force = 50.2 * 10 / (2.27 * 1.74 * (0.25 + 0.75 / 1.73))
    assert stage["capacity"]["bending"] == approx(force * 0.032 * 0.10472 / 1000, rel=0.06)


def test_a_warm_room_and_speed_cost_capacity():
    def torque(speed, temperature):
        load = {"speed": speed, "life": 1e7 / 60 / speed, "temperature": temperature}
        return (
            solve(load, **SIZES, driven={"teeth": 64, "material": "PA66"})["capacity"]["wear"]
            / speed
        )

    assert torque(100, 20) > 1.1 * torque(100, 70) and torque(100, 20) > torque(3000, 20)


@pytest.mark.parametrize("material", ["PLA", "PETG", "PA12"])
def test_printed_materials_are_sized_and_labelled_rough(material):
    gears = {"driver": {"material": material}, "driven": {"material": material}}
    load = {"power": "10 W", "speed": 300, "life": 100}
    assert not failed(solve(load, ratio=2, **gears))
    assert [
        text
        for text in drive(load, ratio=2, **gears).warnings
        if material in text and "rough" in text
    ]
