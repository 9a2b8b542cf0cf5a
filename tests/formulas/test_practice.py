"""Losses, oil, scuffing, backlash and shift, against the answers in `practice.toml`."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from gearcad.formulas import backlash, losses, oil
from gearcad.formulas.involute import ToothSystem
from gearcad.formulas.iso6336 import Conditions, Mesh, RatedGear
from gearcad.formulas.iso6336.load_factors import load_factors
from gearcad.formulas.iso6336.scuffing import scuffing
from gearcad.standards.materials import find_material
from tests.designing import both, solve
from tests.published import agree, cases, load

PRACTICE = load("practice")


def system_of(given):
    return ToothSystem.in_degrees(given["normal_module_mm"], 20, given["helix_angle_deg"])


def working_angle(given):
    return system_of(given).working_angle(sum(given["teeth"]), given["center_distance_mm"])


def mesh_of(given):
    """The cases give no shifts or roots, and nothing that they print depends on those."""
    system, steel = system_of(given), find_material("16MnCr5")
    gears = tuple(
        RatedGear(teeth, 0, 0, tip, tip - 4.5 * system.module, 1.25, 0.38, 0, steel)
        for teeth, tip in zip(given["teeth"], given["tip_diameter_mm"], strict=True)
    )
    torque, speed = given.get("pinion_torque_nm", 1), given.get("pinion_speed_rpm", 1)
    mesh = Mesh(system, gears, working_angle(given), 1, given["face_width_mm"], torque, speed, 1)
    return replace(mesh, epsilon_alpha=sum(mesh.addendum_ratios))


def sliding_of(given):
    driver, driven = (
        {"teeth": teeth, "tip_diameter": tip}
        for teeth, tip in zip(given["teeth"], given["tip_diameter_mm"], strict=True)
    )
    sizes = {"module": given["normal_module_mm"], "center_distance": given["center_distance_mm"]}
    return solve(driver=driver, driven=driven, **sizes)["specific_sliding"]


@cases("practice", "mesh-loss")
def test_the_loss_in_a_mesh(case):
    given = case["given"]
    mesh = mesh_of(given)
    factor = losses.loss_factor(given["teeth"], mesh.system.beta_b, mesh.addendum_ratios)
    results = {"loss_factor_hv": factor}
    if "friction" in case["expect"]:
        # Our friction is a mineral oil's, so the factor of the source's synthetic one goes on here.
        friction = given["oil_factor"] * losses.mesh_friction(
            mesh.force / math.cos(mesh.system.alpha_t) / mesh.width,
            mesh.sum_velocity(mesh.velocity),
            mesh.normal_radius,
            given["dynamic_viscosity_mpa_s"],
            given["mean_ra_um"],
        )
        watts = mesh.torque * mesh.speed * math.pi / 30
        results |= {"friction": friction, "mesh_loss_w": watts * friction * factor}
    if "root_specific_sliding" in case["expect"]:
        results["root_specific_sliding"] = sliding_of(given)
    agree(case, results)


def test_friction_has_a_bound_at_a_crawl():
    assert losses.mesh_friction(500, 1e-4, 10, 50, 1.6) == 0.1


def scuffing_of(given, mesh=None):
    conditions = Conditions(
        accuracy_grade=given["accuracy_grade"],
        application_factor=given["application_factor_ka"],
        dynamic_factor=given["product_of_k_factors"] / given["application_factor_ka"],
        face_load_factor=1,
        transverse_load_factor=1,
        tip_relief=given["tip_relief_um"],
        flank_roughness=6 * given["mean_ra_um"],
        oil_temperature=given["oil_temperature_c"],
        oil_viscosity=given["viscosity_40_mm2_s"],
        fzg_stage=given["fzg_stage"],
    )
    mesh, c = mesh or mesh_of(given), given["stiffness_n_mm_um"]
    factors = load_factors(mesh, conditions)
    stiffness = replace(factors.stiffness, c_single=c, c_gamma_alpha=c)
    return scuffing(mesh, conditions, replace(factors, stiffness=stiffness))


@cases("practice", "scuffing")
def test_the_integral_temperature(case):
    given = case["given"]
    mesh, found = mesh_of(given), scuffing_of(given)
    results = {
        "line_load_n_mm": given["product_of_k_factors"] * mesh.force / mesh.width,
        "friction": found.mu_mC,
        "x_be": found.X_BE,
        "x_alpha_beta": found.X_alphabeta,
        "x_q": found.X_Q,
        "x_ca": found.X_Ca,
        "x_epsilon": found.X_epsilon,
        "mean_flash_temperature_k": found.theta_fla,
        "bulk_temperature_c": found.theta_M,
        "integral_temperature_c": found.theta_int,
        "scuffing_temperature_c": found.theta_intS,
        "safety": found.safety,
    }
    agree(case, results)


def test_a_long_approach_scuffs_sooner():
    given = PRACTICE["scuffing-spur"]["given"] | {"tip_diameter_mm": [84, 114.5]}
    mesh = mesh_of(given)
    on_pinion, on_wheel = mesh.addendum_ratios
    driving, driven = (scuffing_of(given, replace(mesh, pinion_drives=d)) for d in (True, False))
    assert 1.5 < on_pinion / on_wheel < 3
    assert approx((1, 1.4 - 4 / 15 * on_pinion / on_wheel)) == (driving.X_Q, driven.X_Q)
    assert driven.theta_fla == approx(driving.theta_fla / driven.X_Q)


def test_a_jet_cools_the_blank_less_than_a_bath():
    given = PRACTICE["scuffing-spur"]["given"]
    found = scuffing_of(given, replace(mesh_of(given), jet=True))
    assert found.theta_M == approx(90 + 0.7 * 1.2 * 41.87, abs=0.1)


@cases("practice", "oil")
def test_warm_oil(case):
    given = case["given"]
    grade, stage = given["viscosity_40_mm2_s"], given["fzg_stage"]
    assert oil.kinematic_viscosity(grade, 100) == approx(given["viscosity_100_mm2_s"])
    eta = oil.dynamic_viscosity(grade, given["oil_temperature_c"])
    results = {
        "dynamic_viscosity_mpa_s": eta,
        # We have no flash temperature method. Its limit is worked here, from our viscosity.
        "flash_scuffing_temperature_c": 80 + (0.85 + 1.4) * eta**-0.05 * stage**2,
        "integral_scuffing_temperature_c": scuffing_of(
            PRACTICE["scuffing-spur"]["given"] | given
        ).theta_intS,
    }
    agree(case, results)


@pytest.mark.parametrize("grade", [1, 22, *oil.GRADES, 1500, 5000])
def test_an_oil_has_its_grade_at_40_degrees_and_thins_as_it_warms(grade):
    cool, nominal, hot = (oil.kinematic_viscosity(grade, degrees) for degrees in (20, 40, 150))
    assert cool > nominal > hot > 0 and nominal == approx(grade)


@cases("practice", "backlash")
def test_the_backlash_that_allowances_leave(case):
    given = case["given"]
    alpha_w, f_a = working_angle(given), given["center_distance_tolerance_mm"]
    least, greatest = (
        backlash.backlash_left(-sum(given[key]), closer, math.radians(20), alpha_w)
        for key, closer in (("upper_allowance_mm", f_a), ("lower_allowance_mm", -f_a))
    )
    results = {
        "least_circumferential_backlash_mm": least / math.cos(alpha_w),
        "greatest_circumferential_backlash_mm": greatest / math.cos(alpha_w),
    }
    agree(case, results)
    assert backlash.distance_tolerance(given["center_distance_mm"], 6) == approx(f_a, abs=0.001)


@cases("practice", "least-backlash")
def test_the_least_backlash(case):
    sizes = case["given"]["center_distance_mm"], case["given"]["normal_module_mm"]
    agree(case, {"least_normal_backlash_mm": list(map(backlash.least_backlash, *sizes))})


@cases("practice", "shift")
def test_the_shift_for_a_center_distance(case):
    """We split the sum by equal sliding, so the source's own split is worked here."""
    given = case["given"]
    z_1, z_2 = given["teeth"]
    total = system_of(given).shift_for(z_1 + z_2, given["center_distance_mm"])
    x_1 = total / 2 + (0.5 - total / 2) * math.log(z_2 / z_1) / math.log(z_1 * z_2 / 100)
    agree(case, {"shift_sum": total, "profile_shift": [x_1, total - x_1]})

    sizes = {"module": given["normal_module_mm"], "center_distance": given["center_distance_mm"]}
    ours = solve(driver={"teeth": z_1}, driven={"teeth": z_2}, **sizes)
    assert both(ours, "shift") == approx(case["expect"]["profile_shift"], abs=0.06)
    assert ours["specific_sliding"][0] == approx(ours["specific_sliding"][1], rel=0.01)
