import math

import pytest
from pytest import approx

import gearcad as gc
from tests.designing import both, failed, solve
from tests.published import FORMAT_1, agree, load

CASES = load("load_capacity")
SYMBOLS = {
    "tangential_force_n": "F_t",
    "pitch_line_speed_m_s": "v",
    "theoretical_single_stiffness_n_per_mm_um": "c_th",
    "single_stiffness_n_per_mm_um": "c_single",
    "mesh_stiffness_alpha_n_per_mm_um": "c_gamma_alpha",
    "mesh_stiffness_beta_n_per_mm_um": "c_gamma_beta",
    "blank_factor_cr": "C_R",
    "dynamic_factor_kv": "K_v",
    "face_load_factor_khbeta": "K_Hbeta",
    "face_load_factor_kfbeta": "K_Fbeta",
    "transverse_load_factor_khalpha": "K_Halpha",
    "transverse_load_factor_kfalpha": "K_Falpha",
    "zone_factor_zh": "Z_H",
    "elasticity_factor_ze_sqrt_mpa": "Z_E",
    "contact_ratio_factor_zeps": "Z_epsilon",
    "helix_factor_zbeta": "Z_beta",
    "single_pair_factors_zb_zd": "Z_BD",
    "life_factor_znt": "Z_NT",
    "lubricant_factor_zl": "Z_L",
    "speed_factor_zv": "Z_v",
    "roughness_factor_zr": "Z_R",
    "nominal_contact_stress_mpa": "sigma_H0",
    "pitting_stress_limit_mpa": "sigma_HG",
    "form_factor_yf": "Y_F",
    "stress_correction_factor_ys": "Y_S",
    "bending_arm_hfe_mm": "h_Fe",
    "load_angle_deg": "alpha_Fen",
    "root_chord_sfn_mm": "s_Fn",
    "root_fillet_radius_rhof_mm": "rho_F",
    "nominal_root_stress_mpa": "sigma_F0",
    "notch_sensitivity_factor_ydelta": "Y_deltarelT",
    "life_factor_ynt": "Y_NT",
    "root_stress_limit_mpa": "sigma_FG",
}
RESULTS = {
    "contact_stress_mpa": "contact_stress",
    "root_stress_mpa": "root_stress",
    "contact_safety_factor": "pitting_safety",
    "bending_safety_factor": "root_safety",
}


def compare(case, stage):
    """Every factor to its printed digits, and stress and safety within 0.5 %."""
    rating, expected = stage["iso6336"], case["expect"]
    factors = {key: rating["factors"][SYMBOLS[key]] for key in expected.keys() & SYMBOLS.keys()}
    agree(case | {"expect": {key: expected[key] for key in factors}}, factors)
    for key in expected.keys() & RESULTS.keys():
        assert rating[RESULTS[key]] == approx(expected[key], rel=0.005), key


def test_example_1_by_the_2019_edition():
    case, stage = (
        CASES["iso-tr-6336-30-2022-example-1"],
        gc.design(FORMAT_1 / "iso6336.toml").as_dict()["stages"][0],
    )
    compare(case, stage)
    assert both(stage, "generating_shift") == approx(
        case["expect"]["generating_profile_shift"], abs=1e-4
    )
    for key in ("root_diameter", "root_form_diameter"):
        assert both(stage, key) == approx(case["expect"][f"{key}_mm"], abs=0.01)
    assert stage["iso6336"]["factors"]["f_Hbeta"] == case["given"]["helix_slope_tolerance_um"]
    assert (stage["governs"], stage["ok"]) == ("pitting", True)


def test_example_1_by_the_2006_edition(tmp_path):
    text = (FORMAT_1 / "iso6336.toml").read_text(encoding="utf-8")
    (tmp_path / "2006.toml").write_text(
        text.replace("teeth = 17,", "teeth = 17, shift = 0.145,") + "edition = 2006\n",
        encoding="utf-8",
    )
    case, stage = (
        CASES["iso-tr-6336-30-2017-example-1"],
        gc.design(tmp_path / "2006.toml").as_dict()["stages"][0],
    )
    compare(case, stage)
    assert stage["iso6336"]["factors"]["f_Hbeta"] == case["given"]["helix_slope_tolerance_um"]


def test_the_published_spur_rating(tmp_path):
    speed = 4.88 * 60_000 / (math.pi * 378)
    (tmp_path / "sun.toml").write_text(f"""
        load.torque = {285_900.438 * 0.189}
        load.speed = {speed}
        load.life = {7782.3e6 / (3 * 60 * speed)}
        materials.case-hardened = {{ like = "16MnCr5", root_limit = 430 }}
        [[stage]]
        kind = "spur"
        module = 21
        width = 550
        center_distance = 584
        driver = {{ teeth = 18, shift = 0.389, material = "case-hardened" }}
        driven = {{ teeth = 36, material = "case-hardened" }}
        [stage.iso6336]
        edition = 2006
        application_factor = 1.25
        mesh_load_factor = 1.1
        dynamic_factor = 1.06
        face_load_factor = 2.06
        transverse_load_factor = 1
        flank_roughness = 4.8
        root_roughness = 20
        web_ratio = 0.25
        rim_thickness = 73.5
        contacts_per_turn = [3, 1]
        reversed_bending = [false, true]
    """)
    compare(CASES["spur-18-36-sun-planet"], gc.design(tmp_path / "sun.toml").as_dict()["stages"][0])


def test_the_fzg_pair():
    case, gears = (
        CASES["fzg-type-c-200-nm"],
        {"driver": {"teeth": 16, "shift": 0.1817}, "driven": {"teeth": 24, "shift": 0.1715}},
    )
    stage = solve({"torque": 200, "speed": 1500}, module=4.5, width=14, shorten_tips=False, **gears)
    compare(case, stage)
    factors = stage["iso6336"]["factors"]
    at_pitch_point = factors["sigma_H0"] / factors["Z_epsilon"]
    assert at_pitch_point == approx(case["expect"]["hertz_stress_at_pitch_point_mpa"], abs=1.3)
    assert at_pitch_point * factors["Z_BD"][0] == approx(
        case["expect"]["hertz_stress_at_inner_single_contact_point_mpa"], abs=1.4
    )


LOAD = {"power": 30, "speed": 1450, "life": 10000}
FIXED = {
    "kind": "helical",
    "module": 3,
    "width": 50,
    "ratio": 3,
    "driver": {"material": "16MnCr5"},
    "driven": {"material": "16MnCr5"},
}


@pytest.mark.parametrize(
    ("condition", "safety", "better"),
    [
        ({"accuracy_grade": 5}, "pitting", True),
        ({"application_factor": 1.5}, "root", False),
        ({"oil_viscosity": 68}, "pitting", False),
        ({"pitting_allowed": True}, "pitting", True),
        ({"helix_modification": "crowned"}, "root", True),
        ({"flank_roughness": 2}, "pitting", True),
        ({"root_roughness": 40}, "root", False),
        ({"pitch_tolerance": 3, "profile_tolerance": 3}, "root", True),
        ({"helix_tolerance": 40}, "root", False),
        ({"rim_thickness": 5}, "root", False),
        (
            {"pinion_offset": 60, "bearing_span": 200, "shaft_diameter": 35, "shaft_layout": "c"},
            "pitting",
            False,
        ),
    ],
)
def test_conditions_move_the_safety_the_right_way(condition, safety, better):
    usual, changed = (
        min(solve(LOAD, **FIXED, iso6336=each)["iso6336"][f"{safety}_safety"])
        for each in ({}, condition)
    )
    assert changed > 1.005 * usual if better else changed < 0.995 * usual


@pytest.mark.parametrize(
    ("material", "contact", "root"),
    [
        ("C45", 0.925 * 190 + 360, 0.24 * 190 + 163),
        ("42CrMo4", 1.313 * 300 + 373, 0.425 * 300 + 187),
        ("16MnCr5", 1500, 425),
        ("18CrNiMo7-6", 1500, 500),
    ],
)
def test_the_usual_grades(material, contact, root):
    factors = solve(LOAD, **FIXED | {"driver": {"material": material}})["iso6336"]["factors"]
    assert (factors["sigma_Hlim"][0], factors["sigma_Flim"][0]) == approx((contact, root))


def test_sizing_to_minimum_safety_factors():
    wanted = {"minimum_pitting_safety": 1.2, "minimum_root_safety": 1.8}
    asked = {"kind": "helical", "ratio": 3, "method": "iso6336", "driver": {"material": "16MnCr5"}}
    stage = solve(LOAD, **asked, width_factor=12, iso6336=wanted)
    assert (
        min(stage["iso6336"]["pitting_safety"]) >= 1.2
        and min(stage["iso6336"]["root_safety"]) >= 1.8
    )
    smaller = max(m for m in (1.5, 2, 2.5, 3, 4, 5, 6) if m < stage["module"])
    assert failed(solve(LOAD, **asked, module=smaller, width=12.6 * smaller, iso6336=wanted)) & {
        "pitting",
        "root",
    }


def test_with_no_power_the_capacity_is_where_the_safety_runs_out():
    power = solve({"speed": 1450, "life": 10000}, **FIXED)["iso6336"]["capacity"]["pitting"]
    assert min(solve(LOAD | {"power": power}, **FIXED)["iso6336"]["pitting_safety"]) == approx(
        1, abs=1e-4
    )


def test_outside_its_range_it_says_so():
    assert "helix angle of 40 is outside ISO 6336's range" in solve(LOAD, **FIXED, helix=40)["said"]
    with pytest.raises(gc.GearcadError, match="steel and iron only"):
        solve(LOAD, ratio=2, method="iso6336", driver={"material": "POM"})


def test_a_thin_rim_over_a_given_bore_weakens_that_root_alone():
    pinion = {"teeth": 21, "bore": 46, "joint": "press-fit"}
    factors = solve(LOAD, module=3, width=40, ratio=3, driver=pinion)["iso6336"]["factors"]
    assert factors["Y_B"] == approx([1.6 * math.log(2.242 * 6.75 / 4.75), 1])


def test_a_scale_model_is_rated_as_the_real_drive():
    real, model = (solve(LOAD, top, ratio=3) for top in ({}, {"scale": 0.25, "process": "fdm"}))
    assert both(model, "shift") == both(real, "shift") and model["capacity"] == real["capacity"]
    assert model["iso6336"]["factors"]["s_Fn"] == real["iso6336"]["factors"]["s_Fn"]
