import pytest
from pytest import approx

from tests.published import load

NSK = load("shafts")["ball-6208-with-thrust"]["expect"]
LOAD = "--radial 2.5kN --axial 1000 --speed 900 --json"


def failed(result):
    return [check["name"] for check in result.json["checks"] if not check["ok"]]


def test_a_named_bearing_has_its_published_life(run):
    found = run(f"bearing 6208-2RS {LOAD}").json
    assert (found["designation"], found["static_safety"]) == ("6208", approx(17_900 / 2500))
    assert found["equivalent_load"] == approx(NSK["P_n"], abs=5)
    assert found["life"] == approx(NSK["life_h"], abs=100)
    assert failed(run(f"bearing 6208 --life 16000 {LOAD}", status=1)) == ["life"]


def test_the_smallest_that_lasts_is_chosen(run):
    assert run(f"bearing --bore 40 --life 15000 {LOAD}").json["designation"] == "6208"
    assert run(f"bearing --bore 40 {LOAD}").json["designation"] == "6308"
    free = run(f"bearing {LOAD}").json
    assert free["kind"] == "ball" and free["life"] > 20_000 and free["outer_diameter"] <= 90


def test_rollers_are_chosen_where_balls_do_not_last(run):
    heavy = "bearing --bore 40 --radial 8000 --speed 900 --json"
    assert run(heavy).json["designation"] == "NU308"
    assert run(f"{heavy} --axial 500").json["designation"] == "32208"
    assert failed(run(f"{heavy} --life 1e6", status=1)) == ["life"]


def test_given_ratings_replace_the_catalogs_or_stand_alone(run):
    line = "--radial 1000 --speed 1000 --dynamic-rating 30kN --json"
    named, alone = run(f"bearing 6205 {line}").json, run(f"bearing {line}").json
    assert named["life"] == alone["life"] == approx(450_000)
    assert (named["static_safety"], alone["static_safety"]) == (7.8, None)
    assert run(f"bearing {line} --static-rating 9000").json["static_safety"] == 9


@pytest.mark.parametrize(
    ("line", "check"),
    [
        ("NU208 --radial 0 --axial 100 --speed 100", "thrust"),
        ("608 --radial 2000 --speed 0", "static safety"),
        ("6208 --radial 500 --speed 20000", "speed"),
    ],
)
def test_each_limit_fails_by_its_name(run, line, check):
    assert failed(run(f"bearing {line} --json", status=1)) == [check]
    assert "FAILS" in run(f"bearing {line}", status=1).stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("6250 --radial 1", "like it are"),
        ("--radial 0", "there is no load"),
        ("--radial -5", "at least 0"),
        ("--radial 1 --bore 22", "the nearest are 20 and 25"),
        ("6205 --radial 1 --bore 30", "has a bore of 25 mm"),
        ("--radial 1 --static-rating 500", "add dynamic_rating"),
        ("--radial 1 --axial 1 --dynamic-rating 500", "static_rating is missing"),
    ],
)
def test_bad_input_is_refused_with_the_way_out(run, line, message):
    assert message in run(f"bearing {line} --speed 100", status=2).stderr


def test_bearings_and_motors_are_listed(run):
    listed = {row["designation"]: row for row in run("list bearings --json").json["bearings"]}
    assert [listed["608"][key] for key in ("bore", "outer_diameter", "width")] == [8, 22, 7]
    assert "NEMA 17" in run("list motors").stdout
