import pytest

from gearcad.errors import GearcadError
from gearcad.standards.bearings import bearings, find_bearing


def test_every_row_is_a_bearing_that_could_be():
    for each in bearings():
        assert find_bearing(each.designation) is each
        assert each.bore < each.shoulder < each.housing_shoulder < each.outer_diameter, each
        assert each.shoulder < each.shoulder_most, each
        assert 0.1 <= each.fillet < (each.shoulder - each.bore) / 2, each
        assert 0.5 < each.dynamic_rating / each.static_rating < 4, each
        assert 0.4 < each.load_center / each.width < 1.1, each
        solid = 7.85e-6 * 0.7854 * (each.outer_diameter**2 - each.bore**2) * each.width
        assert 0.25 < each.mass / solid < 0.9, each
        if each.kind == "tapered":
            assert each.e * each.y == pytest.approx(0.6, abs=0.03), each


def test_bores_follow_the_code_of_their_designations():
    for each in bearings():
        if each.bore >= 10:
            code = int(each.designation[-2:])
            assert each.bore == ((10, 12, 15, 17)[code] if code < 4 else 5 * code), each


def test_the_catalog_rises_in_size():
    sizes = [(each.bore, each.outer_diameter, each.width) for each in bearings()]
    assert sizes == sorted(sizes)


@pytest.mark.parametrize(
    ("name", "width", "dynamic", "static"),
    [("6205", 15, 14_000, 7800), ("30206", 17.25, 43_000, 44_000), ("688", 5, 819, 300)],
)
def test_ratings_are_the_lower_of_two_makers(name, width, dynamic, static):
    found = find_bearing(name)
    assert (found.width, found.dynamic_rating, found.static_rating) == (width, dynamic, static)


def test_a_tapered_rating_from_skf_alone_stays_under_a_third_makers():
    assert 0.9 * 79_500 < find_bearing("32208").dynamic_rating < 79_500


@pytest.mark.parametrize(
    ("name", "designation"),
    [
        ("608 2Z", "608"),
        ("6082rs", "608"),
        ("6202Z", "6202"),
        ("6205-2RSH/C3", "6205"),
        ("6805 2RS", "61805"),
        ("mr105zz", "MR105"),
        ("nu 208 ecp", "NU208"),
        ("HR30206J", "30206"),
        ("SKF 32008 X/Q", "32008"),
    ],
)
def test_names_as_shops_write_them(name, designation):
    assert find_bearing(name).designation == designation


@pytest.mark.parametrize("name", ["", "6299", "62/22", "62205", "NU2208", "HR30305DJ", "7205"])
def test_another_bearing_is_never_taken_for_a_listed_one(name):
    with pytest.raises(GearcadError, match="gearcad list bearings"):
        find_bearing(name)
